//! A model's triangles, with each one's neighbours, for finding its outline.

use std::collections::HashMap;

use cgmath::Point3;

use super::Geometry;

const MAX_TRIANGLES: usize = 1 << 16;

#[derive(Debug)]
pub(super) struct Occluder {
    pub(super) geometry: Geometry,
    pub(super) triangles: Vec<[Point3<f32>; 3]>,
    /// Across the edge from each corner to the next.
    pub(super) neighbours: Vec<[Option<u32>; 3]>,
}

impl Occluder {
    pub(super) fn new(geometry: Geometry) -> Self {
        let mut triangles = Vec::new();
        if geometry.recording().is_none_or(|recording| !recording.sets_state()) {
            let has_room = std::cell::Cell::new(true);
            geometry.for_each_triangle(&|_| has_room.get(), &mut |corners| {
                has_room.set(triangles.len() < MAX_TRIANGLES);
                triangles.extend(has_room.get().then_some(corners));
            });
            triangles.truncate(if has_room.get() { MAX_TRIANGLES } else { 0 });
        }
        // Adding 0 turns -0 into 0.
        let edge = |corners: &[Point3<f32>; 3], ends: [usize; 2]| {
            ends.map(|end| corners[end % 3].map(|x| (x + 0.0).to_bits()))
        };
        let owners: HashMap<_, _> = (0..)
            .zip(&triangles)
            .flat_map(|(place, corners)| [0, 1, 2].map(|i| (edge(corners, [i, i + 1]), place)))
            .collect();
        let neighbours = triangles
            .iter()
            .map(|corners| [0, 1, 2].map(|i| owners.get(&edge(corners, [i + 1, i])).copied()))
            .collect();
        Self { geometry, triangles, neighbours }
    }
}
