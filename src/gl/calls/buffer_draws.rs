//! Array draws whose vertices or indices lie in buffer objects.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use crate::base::args::{Pointer, Slice};
use crate::base::enums::*;
use crate::commands::{BufferDraw, Command, IndexSource, MAX_COMPILED};
use crate::explain::ClientCall;
use crate::gl::Gl;
use crate::gl::execute::ArrayDraw;
use crate::state::{Checked, Layout, not_negative, refuse};

impl Gl {
    /// The bound buffer and the offset into it that `data` stands for, if one is bound.
    #[inline]
    pub(super) fn offset_in(&self, target: BufferTarget, data: Pointer<'_>) -> Checked<Option<(u32, usize)>> {
        match (self.state.client.now.binding(target), data) {
            (0, Pointer::Offset(_)) => refuse!(
                GL_INVALID_OPERATION,
                "it was given an offset, but no buffer is bound to {target}. Call bind_buffer first."
            ),
            (0, _) => Ok(None),
            (buffer, Pointer::Null) => Ok(Some((buffer, 0))),
            (buffer, Pointer::Offset(offset)) => Ok(Some((buffer, not_negative("offset", offset)?))),
            (buffer, Pointer::Numbers(_)) => refuse!(
                GL_INVALID_OPERATION,
                "it was given a slice while buffer {buffer} is bound. Pass None or a BufferOffset, or call bind_buffer({target}, 0) first."
            ),
        }
    }

    /// `layout` is that of the indices, if they are in a buffer.
    #[track_caller]
    #[inline(never)]
    pub(super) fn draw_from_buffers(
        &mut self,
        call: &'static str,
        draw: ArrayDraw<'_>,
        layout: Option<Layout>,
    ) {
        let mut indices = std::mem::take(&mut self.scratch.buffer_indices);
        indices.clear();
        if self.state.client.now.reads_buffers() && !self.state.client.now.has_upper_arrays() {
            self.draw_buffered_vertices(call, draw, layout, &mut indices);
        } else if self
            .validate_listable(call, |gl| gl.read_indices(layout, draw.count, &mut indices))
            .is_some()
        {
            self.draw_from_arrays(call, ArrayDraw { indices: Some(Slice::U32(&indices)), ..draw });
        }
        self.scratch.buffer_indices = indices;
    }

    #[track_caller]
    fn draw_buffered_vertices(
        &mut self,
        call: &'static str,
        draw: ArrayDraw<'_>,
        layout: Option<Layout>,
        indices: &mut Vec<u32>,
    ) {
        if self.validate_listable(call, |gl| draw.range().and_then(|_| gl.check_can_begin())).is_none() {
            return;
        }
        draw.indices.into_iter().for_each(|slice| slice.convert(0..draw.count, indices));
        let (key, given) = (self.cache_key(draw, layout, indices), indices.len());
        let mut mesh = key.and_then(|key| self.buffer_meshes.find(&key, indices, &self.state.client));
        let index_at = |indices: &[u32], at: usize| indices.get(at).map_or(draw.first + at, |&i| i as usize);
        if mesh.is_none() {
            let checked = self.validate_listable(call, |gl| {
                gl.read_indices(layout, draw.count, indices)?;
                (0..draw.count).try_for_each(|at| gl.state.client.check_element(index_at(indices, at)))
            });
            if checked.is_none() {
                return;
            }
            mesh = key.and_then(|key| {
                self.buffer_meshes
                    .remember(&key, &indices[..given], &self.state.client, |at| index_at(indices, at))
            });
        }
        self.announce_client(ClientCall::ReadArrays);
        match mesh {
            Some(mesh) => self.issue(Command::Draw(mesh)),
            None if self.state.client.now.array(GL_VERTEX_ARRAY).enabled => {
                self.whole_primitive(draw.primitive, draw.count, |gl, at| {
                    gl.state.client.element(index_at(indices, at))
                })
            }
            None => self.draw_nothing(),
        }
    }

    /// What the cache knows a draw by, if all its vertices are in buffers.
    fn cache_key(&self, draw: ArrayDraw<'_>, layout: Option<Layout>, slice: &[u32]) -> Option<BufferDraw> {
        let client = &self.state.client.now;
        let suits = client.array(GL_VERTEX_ARRAY).enabled
            && client.enabled_arrays().all(|(_, array)| array.layout.is_some())
            && draw.count <= MAX_COMPILED;
        suits.then(|| BufferDraw {
            primitive: draw.primitive,
            count: draw.count,
            indices: match (layout, draw.indices) {
                (Some(layout), _) => IndexSource::Buffer(layout),
                (_, Some(_)) => {
                    IndexSource::Slice(BuildHasherDefault::<DefaultHasher>::new().hash_one(slice))
                }
                _ => IndexSource::Run(draw.first),
            },
            arrays: client.arrays.each_ref().map(|array| array.layout.filter(|_| array.enabled)),
        })
    }

    fn read_indices(&self, layout: Option<Layout>, count: usize, indices: &mut Vec<u32>) -> Checked {
        let Some(layout) = &layout else { return Ok(()) };
        let buffer = self.state.client.buffer_of(layout);
        (0..count).try_for_each(|place| buffer.check_element(layout, place, GL_ELEMENT_ARRAY_BUFFER))?;
        indices.extend((0..count).flat_map(|place| buffer.numbers(layout, place)).map(|index| index as u32));
        Ok(())
    }
}
