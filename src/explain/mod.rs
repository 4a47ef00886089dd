//! Telling the user what the program did, and what went wrong.
//!
//! `Gl` announces one stream of [`Event`]s. Each check, the trace, the axes and the inspector's capture is an [`Observer`],
//! which hears the topics that it asks for and reads a borrowed [`View`]. Errors and warnings go to
//! the [`Report`]. While nothing observes, none of this runs but the reporting of errors.

mod axes;
pub(crate) mod checks;
mod drawing;
mod event;
mod hint;
mod history;
pub(crate) mod inspect;
mod observer;
mod observers;
mod probe;
mod report;
mod source;
mod switches;
mod trace;
mod warning;
mod words;

pub(crate) use axes::Axes;
pub(crate) use drawing::Drawing;
pub(crate) use event::{Block, ClientCall, Edge, Event, Resource, Topic};
pub use hint::{Hint, HintKind};
pub(crate) use history::History;
pub(crate) use observer::{Canvas, Observer, View};
pub(crate) use observers::Observers;
pub(crate) use probe::Probe;
pub(crate) use report::Report;
pub(crate) use trace::Tracer;
pub use warning::{Warning, WarningKind};
