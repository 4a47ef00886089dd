//! The vertices between `begin` and `end`.

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::gl::Gl;
use crate::render::CHUNK;
use crate::render::batch::{Geometry, Run};
use crate::state::{Checked, Setting, Vertex, refuse};

/// The most vertices in one strip, fan, loop or polygon.
const MAX_JOINED: usize = 1 << 22;

#[derive(Default)]
pub(crate) struct Immediate {
    /// What has been begun, and where.
    pub open: Option<(Primitive, Site)>,
    /// Only the first `count` are in use, so that adding one is a test and a store.
    vertices: Vec<Vertex>,
    count: usize,
    earlier_runs: Vec<Run>,
    overflowed: bool,
    /// Whether the vertices are plain points that go straight to be plotted, and are not gathered.
    pub(super) is_plotting: bool,
}

/// How many vertices each of a primitive's separate pieces has, unless they are joined.
#[inline]
fn piece_size(primitive: Primitive) -> Option<usize> {
    match primitive {
        GL_POINTS => Some(1),
        GL_LINES => Some(2),
        GL_TRIANGLES => Some(3),
        GL_QUADS => Some(4),
        _ => None,
    }
}

impl Immediate {
    #[inline]
    pub fn check_outside(&self) -> Checked {
        match self.open {
            None => Ok(()),
            Some((primitive, site)) => refuse!(
                GL_INVALID_OPERATION,
                "it is not allowed between begin({primitive}), at {}:{}, and end. Move it before the begin, or add the end.",
                site.file(),
                site.line()
            ),
        }
    }

    #[inline]
    pub fn gathered(&self) -> &[Vertex] {
        &self.vertices[..self.count]
    }

    /// Whether carrying out this command will draw the gathered vertices.
    #[inline]
    pub fn is_drawn_by(&self, command: &Command) -> bool {
        let Some((primitive, _)) = self.open else { return false };
        let count = self.count;
        let is_due = match command {
            Command::End => true,
            Command::Vertex(_) | Command::Element(_) | Command::EvalCoord(..) | Command::EvalPoint(..) => {
                count == CHUNK && piece_size(primitive).is_some()
            }
            Command::Set(Setting::Material(..)) => {
                piece_size(primitive).is_some_and(|size| count.is_multiple_of(size))
            }
            _ => false,
        };
        is_due && count > 0
    }

    #[inline]
    pub fn begin(&mut self, primitive: Primitive, site: Site) {
        self.open = Some((primitive, site));
        self.count = 0;
    }
}

impl Gl {
    /// Adds the vertex that `make` makes of the current one.
    #[inline(always)]
    pub(in crate::gl) fn add_vertex(&mut self, make: impl FnOnce(&Vertex) -> Vertex) {
        if self.immediate.is_plotting {
            let Vertex { position, color, .. } = make(&self.state.current);
            return self.renderer.plot(position, color);
        }
        if self.immediate.count >= self.immediate.vertices.len() {
            self.make_room();
        }
        if let Some(place) = self.immediate.vertices.get_mut(self.immediate.count) {
            *place = make(&self.state.current);
            self.immediate.count += 1;
        }
    }

    #[cold]
    #[inline(never)]
    fn make_room(&mut self) {
        let immediate = &mut self.immediate;
        match immediate.open {
            // A vertex outside a primitive is ignored, as in Mesa.
            None => {}
            Some((primitive, _)) if immediate.count == CHUNK && piece_size(primitive).is_some() => {
                self.draw_gathered(primitive)
            }
            Some(_) if immediate.count < MAX_JOINED => {
                immediate.vertices.resize((immediate.count + CHUNK).min(MAX_JOINED), Vertex::BARE)
            }
            Some(_) => immediate.overflowed = true,
        }
    }

    pub(in crate::gl) fn end_primitive(&mut self) -> Checked {
        let Some((primitive, _)) = self.immediate.open.take() else {
            refuse!(GL_INVALID_OPERATION, "there is no begin for it to end.")
        };
        self.immediate.is_plotting = false;
        self.draw_gathered(primitive);
        if std::mem::take(&mut self.immediate.overflowed) {
            refuse!(
                GL_OUT_OF_MEMORY,
                "only the first {MAX_JOINED} vertices of the {primitive} were drawn. Split it."
            );
        }
        Ok(())
    }

    #[inline(always)]
    fn draw_gathered(&mut self, primitive: Primitive) {
        let Immediate { vertices, count, earlier_runs, .. } = &mut self.immediate;
        if let gathered @ [_, ..] = &vertices[..std::mem::take(count)] {
            self.renderer.draw_primitive(
                &mut self.state,
                &Geometry { earlier_runs, ..Geometry::new(primitive, gathered) },
            );
        }
        vertices.truncate(CHUNK);
        earlier_runs.clear();
    }

    /// Keeps the material that the vertices so far were given.
    #[inline]
    pub(super) fn before_material_change(&mut self) {
        match self.immediate.open {
            // Between two whole pieces, no run is needed.
            Some((primitive, _))
                if piece_size(primitive).is_some_and(|size| self.immediate.count.is_multiple_of(size)) =>
            {
                self.draw_gathered(primitive)
            }
            _ => self.end_run(),
        }
    }

    /// Keeps what the vertices so far were given and do not hold themselves.
    #[inline]
    pub(super) fn end_run(&mut self) {
        let Immediate { open, count, earlier_runs, .. } = &mut self.immediate;
        if open.is_some() && *count > earlier_runs.last().map_or(0, |run| run.end) {
            earlier_runs.push(Run::new(&self.state, *count));
        }
    }
}
