//! What several checks draw with.

use glstack::prelude::*;

/// Of the canvas, in pixels.
pub const SIDE: i32 = 64;

pub type Rgb = [f32; 3];

pub const BLACK: Rgb = [0.0; 3];
pub const WHITE: Rgb = [1.0; 3];
pub const RED: Rgb = [1.0, 0.0, 0.0];
pub const GREEN: Rgb = [0.0, 1.0, 0.0];
pub const BLUE: Rgb = [0.0, 0.0, 1.0];

pub fn opaque([red, green, blue]: Rgb) -> [f32; 4] {
    [red, green, blue, 1.0]
}

pub fn mix(from: Rgb, to: Rgb, share: f32) -> Rgb {
    [0, 1, 2].map(|i| from[i] + share * (to[i] - from[i]))
}

/// A colour that tells the cells of a grid apart, up to 16 × 16 of them.
pub fn cell_color(column: i32, row: i32) -> Rgb {
    [(column % 16) as f32 / 15.0, (row % 16) as f32 / 15.0, 0.5]
}

/// The column and row of each cell of a square grid, row by row.
pub fn cells(side: i32) -> impl Iterator<Item = (i32, i32)> {
    (0..side).flat_map(move |row| (0..side).map(move |column| (column, row)))
}

/// Whether a pixel is in the square from `low` up to `high`.
pub fn within(x: i32, y: i32, low: i32, high: i32) -> bool {
    (low..high).contains(&x) && (low..high).contains(&y)
}

/// Loads a projection, and the identity as the modelview matrix.
pub fn project(gl: &mut Gl, projection: impl FnOnce(&mut Gl)) {
    gl.matrix_mode(GL_PROJECTION);
    gl.load_identity();
    projection(gl);
    gl.matrix_mode(GL_MODELVIEW);
    gl.load_identity();
}

/// Makes x and y count pixels. Depth runs from 0 at z = 1 to 1 at z = -1.
pub fn in_pixels(gl: &mut Gl) {
    let (width, height) = gl.size();
    project(gl, |gl| gl.ortho_2d(0, width, 0, height));
}

/// Covers the canvas, with the texture coordinates of unit 0 running from `low` to `high`.
pub fn cover_with(gl: &mut Gl, low: f32, high: f32) {
    gl.with_primitive(GL_QUADS, |gl| {
        for (s, t, x, y) in
            [(low, low, 0, 0), (high, low, SIDE, 0), (high, high, SIDE, SIDE), (low, high, 0, SIDE)]
        {
            gl.tex_coord2(s, t);
            gl.vertex2(x, y);
        }
    });
}

pub fn cover(gl: &mut Gl) {
    gl.rect(0, 0, SIDE, SIDE);
}

/// Covers the canvas with a speck at (0, 0, -2) in eye coordinates. It is so small that whatever
/// is worked out for a vertex is the same all over it.
pub fn speck(gl: &mut Gl) {
    const REACH: f32 = 0.001;
    project(gl, |gl| gl.ortho(-REACH, REACH, -REACH, REACH, 1, 3));
    gl.translate(0, 0, -2);
    gl.rect(-REACH, -REACH, REACH, REACH);
}

/// Enables a target with a new texture, which is sampled at the nearest texel.
pub fn new_texture(gl: &mut Gl, target: TextureTarget) -> u32 {
    let texture = gl.gen_texture();
    gl.bind_texture(target, texture);
    gl.tex_parameter(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl.tex_parameter(target, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    gl.enable(target);
    texture
}

/// Enables a texture of `side` × `side` texels, each with its [`cell_color`].
pub fn grid_texture(gl: &mut Gl, side: i32) -> u32 {
    let texture = new_texture(gl, GL_TEXTURE_2D);
    let texels: Vec<f32> = cells(side).flat_map(|(s, t)| cell_color(s, t)).collect();
    gl.tex_image_2d(GL_TEXTURE_2D, 0, GL_RGB, side, side, 0, GL_RGB, GL_FLOAT, &texels);
    texture
}
