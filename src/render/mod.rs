//! From geometry to pixels. `route` chooses each drawing's path, and [`Renderer::draw`] takes it.

mod abilities;
mod accum;
mod arrays;
pub(crate) mod backend;
pub(crate) mod batch;
mod canvas;
pub(crate) mod context;
mod custom;
mod occlusion;
mod pieces;
pub(crate) mod pipeline;
mod plot;
mod quirks;
mod raster_ops;
mod readback;
mod route;
mod textures;

use std::sync::Arc;

use crate::base::enums::GL_MULTISAMPLE;
use crate::render::backend::{Backend, Device};
use crate::render::batch::{Compiled, Elements, Geometry, Queue, Work};
use crate::render::pipeline::{Lit, Pipeline, Sink};
use crate::state::pixels::{Image, on_canvas};
use crate::state::{Changed, State, Vertex};
use abilities::{Abilities, Gap};
pub(crate) use arrays::CHUNK;
pub use backend::Program;
pub use batch::{BatchEnd, Stats};
pub(crate) use canvas::Backdrop;
pub(crate) use custom::Uniform;
use route::{Path, Router};
pub(crate) use textures::TextureOp;

pub(crate) struct Renderer {
    pub backend: Backend,
    queue: Queue,
    router: Router,
    pub batching: bool,
    pub program: Option<Program>,
    /// Whether the canvas has changed since it was last shown.
    pub unseen: bool,
    plot: plot::Plot,
    readback: readback::ReadbackCache,
    accumulation: accum::Accumulation,
    // Scratch space, kept so that a frame allocates nothing.
    lit: Vec<Lit>,
    vertices: Vec<Vertex>,
    indices: Vec<u32>,
    image: Image,
    custom: custom::Scratch,
}

impl Renderer {
    pub fn new(backend: Backend, canvas: [i32; 2]) -> Self {
        Self {
            queue: Queue::new(canvas, backend.facts().block_alignment),
            router: Router::new(backend.facts()),
            backend,
            batching: true,
            program: None,
            unseen: false,
            plot: Default::default(),
            readback: Default::default(),
            accumulation: Default::default(),
            lit: Vec::new(),
            vertices: Vec::new(),
            indices: Vec::new(),
            image: Image::default(),
            custom: Default::default(),
        }
    }

    /// The size of the canvas that is being drawn to.
    pub fn canvas(&self) -> [i32; 2] {
        self.queue.canvas
    }

    /// Draws what `begin` and `end` enclosed.
    #[inline(always)]
    pub fn draw_primitive(&mut self, state: &mut State, geometry: &Geometry<'_>) {
        self.draw(state, geometry, None);
    }

    #[inline(always)]
    pub fn draw_mesh(&mut self, state: &mut State, mesh: &Arc<Compiled>) {
        self.draw(state, &mesh.geometry(), Some(mesh));
    }

    /// `mesh` is what the geometry belongs to, if it is compiled.
    #[inline(always)]
    fn draw(&mut self, state: &mut State, geometry: &Geometry<'_>, mesh: Option<&Arc<Compiled>>) {
        self.prepare(state);
        let path = self.router.path(state, geometry, &self.queue.matrices);
        if path != Path::Plot {
            self.touch();
        }
        match path {
            Path::Batch => self.draw_batched(state, geometry, mesh),
            Path::Edges(class) => self.draw_edges(state, class, *geometry, mesh),
            Path::Dashes => self.draw_dashes(state, *geometry),
            Path::Runs => self.draw_runs(state, *geometry),
            Path::Plot => self.plot_all(state, *geometry),
            Path::Pipeline => self.draw_on_cpu(state, *geometry),
            Path::Program => self.draw_custom(state, *geometry, mesh),
        }
    }

    #[inline(always)]
    fn draw_batched(&mut self, state: &State, geometry: &Geometry<'_>, mesh: Option<&Arc<Compiled>>) {
        match (mesh, geometry.elements) {
            (Some(mesh), _) if self.queue.mesh(mesh, &state.current) => {}
            (None, Elements::InOrder(primitive)) if geometry.vertices.len() <= Work::MAX_PIECE => {
                self.queue.vertices(primitive, geometry.vertices)
            }
            _ => self.queue_in_pieces(state, *geometry),
        }
        self.after_queueing();
    }

    #[inline(never)]
    fn draw_on_cpu(&mut self, state: &mut State, geometry: Geometry<'_>) {
        let mut lit = std::mem::take(&mut self.lit);
        let mut feedback = std::mem::take(&mut state.selection.feedback);
        let quirks = self.backend.facts().quirks;
        let depths = self.with_sink(|sink| {
            Pipeline::new(state, sink, quirks).with_feedback(&mut feedback).run(&geometry, &mut lit)
        });
        (self.lit, state.selection.feedback) = (lit, feedback);
        depths.into_iter().flatten().for_each(|depth| state.selection.meet(depth));
    }

    /// Notes that the canvas is about to change, other than by plain points.
    #[inline(always)]
    fn touch(&mut self) {
        self.flush_points();
        self.readback.invalidate();
        self.unseen = true;
    }

    #[inline(always)]
    fn prepare(&mut self, state: &mut State) {
        if !state.changed.is_empty() {
            self.take_in_changes(state);
        }
    }

    #[inline(never)]
    fn take_in_changes(&mut self, state: &mut State) {
        self.rasterize_pending_points();
        let changed = std::mem::replace(&mut state.changed, Changed::empty());
        if changed.contains(Changed::OTHER) {
            // Plotted points that share a pixel would be counted once.
            self.plot.grid = plot::Grid::new(state, self.canvas()).filter(|_| self.current_query().is_none());
            let expansions =
                self.router.update(state, self.canvas(), self.program.is_some(), self.plot.grid.is_some());
            if !self.router.plots() {
                self.flush_points();
            }
            self.queue.set_expansions(expansions);
            if self.backend.facts().samples > 0 && !state.is_enabled(GL_MULTISAMPLE) {
                self.backend.lacks(Abilities::MULTISAMPLE_SWITCH, Gap::MultisampleSwitch);
            }
        }
        self.queue.prepare(state, changed);
    }

    /// Lends `draw` a sink that feeds the queue.
    fn with_sink<R>(&mut self, draw: impl FnOnce(Sink<'_>) -> R) -> R {
        let canvas = self.canvas();
        let result = draw(Sink::new(canvas, &mut |space, vertices, upper_coords| {
            self.queue.shaded(space, vertices, upper_coords);
            self.submit_if_full();
        }));
        self.after_queueing();
        result
    }

    #[inline(always)]
    fn after_queueing(&mut self) {
        if !self.batching {
            self.submit(BatchEnd::Unbatched);
        }
        self.submit_if_full();
    }

    #[inline(always)]
    fn submit_if_full(&mut self) {
        if self.queue.is_full() {
            self.submit(BatchEnd::Full);
        }
    }

    /// Sends the driver what is waiting.
    #[inline(never)]
    pub fn submit(&mut self, reason: BatchEnd) {
        self.flush_points();
        self.queue.drain(reason, |work| {
            self.backend.run(|device| device.counted(|device| device.submit(work, None)));
        });
    }

    /// Lends `work` the device, once everything before it has been drawn.
    fn in_order<R>(&mut self, reason: BatchEnd, work: impl FnOnce(&mut Device) -> R) -> Option<R> {
        self.submit(reason);
        self.backend.run(work)
    }

    pub fn finish(&mut self) {
        self.in_order(BatchEnd::Flush, Device::finish);
    }

    /// Returns what the frame cost.
    pub fn end_frame(&mut self) -> Stats {
        self.in_order(BatchEnd::Flush, Device::collect_garbage);
        self.swap_stats(Stats::default())
    }

    /// Goes on counting from these figures, and returns the ones so far.
    pub fn swap_stats(&mut self, stats: Stats) -> Stats {
        std::mem::replace(&mut self.queue.stats, stats)
    }
}

/// The part of the canvas that the scissor test lets through.
fn scissored(state: &State, canvas: [i32; 2]) -> [i32; 4] {
    on_canvas(state.active_scissor().unwrap_or([0, 0, canvas[0], canvas[1]]), canvas)
}

/// Whether every fragment inside the scissor box does nothing but give its pixel its colour.
fn keeps_colors(state: &State) -> bool {
    use crate::base::enums::Capability::*;
    let effects = [AlphaTest, Blend, ColorLogicOp, DepthTest, Fog, StencilTest];
    !effects.into_iter().any(|effect| state.is_enabled(effect))
        && !state.has_texture_enabled()
        && state.color_buffer.write == [true; 4]
}
