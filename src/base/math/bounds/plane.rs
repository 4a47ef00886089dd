//! The plane, with a front and a back.

use cgmath::{InnerSpace, Point3, Vector3, Vector4};

use super::{Containment, Sphere};
use crate::base::args::Vector;
use crate::base::{Error, ErrorKind, Result};

/// The points `x` for which `x · normal = d`. The normal points to the outside.
///
/// ```
/// let wall = glstack::math::bounds::Plane::new([0, 0, -2], [0, 0, 5])?;
/// assert_eq!(wall.distance([7, 7, 1]), 3.0);
/// assert_eq!(wall.equation(), [0.0, 0.0, 1.0, 2.0]);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Plane {
    normal: Vector3<f32>,
    d: f32,
}

impl Plane {
    /// The plane y = 0, facing up.
    pub const GROUND: Self = Self { normal: Vector3::new(0.0, 1.0, 0.0), d: 0.0 };

    /// The plane through `point` at right angles to `normal`, which may have any length.
    ///
    /// # Errors
    /// The normal is zero, or a number is not finite.
    pub fn new(point: impl Vector<3>, normal: impl Vector<3>) -> Result<Self> {
        let (point, normal) = (point.into_f32s(), normal.into_f32s());
        let [p, n] = [point, normal].map(|v| Vector3::from(v.map(f64::from)));
        Self::from_equation(n.extend(-n.dot(p))).ok_or_else(|| {
            let message = format!(
                "no plane passes through {point:?} with the normal {normal:?}: give finite numbers and a \
                 normal that is not zero"
            );
            Error::new(ErrorKind::InvalidInput, message)
        })
    }

    pub(super) fn from_equation(equation: Vector4<f64>) -> Option<Self> {
        let unit = (equation / equation.truncate().magnitude()).map(|x| x as f32);
        cgmath::Array::is_finite(&unit).then(|| Self { normal: unit.truncate(), d: -unit.w })
    }

    /// The normal, of length 1.
    pub fn normal(&self) -> Vector3<f32> {
        self.normal
    }

    /// The `[a, b, c, d]` of `ax + by + cz + d = 0`, as `gl.clip_plane` takes it.
    pub fn equation(&self) -> [f32; 4] {
        self.normal.extend(-self.d).into()
    }

    /// How far the point is from the plane: positive outside, negative inside.
    pub fn distance(&self, point: impl Vector<3>) -> f32 {
        cgmath::EuclideanSpace::dot(Point3::from(point.into_f32s()), self.normal) - self.d
    }

    /// Which side of the plane the sphere is on.
    pub fn test_sphere(&self, sphere: Sphere) -> Containment {
        match self.distance(sphere.center()) {
            distance if distance > sphere.radius() => Containment::Outside,
            distance if distance < -sphere.radius() => Containment::Inside,
            _ => Containment::Crossing,
        }
    }
}
