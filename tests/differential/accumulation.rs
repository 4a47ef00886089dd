//! EGL offers no accumulation buffer, so this one is held to the specification's arithmetic.

use glstack::prelude::*;

use crate::sequences::Random;

/// The left pixel is inside the scissor box, and the right one is not.
#[test]
fn random_operations_follow_the_specification() {
    let gl = &mut Gl::headless(2, 1).unwrap();
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let start = random.floats::<4>(-0.2, 0.2);
        gl.disable(GL_SCISSOR_TEST);
        gl.scissor(0, 0, 1, 1);
        gl.clear_accum(start[0], start[1], start[2], start[3]);
        gl.clear(GL_ACCUM_BUFFER_BIT);
        let mut sums = [start; 2];
        // Four steps this small cannot leave -1 to 1, outside which the result is undefined.
        for _ in 0..4 {
            let (color, value) = (random.floats::<4>(0.0, 1.0), random.float(-0.1, 0.2));
            gl.clear_color(color[0], color[1], color[2], color[3]);
            gl.clear(GL_COLOR_BUFFER_BIT);
            let scissored = random.one_in(3);
            if scissored {
                gl.enable(GL_SCISSOR_TEST);
            }
            let operation = random.pick(&[GL_ACCUM, GL_ACCUM, GL_LOAD, GL_MULT, GL_ADD.into()]);
            let value = if operation == GL_MULT { 5.0 * value } else { value };
            gl.accum(operation, value);
            gl.disable(GL_SCISSOR_TEST);
            for sum in &mut sums[..if scissored { 1 } else { 2 }] {
                *sum = std::array::from_fn(|i| match operation {
                    GL_ACCUM => sum[i] + value * color[i],
                    GL_LOAD => value * color[i],
                    GL_MULT => value * sum[i],
                    _ => sum[i] + value,
                });
            }
        }
        let factor = random.float(-2.0, 3.0);
        gl.accum(GL_RETURN, factor);
        let mut pixels = [0u8; 8];
        gl.read_pixels(0, 0, 2, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut pixels);
        for (got, sum) in pixels.iter().zip(sums.as_flattened()) {
            let wanted = 255.0 * (factor * sum).clamp(0.0, 1.0);
            assert!((f32::from(*got) - wanted).abs() <= 2.0, "seed {seed}: wanted {wanted}, got {got}");
        }
    }
    assert_eq!(gl.get_error(), GL_NO_ERROR);
}
