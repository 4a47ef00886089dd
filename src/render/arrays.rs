//! Large draws from vertex arrays, which stay indexed and go to the driver as they are.

use std::ops::Range;

use super::Renderer;
use super::abilities::Abilities;
use super::quirks::fans_quads;
use super::route::Path;
use crate::base::enums::*;
use crate::render::batch::{Arrays, BatchEnd, Class, assemble};
use crate::state::{State, Vertex};

/// Separate points, lines, triangles and quads are drawn this many vertices at a time, which is a
/// whole number of each, so there may be any number of them. The quads of a chunk are all cut one way.
pub(crate) const CHUNK: usize = 12 * 128;

impl Renderer {
    /// Draws the elements of the enabled arrays that `indices` name, which are all in `range`. Returns
    /// false, with nothing drawn, if the state is one in which the CPU must see each vertex.
    pub fn draw_arrays(
        &mut self,
        state: &mut State,
        primitive: Primitive,
        indices: &[u32],
        range: Range<usize>,
    ) -> bool {
        self.prepare(state);
        let (client, mut assembled) = (&state.client.now, std::mem::take(&mut self.indices));
        assembled.clear();
        let (class, count) = (Class::of(primitive), indices.len() as u32);
        let drawn = match (self.router.path_of(class), primitive) {
            (Some(Path::Batch), GL_POINTS | GL_LINES | GL_TRIANGLES) => {
                Some((class, &indices[..indices.len() - indices.len() % class.corners()]))
            }
            (Some(Path::Batch), GL_QUADS) => {
                indices.chunks(CHUNK).for_each(|chunk| self.cut_quads(state, chunk, &mut assembled));
                Some((class, &assembled[..]))
            }
            (Some(Path::Batch), _) => {
                assemble(primitive, count, |corners, _| {
                    assembled.extend(corners.iter().map(|&at| indices[at as usize]))
                });
                Some((class, &assembled[..]))
            }
            (Some(Path::Edges(class)), _) if !client.array(GL_EDGE_FLAG_ARRAY).enabled => {
                assemble(primitive, count, |corners, edges| {
                    let corners = [0, 1, 2].map(|corner| indices[corners[corner] as usize]);
                    edges.outline(
                        class,
                        &corners,
                        || false,
                        |_| &state.current,
                        |outline| assembled.extend(outline),
                    )
                });
                Some((class, &assembled[..]))
            }
            _ => None,
        };
        if let Some((class, indices @ [_, ..])) = drawn {
            let attributes = [GL_VERTEX_ARRAY, GL_COLOR_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY]
                .map(|name| client.array(name))
                .map(|array| array.enabled.then(|| (array.part(range.clone()), array.size)));
            let first = range.start as u32;
            let must_move = first > 0 && !self.backend.facts().abilities.contains(Abilities::BASE_VERTEX);
            let moved: Option<Vec<_>> =
                must_move.then(|| indices.iter().map(|index| index - first).collect());
            let arrays = Arrays {
                attributes,
                indices: moved.as_deref().unwrap_or(indices),
                first: if must_move { 0 } else { first },
            };
            self.touch();
            self.submit(BatchEnd::Geometry);
            self.queue.arrays(class, &arrays, &state.current);
            self.queue.drain(BatchEnd::Geometry, |work| {
                self.backend.run(|device| device.counted(|device| device.submit(work, Some(&arrays))));
            });
        }
        let is_drawn = drawn.is_some();
        self.indices = assembled;
        is_drawn
    }

    fn cut_quads(&self, state: &State, indices: &[u32], triangles: &mut Vec<u32>) {
        let positions = state.client.now.array(GL_VERTEX_ARRAY);
        let is_seen = |&index: &u32| {
            self.queue
                .matrices
                .sees_all(&[Vertex { position: positions.element(index as usize), ..Vertex::BARE }])
        };
        let (is_flat, is_stippled) =
            (state.lighting.shade_model == GL_FLAT, state.is_enabled(GL_POLYGON_STIPPLE));
        let fans = fans_quads(is_flat, is_stippled, || indices.iter().all(is_seen));
        for &[a, b, c, d] in indices.as_chunks().0 {
            triangles.extend(if fans { [a, b, c, a, c, d] } else { [a, b, d, b, c, d] });
        }
    }
}
