//! Bézier curves joined end to end.

use cgmath::{Point3, Vector3};

use super::bezier::check_spline_degree;
use super::position::control_points;
use super::{Bezier, Curve, Position};
use crate::base::{Error, Result};

/// `N` Bézier curves joined end to end, each taking an equal share of `t`:
///
/// ```text
/// x(t) = piece i at N t − i,   where i = ⌊N t⌋
/// ```
///
/// A joint is smooth if the control points on either side of it are in line with it. If not, it is a
/// corner, and surfaces get a sharp edge there.
///
/// ```
/// # use glstack::{cgmath::*, curves::*};
/// let wave = PiecewiseBezier::new(2, [[0, 0], [1, 2], [2, 0], [3, -2], [4, 0]])?;
/// assert_eq!(wave.pieces().len(), 2);
/// assert_eq!(wave.point(0.75), point3(3.0, -1.0, 0.0));
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct PiecewiseBezier {
    pub(super) pieces: Vec<Bezier>,
}

impl PiecewiseBezier {
    /// Pieces of one degree, each beginning on the last point of the one before. Cubics take 4, 7,
    /// 10, … points.
    ///
    /// # Errors
    /// If the points do not make whole pieces, one is not finite, or the degree is not from 1 to 1,000.
    pub fn new(degree: usize, points: impl IntoIterator<Item = impl Position>) -> Result<Self> {
        check_spline_degree(degree)?;
        let what = format!("a piecewise Bézier curve of degree {degree}");
        let points = control_points(&what, points, degree + 1)?;
        let (count, spare) = (points.len(), (points.len() - 1) % degree);
        if spare != 0 {
            let (fewer, more) = (count - spare, count - spare + degree);
            return Err(Error::invalid(format!("{what} can have {fewer} or {more} points, but not {count}")));
        }
        let pieces =
            points.windows(degree + 1).step_by(degree).map(|points| Bezier { points: points.to_vec() });
        Ok(Self { pieces: pieces.collect() })
    }

    /// Straight lines from each point to the next.
    ///
    /// # Errors
    /// If there are fewer than 2 points, or one is not finite.
    pub fn polyline(points: impl IntoIterator<Item = impl Position>) -> Result<Self> {
        Self::new(1, control_points("a polyline", points, 2)?)
    }

    /// Straight lines from each point to the next, and from the last back to the first.
    ///
    /// # Errors
    /// If there are fewer than 3 points, or one is not finite.
    pub fn polygon(points: impl IntoIterator<Item = impl Position>) -> Result<Self> {
        let points = control_points("a polygon", points, 3)?;
        Self::new(1, points.iter().chain(points.first()))
    }

    /// The pieces, in order.
    pub fn pieces(&self) -> &[Bezier] {
        &self.pieces
    }

    fn start_of(&self, piece: usize) -> f32 {
        piece as f32 / self.pieces.len() as f32
    }

    /// The piece that `t` is in, and how far through it.
    fn locate(&self, t: f32) -> (&Bezier, f32) {
        let last = self.pieces.len() - 1;
        let mut i = ((f64::from(t) * self.pieces.len() as f64) as usize).min(last);
        // A break such as 1/3 is rounded, and must still belong to the piece that it begins.
        if i < last && t >= self.start_of(i + 1) {
            i += 1;
        }
        let (start, end) = (self.start_of(i), self.start_of(i + 1));
        (&self.pieces[i], (t - start) / (end - start))
    }
}

impl Curve for PiecewiseBezier {
    fn point(&self, t: f32) -> Point3<f32> {
        let (piece, t) = self.locate(t);
        piece.point(t)
    }

    fn tangent(&self, t: f32) -> Vector3<f32> {
        let (piece, t) = self.locate(t);
        piece.tangent(t) * self.pieces.len() as f32
    }

    fn breaks(&self) -> Vec<f32> {
        (1..self.pieces.len()).map(|i| self.start_of(i)).collect()
    }
}
