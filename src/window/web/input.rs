//! From the page's events to GLUT's.

use std::collections::VecDeque;

use crate::gl::glut::constants::*;
use crate::window::event::{Event, Key};
use crate::window::live::keyboard::Keyboard;
use crate::window::live::open::OpenWindow;
use crate::window::program::Program;

pub(in crate::window) struct Input {
    /// What the program has yet to hear.
    pub queue: VecDeque<Event>,
    keyboard: Keyboard<String>,
    modifiers: Modifiers,
    has_refused_warp: bool,
}

impl Default for Input {
    fn default() -> Self {
        Self {
            queue: VecDeque::new(),
            keyboard: Keyboard::new(),
            modifiers: Modifiers::empty(),
            has_refused_warp: false,
        }
    }
}

impl Input {
    pub fn hear_warp(&mut self, _: [i32; 2]) {
        if !std::mem::replace(&mut self.has_refused_warp, true) {
            eprintln!("glstack: a web page cannot move the pointer, so warp_pointer does nothing.");
        }
    }
}

impl OpenWindow {
    /// A key comes with its physical `code` and its meaning. A position is a share of the window's sides.
    pub(super) fn hear(
        &mut self,
        program: &mut Program,
        name: &str,
        [code, key]: [&str; 2],
        [x, y]: [f64; 2],
    ) {
        let Some((width, height)) = self.counted_size(program) else { return };
        let Input { queue, keyboard, modifiers, .. } = &mut self.input;
        let button = [GLUT_LEFT_BUTTON, GLUT_MIDDLE_BUTTON, GLUT_RIGHT_BUTTON].get(x as usize).copied();
        match name {
            "modifiers" => {
                let keys = [GLUT_ACTIVE_SHIFT, GLUT_ACTIVE_CTRL, GLUT_ACTIVE_ALT].into_iter().enumerate();
                *modifiers = keys.filter(|(bit, _)| x as u32 >> bit & 1 == 1).map(|(_, key)| key).collect();
                queue.push_back(Event::Modifiers(*modifiers));
            }
            "keydown" => {
                let key =
                    key.parse().ok().map(|letter| Key::typed(letter, *modifiers)).or_else(|| Key::named(key));
                keyboard.press(code.to_owned(), key.as_slice(), queue);
            }
            "keyup" => keyboard.release(&code.to_owned(), queue),
            "blur" => {
                *keyboard = Keyboard::new();
                queue.push_back(Event::FocusLost);
            }
            "enter" => queue.push_back(Event::Entry(GLUT_ENTERED)),
            "leave" => queue.push_back(Event::Entry(GLUT_LEFT)),
            "move" => queue.push_back(Event::Move(
                [x * f64::from(width), y * f64::from(height)].map(|at| at.floor() as i32),
            )),
            "down" => queue.extend(button.map(Event::ButtonDown)),
            "up" => queue.extend(button.map(Event::ButtonUp)),
            "wheel" => queue.push_back(Event::Wheel(x as i32)),
            // The window has been resized, or has come into sight or gone out of it.
            _ => {
                self.covered = x == 0.0;
                self.notice_resize(program);
            }
        }
    }
}
