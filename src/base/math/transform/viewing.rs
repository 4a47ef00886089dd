//! From the eye to the screen.

use cgmath::{Matrix4, Vector4};

use super::{scaling, translation};
use crate::base::args::Number;

/// The pinhole camera of focal length `d`: it sits at the origin, looks along +z, and takes
/// `(x, y, z)` to `(d x / z, d y / z, d)` on its image plane.
///
/// ```text
/// d 0 0 0
/// 0 d 0 0
/// 0 0 d 0
/// 0 0 1 0
/// ```
///
/// Every point lands at the same depth, so nothing is left for a depth test: that is what
/// `gl.frustum` adds.
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// assert_eq!(simple_perspective(2).transform_point(point3(4.0, 8.0, 8.0)), point3(1.0, 2.0, 2.0));
/// ```
pub fn simple_perspective(d: impl Number) -> Matrix4<f32> {
    let mut matrix = scaling(d, d, d);
    matrix.z.w = 1.0;
    matrix.w = Vector4::new(0.0, 0.0, 0.0, 0.0);
    matrix
}

/// From normalised device coordinates to the window's, as `glViewport` sets up: the cube from −1 to 1
/// goes to the rectangle whose lower left corner is `(x, y)`, and to depths from 0 to 1.
///
/// ```text
/// x' = x + (xn + 1) width / 2      y' = y + (yn + 1) height / 2      z' = (zn + 1) / 2
/// ```
///
/// ```
/// # use glstack::{cgmath::*, math::transform::*};
/// let to_window = viewport_map(0, 0, 640, 480);
/// assert_eq!(to_window.transform_point(point3(0.0, 1.0, -1.0)), point3(320.0, 480.0, 0.0));
/// ```
pub fn viewport_map(x: impl Number, y: impl Number, width: impl Number, height: impl Number) -> Matrix4<f32> {
    translation(x, y, 0)
        * scaling(width.into_f32() / 2.0, height.into_f32() / 2.0, 0.5)
        * translation(1, 1, 1)
}
