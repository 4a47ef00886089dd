//! From the scrolling of a wheel or a touchpad to whole notches.

use winit::event::MouseScrollDelta;

use super::platform::Platform;

/// How far a touchpad scrolls for one notch of a wheel, in logical pixels.
const PIXELS_A_NOTCH: f64 = 30.0;

#[derive(Default)]
pub(super) struct Wheel {
    /// The part of a notch that has been scrolled so far.
    part: f64,
}

impl Wheel {
    /// The notches that `delta` completes, positive away from the user.
    pub(super) fn turn(&mut self, platform: Platform, delta: MouseScrollDelta, scale_factor: f64) -> i32 {
        let notches = match delta {
            // macOS scales a notch by the wheel's speed, down to a tenth of a line.
            MouseScrollDelta::LineDelta(_, lines) if platform == Platform::MacOs && lines != 0.0 => {
                return lines.abs().round().max(1.0).copysign(lines) as i32;
            }
            MouseScrollDelta::LineDelta(_, lines) => f64::from(lines),
            MouseScrollDelta::PixelDelta(pixels) => pixels.y / scale_factor / PIXELS_A_NOTCH,
        };
        // Turning back does not first have to undo the part.
        let total = if notches * self.part < 0.0 { notches } else { notches + self.part };
        self.part = total.fract();
        total as i32
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn notches<const N: usize>(platform: Platform, deltas: [MouseScrollDelta; N]) -> [i32; N] {
        let mut wheel = Wheel::default();
        deltas.map(|delta| wheel.turn(platform, delta, 2.0))
    }

    #[test]
    fn a_small_turn_is_a_notch_on_macos_and_part_of_one_elsewhere() {
        let lines = [0.1, 0.5, 0.5, 0.0, -0.1, -3.2].map(|lines| MouseScrollDelta::LineDelta(0.0, lines));
        assert_eq!(notches(Platform::MacOs, lines), [1, 1, 1, 0, -1, -3]);
        assert_eq!(notches(Platform::Windows, lines), [0, 0, 1, 0, 0, -3]);
    }

    #[test]
    fn a_touchpad_adds_up_and_starts_afresh_on_turning_back() {
        let pixels =
            [25.0, 25.0, 25.0, 0.0, 130.0, -60.0].map(|y| MouseScrollDelta::PixelDelta((0.0, y).into()));
        assert_eq!(notches(Platform::MacOs, pixels), [0, 0, 1, 0, 2, -1]);
    }
}
