//! What a light node shines with.

use crate::base::args::{Number, Vector};
use crate::base::enums::*;
use crate::gl::Gl;

/// The numbers of `glLight`, for [`Node::light_source`](super::Node::light_source).
///
/// ```
/// use glstack::scene::{LightSource, Node};
///
/// let torch = LightSource::new([0, 0, 0, 1], [1.0, 0.9, 0.7]).spot([0, 0, -1], 20, 8).attenuation(1, 0, 0.05);
/// let node = Node::light_source(torch);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct LightSource {
    position: [f32; 4],
    color: [f32; 3],
    direction: [f32; 3],
    cutoff: f32,
    exponent: f32,
    attenuation: [f32; 3],
}

impl LightSource {
    /// `position` is as for `GL_POSITION`: a point `[x, y, z, 1]`, or a direction towards the light
    /// `[x, y, z, 0]`.
    pub fn new(position: impl Vector<4>, color: impl Vector<3>) -> Self {
        let (position, color) = (position.into_f32s(), color.into_f32s());
        Self {
            position,
            color,
            direction: [0.0, 0.0, -1.0],
            cutoff: 180.0,
            exponent: 0.0,
            attenuation: [1.0, 0.0, 0.0],
        }
    }

    /// Shining only within `cutoff` degrees of a direction, from 0 to 90. A greater `exponent`, from 0
    /// to 128, fades it more towards the edge. Other numbers are GL errors when the scene is drawn.
    pub fn spot(self, direction: impl Vector<3>, cutoff: impl Number, exponent: impl Number) -> Self {
        Self {
            direction: direction.into_f32s(),
            cutoff: cutoff.into_f32(),
            exponent: exponent.into_f32(),
            ..self
        }
    }

    /// Divided by `constant + linear × d + quadratic × d²` at a distance d.
    pub fn attenuation(self, constant: impl Number, linear: impl Number, quadratic: impl Number) -> Self {
        Self { attenuation: [constant.into_f32(), linear.into_f32(), quadratic.into_f32()], ..self }
    }

    /// Where it is, in its node's coordinates.
    pub fn position(&self) -> [f32; 4] {
        self.position
    }

    /// Its diffuse and specular colour.
    pub fn color(&self) -> [f32; 3] {
        self.color
    }

    /// Sets all of one of OpenGL's lights under the current modelview matrix, and enables that light.
    #[track_caller]
    pub fn switch_on(&self, gl: &mut Gl, light: Light) {
        let ([red, green, blue], [constant, linear, quadratic]) = (self.color, self.attenuation);
        gl.light(light, GL_POSITION, self.position);
        gl.light(light, GL_AMBIENT, [0, 0, 0, 1]);
        gl.light(light, GL_DIFFUSE, [red, green, blue, 1.0]);
        gl.light(light, GL_SPECULAR, [red, green, blue, 1.0]);
        gl.light(light, GL_SPOT_DIRECTION, self.direction);
        gl.light(light, GL_SPOT_CUTOFF, self.cutoff);
        gl.light(light, GL_SPOT_EXPONENT, self.exponent);
        gl.light(light, GL_CONSTANT_ATTENUATION, constant);
        gl.light(light, GL_LINEAR_ATTENUATION, linear);
        gl.light(light, GL_QUADRATIC_ATTENUATION, quadratic);
        gl.enable(light);
    }
}
