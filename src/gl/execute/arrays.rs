//! Choosing how a draw from vertex arrays is made: from the cache, whole, or vertex by vertex.

use std::ops::Range;

use crate::base::args::Slice;
use crate::base::enums::*;
use crate::commands::{Command, Selection};
use crate::gl::Gl;
use crate::state::{Checked, refuse};

/// A draw of this many indices is worth remembering, and one of more is sent whole each time.
const CACHED: Range<usize> = 12..1 << 14;
/// Sending arrays whole costs about as much as taking this many vertices one by one.
const LEAST_WHOLE: usize = 512;

/// A draw whose arguments may still be wrong.
#[derive(Clone, Copy)]
pub(in crate::gl) struct ArrayDraw<'a> {
    pub primitive: Primitive,
    pub first: usize,
    pub count: usize,
    /// With none, the elements are taken in order from the first. It has at least `count`.
    pub indices: Option<Slice<'a>>,
}

impl<'a> ArrayDraw<'a> {
    /// The elements that its indices lie among.
    pub fn range(&self) -> Checked<Range<usize>> {
        match self.indices.filter(|_| self.count > 0).map(|indices| indices.extremes(self.count)) {
            Some([least, _]) if least < 0.0 || least.is_nan() => {
                refuse!(GL_INVALID_VALUE, "an index is {least}.")
            }
            Some([least, most]) => Ok(least as usize..(most as usize).saturating_add(1)),
            None => Ok(self.first..self.first + self.count),
        }
    }

    #[inline]
    pub fn index_at(&self, place: usize) -> usize {
        self.indices.map_or(self.first + place, |indices| indices.get(place) as usize)
    }

    /// How it is looked up in the cache. Quads stay out, since their diagonals depend on the view.
    fn selection(&self) -> Option<Selection<'a>> {
        let count = Some(self.count).filter(|count| CACHED.contains(count) && self.primitive != GL_QUADS)?;
        let bytes = match self.indices {
            None => return Some(Selection::Run(self.first, count)),
            Some(Slice::U8(indices)) => &indices[..count],
            Some(Slice::U16(indices)) => bytemuck::cast_slice(&indices[..count]),
            Some(Slice::U32(indices)) => bytemuck::cast_slice(&indices[..count]),
            Some(Slice::I32(indices)) => bytemuck::cast_slice(&indices[..count]),
            Some(Slice::Usize(indices)) => bytemuck::cast_slice(&indices[..count]),
            Some(_) => return None,
        };
        Some(Selection::Indexed(bytes, count))
    }
}

impl Gl {
    fn can_draw_arrays_unseen(&self) -> bool {
        self.can_take_fast_path() && self.state.client.now.array(GL_VERTEX_ARRAY).enabled
    }

    /// Makes a draw that is the same as an earlier one, which needs no checking. Returns whether it was.
    pub(in crate::gl) fn redraw_arrays(&mut self, draw: ArrayDraw<'_>) -> bool {
        let Some(selection) = draw.selection().filter(|_| self.can_draw_arrays_unseen()) else {
            return false;
        };
        let mesh =
            self.models.find(&self.state.client.now, draw.primitive, selection, |at| draw.index_at(at));
        mesh.map(|mesh| self.renderer.draw_mesh(&mut self.state, mesh)).is_some()
    }

    /// Makes a draw whose indices are all in `range`, which the enabled arrays have.
    #[track_caller]
    pub(in crate::gl) fn draw_checked_arrays(&mut self, draw: ArrayDraw<'_>, range: Range<usize>) {
        // A few elements from all over a long array are not worth copying it for.
        if self.can_draw_arrays_unseen() && range.len() <= 4 * draw.count {
            if let Some(selection) = draw.selection() {
                self.models.remember(&self.state.client.now, draw.primitive, selection, range.clone());
            }
            if draw.count >= LEAST_WHOLE {
                let indices = match draw.indices {
                    Some(Slice::U32(indices)) => &indices[..draw.count],
                    Some(Slice::I32(indices)) => bytemuck::cast_slice(&indices[..draw.count]),
                    other => {
                        self.scratch.indices.clear();
                        match other {
                            Some(indices) => indices.convert(0..draw.count, &mut self.scratch.indices),
                            None => self.scratch.indices.extend(range.start as u32..range.end as u32),
                        }
                        &self.scratch.indices
                    }
                };
                if self.renderer.draw_arrays(&mut self.state, draw.primitive, indices, range) {
                    return;
                }
            }
        }
        if self.state.client.now.array(GL_VERTEX_ARRAY).enabled {
            self.whole_primitive(draw.primitive, draw.count, |gl, at| {
                gl.state.client.now.element(draw.index_at(at))
            });
        } else {
            self.draw_nothing();
        }
    }

    /// A draw with no positions is still a `begin` and an `end` to a list.
    #[track_caller]
    pub(in crate::gl) fn draw_nothing(&mut self) {
        if self.is_recording() {
            self.issue(Command::EmptyDraw);
        }
    }
}
