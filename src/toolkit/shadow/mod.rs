//! Shadows, for programs with and without a scene graph.
//!
//! | | falls on | edge | draws the casters |
//! |---|---|---|---|
//! | [`shadow_matrix`] | an endless plane | hard | as you do it |
//! | [`PlanarShadow`] | one flat receiver | hard, or soft from an area light | once for each sample |
//! | [`ShadowMap`] | any surface, the casters included | slightly filtered | twice |
//!
//! A light is given as for `GL_POSITION`, and everything is placed under the current modelview
//! matrix. The drawing closures may set any colours, materials, textures and matrices: what they set
//! is undone after them. They may set the same camera and viewport again, but not others. Whatever they
//! draw casts a full shadow, even if it is transparent or faces away.

mod earlier;
mod map;
mod matrix;
mod planar;
mod screen;

use cgmath::{Matrix4, relative_eq};

pub use map::ShadowMap;
pub use matrix::shadow_matrix;
pub use planar::PlanarShadow;

use crate::base::enums::*;
use crate::gl::Gl;
use crate::gl::pass::{Notes, Rule};
use crate::toolkit::passes::{floats, isolated, with_loaded};

/// The share of light that a shadow takes away unless told otherwise.
const DARKNESS: f32 = 0.5;

/// The matrix and the rectangle that a shadow is worked out for.
#[derive(Clone, Copy, PartialEq)]
struct Camera {
    projection: Matrix4<f32>,
    viewport: [i32; 4],
    depth_range: [f32; 2],
}

impl Camera {
    fn current(gl: &mut Gl) -> Self {
        let viewport = floats(gl, GL_VIEWPORT).map(|x| x as i32);
        Self { projection: gl.projection_matrix(), viewport, depth_range: floats(gl, GL_DEPTH_RANGE) }
    }
}

/// Whether shadows can be drawn now. Selection has no use for them, and neither has the pass from the
/// light of another shadow, whose closure this one is in.
#[track_caller]
fn can_shade(gl: &mut Gl) -> bool {
    if gl.is_compiling() {
        let advice = "shadows depend on the camera, so a display list cannot hold them. Call the list from the closure instead.";
        gl.raise(GL_INVALID_OPERATION, format_args!("{advice}"));
        return false;
    }
    let [.., width, height] = Camera::current(gl).viewport;
    gl.rule() != Rule::Shapes
        && floats(gl, GL_RENDER_MODE) == [GL_RENDER.code() as f32]
        && width.min(height) > 0
}

/// Draws what the shadow will fall on. The error names what `draw` changed that puts it elsewhere.
fn draw_seen(gl: &mut Gl, rule: Rule, draw: impl FnOnce(&mut Gl)) -> Result<Notes, &'static str> {
    let before = Camera::current(gl);
    let (notes, after) = isolated(gl, |gl| (gl.with_rule(rule, draw), Camera::current(gl)));
    if after.viewport != before.viewport {
        Err("viewport")
    } else if after.depth_range != before.depth_range {
        Err("depth range")
    } else if !relative_eq!(after.projection, before.projection, epsilon = 1e-6, max_relative = 1e-4) {
        Err("projection matrix")
    } else {
        Ok(notes)
    }
}

#[track_caller]
fn refuse_change(gl: &mut Gl, what: &str) {
    let problem = format_args!(
        "the closure changed the {what}, so no shadow was drawn. Set the {what} before drawing the shadow."
    );
    gl.raise(GL_INVALID_OPERATION, problem);
}

/// Draws the shapes alone through `projection`. The modelview stays the camera's, so that the closure
/// draws just what it drew before, and clip planes cut it in the same places.
fn draw_shapes(gl: &mut Gl, projection: Matrix4<f64>, draw: impl FnOnce(&mut Gl)) {
    with_loaded(gl, GL_PROJECTION, projection, |gl| {
        isolated(gl, |gl| {
            gl.color_mask(false, false, false, false);
            gl.disable(GL_CULL_FACE);
            gl.with_rule(Rule::Shapes, draw);
        });
    });
}
