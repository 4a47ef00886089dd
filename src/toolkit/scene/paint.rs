//! Setting OpenGL's state for a material.

use std::cell::RefCell;

use super::survey::has_clip_planes;
use super::textures::Uploads;
use super::{Material, relief};
use crate::base::enums::*;
use crate::gl::Gl;
use crate::render::Program;
use crate::toolkit::mesh::Texture;

/// Sets a material's fixed-function state, all but the current colour.
pub(super) fn apply(gl: &mut Gl, material: &Material, uploads: &RefCell<Uploads>) {
    let rgba = |[r, g, b]: [f32; 3]| [r, g, b, material.opacity];
    gl.material(GL_FRONT_AND_BACK, GL_AMBIENT, rgba(material.ambient));
    gl.material(GL_FRONT_AND_BACK, GL_DIFFUSE, rgba(material.diffuse));
    gl.material(GL_FRONT_AND_BACK, GL_SPECULAR, rgba(material.specular));
    gl.material(GL_FRONT_AND_BACK, GL_EMISSION, rgba(material.emission));
    gl.material(GL_FRONT_AND_BACK, GL_SHININESS, material.shininess);
    if !material.lit {
        gl.disable(GL_LIGHTING);
    }
    match &material.texture {
        None => gl.disable(GL_TEXTURE_2D),
        Some(texture) => {
            gl.enable(GL_TEXTURE_2D);
            match texture {
                Texture::Name(name) => gl.bind_texture(GL_TEXTURE_2D, *name),
                Texture::Picture(picture) => uploads.borrow_mut().bind(gl, picture),
            }
        }
    }
    if material.is_transparent() {
        gl.enable(GL_BLEND);
        gl.blend_func(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
        gl.depth_mask(false);
    }
    if let Some(threshold) = material.cutout {
        gl.enable(GL_ALPHA_TEST);
        gl.alpha_func(GL_GREATER, threshold * material.opacity);
    }
}

/// Sets a material so that it holds even against the colours that a recording sets.
pub(super) fn impose(gl: &mut Gl, material: &Material, uploads: &RefCell<Uploads>) {
    gl.disable(GL_COLOR_MATERIAL);
    if material.lit && gl.is_enabled(GL_LIGHTING) {
        return apply(gl, material, uploads);
    }
    // Only lighting ignores colours, so the plain colour becomes a glow on black.
    let [ambient, diffuse, specular] = [[0.0; 3]; 3];
    apply(
        gl,
        &Material { ambient, diffuse, specular, emission: material.diffuse, lit: true, ..material.clone() },
        uploads,
    );
    gl.enable(GL_LIGHTING);
}

/// The program that draws a material, if it has one. Relief matters only to a pass that draws colours.
pub(super) fn program(
    gl: &mut Gl,
    material: &Material,
    uploads: &RefCell<Uploads>,
    has_colors: bool,
) -> Option<Program> {
    match &material.shader {
        Some(_) if has_clip_planes(gl) => {
            if has_colors {
                let problem = "a material's shader cannot be cut by a clip plane, so fixed function drew it.";
                gl.raise(
                    GL_INVALID_OPERATION,
                    format_args!("{problem} Disable the plane, and discard in the shader."),
                );
            }
            None
        }
        Some(shader) => Some(shader.clone()),
        None if has_colors => relief::program(gl, material, &mut uploads.borrow_mut()),
        None => None,
    }
}
