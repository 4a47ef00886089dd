//! A cell and its portals, and the arithmetic that every test of visibility does on them.

use cgmath::VectorSpace;

use crate::base::math::bounds::BoundingBox;

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub(super) bounds: BoundingBox,
    pub(super) exits: Vec<Portal>,
}

/// A portal as it is met from one side.
#[derive(Clone, Copy, Debug)]
pub(super) struct Portal {
    pub(super) to: usize,
    /// Flat along `axis`.
    pub(super) opening: BoundingBox,
    pub(super) axis: usize,
    /// 1 if going through it is going up that axis, and -1 if down.
    pub(super) sign: f64,
}

/// How far apart two coordinates in this box may be, and still be meant as the same.
pub(super) fn slack(bounds: BoundingBox) -> f32 {
    16.0 * f32::EPSILON * bounds.magnitude()
}

/// The part of a convex polygon where `side`, a linear function, is not negative.
pub(super) fn clip<V: VectorSpace<Scalar = f64>>(polygon: &[V], side: impl Fn(V) -> f64) -> Vec<V> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for (&from, &to) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
        let (here, there) = (side(from), side(to));
        if here >= 0.0 {
            kept.push(from);
        }
        if (here >= 0.0) != (there >= 0.0) {
            kept.push(from.lerp(to, here / (here - there)));
        }
    }
    kept
}
