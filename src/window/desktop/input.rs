//! From winit's input events to GLUT's.

use std::collections::VecDeque;

use winit::dpi::PhysicalPosition;
use winit::event::{DeviceEvent, KeyEvent, Touch, WindowEvent};
use winit::keyboard::{ModifiersState, PhysicalKey};

use super::buttons::Buttons;
use super::keys;
use super::platform::Platform;
use super::touch::Fingers;
use super::wheel::Wheel;
use crate::gl::glut::constants::*;
use crate::window::event::Event;
use crate::window::live::keyboard::Keyboard;

pub(in crate::window) struct Input {
    platform: Platform,
    /// What the program has yet to hear.
    pub queue: VecDeque<Event>,
    modifiers: ModifiersState,
    keyboard: Keyboard<PhysicalKey>,
    buttons: Buttons,
    fingers: Fingers,
    wheel: Wheel,
    /// Whether the next turn of the wheel only repeats the last.
    wheel_echo: bool,
}

impl Default for Input {
    fn default() -> Self {
        Self::new(Platform::HOST)
    }
}

impl Input {
    pub(super) fn new(platform: Platform) -> Self {
        Self {
            platform,
            queue: VecDeque::new(),
            modifiers: ModifiersState::empty(),
            keyboard: Keyboard::new(),
            buttons: Buttons::default(),
            fingers: Fingers::default(),
            wheel: Wheel::default(),
            wheel_echo: false,
        }
    }

    /// Queues what `event` means. `stretch` is the size of a canvas pixel on the screen, and
    /// `scale_factor` that of a logical one.
    pub(super) fn hear(&mut self, event: WindowEvent, stretch: [f64; 2], scale_factor: f64) {
        let on_canvas = |at: PhysicalPosition<f64>| {
            [at.x / stretch[0], at.y / stretch[1]].map(|length| length.floor() as i32)
        };
        match event {
            // The synthetic ones are for keys that changed while another window had the keyboard.
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. } => self.key(&event),
            WindowEvent::ModifiersChanged(modifiers) => {
                self.modifiers = modifiers.state();
                self.queue.push_back(Event::Modifiers(self.glut_modifiers()));
            }
            WindowEvent::Focused(false) => {
                self.keyboard = Keyboard::new();
                self.fingers = Fingers::default();
                self.queue.push_back(Event::FocusLost);
            }
            WindowEvent::CursorEntered { .. } => self.queue.push_back(Event::Entry(GLUT_ENTERED)),
            WindowEvent::CursorLeft { .. } => self.queue.push_back(Event::Entry(GLUT_LEFT)),
            WindowEvent::CursorMoved { position, .. } => {
                self.queue.push_back(Event::Move(on_canvas(position)))
            }
            WindowEvent::MouseInput { state, button, .. } => {
                let modifiers = self.glut_modifiers();
                self.queue.extend(self.buttons.click(self.platform, button, state, modifiers));
            }
            WindowEvent::Touch(Touch { id, phase, location, .. }) => {
                self.queue.extend(self.fingers.touch(id, phase, on_canvas(location)));
            }
            WindowEvent::MouseWheel { .. } if self.wheel_echo => self.wheel_echo = false,
            WindowEvent::MouseWheel { delta, .. } => {
                let notches = self.wheel.turn(self.platform, delta, scale_factor);
                self.queue.extend((0..notches.unsigned_abs()).map(|_| Event::Wheel(notches.signum())));
            }
            _ => {}
        }
    }

    /// Where X11's wheel is buttons 4 to 7, as over VNC, winit reports a notch at the press and again
    /// at the release. Only the device's own event, which comes just before, tells them apart.
    pub(super) fn hear_device(&mut self, event: &DeviceEvent) {
        if self.platform == Platform::Unix
            && let DeviceEvent::Button { button: 4..=7, state } = event
        {
            self.wheel_echo = !state.is_pressed();
        }
    }

    /// macOS alone sends no event for a warp. Without one, a move back to where the pointer was
    /// before the warp would look like no move at all.
    pub fn hear_warp(&mut self, position: [i32; 2]) {
        if self.platform == Platform::MacOs {
            self.queue.push_back(Event::Move(position));
        }
    }

    fn key(&mut self, event: &KeyEvent) {
        if !event.state.is_pressed() {
            return self.keyboard.release(&event.physical_key, &mut self.queue);
        }
        // Chords with Command or the Windows key are the desktop's.
        if !self.modifiers.super_key() {
            let keys =
                keys::typed(&event.logical_key, event.text.as_deref(), event.location, self.glut_modifiers());
            self.keyboard.press(event.physical_key, &keys, &mut self.queue);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_warp_is_reported_where_the_desktop_does_not_report_it() {
        let moved = [Event::Move([5, 6])];
        for (platform, expected) in
            [(Platform::MacOs, &moved[..]), (Platform::Windows, &[]), (Platform::Unix, &[])]
        {
            let mut input = Input::new(platform);
            input.hear_warp([5, 6]);
            assert_eq!(input.queue, expected);
        }
    }
}
