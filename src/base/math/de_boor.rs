//! De Boor's algorithm: the one B-spline evaluation behind the toolkit's curves and GLU's NURBS.

use cgmath::{BaseFloat, Vector4};

/// The blossom of one piece of a B-spline, and its derivative by the last argument.
///
/// `points` are the piece's `degree + 1` control points, which are used as scratch space, and `knots` are
/// the `2 × degree` knots around it. Round `k` of the algorithm is made at `argument(k)`. If that is
/// always `t`, the result is the curve's point at `t`, and its derivative divided by the degree.
pub(crate) fn blossom<S: BaseFloat>(
    points: &mut [Vector4<S>],
    knots: &[S],
    argument: impl Fn(usize) -> S,
) -> (Vector4<S>, Vector4<S>) {
    let degree = points.len() - 1;
    let mut last_step = points[0] * S::zero();
    for round in 0..degree {
        let t = argument(round);
        for i in 0..degree - round {
            let (from, to) = (knots[round + i], knots[degree + i]);
            let share = (t - from) / (to - from);
            last_step = (points[i + 1] - points[i]) / (to - from);
            points[i] = points[i] * (S::one() - share) + points[i + 1] * share;
        }
    }
    (points[0], last_step)
}

/// The Bézier control points of the part of a piece that runs from `from` to `to`.
pub(crate) fn bezier_points<S: BaseFloat>(
    points: &[Vector4<S>],
    knots: &[S],
    [from, to]: [S; 2],
) -> Vec<Vector4<S>> {
    let mut scratch = points.to_vec();
    let point = |i| {
        scratch.copy_from_slice(points);
        blossom(&mut scratch, knots, |round| if round < i { to } else { from }).0
    };
    (0..points.len()).map(point).collect()
}
