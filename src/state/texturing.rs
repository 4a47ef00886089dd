//! Which textures are bound, how they colour a fragment, and where their coordinates come from.

use cgmath::Matrix4;

use super::{Checked, refuse, unit};
use crate::base::args::Value;
use crate::base::enums::*;
use crate::base::math::matrix::carry_plane;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Texturing {
    /// The names bound to `GL_TEXTURE_1D` and `GL_TEXTURE_2D`.
    pub bindings: [u32; 2],
    pub function: TextureFunction,
    pub color: [f32; 4],
    /// For s, t, r and q.
    pub generators: [Generator; 4],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Generator {
    pub mode: TexGenMode,
    pub object_plane: [f32; 4],
    /// In eye coordinates.
    pub eye_plane: [f32; 4],
}

impl Default for Texturing {
    fn default() -> Self {
        let planes = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0; 4], [0.0; 4]];
        Self {
            bindings: [0; 2],
            function: GL_MODULATE,
            color: [0.0; 4],
            generators: planes.map(|plane| Generator {
                mode: GL_EYE_LINEAR,
                object_plane: plane,
                eye_plane: plane,
            }),
        }
    }
}

impl Texturing {
    #[inline]
    pub fn binding(&self, target: TextureTarget) -> u32 {
        self.bindings[target as usize]
    }

    pub fn set_environment(&mut self, name: TexEnvParameter, value: Value) -> Checked {
        match name {
            GL_TEXTURE_ENV_MODE => self.function = value.constant(name)?,
            GL_TEXTURE_ENV_COLOR => self.color = value.homogeneous(name)?.map(unit),
        }
        Ok(())
    }

    pub fn set_generator(
        &mut self,
        coord: TexCoord,
        name: TexGenParameter,
        value: Value,
        modelview: &Matrix4<f32>,
    ) -> Checked {
        let generator = &mut self.generators[coord as usize];
        match name {
            GL_TEXTURE_GEN_MODE => match (value.constant(name)?, coord) {
                (GL_SPHERE_MAP, GL_R | GL_Q) => {
                    refuse!(GL_INVALID_ENUM, "GL_SPHERE_MAP makes GL_S and GL_T, not {coord}.")
                }
                (mode, _) => generator.mode = mode,
            },
            GL_OBJECT_PLANE => generator.object_plane = value.numbers(name)?,
            GL_EYE_PLANE => generator.eye_plane = carry_plane(modelview, value.numbers(name)?),
        }
        Ok(())
    }
}
