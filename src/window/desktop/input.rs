//! From winit's input events to GLUT's.

use std::collections::{HashMap, VecDeque};

use winit::dpi::PhysicalPosition;
use winit::event::{DeviceEvent, KeyEvent, Touch, WindowEvent};
use winit::keyboard::{ModifiersState, PhysicalKey};

use super::buttons::Buttons;
use super::keys;
use super::platform::Platform;
use super::touch::Fingers;
use super::wheel::Wheel;
use crate::gl::glut::constants::*;
use crate::window::event::{Event, Key};

pub(super) struct Input {
    platform: Platform,
    /// What the program has yet to hear.
    pub(super) queue: VecDeque<Event>,
    modifiers: ModifiersState,
    /// What each held key meant when it went down.
    held: HashMap<PhysicalKey, Key>,
    buttons: Buttons,
    fingers: Fingers,
    wheel: Wheel,
    /// Whether the next turn of the wheel only repeats the last.
    wheel_echo: bool,
}

impl Input {
    pub(super) fn new(platform: Platform) -> Self {
        Self {
            platform,
            queue: VecDeque::new(),
            modifiers: ModifiersState::empty(),
            held: HashMap::new(),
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
                self.held.clear();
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
    pub(super) fn hear_warp(&mut self, position: [i32; 2]) {
        if self.platform == Platform::MacOs {
            self.queue.push_back(Event::Move(position));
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
        if !self.modifiers.super_key() {
            let keys =
                keys::typed(&event.logical_key, event.text.as_deref(), event.location, self.glut_modifiers());
            self.press(event.physical_key, &keys);
        }
    }

    /// Types `keys`, of which the last stays down.
    fn press(&mut self, physical: PhysicalKey, keys: &[Key]) {
        for (index, &key) in keys.iter().enumerate() {
            // Pressing Shift turns a repeating `a` into `A`, and the `a` must not stay down for ever.
            let before = self.held.insert(physical, key).filter(|before| index > 0 || *before != key);
            self.queue.extend(before.map(Event::KeyUp));
            self.queue.push_back(Event::KeyDown(key));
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
    use winit::keyboard::KeyCode;

    use super::*;

    #[test]
    fn each_character_of_a_text_is_released_before_the_next() {
        let (mut input, accent) = (Input::new(Platform::Windows), Key::Char('^'));
        input.press(KeyCode::Backquote.into(), &[accent, accent]);
        assert_eq!(input.queue, [Event::KeyDown(accent), Event::KeyUp(accent), Event::KeyDown(accent)]);
    }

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
