//! The matrices of OpenGL's transform calls, built as the specification and GLU build them.
//!
//! cgmath has its own, but they panic or give NaN on input that OpenGL accepts.

use cgmath::{ElementWise, InnerSpace, Matrix as _, Matrix3, Matrix4, SquareMatrix, Vector3, Vector4};

use super::numbers::sin_cos;

/// A matrix that [`frustum`] or [`ortho`] refuses, and why.
pub(crate) type Refusal = &'static str;

/// The rotation by `degrees` about `axis`; `None` if the axis has no direction.
#[inline(always)]
pub(crate) fn rotation(degrees: f32, axis: [f32; 3]) -> Option<Matrix3<f32>> {
    let (s, c) = sin_cos(f64::from(degrees).to_radians() as f32);
    // About a coordinate axis, the general formula would round where this is exact.
    let columns = match axis {
        [0.0, 0.0, 0.0] => return None,
        [x, 0.0, 0.0] => [[1.0, 0.0, 0.0], [0.0, c, s * x.signum()], [0.0, -s * x.signum(), c]],
        [0.0, y, 0.0] => [[c, 0.0, -s * y.signum()], [0.0, 1.0, 0.0], [s * y.signum(), 0.0, c]],
        [0.0, 0.0, z] => [[c, s * z.signum(), 0.0], [-s * z.signum(), c, 0.0], [0.0, 0.0, 1.0]],
        _ => {
            let length = Vector3::from(axis).magnitude();
            if length == 0.0 {
                return None;
            }
            let [x, y, z] = (Vector3::from(axis) / length).into();
            let k = 1.0 - c;
            [
                [k * (x * x) + c, k * (x * y) + z * s, k * (z * x) - y * s],
                [k * (x * y) - z * s, k * (y * y) + c, k * (y * z) + x * s],
                [k * (z * x) + y * s, k * (y * z) - x * s, k * (z * z) + c],
            ]
        }
    };
    Some(columns.into())
}

fn check_volume([left, right, bottom, top, near, far]: [f32; 6]) -> Result<(), Refusal> {
    match (left == right, bottom == top, near == far) {
        (true, _, _) => Err("left equals right, so the view has no width"),
        (_, true, _) => Err("bottom equals top, so the view has no height"),
        (_, _, true) => Err("near equals far, so the view has no depth"),
        _ => Ok(()),
    }
}

/// The parallel projection of `[left, right, bottom, top, near, far]`.
pub(crate) fn ortho(volume: [f32; 6]) -> Result<Matrix4<f32>, Refusal> {
    check_volume(volume)?;
    let [l, r, b, t, n, f] = volume;
    Ok(Matrix4::from([
        [2.0 / (r - l), 0.0, 0.0, 0.0],
        [0.0, 2.0 / (t - b), 0.0, 0.0],
        [0.0, 0.0, -2.0 / (f - n), 0.0],
        [-(r + l) / (r - l), -(t + b) / (t - b), -(f + n) / (f - n), 1.0],
    ]))
}

/// The perspective projection of `[left, right, bottom, top, near, far]`.
pub(crate) fn frustum(volume: [f32; 6]) -> Result<Matrix4<f32>, Refusal> {
    let [l, r, b, t, n, f] = volume;
    if n <= 0.0 || f <= 0.0 {
        return Err("near and far are distances in front of the eye, and must be greater than 0");
    }
    check_volume(volume)?;
    Ok(Matrix4::from([
        [2.0 * n / (r - l), 0.0, 0.0, 0.0],
        [0.0, 2.0 * n / (t - b), 0.0, 0.0],
        [(r + l) / (r - l), (t + b) / (t - b), -(f + n) / (f - n), -1.0],
        [0.0, 0.0, -(2.0 * f * n) / (f - n), 0.0],
    ]))
}

/// GLU's projection of `[fovy, aspect, near, far]`.
pub(crate) fn perspective([fovy, aspect, n, f]: [f64; 4]) -> Result<Matrix4<f32>, Refusal> {
    let (sine, cosine) = (fovy / 2.0).to_radians().sin_cos();
    match (sine == 0.0, aspect == 0.0, n == f) {
        (true, _, _) => return Err("the field of view is 0"),
        (_, true, _) => return Err("the aspect ratio is 0: was it a division of integers?"),
        (_, _, true) => return Err("near equals far, so the view has no depth"),
        _ => {}
    }
    let cotangent = cosine / sine;
    let columns = [
        [cotangent / aspect, 0.0, 0.0, 0.0],
        [0.0, cotangent, 0.0, 0.0],
        [0.0, 0.0, -(f + n) / (f - n), -1.0],
        [0.0, 0.0, -2.0 * n * f / (f - n), 0.0],
    ];
    Ok(columns.map(|column| column.map(|x| x as f32)).into())
}

/// The rotation that turns `forward` to −z and `up` towards +y. Degenerate input gives rows of zeros.
pub(crate) fn facing(forward: [f32; 3], up: [f32; 3]) -> Matrix4<f32> {
    let forward = unit_or_zero(forward.into());
    let side = unit_or_zero(forward.cross(up.into()));
    Matrix3::from_cols(side, side.cross(forward), -forward).transpose().into()
}

/// The vector scaled to length 1, unless it has none.
#[inline]
pub(crate) fn unit_or_zero(vector: Vector3<f32>) -> Vector3<f32> {
    let length = vector.magnitude();
    if length == 0.0 { vector } else { vector / length }
}

/// Whether the last row is (0, 0, 0, 1).
#[inline]
pub(crate) fn is_affine(m: &Matrix4<f32>) -> bool {
    m.x.w == 0.0 && m.y.w == 0.0 && m.z.w == 0.0 && m.w.w == 1.0
}

/// In double precision.
pub(crate) fn widened(matrix: &Matrix4<f32>) -> Matrix4<f64> {
    AsRef::<[[f32; 4]; 4]>::as_ref(matrix).map(|column| column.map(f64::from)).into()
}

/// The inverse, or the identity for a singular matrix, where OpenGL leaves the result undefined.
#[inline(never)]
pub(crate) fn inverse_or_identity(m: &Matrix4<f32>) -> Matrix4<f32> {
    let inverse = m.cast::<f64>().and_then(|m| m.invert()).and_then(|m| m.cast());
    inverse.unwrap_or_else(Matrix4::identity)
}

/// What carries normals along with `m`: the columns of its inverse, transposed. The fourth number of
/// each means nothing, and is there because processors work on four at a time.
#[inline(always)]
pub(crate) fn normal_columns(m: &Matrix4<f32>) -> [Vector4<f32>; 3] {
    if !is_affine(m) {
        let inverse = inverse_or_identity(m).transpose();
        return [inverse.x, inverse.y, inverse.z];
    }
    let turned = |v: Vector4<f32>| Vector4::new(v.y, v.z, v.x, v.w);
    let cross = |a: Vector4<f32>, b: Vector4<f32>| {
        turned(a.mul_element_wise(turned(b)) - turned(a).mul_element_wise(b))
    };
    let [x, y, z] = [cross(m.y, m.z), cross(m.z, m.x), cross(m.x, m.y)];
    let determinant = m.x.truncate().dot(x.truncate());
    if determinant.abs() < 1e-30 {
        return [Vector4::unit_x(), Vector4::unit_y(), Vector4::unit_z()];
    }
    let scale = 1.0 / determinant;
    [x * scale, y * scale, z * scale]
}

/// [`normal_columns`] as a matrix.
pub(crate) fn normal_matrix(m: &Matrix4<f32>) -> Matrix3<f32> {
    let [x, y, z] = normal_columns(m).map(Vector4::truncate);
    Matrix3::from_cols(x, y, z)
}

/// A plane's coefficients, moved from the coordinates that `m` starts in to those it ends in.
pub(crate) fn carry_plane(m: &Matrix4<f32>, plane: [f32; 4]) -> [f32; 4] {
    (inverse_or_identity(m).transpose() * Vector4::from(plane)).into()
}
