//! The bounding box.

use cgmath::{Point3, Transform, Vector3};

use super::Sphere;
use crate::base::args::{Matrix, Vector};
use crate::base::math::matrix::is_affine;

/// A box whose edges run along the axes. It may be flat.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BoundingBox {
    min: Point3<f32>,
    max: Point3<f32>,
}

impl BoundingBox {
    /// The box between any two opposite corners.
    pub fn new(corner: impl Vector<3>, opposite: impl Vector<3>) -> Self {
        let (a, b) = (Point3::from(corner.into_f32s()), Point3::from(opposite.into_f32s()));
        // Unlike `f32::min`, this keeps a NaN, for whoever checks the box to find.
        let ordered = a.zip(b, |a, b| if a <= b { (a, b) } else { (b, a) });
        Self { min: ordered.map(|pair| pair.0), max: ordered.map(|pair| pair.1) }
    }

    /// The smallest box that holds all the points, or `None` if there are none.
    pub fn around(points: &[Point3<f32>]) -> Option<Self> {
        points.iter().map(|&point| Self { min: point, max: point }).reduce(Self::union)
    }

    /// The corner with the least coordinates.
    pub fn min(&self) -> Point3<f32> {
        self.min
    }

    /// The corner with the greatest coordinates.
    pub fn max(&self) -> Point3<f32> {
        self.max
    }

    /// The centre.
    pub fn center(&self) -> Point3<f32> {
        self.min.zip(self.max, |min, max| 0.5 * min + 0.5 * max)
    }

    /// The smallest box that holds both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self { min: self.min.zip(other.min, f32::min), max: self.max.zip(other.max, f32::max) }
    }

    /// What the two have in common, which is flat if they only touch.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let (min, max) = (self.min.zip(other.min, f32::max), self.max.zip(other.max, f32::min));
        (min.x <= max.x && min.y <= max.y && min.z <= max.z).then_some(Self { min, max })
    }

    /// The smallest box around what the matrix makes of this one. `None` for a projective matrix,
    /// which may send points to infinity.
    pub fn transformed(self, matrix: impl Matrix) -> Option<Self> {
        let matrix = matrix.into_matrix4();
        let [x, y, z] = [matrix.x, matrix.y, matrix.z].map(|axis| axis.truncate().map(f32::abs));
        let (center, half) = (matrix.transform_point(self.center()), self.half_size());
        let reach = x * half.x + y * half.y + z * half.z;
        is_affine(&matrix).then(|| Self { min: center - reach, max: center + reach })
    }

    pub(crate) fn half_size(&self) -> Vector3<f32> {
        (self.max - self.min) * 0.5
    }

    pub(crate) fn is_finite(&self) -> bool {
        cgmath::Array::is_finite(&(self.max - self.min))
    }

    /// The greatest coordinate, whatever its sign: rounding errors are in proportion to it.
    pub(crate) fn magnitude(&self) -> f32 {
        let far = self.min.zip(self.max, |min, max| min.abs().max(max.abs()));
        far.x.max(far.y).max(far.z)
    }

    pub(crate) fn grown(self, margin: f32) -> Self {
        Self { min: self.min.map(|x| x - margin), max: self.max.map(|x| x + margin) }
    }

    /// How many times `direction` takes a ray from `origin` to the box: 0 from within.
    pub(crate) fn ray_entry(&self, origin: Point3<f32>, direction: Vector3<f32>) -> Option<f32> {
        let (mut enter, mut leave) = (0.0_f32, f32::INFINITY);
        for axis in 0..3 {
            let (low, high) = (self.min[axis] - origin[axis], self.max[axis] - origin[axis]);
            if direction[axis] != 0.0 {
                let (a, b) = (low / direction[axis], high / direction[axis]);
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            } else if low > 0.0 || high < 0.0 {
                return None;
            }
        }
        (enter <= leave).then_some(enter)
    }
}

impl From<Sphere> for BoundingBox {
    /// The cube around the sphere.
    fn from(sphere: Sphere) -> Self {
        Self { min: sphere.center(), max: sphere.center() }.grown(sphere.radius())
    }
}
