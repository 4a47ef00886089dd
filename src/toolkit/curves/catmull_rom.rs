//! Catmull-Rom splines: smooth curves through points.

use cgmath::{Point3, Vector3};

use super::derivative::length;
use super::position::control_points;
use super::{Bezier, Curve, PiecewiseBezier, Position};
use crate::base::Result;

/// A smooth curve through every point, with one cubic from each to the next.
///
/// At a point, the cubics' tangent is half the step between its neighbours: `(p[i+1] − p[i−1]) / 2`.
/// At the ends of an open curve it is the step to the only neighbour.
///
/// ```
/// # use glstack::{cgmath::*, curves::*};
/// let hill = CatmullRom::new([[0, 0], [1, 1], [2, 0]])?;
/// assert_eq!(hill.point(0.5), point3(1.0, 1.0, 0.0));
/// assert_abs_diff_eq!(hill.pieces()[1].tangent(0.0), vec3(1.0, 0.0, 0.0), epsilon = 1e-6);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct CatmullRom {
    /// The points, with one more before the start and one more after the end to give them neighbours.
    padded: Vec<Point3<f32>>,
    curve: PiecewiseBezier,
}

impl CatmullRom {
    /// The curve from the first point to the last.
    ///
    /// # Errors
    /// If there are fewer than 2 points, or one is not finite.
    pub fn new(points: impl IntoIterator<Item = impl Position>) -> Result<Self> {
        let p = control_points("a Catmull-Rom spline", points, 2)?;
        let last = p.len() - 1;
        let (before, after) = (p[0] + (p[0] - p[1]), p[last] + (p[last] - p[last - 1]));
        Ok(Self::spaced([&[before], &p[..], &[after]].concat(), |_| 1.0))
    }

    /// The loop through the points and smoothly back to the first, which should not be repeated.
    ///
    /// # Errors
    /// If there are fewer than 3 points, or one is not finite.
    pub fn closed(points: impl IntoIterator<Item = impl Position>) -> Result<Self> {
        let p = control_points("a closed Catmull-Rom spline", points, 3)?;
        Ok(Self::spaced([&p[p.len() - 1..], &p[..], &p[..2]].concat(), |_| 1.0))
    }

    /// The centripetal spline through the same points, which never ties a loop where two of them are
    /// close together. Each step counts as the square root of its length instead of as 1.
    ///
    /// The points are still reached at equal steps of `t`, so there the direction is continuous but the
    /// speed may jump.
    ///
    /// ```
    /// # use glstack::curves::*;
    /// let uniform = CatmullRom::new([[0, 0], [10, 0], [11, 0], [21, 0]])?;
    /// assert!(uniform.tangent(0.5).x < 0.0); // It doubles back.
    /// assert!(uniform.centripetal().tangent(0.5).x > 0.0);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[must_use]
    pub fn centripetal(self) -> Self {
        Self::spaced(self.padded, |step| length(step).sqrt())
    }

    /// The cubics in Bézier form, in order.
    pub fn pieces(&self) -> &[Bezier] {
        self.curve.pieces()
    }

    fn spaced(padded: Vec<Point3<f32>>, duration: impl Fn(Vector3<f32>) -> f32) -> Self {
        // From a point to its Bézier control point: a third of the velocity of the parabola through the
        // point and its neighbours, over the step that follows.
        let handle = |before: Vector3<f32>, step: Vector3<f32>| {
            let (a, b) = (duration(before), duration(step));
            if a == 0.0 { step / 3.0 } else { (before * (b * b / a) + step * a) / (3.0 * (a + b)) }
        };
        let piece = |p: &[Point3<f32>]| {
            let leaving = handle(p[1] - p[0], p[2] - p[1]);
            let arriving = handle(p[3] - p[2], p[2] - p[1]);
            Bezier { points: vec![p[1], p[1] + leaving, p[2] - arriving, p[2]] }
        };
        let curve = PiecewiseBezier { pieces: padded.windows(4).map(piece).collect() };
        Self { padded, curve }
    }
}

impl Curve for CatmullRom {
    fn point(&self, t: f32) -> Point3<f32> {
        self.curve.point(t)
    }

    fn tangent(&self, t: f32) -> Vector3<f32> {
        self.curve.tangent(t)
    }

    fn breaks(&self) -> Vec<f32> {
        self.curve.breaks()
    }
}
