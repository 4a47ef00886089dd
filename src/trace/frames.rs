//! Traces of whole frames, which `GLSTACK_TRACE` and a key in the window ask for.

use std::path::PathBuf;
use std::sync::atomic::{AtomicBool, Ordering};

use super::{Trace, page};
use crate::environment::output_variable;
use crate::{Gl, Result};

/// The variable names one file, so only one `Gl` of a process writes it.
static VARIABLE_IS_SERVED: AtomicBool = AtomicBool::new(false);

/// A request for the trace of a frame.
pub(super) struct Order {
    path: PathBuf,
    is_from_variable: bool,
    /// Whether it lets frames go by, until it is released.
    is_held: bool,
}

impl Gl {
    /// If `GLSTACK_TRACE` is set, traces from now to the end of the first frame.
    pub(crate) fn trace_if_asked(&mut self) -> Result<()> {
        let path = output_variable("GLSTACK_TRACE", "html")?;
        if let Some(path) = path.filter(|_| !VARIABLE_IS_SERVED.load(Ordering::Relaxed)) {
            let order = Order { path, is_from_variable: true, is_held: false };
            self.with_new_tracer(|tracer, gl| tracer.start(gl, Some(order)));
        }
        Ok(())
    }

    /// Makes that trace wait for `display`. The stacks are followed meanwhile, so that what `init`
    /// and `reshape` leave on them is known by name.
    pub(crate) fn postpone_trace(&mut self) {
        self.with_tracer(|tracer, _| {
            tracer.waiting.extend(tracer.traces.drain(..).filter_map(|trace| trace.order))
        });
    }

    /// Lets frames go by untraced, or stops doing so. Returns whether the variable's trace is waiting.
    pub(crate) fn hold_trace(&mut self, is_held: bool) -> bool {
        let mut waiting = self.tracer.iter_mut().flat_map(|tracer| &mut tracer.waiting);
        waiting.find(|order| order.is_from_variable).map(|order| order.is_held = is_held).is_some()
    }

    pub(crate) fn trace_next_frame(&mut self, path: PathBuf) {
        self.with_new_tracer(|tracer, _| {
            tracer.waiting.push(Order { path, is_from_variable: false, is_held: false })
        });
    }

    pub(crate) fn trace_display_start(&mut self) {
        self.with_tracer(|tracer, gl| {
            tracer.is_in_display = true;
            let due: Vec<_> = tracer.waiting.extract_if(.., |order| !order.is_held).collect();
            due.into_iter().for_each(|order| tracer.start(gl, Some(order)));
            tracer.axes.iter_mut().for_each(|axes| axes.begin_frame());
        });
    }

    /// In `display`, a trace goes on past the swap, since a pop may come after it.
    pub(crate) fn trace_frame_end(&mut self) {
        let Some(tracer) = &mut self.tracer else { return };
        tracer.axes.iter_mut().for_each(|axes| axes.end_frame());
        if !tracer.is_in_display {
            self.trace_display_end();
        }
    }

    /// Writes the traces of the frame. No call is there to return an error to, so it is printed.
    pub(crate) fn trace_display_end(&mut self) {
        if self.tracer.is_none() {
            return;
        }
        self.with_new_tracer(|tracer, gl| {
            tracer.is_in_display = false;
            while let Some(place) = tracer.traces.iter().position(|trace| trace.order.is_some()) {
                let Trace { log, order: Some(order) } = tracer.finish(gl, place) else { continue };
                if order.is_from_variable && VARIABLE_IS_SERVED.swap(true, Ordering::Relaxed) {
                    continue;
                }
                match page::write(log, &order.path) {
                    Ok(()) => eprintln!("glstack: saved the trace as {}", order.path.display()),
                    Err(error) => eprintln!("glstack: {error}"),
                }
            }
            if tracer.traces.is_empty() {
                tracer.stacks.free_symbols();
            }
        });
    }

    /// A program with no window may never swap, and one that panics leaves a frame worth seeing.
    pub(crate) fn trace_dropped(&mut self) {
        // A `Gl` that was never drawn with leaves the file to one that is.
        self.with_tracer(|tracer, _| tracer.traces.retain(|trace| trace.log.steps.len() > 1));
        self.trace_display_end();
    }
}
