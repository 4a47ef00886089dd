//! Drawing a sheet, with the crate's own calls and a state of its own.

use super::font::{self, ATLAS, CELL, DISC_RADIUS, ORIGIN};
use super::sheet::{Color, Mark, PAGE, Rect, Sheet};
use crate::base::Picture;
use crate::base::enums::*;
use crate::gl::Gl;
use crate::render::Backdrop;
use crate::state::State;

/// The names of the two views' textures, and of the lettering's.
const VIEWS: [u32; 2] = [1, 2];
const LETTERING: u32 = 3;

pub(super) struct Painter {
    state: State,
    /// For each view, a picture that its texture does not have yet.
    pub fresh: [Option<Picture>; 2],
}

impl Painter {
    pub fn new() -> Self {
        Self { state: State::new([1, 1]), fresh: [None, None] }
    }

    /// Draws a sheet of `size` on a scratch canvas of `pixels`, and lets `finish` take it from there.
    pub fn paint<R>(
        &mut self,
        gl: &mut Gl,
        sheet: &Sheet,
        size: [i32; 2],
        pixels: [i32; 2],
        finish: fn(&mut Gl) -> R,
    ) -> Option<R> {
        gl.aside(&mut self.state, pixels, Backdrop::Cleared { samples: 0 }, |gl| {
            if !gl.is_texture(LETTERING) {
                load_lettering(gl);
            }
            for (name, picture) in VIEWS.into_iter().zip(&mut self.fresh) {
                let Some(picture) = picture.take() else { continue };
                gl.bind_texture(GL_TEXTURE_2D, name);
                gl.fill_texture(&picture);
                gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
                gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
                gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
            }
            let [red, green, blue, _] = PAGE.to_be_bytes().map(|byte| f32::from(byte) / 255.0);
            gl.clear_color(red, green, blue, 1);
            gl.clear(GL_COLOR_BUFFER_BIT);
            gl.viewport(0, 0, pixels[0], pixels[1]);
            gl.load_identity();
            gl.ortho_2d(0, size[0], size[1], 0);
            gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
            sheet.marks.iter().for_each(|mark| draw(gl, mark));
            finish(gl)
        })
    }

    pub fn free(mut self, gl: &mut Gl) {
        gl.aside(&mut self.state, [1, 1], Backdrop::Cleared { samples: 0 }, |gl| {
            gl.delete_textures(3, [VIEWS[0], VIEWS[1], LETTERING])
        });
    }
}

pub(super) fn set_color(gl: &mut Gl, color: Color) {
    gl.color4v(color.to_be_bytes().map(|byte| f32::from(byte) / 255.0));
}

fn load_lettering(gl: &mut Gl) {
    let texels: Vec<_> = ATLAS.rgba().chunks(4).flat_map(|texel| [255, 255, 255, texel[0]]).collect();
    gl.bind_texture(GL_TEXTURE_2D, LETTERING);
    gl.tex_image_2d(
        GL_TEXTURE_2D,
        0,
        GL_RGBA,
        ATLAS.width(),
        ATLAS.height(),
        0,
        GL_RGBA,
        GL_UNSIGNED_BYTE,
        &texels,
    );
    gl.tex_parameter(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
}

fn draw(gl: &mut Gl, mark: &Mark) {
    match *mark {
        Mark::Image(rect, view) => {
            use_texture(gl, Some(VIEWS[view as usize]));
            gl.color3(1, 1, 1);
            quad(gl, rect, Rect::new(0.0, 1.0, 1.0, -1.0));
        }
        Mark::Text([mut x, y], face, color, ref text) => {
            use_texture(gl, Some(LETTERING));
            set_color(gl, color);
            for letter in text.chars() {
                let ([left, top], at) = (face.corner(letter), (2.0 * x).round() / 2.0);
                let cell = Rect::new(at - ORIGIN[0], y.round() + 4.0 - ORIGIN[1], CELL[0], CELL[1]);
                lettering(gl, cell, Rect::new(left, top, CELL[0], CELL[1]));
                x += face.advance(letter);
            }
        }
        Mark::Fill(rect, radius, color) => {
            use_texture(gl, Some(LETTERING));
            set_color(gl, color);
            // Nine pieces: the disc's quarters, and its middle stretched between them.
            let pieces = |start: f32, length: f32, middle: f32| {
                [
                    (start, radius, middle - DISC_RADIUS, DISC_RADIUS),
                    (start + radius, length - 2.0 * radius, middle, 0.0),
                    (start + length - radius, radius, middle, DISC_RADIUS),
                ]
            };
            let [across, down] = font::disc_center();
            for (x, width, s, wide) in pieces(rect.x, rect.width, across) {
                for (y, height, t, high) in pieces(rect.y, rect.height, down) {
                    match (wide, high) {
                        (0.0, _) | (_, 0.0) if width * height < 2000.0 || color & 0xff != 0xff => {
                            lettering(gl, Rect::new(x, y, width, height), Rect::new(across, down, 0.0, 0.0))
                        }
                        // A software driver fills a large piece much faster without blending.
                        (0.0, _) | (_, 0.0) => {
                            use_texture(gl, None);
                            gl.rect(x, y, x + width, y + height);
                            use_texture(gl, Some(LETTERING));
                        }
                        _ => lettering(gl, Rect::new(x, y, width, height), Rect::new(s, t, wide, high)),
                    }
                }
            }
        }
    }
}

fn use_texture(gl: &mut Gl, texture: Option<u32>) {
    for (switch, on) in [(GL_TEXTURE_2D.into(), texture.is_some()), (GL_BLEND, texture == Some(LETTERING))] {
        if on { gl.enable(switch) } else { gl.disable(switch) }
    }
    texture.into_iter().for_each(|name| gl.bind_texture(GL_TEXTURE_2D, name));
}

/// `part` is in the atlas's pixels.
fn lettering(gl: &mut Gl, rect: Rect, part: Rect) {
    let [across, down] = [ATLAS.width(), ATLAS.height()].map(|texels| 2.0 / texels as f32);
    quad(gl, rect, Rect::new(part.x * across, part.y * down, part.width * across, part.height * down));
}

fn quad(gl: &mut Gl, rect: Rect, part: Rect) {
    gl.with_primitive(GL_TRIANGLE_FAN, |gl| {
        for [x, y] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
            gl.tex_coord2(part.x + x * part.width, part.y + y * part.height);
            gl.vertex2(rect.x + x * rect.width, rect.y + y * rect.height);
        }
    });
}
