//! Following the matrix stacks and the lights, so that each call is linked to those that it builds on.

use cgmath::{Matrix4, SquareMatrix};

use super::{Capture, Level};
use crate::base::Site;
use crate::base::enums::*;
use crate::base::math::matrix::widened;
use crate::explain::history::notation;
use crate::explain::inspect::nesting::Scope;
use crate::explain::inspect::{Call, Issued, Kind, Op, Subject};
use crate::state::{MatrixOp, State};

/// The camera's part of a product, once this call has made it `matrix`.
fn base_after(issued: &Issued, matrix: Matrix4<f32>, base: Matrix4<f32>, is_pushed: bool) -> Matrix4<f32> {
    let is_rigid = || {
        notation::decomposed(widened(&matrix))
            .is_some_and(|all| !all.iter().any(|factor| factor.starts_with('S')))
    };
    match (issued.id.line.subject, issued.op) {
        _ if issued.is_off => base,
        (_, Op::Matrix(MatrixOp::Translate(_) | MatrixOp::Rotate(..) | MatrixOp::Scale(_))) => base,
        (Subject::Stack(GL_PROJECTION), _)
        | (_, Op::Matrix(MatrixOp::LookAt(_) | MatrixOp::LoadIdentity)) => matrix,
        // A scene's camera loads its view, and then each node loads its own matrix inside a push.
        (_, Op::Matrix(MatrixOp::Load(_))) if !is_pushed && is_rigid() => matrix,
        _ => base,
    }
}

impl Capture {
    /// Gives each stack the one level that the frame inherits.
    pub(super) fn restart_stacks(&mut self) {
        for (stack, head) in self.stacks.iter_mut().zip(self.heads.stacks) {
            let product: Vec<_> = self.frame.product(head).map(|place| &self.frame.calls[place]).collect();
            let after = |base, call: &&Call| {
                call.issued().map_or(base, |issued| base_after(issued, call.matrix, base, false))
            };
            *stack = vec![Level { head, base: product.iter().rev().fold(Matrix4::identity(), after) }];
        }
    }

    /// The call, as made under the top of this stack.
    pub(super) fn under(&self, mode: MatrixMode, call: Call, state: &State) -> Call {
        Call { matrix: *state.matrices.stack(mode).top(), prior: self.top(mode).head, ..call }
    }

    pub(super) fn top(&self, mode: MatrixMode) -> Level {
        self.stacks[mode as usize].last().copied().unwrap_or(Level { head: None, base: Matrix4::identity() })
    }

    fn set_top(&mut self, mode: MatrixMode, level: Level) {
        let stack = &mut self.stacks[mode as usize];
        stack.pop();
        stack.push(level);
        self.heads.stacks[mode as usize] = level.head;
        self.look.take_if(|_| mode == GL_TEXTURE);
    }

    pub(super) fn push(&mut self, site: Site, state: &State) {
        let mode = state.matrices.mode;
        let (id, top) = (self.id(site, "push_matrix", Subject::Stack(mode)), self.top(mode));
        // A scene or a shadow pushes every stack for itself, under a label at the user's line.
        let is_at_label = |row: &Call| matches!(row.kind, Kind::Label(_)) && row.id.line.site == Some(site);
        if self.nesting.parent().is_some_and(|parent| is_at_label(&self.frame.calls[parent])) {
            self.nesting.open(Scope::Push(mode), None);
        } else {
            self.open(Scope::Push(mode), Call::new(id, Kind::Push), state);
        }
        self.stacks[mode as usize].push(top);
    }

    pub(super) fn pop(&mut self, state: &State) {
        let mode = state.matrices.mode;
        self.nesting.close(Scope::Push(mode));
        // The push may have come before the frame.
        let stack = &mut self.stacks[mode as usize];
        stack.pop();
        let base = if mode == GL_PROJECTION { *state.matrices.projection() } else { Matrix4::identity() };
        let level = stack.last().copied().unwrap_or(Level { head: None, base });
        self.set_top(mode, level);
    }

    pub(super) fn add_op(&mut self, mut issued: Issued, state: &State) {
        // The call before it may have been refused, and then has no row.
        issued.follows &=
            self.frame.calls.last().is_some_and(|last| last.issued().is_some() && !last.is_inherited());
        let mode = if let Subject::Stack(mode) = issued.id.line.subject { mode } else { GL_MODELVIEW };
        let (top, stack) = (self.top(mode), state.matrices.stack(mode));
        let mut call = Call { matrix: *stack.top(), ..Call::new(issued.id, Kind::Op(issued.into())) };
        match issued.op {
            Op::Matrix(_) => {
                call.prior = top.head.filter(|_| issued.is_off || !issued.op.is_load());
                self.frame.note_use(call.prior);
                let base = base_after(&issued, call.matrix, top.base, stack.depth() > 1);
                let head = self.add(call);
                self.has_moved_on = true;
                self.set_top(mode, Level { head, base });
            }
            Op::Light(light, name, _) => {
                let number = light.index().unwrap_or(0);
                call.prior = top.head.filter(|_| issued.op.is_placed());
                call.result = state.lighting.lights[number].value(name).numbers;
                self.frame.note_use(call.prior);
                (self.heads.lights[number][name as usize], self.look) = (self.add(call), None);
            }
        }
    }
}
