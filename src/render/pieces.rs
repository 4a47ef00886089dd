//! Geometry that the queue takes only after it has been cut up.

use super::Renderer;
use crate::base::enums::*;
use crate::render::batch::{Class, Geometry};
use crate::state::{State, Vertex};

impl Renderer {
    /// Queues each point, line or triangle apart.
    #[inline(never)]
    pub(super) fn queue_in_pieces(&mut self, state: &State, geometry: Geometry<'_>) {
        let primitive = [GL_POINTS, GL_LINES, GL_TRIANGLES][geometry.class() as usize];
        let mut piece = [state.current; 3];
        geometry.for_each(|corners, _| {
            complete(&mut piece, corners, &geometry, state);
            self.queue.vertices(primitive, &piece[..corners.len()]);
            self.submit_if_full();
        });
    }

    /// Queues the polygons' edges as lines.
    #[inline(never)]
    pub(super) fn draw_plain_outlines(&mut self, state: &State, geometry: Geometry<'_>) {
        debug_assert_eq!(geometry.class(), Class::Triangles);
        let mut triangle = [state.current; 3];
        geometry.for_each(|corners, edges| {
            complete(&mut triangle, corners, &geometry, state);
            if state.lighting.shade_model == GL_FLAT {
                [triangle[0].color, triangle[1].color] = [triangle[2].color; 2];
            }
            // The order of `Pipeline::triangle`, which shows where edges overlap.
            for from in if self.queue.matrices.sees_all(&triangle) { [2, 0, 1] } else { [0, 1, 2] } {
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
