//! From winit's input events to GLUT's.

use std::collections::{HashMap, VecDeque};

use winit::event::{self as native, DeviceEvent, KeyEvent, MouseScrollDelta, WindowEvent};
use winit::keyboard::{Key as Meaning, KeyLocation, ModifiersState, NamedKey, PhysicalKey};

use crate::gl::glut::constants::*;
use crate::window::event::{Event, Key};

/// How far a touchpad scrolls for one notch of a wheel, in canvas pixels.
const PIXELS_A_NOTCH: f64 = 30.0;

#[derive(Default)]
pub(super) struct Input {
    /// What the program has yet to hear.
    pub(super) queue: VecDeque<Event>,
    modifiers: ModifiersState,
    /// What each held key meant when it went down.
    held: HashMap<PhysicalKey, Key>,
    /// The part of a notch that has been scrolled so far.
    scrolled: f64,
    /// Whether the next turn of the wheel only repeats the last.
    wheel_echo: bool,
}

impl Input {
    /// Queues what `event` means. `stretch` is the size of a canvas pixel on the screen.
    pub(super) fn hear(&mut self, event: WindowEvent, stretch: [f64; 2]) {
        match event {
            // The synthetic ones are for keys that changed while another window had the keyboard.
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => self.key(&event),
            WindowEvent::ModifiersChanged(modifiers) => {
                self.modifiers = modifiers.state();
                self.queue.push_back(Event::Modifiers(self.glut_modifiers()));
            }
            WindowEvent::Focused(false) => {
                self.held.clear();
                self.queue.push_back(Event::FocusLost);
            }
            WindowEvent::CursorEntered { .. } => self.queue.push_back(Event::Entry(GLUT_ENTERED)),
            WindowEvent::CursorLeft { .. } => self.queue.push_back(Event::Entry(GLUT_LEFT)),
            WindowEvent::CursorMoved { position, .. } => {
                let position = [position.x / stretch[0], position.y / stretch[1]];
                self.queue.push_back(Event::Move(position.map(|length| length.floor() as i32)));
            }
            WindowEvent::MouseInput { state, button, .. } => {
                let event = if state.is_pressed() { Event::ButtonDown } else { Event::ButtonUp };
                self.queue.extend(mouse_button(button).map(event));
            }
            WindowEvent::MouseWheel { .. } if self.wheel_echo => self.wheel_echo = false,
            WindowEvent::MouseWheel { delta, .. } => {
                self.scrolled += match delta {
                    MouseScrollDelta::LineDelta(_, lines) => f64::from(lines),
                    MouseScrollDelta::PixelDelta(pixels) => pixels.y / stretch[1] / PIXELS_A_NOTCH,
                };
                let notches = self.scrolled as i32;
                self.scrolled = self.scrolled.fract();
                self.queue.extend((0..notches.unsigned_abs()).map(|_| Event::Wheel(notches.signum())));
            }
            _ => {}
        }
    }

    /// Where X11's wheel is buttons 4 to 7, as over VNC, winit reports a notch at the press and again
    /// at the release. Only the device's own event, which comes just before, tells them apart.
    pub(super) fn hear_device(&mut self, event: &DeviceEvent) {
        if cfg!(not(any(windows, target_os = "macos")))
            && let DeviceEvent::Button { button: 4..=7, state } = event
        {
            self.wheel_echo = !state.is_pressed();
        }
    }

    /// Drops the moves at the head of the queue, but for the last of them.
    pub(super) fn skip_stale_moves(&mut self) {
        while let (Some(Event::Move(_)), Some(Event::Move(_))) = (self.queue.front(), self.queue.get(1)) {
            self.queue.pop_front();
        }
    }

    fn key(&mut self, event: &KeyEvent) {
        if !event.state.is_pressed() {
            return self.queue.extend(self.held.remove(&event.physical_key).map(Event::KeyUp));
        }
        // Chords with Command or the Windows key are the desktop's.
        let Some(key) = self.meaning(event).filter(|_| !self.modifiers.super_key()) else { return };
        // Pressing Shift turns a repeating `a` into `A`, and the `a` must not stay down for ever.
        let before = self.held.insert(event.physical_key, key).filter(|before| *before != key);
        self.queue.extend(before.map(Event::KeyUp));
        self.queue.push_back(Event::KeyDown(key));
    }

    fn meaning(&self, event: &KeyEvent) -> Option<Key> {
        match &event.logical_key {
            Meaning::Named(name) => named_key(*name, event.location),
            Meaning::Character(plain) => {
                // The text has any accent from a dead key, but on some platforms Control spoils it.
                let text = event.text.as_ref().filter(|_| !self.modifiers.control_key()).unwrap_or(plain);
                Some(Key::typed(text.chars().last()?, self.glut_modifiers()))
            }
            _ => None,
        }
    }

    fn glut_modifiers(&self) -> Modifiers {
        let mut modifiers = Modifiers::empty();
        modifiers.set(GLUT_ACTIVE_SHIFT, self.modifiers.shift_key());
        modifiers.set(GLUT_ACTIVE_CTRL, self.modifiers.control_key());
        modifiers.set(GLUT_ACTIVE_ALT, self.modifiers.alt_key());
        modifiers
    }
}

fn mouse_button(button: native::MouseButton) -> Option<MouseButton> {
    match button {
        native::MouseButton::Left => Some(GLUT_LEFT_BUTTON),
        native::MouseButton::Middle => Some(GLUT_MIDDLE_BUTTON),
        native::MouseButton::Right => Some(GLUT_RIGHT_BUTTON),
        _ => None,
    }
}

fn named_key(name: NamedKey, location: KeyLocation) -> Option<Key> {
    let by_side = |left, right| if location == KeyLocation::Right { right } else { left };
    Some(Key::Special(match name {
        NamedKey::Space => return Some(Key::Char(' ')),
        NamedKey::Tab => return Some(Key::Char('\t')),
        NamedKey::Enter => return Some(Key::ENTER),
        NamedKey::Escape => return Some(Key::ESCAPE),
        NamedKey::Backspace => return Some(Key::BACKSPACE),
        NamedKey::Delete => return Some(Key::DELETE),
        NamedKey::F1 => GLUT_KEY_F1,
        NamedKey::F2 => GLUT_KEY_F2,
        NamedKey::F3 => GLUT_KEY_F3,
        NamedKey::F4 => GLUT_KEY_F4,
        NamedKey::F5 => GLUT_KEY_F5,
        NamedKey::F6 => GLUT_KEY_F6,
        NamedKey::F7 => GLUT_KEY_F7,
        NamedKey::F8 => GLUT_KEY_F8,
        NamedKey::F9 => GLUT_KEY_F9,
        NamedKey::F10 => GLUT_KEY_F10,
        NamedKey::F11 => GLUT_KEY_F11,
        NamedKey::F12 => GLUT_KEY_F12,
        NamedKey::ArrowLeft => GLUT_KEY_LEFT,
        NamedKey::ArrowUp => GLUT_KEY_UP,
        NamedKey::ArrowRight => GLUT_KEY_RIGHT,
        NamedKey::ArrowDown => GLUT_KEY_DOWN,
        NamedKey::PageUp => GLUT_KEY_PAGE_UP,
        NamedKey::PageDown => GLUT_KEY_PAGE_DOWN,
        NamedKey::Home => GLUT_KEY_HOME,
        NamedKey::End => GLUT_KEY_END,
        NamedKey::Insert => GLUT_KEY_INSERT,
        NamedKey::Shift => by_side(GLUT_KEY_SHIFT_L, GLUT_KEY_SHIFT_R),
        NamedKey::Control => by_side(GLUT_KEY_CTRL_L, GLUT_KEY_CTRL_R),
        NamedKey::Alt => by_side(GLUT_KEY_ALT_L, GLUT_KEY_ALT_R),
        _ => return None,
    }))
}
