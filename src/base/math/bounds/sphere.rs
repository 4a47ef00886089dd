//! The bounding sphere.

use cgmath::{InnerSpace, MetricSpace, Point3, Transform};

use super::BoundingBox;
use crate::base::args::{Matrix, Number, Vector};
use crate::base::math::matrix::is_affine;

/// A ball: everything within `radius` of `center`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sphere {
    center: Point3<f32>,
    radius: f32,
}

impl Sphere {
    /// The sphere of this centre and radius. The radius's sign is ignored.
    pub fn new(center: impl Vector<3>, radius: impl Number) -> Self {
        Self { center: center.into_f32s().into(), radius: radius.into_f32().abs() }
    }

    /// A sphere that holds all the points, or `None` if there are none.
    pub fn around(points: &[Point3<f32>]) -> Option<Self> {
        let center = BoundingBox::around(points)?.center();
        Some(Self { center, radius: points.iter().map(|p| p.distance(center)).fold(0.0, f32::max) })
    }

    /// The centre.
    pub fn center(&self) -> Point3<f32> {
        self.center
    }

    /// The radius.
    pub fn radius(&self) -> f32 {
        self.radius
    }

    /// The smallest sphere that holds both.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        let gap = self.center.distance(other.center);
        let radius = (self.radius + gap + other.radius) / 2.0;
        if radius <= self.radius {
            self
        } else if radius <= other.radius || gap == 0.0 {
            other
        } else {
            let center = self.center + (other.center - self.center) * ((radius - self.radius) / gap);
            Self { center, radius }
        }
    }

    /// A sphere around what the matrix makes of this one, under any shear or scale. `None` for a
    /// projective matrix, which may send points to infinity.
    pub fn transformed(self, matrix: impl Matrix) -> Option<Self> {
        let matrix = matrix.into_matrix4();
        // The greatest stretch is the root of the greatest eigenvalue of MᵀM, which no row sum falls
        // short of (Gershgorin). The longest column, the usual guess, does fall short under shear.
        let axes = [matrix.x, matrix.y, matrix.z].map(|axis| axis.truncate().map(f64::from));
        let row_sums = axes.map(|a| axes.iter().map(|&b| a.dot(b).abs()).sum());
        let stretch = row_sums.into_iter().fold(0.0, f64::max).sqrt() as f32;
        is_affine(&matrix)
            .then(|| Self { center: matrix.transform_point(self.center), radius: self.radius * stretch })
    }
}

impl From<BoundingBox> for Sphere {
    /// The sphere through the box's corners.
    fn from(bounds: BoundingBox) -> Self {
        Self { center: bounds.center(), radius: bounds.half_size().magnitude() }
    }
}
