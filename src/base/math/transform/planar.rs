//! Transforms of the plane, as 3 × 3 matrices acting on `(x, y, 1)`.

use cgmath::{InnerSpace, Matrix3, Matrix4, Vector2, Vector3, Vector4};

use super::sin_cos;
use super::spatial::invert_frame;
use crate::base::args::{Number, Vector};
use crate::base::{Error, Result};

/// A 2D homogeneous matrix as the 4 × 4 that `mult_matrix` takes. It leaves z alone.
///
/// ```text
/// a b c        a b 0 c
/// d e f   →    d e 0 f
/// g h i        0 0 1 0
///              g h 0 i
/// ```
///
/// cgmath's `Matrix4::from` is not this: it would put the translation in the z column.
///
/// ```
/// # use glstack::math::transform::*;
/// assert_eq!(to_3d(translation_2d(3, 4)), translation(3, 4, 0));
/// ```
pub fn to_3d(matrix: Matrix3<f32>) -> Matrix4<f32> {
    let widen = |column: Vector3<f32>| Vector4::new(column.x, column.y, 0.0, column.z);
    Matrix4::from_cols(widen(matrix.x), widen(matrix.y), Vector4::unit_z(), widen(matrix.z))
}

/// `x' = x + tx`, `y' = y + ty`.
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// assert_eq!(translation_2d(3, 4) * vec3(1.0, 1.0, 1.0), vec3(4.0, 5.0, 1.0));
/// ```
pub fn translation_2d(tx: impl Number, ty: impl Number) -> Matrix3<f32> {
    Matrix3::from_translation(Vector2::new(tx.into_f32(), ty.into_f32()))
}

/// `x' = x cos θ − y sin θ`, `y' = x sin θ + y cos θ`.
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// assert_eq!(rotation_2d(90).transform_point(point2(2.0, 1.0)), point2(-1.0, 2.0));
/// ```
pub fn rotation_2d(degrees: impl Number) -> Matrix3<f32> {
    let (sin, cos) = sin_cos(degrees.into_f64());
    frame_to_world_2d([0, 0], [cos, sin], [-sin, cos])
}

/// Turns about `point`: `T(point) R T(−point)`.
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// assert_eq!(rotation_about_2d(180, [1, 1]).transform_point(point2(0.0, 0.0)), point2(2.0, 2.0));
/// ```
pub fn rotation_about_2d(degrees: impl Number, point: impl Vector<2>) -> Matrix3<f32> {
    let [x, y] = point.into_f32s();
    translation_2d(x, y) * rotation_2d(degrees) * translation_2d(-x, -y)
}

/// `x' = sx x`, `y' = sy y`.
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// assert_eq!(scaling_2d(2, -1).transform_point(point2(3.0, 3.0)), point2(6.0, -3.0));
/// ```
pub fn scaling_2d(sx: impl Number, sy: impl Number) -> Matrix3<f32> {
    Matrix3::from_nonuniform_scale(sx.into_f32(), sy.into_f32())
}

/// `x' = x + xy · y`, `y' = y + yx · x`. An x-shear has `yx = 0`, and a y-shear has `xy = 0`.
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// let italic = shear_2d(0.25, 0);
/// assert_eq!(italic.transform_point(point2(0.0, 4.0)), point2(1.0, 4.0));
/// ```
pub fn shear_2d(xy: impl Number, yx: impl Number) -> Matrix3<f32> {
    frame_to_world_2d([0, 0], [1.0, yx.into_f32()], [xy.into_f32(), 1.0])
}

/// An x-shear, a y-shear and an x-shear whose product is a rotation. A shear only slides rows or
/// columns of pixels, so this is how to turn an image without resampling it in two dimensions.
///
/// ```text
/// R(θ) = shear_2d(−tan θ/2, 0) · shear_2d(0, sin θ) · shear_2d(−tan θ/2, 0)
/// ```
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// let [a, b, c] = rotation_as_shears_2d(30)?;
/// assert_abs_diff_eq!(a * b * c, rotation_2d(30));
/// # Ok::<(), glstack::Error>(())
/// ```
///
/// # Errors
/// If the angle is not finite, or is within a degree of a half turn, where the tangent has its pole.
pub fn rotation_as_shears_2d(degrees: impl Number) -> Result<[Matrix3<f32>; 3]> {
    let degrees = degrees.into_f64();
    if !degrees.is_finite() || (degrees.rem_euclid(360.0) - 180.0).abs() < 1.0 {
        let message = format!(
            "three shears cannot turn by {degrees}°: the angle must be finite and at least 1° from a half \
             turn; for a half turn, use scaling_2d(-1, -1)"
        );
        return Err(Error::invalid(message));
    }
    let (sin, cos) = sin_cos(degrees);
    let outer = shear_2d(-sin / (1.0 + cos), 0);
    Ok([outer, shear_2d(0, sin), outer])
}

/// From coordinates in the frame with origin `e` and axes `u`, `v` to the world's: `e + pu u + pv v`.
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// let to_world = frame_to_world_2d([5, 0], [0, 1], [-1, 0]);
/// assert_eq!(to_world.transform_point(point2(2.0, 1.0)), point2(4.0, 2.0));
/// ```
pub fn frame_to_world_2d(e: impl Vector<2>, u: impl Vector<2>, v: impl Vector<2>) -> Matrix3<f32> {
    let column = |xy: [f32; 2], w: f32| Vector2::from(xy).extend(w);
    Matrix3::from_cols(column(u.into_f32s(), 0.0), column(v.into_f32s(), 0.0), column(e.into_f32s(), 1.0))
}

/// From the world's coordinates to a frame's: the inverse of [`frame_to_world_2d`].
///
/// The axes may be skewed and of any length. When they are orthonormal, the result is:
///
/// ```text
/// ux uy −u·e
/// vx vy −v·e
/// 0  0  1
/// ```
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// let to_frame = world_to_frame_2d([5, 0], [0, 1], [-1, 0])?;
/// assert_eq!(to_frame.transform_point(point2(4.0, 2.0)), point2(2.0, 1.0));
/// # Ok::<(), glstack::Error>(())
/// ```
///
/// # Errors
/// If the axes are parallel, or a number is not finite.
pub fn world_to_frame_2d(e: impl Vector<2>, u: impl Vector<2>, v: impl Vector<2>) -> Result<Matrix3<f32>> {
    invert_frame_2d(frame_to_world_2d(e, u, v)).ok_or_else(|| {
        let [e, u, v] = [e.into_f32s(), u.into_f32s(), v.into_f32s()];
        let message =
            format!("the axes {u:?} and {v:?} at {e:?} make no frame: they must be finite, and not parallel");
        Error::invalid(message)
    })
}

/// The one affine map that takes each of three points to its partner.
///
/// ```text
/// M = ⎡q0 q1 q2⎤ ⎡p0 p1 p2⎤⁻¹        p = from, q = to
///     ⎣1  1  1 ⎦ ⎣1  1  1 ⎦
/// ```
///
/// ```
/// # use glstack::math::transform::*;
/// let m = affine_from_points_2d([[0, 0], [1, 0], [0, 1]], [[5, 5], [5, 7], [3, 5]])?;
/// assert_eq!(m, translation_2d(5, 5) * rotation_2d(90) * scaling_2d(2, 2));
/// # Ok::<(), glstack::Error>(())
/// ```
///
/// # Errors
/// If the points of `from` lie on one line, or a number is not finite. Those of `to` may lie on one
/// line: the map then flattens the plane.
pub fn affine_from_points_2d(from: [impl Vector<2>; 3], to: [impl Vector<2>; 3]) -> Result<Matrix3<f32>> {
    let (from, to) = (from.map(Vector::into_f32s), to.map(Vector::into_f32s));
    let triangle_frame = |corners: [[f32; 2]; 3]| {
        let [a, b, c] = corners.map(Vector2::from);
        frame_to_world_2d(a, b - a, c - a)
    };
    let map = invert_frame_2d(triangle_frame(from)).map(|inverse| triangle_frame(to) * inverse);
    map.filter(|map| map.is_finite() && !is_line(from)).ok_or_else(|| {
        let message = format!(
            "no single affine map takes {from:?} to {to:?}: the points must be finite, and the first three \
             must not lie on one line"
        );
        Error::invalid(message)
    })
}

/// Whether a triangle is no higher than the rounding of its coordinates.
fn is_line(corners: [[f32; 2]; 3]) -> bool {
    let [a, b, c] = corners.map(|corner| Vector2::from(corner).map(f64::from));
    let base = [b - a, c - b, a - c].into_iter().map(Vector2::magnitude).fold(0.0, f64::max);
    let farthest = [a, b, c].into_iter().map(Vector2::magnitude).fold(0.0, f64::max);
    (b - a).perp_dot(c - a).abs() <= base * farthest * f64::from(f32::EPSILON)
}

fn invert_frame_2d(frame: Matrix3<f32>) -> Option<Matrix3<f32>> {
    let inverse = invert_frame(to_3d(frame))?;
    Some(Matrix3::from_cols(inverse.x.truncate_n(2), inverse.y.truncate_n(2), inverse.w.truncate_n(2)))
}
