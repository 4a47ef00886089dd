//! Lights and materials.

use cgmath::{Matrix4, Vector3, Vector4};

use super::{Checked, member, refuse};
use crate::base::args::{SealedParameter, Value};
use crate::base::enums::*;

const BLACK: [f32; 4] = [0.0, 0.0, 0.0, 1.0];
const DARK_GREY: [f32; 4] = [0.2, 0.2, 0.2, 1.0];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Lighting {
    pub shade_model: ShadeModel,
    pub lights: [LightSource; 8],
    /// Front and back. Read them through `State::materials`.
    pub materials: [Material; 2],
    pub ambient: [f32; 4],
    pub local_viewer: bool,
    pub two_side: bool,
    pub color_control: ColorControl,
    pub color_material: (Face, LightingParameter),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LightSource {
    pub ambient: [f32; 4],
    pub diffuse: [f32; 4],
    pub specular: [f32; 4],
    /// In eye coordinates, like the spot's direction: a light is placed once, when it is set.
    pub position: [f32; 4],
    pub spot_direction: [f32; 3],
    pub spot_exponent: f32,
    pub spot_cutoff: f32,
    /// Constant, linear and quadratic.
    pub attenuation: [f32; 3],
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Material {
    /// Ambient, diffuse, specular and emission.
    pub colors: [[f32; 4]; 4],
    pub shininess: f32,
}

/// Some of the materials' colours: bits 0 to 3 are the front's, and 4 to 7 the back's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct MaterialColors(pub u8);

impl MaterialColors {
    #[inline]
    fn new(face: Face, name: LightingParameter) -> Self {
        let colors = match name {
            GL_AMBIENT => 0b0001,
            GL_DIFFUSE => 0b0010,
            GL_AMBIENT_AND_DIFFUSE => 0b0011,
            GL_SPECULAR => 0b0100,
            GL_EMISSION => 0b1000,
            _ => 0,
        };
        Self(u8::from(face != GL_BACK) * colors + u8::from(face != GL_FRONT) * (colors << 4))
    }

    /// The materials with these colours replaced.
    #[inline]
    pub fn applied(self, mut materials: [Material; 2], color: [f32; 4]) -> [Material; 2] {
        for bit in (0..8).filter(|bit| self.0 >> bit & 1 == 1) {
            materials[bit / 4].colors[bit % 4] = color;
        }
        materials
    }
}

impl LightSource {
    /// A property as `light` would be given it under the identity. It is empty for a material's.
    pub fn value(&self, name: LightingParameter) -> Value {
        match name {
            GL_AMBIENT => self.ambient.value(),
            GL_DIFFUSE => self.diffuse.value(),
            GL_SPECULAR => self.specular.value(),
            GL_POSITION => self.position.value(),
            GL_SPOT_DIRECTION => self.spot_direction.value(),
            GL_SPOT_EXPONENT => self.spot_exponent.value(),
            GL_SPOT_CUTOFF => self.spot_cutoff.value(),
            GL_CONSTANT_ATTENUATION => self.attenuation[0].value(),
            GL_LINEAR_ATTENUATION => self.attenuation[1].value(),
            GL_QUADRATIC_ATTENUATION => self.attenuation[2].value(),
            GL_EMISSION | GL_SHININESS | GL_AMBIENT_AND_DIFFUSE => [0.0_f32; 0].value(),
        }
    }
}

impl Default for Lighting {
    fn default() -> Self {
        let light = |color| LightSource {
            ambient: BLACK,
            diffuse: color,
            specular: color,
            position: [0.0, 0.0, 1.0, 0.0],
            spot_direction: [0.0, 0.0, -1.0],
            spot_exponent: 0.0,
            spot_cutoff: 180.0,
            attenuation: [1.0, 0.0, 0.0],
        };
        Self {
            shade_model: GL_SMOOTH,
            lights: std::array::from_fn(|i| light(if i == 0 { [1.0; 4] } else { BLACK })),
            materials: [Material { colors: [DARK_GREY, [0.8, 0.8, 0.8, 1.0], BLACK, BLACK], shininess: 0.0 };
                2],
            ambient: DARK_GREY,
            local_viewer: false,
            two_side: false,
            color_control: GL_SINGLE_COLOR,
            color_material: (GL_FRONT_AND_BACK, GL_AMBIENT_AND_DIFFUSE),
        }
    }
}

impl Lighting {
    /// The colours that follow the current colour while `GL_COLOR_MATERIAL` is on.
    pub fn tracked(&self) -> MaterialColors {
        MaterialColors::new(self.color_material.0, self.color_material.1)
    }

    pub fn set_light(
        &mut self,
        light: Light,
        name: LightingParameter,
        value: Value,
        modelview: &Matrix4<f32>,
    ) -> Checked {
        let light = &mut self.lights[member(light)?];
        match name {
            GL_AMBIENT => light.ambient = value.homogeneous(name)?,
            GL_DIFFUSE => light.diffuse = value.homogeneous(name)?,
            GL_SPECULAR => light.specular = value.homogeneous(name)?,
            GL_POSITION => light.position = (modelview * Vector4::from(value.homogeneous(name)?)).into(),
            GL_SPOT_DIRECTION => {
                let direction = Vector3::from(value.numbers(name)?);
                light.spot_direction = (modelview * direction.extend(0.0)).truncate().into();
            }
            GL_SPOT_EXPONENT => light.spot_exponent = value.number_in(name, 0.0, 128.0)?,
            GL_SPOT_CUTOFF => match value.number(name)? {
                cutoff @ (0.0..=90.0 | 180.0) => light.spot_cutoff = cutoff,
                cutoff => refuse!(GL_INVALID_VALUE, "{name} is {cutoff}. Use 0 to 90, or 180 for no spot."),
            },
            GL_CONSTANT_ATTENUATION => light.attenuation[0] = value.number_in(name, 0.0, f32::INFINITY)?,
            GL_LINEAR_ATTENUATION => light.attenuation[1] = value.number_in(name, 0.0, f32::INFINITY)?,
            GL_QUADRATIC_ATTENUATION => light.attenuation[2] = value.number_in(name, 0.0, f32::INFINITY)?,
            GL_EMISSION | GL_SHININESS | GL_AMBIENT_AND_DIFFUSE => {
                refuse!(GL_INVALID_ENUM, "a light has no {name}. That belongs to `material`.")
            }
        }
        Ok(())
    }

    #[inline]
    pub fn set_material(&mut self, face: Face, name: LightingParameter, value: Value) -> Checked {
        match MaterialColors::new(face.of_polygon()?, name) {
            MaterialColors(0) if name == GL_SHININESS => {
                let shininess = value.number_in(name, 0.0, 128.0)?;
                for (material, other_face) in self.materials.iter_mut().zip([GL_BACK, GL_FRONT]) {
                    if face != other_face {
                        material.shininess = shininess;
                    }
                }
            }
            MaterialColors(0) => {
                refuse!(GL_INVALID_ENUM, "a material has no {name}. That belongs to `light`.")
            }
            colors => self.materials = colors.applied(self.materials, value.homogeneous(name)?),
        }
        Ok(())
    }

    pub fn set_model(&mut self, name: LightModelParameter, value: Value) -> Checked {
        match name {
            GL_LIGHT_MODEL_AMBIENT => self.ambient = value.homogeneous(name)?,
            GL_LIGHT_MODEL_LOCAL_VIEWER => self.local_viewer = value.truth(name)?,
            GL_LIGHT_MODEL_TWO_SIDE => self.two_side = value.truth(name)?,
            GL_LIGHT_MODEL_COLOR_CONTROL => self.color_control = value.constant(name)?,
        }
        Ok(())
    }

    pub fn set_color_material(&mut self, face: Face, name: LightingParameter) -> Checked {
        if MaterialColors::new(face.of_polygon()?, name) == MaterialColors(0) {
            refuse!(GL_INVALID_ENUM, "{name} is not a colour of a material. Try GL_AMBIENT_AND_DIFFUSE.");
        }
        self.color_material = (face, name);
        Ok(())
    }
}
