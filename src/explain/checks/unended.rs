//! A `begin` or a `new_list` that is never ended.

use crate::base::enums::*;
use crate::commands::Purpose;
use crate::explain::{Edge, Event, Observer, Report, Topic, View, WarningKind};

pub(super) struct Unended;

impl Observer for Unended {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Frame]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::Frame(Edge::FrameEnded) => check("the frame", view, out),
            Event::Frame(Edge::Dropped) => check("the program", view, out),
            _ => {}
        }
    }
}

fn check(what: &str, view: &View<'_>, out: &mut Report) {
    if let Some((primitive, site)) = view.open_primitive {
        out.warn(WarningKind::MissingEnd, site, || {
            format!(
                "This begin({primitive}) had no end when {what} ended, so its vertices were not \
                     drawn, and most calls after it were refused. Call end() after the last vertex."
            )
        });
    }
    for recorder in view.recorders {
        if let Purpose::List(name, mode) = recorder.purpose {
            out.warn(WarningKind::MissingEnd, recorder.site, || {
                let fate = if mode == GL_COMPILE { "instead of being drawn" } else { "too" };
                format!(
                    "List {name} was still open when {what} ended, so every call since went into it \
                         {fate}.\n\
                         Call end_list() after the last call that belongs in it."
                )
            });
        }
    }
}
