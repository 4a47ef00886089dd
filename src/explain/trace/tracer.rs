//! When traces begin and end: around `with_trace`, or around a frame that a variable or a key asks for.

use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use super::log::Log;
use super::page;
use super::steps::Steps;
use crate::base::Result;
use crate::base::environment::output_variable;
use crate::explain::history::FrameLoop;
use crate::explain::{Edge, Event, Observer, Report, Topic, View};

/// The variable names one file, so only one `Gl` of a process writes it.
static VARIABLE_IS_SERVED: AtomicBool = AtomicBool::new(false);

#[derive(Default)]
pub(crate) struct Tracer {
    steps: Steps,
    /// Where each of the logs in `steps` goes at the end of the frame. `None` for one that
    /// `with_trace` ends.
    requests: Vec<Option<Request>>,
    /// The traces of frames that have yet to begin.
    waiting: Vec<Request>,
}

/// A request for the trace of a frame.
struct Request {
    path: PathBuf,
    is_from_variable: bool,
    /// Whether it lets frames go by, until it is released.
    is_held: bool,
}

impl Observer for Tracer {
    fn topics(&self) -> &'static [Topic] {
        &Topic::ALL
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::Frame(Edge::DisplayBegan) => {
                let due: Vec<_> = self.waiting.extract_if(.., |request| !request.is_held).collect();
                due.into_iter().for_each(|request| self.start(Some(request), view, out));
            }
            // In `display`, a trace goes on past the swap, since a pop may come after it.
            Event::Frame(Edge::FrameEnded) if view.history.frame_loop == FrameLoop::InDisplay => {}
            Event::Frame(Edge::FrameEnded | Edge::DisplayEnded) => self.write_frames(0, view, out),
            // A program with no window may never swap, and one that panics leaves a frame worth
            // seeing. But a `Gl` that was never drawn with leaves the file to one that is.
            Event::Frame(Edge::Dropped | Edge::Panicked) => self.write_frames(1, view, out),
            _ if self.requests.is_empty() => {}
            _ => self.steps.hear(event, view, out),
        }
    }

    fn needs_products(&self) -> bool {
        true
    }

    fn is_done(&self) -> bool {
        self.requests.is_empty() && self.waiting.is_empty()
    }
}

impl Tracer {
    /// The file that `GLSTACK_TRACE` asks for, unless it has been written.
    pub fn variable() -> Result<Option<PathBuf>> {
        Ok(output_variable("GLSTACK_TRACE", "html")?.filter(|_| !VARIABLE_IS_SERVED.load(Ordering::Relaxed)))
    }

    /// Traces from now to the end of the first frame, for [`Self::variable`].
    pub fn serve_variable(&mut self, path: PathBuf, view: &View<'_>, report: &Report) {
        self.start(Some(Request { path, is_from_variable: true, is_held: false }), view, report);
    }

    /// Makes that trace wait for `display`. The stacks are followed meanwhile, so that what `init`
    /// and `reshape` leave on them is known by name.
    pub fn postpone(&mut self) {
        self.steps = Steps::default();
        self.waiting.extend(self.requests.drain(..).flatten());
    }

    /// Lets frames go by untraced, or stops doing so. Returns whether the variable's trace is waiting.
    pub fn hold(&mut self, is_held: bool) -> bool {
        let request = self.waiting.iter_mut().find(|request| request.is_from_variable);
        request.map(|request| request.is_held = is_held).is_some()
    }

    pub fn trace_next_frame(&mut self, path: PathBuf) {
        self.waiting.push(Request { path, is_from_variable: false, is_held: false });
    }

    /// Begins a trace that [`Self::end`] ends.
    pub fn begin(&mut self, view: &View<'_>, report: &Report) {
        self.start(None, view, report);
    }

    pub fn end(&mut self, path: &Path, view: &View<'_>, report: &Report) -> Result<()> {
        let place =
            self.requests.iter().rposition(Option::is_none).expect("only this ends what `begin` began");
        self.requests.remove(place);
        let mut log = self.steps.logs.remove(place);
        log.finish(view, report);
        page::write(log, path)
    }

    fn start(&mut self, request: Option<Request>, view: &View<'_>, report: &Report) {
        if self.requests.is_empty() {
            self.steps = Steps::default();
        }
        self.requests.push(request);
        self.steps.logs.push(Log::start(view, report));
    }

    /// Ends the frame's traces, and writes those that have at least so many calls. No call is there
    /// to return an error to, so it is printed.
    fn write_frames(&mut self, least_calls: usize, view: &View<'_>, report: &Report) {
        while let Some(place) = self.requests.iter().position(Option::is_some) {
            let mut log = self.steps.logs.remove(place);
            let request = self.requests.remove(place).filter(|_| log.steps.len() > least_calls);
            let Some(Request { path, is_from_variable, .. }) = request else { continue };
            if is_from_variable && VARIABLE_IS_SERVED.swap(true, Ordering::Relaxed) {
                continue;
            }
            log.finish(view, report);
            match page::write(log, &path) {
                Ok(()) => eprintln!("glstack: saved the trace as {}", path.display()),
                Err(error) => eprintln!("glstack: {error}"),
            }
        }
    }
}
