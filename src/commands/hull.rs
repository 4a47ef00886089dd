//! A box and a sphere around the same things.

use cgmath::{Matrix4, MetricSpace, Point3};

use crate::base::math::bounds::{BoundingBox, Sphere};

#[derive(Clone, Copy)]
pub(super) struct Hull {
    pub bounds: BoundingBox,
    pub sphere: Sphere,
}

/// What stands in for a recording that another replays. It is made from the summaries of those that it
/// replays in turn, so it costs what is stored, not what that expands to.
pub(super) struct Summary {
    pub hull: Option<Hull>,
    /// If not, the walk ran out of budget, and there is no hull.
    pub is_complete: bool,
    /// What it multiplies the modelview matrix by, if it depends on its caller for that matrix alone.
    pub motion: Option<Matrix4<f32>>,
}

impl Hull {
    pub fn point(point: Point3<f32>) -> Self {
        Self { bounds: BoundingBox::new(point, point), sphere: Sphere::new(point, 0) }
    }

    /// Around all that `parts` gives. It is asked twice, since the sphere is centred on the box.
    pub fn around(mut parts: impl FnMut(&mut dyn FnMut(Self))) -> Option<Self> {
        let mut bounds: Option<BoundingBox> = None;
        parts(&mut |part| bounds = Some(bounds.map_or(part.bounds, |bounds| bounds.union(part.bounds))));
        let (bounds, mut radius) = (bounds?, 0f32);
        let center = bounds.center();
        parts(&mut |part| radius = radius.max(part.sphere.center().distance(center) + part.sphere.radius()));
        Some(Self { bounds, sphere: Sphere::new(center, radius.min(Sphere::from(bounds).radius())) })
    }

    /// `None` if the matrix is projective, or the result is not finite.
    pub fn transformed(self, matrix: &Matrix4<f32>) -> Option<Self> {
        let bounds = self.bounds.transformed(matrix).filter(BoundingBox::is_finite)?;
        let sphere = self.sphere.transformed(matrix)?;
        // A box swells with every rotation, and the sphere keeps that in check.
        Some(Self { bounds: bounds.intersection(sphere.into()).unwrap_or(bounds), sphere })
    }
}
