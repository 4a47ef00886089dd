//! The first finger on the screen, or a pen, as the pointer and its left button.

use winit::event::TouchPhase;

use crate::gl::glut::constants::*;
use crate::window::event::Event;

#[derive(Default)]
pub(super) struct Fingers {
    down: Vec<u64>,
    /// The finger that came down on an untouched screen, until it lifts.
    first: Option<u64>,
}

impl Fingers {
    pub(super) fn touch(&mut self, finger: u64, phase: TouchPhase, position: [i32; 2]) -> Vec<Event> {
        let moved = Event::Move(position);
        match phase {
            TouchPhase::Started => {
                self.down.retain(|down| *down != finger);
                self.down.push(finger);
                if self.down.len() == 1 {
                    self.first = Some(finger);
                    return vec![moved, Event::ButtonDown(GLUT_LEFT_BUTTON)];
                }
            }
            // A pen that hovers moves without being down.
            TouchPhase::Moved if self.first == Some(finger) || self.down.is_empty() => return vec![moved],
            TouchPhase::Moved => {}
            TouchPhase::Ended | TouchPhase::Cancelled => {
                self.down.retain(|down| *down != finger);
                if self.first.take_if(|first| *first == finger).is_some() {
                    return vec![moved, Event::ButtonUp(GLUT_LEFT_BUTTON)];
                }
            }
        }
        Vec::new()
    }
}

#[cfg(test)]
mod tests {
    use TouchPhase::*;

    use super::*;

    #[test]
    fn only_the_first_finger_is_the_left_button() {
        let moved = Event::Move([3, 4]);
        let (down, up) = (Event::ButtonDown(GLUT_LEFT_BUTTON), Event::ButtonUp(GLUT_LEFT_BUTTON));
        let mut fingers = Fingers::default();
        for (finger, phase, expected) in [
            (1, Started, &[moved, down][..]),
            (2, Started, &[]),
            (2, Moved, &[]),
            (1, Moved, &[moved]),
            (1, Ended, &[moved, up]),
            (2, Moved, &[]),
            (2, Ended, &[]),
            (3, Moved, &[moved]),
            (3, Started, &[moved, down]),
            (3, Cancelled, &[moved, up]),
        ] {
            assert_eq!(fingers.touch(finger, phase, [3, 4]), expected, "{finger} {phase:?}");
        }
    }
}
