//! Transforms of space.

use cgmath::{InnerSpace, Matrix3, Matrix4, SquareMatrix, Vector3};

use super::sin_cos;
use crate::base::args::{Matrix, Number, Vector};
use crate::base::{Error, Result};

/// Moves every point by `(x, y, z)`: the matrix of `glTranslate`.
///
/// ```text
/// 1 0 0 x
/// 0 1 0 y
/// 0 0 1 z
/// 0 0 0 1
/// ```
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// assert_eq!(translation(1, 2, 0.5) * vec4(1.0, 1.0, 1.0, 1.0), vec4(2.0, 3.0, 1.5, 1.0));
/// // A direction has w = 0, and does not move.
/// assert_eq!(translation(1, 2, 0.5) * vec4(1.0, 1.0, 1.0, 0.0), vec4(1.0, 1.0, 1.0, 0.0));
/// ```
pub fn translation(x: impl Number, y: impl Number, z: impl Number) -> Matrix4<f32> {
    Matrix4::from_translation(Vector3::new(x.into_f32(), y.into_f32(), z.into_f32()))
}

/// Turns about the axis `(x, y, z)` through the origin: the matrix of `glRotate`.
///
/// With `a` the axis at unit length, and `a*` the matrix for which `a* x = a × x`:
///
/// ```text
/// R = a aᵀ + cos θ (I − a aᵀ) + sin θ a*
/// ```
///
/// The axis may have any length. A zero axis gives the identity.
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// // A third of a turn about the cube's diagonal takes x to y.
/// assert_abs_diff_eq!(rotation(120, 1, 1, 1).transform_vector(Vector3::unit_x()), Vector3::unit_y());
/// assert_eq!(rotation(30, 0, 0, 0), Matrix4::identity());
/// ```
pub fn rotation(degrees: impl Number, x: impl Number, y: impl Number, z: impl Number) -> Matrix4<f32> {
    let axis = Vector3::new(x.into_f64(), y.into_f64(), z.into_f64());
    if axis.magnitude2() == 0.0 {
        return Matrix4::identity();
    }
    let a = axis.normalize();
    let (sin, cos) = sin_cos(degrees.into_f64());
    let turn = |x: Vector3<f64>| a * a.dot(x) + (x - a * a.dot(x)) * cos + a.cross(x) * sin;
    let turned =
        Matrix3::from_cols(turn(Vector3::unit_x()), turn(Vector3::unit_y()), turn(Vector3::unit_z()));
    Matrix4::from(turned).into_matrix4()
}

/// Turns about the line through `point` along `axis`: `T(point) R T(−point)`.
///
/// A zero axis gives the identity.
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// let door = rotation_about(90, [1, 0, 0], [0, 1, 0]);
/// assert_eq!(door.transform_point(point3(1.0, 2.0, 0.0)), point3(1.0, 2.0, 0.0)); // the hinge
/// assert_eq!(door.transform_point(point3(2.0, 0.0, 0.0)), point3(1.0, 0.0, -1.0));
/// ```
pub fn rotation_about(degrees: impl Number, point: impl Vector<3>, axis: impl Vector<3>) -> Matrix4<f32> {
    let ([px, py, pz], [x, y, z]) = (point.into_f32s(), axis.into_f32s());
    translation(px, py, pz) * rotation(degrees, x, y, z) * translation(-px, -py, -pz)
}

/// Stretches each axis by its own factor: the matrix of `glScale`.
///
/// ```text
/// x 0 0 0
/// 0 y 0 0
/// 0 0 z 0
/// 0 0 0 1
/// ```
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// assert_eq!(scaling(2, 0.5, -1).transform_point(point3(4.0, 4.0, 4.0)), point3(8.0, 2.0, -4.0));
/// ```
pub fn scaling(x: impl Number, y: impl Number, z: impl Number) -> Matrix4<f32> {
    Matrix4::from_nonuniform_scale(x.into_f32(), y.into_f32(), z.into_f32())
}

/// Adds to each coordinate a share of the other two: `xy` is how much of y is added to x.
///
/// ```text
/// 1  xy xz 0
/// yx 1  yz 0
/// zx zy 1  0
/// 0  0  0  1
/// ```
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// let leaning = shear(0.5, 0, 0, 0, 0, 0);
/// assert_eq!(leaning.transform_point(point3(0.0, 2.0, 0.0)), point3(1.0, 2.0, 0.0));
/// ```
pub fn shear(
    xy: impl Number,
    xz: impl Number,
    yx: impl Number,
    yz: impl Number,
    zx: impl Number,
    zy: impl Number,
) -> Matrix4<f32> {
    let x = [1.0, yx.into_f32(), zx.into_f32()];
    let y = [xy.into_f32(), 1.0, zy.into_f32()];
    let z = [xz.into_f32(), yz.into_f32(), 1.0];
    frame_to_world([0, 0, 0], x, y, z)
}

/// From coordinates in the frame with origin `e` and axes `u`, `v`, `w` to the world's.
///
/// ```text
/// u v w e
/// 0 0 0 1
/// ```
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// let to_world = frame_to_world([5, 0, 0], [0, 1, 0], [-1, 0, 0], [0, 0, 1]);
/// assert_eq!(to_world.transform_point(point3(2.0, 1.0, 0.0)), point3(4.0, 2.0, 0.0));
/// ```
pub fn frame_to_world(
    e: impl Vector<3>,
    u: impl Vector<3>,
    v: impl Vector<3>,
    w: impl Vector<3>,
) -> Matrix4<f32> {
    let column = |xyz: [f32; 3], w: f32| Vector3::from(xyz).extend(w);
    Matrix4::from_cols(
        column(u.into_f32s(), 0.0),
        column(v.into_f32s(), 0.0),
        column(w.into_f32s(), 0.0),
        column(e.into_f32s(), 1.0),
    )
}

/// From the world's coordinates to a frame's: the inverse of [`frame_to_world`].
///
/// The axes may be skewed and of any length. When they are orthonormal, the result is:
///
/// ```text
/// uᵀ  −u·e
/// vᵀ  −v·e
/// wᵀ  −w·e
/// 0   1
/// ```
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// let to_frame = world_to_frame([5, 0, 0], [0, 1, 0], [-1, 0, 0], [0, 0, 1])?;
/// assert_eq!(to_frame.transform_point(point3(4.0, 2.0, 0.0)), point3(2.0, 1.0, 0.0));
/// # Ok::<(), glstack::Error>(())
/// ```
///
/// # Errors
/// If the axes lie in one plane, or a number is not finite.
pub fn world_to_frame(
    e: impl Vector<3>,
    u: impl Vector<3>,
    v: impl Vector<3>,
    w: impl Vector<3>,
) -> Result<Matrix4<f32>> {
    invert_frame(frame_to_world(e, u, v, w)).ok_or_else(|| {
        let [e, u, v, w] = [e.into_f32s(), u.into_f32s(), v.into_f32s(), w.into_f32s()];
        let message = format!(
            "the axes {u:?}, {v:?} and {w:?} at {e:?} make no frame: they must be finite, and not lie in one plane"
        );
        Error::invalid(message)
    })
}

/// The inverse of an affine matrix, unless its axes are coplanar as far as `f32` can tell.
pub(super) fn invert_frame(frame: Matrix4<f32>) -> Option<Matrix4<f32>> {
    let frame = Matrix4::from(frame.into_columns());
    // Measured against the axes' lengths, so that a tiny frame is as good as a large one.
    let box_volume = frame.x.magnitude() * frame.y.magnitude() * frame.z.magnitude();
    let spans_space = frame.determinant().abs() > box_volume * f64::from(4.0 * f32::EPSILON);
    frame.invert().map(Matrix::into_matrix4).filter(|inverse| spans_space && inverse.is_finite())
}
