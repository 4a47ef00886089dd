//! Steps that act on every pixel of the viewport that passes the stencil test.

use cgmath::{Matrix4, SquareMatrix};

use super::Camera;
use crate::base::enums::*;
use crate::gl::Gl;
use crate::render::Program;
use crate::toolkit::passes::{disable_textures, isolated, set_sampling};

/// Multiplies the pixels by `factor`, or by what a program gives. Darkening the picture itself works
/// whatever was used to draw it.
pub(super) fn darken(gl: &mut Gl, program: Option<&Program>, factor: f32) {
    cover(gl, |gl| {
        gl.use_program(program);
        gl.enable(GL_BLEND);
        gl.blend_equation(GL_FUNC_ADD);
        gl.blend_func(GL_ZERO, GL_SRC_COLOR);
        gl.color3(factor, factor, factor);
    });
}

/// A new texture of the viewport's colours or depths.
pub(super) fn copy_viewport(gl: &mut Gl, format: PixelFormat) -> u32 {
    let ([x, y, width, height], texture) = (Camera::current(gl).viewport, gl.gen_texture());
    gl.with_attrib(GL_TEXTURE_BIT, |gl| {
        gl.bind_texture(GL_TEXTURE_2D, texture);
        gl.without_pixel_transfer(|gl| {
            gl.copy_tex_image_2d(GL_TEXTURE_2D, 0, format, x, y, width, height, 0)
        });
        set_sampling(gl, GL_NEAREST);
    });
    texture
}

/// Puts back the colours that [`copy_viewport`] took.
pub(super) fn paste(gl: &mut Gl, texture: u32) {
    cover(gl, |gl| {
        gl.enable(GL_TEXTURE_2D);
        gl.bind_texture(GL_TEXTURE_2D, texture);
        gl.tex_env(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    });
}

/// Draws a rectangle over the viewport, with no effects but those that `set_up` asks for.
pub(super) fn cover(gl: &mut Gl, set_up: impl FnOnce(&mut Gl)) {
    isolated(gl, |gl| {
        let unwanted = [
            GL_DEPTH_TEST,
            GL_LIGHTING,
            GL_FOG,
            GL_CULL_FACE,
            GL_ALPHA_TEST,
            GL_BLEND,
            GL_COLOR_LOGIC_OP,
            GL_POLYGON_STIPPLE,
            GL_POLYGON_SMOOTH,
            GL_TEXTURE_GEN_S,
            GL_TEXTURE_GEN_T,
            GL_TEXTURE_GEN_Q,
        ];
        unwanted.into_iter().for_each(|effect| gl.disable(effect));
        disable_textures(gl);
        (0..6).for_each(|plane| gl.disable(GL_CLIP_PLANE0 + plane));
        gl.polygon_mode(GL_FRONT_AND_BACK, GL_FILL);
        gl.use_program(None);
        for mode in [GL_TEXTURE, GL_PROJECTION, GL_MODELVIEW] {
            gl.matrix_mode(mode);
            gl.load_matrix(Matrix4::<f32>::identity());
        }
        set_up(gl);
        gl.with_primitive(GL_QUADS, |gl| {
            for [s, t] in [[0, 0], [1, 0], [1, 1], [0, 1]] {
                gl.tex_coord2(s, t);
                gl.vertex2(2 * s - 1, 2 * t - 1);
            }
        });
    });
}
