//! Sends each drawing down its path: to the queue, through the CPU pipeline, or to a user's program.

mod accum;
mod canvas;
mod custom;
mod mirror;
mod pieces;
mod plot;
mod raster_ops;
mod textures;

use std::sync::Arc;

pub(crate) use custom::Uniform;
pub(crate) use textures::TextureOp;

use crate::backend::{Backend, Device, Program};
use crate::batch::{BatchEnd, Class, Compiled, Elements, Geometry, Queue, Stats, Work};
use crate::enums::*;
use crate::pipeline::{Lit, Pipeline, Sink};
use crate::pixels::{Image, on_canvas};
use crate::state::{Changed, State};

/// The largest point that every driver draws itself.
const MAX_DRIVER_POINT: f32 = 32.0;

pub(crate) struct Renderer {
    pub backend: Backend,
    queue: Queue,
    /// For each class, whether it may need more than the queue.
    unusual: [bool; 3],
    pub batching: bool,
    pub program: Option<Program>,
    /// Whether the canvas has changed since it was last shown.
    pub unseen: bool,
    plot: plot::Plot,
    mirror: mirror::Mirror,
    accumulation: accum::Accumulation,
    // Scratch space, kept so that a frame allocates nothing.
    lit: Vec<Lit>,
    image: Image,
    custom: custom::Scratch,
}

impl Renderer {
    pub fn new(backend: Backend, canvas: [i32; 2]) -> Self {
        Self {
            queue: Queue::new(canvas, backend.facts().block_alignment),
            backend,
            unusual: [true; 3],
            batching: true,
            program: None,
            unseen: false,
            plot: Default::default(),
            mirror: Default::default(),
            accumulation: Default::default(),
            lit: Vec::new(),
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
    pub fn draw(&mut self, state: &mut State, geometry: &Geometry<'_>) {
        if self.is_for_queue(state, geometry, None) {
            match geometry.elements {
                Elements::InOrder(primitive) if geometry.vertices.len() <= Work::MAX_PIECE => {
                    self.queue.vertices(primitive, geometry.vertices);
                    self.after_queueing();
                }
                _ => self.draw_in_pieces(state, geometry),
            }
        }
    }

    #[inline(always)]
    pub fn draw_mesh(&mut self, state: &mut State, mesh: &Arc<Compiled>) {
        if self.is_for_queue(state, &mesh.geometry(), Some(mesh)) {
            match self.queue.mesh(mesh, &state.current) {
                true => self.after_queueing(),
                false => self.draw_in_pieces(state, &mesh.geometry()),
            }
        }
    }

    /// Brings everything up to date, and draws the geometry here unless the queue can take it.
    #[inline(always)]
    fn is_for_queue(
        &mut self,
        state: &mut State,
        geometry: &Geometry<'_>,
        mesh: Option<&Arc<Compiled>>,
    ) -> bool {
        self.prepare(state);
        let class = geometry.class();
        if class == Class::Points && self.plot.grid.is_some() {
            geometry
                .vertices
                .iter()
                .for_each(|vertex| self.plot(vertex.position, vertex.completed(&state.current).color));
            return false;
        }
        self.touch();
        (!self.unusual[class as usize] && geometry.earlier_materials.is_empty())
            || !self.draw_unusual(state, *geometry, mesh)
    }

    /// Notes that the canvas is about to change, other than by plain points.
    #[inline(always)]
    fn touch(&mut self) {
        self.catch_up_with_dots();
        self.mirror.forget();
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
        self.catch_up_with_points();
        let changed = std::mem::replace(&mut state.changed, Changed::empty());
        if changed.contains(Changed::OTHER) {
            self.choose_paths(state);
        }
        self.queue.prepare(state, changed);
    }

    #[inline(never)]
    fn choose_paths(&mut self, state: &State) {
        let diverted = state.selection.active || self.program.is_some();
        let watched = [self.has_delicate_points(state), state.viewport.is_inset(), false];
        self.unusual = [Class::Points, Class::Lines, Class::Triangles]
            .map(|class| diverted || needs_pipeline(state, class) || watched[class as usize]);
        self.plot.grid = plot::Grid::new(state, self.canvas()).filter(|_| !diverted);
        if self.plot.grid.is_none() {
            self.catch_up_with_dots();
        }
    }

    /// Returns whether it has drawn the geometry.
    #[inline(never)]
    fn draw_unusual(
        &mut self,
        state: &mut State,
        geometry: Geometry<'_>,
        mesh: Option<&Arc<Compiled>>,
    ) -> bool {
        let (class, geometry) = (geometry.class(), &geometry);
        if !state.selection.active {
            if let Some(program) = self.program.clone() {
                self.draw_custom(&program, state, geometry, mesh);
                return true;
            }
            let has_materials = !geometry.earlier_materials.is_empty() && state.is_enabled(GL_LIGHTING);
            let is_at_edge =
                || self.has_point_at_edge(state, geometry) || self.has_line_at_edge(state, geometry);
            if !(has_materials || needs_pipeline(state, class) || is_at_edge()) {
                return false;
            } else if class == Class::Triangles && !has_materials && pieces::has_plain_outlines(state) {
                self.draw_plain_outlines(state, geometry);
                return true;
            }
        }
        let mut lit = std::mem::take(&mut self.lit);
        let depths = self.with_sink(|sink| Pipeline::new(state, sink).run(geometry, &mut lit));
        self.lit = lit;
        depths.into_iter().flatten().for_each(|depth| state.selection.meet(depth));
        true
    }

    /// Whether a point at an edge could come out wrong if the driver drew it.
    fn has_delicate_points(&self, state: &State) -> bool {
        let ([x, y, width, height], canvas) = (state.viewport.rectangle, self.canvas());
        let ends_early = x + width < canvas[0] || y + height < canvas[1];
        state.whole_point_size() > 1.0 || state.is_enabled(GL_SCISSOR_TEST) || ends_early
    }

    /// The vertex shader moves a point onto the pixel grid, which could take it out of the view and
    /// lose the part of it that is in. And llvmpipe cuts off what reaches out of the viewport, but
    /// lets through the row below the scissor box.
    fn has_point_at_edge(&self, state: &State, geometry: &Geometry<'_>) -> bool {
        let (half_size, reach) = (state.viewport.half_size(), state.whole_point_size() / 2.0 + 1.0);
        let is_at_edge = |clip: [f32; 4]| {
            let margins = [0, 1].map(|i| (1.0 - (clip[i] / clip[3]).abs()) * half_size[i]);
            let is_at_floor =
                |scissor: [i32; 4]| (state.viewport.window(clip)[1] - scissor[1] as f32).abs() < reach;
            (0.0..reach).contains(&margins[0].min(margins[1]))
                || state.active_scissor().is_some_and(is_at_floor)
        };
        geometry.class() == Class::Points
            && self.has_delicate_points(state)
            && geometry.vertices.iter().any(|vertex| is_at_edge(self.queue.placement.clip(vertex.position)))
    }

    /// A line on the viewport's left or bottom edge takes the pixels outside it, which llvmpipe cuts off.
    fn has_line_at_edge(&self, state: &State, geometry: &Geometry<'_>) -> bool {
        let half_size = state.viewport.half_size();
        let reaches_edge = |clip: [f32; 4]| (0..2).any(|i| (clip[i] + clip[3]) * half_size[i] < clip[3]);
        geometry.class() == Class::Lines
            && state.viewport.is_inset()
            && geometry.vertices.iter().any(|vertex| reaches_edge(self.queue.placement.clip(vertex.position)))
    }

    /// Lends `draw` a sink that feeds the queue.
    fn with_sink<R>(&mut self, draw: impl FnOnce(Sink<'_>) -> R) -> R {
        let canvas = self.canvas();
        let result = draw(Sink::new(canvas, &mut |space, vertices| {
            self.queue.shaded(space, vertices);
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
        self.catch_up_with_dots();
        self.queue.drain(reason, |work| {
            self.backend.run(|device| device.submit(work));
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
        std::mem::take(&mut self.queue.stats)
    }
}

/// Whether this class is to be drawn in a way that core OpenGL lacks.
fn needs_pipeline(state: &State, class: Class) -> bool {
    match class {
        Class::Points => state.is_enabled(GL_POINT_SMOOTH) || state.point_size > MAX_DRIVER_POINT,
        Class::Lines => !state.has_plain_lines(),
        Class::Triangles => (0..2).any(|side| state.polygon_mode(side).is_some_and(|mode| mode != GL_FILL)),
    }
}

/// The part of the canvas that the scissor test lets through.
fn scissored(state: &State, canvas: [i32; 2]) -> [i32; 4] {
    on_canvas(state.active_scissor().unwrap_or([0, 0, canvas[0], canvas[1]]), canvas)
}
