//! Normals for meshes that come without.

use cgmath::{InnerSpace, Point3, Vector3, Zero};

/// A unit normal for each position. Faces count by their angle at the vertex, so the result does not
/// depend on how a flat face was cut into triangles. A vertex of no face gets OpenGL's default, +z.
pub(super) fn smooth(positions: &[Point3<f32>], triangles: &[[u32; 3]]) -> Vec<Vector3<f32>> {
    // In f64 the products below neither overflow nor vanish for any finite f32.
    let mut sums = vec![Vector3::<f64>::zero(); positions.len()];
    for triangle in triangles {
        let corners = triangle.map(|i| positions[i as usize].map(f64::from));
        let face = (corners[1] - corners[0]).cross(corners[2] - corners[0]);
        let twice_area = face.magnitude();
        if twice_area == 0.0 {
            continue;
        }
        for (i, &vertex) in triangle.iter().enumerate() {
            let (to_next, to_last) = (corners[(i + 1) % 3] - corners[i], corners[(i + 2) % 3] - corners[i]);
            sums[vertex as usize] += face / twice_area * twice_area.atan2(to_next.dot(to_last));
        }
    }
    let unit = |sum: Vector3<f64>| if sum.magnitude2() > 0.0 { sum.normalize() } else { Vector3::unit_z() };
    sums.into_iter().map(|sum| unit(sum).map(|x| x as f32)).collect()
}
