//! Which of GLUT's three buttons a click is.

use winit::event::{ElementState, MouseButton as Physical};

use super::platform::Platform;
use crate::gl::glut::constants::*;
use crate::window::event::Event;

#[derive(Default)]
pub(super) struct Buttons {
    /// What the left button went down as. It comes up as the same, whatever keys are held by then.
    left: Option<MouseButton>,
}

impl Buttons {
    pub(super) fn click(
        &mut self,
        platform: Platform,
        button: Physical,
        state: ElementState,
        modifiers: Modifiers,
    ) -> Option<Event> {
        let button = match button {
            Physical::Left if state.is_pressed() => *self.left.insert(left_button(platform, modifiers)),
            Physical::Left => self.left.take()?,
            Physical::Middle => GLUT_MIDDLE_BUTTON,
            Physical::Right => GLUT_RIGHT_BUTTON,
            _ => return None,
        };
        Some(if state.is_pressed() { Event::ButtonDown(button) } else { Event::ButtonUp(button) })
    }
}

/// A Mac may have one button, so keys stand in for the other two, as in Apple's GLUT.
fn left_button(platform: Platform, modifiers: Modifiers) -> MouseButton {
    match platform {
        Platform::MacOs if modifiers.contains(GLUT_ACTIVE_CTRL) => GLUT_RIGHT_BUTTON,
        Platform::MacOs if modifiers.contains(GLUT_ACTIVE_ALT) => GLUT_MIDDLE_BUTTON,
        _ => GLUT_LEFT_BUTTON,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keys_choose_the_button_on_macos_and_the_release_matches_the_press() {
        let none = Modifiers::empty();
        for (platform, at_press, at_release, expected) in [
            (Platform::MacOs, GLUT_ACTIVE_CTRL, none, GLUT_RIGHT_BUTTON),
            (Platform::MacOs, GLUT_ACTIVE_ALT, none, GLUT_MIDDLE_BUTTON),
            (Platform::MacOs, GLUT_ACTIVE_SHIFT, GLUT_ACTIVE_CTRL, GLUT_LEFT_BUTTON),
            (Platform::Windows, GLUT_ACTIVE_CTRL, none, GLUT_LEFT_BUTTON),
            (Platform::Unix, GLUT_ACTIVE_ALT, none, GLUT_LEFT_BUTTON),
        ] {
            let mut buttons = Buttons::default();
            let mut click = |state, modifiers| buttons.click(platform, Physical::Left, state, modifiers);
            assert_eq!(click(ElementState::Pressed, at_press), Some(Event::ButtonDown(expected)));
            assert_eq!(click(ElementState::Released, at_release), Some(Event::ButtonUp(expected)));
        }
    }
}
