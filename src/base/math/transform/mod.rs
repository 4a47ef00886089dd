//! The matrices of the textbook, as values.
//!
//! Vectors are columns, so `a * b` applies `b` first, just as the later of two OpenGL calls applies
//! first. Angles are degrees, anticlockwise when the axis points at the viewer. The formulas are
//! written in rows, as on paper; cgmath stores and prints columns.
//!
//! ```
//! use glstack::cgmath::{Transform, point3};
//! use glstack::math::transform::{rotation, translation};
//!
//! let turn_then_move = translation(5, 0, 0) * rotation(90, 0, 0, 1);
//! let move_then_turn = rotation(90, 0, 0, 1) * translation(5, 0, 0);
//! assert_eq!(turn_then_move.transform_point(point3(1.0, 0.0, 0.0)), point3(5.0, 1.0, 0.0));
//! assert_eq!(move_then_turn.transform_point(point3(1.0, 0.0, 0.0)), point3(0.0, 6.0, 0.0));
//! ```
//!
//! A 4 × 4 result goes straight into `mult_matrix` or onto an edge of a scene. The functions that end
//! in `_2d` give 3 × 3 homogeneous matrices, which [`to_3d`] makes 4 × 4. Products, inverses and
//! look-at matrices are cgmath's.
//!
//! A function that has to solve for its matrix returns an error when there is no solution. The
//! others are plain arithmetic: NaN goes in, NaN comes out.

mod planar;
mod spatial;
mod viewing;

pub use planar::{
    affine_from_points_2d, frame_to_world_2d, rotation_2d, rotation_about_2d, rotation_as_shears_2d,
    scaling_2d, shear_2d, to_3d, translation_2d, world_to_frame_2d,
};
pub use spatial::{frame_to_world, rotation, rotation_about, scaling, shear, translation, world_to_frame};
pub use viewing::{simple_perspective, viewport_map};

/// The matrix that changes nothing.
pub const IDENTITY: cgmath::Matrix4<f32> =
    cgmath::Matrix4::new(1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1., 0., 0., 0., 0., 1.);

/// The sine and cosine of an angle in degrees, exact at quarter turns so that a student's matrix
/// shows 0 and not 6e-17.
pub(crate) fn sin_cos(degrees: f64) -> (f64, f64) {
    let (sin, cos) = (degrees % 360.0).to_radians().sin_cos();
    if degrees % 90.0 == 0.0 { (sin.round() + 0.0, cos.round() + 0.0) } else { (sin, cos) }
}
