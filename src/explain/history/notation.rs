//! Matrices as the slides write them: `T(0, 1.5, 0)`, `R(30°, z)`, `S(2)`.

use crate::base::notation::{number, numbers};
use crate::state::MatrixOp;
use cgmath::{InnerSpace, Matrix3, Matrix4, Quaternion, SquareMatrix, Vector3};

/// What single precision may have lost from a number near 1, over a chain of products.
const ROUNDING: f64 = 1e-5;

/// The factor that a call multiplies by, unless it is none or is given as a matrix.
pub(crate) fn factor(op: &MatrixOp) -> Option<String> {
    Some(match *op {
        MatrixOp::Translate(offset) => translation(offset.map(f64::from)),
        MatrixOp::Rotate(degrees, axis) => rotation(degrees.into(), axis.map(f64::from)),
        MatrixOp::Scale(factors) => scaling(factors.map(f64::from)),
        MatrixOp::Ortho(volume) => format!("Ortho({})", numbers(volume)),
        MatrixOp::Frustum(volume) => format!("Frustum({})", numbers(volume)),
        MatrixOp::Perspective([fovy, aspect, near, far]) => {
            format!("Perspective({}°, {})", number(fovy), numbers([aspect, near, far]))
        }
        MatrixOp::LookAt(_) => "V".to_owned(),
        _ => return None,
    })
}

fn translation(offset: [f64; 3]) -> String {
    format!("T({})", numbers(offset))
}

fn rotation(degrees: f64, axis: [f64; 3]) -> String {
    let mut used = axis.into_iter().zip(["x", "y", "z"]).filter(|(amount, _)| *amount != 0.0);
    let axis = match (used.next(), used.next()) {
        (Some((amount, name)), None) if amount > 0.0 => name.to_owned(),
        (Some((amount, name)), None) if amount < 0.0 => format!("-{name}"),
        _ => format!("({})", numbers(axis)),
    };
    format!("R({}°, {axis})", number(degrees))
}

fn scaling(factors: [f64; 3]) -> String {
    match factors.map(number) {
        [x, y, z] if x == y && y == z => format!("S({x})"),
        each => format!("S({})", each.join(", ")),
    }
}

/// `M₁₂`.
pub(super) fn symbol(index: usize) -> String {
    let lowered = |digit: u8| char::from_u32(u32::from('₀') + u32::from(digit - b'0'));
    std::iter::once('M').chain(index.to_string().bytes().filter_map(lowered)).collect()
}

fn snapped(x: f64) -> f64 {
    if x.abs() < ROUNDING { 0.0 } else { x }
}

/// The matrix as `T · R · S`, less those that do nothing. `None` if it shears, flattens or projects.
pub(crate) fn decomposed(m: Matrix4<f64>) -> Option<Vec<String>> {
    let mut scale = [m.x, m.y, m.z].map(|column| column.truncate().magnitude());
    let is_affine = [m.x.w, m.y.w, m.z.w, m.w.w - 1.0].map(snapped) == [0.0; 4];
    if !is_affine || !m.is_finite() || scale.contains(&0.0) {
        return None;
    }
    if m.determinant() < 0.0 {
        // Mirroring the axis that points most nearly backwards leaves the least to turn.
        let mirrored = (0..3).min_by(|&i, &j| (m[i][i] / scale[i]).total_cmp(&(m[j][j] / scale[j])))?;
        scale[mirrored] *= -1.0;
    }
    let [x, y, z] = [0, 1, 2].map(|i| m[i].truncate() / scale[i]);
    if [x.dot(y), y.dot(z), z.dot(x)].map(snapped) != [0.0; 3] {
        return None;
    }
    let turn = Quaternion::from(Matrix3::from_cols(x, y, z));
    let turn = if turn.s < 0.0 { -turn } else { turn };
    let offset = [m.w.x, m.w.y, m.w.z].map(snapped);
    let factors = [
        (offset != [0.0; 3]).then(|| translation(offset)),
        (snapped(turn.v.magnitude()) != 0.0).then(|| {
            let degrees = 2.0 * turn.v.magnitude().atan2(turn.s).to_degrees();
            // People write R(-30°, z), not R(30°, -z).
            let sign = turn.v.dot(Vector3::new(1.0, 1.0, 1.0)).signum();
            rotation(sign * (degrees * 1e3).round() / 1e3, (turn.v.normalize() * sign).map(snapped).into())
        }),
        (scale.map(|factor| snapped(factor - 1.0)) != [0.0; 3]).then(|| scaling(scale)),
    ];
    Some(factors.into_iter().flatten().collect())
}

/// The one call of `ortho`, `perspective` or `frustum` that would make the matrix.
pub(crate) fn lens(m: Matrix4<f64>) -> Option<MatrixOp> {
    if [m.x.y, m.x.z, m.x.w, m.y.x, m.y.z, m.y.w] != [0.0; 6] || m.is_identity() {
        return None;
    }
    // A far plane is worked out from a small difference, so only a few of its digits can be trusted.
    let rough = |x: f64| format!("{x:.3e}").parse().unwrap_or(x);
    let span = |scale: f64, shift: f64| [-1.0, 1.0].map(|edge| (edge - shift) / scale);
    let volume = |call: fn([f32; 6]) -> MatrixOp, sides: [[f64; 2]; 3]| {
        let sides = std::array::from_fn(|i| rough(snapped(sides[i / 2][i % 2])) as f32);
        sides.iter().all(|side| side.is_finite()).then(|| call(sides))
    };
    if [m.z.x, m.z.y, m.z.w, m.w.w] == [0.0, 0.0, 0.0, 1.0] {
        return volume(MatrixOp::Ortho, [span(m.x.x, m.w.x), span(m.y.y, m.w.y), span(-m.z.z, m.w.z)]);
    }
    if [m.w.x, m.w.y, m.z.w, m.w.w] != [0.0, 0.0, -1.0, 0.0] {
        return None;
    }
    let [near, far] = [-1.0, 1.0].map(|edge| m.w.z / (m.z.z + edge));
    if [m.z.x, m.z.y] == [0.0; 2] {
        return Some(MatrixOp::Perspective(
            [2.0 * m.y.y.recip().atan().to_degrees(), m.y.y / m.x.x, near, far].map(rough),
        ));
    }
    volume(MatrixOp::Frustum, [span(m.x.x / near, -m.z.x), span(m.y.y / near, -m.z.y), [near, far]])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::math::MatrixStack;
    use crate::base::math::matrix::widened;
    use crate::base::notation::counted;

    fn built(build: impl FnOnce(&mut MatrixStack)) -> Matrix4<f64> {
        let mut stack = MatrixStack::new();
        build(&mut stack);
        widened(stack.top())
    }

    #[test]
    fn numbers_are_short_and_never_a_false_zero() {
        assert_eq!(numbers([0.1, -0.0, 100.0, 1e-7, 2.5e12, f32::NAN]), "0.1, 0, 100, 1e-7, 2.5e12, NaN");
        assert_eq!(
            [1, 999, 1000, 1234567].map(|count| counted(count, "a", "b")).join("; "),
            "1 a; 999 b; 1,000 b; 1,234,567 b"
        );
    }

    #[test]
    fn a_matrix_is_taken_apart_into_the_calls_that_made_it() {
        let placed = built(|stack| {
            stack.translate(0, 1.5, 0);
            stack.rotate(-30, 0, 0, 1);
            stack.scale(2, -1, 1);
        });
        assert_eq!(decomposed(placed).unwrap(), ["T(0, 1.5, 0)", "R(-30°, z)", "S(2, -1, 1)"]);
        let sheared = built(|stack| {
            stack.scale(2, 1, 1);
            stack.rotate(30, 0, 0, 1);
        });
        assert_eq!(decomposed(sheared), None);
        assert_eq!(decomposed(built(|stack| stack.scale(1, 0, 1))), None);
    }

    #[test]
    fn projections_are_recognised() {
        let name = |build: fn(&mut MatrixStack) -> crate::base::Result<()>| {
            factor(&lens(built(|s| build(s).unwrap())).unwrap()).unwrap()
        };
        assert_eq!(name(|stack| stack.perspective(60, 1.5, 0.1, 100)), "Perspective(60°, 1.5, 0.1, 100)");
        assert_eq!(name(|stack| stack.ortho(0, 640, 480, 0, -1, 3)), "Ortho(0, 640, 480, 0, -1, 3)");
        assert_eq!(name(|stack| stack.frustum(-1, 2, 0, 1, 2, 9)), "Frustum(-1, 2, 0, 1, 2, 9)");
    }
}
