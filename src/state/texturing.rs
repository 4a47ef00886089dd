//! One texture unit: which textures are bound, how they colour a fragment, and where their coordinates come from.

use cgmath::Matrix4;

use super::{Answer, Checked, refuse, unit};
use crate::base::args::Value;
use crate::base::enums::*;
use crate::base::math::matrix::carry_plane;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Texturing {
    /// The names bound to [`TextureTarget::KINDS`].
    pub bindings: [u32; 4],
    /// For red, green and blue, and for alpha.
    pub combiners: [Combiner; 2],
    pub lod_bias: f32,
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

/// Half of what `GL_COMBINE` does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Combiner {
    pub function: CombineFunction,
    pub sources: [CombineSource; 3],
    pub operands: [Operand; 3],
    pub scale: u8,
}

/// Which part of its source an argument takes. They are numbered from `GL_SRC_COLOR`, as in C.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Operand(u8);

impl From<BlendFactor> for Operand {
    fn from(factor: BlendFactor) -> Self {
        Self((factor.code() - GL_SRC_COLOR.code()) as u8)
    }
}

impl Operand {
    pub fn is_alpha(self) -> bool {
        self.0 & 2 != 0
    }

    pub fn is_inverted(self) -> bool {
        self.0 & 1 != 0
    }
}

/// For a parameter that numbers an argument: which combiner it belongs to, and which argument.
fn argument(name: TexEnvParameter) -> (usize, usize) {
    (name.code() as usize >> 3 & 1, name.code() as usize & 3)
}

impl Default for Texturing {
    fn default() -> Self {
        let planes = [[1.0, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0; 4], [0.0; 4]];
        Self {
            bindings: [0; 4],
            combiners: [GL_SRC_COLOR, GL_SRC_ALPHA].map(|operand| Combiner {
                function: CombineFunction::Modulate,
                sources: [CombineSource::Texture, GL_PREVIOUS, GL_CONSTANT],
                operands: [operand, operand, GL_SRC_ALPHA].map(Operand::from),
                scale: 1,
            }),
            lod_bias: 0.0,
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
        self.bindings[target.kind() as usize]
    }

    pub fn set_environment(&mut self, name: TexEnvParameter, value: Value) -> Checked {
        match name {
            GL_TEXTURE_ENV_MODE => self.function = value.constant(name)?,
            GL_TEXTURE_ENV_COLOR => self.color = value.homogeneous(name)?.map(unit),
            GL_TEXTURE_LOD_BIAS_EXT => self.lod_bias = value.number(name)?,
            GL_COMBINE_RGB => self.combiners[0].function = value.constant(name)?,
            GL_COMBINE_ALPHA => match value.constant(name)? {
                GL_DOT3_RGB | GL_DOT3_RGBA => {
                    refuse!(GL_INVALID_ENUM, "a dot product is for GL_COMBINE_RGB.")
                }
                function => self.combiners[1].function = function,
            },
            GL_RGB_SCALE | GL_ALPHA_SCALE => match value.number(name)? {
                scale @ (1.0 | 2.0 | 4.0) => {
                    self.combiners[usize::from(name == GL_ALPHA_SCALE)].scale = scale as u8
                }
                scale => refuse!(GL_INVALID_VALUE, "{name} is {scale}. It must be 1, 2 or 4."),
            },
            _ if name.code() < GL_OPERAND0_RGB.code() => {
                let (half, place) = argument(name);
                self.combiners[half].sources[place] = value.constant(name)?
            }
            _ => match (value.constant(name)?, argument(name)) {
                (factor @ (GL_SRC_ALPHA | GL_ONE_MINUS_SRC_ALPHA), (half, place))
                | (factor @ (GL_SRC_COLOR | GL_ONE_MINUS_SRC_COLOR), (half @ 0, place)) => {
                    self.combiners[half].operands[place] = factor.into()
                }
                (factor, _) => {
                    refuse!(GL_INVALID_ENUM, "{name} cannot be {factor}. Use GL_SRC_ALPHA or its like.")
                }
            },
        }
        Ok(())
    }

    pub fn environment(&self, name: TexEnvParameter) -> Answer {
        let (half, place) = argument(name);
        match name {
            GL_TEXTURE_ENV_MODE => Answer::one(self.function.code()),
            GL_TEXTURE_ENV_COLOR => Answer::normalized(&self.color),
            GL_TEXTURE_LOD_BIAS_EXT => Answer::one(self.lod_bias),
            GL_COMBINE_RGB | GL_COMBINE_ALPHA => {
                Answer::one(self.combiners[usize::from(name == GL_COMBINE_ALPHA)].function.code())
            }
            GL_RGB_SCALE | GL_ALPHA_SCALE => {
                Answer::one(self.combiners[usize::from(name == GL_ALPHA_SCALE)].scale)
            }
            _ if name.code() < GL_OPERAND0_RGB.code() => {
                Answer::one(self.combiners[half].sources[place].code())
            }
            _ => Answer::one(GL_SRC_COLOR.code() + u32::from(self.combiners[half].operands[place].0)),
        }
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
                (mode @ (GL_NORMAL_MAP | GL_REFLECTION_MAP), GL_Q) => {
                    refuse!(GL_INVALID_ENUM, "{mode} makes GL_S, GL_T and GL_R, not GL_Q.")
                }
                (mode, _) => generator.mode = mode,
            },
            GL_OBJECT_PLANE => generator.object_plane = value.numbers(name)?,
            GL_EYE_PLANE => generator.eye_plane = carry_plane(modelview, value.numbers(name)?),
        }
        Ok(())
    }
}

/// Refuses a parameter that belongs to the other target.
pub(crate) fn check_environment(target: TexEnvTarget, name: TexEnvParameter) -> Checked {
    if (target == GL_TEXTURE_FILTER_CONTROL) != (name == GL_TEXTURE_LOD_BIAS_EXT) {
        refuse!(
            GL_INVALID_ENUM,
            "{target} has no {name}. GL_TEXTURE_FILTER_CONTROL has the bias, and GL_TEXTURE_ENV the rest."
        );
    }
    Ok(())
}
