//! Geometry that the queue takes only after it has been cut up.

use std::sync::Arc;

use super::Renderer;
use crate::render::batch::{
    BatchEnd, Class, Compiled, DASH_BITS, DASH_MARK, Edges, Elements, Geometry, Run, Work,
};
use crate::render::pipeline::{Stipple, stipple_pixels};
use crate::state::{State, Vertex};

impl Renderer {
    /// Queues each point, line or triangle apart.
    #[inline(never)]
    pub(super) fn queue_in_pieces(&mut self, state: &State, geometry: Geometry<'_>) {
        self.queue_cut(geometry.class(), state, geometry, |cut, indices| indices.extend(cut.corners));
    }

    /// Pools the vertices, all at once if they fit, and has `index` make indices of `class` for each
    /// point, line or triangle.
    #[inline(always)]
    fn queue_cut(
        &mut self,
        class: Class,
        state: &State,
        geometry: Geometry<'_>,
        mut index: impl FnMut(Cut<'_>, &mut Vec<u32>),
    ) {
        let (fits, mut vertices) =
            (geometry.vertices.len() <= Work::MAX_PIECE, std::mem::take(&mut self.vertices));
        vertices.clear();
        if fits {
            let whole = match geometry.elements {
                Elements::InOrder(_) => geometry.vertices,
                Elements::Listed { .. } => {
                    vertices.extend(geometry.vertices.iter().map(|vertex| vertex.completed(&state.current)));
                    &vertices
                }
            };
            let (first, indices) = self.queue.pool(class, whole);
            geometry.for_each(|corners, edges| {
                let mut pooled = [0; 3];
                pooled.iter_mut().zip(corners).for_each(|(pooled, corner)| *pooled = first + corner);
                index(Cut { corners: &pooled[..corners.len()], edges, vertices: whole, first }, indices)
            });
        } else {
            geometry.for_each(|corners, edges| {
                vertices.clear();
                vertices.extend(
                    corners.iter().map(|&at| geometry.vertices[at as usize].completed(&state.current)),
                );
                let (first, indices) = self.queue.pool(class, &vertices);
                let corners = &[first, first + 1, first + 2][..corners.len()];
                index(Cut { corners, edges, vertices: &vertices, first }, indices);
                self.submit_if_full();
            });
        }
        self.vertices = vertices;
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
        let outline = mesh.filter(|_| state.current.edge_flag != 0).and_then(|mesh| mesh.outline(class));
        if !outline.is_some_and(|outline| self.queue.mesh(outline, &state.current)) {
            let matrices = self.queue.matrices;
            let is_whole = class == Class::Outlines || matrices.sees_all(geometry.vertices);
            self.queue_cut(class, state, geometry, |cut, indices| {
                let is_seen = |&at: &u32| matrices.sees_all(std::slice::from_ref(cut.vertex(at)));
                let is_clipped = || !is_whole && !cut.corners.iter().all(is_seen);
                cut.edges.outline(
                    class,
                    cut.corners,
                    is_clipped,
                    |at| cut.vertex(at),
                    |outline| indices.extend(outline),
                )
            });
        }
        self.after_queueing();
    }

    /// Queues the dashes of stippled lines. The pattern runs on from one line to the next, so the CPU
    /// must measure each.
    #[inline(never)]
    pub(super) fn draw_dashes(&mut self, state: &State, geometry: Geometry<'_>) {
        let (matrices, canvas, mut stipple) = (self.queue.matrices, self.canvas(), Stipple::default());
        self.queue_cut(Class::Dashes, state, geometry, |cut, indices| {
            if cut.edges.contains(Edges::START) {
                stipple = Stipple::default();
            }
            let ends = [cut.corners[0], cut.corners[1]];
            let pixels = stipple_pixels(state, canvas, &matrices, ends.map(|end| cut.vertex(end).position));
            stipple.advance(state, pixels, |start, end| {
                indices.extend([ends[0], ends[1], DASH_MARK | start << DASH_BITS | end])
            });
        });
        self.after_queueing();
    }

    #[inline(never)]
    pub(super) fn draw_runs(&mut self, state: &State, geometry: Geometry<'_>) {
        if !self.queue.has_room_for_runs(&geometry) {
            self.submit(BatchEnd::Full);
        }
        self.queue.runs(&geometry, &Run::new(state, geometry.vertices.len()), &mut self.indices);
        self.after_queueing();
    }
}

/// One point, line or triangle whose vertices are in the pool.
#[derive(Clone, Copy)]
struct Cut<'a> {
    /// As the pool has them.
    corners: &'a [u32],
    edges: Edges,
    vertices: &'a [Vertex],
    /// The index of the first of those.
    first: u32,
}

impl<'a> Cut<'a> {
    #[inline(always)]
    fn vertex(&self, index: u32) -> &'a Vertex {
        &self.vertices[(index - self.first) as usize]
    }
}
