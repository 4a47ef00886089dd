//! B-splines, and with weights, NURBS.

use cgmath::{Point3, Vector3, Vector4};

use super::bezier::check_spline_degree;
use super::position::control_points;
use super::{Curve, Position};
use crate::base::args::Number;
use crate::base::math::de_boor;
use crate::base::{Error, Result};

/// A B-spline: as smooth as pieces of its degree can be, and each control point moves only
/// `degree + 1` of them. With weights `wi` it is a NURBS curve, and can be an exact circle.
///
/// ```text
/// x(t) = Σ Ni(t) wi pi / Σ Ni(t) wi
/// ```
///
/// The `Ni` are the basis functions of the knots. It is evaluated by de Boor's algorithm.
///
/// ```
/// # use glstack::{cgmath::*, curves::*};
/// let quarter_circle = BSpline::new(2, [[1, 0], [1, 1], [0, 1]])?.with_weights([1.0, 0.5f32.sqrt(), 1.0])?;
/// assert_abs_diff_eq!(quarter_circle.point(0.3).to_vec().magnitude(), 1.0);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct BSpline {
    degree: usize,
    points: Vec<Point3<f32>>,
    weights: Vec<f32>,
    /// Scaled so that the curve runs from 0 to 1. A closed curve has more than its points call for, and
    /// goes round them again.
    knots: Vec<f32>,
}

impl BSpline {
    /// The curve that starts on the first point and ends on the last, with evenly spaced knots between.
    /// With just `degree + 1` points, it is their Bézier curve.
    ///
    /// # Errors
    /// If there are fewer points than that, one is not finite, or the degree is not from 1 to 1,000.
    pub fn new(degree: usize, points: impl IntoIterator<Item = impl Position>) -> Result<Self> {
        let points = checked_points(degree, points)?;
        let count = points.len();
        Self::knotted(degree, points, (0..=count + degree).map(|i| i.clamp(degree, count) as f64).collect())
    }

    /// The smooth loop inside the points, with evenly spaced knots.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*};
    /// let round = BSpline::closed(3, [[0, 0], [6, 0], [6, 6], [0, 6]])?;
    /// assert_abs_diff_eq!(round.point(0.0), point3(5.0, 1.0, 0.0)); // (p0 + 4 p1 + p2) / 6
    /// assert_abs_diff_eq!(round.point(1.0), round.point(0.0));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If there are fewer than 3 points, one is not finite, or the degree is not from 1 to 1,000.
    pub fn closed(degree: usize, points: impl IntoIterator<Item = impl Position>) -> Result<Self> {
        check_spline_degree(degree)?;
        let points = control_points("a closed B-spline", points, 3)?;
        let knots = (0..=points.len() + 2 * degree).map(|i| i as f64).collect();
        Self::knotted(degree, points, knots)
    }

    /// The curve with these knots: `degree + 1` more than there are points, in order. As `t` goes from 0
    /// to 1, the curve goes from knot number `degree` to knot number `points.len()`.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*};
    /// // A knot repeated `degree` times makes a corner, on a control point.
    /// let points = [[0, 0], [1, 2], [2, 0], [3, 2], [4, 0]];
    /// let bounce = BSpline::from_knots(2, points, [0, 0, 0, 1, 1, 4, 4, 4])?;
    /// assert_eq!(bounce.point(0.25), point3(2.0, 0.0, 0.0));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// As [`new`](Self::new); and if the knots are too many or few, are not finite and in order, leave the
    /// curve no range, or tear it by repeating more than `degree` times inside that range.
    pub fn from_knots(
        degree: usize,
        points: impl IntoIterator<Item = impl Position>,
        knots: impl IntoIterator<Item = impl Number>,
    ) -> Result<Self> {
        let points = checked_points(degree, points)?;
        let what = format!("a B-spline of degree {degree} with {} points", points.len());
        let knots = exactly(points.len() + degree + 1, knots, &what, "knots")?;
        if !knots.is_sorted() {
            return Err(Error::invalid("a B-spline's knots must be in order, each no less than the last"));
        }
        Self::knotted(degree, points, knots)
    }

    /// The same curve with a weight for each point. A heavier point pulls the curve closer.
    ///
    /// # Errors
    /// If the count is wrong, or a weight is not finite and above 0.
    pub fn with_weights(self, weights: impl IntoIterator<Item = impl Number>) -> Result<Self> {
        let count = self.points.len();
        let weights = exactly(count, weights, &format!("a B-spline with {count} points"), "weights")?;
        // Only their ratios matter, and at most 1 they cannot make a point overflow.
        let heaviest = weights.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
        let scaled: Vec<_> = weights.iter().map(|weight| (weight / heaviest) as f32).collect();
        match scaled.iter().position(|&weight| weight <= 0.0) {
            Some(i) => Err(Error::invalid(format!("weight {i} is {}, but must be above 0", weights[i]))),
            None => Ok(Self { weights: scaled, ..self }),
        }
    }

    /// The control points.
    pub fn points(&self) -> &[Point3<f32>] {
        &self.points
    }

    /// The degree of each piece.
    pub fn degree(&self) -> usize {
        self.degree
    }

    fn knotted(degree: usize, points: Vec<Point3<f32>>, knots: Vec<f64>) -> Result<Self> {
        let (start, end) = (knots[degree], knots[knots.len() - degree - 1]);
        let knots: Vec<_> = knots.iter().map(|knot| ((knot - start) / (end - start)) as f32).collect();
        if !knots.iter().all(|knot| knot.is_finite()) {
            return Err(Error::invalid(format!("the knots leave the B-spline no range: {start} to {end}")));
        }
        if knots.windows(degree + 1).any(|run| run[0] == run[degree] && 0.0 < run[0] && run[0] < 1.0) {
            return Err(Error::invalid(format!(
                "a knot inside the range is repeated more than the degree, {degree}, which tears the B-spline"
            )));
        }
        Ok(Self { degree, weights: vec![1.0; points.len()], points, knots })
    }

    /// The point and the derivative, in homogeneous coordinates.
    fn de_boor(&self, t: f32) -> (Vector4<f32>, Vector4<f32>) {
        let (degree, knots) = (self.degree, &self.knots);
        // The knot that begins t's piece, which is never an empty one.
        let inside = if t > 0.0 { t.min(1f32.next_down()) } else { 0.0 };
        let span = knots.partition_point(|&knot| knot <= inside) - 1;

        let weighted = |i: usize| self.points[i].to_homogeneous() * self.weights[i];
        let mut row: Vec<_> = (span - degree..=span).map(|i| weighted(i % self.points.len())).collect();
        let (point, slope) = de_boor::blossom(&mut row, &knots[span + 1 - degree..], |_| t);
        (point, slope * degree as f32)
    }
}

impl Curve for BSpline {
    fn point(&self, t: f32) -> Point3<f32> {
        Point3::from_homogeneous(self.de_boor(t).0)
    }

    fn tangent(&self, t: f32) -> Vector3<f32> {
        // The quotient rule.
        let (x, dx) = self.de_boor(t);
        (dx.truncate() - x.truncate() * (dx.w / x.w)) / x.w
    }

    fn breaks(&self) -> Vec<f32> {
        let mut breaks: Vec<_> =
            self.knots.iter().copied().filter(|&knot| 0.0 < knot && knot < 1.0).collect();
        breaks.dedup();
        breaks
    }
}

fn checked_points(
    degree: usize,
    points: impl IntoIterator<Item = impl Position>,
) -> Result<Vec<Point3<f32>>> {
    check_spline_degree(degree)?;
    control_points(&format!("a B-spline of degree {degree}"), points, degree + 1)
}

/// The numbers, if they are finite and there are just `count` of them.
fn exactly(
    count: usize,
    numbers: impl IntoIterator<Item = impl Number>,
    what: &str,
    of: &str,
) -> Result<Vec<f64>> {
    let numbers: Vec<_> = numbers.into_iter().take(count + 1).map(Number::into_f64).collect();
    if numbers.len() != count {
        let given = if numbers.len() > count { "more".to_owned() } else { numbers.len().to_string() };
        return Err(Error::invalid(format!("{what} needs {count} {of}, not {given}")));
    }
    match numbers.iter().find(|number| !number.is_finite()) {
        Some(bad) => Err(Error::invalid(format!("one of the {of} is {bad}: not finite"))),
        None => Ok(numbers),
    }
}
