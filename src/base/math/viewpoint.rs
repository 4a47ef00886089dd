//! Viewpoints as homogeneous points, so that one formula serves perspective and parallel views: with
//! w = 0 a viewpoint is the direction towards a viewer, or a light, at infinity.

use cgmath::{EuclideanSpace, InnerSpace, Matrix, Matrix4, SquareMatrix, Vector3, Vector4, vec4};

use super::bounds::Sphere;

/// Where a projection looks from, in the coordinates that it takes.
pub(crate) fn eye_of(projection: Matrix4<f32>) -> Option<Vector4<f64>> {
    Some(projection.cast()?.invert()? * vec4(0.0, 0.0, -1.0, 0.0))
}

/// Two unit vectors that make a right-handed frame with `back`, the second as near to +y as may be.
pub(crate) fn across(back: Vector3<f64>) -> [Vector3<f64>; 2] {
    let back = back.normalize();
    let right =
        if back.y.abs() < 0.999 { Vector3::unit_y() } else { Vector3::unit_z() }.cross(back).normalize();
    [right, back.cross(right)]
}

/// The projection from `eye` whose frustum touches the sphere on all six sides. `None` from inside
/// the sphere, and from so close that the view would be wider than 120°.
pub(crate) fn framing(sphere: Sphere, eye: Vector4<f64>) -> Option<Matrix4<f64>> {
    let (center, radius) = (sphere.center().map(f64::from).to_vec(), f64::from(sphere.radius()));
    let to_eye = eye.truncate() - center * eye.w;
    // The sine of half the angle of view.
    let sine = radius * eye.w / to_eye.magnitude();
    // Coordinates from the centre, in radii.
    let [right, up] = across(to_eye);
    let [x, y, z] = [right, up, to_eye.normalize()].map(|axis| axis.extend(-axis.dot(center)) / radius);
    let (cosine, one) = ((1.0 - sine * sine).sqrt(), Vector4::unit_w());
    let projection = Matrix4::from_cols(x * cosine, y * cosine, one * sine - z, one - z * sine).transpose();
    (cosine >= 0.5 && projection.is_finite()).then_some(projection)
}
