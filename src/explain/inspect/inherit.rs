//! The calls that made the state in which a frame begins, such as a lens from `reshape` or a light from `init`.
//!
//! Those callbacks cannot be run again for every change. So their calls are carried from frame to frame and
//! worked through here, and the state is patched wherever a change makes the outcome differ.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use cgmath::{Matrix4, SquareMatrix};

use super::call::{Call, CallId, Issued, Kind, Line, Subject};
use super::edits::Edits;
use super::frame::{Frame, Heads, LIGHT_PROPERTIES};
use super::op::Op;
use crate::base::args::Value;
use crate::base::enums::*;
use crate::base::math::matrix::widened;
use crate::explain::history::{MODES, notation};
use crate::state::{Lighting, Matrices, MatrixOp, State};

/// A longer product, as in a program that never loads the identity, is kept as one matrix.
const MAX_FACTORS: usize = 64;

/// A part of the state that is to be set directly.
pub(crate) enum Patch {
    Top(MatrixMode, Matrix4<f32>),
    /// Its value is in eye coordinates.
    Light(Light, LightingParameter, Value),
}

/// Every property of every light, with its place in [`Heads::lights`].
fn properties() -> impl Iterator<Item = (Light, LightingParameter, [usize; 2])> {
    let of =
        |i: usize| (0..LIGHT_PROPERTIES).map(move |j| (Light::ALL[i], LightingParameter::ALL[j], [i, j]));
    (0..Light::ALL.len()).flat_map(of)
}

fn are_same(a: &[f32], b: &[f32]) -> bool {
    a.iter().map(|x| x.to_bits()).eq(b.iter().map(|x| x.to_bits()))
}

fn are_same_matrix(a: &Matrix4<f32>, b: &Matrix4<f32>) -> bool {
    are_same(AsRef::<[f32; 16]>::as_ref(a), AsRef::<[f32; 16]>::as_ref(b))
}

impl Frame {
    /// Empties the frame but for the calls behind `now` that still explain the state. With `rewinds`, the
    /// matrices go back to how the frame found them.
    pub(super) fn start_over(
        &mut self,
        now: Heads,
        rewinds: bool,
        state: &State,
        edits: &mut Edits,
    ) -> Vec<Patch> {
        let heads = self.explain(now, rewinds, state);
        let firsts = heads.stacks.into_iter().chain(heads.lights.into_iter().flatten());
        let kept: BTreeSet<_> = firsts.flat_map(|head| self.product(head)).collect();
        let places: BTreeMap<_, _> = kept.iter().zip(1..).map(|(&old, new)| (old, new)).collect();
        let moved = |old: Option<usize>| old.map(|old| places[&old]);

        let priors: Vec<_> = kept.iter().map(|&old| moved(self.calls[old].prior)).collect();
        let changed =
            changed(kept.iter().filter_map(|&old| self.calls[old].issued().copied()).collect(), edits);

        let line = Line { site: None, name: "", subject: Subject::Other };
        self.calls.clear();
        self.calls.push(Call { is_used: false, ..Call::new(CallId { line, nth: 0 }, Kind::Inherited) });
        for (issued, prior) in changed.into_iter().zip(priors) {
            let is_transform = matches!(issued.op, Op::Matrix(_));
            let follows = issued.follows && is_transform && prior == Some(self.calls.len() - 1);
            let before = prior.map_or(Matrix4::identity(), |prior| self.calls[prior].matrix);
            let call = worked_through(Issued { follows, ..issued }, before);
            self.calls.push(Call { prior, parent: Some(0), is_used: false, ..call });
        }
        self.start =
            Heads { stacks: heads.stacks.map(moved), lights: heads.lights.map(|all| all.map(moved)) };
        self.calls_left_out = 0;
        self.scene.clear();
        self.version += 1;
        self.patches(state)
    }

    fn patches(&self, state: &State) -> Vec<Patch> {
        let tops = MODES.into_iter().zip(self.start.stacks).filter_map(|(mode, head)| {
            let matrix = self.calls[head?].matrix;
            (!are_same_matrix(&matrix, state.matrices.stack(mode).top())).then_some(Patch::Top(mode, matrix))
        });
        let lights = properties().filter_map(|(light, name, [i, j])| {
            let (numbers, mut value) =
                (self.calls[self.start.lights[i][j]?].result, state.lighting.lights[i].value(name));
            let old = std::mem::replace(&mut value.numbers, numbers);
            (!are_same(&old, &numbers)).then_some(Patch::Light(light, name, value))
        });
        tops.chain(lights).collect()
    }

    /// Finds a call for each part of the state, and makes one up where the program has changed it unseen.
    fn explain(&mut self, now: Heads, rewinds: bool, state: &State) -> Heads {
        let mut heads = Heads::default();
        for (i, mode) in MODES.into_iter().enumerate() {
            let (top, start) = (*state.matrices.stack(mode).top(), self.start.stacks[i]);
            let fits = |&head: &usize| are_same_matrix(&self.calls[head].matrix, &top);
            let unchanged = now.stacks[i].filter(fits);
            let choices = [start.filter(|_| rewinds && unchanged.is_some()), unchanged, start.filter(fits)];
            heads.stacks[i] = choices.into_iter().flatten().find(|&head| self.is_whole(head)).or_else(|| {
                if let Some(given) = unchanged.and_then(|head| self.without_changes(head)) {
                    return self.infer(Subject::Stack(mode), Op::Matrix(MatrixOp::Load(given)), Some(top));
                }
                let lens = notation::lens(widened(&top)).filter(|_| mode == GL_PROJECTION);
                let op = lens.unwrap_or(if top.is_identity() {
                    MatrixOp::LoadIdentity
                } else {
                    MatrixOp::Load(top)
                });
                self.infer(Subject::Stack(mode), Op::Matrix(op), Some(top))
            });
        }
        let initial = Lighting::default();
        for (light, name, [i, j]) in properties() {
            let value = state.lighting.lights[i].value(name);
            let fits =
                |&head: &usize| are_same(&self.calls[head].result, &value.numbers) && self.is_whole(head);
            let known = [now.lights[i][j], self.start.lights[i][j]].into_iter().flatten().find(fits);
            let matters =
                value != initial.lights[i].value(name) || (name == GL_POSITION && state.is_enabled(light));
            heads.lights[i][j] = match known {
                None if matters => {
                    self.infer(Subject::Light(light, name), Op::Light(light, name, value), None)
                }
                known => known,
            };
        }
        heads
    }

    /// Whether all that went into a call's outcome is known, and is short enough to keep.
    fn is_whole(&self, head: usize) -> bool {
        self.product(Some(head)).take(MAX_FACTORS).last().is_some_and(|first| is_start(&self.calls[first]))
    }

    /// What a product would have come to without the user's changes, if it has any.
    fn without_changes(&self, head: usize) -> Option<Matrix4<f32>> {
        let calls: Vec<_> = self.product(Some(head)).map(|place| &self.calls[place]).collect();
        let mut all: Vec<_> = calls.iter().rev().filter_map(|call| call.issued().copied()).collect();
        all.sort_by_key(|issued| issued.serial);
        let is_folded = |issued: &Issued| matches!((issued.given, issued.exact), (Op::Matrix(MatrixOp::Load(given)), Some(exact)) if !are_same_matrix(&given, &exact));
        let after = |before, issued: &Issued| worked_through(issued.unchanged(), before).matrix;
        (is_start(calls.last()?) && all.iter().any(|issued| issued.is_changed() || is_folded(issued)))
            .then(|| all.iter().fold(Matrix4::identity(), after))
    }

    fn infer(&mut self, subject: Subject, op: Op, exact: Option<Matrix4<f32>>) -> Option<usize> {
        let id = CallId { line: Line { site: None, name: op.name(), subject }, nth: 0 };
        // It must sort among the other calls as it stands among them.
        let serial =
            self.calls.iter().filter_map(Call::issued).map(|issued| issued.serial).max().unwrap_or(0);
        self.calls.push(Call::new(id, Kind::Op(Issued { exact, ..Issued::new(id, serial, op) }.into())));
        Some(self.calls.len() - 1)
    }
}

/// Whether a call's outcome depends on nothing before it.
fn is_start(call: &Call) -> bool {
    let stands_alone = |issued: &Issued| {
        let needs_no_matrix = matches!(issued.given, Op::Light(..)) && !issued.given.is_placed();
        issued.given.is_load() || issued.id.line.site.is_none() || needs_no_matrix
    };
    // What was inherited was whole then, in whatever order it has been put since.
    call.prior.is_none() && (call.is_inherited() || call.issued().is_some_and(stands_alone))
}

/// The inherited calls under the user's present changes, each in the place of one of `kept`. The links between
/// those places stay as they are, so transforms may take each other's, but a light keeps its own.
fn changed(mut kept: Vec<Issued>, edits: &mut Edits) -> Vec<Issued> {
    // Each frame numbers a line's calls from 0, so those of several frames must be told apart.
    let mut taken = HashSet::new();
    for issued in kept.iter_mut().filter(|issued| !taken.insert(issued.id)) {
        issued.id.nth = 1 << 31 | issued.serial as u32;
    }
    let mut given = kept.clone();
    given.sort_by_key(|issued| issued.serial);
    let is_light = |issued: &Issued| matches!(issued.given, Op::Light(..));
    let (lights, transforms): (Vec<_>, Vec<_>) = edits.pass_again(given).into_iter().partition(is_light);
    let mut transforms = transforms.into_iter();
    let successor = |old: &Issued| match is_light(old) {
        true => lights.iter().find(|light| light.id == old.id).copied(),
        false => transforms.next(),
    };
    kept.iter().filter_map(successor).collect()
}

/// The call as it comes out under this matrix, by the very arithmetic of the real one.
fn worked_through(issued: Issued, before: Matrix4<f32>) -> Call {
    let mut call = Call { matrix: before, ..Call::new(issued.id, Kind::Op(issued.into())) };
    match issued.op {
        Op::Matrix(_) if issued.is_off => {}
        Op::Matrix(op) => {
            let op = issued.exact.filter(|_| !issued.is_changed()).map_or(op, MatrixOp::Load);
            let mut matrices = Matrices::default();
            // These were accepted once, and a refused one would leave the matrix as it is.
            [MatrixOp::Load(before), op].iter().for_each(|op| drop(matrices.apply(op)));
            call.matrix = *matrices.modelview();
        }
        Op::Light(light, name, value) => {
            let mut lighting = Lighting::default();
            if !issued.is_off {
                drop(lighting.set_light(light, name, value, &before));
            }
            call.result = lighting.lights[light.index().unwrap_or(0)].value(name).numbers;
            if issued.id.line.site.is_none() && !issued.is_changed() {
                call.result = value.numbers;
            }
        }
    }
    call
}
