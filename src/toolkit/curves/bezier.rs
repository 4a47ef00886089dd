//! Bézier curves of any degree.

use cgmath::{EuclideanSpace, Point3, Vector3, Zero};

use super::position::control_points;
use super::{Curve, Position};
use crate::base::math::casteljau;
use crate::base::{Error, Result};

/// Splitting, and a point of a B-spline, cost the square of the degree, so there has to be an end.
const MAX_DEGREE: usize = 1_000;
/// Above this, de Casteljau's algorithm is slow and its rounding adds up.
const LOW_DEGREE: usize = 32;
/// A weight this much less than the greatest changes no digit of a point.
const NEGLIGIBLE: f64 = 1e-24;

/// The Bézier curve of degree `n` on the control points `p0 … pn`:
///
/// ```text
/// x(t) = Σ C(n, i) tⁱ (1 − t)ⁿ⁻ⁱ pi
/// ```
///
/// It starts at `p0` heading for `p1`, ends at `pn`, and stays inside the points' convex hull. It is
/// evaluated by de Casteljau's algorithm, with the same code as `gl.eval_coord1`. Above degree 32 the sum is
/// taken as it stands, which is quicker.
///
/// ```
/// # use glstack::{cgmath::*, curves::*};
/// let arch = Bezier::new([[0, 0], [0, 4], [4, 4], [4, 0]])?;
/// assert_eq!(arch.point(0.5), point3(2.0, 3.0, 0.0));
/// assert_eq!(arch.tangent(0.0), vec3(0.0, 12.0, 0.0)); // n (p1 − p0)
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Bezier {
    pub(super) points: Vec<Point3<f32>>,
}

impl Bezier {
    /// The curve on these control points. One point gives a curve that stays there.
    ///
    /// # Errors
    /// If there is no point, one is not finite, or the degree is above 1,000.
    pub fn new(points: impl IntoIterator<Item = impl Position>) -> Result<Self> {
        let points = control_points("a Bézier curve", points, 1)?;
        check_degree(points.len() - 1)?;
        Ok(Self { points })
    }

    /// The control points.
    pub fn points(&self) -> &[Point3<f32>] {
        &self.points
    }

    /// One less than the number of control points.
    pub fn degree(&self) -> usize {
        self.points.len() - 1
    }

    /// The curve from 0 to `t` and the curve from `t` to 1, each of the same degree as this one.
    /// Their control points are the two sides of de Casteljau's triangle.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*};
    /// let (left, right) = Bezier::new([[0, 0], [2, 4], [4, 0]])?.split(0.5);
    /// assert_eq!(left, Bezier::new([[0, 0], [1, 2], [2, 2]])?);
    /// assert_eq!(right, Bezier::new([[2, 2], [3, 2], [4, 0]])?);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    pub fn split(&self, t: f32) -> (Self, Self) {
        let mut right = self.vectors();
        let mut left = Vec::new();
        // Each round leaves its last point behind, and those are the right half's.
        let mut row = right.as_mut_slice();
        while let Some(&first) = row.first() {
            left.push(first);
            row = casteljau::reduce(row, t);
        }
        let curve = |vectors: Vec<_>| Self { points: vectors.into_iter().map(Point3::from_vec).collect() };
        (curve(left), curve(right))
    }

    /// The rows of the basis matrix `B` in `x(t) = G B T`: row `i` is the Bernstein polynomial of point
    /// `i`, highest power first.
    ///
    /// Its entries grow like 3ⁿ and cancel, so in `f32` this form is for low degrees only.
    ///
    /// ```
    /// # use glstack::curves::*;
    /// let curve = Bezier::new([[0, 0], [2, 4], [4, 0]])?;
    /// assert_eq!(curve.basis_matrix(), [[1., -2., 1.], [-2., 2., 0.], [1., 0., 0.]]);
    /// let polynomial = Polynomial::from_basis(curve.points(), &curve.basis_matrix())?;
    /// assert_eq!(polynomial.point(0.25), curve.point(0.25));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    pub fn basis_matrix(&self) -> Vec<Vec<f32>> {
        let n = self.degree();
        let row = |i: usize| {
            // C(n, i) tⁱ times the binomial expansion of (1 − t)ⁿ⁻ⁱ.
            let mut row = vec![0.0; n + 1];
            let mut term = (0..i).fold(1.0, |choose, k| choose * (n - k) as f64 / (k + 1) as f64);
            for k in 0..=n - i {
                row[n - i - k] = term as f32;
                term = -term * (n - i - k) as f64 / (k + 1) as f64;
            }
            row
        };
        (0..=n).map(row).collect()
    }

    /// The point and the derivative.
    pub(crate) fn evaluate(&self, t: f32) -> (Vector3<f32>, Vector3<f32>) {
        // The usual degrees need no allocation.
        let mut few = [Vector3::zero(); 8];
        let Some(scratch) = few.get_mut(..self.points.len()) else {
            return casteljau::evaluate(&mut self.vectors(), t);
        };
        scratch.iter_mut().zip(&self.points).for_each(|(slot, point)| *slot = point.to_vec());
        casteljau::evaluate(scratch, t)
    }

    /// As `evaluate`, in time that grows no faster than the degree.
    fn point_and_tangent(&self, t: f32) -> (Vector3<f32>, Vector3<f32>) {
        if self.degree() <= LOW_DEGREE || !(0.0..=1.0).contains(&t) {
            return self.evaluate(t);
        }
        // The last two points of de Casteljau's triangle are sums of degree n. Their weights are found
        // outwards from the greatest, so that none overflows.
        let (n, t) = (self.degree() - 1, f64::from(t));
        let (mut sums, mut total) = ([Vector3::<f64>::zero(); 2], 0.0);
        let mut add = |i: usize, weight: f64| {
            let Point3 { x, y, z } = self.points[i];
            sums[0] += Vector3::new(x.into(), y.into(), z.into()) * weight;
            let Point3 { x, y, z } = self.points[i + 1];
            sums[1] += Vector3::new(x.into(), y.into(), z.into()) * weight;
            total += weight;
        };
        let peak = (t * n as f64).round() as usize;
        add(peak, 1.0);
        let mut weight = 1.0;
        for i in peak + 1..=n {
            weight *= (n + 1 - i) as f64 * t / (i as f64 * (1.0 - t));
            if weight < NEGLIGIBLE {
                break;
            }
            add(i, weight);
        }
        weight = 1.0;
        for i in (0..peak).rev() {
            weight *= (i + 1) as f64 * (1.0 - t) / ((n - i) as f64 * t);
            if weight < NEGLIGIBLE {
                break;
            }
            add(i, weight);
        }
        let [a, b] = sums.map(|sum| sum / total);
        ((a * (1.0 - t) + b * t).map(|x| x as f32), ((b - a) * (n + 1) as f64).map(|x| x as f32))
    }

    fn vectors(&self) -> Vec<Vector3<f32>> {
        self.points.iter().map(|point| point.to_vec()).collect()
    }
}

impl Curve for Bezier {
    fn point(&self, t: f32) -> Point3<f32> {
        Point3::from_vec(self.point_and_tangent(t).0)
    }

    fn tangent(&self, t: f32) -> Vector3<f32> {
        self.point_and_tangent(t).1
    }
}

fn check_degree(degree: usize) -> Result<()> {
    if degree > MAX_DEGREE {
        return Err(Error::limit(format!(
            "a degree of {degree} is past the limit of {MAX_DEGREE}: use more pieces of a lower degree"
        )));
    }
    Ok(())
}

/// A spline's pieces must at least be lines, or they would not join.
pub(super) fn check_spline_degree(degree: usize) -> Result<()> {
    if degree == 0 {
        return Err(Error::invalid("a spline's degree must be 1 or more: 3 is the usual choice"));
    }
    check_degree(degree)
}
