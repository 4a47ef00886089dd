//! The stacks of matrices and of attributes, with the line that did each thing to them.

use cgmath::{InnerSpace, Matrix4, SquareMatrix};

use super::arguments::check_lens;
use super::pairing::Pairing;
use crate::command::{Command, Site};
use crate::diagnostics::words::Line;
use crate::diagnostics::{Diagnostics, WarningKind};
use crate::enums::*;
use crate::math::matrix::{is_affine, perspective};
use crate::state::{MatrixOp, Setting, State};

const MODES: [MatrixMode; 3] = [GL_MODELVIEW, GL_PROJECTION, GL_TEXTURE];
/// The attribute stack's place, after those of the matrices.
const ATTRIB: usize = 3;

/// What has gone into one matrix of a stack since it was loaded.
#[derive(Clone, Copy, Default)]
pub(crate) struct Level {
    push: Option<Site>,
    pub lens: Option<Lens>,
    /// The last call that changed lengths.
    pub scaled_at: Option<Site>,
    /// The call that took away a dimension.
    pub flattened_at: Option<Site>,
}

/// A call of `ortho`, `frustum` or `perspective`.
#[derive(Clone, Copy)]
pub(crate) struct Lens {
    pub call: &'static str,
    pub site: Site,
    pub has_depth: bool,
}

#[derive(Default)]
struct Stack {
    top: Level,
    below: Vec<Level>,
    /// How many pushes were open when the frame began.
    open_at_start: usize,
    pairing: Pairing,
    /// The last push that was popped, and its pop.
    last_pair: Option<[Site; 2]>,
    /// Whether an error in this frame has already named its open push.
    is_explained: bool,
}

impl Stack {
    /// Follows a push or a pop, which left so many pushes open.
    fn follow(&mut self, open: usize, site: Site) {
        if open > self.below.len() {
            self.pairing.push(site);
            self.below.push(self.top);
            self.top.push = Some(site);
        } else {
            self.pairing.pop(site);
            self.last_pair = self.top.push.map(|push| [push, site]);
            self.top = self.below.pop().unwrap_or_default();
        }
    }

    /// The push that most likely lacks its pop, if this frame has left any open.
    fn unpopped(&mut self) -> Option<Site> {
        let excess = self.below.len().checked_sub(self.open_at_start).filter(|&excess| excess > 0)?;
        self.pairing.unpaired(excess).or(self.top.push)
    }
}

#[derive(Default)]
pub(crate) struct Stacks([Stack; 4]);

fn open_pushes(state: &State, index: usize) -> usize {
    MODES.get(index).map_or(state.attrib_depth(), |&mode| state.matrices.stack(mode).depth() - 1)
}

impl Stacks {
    pub fn top(&self, mode: MatrixMode) -> &Level {
        &self.0[mode as usize].top
    }

    pub fn start(&mut self, state: &State) {
        for (index, stack) in self.0.iter_mut().enumerate() {
            stack.open_at_start = open_pushes(state, index);
            stack.below.resize(stack.open_at_start, Level::default());
            stack.pairing.reset();
            (stack.last_pair, stack.is_explained) = (None, false);
        }
    }

    pub fn attrib(&mut self, state: &State, site: Site) {
        self.0[ATTRIB].follow(state.attrib_depth(), site);
    }

    pub fn transform(&mut self, op: &MatrixOp, state: &State, site: Site, out: &mut Diagnostics) {
        let mode = state.matrices.mode;
        let stack = &mut self.0[mode as usize];
        let top = &mut stack.top;
        if matches!(op, MatrixOp::LoadIdentity | MatrixOp::Load(_)) {
            *top = Level { push: top.push, ..Level::default() };
        }
        match *op {
            MatrixOp::Push | MatrixOp::Pop => stack.follow(open_pushes(state, mode as usize), site),
            MatrixOp::Scale(factors) => {
                top.scaled_at =
                    factors.iter().any(|factor| factor.abs() != 1.0).then_some(site).or(top.scaled_at);
                top.flattened_at = factors.contains(&0.0).then_some(site).or(top.flattened_at);
            }
            MatrixOp::Load(ref matrix) | MatrixOp::Mult(ref matrix) if mode == GL_MODELVIEW => {
                top.scaled_at = stretches(matrix).then_some(site).or(top.scaled_at);
                top.flattened_at = flattens(matrix).then_some(site).or(top.flattened_at);
            }
            // This one leaves x and y alone, so it does no harm however often it is applied.
            MatrixOp::Ortho([-1.0, 1.0, -1.0, 1.0, ..]) => {}
            MatrixOp::Perspective(lens) if perspective(lens).is_err() => {}
            MatrixOp::Ortho(_) | MatrixOp::Frustum(_) | MatrixOp::Perspective(_) => {
                let call = Command::Matrix(*op).name();
                let lens = Lens { call, site, has_depth: !matches!(op, MatrixOp::Ortho(_)) };
                match (top.lens.replace(lens), mode) {
                    (Some(earlier), GL_PROJECTION) => report_two_lenses(earlier, lens, out),
                    // Above a push, the stack may be serving as a calculator. That shows if nothing is drawn.
                    (_, GL_MODELVIEW) if stack.below.is_empty() => check_lens(top, out),
                    _ => {}
                }
            }
            _ => {}
        }
    }

    /// What to add to the error of a push or a pop.
    pub fn explain(
        &mut self,
        command: &Command,
        code: ErrorCode,
        state: &State,
        site: Site,
    ) -> Option<String> {
        let index = match command {
            Command::Matrix(_) => state.matrices.mode as usize,
            Command::Set(Setting::PushAttrib(_) | Setting::PopAttrib) => ATTRIB,
            _ => return None,
        };
        if code == GL_STACK_OVERFLOW {
            let push = Line(self.0[index].unpopped()?, site);
            return Some(format!("\nThe push at {push} seems to be the one that has no pop."));
        } else if code != GL_STACK_UNDERFLOW {
            return None;
        }
        let others = self.0[..ATTRIB].iter_mut().filter(|_| index != ATTRIB);
        for stack in others {
            if let Some(push) = stack.top.push {
                stack.is_explained = true;
                return Some(format!(" It was pushed at {}.", Line(push, site)));
            }
        }
        let [push, pop] = self.0[index].last_pair?.map(|other| Line(other, site));
        Some(format!(
            "\nThe push at {push} was already undone by the pop at {pop}. Remove a pop, or add a push."
        ))
    }

    /// Reports the pushes that were made in this frame and are still open, and starts the next.
    pub fn judge(&mut self, when: &str, state: &State, out: &mut Diagnostics) {
        for (index, stack) in self.0.iter_mut().enumerate().filter(|(_, stack)| !stack.is_explained) {
            let Some(push) = stack.unpopped() else { continue };
            out.warn(WarningKind::MissingPop, push, || {
                let (what, effect, remedy) = match MODES.get(index) {
                    None => (
                        "attrib",
                        "settings",
                        "Call pop_attrib() after what it protects, or use with_attrib.".into(),
                    ),
                    Some(&GL_MODELVIEW) => (
                        "matrix",
                        "transforms",
                        "Call pop_matrix() after what it places, or use with_matrix.".into(),
                    ),
                    Some(mode) => (
                        "matrix",
                        "transforms",
                        format!("Call pop_matrix() in {mode} mode, as the push was."),
                    ),
                };
                format!(
                    "This push_{what} had not been popped when {when}, so the {effect} after it reach \
                     things that they were not meant for, and the stack grows with each frame.\n\
                     {remedy}"
                )
            });
        }
        self.start(state);
    }
}

fn report_two_lenses(earlier: Lens, Lens { call, site, .. }: Lens, out: &mut Diagnostics) {
    out.warn(WarningKind::GrowingMatrix, site, || {
        let first = match earlier.site == site {
            true => "the one that this line made last time".into(),
            false => format!("the {} at {}", earlier.call, Line(earlier.site, site)),
        };
        format!(
            "{call} multiplies the projection rather than replacing it, and the projection still holds \
             {first}.\n\
             Call load_identity() just before it."
        )
    });
}

fn stretches(matrix: &Matrix4<f32>) -> bool {
    [matrix.x, matrix.y, matrix.z].iter().any(|axis| (axis.magnitude2() - 1.0).abs() > 1e-3)
}

/// Whether the volume that its columns span is nothing beside their lengths.
fn flattens(matrix: &Matrix4<f32>) -> bool {
    let last = if is_affine(matrix) { 1.0 } else { matrix.w.magnitude() };
    let most = matrix.x.magnitude() * matrix.y.magnitude() * matrix.z.magnitude() * last;
    matrix.determinant().abs() <= 1e-5 * most
}
