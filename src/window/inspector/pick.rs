//! What drew a pixel.
//!
//! The drawings that may reach it are drawn again, on that pixel alone and under their own state. So the depth,
//! stencil and alpha tests, the widths of lines and a user's shader all have their say, as they did.

use super::outside::{Outside, Pass};
use super::sight::{Matrix, corners};
use crate::base::enums::*;
use crate::base::math::matrix::widened;
use crate::explain::inspect::{Content, Item, Scene};
use crate::gl::Gl;

/// The pixel is given this before each drawing, which is unlikely to leave it the same.
const UNTOUCHED: [u8; 4] = [3, 251, 7, 129];

/// The items that coloured a pixel of the program's picture, from the first to the last. The pixel is counted
/// from the bottom left.
pub(super) fn in_picture(gl: &mut Gl, scene: &Scene, pixel: [i32; 2]) -> Vec<usize> {
    let hits = gl.redraw(gl.size().into(), 0, |gl| {
        let mut hits = Vec::new();
        for (place, item) in scene.items.iter().enumerate() {
            let viewport = item.look.saved.viewport.rectangle;
            if item.look.lets_through(pixel)
                && may_reach(item, widened(&item.place.projection), viewport, pixel)
            {
                let is_hit = matches!(item.content, Content::Accumulated)
                    || colors(
                        gl,
                        item,
                        pixel,
                        |gl| gl.assume(&item.look),
                        |gl| gl.draw_item(scene, item, item.place.projection, None),
                    );
                if is_hit && matches!(item.content, Content::Clear(_)) {
                    hits.clear();
                }
                hits.extend(is_hit.then_some(place));
            }
        }
        hits
    });
    hits.unwrap_or_default()
}

pub(super) fn from_outside(gl: &mut Gl, outside: &Outside<'_>, pixel: [i32; 2]) -> Vec<usize> {
    let viewport = [0, 0, outside.size[0], outside.size[1]];
    let hits = gl.redraw(outside.size, 0, |gl| {
        let mut hits = Vec::new();
        for pass in [Pass::Dim, Pass::Bright] {
            gl.assume_nothing();
            gl.clear(GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT);
            for (place, item) in outside
                .items(pass)
                .filter(|(_, item)| may_reach(item, outside.projection(item), viewport, pixel))
            {
                if colors(
                    gl,
                    item,
                    pixel,
                    |gl| outside.prepare(gl, item, pass),
                    |gl| outside.draw_item(gl, item),
                ) {
                    hits.retain(|&earlier| earlier != place);
                    hits.push(place);
                }
            }
        }
        hits
    });
    hits.unwrap_or_default()
}

/// Whether it only darkens what is there, as a shadow does.
pub(super) fn is_shade(item: &Item) -> bool {
    let saved = &item.look.saved;
    saved.enabled.has(GL_BLEND)
        && matches!(saved.color_buffer.blend_factors, [GL_ZERO, _] | [GL_DST_COLOR, GL_ZERO])
}

fn may_reach(item: &Item, projection: Matrix, viewport: [i32; 4], pixel: [i32; 2]) -> bool {
    let is_plain = item.look.program.is_none() && !matches!(item.content, Content::Raster(_));
    let Some(bounds) = item.place.bounds.filter(|_| is_plain) else { return true };
    let to_clip = projection * widened(&item.place.modelview);
    let (clips, reach) = (
        corners(bounds).map(|corner| to_clip * corner),
        f64::from(item.look.saved.point_size.max(item.look.saved.line.width)) + 1.0,
    );
    (0..2).all(|i| {
        let edge = |by: f64| {
            2.0 * (f64::from(pixel[i]) - f64::from(viewport[i]) + by) / f64::from(viewport[i + 2].max(1))
                - 1.0
        };
        !(clips.iter().all(|at| at[i] < edge(-reach) * at.w)
            || clips.iter().all(|at| at[i] > edge(reach) * at.w))
    })
}

fn colors(
    gl: &mut Gl,
    item: &Item,
    [x, y]: [i32; 2],
    prepare: impl FnOnce(&mut Gl),
    draw: impl FnOnce(&mut Gl),
) -> bool {
    let confine = |gl: &mut Gl| {
        gl.enable(GL_SCISSOR_TEST);
        gl.scissor(x, y, 1, 1);
    };
    gl.assume_nothing();
    confine(gl);
    let [red, green, blue, alpha] = UNTOUCHED.map(|byte| f32::from(byte) / 255.0);
    gl.clear_color(red, green, blue, alpha);
    gl.clear(GL_COLOR_BUFFER_BIT);
    prepare(gl);
    confine(gl);
    gl.disable(GL_BLEND);
    gl.disable(GL_COLOR_LOGIC_OP);
    draw(gl);
    gl.assume_nothing();
    let mut color = [0_u8; 4];
    gl.read_pixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, &mut color);
    let saved = &item.look.saved;
    let is_blended = saved.enabled.has(GL_BLEND) && saved.color_buffer.blend_factors[0] == GL_SRC_ALPHA;
    color[..3] != UNTOUCHED[..3]
        && !(is_blended && color[3] == 0 && !matches!(item.content, Content::Clear(_)))
}
