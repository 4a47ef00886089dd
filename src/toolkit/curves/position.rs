//! Points as users give them, in two dimensions or three.

use cgmath::{EuclideanSpace, Point3};

use crate::base::args::{Number, Vector};
use crate::base::{Error, Result};

mod sealed {
    pub trait Sealed {}
}

/// A point: 2 or 3 numbers in an array, or a cgmath or mint point or vector. With 2, z is 0.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a point",
    label = "an array of 2 or 3 numbers, or a cgmath or mint point, goes here"
)]
pub trait Position: Copy + sealed::Sealed {
    /// The point in space.
    fn into_point3(self) -> Point3<f32>;
}

macro_rules! positions {
    ($($position:ty),*) => {$(
        impl<T: Number> sealed::Sealed for $position {}
        impl<T: Number> Position for $position {
            fn into_point3(self) -> Point3<f32> {
                let given = self.into_f32s();
                let mut xyz = [0.0; 3];
                xyz[..given.len()].copy_from_slice(&given);
                xyz.into()
            }
        }
    )*};
}

positions!([T; 2], cgmath::Point2<T>, cgmath::Vector2<T>, mint::Point2<T>, mint::Vector2<T>);
positions!([T; 3], cgmath::Point3<T>, cgmath::Vector3<T>, mint::Point3<T>, mint::Vector3<T>);

impl<P: Position> sealed::Sealed for &P {}

impl<P: Position> Position for &P {
    fn into_point3(self) -> Point3<f32> {
        (*self).into_point3()
    }
}

/// The most control points of a spline.
const MAX_POINTS: usize = 1_000_000;

/// The control points of `what`, such as "a B-spline", if they are finite and at least `fewest`.
pub(crate) fn control_points(
    what: &str,
    points: impl IntoIterator<Item = impl Position>,
    fewest: usize,
) -> Result<Vec<Point3<f32>>> {
    let points: Vec<_> = points.into_iter().take(MAX_POINTS + 1).map(Position::into_point3).collect();
    if points.len() > MAX_POINTS {
        return Err(Error::limit(format!("{what} takes at most {MAX_POINTS} points")));
    }
    if points.len() < fewest {
        return Err(Error::invalid(format!("{what} needs {fewest} or more points, not {}", points.len())));
    }
    match points.iter().position(|&point| !is_finite(point)) {
        Some(i) => {
            Err(Error::invalid(format!("point {i} of {what} is {:?}: not finite", points[i].into_f32s())))
        }
        None => Ok(points),
    }
}

pub(crate) fn is_finite(xyz: impl Vector<3>) -> bool {
    xyz.into_f32s().iter().all(|x| x.is_finite())
}

/// The distance below which points near this one differ only by the rounding of their arithmetic.
pub(crate) fn resolution(point: Point3<f32>) -> f32 {
    let size = point.to_vec().map(f32::abs);
    8.0 * f32::EPSILON * size.x.max(size.y).max(size.z)
}
