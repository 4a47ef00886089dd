//! The projection from a light onto a plane.

use cgmath::{InnerSpace, Matrix4, SquareMatrix, Vector4};

use crate::base::args::Vector;
use crate::base::math::bounds::Plane;
use crate::base::{Error, ErrorKind, Result};

/// The matrix that flattens things into their shadows on a plane. `light` is as for `GL_POSITION`:
/// a point `[x, y, z, 1]`, or a direction towards the light `[x, y, z, 0]`.
///
/// With the plane's equation as π it is `I − light πᵀ / (π · light)`. For the plane y = 0 and a point
/// light, that is the textbook's T⁻¹MT: move the light to the origin, project, and move it back.
///
/// ```
/// use glstack::cgmath::{Transform, point3};
/// use glstack::{math::bounds::Plane, shadow::shadow_matrix};
///
/// let flatten = shadow_matrix(Plane::GROUND, [0, 4, 0, 1])?;
/// assert_eq!(flatten.transform_point(point3(1.0, 2.0, 0.0)), point3(2.0, 0.0, 0.0));
/// # Ok::<(), glstack::Error>(())
/// ```
///
/// # Errors
/// The light lies in the plane, shines along it, or is not finite.
pub fn shadow_matrix(plane: Plane, light: impl Vector<4>) -> Result<Matrix4<f32>> {
    let (equation, light) = (plane.equation(), light.into_f32s());
    let matrix = flatten(equation.map(f64::from).into(), light.map(f64::from).into());
    matrix.cast().filter(Matrix4::is_finite).ok_or_else(|| {
        let message = format!("the light {light:?} casts no shadow on the plane {equation:?}: it must be finite, and off the plane");
        Error::new(ErrorKind::InvalidInput, message)
    })
}

/// Points beyond the light come out with a negative w, so OpenGL clips their false shadows.
pub(super) fn flatten(plane: Vector4<f64>, light: Vector4<f64>) -> Matrix4<f64> {
    let step = light / plane.dot(light);
    Matrix4::identity() - Matrix4::from_cols(step * plane.x, step * plane.y, step * plane.z, step * plane.w)
}
