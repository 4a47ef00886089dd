//! One degree of freedom.

use std::ops::RangeInclusive;

use cgmath::{InnerSpace, Matrix4, Rad, Vector3};

use crate::base::args::{Number, Vector};
use crate::base::math::transform::{rotation, translation};
use crate::base::{Error, Result};
use crate::toolkit::curves::position::is_finite;

/// How a part can move against its parent, by one number `q`:
///
/// ```text
/// hinge:   T(position) R(q°, axis)        slider:   T(position) T(q axis / |axis|)
/// ```
///
/// For a ball joint, such as a hip, hang two or three hinges from one another.
///
/// ```
/// # use glstack::{figure::Joint, math::transform::*};
/// let knee = Joint::hinge([1, 0, 0]).at([0, -4, 0]).limits(0, 140);
/// assert_eq!(knee.matrix(30), translation(0, -4, 0) * rotation(30, 1, 0, 0));
/// assert_eq!(knee.matrix(-20), knee.matrix(0)); // It does not bend forwards.
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Joint {
    pub(super) is_hinge: bool,
    axis: [f32; 3],
    position: [f32; 3],
    min: f32,
    max: f32,
}

impl Joint {
    /// A joint that turns about `axis`, by degrees, as `gl.rotate` does.
    pub fn hinge(axis: impl Vector<3>) -> Self {
        let (min, max) = (f32::NEG_INFINITY, f32::INFINITY);
        Self { is_hinge: true, axis: axis.into_f32s(), position: [0.0; 3], min, max }
    }

    /// A joint that moves along `axis`, by a distance.
    ///
    /// ```
    /// # use glstack::{figure::Joint, math::transform::*};
    /// assert_eq!(Joint::slider([0, 5, 0]).matrix(2), translation(0, 2, 0));
    /// ```
    pub fn slider(axis: impl Vector<3>) -> Self {
        Self { is_hinge: false, ..Self::hinge(axis) }
    }

    /// The joint at this position in its parent's coordinates, instead of at the origin.
    #[must_use]
    pub fn at(self, position: impl Vector<3>) -> Self {
        Self { position: position.into_f32s(), ..self }
    }

    /// The joint with stops at these values.
    #[must_use]
    pub fn limits(self, min: impl Number, max: impl Number) -> Self {
        Self { min: min.into_f32(), max: max.into_f32(), ..self }
    }

    /// The values between its stops: all of them, if it has none.
    pub fn range(&self) -> RangeInclusive<f32> {
        self.min..=self.max
    }

    /// From the part's coordinates to its parent's, with the joint as near `q` as its stops allow.
    pub fn matrix(&self, q: impl Number) -> Matrix4<f32> {
        let (q, [x, y, z]) = (self.limited(q.into_f32()), self.position);
        let motion = if self.is_hinge {
            rotation(q, self.axis[0], self.axis[1], self.axis[2])
        } else {
            let step = self.unit_axis() * f64::from(q);
            translation(step.x, step.y, step.z)
        };
        translation(x, y, z) * motion
    }

    /// As [`matrix`](Self::matrix), for the solver, which needs more digits and keeps to the stops itself.
    pub(super) fn precise_matrix(&self, q: f64) -> Matrix4<f64> {
        let position = Vector3::from(self.position).map(f64::from);
        if self.is_hinge {
            Matrix4::from_translation(position)
                * Matrix4::from_axis_angle(self.unit_axis(), Rad(q.to_radians()))
        } else {
            Matrix4::from_translation(position + self.unit_axis() * q)
        }
    }

    pub(super) fn unit_axis(&self) -> Vector3<f64> {
        Vector3::from(self.axis).map(f64::from).normalize()
    }

    pub(super) fn limited(&self, q: f32) -> f32 {
        // Not `clamp`, which panics at the bad limits that only `check` may refuse.
        q.max(self.min).min(self.max)
    }

    pub(super) fn check(&self, name: &str) -> Result<()> {
        let Self { axis, position, min, max, .. } = *self;
        let fault = if !is_finite(self.unit_axis()) {
            format!("its axis must be a direction, not {axis:?}")
        } else if !is_finite(position) {
            format!("its position is {position:?}: not finite")
        } else if self.range().is_empty() || !self.limited(0.0).is_finite() {
            format!("its limits, from {min} to {max}, leave it no value")
        } else {
            return Ok(());
        };
        Err(Error::invalid(format!("the joint {name:?} cannot be added: {fault}")))
    }
}
