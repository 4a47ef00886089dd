//! What `shaders/vertex.glsl` and `shaders/lighting.glsl` do to a vertex, on the CPU.

use bytemuck::Zeroable;
use cgmath::{ElementWise, InnerSpace, Vector3, Vector4, VectorSpace, Zero};

use super::clip::Corner;
use crate::base::enums::*;
use crate::base::math::matrix::unit_or_zero;
use crate::render::batch::{LightBlock, ObjectMatrices, Run};
use crate::state::{Material, RasterPosition, State, UNITS, UpperCoords, Vertex, unit};

/// What is interpolated across a primitive.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Paint {
    pub color: Vector4<f32>,
    /// The separate specular colour, then the distance for fog.
    pub specular_and_distance: Vector4<f32>,
    pub tex_coord: Vector4<f32>,
    pub upper_coords: UpperCoords,
}

impl Paint {
    pub fn lerp(&self, other: &Self, t: f32) -> Self {
        Self {
            color: self.color.lerp(other.color, t),
            specular_and_distance: self.specular_and_distance.lerp(other.specular_and_distance, t),
            tex_coord: self.tex_coord.lerp(other.tex_coord, t),
            upper_coords: [0, 1, 2]
                .map(|i| Vector4::from(self.upper_coords[i]).lerp(other.upper_coords[i].into(), t).into()),
        }
    }
}

impl From<&RasterPosition> for Paint {
    fn from(raster: &RasterPosition) -> Self {
        Self {
            color: raster.color.into(),
            specular_and_distance: Vector3::from(raster.specular).extend(raster.distance),
            tex_coord: raster.tex_coord.into(),
            upper_coords: raster.upper_coords,
        }
    }
}

/// A colour, and the specular colour that is added after texturing.
type Colors = (Vector4<f32>, Vector3<f32>);

/// A transformed and lit vertex.
#[derive(Clone, Copy)]
pub(crate) struct Lit {
    pub(super) clip: Vector4<f32>,
    eye: Vector4<f32>,
    /// Front and back.
    sides: [Colors; 2],
    tex_coord: Vector4<f32>,
    upper_coords: UpperCoords,
}

impl Lit {
    /// The vertex as one side shows it, in the colours of `provoking` under flat shading.
    pub(super) fn corner(&self, side: usize, provoking: Option<&Self>) -> Corner {
        let (color, specular) = provoking.unwrap_or(self).sides[side];
        let paint = Paint {
            color,
            specular_and_distance: specular.extend(self.eye.z.abs()),
            tex_coord: self.tex_coord,
            upper_coords: self.upper_coords,
        };
        Corner { clip: self.clip, eye: self.eye, paint, outlined: true }
    }
}

pub(super) struct Shading<'a> {
    state: &'a State,
    matrices: ObjectMatrices,
    lights: [LightBlock; 8],
    light_count: usize,
    generators: [[Option<TexGenMode>; 4]; UNITS],
}

impl<'a> Shading<'a> {
    pub fn new(state: &'a State) -> Self {
        let (lit, generators) = (
            state.is_enabled(GL_LIGHTING),
            std::array::from_fn(
                |unit| if unit < state.unit_count() { state.generators(unit) } else { [None; 4] },
            ),
        );
        let mut shading = Self {
            state,
            matrices: Zeroable::zeroed(),
            lights: Zeroable::zeroed(),
            light_count: 0,
            generators,
        };
        shading.matrices.update(state, lit || generators != [[None; 4]; UNITS]);
        for light in state.enabled_lights().filter(|_| lit) {
            shading.lights[shading.light_count] = LightBlock::new(light);
            shading.light_count += 1;
        }
        shading
    }

    pub fn shade(&self, vertex: &Vertex, run: &Run) -> Lit {
        let state = self.state;
        let eye = Vector4::from(self.matrices.eye(vertex.position));
        let mut normal = Vector4::from(self.matrices.normal(vertex.normal)).truncate();
        if state.is_enabled(GL_NORMALIZE) {
            normal = unit_or_zero(normal);
        }
        let sides = if state.is_enabled(GL_LIGHTING) {
            let [front, back] = state.tracked_colors().applied(run.materials, vertex.color);
            let w = vertex.position[3];
            let place = if w == 0.0 { eye.truncate() } else { eye.truncate() / w };
            let front = self.light(&front, place, normal);
            [front, if state.lighting.two_side { self.light(&back, place, -normal) } else { front }]
        } else {
            [(vertex.color.map(unit).into(), Vector3::zero()); 2]
        };
        let tex_coord = |unit: usize, given: [f32; 4]| {
            let generated =
                [0, 1, 2, 3].map(|i| self.generated(unit, i, vertex, eye, normal).unwrap_or(given[i]));
            state.matrices.texture(unit).top() * Vector4::from(generated)
        };
        let mut upper_coords = run.upper_coords;
        (1..state.unit_count())
            .zip(&mut upper_coords)
            .for_each(|(unit, coords)| *coords = tex_coord(unit, *coords).into());
        let clip = self.matrices.clip(vertex.position).into();
        Lit { clip, eye, sides, tex_coord: tex_coord(0, vertex.tex_coord), upper_coords }
    }

    fn light(&self, material: &Material, eye: Vector3<f32>, n: Vector3<f32>) -> Colors {
        let lighting = &self.state.lighting;
        let rgb = |color: [f32; 4]| Vector4::from(color).truncate();
        let power = |base: f32, exponent: f32| base.max(0.0).powf(exponent).min(1e30);
        let [ambient, diffuse, specular, emission] = material.colors.map(rgb);
        let to_viewer = if lighting.local_viewer { unit_or_zero(-eye) } else { Vector3::unit_z() };
        let mut sum = emission + ambient.mul_element_wise(rgb(lighting.ambient));
        let mut highlight = Vector3::zero();

        for (light, source) in self.lights[..self.light_count].iter().zip(self.state.enabled_lights()) {
            let (mut l, mut strength) = (rgb(light.position), 1.0);
            if light.position[3] != 0.0 {
                let d = (l - eye).magnitude();
                l = unit_or_zero(l - eye);
                strength /= Vector3::from(light.attenuation).dot(Vector3::new(1.0, d, d * d));
            }
            if source.spot_cutoff != 180.0 {
                let aim = -l.dot(light.spot_direction.into());
                strength *= if aim >= light.spot_cosine { power(aim, light.spot_exponent) } else { 0.0 };
            }
            let n_dot_l = n.dot(l);
            sum += ambient.mul_element_wise(rgb(light.ambient)) * strength;
            if n_dot_l > 0.0 {
                let shine = power(n.dot(unit_or_zero(l + to_viewer)), material.shininess);
                sum += diffuse.mul_element_wise(rgb(light.diffuse)) * (strength * n_dot_l);
                highlight += specular.mul_element_wise(rgb(light.specular)) * (strength * shine);
            }
        }

        if lighting.color_control == GL_SINGLE_COLOR {
            sum += std::mem::replace(&mut highlight, Vector3::zero());
        }
        (sum.extend(material.colors[1][3]).map(unit), highlight.map(unit))
    }

    #[inline]
    fn generated(
        &self,
        unit: usize,
        i: usize,
        vertex: &Vertex,
        eye: Vector4<f32>,
        n: Vector3<f32>,
    ) -> Option<f32> {
        let (mode, generator) = (self.generators[unit][i]?, &self.state.unit(unit).0.generators[i]);
        let u = unit_or_zero(eye.truncate());
        let reflected = u - n * (2.0 * n.dot(u));
        Some(match mode {
            GL_OBJECT_LINEAR => Vector4::from(generator.object_plane).dot(vertex.position.into()),
            GL_EYE_LINEAR => Vector4::from(generator.eye_plane).dot(eye),
            GL_SPHERE_MAP => unit_or_zero(reflected + Vector3::unit_z())[i.min(1)] / 2.0 + 0.5,
            GL_NORMAL_MAP => n[i.min(2)],
            GL_REFLECTION_MAP => reflected[i.min(2)],
        })
    }
}
