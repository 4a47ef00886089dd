//! The stack, made visible: a page that steps through one frame, and axes over the live picture.
//!
//! While a [`Tracer`] exists it sees every command. `watch` turns commands into the steps of a
//! `log`, `levels` follows the stacks, `film` keeps the pictures, and `page` writes it all out.

mod axes;
mod describe;
mod film;
mod frames;
mod levels;
mod log;
mod notation;
mod page;
mod source;
mod text;
mod thin;
mod watch;

use std::panic::Location;
use std::path::Path;

use axes::Axes;
use describe::{Call, Kind};
use frames::Order;
use levels::Stacks;
use log::Log;
use watch::{Pending, ShapeNames};

use crate::command::{Command, Site};
use crate::{Gl, Result};

pub(crate) struct Tracer {
    stacks: Stacks,
    /// More than one only if `with_trace` is called during another trace.
    traces: Vec<Trace>,
    /// The traces of frames that have yet to begin.
    waiting: Vec<Order>,
    axes: Option<Axes>,
    shape_names: ShapeNames,
    is_in_shape: bool,
    is_in_display: bool,
    /// How many calls of `with_canvas` are in progress.
    canvases: usize,
}

struct Trace {
    log: Log,
    /// Where it goes at the end of the frame. `None` for one that `with_trace` ends.
    order: Option<Order>,
}

impl Tracer {
    fn start(&mut self, gl: &mut Gl, order: Option<Order>) {
        self.add_refused_calls(gl);
        if self.traces.is_empty() {
            self.stacks.free_symbols();
            self.shape_names = ShapeNames::default();
        }
        let moment = self.moment(gl);
        self.traces.push(Trace { log: Log::start(gl, moment), order });
    }

    fn finish(&mut self, gl: &mut Gl, place: usize) -> Trace {
        self.add_refused_calls(gl);
        let mut trace = self.traces.remove(place);
        let moment = self.moment(gl);
        trace.log.finish(gl, moment);
        trace
    }
}

/// # Tracing
impl Gl {
    /// Runs `draw`, and writes a web page that steps through its calls: each with its source line,
    /// the picture so far, the local axes and the matrix stack.
    ///
    /// The page is one file of at most 10 MB, and needs no network. It quotes the source around each
    /// call. Any program can also be traced with `GLSTACK_TRACE=frame.html`, or with Ctrl+Shift+T in
    /// its window.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(64, 64)?;
    /// # let path = std::env::temp_dir().join(format!("glstack-arm-{}.html", std::process::id()));
    /// gl.with_trace(&path, |gl| {
    ///     gl.with_label("arm", |gl| {
    ///         gl.rotate(30, 0, 0, 1);
    ///         gl.rect(0, -0.1, 0.8, 0.1);
    ///     });
    /// })?;
    /// assert!(std::fs::read_to_string(&path)?.contains("R(30°, z)"));
    /// # std::fs::remove_file(path)?;
    /// # Ok::<(), glstack::Error>(())
    /// ```
    ///
    /// # Errors
    /// If the file cannot be written. `draw` has run even so.
    pub fn with_trace<R>(&mut self, path: impl AsRef<Path>, draw: impl FnOnce(&mut Self) -> R) -> Result<R> {
        self.with_new_tracer(|tracer, gl| tracer.start(gl, None));
        let result = draw(self);
        let trace = self.with_new_tracer(|tracer, gl| {
            let place = tracer.traces.iter().rposition(|trace| trace.order.is_none());
            tracer.finish(gl, place.expect("nothing else ends the trace that was begun above"))
        });
        page::write(trace.log, path.as_ref()).map(|()| result)
    }

    /// Lends `work` the tracer, which is made if there is none and dropped once it has nothing to do.
    fn with_new_tracer<R>(&mut self, work: impl FnOnce(&mut Tracer, &mut Self) -> R) -> R {
        let mut tracer = self.tracer.take().unwrap_or_else(|| {
            let (stacks, (traces, waiting, axes, shape_names)) =
                (Stacks::new(&self.state.matrices), Default::default());
            Box::new(Tracer {
                stacks,
                traces,
                waiting,
                axes,
                shape_names,
                is_in_shape: false,
                is_in_display: false,
                canvases: 0,
            })
        });
        let result = work(&mut tracer, self);
        let is_needed = !tracer.traces.is_empty() || !tracer.waiting.is_empty() || tracer.axes.is_some();
        self.tracer = is_needed.then_some(tracer);
        self.diagnostics.keep_errors(is_needed);
        self.update_observed();
        result
    }

    /// Lends `work` the tracer, if there is one.
    #[inline]
    fn with_tracer<R>(&mut self, work: impl FnOnce(&mut Tracer, &mut Self) -> R) -> Option<R> {
        let mut tracer = self.tracer.take()?;
        let result = work(&mut tracer, self);
        self.tracer = Some(tracer);
        Some(result)
    }

    #[inline]
    pub(crate) fn trace_before(&mut self, command: &Command, site: Site) -> Option<Pending> {
        self.with_tracer(|tracer, gl| tracer.before(gl, command, gl.diagnostics.blamed(site)))
    }

    pub(crate) fn trace_after(&mut self, command: &Command, site: Site, pending: Pending) {
        self.with_tracer(|tracer, gl| tracer.after(gl, command, gl.diagnostics.blamed(site), pending));
    }

    /// Shows all that `draw` calls as one step, with a shape's name.
    #[track_caller]
    pub(crate) fn trace_as_shape(&mut self, name: &str, arguments: &[f32], draw: impl FnOnce(&mut Self)) {
        let site = Location::caller();
        let outermost = self.with_tracer(|tracer, gl| {
            let is_outermost = !tracer.is_in_shape;
            if is_outermost {
                tracer.add_refused_calls(gl);
                tracer.begin_shape(gl, Call::shape(name, arguments), gl.diagnostics.blamed(site));
            }
            is_outermost
        });
        draw(self);
        self.with_tracer(|tracer, _| tracer.is_in_shape = outermost == Some(false));
    }

    /// To be called before the switch to a scratch canvas. Returns whether to call
    /// [`Self::trace_canvas_left`] after the switch back.
    #[track_caller]
    pub(crate) fn trace_canvas_entered(&mut self, [width, height]: [i32; 2]) -> bool {
        let site = Location::caller();
        let entered = self.with_tracer(|tracer, gl| {
            let call = Call::new(Kind::Canvas, format!("with_canvas({width}, {height}, …)"));
            tracer.add_refused_calls(gl);
            tracer.open_block(gl, call, gl.diagnostics.blamed(site));
            tracer.canvases += 1;
        });
        entered.is_some()
    }

    pub(crate) fn trace_canvas_left(&mut self) {
        self.with_tracer(|tracer, gl| {
            tracer.add_refused_calls(gl);
            tracer.close_block(gl, Kind::Canvas);
            tracer.canvases = tracer.canvases.saturating_sub(1);
        });
    }
}
