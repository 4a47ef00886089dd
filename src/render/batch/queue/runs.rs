//! Primitives whose vertices do not all share one object.

use super::{FANNED_QUADS, Queue};
use crate::base::enums::*;
use crate::render::batch::{ENTRY_BITS, Elements, Geometry, Run, Work};

impl Queue {
    /// Whether [`Self::runs`] can take it.
    pub fn suits_runs(geometry: &Geometry<'_>) -> bool {
        geometry.vertices.len() <= Work::MAX_PIECE
    }

    /// A run takes at most four entries of each kind.
    pub fn has_room_for_runs(&self, geometry: &Geometry<'_>) -> bool {
        let most = self.work.objects.len().max(self.work.pool.len()) + geometry.vertices.len();
        most + 4 * (geometry.earlier_runs.len() + 1) < 1 << ENTRY_BITS
    }

    /// Adds a primitive amid which the material or an upper unit's coordinates change. An index names
    /// an object too, so each run of vertices is given an object of its own. `pooled` is scratch space.
    pub fn runs(&mut self, geometry: &Geometry<'_>, last: &Run, pooled: &mut Vec<u32>) {
        let mut earlier = geometry.earlier_runs.iter().flat_map(|run| &run.materials);
        if earlier.any(|material| material.colors[2][..3] != [0.0; 3]) {
            self.use_highlights();
        }
        pooled.clear();
        let mut is_of_one_material = true;
        for run in geometry.earlier_runs.iter().chain([last]) {
            if run.materials != self.materials {
                (self.materials, self.placed.materials) = (run.materials, None);
                is_of_one_material &= pooled.is_empty();
            }
            (self.upper_coords, self.placed.object) = (run.upper_coords, None);
            let vertices = &geometry.vertices[pooled.len()..run.end];
            let (first, _) = self.pool(geometry.class(), vertices);
            pooled.extend(first..first + vertices.len() as u32);
        }
        let fans = is_of_one_material
            && matches!(geometry.elements, Elements::InOrder(GL_QUADS))
            && self.fans(geometry.vertices);
        let mut add =
            |corners: &[u32]| self.work.indices.extend(corners.iter().map(|&at| pooled[at as usize]));
        match fans {
            true => add(&FANNED_QUADS[..geometry.vertices.len() / 4 * 6]),
            false => geometry.for_each(|corners, _| add(corners)),
        }
    }
}
