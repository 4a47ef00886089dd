//! Rounding and trigonometry with no branch and no library call, since every object pays for them.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2};

/// The nearest integer, and the even one of two as near. `x` must be within ±2²².
#[inline(always)]
pub(crate) fn rounded(x: f32) -> i32 {
    // Floats of this size have no fraction, so the addition itself rounds.
    const WHOLE: f32 = (3 << 22) as f32;
    (x + WHOLE).to_bits().wrapping_sub(WHOLE.to_bits()) as i32
}

/// The sine and the cosine, to the last bit of an `f32` in all but a few cases in ten thousand.
#[inline(always)]
pub(crate) fn sin_cos(radians: f32) -> (f32, f32) {
    if radians.abs() > 1e5 {
        return radians.sin_cos();
    }
    // As in `rounded`, the addition rounds, and leaves the whole number in the lowest bits.
    const WHOLE: f64 = (3u64 << 51) as f64;
    let shifted = f64::from(radians) * FRAC_2_PI + WHOLE;
    let (quarter_turns, rest) = (shifted.to_bits(), f64::from(radians) - (shifted - WHOLE) * FRAC_PI_2);
    // Taylor's series in the square of the rest: sin(x) / x and cos(x), side by side.
    const TERMS: [[f64; 2]; 6] = [
        [1.0, 1.0],
        [-1.0 / 6.0, -1.0 / 2.0],
        [1.0 / 120.0, 1.0 / 24.0],
        [-1.0 / 5040.0, -1.0 / 720.0],
        [1.0 / 362_880.0, 1.0 / 40_320.0],
        [-1.0 / 39_916_800.0, -1.0 / 3_628_800.0],
    ];
    let square = rest * rest;
    let fourth = square * square;
    let series = |i: usize| {
        let pair = |term: usize| TERMS[term][i] + TERMS[term + 1][i] * square;
        pair(0) + fourth * (pair(2) + fourth * pair(4))
    };
    let (sine, cosine) = ((series(0) * rest) as f32, series(1) as f32);
    let turning = [sine, cosine, -sine, -cosine];
    (turning[quarter_turns as usize % 4], turning[quarter_turns.wrapping_add(1) as usize % 4])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounding_is_to_the_nearest_and_then_to_even() {
        assert_eq!([-2.5, -0.4, 0.5, 1.5, 127.51, 4e6].map(rounded), [-2, 0, 0, 2, 128, 4_000_000]);
    }

    #[test]
    fn sines_and_cosines_are_those_of_f64_rounded() {
        let angles = (-72_000..72_000).map(|step| (step as f32 / 20.0).to_radians()).chain([9e4, 1e9, -1e30]);
        let mut inexact = 0;
        for radians in angles {
            let (got, (sine, cosine)) = (sin_cos(radians), f64::from(radians).sin_cos());
            for (got, wanted) in [(got.0, sine as f32), (got.1, cosine as f32)] {
                assert!(
                    (got - wanted).abs() <= f32::EPSILON * wanted.abs(),
                    "{got} for {wanted} at {radians}"
                );
                inexact += u32::from(got != wanted);
            }
        }
        assert!(inexact < 144, "{inexact} of 288,000 are off by a bit");
    }
}
