//! Geometry that the queue takes only after it has been cut up.

use super::Renderer;
use crate::batch::{Class, Geometry};
use crate::enums::*;
use crate::state::{State, Vertex};

/// Whether polygons are drawn as outlines that do not depend on which way they face, nor on anything
/// else about the polygon but its edges. Those are ordinary lines, which the GPU can light.
pub(super) fn has_plain_outlines(state: &State) -> bool {
    let lighting = &state.lighting;
    [0, 1].map(|side| state.polygon_mode(side)) == [Some(GL_LINE); 2]
        && state.has_plain_lines()
        && !state.is_enabled(GL_POLYGON_OFFSET_LINE)
        && state.enabled.clip_planes() == 0
        && !(state.is_enabled(GL_LIGHTING) && (lighting.two_side || lighting.shade_model == GL_FLAT))
}

impl Renderer {
    /// Queues each point, line or triangle apart.
    #[inline(never)]
    pub(super) fn draw_in_pieces(&mut self, state: &State, geometry: &Geometry<'_>) {
        let primitive = [GL_POINTS, GL_LINES, GL_TRIANGLES][geometry.class() as usize];
        let mut piece = [state.current; 3];
        geometry.for_each(|corners, _| {
            complete(&mut piece, corners, geometry, state);
            self.queue.vertices(primitive, &piece[..corners.len()]);
            self.submit_if_full();
        });
        self.after_queueing();
    }

    /// Queues the polygons' edges as lines.
    pub(super) fn draw_plain_outlines(&mut self, state: &State, geometry: &Geometry<'_>) {
        debug_assert_eq!(geometry.class(), Class::Triangles);
        let mut triangle = [state.current; 3];
        geometry.for_each(|corners, edges| {
            complete(&mut triangle, corners, geometry, state);
            if state.lighting.shade_model == GL_FLAT {
                [triangle[0].color, triangle[1].color] = [triangle[2].color; 2];
            }
            // The order of `Pipeline::triangle`, which shows where edges overlap.
            for from in if self.queue.placement.sees_all(&triangle) { [2, 0, 1] } else { [0, 1, 2] } {
                if edges.shows(from, &triangle[from]) {
                    self.queue.vertices(GL_LINES, &[triangle[from], triangle[(from + 1) % 3]]);
                }
            }
            self.submit_if_full();
        });
        self.after_queueing();
    }
}

#[inline(always)]
fn complete(piece: &mut [Vertex; 3], corners: &[u32], geometry: &Geometry<'_>, state: &State) {
    for (vertex, &corner) in piece.iter_mut().zip(corners) {
        *vertex = geometry.vertices[corner as usize].completed(&state.current);
    }
}
