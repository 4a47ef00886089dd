//! Logic ops on a driver that has none. `route` sends their drawings through the CPU, so their vertices are known.

use glow::{HasContext, TEXTURE_2D};

use super::Device;
use super::draw::mode;
use crate::base::enums::*;
use crate::render::abilities::Gap;
use crate::render::batch::{Draw, Feed, Raster, ShadedVertex, Work};
use crate::render::pipeline::SOLID;
use crate::state::pixels::{Plane, on_canvas};

/// The texture unit of the canvas's copy, and its name in the shader.
pub(super) const BACKDROP_UNIT: (u32, &str) = (7, "backdrop");

/// Where a source is 0 or 1, s XOR d is s (1 − d) + d (1 − s). That is exact, even for each sample of a pixel.
const XOR_FACTORS: [BlendFactor; 2] = [GL_ONE_MINUS_DST_COLOR, GL_ONE_MINUS_SRC_COLOR];

/// The blending that does what the draw's logic op would, if any does.
pub(super) fn as_blending(draw: &Draw, work: &Work) -> Option<Raster> {
    let (key, raster) = (&draw.state.shader, &draw.state.raster);
    let is_plain = key.feed != Feed::Image
        && key.fog.is_none()
        && !key.separate_specular
        && key.units.iter().all(Option::is_none);
    let is_pure = |corners: &[u32]| {
        let color = work.shaded[corners[0] as usize].color;
        let is_same =
            |vertex: &ShadedVertex| vertex.color == color && (!key.coverage || vertex.shape == SOLID);
        color.iter().all(|&x| x == 0.0 || x == 1.0)
            && corners.iter().all(|&at| is_same(&work.shaded[at as usize]))
    };
    match raster.logic_op? {
        GL_COPY => Some(Raster { blend: None, ..*raster }),
        GL_XOR if is_plain && primitives(draw, work).all(is_pure) => {
            Some(Raster { blend: Some((XOR_FACTORS, GL_FUNC_ADD)), ..*raster })
        }
        _ => None,
    }
}

fn primitives<'a>(draw: &Draw, work: &'a Work) -> impl Iterator<Item = &'a [u32]> {
    work.indices[draw.range.start as usize..draw.range.end as usize].chunks_exact(draw.class.corners())
}

impl Device {
    /// Draws a primitive at a time, each after the pixels under it have been copied for its shader to read.
    pub(super) fn draw_over_backdrop(&mut self, draw: &Draw, work: &Work) {
        let (raster, (canvas, is_multisampled)) =
            (Raster { blend: None, ..draw.state.raster }, self.canvas_shape());
        if is_multisampled {
            self.tell(Gap::MultisampledLogicOp);
        }
        // SAFETY: the context is current.
        unsafe { self.gl.active_texture(glow::TEXTURE0 + BACKDROP_UNIT.0) };
        let is_bound = self.textures.bind_backdrop(&self.gl, canvas).is_some();
        for (corners, first) in primitives(draw, work)
            .zip((draw.range.start as i32..).step_by(draw.class.corners()))
            .filter(|_| is_bound)
        {
            let clips = corners.iter().map(|&at| work.shaded[at as usize].clip);
            let reach = |axis: usize, pick: fn(f32, f32) -> f32, margin: f32| {
                let edge = |clip: [f32; 4]| {
                    if clip[3] > 0.0 { raster.viewport.window(clip)[axis] } else { margin * f32::INFINITY }
                };
                (clips.clone().map(edge).reduce(pick).unwrap_or(0.0) + margin * (raster.line_width + 2.0))
                    .clamp(0.0, 16_384.0) as i32
            };
            let ([left, bottom], [right, top]) = (
                [0, 1].map(|axis| reach(axis, f32::min, -1.0)),
                [0, 1].map(|axis| reach(axis, f32::max, 1.0)),
            );
            let [x, y, width, height] = on_canvas([left, bottom, right - left, top - bottom], canvas);
            self.resolve(Plane::Color);
            self.set_raster(&raster);
            // SAFETY: the context is current, and the indices are within what was uploaded.
            unsafe {
                self.gl.copy_tex_sub_image_2d(TEXTURE_2D, 0, x, y, x, y, width, height);
                self.gl.draw_elements(mode(draw.class), corners.len() as i32, glow::UNSIGNED_INT, 4 * first);
            }
        }
        // SAFETY: the context is current.
        unsafe { self.gl.active_texture(glow::TEXTURE0) };
    }
}
