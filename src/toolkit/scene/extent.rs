//! What is known about a part of a scene without looking inside it.

use cgmath::{InnerSpace, Matrix4, Vector4};

use crate::base::math::bounds::{BoundingBox, Sphere};

/// Where a part of a scene draws.
///
/// Boxes fit groups well but swell with every rotation, and spheres the other way round. Each is
/// used to trim the other.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Extent {
    #[default]
    Nothing,
    Within(BoundingBox, Sphere),
    Anywhere,
}

impl Extent {
    pub(super) fn within(bounds: BoundingBox, sphere: Sphere) -> Self {
        if !bounds.is_finite() {
            return Self::Anywhere;
        }
        let (cube, around) = (BoundingBox::from(sphere), Sphere::from(bounds));
        if cube.is_finite() {
            let smaller = if sphere.radius() < around.radius() { sphere } else { around };
            Self::Within(bounds.intersection(cube).unwrap_or(bounds), smaller)
        } else {
            Self::Within(bounds, around)
        }
    }

    pub(super) fn bounds(&self) -> Option<BoundingBox> {
        if let Self::Within(bounds, _) = self { Some(*bounds) } else { None }
    }

    pub(super) fn sphere(&self) -> Option<Sphere> {
        if let Self::Within(_, sphere) = self { Some(*sphere) } else { None }
    }

    fn union(self, other: Self) -> Self {
        match (self, other) {
            (Self::Nothing, only) | (only, Self::Nothing) => only,
            (Self::Within(a, s), Self::Within(b, t)) => Self::within(a.union(b), s.union(t)),
            _ => Self::Anywhere,
        }
    }

    pub(super) fn transformed(self, matrix: &Matrix4<f32>) -> Self {
        let Self::Within(bounds, sphere) = self else { return self };
        let Some((bounds, sphere)) = bounds.transformed(matrix).zip(sphere.transformed(matrix)) else {
            return Self::Anywhere;
        };
        // Rounding must only ever make bounds larger.
        let margin = 8.0 * f32::EPSILON * (bounds.magnitude() + matrix.w.truncate().magnitude());
        Self::within(bounds.grown(margin), Sphere::new(sphere.center(), sphere.radius() + margin))
    }
}

impl From<BoundingBox> for Extent {
    fn from(bounds: BoundingBox) -> Self {
        Self::within(bounds, bounds.into())
    }
}

/// A node and all below it, or several such. The default is of nothing at all.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Summary {
    pub(super) extent: Extent,
    /// How many paths lead down from here. It stops at `u32::MAX`.
    pub(super) instances: u32,
    /// How many of those end at a node with no children.
    pub(super) leaves: u32,
    pub(super) contents: Contents,
    /// How far outside the view its on-demand nodes start to load.
    pub(super) lookahead: f32,
}

bitflags::bitflags! {
    /// What is somewhere in a part of a scene.
    #[derive(Clone, Copy, Debug, Default, PartialEq)]
    pub(super) struct Contents: u8 {
        const LIGHT = 1;
        const OCCLUDER = 1 << 1;
        const ON_DEMAND = 1 << 2;
        const TRANSPARENCY = 1 << 3;
        /// A list or a recording that sets state, and so may switch off the depth test.
        const STATE = 1 << 4;
    }
}

impl Summary {
    pub(super) fn union(self, other: Self) -> Self {
        Self {
            extent: self.extent.union(other.extent),
            instances: self.instances.saturating_add(other.instances),
            leaves: self.leaves.saturating_add(other.leaves),
            contents: self.contents | other.contents,
            lookahead: self.lookahead.max(other.lookahead),
        }
    }

    pub(super) fn transformed(self, matrix: &Matrix4<f32>) -> Self {
        let scale = || [matrix.x, matrix.y, matrix.z].map(Vector4::magnitude).into_iter().fold(0.0, f32::max);
        let lookahead = if self.lookahead > 0.0 { self.lookahead * scale() } else { 0.0 };
        Self { extent: self.extent.transformed(matrix), lookahead, ..self }
    }
}
