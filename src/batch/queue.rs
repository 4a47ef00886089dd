//! The draw calls that are waiting for the driver.

use std::ops::Range;
use std::sync::Arc;

use bytemuck::Zeroable;

use super::shader_key::has_highlights;
use super::uniforms::{LightsBlock, MaterialBlock, SettingsBlock};
use super::*;
use crate::enums::*;
use crate::state::{Changed, Given, State, Vertex};

/// Once this many bytes wait, they are sent. It bounds the memory, and keeps it in the CPU's cache.
const FULL: usize = 1 << 20;
/// A mesh with more vertices than this is not worth streaming, even to save a draw call.
const LARGE_MESH: usize = 512;
/// Nor is one with more than this, if it will start a batch anyway.
const MEDIUM_MESH: usize = 96;
/// A mesh that has been streamed for this many vertices in a row is instanced from then on.
const LONG_RUN: usize = 12_288;

/// Everything that one submission uploads and draws.
#[derive(Default)]
pub(crate) struct Work {
    pub draws: Vec<Draw>,
    /// Only the first `slots_used` count. The rest are kept so that they need no clearing.
    slots: Vec<Slot>,
    slots_used: usize,
    pub indices: Vec<u32>,
    pub instances: Vec<Placement>,
    pub uniforms: Vec<u8>,
}

pub(crate) struct Draw {
    pub state: DrawState,
    /// Where each uniform block is in `Work::uniforms`, if the shaders read it.
    pub blocks: [Option<u32>; BLOCKS.len()],
    pub class: Class,
    pub source: Source,
    /// Of the instances for a mesh, of the vertices for streamed points, and else of the indices.
    pub range: Range<u32>,
}

pub(crate) enum Source {
    Stream(Layout),
    Mesh(Arc<Compiled>),
}

/// What may join the last draw.
#[derive(Clone, Copy, PartialEq)]
enum Open {
    Nothing,
    Stream(Class),
    Shaded(Class, Space),
    Instances(u64),
}

pub(crate) struct Queue {
    work: Work,
    open: Open,
    /// The index that the next vertex of the open draw gets.
    next_vertex: u32,
    /// The mesh that was streamed last, and for how many vertices in a row.
    run: (u64, usize),
    state: DrawState,
    layout: Layout,
    uniforms: Uniforms,
    /// Where the current uniforms are in the work, once a draw has needed them.
    blocks: [Option<u32>; BLOCKS.len()],
    block_alignment: usize,
    pub canvas: [i32; 2],
    pub stats: Stats,
}

impl Work {
    pub fn slots(&self) -> &[Slot] {
        &self.slots[..self.slots_used]
    }

    #[inline(always)]
    fn more_slots(&mut self, count: usize) -> &mut [Slot] {
        let start = self.slots_used;
        self.slots_used += count;
        if self.slots_used > self.slots.len() {
            self.slots.resize(self.slots_used, Slot::default());
        }
        &mut self.slots[start..self.slots_used]
    }
}

impl Queue {
    pub fn new(canvas: [i32; 2], block_alignment: usize) -> Self {
        Self {
            work: Work::default(),
            open: Open::Nothing,
            next_vertex: 0,
            run: (0, 0),
            state: DrawState::default(),
            layout: Layout::empty(),
            uniforms: Uniforms::zeroed(),
            blocks: [None; BLOCKS.len()],
            block_alignment,
            canvas,
            stats: Stats::default(),
        }
    }

    pub fn state(&self) -> &DrawState {
        &self.state
    }

    #[inline]
    pub fn layout(&self) -> Layout {
        self.layout
    }

    /// Takes in changes of state. Those that turn out to change nothing leave the batch open.
    pub fn prepare(&mut self, state: &State, changed: Changed) {
        if state.is_enabled(GL_LIGHTING) {
            if changed.contains(Changed::MATERIAL) {
                self.set_block(1, MaterialBlock::pair(state), |all| &mut all.materials, BatchEnd::Material);
                if let Some(lighting) = &mut self.state.shader.lighting {
                    lighting.highlights = has_highlights(state);
                }
            }
            if changed.contains(Changed::LIGHTS) {
                self.set_block(0, LightsBlock::new(state), |all| &mut all.lights, BatchEnd::Light);
            }
        }
        if changed.intersects(Changed::TEXTURE | Changed::OTHER) {
            self.set_state(DrawState::new(state));
            let settings = SettingsBlock::new(state, &self.state.shader);
            self.set_block(2, settings, |all| &mut all.settings, BatchEnd::State);
        }
    }

    pub fn set_state(&mut self, state: DrawState) {
        if state != self.state {
            self.close(if state.texture == self.state.texture { BatchEnd::State } else { BatchEnd::Texture });
            (self.state, self.layout) = (state, state.shader.layout());
        }
    }

    #[inline]
    fn set_block<T: bytemuck::Pod>(
        &mut self,
        block: usize,
        new: T,
        field: fn(&mut Uniforms) -> &mut T,
        reason: BatchEnd,
    ) {
        if bytemuck::bytes_of(&new) != self.uniforms.bytes(block) {
            self.close(reason);
            *field(&mut self.uniforms) = new;
            self.blocks[block] = None;
        }
    }

    /// Transforms geometry into the stream.
    #[inline(always)]
    pub fn stream(&mut self, geometry: &Geometry<'_>, current: &Vertex, placement: &Placement) {
        let (class, layout, count) = (geometry.class(), self.layout, geometry.vertices.len());
        if self.open != Open::Stream(class) {
            self.start(Open::Stream(class), class, Source::Stream(layout));
        }
        let slots = self.work.more_slots(count * layout.slots());
        stream::transform(layout, geometry.vertices, current, placement, slots);
        // The specification leaves a quad's diagonal open. Mesa takes the other one for quads that
        // come straight from the user and need no flat shading, stippling or clipping.
        let is_fanned = matches!(geometry.elements, Elements::InOrder(GL_QUADS))
            && !(self.state.shader.flat || self.state.shader.polygon_stipple)
            && stream::is_in_view(layout, slots);
        let (first, indices) = (self.next_vertex, &mut self.work.indices);
        match geometry.elements {
            _ if class == Class::Points => {}
            Elements::Listed { indices: listed, .. } => {
                indices.extend(listed.iter().map(|index| first + index))
            }
            Elements::InOrder(_) if is_fanned => {
                let quads = (0..count as u32 / 4).map(|quad| first + 4 * quad);
                indices.extend(quads.flat_map(|first| [0, 1, 2, 0, 2, 3].map(|corner| first + corner)));
            }
            Elements::InOrder(_) => {
                geometry.for_each(|corners, _| indices.extend(corners.iter().map(|index| first + index)))
            }
        }
        self.next_vertex += count as u32;
        self.stats.vertices += count as u64;
    }

    /// Streams a mesh or instances it, whichever is cheaper.
    #[inline]
    pub fn mesh(&mut self, mesh: &Arc<Compiled>, current: &Vertex, placement: &Placement) {
        let count = mesh.vertices.len();
        let continues = self.open == Open::Instances(mesh.id);
        self.run = (mesh.id, count + if self.run.0 == mesh.id { self.run.1 } else { 0 });
        let worth_a_draw = if self.open == Open::Nothing { MEDIUM_MESH } else { LARGE_MESH };
        let pays = continues || count > worth_a_draw || (self.run.1 > LONG_RUN && self.open != Open::Nothing);
        let possible = mesh.all_given.contains(self.layout.attributes())
            && mesh.is_uniform_in(Given::COLOR)
            && (placement.eye_fits_instance() || !self.layout.contains(Layout::EYE));
        if !(pays && possible) {
            return self.stream(&mesh.geometry(), current, placement);
        }
        if !continues {
            self.start(Open::Instances(mesh.id), mesh.class, Source::Mesh(mesh.clone()));
        }
        self.work.instances.push(Placement { color: current.color, ..*placement });
        self.stats.vertices += count as u64;
    }

    /// Notes that something other than a mesh was drawn, so no mesh is being repeated.
    #[inline]
    pub fn break_run(&mut self) {
        self.run.1 = 0;
    }

    /// Adds a line, or a convex polygon, whose vertices are finished.
    pub fn shaded(&mut self, space: Space, vertices: &[ShadedVertex]) {
        let class = if vertices.len() == 2 { Class::Lines } else { Class::Triangles };
        if self.open != Open::Shaded(class, space) {
            self.start(Open::Shaded(class, space), class, Source::Stream(ShadedVertex::LAYOUT));
        }
        let slots: &[Slot] = bytemuck::cast_slice(vertices);
        self.work.more_slots(slots.len()).copy_from_slice(slots);
        let (first, count) = (self.next_vertex, vertices.len() as u32);
        match class {
            Class::Lines => self.work.indices.extend([first, first + 1]),
            _ => self.work.indices.extend((2..count).flat_map(|i| [first, first + i - 1, first + i])),
        }
        self.next_vertex += count;
        self.stats.vertices += u64::from(count);
    }

    #[inline(never)]
    fn start(&mut self, open: Open, class: Class, source: Source) {
        self.close(BatchEnd::Geometry);
        let (mut state, feed) = match open {
            Open::Shaded(_, Space::Image) => (self.state.shaded(Space::Image, self.canvas), Feed::Image),
            Open::Shaded(_, space) => (self.state.shaded(space, self.canvas), Feed::Shaded),
            Open::Instances(_) => (self.state, Feed::Instances),
            _ => (self.state, Feed::Stream),
        };
        state.shader = state.shader.specialised(feed, class);
        let lit = state.shader.lighting.is_some();
        let blocks =
            [lit.then(|| self.place_block(0)), lit.then(|| self.place_block(1)), Some(self.place_block(2))];
        if let Source::Stream(layout) = source {
            // Vertices of every size share the buffer, each counted from its start.
            let first = self.work.slots_used.div_ceil(layout.slots());
            self.work.more_slots(first * layout.slots() - self.work.slots_used);
            self.next_vertex = first as u32;
        }
        self.open = open;
        let start = self.position();
        self.work.draws.push(Draw { state, blocks, class, source, range: start..start });
    }

    /// Where the open draw's range has got to.
    fn position(&self) -> u32 {
        match self.open {
            Open::Instances(_) => self.work.instances.len() as u32,
            Open::Stream(Class::Points) => self.next_vertex,
            _ => self.work.indices.len() as u32,
        }
    }

    fn place_block(&mut self, block: usize) -> u32 {
        *self.blocks[block].get_or_insert_with(|| {
            let bytes = &mut self.work.uniforms;
            let offset = bytes.len().next_multiple_of(self.block_alignment);
            bytes.resize(offset, 0);
            bytes.extend_from_slice(self.uniforms.bytes(block));
            offset as u32
        })
    }

    /// Ends the open draw, if there is one.
    pub fn close(&mut self, reason: BatchEnd) {
        let end = self.position();
        if std::mem::replace(&mut self.open, Open::Nothing) != Open::Nothing
            && let Some(draw) = self.work.draws.last_mut()
        {
            draw.range.end = end;
            self.stats.ends[reason as usize] += 1;
        }
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        let work = &self.work;
        size_of::<Slot>() * work.slots_used
            + size_of::<Placement>() * work.instances.len()
            + work.uniforms.len()
            + size_of::<Draw>() * work.draws.len()
            > FULL
    }

    /// Hands over the waiting draws, if there are any, and forgets them.
    pub fn drain(&mut self, reason: BatchEnd, submit: impl FnOnce(&Work)) {
        self.close(reason);
        let work = &mut self.work;
        if work.draws.is_empty() {
            return;
        }
        submit(work);
        work.draws.clear();
        work.indices.clear();
        work.instances.clear();
        work.uniforms.clear();
        work.slots_used = 0;
        self.blocks = [None; BLOCKS.len()];
    }
}
