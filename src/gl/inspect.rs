//! What the inspector needs of a `Gl`: following it, patching its state, and drawing its frame again.

use std::mem::{replace, swap, take};

use cgmath::{Matrix4, SquareMatrix};

use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::inspect::{Capture, Content, Item, Look, Patch, Scene};
use crate::gl::Gl;
use crate::render::Backdrop;
use crate::state::{Changed, State};

impl Gl {
    /// Runs `init` or `reshape`, and keeps the lines behind the lens and the lights that it leaves. Nothing
    /// follows the frames while the inspector is closed, so that it costs them nothing.
    pub(crate) fn with_setup_noted(&mut self, callback: impl FnOnce(&mut Self)) {
        if self.observer::<Capture>().is_some() {
            return callback(self);
        }
        self.start_capture(false);
        callback(self);
        self.stop_capture();
    }

    pub(crate) fn start_capture(&mut self, is_open: bool) {
        let mut capture = self.glut.capture.take().map_or_else(Capture::default, |parked| *parked);
        (capture.is_open, capture.frame.number) = (is_open, 0);
        capture.start_over(&self.state);
        self.attach(capture);
    }

    /// Takes back every change, and keeps only what the next capture inherits.
    pub(crate) fn stop_capture(&mut self) {
        self.observer().into_iter().for_each(|capture: &mut Capture| capture.edits.reset());
        self.begin_captured_frame();
        self.glut.capture = self.detach::<Capture>().map(|capture| capture.parked().into());
    }

    /// Lends `work` the capture, which hears nothing meanwhile.
    pub(crate) fn with_capture<R>(&mut self, work: impl FnOnce(&mut Self, &mut Capture) -> R) -> Option<R> {
        let mut capture = take(self.observer::<Capture>()?);
        let result = work(self, &mut capture);
        *self.observer::<Capture>()? = capture;
        Some(result)
    }

    /// Tells the inspector where the shapes that `draw` draws for a planar shadow truly lie.
    pub(crate) fn with_true_projection(&mut self, projection: Matrix4<f32>, draw: impl FnOnce(&mut Self)) {
        let outer =
            self.observer().and_then(|capture: &mut Capture| capture.true_projection.replace(projection));
        draw(self);
        self.observer().into_iter().for_each(|capture: &mut Capture| capture.true_projection = outer);
    }

    pub(in crate::gl) fn begin_captured_frame(&mut self) {
        self.with_capture(|gl, capture| {
            // What the user's changes lead to is no mistake of the program's.
            gl.report.is_muted = capture.edits.count() > 0;
            for patch in capture.start_over(&gl.state) {
                match patch {
                    Patch::Top(mode, matrix) => gl.state.matrices.set_top(mode, 0, matrix),
                    Patch::Light(light, name, value) => {
                        drop(gl.state.lighting.set_light(light, name, value, &Matrix4::identity()))
                    }
                }
                gl.state.changed = Changed::all();
            }
        });
    }

    /// Many programs draw from `idle`, a timer or a key. Such a frame begins where it clears the whole picture.
    pub(in crate::gl) fn notice_stray_frame(&mut self, command: &Command) {
        if matches!(command, Command::Clear(mask) if mask.contains(GL_COLOR_BUFFER_BIT))
            && self.frame.scratch_canvases == 0
            && !(self.state.selection.active || self.state.is_enabled(GL_SCISSOR_TEST))
            && self.observer().is_some_and(Capture::count_stray_frame)
        {
            self.begin_captured_frame();
        }
    }

    /// Draws the last frame over again, under other changes. Unless the program had asked for a frame, the
    /// timers that this sets are taken back, since each would start another beat.
    pub(crate) fn repeat_frame(&mut self, display: impl FnOnce(&mut Self)) {
        self.observer().into_iter().for_each(|capture: &mut Capture| capture.is_repeating = true);
        let (was_due, timers) = (take(&mut self.glut.redisplay), self.glut.shared.callbacks.timers_set());
        self.begin_frame();
        display(self);
        self.end_frame();
        if !was_due {
            self.glut.shared.callbacks.forget_timers_since(timers);
        }
    }

    /// Runs a `display` that the program did not ask for, only to see its calls. It draws on a copy of the
    /// canvas, and what it does to the state, the error flag and the timers is taken back.
    pub(crate) fn rehearse(&mut self, display: impl FnOnce(&mut Self)) {
        let Ok(suspended) = self.renderer.suspend(self.renderer.canvas(), Backdrop::Copy) else { return };
        let (saved, matrices, program) =
            (self.state.snapshot(), self.state.matrices.clone(), self.renderer.program.clone());
        let (error, redisplay, timers) =
            (self.report.error, self.glut.redisplay, self.glut.shared.callbacks.timers_set());
        let (stats, counted) = (self.frame.stats, self.renderer.swap_stats(Default::default()));
        let (attribs, client) =
            (self.state.attrib_depth(), (self.state.client.now.clone(), self.state.client.stack.clone()));
        self.begin_frame();
        display(self);
        self.end_frame();
        (attribs..self.state.attrib_depth()).for_each(|_| self.pop_attrib());
        (self.state.client.now, self.state.client.stack) = client;
        self.renderer.resume(suspended);
        self.renderer.swap_stats(counted);
        self.state.restore(&saved);
        (self.state.matrices, self.renderer.program, self.frame.stats) = (matrices, program, stats);
        (self.report.error, self.glut.redisplay) = (error, redisplay);
        self.glut.shared.callbacks.forget_timers_since(timers);
    }

    /// Runs `draw` aside, from OpenGL's initial state but with the program's textures, which it must not change.
    pub(crate) fn redraw<R>(
        &mut self,
        size: [i32; 2],
        samples: i32,
        draw: impl FnOnce(&mut Self) -> R,
    ) -> Option<R> {
        let mut state = State::new(size);
        swap(&mut state.textures, &mut self.state.textures);
        let result = self.aside(&mut state, size, Backdrop::Cleared { samples }, draw);
        swap(&mut state.textures, &mut self.state.textures);
        result
    }

    /// Inside [`Self::redraw`], takes on the state that something was drawn under.
    pub(crate) fn assume(&mut self, look: &Look) {
        self.state.restore(&look.saved);
        for (unit, matrix) in look.texture_matrices.iter().enumerate() {
            self.state.matrices.set_top(GL_TEXTURE, unit, *matrix);
        }
        self.renderer.program = look.program.clone();
    }

    /// Inside [`Self::redraw`], goes back to OpenGL's initial state.
    pub(crate) fn assume_nothing(&mut self) {
        let textures = take(&mut self.state.textures);
        self.state = State::new(self.renderer.canvas());
        (self.state.textures, self.renderer.program) = (textures, None);
    }

    /// Inside [`Self::redraw`], draws an item under this projection. A bitmap or an image goes to `window`
    /// if that is given, and else where it went.
    pub(crate) fn draw_item(
        &mut self,
        scene: &Scene,
        item: &Item,
        projection: Matrix4<f32>,
        window: Option<[f32; 3]>,
    ) {
        self.state.matrices.set_top(GL_PROJECTION, 0, projection);
        self.state.matrices.set_top(GL_MODELVIEW, 0, item.place.modelview);
        self.state.current = item.current;
        self.state.changed |= Changed::MATRICES;
        match (&item.content, scene.geometry(item)) {
            (Content::Mesh(mesh), _) => self.renderer.draw_mesh(&mut self.state, mesh),
            (_, Some(geometry)) => self.renderer.draw_primitive(&mut self.state, &geometry),
            (Content::Raster(raster), _) => {
                let (command, position, _) = &**raster;
                self.state.raster_position = *position;
                if let Some([x, y, z]) = window {
                    let moved = &mut self.state.raster_position;
                    moved.window = [x, y, z, 1.0];
                    // A position that was clipped took no colour.
                    if !replace(&mut moved.valid, true) {
                        moved.color = item.current.color;
                    }
                }
                // A call that was refused then is refused again, and has been reported.
                drop(self.apply(command, std::panic::Location::caller()));
            }
            (&Content::Clear(mask), _) => self.clear(mask - GL_ACCUM_BUFFER_BIT),
            (Content::Vertices(..) | Content::Accumulated, None) => {}
        }
    }
}
