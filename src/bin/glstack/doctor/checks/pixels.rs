//! Bitmaps, images and copies of the canvas.

use glstack::prelude::*;

use super::stage::*;
use super::{Check, Verdict, expect};

pub const CHECKS: &[Check] =
    &[Check::new("bitmaps", bitmaps), Check::new("images", images), Check::new("copies", copies)];

fn bitmaps(gl: &mut Gl) -> Verdict {
    let bits: Vec<u8> = (0..128u8).map(|i| i.wrapping_mul(91)).collect();
    gl.color3v(GREEN);
    gl.window_pos2(10, 10);
    gl.bitmap(32, 32, 0, 0, 0, 0, &bits);
    expect::pixels(gl, "the bits", |x, y| {
        let is_set = |x: i32, y: i32| bits[(4 * y + x / 8) as usize] & (0x80 >> (x % 8)) != 0;
        if within(x, y, 10, 42) && is_set(x - 10, y - 10) { GREEN } else { BLACK }
    })
}

/// Draws 16 × 16 pixels, each with its [`cell_color`].
fn grid_image(gl: &mut Gl) {
    let colors: Vec<f32> = cells(16).flat_map(|(x, y)| cell_color(x, y)).collect();
    gl.draw_pixels(16, 16, GL_RGB, GL_FLOAT, &colors);
}

fn images(gl: &mut Gl) -> Verdict {
    gl.window_pos2(16, 16);
    grid_image(gl);
    expect::pixels(gl, "an image", |x, y| if within(x, y, 16, 32) { cell_color(x, y) } else { BLACK })?;
    gl.window_pos2(0, SIDE);
    gl.pixel_zoom(4, -4);
    grid_image(gl);
    expect::pixels(gl, "zoomed and flipped", |x, y| cell_color(x / 4, 15 - y / 4))
}

fn copies(gl: &mut Gl) -> Verdict {
    gl.window_pos2(0, 0);
    grid_image(gl);
    gl.window_pos2(32, 32);
    gl.copy_pixels(0, 0, 16, 16, GL_COLOR);
    expect::pixels(gl, "copy_pixels", |x, y| {
        if within(x, y, 0, 16) || within(x, y, 32, 48) { cell_color(x, y) } else { BLACK }
    })?;
    new_texture(gl, GL_TEXTURE_2D);
    gl.copy_tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, 32, 32, 16, 16, 0);
    cover_with(gl, 0.0, 1.0);
    expect::pixels(gl, "copy_tex_image_2d", |x, y| cell_color(x / 4, y / 4))?;

    gl.disable(GL_TEXTURE_2D);
    let drawn = gl.with_canvas(20, 10, |gl| {
        gl.clear_color(0, 1, 0, 1);
        gl.clear(GL_COLOR_BUFFER_BIT);
        expect::color(gl, "a scratch canvas", GREEN)
    });
    drawn.and_then(|()| expect::pixels(gl, "after a scratch canvas", |x, y| cell_color(x / 4, y / 4)))
}
