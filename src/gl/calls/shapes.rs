//! Drawing a shape through the cache.

use std::panic::Location;

use crate::commands::{Purpose, Recording, Shape};
use crate::explain::{Block, Event};
use crate::gl::Gl;
use crate::state::Vertex;

impl Gl {
    /// Draws what `draw` draws, which must depend on nothing but `shape`.
    #[track_caller]
    pub(in crate::gl) fn shape(&mut self, shape: Shape<'_>, draw: impl FnOnce(&mut Self)) {
        if self.validate(shape.name, |gl| gl.check_can_begin()).is_none() {
            return;
        }
        let key = shape.key();
        let recording = match self.shapes.take(key) {
            Some(Some(recording)) => recording,
            None if !self.is_recording() => {
                self.shapes.insert(key, None);
                return self.draw_uncached(shape, draw);
            }
            _ => {
                let purpose = if shape.keeps_current { Purpose::TidyShape } else { Purpose::Recording };
                // Its steps must keep this crate's lines, since other lines of the user's will share it.
                let callers = self.report.forget_callers();
                let recording = self.record_shape(purpose, draw);
                self.report.leave(callers);
                self.shapes.insert(key, Some(recording.clone()));
                recording
            }
        };
        self.issue_replay(&recording);
        self.shapes.put_back(key, recording);
    }

    // Not `track_caller`, for the same reason.
    fn record_shape(&mut self, purpose: Purpose, draw: impl FnOnce(&mut Self)) -> Recording {
        self.record_for(purpose, draw)
    }

    #[track_caller]
    fn draw_uncached(&mut self, shape: Shape<'_>, draw: impl FnOnce(&mut Self)) {
        let (site, Vertex { normal, tex_coord, .. }) = (Location::caller(), self.state.current);
        let (outer, block) = (self.report.enter(site), Block::Shape(shape.name, shape.arguments));
        self.announce(Event::Enter(block, self.report.blamed(site)));
        draw(self);
        self.announce(Event::Leave(block));
        self.report.leave(outer);
        if shape.keeps_current {
            (self.state.current.normal, self.state.current.tex_coord) = (normal, tex_coord);
        }
    }
}
