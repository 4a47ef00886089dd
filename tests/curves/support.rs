//! What the tests share.

use std::collections::HashMap;
use std::fmt::Debug;

use glstack::args::Vector;
use glstack::cgmath::{EuclideanSpace, InnerSpace, Vector3};
use glstack::mesh::Mesh;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// The same cases on every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() }
}

pub fn point() -> impl Strategy<Value = [f32; 3]> {
    [-5f32..5.0, -5f32..5.0, -5f32..5.0]
}

pub fn points(count: std::ops::Range<usize>) -> impl Strategy<Value = Vec<[f32; 3]>> {
    vec(point(), count)
}

/// `steps + 1` numbers from 0 to 1.
pub fn shares(steps: usize) -> impl Iterator<Item = f32> {
    (0..=steps).map(move |step| step as f32 / steps as f32)
}

#[track_caller]
pub fn assert_near(found: impl Vector<3>, expected: impl Vector<3>, tolerance: f32) {
    let (found, expected) = (found.into_f32s(), expected.into_f32s());
    let gap = (Vector3::from(found) - Vector3::from(expected)).magnitude();
    assert!(gap <= tolerance, "{found:?} is {gap} from {expected:?}");
}

#[track_caller]
pub fn assert_refused<T: Debug>(result: glstack::Result<T>, words: &str) {
    let message = result.unwrap_err().to_string();
    assert!(message.contains(words), "{message:?} does not say {words:?}");
}

/// By the divergence theorem: negative if the mesh is inside out.
pub fn volume(mesh: &Mesh) -> f32 {
    let tetrahedron = |corners: &[u32; 3]| {
        let [a, b, c] = corners.map(|i| mesh.positions()[i as usize].to_vec().map(f64::from));
        a.dot(b.cross(c)) / 6.0
    };
    mesh.triangles().iter().map(tetrahedron).sum::<f64>() as f32
}

/// Every edge is met by one that runs the other way between exactly the same points, and every normal is
/// of length 1 and on its triangle's front.
#[track_caller]
pub fn assert_solid(mesh: &Mesh) {
    let mut unmatched = HashMap::new();
    for corners in mesh.triangles() {
        let [a, b, c] = corners.map(|i| mesh.positions()[i as usize]);
        for edge in [[a, b], [b, c], [c, a]] {
            let [from, to] = edge.map(|point| point.into_f32s().map(|x| (x + 0.0).to_bits()));
            *unmatched.entry((from.min(to), from.max(to))).or_insert(0) += if from < to { 1 } else { -1 };
        }
        for normal in corners.map(|i| mesh.normals()[i as usize]) {
            assert!((normal.magnitude() - 1.0).abs() < 1e-5);
            assert!(normal.dot((b - a).cross(c - a)) >= 0.0, "{normal:?} is behind {a:?} {b:?} {c:?}");
        }
    }
    assert_eq!(unmatched.values().filter(|&&count| count != 0).count(), 0, "edges lie open");
}
