//! Curves given by a formula: lines, circles and polynomials.

use cgmath::{EuclideanSpace, Point3, Vector3, Zero};

use super::position::control_points;
use super::{Curve, Position};
use crate::base::args::Number;
use crate::base::math::transform::sin_cos;
use crate::base::{Error, Result};

/// The straight line between two points: `x(t) = (1 − t) p0 + t p1`.
///
/// ```
/// # use glstack::{cgmath::*, curves::*};
/// let line = Line::new([0, 0], [4, 2]);
/// assert_eq!(line.point(0.5), point3(2.0, 1.0, 0.0));
/// assert_eq!(line.tangent(0.5), vec3(4.0, 2.0, 0.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Line {
    p0: Point3<f32>,
    p1: Point3<f32>,
}

impl Line {
    /// The line from `p0` to `p1`. If they are equal, it stays there.
    pub fn new(p0: impl Position, p1: impl Position) -> Self {
        Self { p0: p0.into_point3(), p1: p1.into_point3() }
    }
}

impl Curve for Line {
    fn point(&self, t: f32) -> Point3<f32> {
        self.p0 * (1.0 - t) + self.p1.to_vec() * t
    }

    fn tangent(&self, _: f32) -> Vector3<f32> {
        self.p1 - self.p0
    }
}

/// A circle parallel to the xy plane, or an arc of one: `x(t) = center + radius (cos θ, sin θ, 0)`.
///
/// ```
/// # use glstack::{cgmath::*, curves::*};
/// assert_eq!(Circle::new([1, 1], 2).point(0.25), point3(1.0, 3.0, 0.0));
/// assert_eq!(Circle::new([0, 0], 1).arc(-90, 90).point(0.5), point3(1.0, 0.0, 0.0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Circle {
    center: Point3<f32>,
    radius: f32,
    from: f64,
    to: f64,
}

impl Circle {
    /// The whole circle, anticlockwise from the +x side.
    pub fn new(center: impl Position, radius: impl Number) -> Self {
        Self { center: center.into_point3(), radius: radius.into_f32(), from: 0.0, to: 360.0 }
    }

    /// The arc on which θ goes from one angle to another, in degrees.
    #[must_use]
    pub fn arc(self, from: impl Number, to: impl Number) -> Self {
        Self { from: from.into_f64(), to: to.into_f64(), ..self }
    }

    fn spoke(&self, t: f32) -> Vector3<f32> {
        let (sin, cos) = sin_cos(self.from + (self.to - self.from) * f64::from(t));
        Vector3::new(cos as f32, sin as f32, 0.0) * self.radius
    }
}

impl Curve for Circle {
    fn point(&self, t: f32) -> Point3<f32> {
        self.center + self.spoke(t)
    }

    fn tangent(&self, t: f32) -> Vector3<f32> {
        Vector3::unit_z().cross(self.spoke(t)) * (self.to - self.from).to_radians() as f32
    }
}

/// A polynomial with vectors for coefficients, such as the cubic `x(t) = a t³ + b t² + c t + d`.
///
/// ```
/// # use glstack::{cgmath::*, curves::*};
/// // A thrown ball: gravity t² + velocity t + start.
/// let throw = Polynomial::new([[0, -4], [2, 4], [0, 1]])?;
/// assert_eq!(throw.point(0.5), point3(1.0, 2.0, 0.0));
/// assert_eq!(throw.tangent(0.5), vec3(2.0, 0.0, 0.0));
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Polynomial {
    coefficients: Vec<Vector3<f32>>,
}

impl Polynomial {
    /// The polynomial with these coefficients, that of the highest power first.
    ///
    /// # Errors
    /// If there are none, or one is not finite.
    pub fn new(coefficients: impl IntoIterator<Item = impl Position>) -> Result<Self> {
        let coefficients = control_points("a polynomial", coefficients, 1)?;
        Ok(Self { coefficients: coefficients.into_iter().map(Point3::to_vec).collect() })
    }

    /// A curve in matrix form, `x(t) = G B T`.
    ///
    /// The columns of the geometry matrix `G` are the points of `geometry`, `basis` is the rows of `B`,
    /// and `T` is the column `(tⁿ, …, t, 1)`. So row `i` holds the blending function of point `i`.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*};
    /// // Hermite's cubic: two end points, then the tangents there.
    /// let basis = [[2., -3., 0., 1.], [-2., 3., 0., 0.], [1., -2., 1., 0.], [1., -1., 0., 0.]];
    /// let curve = Polynomial::from_basis([[0, 0], [1, 0], [0, 3], [0, -3]], &basis)?;
    /// assert_eq!(curve.point(1.0), point3(1.0, 0.0, 0.0));
    /// assert_eq!(curve.tangent(0.0), vec3(0.0, 3.0, 0.0));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `basis` is not square with a row for each point, or a number is not finite.
    pub fn from_basis(
        geometry: impl IntoIterator<Item = impl Position>,
        basis: &[impl AsRef<[f32]>],
    ) -> Result<Self> {
        let geometry = control_points("a geometry matrix", geometry, 1)?;
        let n = geometry.len();
        if basis.len() != n || basis.iter().any(|row| row.as_ref().len() != n) {
            return Err(Error::invalid(format!("{n} points need a basis matrix of {n} rows of {n} numbers")));
        }
        Self::new((0..n).map(|column| {
            let terms = geometry.iter().zip(basis).map(|(point, row)| point.to_vec() * row.as_ref()[column]);
            terms.sum::<Vector3<f32>>()
        }))
    }

    /// The coefficients, that of the highest power first.
    pub fn coefficients(&self) -> &[Vector3<f32>] {
        &self.coefficients
    }

    /// Horner's rule, for the value and the derivative together.
    fn evaluate(&self, t: f32) -> (Vector3<f32>, Vector3<f32>) {
        let zero = Vector3::zero();
        self.coefficients.iter().fold((zero, zero), |(value, slope), c| (value * t + c, slope * t + value))
    }
}

impl Curve for Polynomial {
    fn point(&self, t: f32) -> Point3<f32> {
        Point3::from_vec(self.evaluate(t).0)
    }

    fn tangent(&self, t: f32) -> Vector3<f32> {
        self.evaluate(t).1
    }
}
