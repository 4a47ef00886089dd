//! What a recording does besides drawing its vertices, for whoever would skip it or reorder it.

use super::command::{Command, Effects, Recording};
use super::expansion::MAX_EXPANSION;
use crate::base::enums::*;
use crate::base::math::matrix::is_affine;
use crate::render::batch::Class;
use crate::state::MatrixOp;

impl Recording {
    /// Whether [`bounds`](Self::bounds) holds all that it draws. Not if it calls named lists,
    /// evaluates maps, draws pixels, uses a program, or loads or projects a matrix, or is too large
    /// to measure.
    pub fn is_bounded(&self) -> bool {
        !self.effects().escapes_bounds && self.is_measurable()
    }

    /// Whether it may change more than the modelview matrix and the current colour, normal, texture
    /// coordinates and edge flag.
    pub(crate) fn sets_state(&self) -> bool {
        self.effects().sets_state
    }

    /// Whether `replay` refuses it, whatever the named lists hold.
    pub(super) fn is_too_large(&self) -> bool {
        self.calls_others() && self.effects().draws > MAX_EXPANSION
    }

    pub(super) fn effects(&self) -> Effects {
        *self.0.effects.get_or_init(|| Effects::of(self))
    }
}

impl Effects {
    fn of(recording: &Recording) -> Self {
        let mut all = Self { draws: recording.cost(), ..Self::default() };
        for step in recording.steps() {
            all.count(&step.command);
            let (sets_state, escapes_bounds) = match &step.command {
                Command::Begin(_) | Command::End | Command::Vertex(_) | Command::Element(_) => continue,
                Command::Color(_) | Command::Normal(_) | Command::TexCoord(_) | Command::EdgeFlag(_) => {
                    continue;
                }
                Command::Draw(_) | Command::EmptyDraw | Command::Label(_) => continue,
                Command::Matrix(MatrixOp::Push | MatrixOp::Pop) => continue,
                Command::Matrix(MatrixOp::Translate(..) | MatrixOp::Rotate(..) | MatrixOp::Scale(..)) => {
                    continue;
                }
                Command::Matrix(MatrixOp::Mult(matrix)) => (false, !is_affine(matrix)),
                Command::Matrix(MatrixOp::Mode(mode)) => (true, *mode == GL_PROJECTION),
                Command::Set(_) | Command::Texture(..) => (true, false),
                Command::Replay(inner) => (inner.effects().sets_state, inner.effects().escapes_bounds),
                _ => (true, true),
            };
            all.sets_state |= sets_state;
            all.escapes_bounds |= escapes_bounds;
        }
        all
    }

    fn count(&mut self, command: &Command) {
        let (draws, work, triangles) = match command {
            Command::Draw(mesh) => {
                let triangles = if mesh.class == Class::Triangles { mesh.indices.len() / 3 } else { 0 };
                (0, mesh.vertices.len() as u64, triangles as u64)
            }
            Command::Vertex(_) | Command::Element(_) => (0, 0, 1),
            Command::CallList(_) => (1, 0, 0),
            Command::CallLists(offsets) => (offsets.len() as u64, 0, 0),
            Command::Replay(inner) => {
                let inner = inner.effects();
                (inner.draws, inner.work, inner.triangles)
            }
            _ => (0, 0, 0),
        };
        self.draws = self.draws.saturating_add(draws);
        self.work = self.work.saturating_add(work).saturating_add(1);
        self.triangles = self.triangles.saturating_add(triangles);
    }
}
