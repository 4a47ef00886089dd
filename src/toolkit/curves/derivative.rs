//! Tangents where no formula gives them, and directions where the tangent vanishes.

use cgmath::{InnerSpace, Point3, Vector3, Zero};

use super::Curve;
use super::position::resolution;

/// The derivative at `t`, from points alone.
pub(crate) fn estimate(point: impl Fn(f32) -> Point3<f32>, t: f32) -> Vector3<f32> {
    // Short steps drown in rounding, so they are only for where the curve winds too fast for long ones. They
    // are powers of two, so that most samples fall exactly where intended.
    let mut step = 1.0 / 512.0;
    loop {
        let (derivative, is_resolved) = from_five_points(&point, t, step);
        if is_resolved || step < 2e-5 {
            return derivative;
        }
        step /= 2.0;
    }
}

/// The derivative at `t` of the quartic through five samples, and whether its higher terms are small enough
/// to trust it.
fn from_five_points(point: impl Fn(f32) -> Point3<f32>, t: f32, step: f32) -> (Vector3<f32>, bool) {
    // A closure such as √t has no value before 0, so near an end the samples lie to one side.
    let middle = if (0.0..=1.0).contains(&t) { t.clamp(2.0 * step, 1.0 - 2.0 * step) } else { t };
    let center = point(middle);
    let [a, b, c, d] = [-2.0, -1.0, 1.0, 2.0].map(|steps| point(middle + steps * step) - center);

    // The quartic's derivatives at the middle, then Taylor's series out to t.
    let first = ((c - b) * 8.0 - (d - a)) / 12.0;
    let second = ((c + b) * 16.0 - (d + a)) / 12.0;
    let third = (d - a) / 2.0 - (c - b);
    let fourth = (d + a) - (c + b) * 4.0;
    let s = (t - middle) / step;
    let derivative = (first + (second + (third + fourth * (s / 3.0)) * (s / 2.0)) * s) / step;
    (derivative, length(third) + length(fourth) <= 0.05 * length(first) + 4.0 * resolution(center))
}

/// The vector at length 1, unless it is zero or not finite.
pub(crate) fn unit(vector: Vector3<f32>) -> Option<Vector3<f32>> {
    let length = length(vector);
    (length > 0.0 && length.is_finite()).then(|| vector / length)
}

/// A vector's length, even where its square would overflow or vanish in `f32`.
pub(crate) fn length(vector: Vector3<f32>) -> f32 {
    vector.map(f64::from).magnitude() as f32
}

/// Which side of a break is meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Side {
    Arriving,
    Leaving,
}

/// The unit direction of travel at `t`, or zero if the curve never moves.
///
/// Repeated control points bring a curve to a halt, where its tangent is zero or only rounding. A
/// short chord still shows the way.
pub(crate) fn direction(curve: &dyn Curve, t: f32, side: Side) -> Vector3<f32> {
    let side = match t {
        ..=0.0 => Side::Leaving,
        1.0.. => Side::Arriving,
        _ => side,
    };
    let (sign, inside) = if side == Side::Leaving { (1.0, t) } else { (-1.0, t.next_down()) };
    let (here, tangent) = (curve.point(t), curve.tangent(inside));
    let noise = resolution(here);

    for reach in (0..=20).map(|doublings| 2f32.powi(doublings - 20)) {
        for sign in [sign, -sign].into_iter().take(if reach < 1.0 { 1 } else { 2 }) {
            let chord = (curve.point((t + sign * reach).clamp(0.0, 1.0)) - here) * sign;
            if length(chord) > 64.0 * noise {
                let is_moving = length(tangent) * reach > 0.05 * length(chord);
                return unit(if is_moving { tangent } else { chord })
                    .or(unit(chord))
                    .unwrap_or(Vector3::zero());
            }
        }
    }
    unit(tangent).unwrap_or(Vector3::zero())
}
