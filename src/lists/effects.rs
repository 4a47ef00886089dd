//! What a recording does besides drawing its vertices, for whoever would skip it or reorder it.

use super::recording::Step;
use crate::command::Command;
use crate::enums::*;
use crate::math::matrix::is_affine;
use crate::state::MatrixOp;

#[derive(Clone, Copy, Default)]
pub(super) struct Effects {
    pub sets_state: bool,
    pub escapes_bounds: bool,
}

impl Effects {
    pub fn of(steps: &[Step]) -> Self {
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
