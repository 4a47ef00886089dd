//! Draws from buffer objects, compiled once as a list would be and kept until a buffer changes.

use std::collections::HashMap;
use std::sync::Arc;

use crate::base::enums::*;
use crate::render::batch::{Compiled, Compiler};
use crate::state::{ARRAYS, ClientState, Layout};

/// The longest draw that is compiled.
pub(crate) const MAX_COMPILED: usize = 1 << 22;
/// How many indices are remembered before all are forgotten.
const CAPACITY: usize = 4 * MAX_COMPILED;
/// What a draw is charged besides its indices.
const OVERHEAD: usize = 256;

/// Where a draw's indices come from.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum IndexSource {
    /// They count up from this one.
    Run(usize),
    Buffer(Layout),
    /// The user's slice, which has this digest.
    Slice(u64),
}

/// All that decides what a draw looks like, but for the bytes.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct BufferDraw {
    pub primitive: Primitive,
    pub count: usize,
    pub indices: IndexSource,
    /// Of each array that is enabled.
    pub arrays: [Option<Layout>; ARRAYS],
}

impl BufferDraw {
    fn layouts(&self) -> impl Iterator<Item = &Layout> {
        let indices = if let IndexSource::Buffer(layout) = &self.indices { Some(layout) } else { None };
        self.arrays.iter().flatten().chain(indices)
    }

    /// Grows whenever one of its buffers changes.
    fn generation(&self, client: &ClientState) -> u64 {
        self.layouts().map(|layout| client.buffer_of(layout).generation).max().unwrap_or(0)
    }
}

#[derive(Default)]
struct Entry {
    generation: u64,
    /// The indices of [`IndexSource::Slice`], since digests can collide.
    slice: Vec<u32>,
    mesh: Option<Arc<Compiled>>,
}

#[derive(Default)]
pub(crate) struct BufferCache {
    entries: HashMap<BufferDraw, Entry>,
    load: usize,
    compiler: Compiler,
}

impl BufferCache {
    /// The mesh of a draw, if nothing that it read has changed. `slice` is empty unless it gave the indices.
    pub fn find(&self, draw: &BufferDraw, slice: &[u32], client: &ClientState) -> Option<Arc<Compiled>> {
        let entry = self.entries.get(draw)?;
        entry.mesh.clone().filter(|_| entry.generation == draw.generation(client) && entry.slice == slice)
    }

    /// Notes a draw whose indices have been checked, and compiles it if it has come before, so that data
    /// that changes for each draw never is. Quads are compiled at once, or their diagonals could turn.
    pub fn remember(
        &mut self,
        draw: &BufferDraw,
        slice: &[u32],
        client: &ClientState,
        index_at: impl Fn(usize) -> usize,
    ) -> Option<Arc<Compiled>> {
        if !self.entries.contains_key(draw) {
            if self.load > CAPACITY {
                self.entries.clear();
                self.load = 0;
            }
            self.load += draw.count + OVERHEAD;
        }
        let (entry, generation) = (self.entries.entry(*draw).or_default(), draw.generation(client));
        let is_repeated = entry.generation == generation && entry.slice == slice;
        (entry.generation, entry.mesh) = (generation, None);
        slice.clone_into(&mut entry.slice);
        if is_repeated || draw.primitive == GL_QUADS {
            let vertices: Vec<_> = (0..draw.count).map(|place| client.element(index_at(place))).collect();
            self.compiler.add(draw.primitive, &vertices);
            entry.mesh = self.compiler.finish().map(Arc::new);
        }
        entry.mesh.clone()
    }

    /// Frees the meshes of buffers that have been deleted.
    pub fn forget_deleted(&mut self, client: &ClientState) {
        self.entries
            .retain(|draw, _| draw.layouts().all(|layout| client.buffers.get(layout.buffer).is_some()));
        self.load = self.entries.keys().map(|draw| draw.count + OVERHEAD).sum();
    }
}
