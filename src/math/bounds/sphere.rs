//! The bounding sphere.

use cgmath::{MetricSpace, Point3};

/// A ball: everything within `radius` of `center`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Sphere {
    center: Point3<f32>,
    radius: f32,
}

impl Sphere {
    /// A sphere that holds all the points, or `None` if there are none.
    pub fn around(points: &[Point3<f32>]) -> Option<Self> {
        let first = *points.first()?;
        let low = points.iter().fold(first, |low, p| low.zip(*p, f32::min));
        let high = points.iter().fold(first, |high, p| high.zip(*p, f32::max));
        let center = low.zip(high, f32::midpoint);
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
}
