//! Geometry that the queue takes only after it has been cut up.

use std::sync::Arc;

use super::Renderer;
use crate::base::enums::*;
use crate::render::batch::{Class, Compiled, Edges, Elements, Geometry, Work};
use crate::render::pipeline::stipple_pixels;
use crate::state::{AttributeMask, State, Vertex};

impl Renderer {
    /// Queues each point, line or triangle apart.
    #[inline(never)]
    pub(super) fn queue_in_pieces(&mut self, state: &State, geometry: Geometry<'_>) {
        geometry.for_each(|corners, _| self.queue_piece(geometry.class(), state, &geometry, corners, None));
    }

    /// `edge_flag` replaces the first vertex's.
    #[inline(always)]
    fn queue_piece(
        &mut self,
        class: Class,
        state: &State,
        geometry: &Geometry<'_>,
        corners: &[u32],
        edge_flag: Option<u16>,
    ) {
        let mut piece = [Vertex::BARE; 4];
        for (vertex, &corner) in piece.iter_mut().zip(corners) {
            *vertex = geometry.vertices[corner as usize].completed(&state.current);
        }
        piece[0].edge_flag = edge_flag.unwrap_or(piece[0].edge_flag);
        let (first, indices) = self.queue.pool(class, &piece[..corners.len()]);
        indices.extend(first..first + corners.len() as u32);
        self.submit_if_full();
    }

    /// Queues the polygons' edges, as primitives of `class`.
    #[inline(never)]
    pub(super) fn draw_edges(
        &mut self,
        state: &State,
        class: Class,
        geometry: Geometry<'_>,
        mesh: Option<&Arc<Compiled>>,
    ) {
        let Geometry { vertices, elements, .. } = geometry;
        let outline = mesh.filter(|_| state.current.edge_flag != 0).and_then(|mesh| mesh.outline(class));
        if !outline.is_some_and(|outline| self.queue.mesh(outline, &state.current)) {
            let (matrices, is_whole) = (self.queue.matrices, matches!(elements, Elements::InOrder(_)));
            let may_be_clipped = is_whole && !matrices.sees_all(vertices);
            let is_clipped = |corners: &[u32]| {
                may_be_clipped && !corners.iter().all(|&at| matrices.sees_all(&vertices[at as usize..][..1]))
            };
            let flagged = |at: u32| match &vertices[at as usize] {
                vertex if vertex.mask.contains(AttributeMask::EDGE_FLAG) => vertex,
                _ => &state.current,
            };
            if is_whole && vertices.len() <= Work::MAX_PIECE {
                let (first, indices) = self.queue.pool(class, vertices);
                geometry.for_each(|corners, edges| {
                    edges.for_each_shown(class, corners, is_clipped(corners), flagged, |edge| {
                        indices.extend(edge.iter().map(|index| first + index))
                    })
                });
            } else {
                geometry.for_each(|corners, edges| {
                    edges.for_each_shown(class, corners, is_clipped(corners), flagged, |edge| {
                        self.queue_piece(class, state, &geometry, edge, None)
                    })
                });
            }
        }
        self.after_queueing();
    }

    /// Queues stippled lines. One that goes on from another tells the shader how far the pattern has
    /// got, in its first vertex's edge flag, which a line has no other use for.
    #[inline(never)]
    pub(super) fn draw_dashes(
        &mut self,
        state: &State,
        geometry: Geometry<'_>,
        mesh: Option<&Arc<Compiled>>,
    ) {
        if mesh.map_or(matches!(geometry.elements, Elements::InOrder(GL_LINES)), |mesh| !mesh.has_strips) {
            return self.draw_batched(state, &geometry, mesh);
        }
        let (matrices, canvas, mut count) = (self.queue.matrices, self.canvas(), 0);
        geometry.for_each(|ends, edges| {
            if edges.contains(Edges::START) {
                count = 0;
            }
            self.queue_piece(Class::Lines, state, &geometry, ends, Some(count as u16 + 1));
            let positions = [0, 1].map(|end| geometry.vertices[ends[end] as usize].position);
            count = (count + stipple_pixels(state, canvas, &matrices, positions))
                % (16 * state.line.stipple_factor);
        });
        self.after_queueing();
    }
}
