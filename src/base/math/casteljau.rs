//! De Casteljau's algorithm: the one Bézier evaluation behind curves, patches and the evaluators.

use std::ops::{Add, Mul, Sub};

/// One round of the algorithm: each point moves the share `t` of the way to the next, and the last
/// is left behind. Returns the points that moved.
#[inline(always)]
pub(crate) fn reduce<V>(points: &mut [V], t: f32) -> &mut [V]
where
    V: Copy + Add<Output = V> + Mul<f32, Output = V>,
{
    let moved = points.len().saturating_sub(1);
    for i in 0..moved {
        // This form, unlike a + t (b - a), gives the end points exactly, so patches meet.
        points[i] = points[i] * (1.0 - t) + points[i + 1] * t;
    }
    &mut points[..moved]
}

/// The point and the derivative at `t` of the curve with these control points, of which there must
/// be at least one. They are used as scratch space.
#[inline(always)]
pub(crate) fn evaluate<V>(mut points: &mut [V], t: f32) -> (V, V)
where
    V: Copy + Add<Output = V> + Sub<Output = V> + Mul<f32, Output = V>,
{
    let degree = points.len() - 1;
    if degree == 0 {
        return (points[0], points[0] * 0.0);
    }
    while points.len() > 2 {
        points = reduce(points, t);
    }
    let derivative = (points[1] - points[0]) * degree as f32;
    (reduce(points, t)[0], derivative)
}
