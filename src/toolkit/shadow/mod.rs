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
//! is undone after them.

mod map;
mod matrix;
mod planar;

use cgmath::{Matrix4, SquareMatrix};

pub use map::ShadowMap;
pub use matrix::shadow_matrix;
pub use planar::PlanarShadow;

use crate::base::enums::*;
use crate::gl::Gl;
use crate::toolkit::passes::with_loaded;

/// The share of light that a shadow takes away unless told otherwise.
const DARKNESS: f32 = 0.5;

/// Multiplies the viewport's pixels by `factor`, or by what the program in use gives, wherever the
/// stencil test passes. Darkening the picture itself works whatever was used to draw it.
fn darken(gl: &mut Gl, factor: f32) {
    gl.with_attrib(GL_ALL_ATTRIB_BITS, |gl| {
        let unwanted = [
            GL_DEPTH_TEST,
            GL_LIGHTING,
            GL_FOG,
            GL_CULL_FACE,
            GL_ALPHA_TEST,
            GL_COLOR_LOGIC_OP,
            GL_POLYGON_STIPPLE,
            GL_POLYGON_SMOOTH,
        ];
        unwanted.into_iter().for_each(|effect| gl.disable(effect));
        [GL_TEXTURE_1D, GL_TEXTURE_2D].into_iter().for_each(|target| gl.disable(target));
        (0..6).for_each(|plane| gl.disable(GL_CLIP_PLANE0 + plane));
        gl.polygon_mode(GL_FRONT_AND_BACK, GL_FILL);
        gl.enable(GL_BLEND);
        gl.blend_equation(GL_FUNC_ADD);
        gl.blend_func(GL_ZERO, GL_SRC_COLOR);
        gl.color3(factor, factor, factor);
        with_loaded(gl, GL_PROJECTION, Matrix4::identity(), |gl| {
            with_loaded(gl, GL_MODELVIEW, Matrix4::identity(), |gl| gl.rect(-1, -1, 1, 1));
        });
    });
}

/// Whether shadows can be drawn now. They are worked out for the matrices of the moment, so a display
/// list cannot keep them.
#[track_caller]
fn outside_lists(gl: &mut Gl) -> bool {
    if gl.is_compiling() {
        let advice = "shadows depend on the camera, so a display list cannot hold them. Call the list from the closure instead.";
        gl.raise(GL_INVALID_OPERATION, format_args!("{advice}"));
    }
    !gl.is_compiling()
}
