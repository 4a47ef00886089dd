//! Convex polygons and the planes that cut them.

use cgmath::{InnerSpace, Vector3, Vector4, Zero};

pub(super) type Corner = Vector3<f64>;

/// The `[a, b, c, d]` of `ax + by + cz + d = 0`.
pub(super) type Equation = Vector4<f64>;

/// Written out, since cgmath's `dot` is several times slower in a debug build.
#[inline]
pub(super) fn distance(plane: Equation, corner: Corner) -> f64 {
    plane.x * corner.x + plane.y * corner.y + plane.z * corner.z + plane.w
}

pub(super) fn edges<T: Copy>(corners: &[T]) -> impl Iterator<Item = (T, T)> {
    (0..corners.len()).map(|i| (corners[i], *corners.get(i + 1).unwrap_or(&corners[0])))
}

/// The plane of the largest triangle in the polygon's fan, or `None` if it has no area.
pub(super) fn plane_of(corners: &[Corner]) -> Option<Equation> {
    let first = *corners.first()?;
    let normals = edges(corners).map(|(a, b)| (a - first).cross(b - first));
    let normal = normals.max_by(|a, b| a.magnitude2().total_cmp(&b.magnitude2()))?;
    (!normal.is_zero()).then(|| normal.normalize()).map(|normal| normal.extend(-normal.dot(first)))
}

/// The least and the greatest of each coordinate.
pub(super) fn bounds(corners: impl IntoIterator<Item = Corner>) -> [Corner; 2] {
    let none = [f64::INFINITY, f64::NEG_INFINITY].map(|x| Corner::new(x, x, x));
    corners.into_iter().fold(none, |[min, max], at| [min.zip(at, f64::min), max.zip(at, f64::max)])
}

/// Whether any corner is more than `thickness` behind the plane, and whether any is so far in front.
pub(super) fn sides(corners: &[Corner], plane: Equation, thickness: f64) -> [bool; 2] {
    let (mut back, mut front) = (false, false);
    for &corner in corners {
        let d = distance(plane, corner);
        back |= d < -thickness;
        front |= d > thickness;
    }
    [back, front]
}

/// The parts behind the plane and in front of it. A corner within `thickness` of it is in both.
pub(super) fn split(corners: &[Corner], plane: Equation, thickness: f64) -> [Vec<Corner>; 2] {
    [-plane, plane].map(|plane| clip(corners, |corner| distance(plane, corner), thickness))
}

/// The part where `distance` is not negative, by Sutherland and Hodgman's method.
pub(super) fn clip<V>(corners: &[V], distance: impl Fn(V) -> f64, thickness: f64) -> Vec<V>
where
    V: cgmath::VectorSpace<Scalar = f64>,
{
    let mut kept = Vec::with_capacity(corners.len() + 1);
    for (a, b) in edges(corners) {
        let (from, to) = (distance(a), distance(b));
        if from >= -thickness {
            kept.push(a);
        }
        if from.min(to) < -thickness && from.max(to) > thickness {
            // The same sum from either end, so that neighbours agree on the new corner.
            kept.push((a * to - b * from) / (to - from));
        }
    }
    kept
}
