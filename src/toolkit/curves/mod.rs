//! Curves: a point for each `t` from 0 to 1.
//!
//! | to get | use |
//! |---|---|
//! | a formula | any closure, such as `\|t: f32\| [t, t * t]` |
//! | the simple shapes | [`Line`], [`Circle`], [`Polynomial`] |
//! | a curve pulled towards control points | [`Bezier`], [`PiecewiseBezier`], [`BSpline`] |
//! | a curve through points | [`CatmullRom`], [`PiecewiseBezier::polyline`] |
//! | length, constant speed, and frames that do not twist | [`Track`] |
//!
//! All of them are a [`Curve`], so all can be drawn, ridden, or made into [surfaces](crate::surfaces).
//! None needs an OpenGL context. A point may be given in 2D, and then has z = 0.
//!
//! ```
//! use glstack::curves::Curve;
//! use std::f32::consts::TAU;
//!
//! let lissajous = |t: f32| [(3.0 * TAU * t).sin(), (2.0 * TAU * t).sin()];
//! let line_strip = lissajous.flatten(0.001)?;
//! assert!(line_strip.len() > 100);
//! # Ok::<(), glstack::Error>(())
//! ```

mod arc_length;
mod bezier;
mod bspline;
mod catmull_rom;
pub(crate) mod derivative;
pub(crate) mod flatten;
mod frame;
mod piecewise;
pub(crate) mod position;
mod simple;
mod track;

use cgmath::{Point3, Vector3};

use crate::base::Result;
pub use bezier::Bezier;
pub use bspline::BSpline;
pub use catmull_rom::CatmullRom;
pub use frame::Frame;
pub use piecewise::PiecewiseBezier;
pub use position::Position;
pub use simple::{Circle, Line, Polynomial};
pub use track::Track;

/// A function `x(t)` that moves a point along as `t` goes from 0 to 1.
///
/// Outside that range a spline carries its first or last piece on. A `t` that is NaN gives NaN.
///
/// A closure is a curve already. For a type of your own, only [`point`](Self::point) is needed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a curve",
    note = "a closure is a curve if it takes an `f32` and returns 2 or 3 numbers: `|t: f32| [t, t * t]`"
)]
pub trait Curve {
    /// The point `x(t)`.
    fn point(&self, t: f32) -> Point3<f32>;

    /// The derivative `x′(t)`: it points the way the curve goes, and its length is the speed.
    ///
    /// The crate's curves give it exactly. For a closure it comes from five nearby points, none
    /// outside 0 to 1 unless `t` is, and is good to about three digits.
    ///
    /// ```
    /// # use glstack::{cgmath::*, curves::*};
    /// let parabola = |t: f32| [t, t * t];
    /// assert_abs_diff_eq!(parabola.tangent(0.75), vec3(1.0, 1.5, 0.0), epsilon = 1e-3);
    /// ```
    fn tangent(&self, t: f32) -> Vector3<f32> {
        derivative::estimate(|t| self.point(t), t)
    }

    /// The values of `t`, between 0 and 1 and in order, at which one piece ends and the next begins.
    ///
    /// Only there may the curve have a corner. Flattening and surfaces put a vertex on each, and the
    /// tangent there is that of the piece which begins.
    ///
    /// ```
    /// # use glstack::curves::*;
    /// assert_eq!(PiecewiseBezier::polyline([[0, 0], [1, 0], [1, 1]])?.breaks(), [0.5]);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    fn breaks(&self) -> Vec<f32> {
        Vec::new()
    }

    /// The vertices of a line strip that stays within `tolerance` of the curve: many where it bends,
    /// few where it is straight.
    ///
    /// A stretch is halved until the curve is that close to its chord. The curve is probed at least
    /// every 1/128 of `t`, so a narrower spike can be missed. A tolerance finer than `f32` can resolve
    /// at the curve's coordinates (a millionth of them), or than the curve's own rounding, is raised to that.
    ///
    /// ```
    /// # use glstack::curves::*;
    /// assert_eq!(Line::new([0, 0], [9, 9]).flatten(0.001)?.len(), 2);
    /// assert_eq!(Circle::new([0, 0], 1).flatten(0.01)?.len(), 33);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the tolerance is not above 0, the curve has a point that is not finite, or more than a
    /// million vertices would be needed.
    fn flatten(&self, tolerance: f32) -> Result<Vec<Point3<f32>>> {
        flatten::within(self, tolerance)
    }
}

impl<F: Fn(f32) -> P, P: Position> Curve for F {
    fn point(&self, t: f32) -> Point3<f32> {
        self(t).into_point3()
    }
}

// So that a program can choose its kind of curve as it runs.
macro_rules! boxed_curves {
    ($($boxed:ty),*) => {$(
        impl Curve for $boxed {
            fn point(&self, t: f32) -> Point3<f32> {
                (**self).point(t)
            }
            fn tangent(&self, t: f32) -> Vector3<f32> {
                (**self).tangent(t)
            }
            fn breaks(&self) -> Vec<f32> {
                (**self).breaks()
            }
        }
    )*};
}

boxed_curves!(Box<dyn Curve + '_>, Box<dyn Curve + Send + Sync + '_>);
