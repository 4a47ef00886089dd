//! What a recording does besides drawing its vertices, for whoever would skip it or reorder it.

use super::command::{Command, Effects, Recording, Step};
use crate::base::enums::*;
use crate::base::math::matrix::is_affine;
use crate::state::MatrixOp;

impl Recording {
    /// Whether [`bounds`](Self::bounds) holds all that it draws. Not if it calls named lists,
    /// evaluates maps, draws pixels, uses a program, or loads or projects a matrix.
    pub fn is_bounded(&self) -> bool {
        !self.effects().escapes_bounds
    }

    /// Whether it may change more than the modelview matrix and the current colour, normal, texture
    /// coordinates and edge flag.
    pub(crate) fn sets_state(&self) -> bool {
        self.effects().sets_state
    }

    fn effects(&self) -> Effects {
        *self.0.effects.get_or_init(|| Effects::of(self.steps()))
    }
}

impl Effects {
    fn of(steps: &[Step]) -> Self {
        let mut all = Self::default();
        for step in steps {
            let (sets_state, escapes_bounds) = match &step.command {
                Command::Begin(_) | Command::End | Command::Vertex(_) | Command::Element(_) => continue,
                Command::Color(_) | Command::Normal(_) | Command::TexCoord(_) | Command::EdgeFlag(_) => {
                    continue;
                }
                Command::Draw(_) | Command::Label(_) => continue,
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
}
