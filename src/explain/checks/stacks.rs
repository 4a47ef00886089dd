//! Pushes, of matrices and of attributes, that are popped too seldom or too often.

use super::pairing::Pairing;
use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::history::{History, MODES};
use crate::explain::words::Line;
use crate::explain::{Edge, Event, Observer, Report, Topic, View, WarningKind};
use crate::state::{MatrixOp, Setting, State};

/// The attribute stack's place, after those of the matrices.
const ATTRIB: usize = 3;
/// How many other pushes a message names.
const MAX_RIVALS: usize = 6;

/// What this frame has done to one stack.
#[derive(Default)]
struct Stack {
    /// How many pushes were open when the frame began.
    open_at_start: usize,
    pairing: Pairing,
    /// The last push that was popped, and its pop.
    last_pair: Option<[Site; 2]>,
    /// Whether an error has already named its open push.
    is_explained: bool,
}

impl Stack {
    fn pop(&mut self, site: Site, history: &History) {
        self.pairing.pop(site);
        self.last_pair = history.last_popped.map(|push| [push, site]);
    }

    /// The push that most likely lacks its pop, if this frame has left any open.
    fn unpopped(&mut self, index: usize, view: &View<'_>) -> Option<Site> {
        let excess =
            open_pushes(view.state, index).checked_sub(self.open_at_start).filter(|&excess| excess > 0)?;
        self.pairing.unpaired(excess).or(last_push(view.history, index))
    }
}

#[derive(Default)]
pub(super) struct Stacks([Stack; 4]);

fn open_pushes(state: &State, index: usize) -> usize {
    MODES.get(index).map_or(state.attrib_depth(), |&mode| state.matrices.stack(mode).depth() - 1)
}

fn last_push(history: &History, index: usize) -> Option<Site> {
    match MODES.get(index) {
        Some(&mode) => history.matrices.top(mode).push,
        None => *history.attrib_pushes.last()?,
    }
}

impl Observer for Stacks {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Transform, Topic::Setting, Topic::Frame]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Matrix(MatrixOp::Push), site) => {
                self.0[view.state.matrices.mode as usize].pairing.push(site)
            }
            Event::After(Command::Matrix(MatrixOp::Pop), site) => {
                self.0[view.state.matrices.mode as usize].pop(site, view.history)
            }
            Event::After(Command::Set(Setting::PushAttrib(_)), site) => self.0[ATTRIB].pairing.push(site),
            Event::After(Command::Set(Setting::PopAttrib), site) => self.0[ATTRIB].pop(site, view.history),
            // What `init`, `reshape` and the input callbacks pushed was meant to last.
            Event::Frame(Edge::DisplayBegan) => self.start(view.state),
            Event::Frame(edge) => edge
                .ends_calls(view.history.frame_loop)
                .into_iter()
                .for_each(|when| self.judge(when, view, out)),
            _ => {}
        }
    }

    fn explain(&mut self, command: &Command, code: ErrorCode, site: Site, view: &View<'_>) -> Option<String> {
        let index = match command {
            Command::Matrix(_) => view.state.matrices.mode as usize,
            Command::Set(Setting::PushAttrib(_) | Setting::PopAttrib) => ATTRIB,
            _ => return None,
        };
        if code == GL_STACK_OVERFLOW {
            let push = Line(self.0[index].unpopped(index, view)?, site);
            return Some(format!("\nThe push at {push} seems to be the one that has no pop."));
        } else if code != GL_STACK_UNDERFLOW {
            return None;
        }
        for other in (0..ATTRIB).filter(|_| index != ATTRIB) {
            if let Some(push) = last_push(view.history, other) {
                self.0[other].is_explained = true;
                return Some(format!(" It was pushed at {}.", Line(push, site)));
            }
        }
        let [push, pop] = self.0[index].last_pair?.map(|other| Line(other, site));
        Some(format!(
            "\nThe push at {push} was already undone by the pop at {pop}. Remove a pop, or add a push."
        ))
    }
}

impl Stacks {
    pub fn new(state: &State) -> Self {
        let mut stacks = Self::default();
        stacks.start(state);
        stacks
    }

    fn start(&mut self, state: &State) {
        for (index, stack) in self.0.iter_mut().enumerate() {
            stack.open_at_start = open_pushes(state, index);
            stack.pairing.reset();
            (stack.last_pair, stack.is_explained) = (None, false);
        }
    }

    /// Reports the pushes that were made in this frame and are still open, and starts the next.
    fn judge(&mut self, when: &str, view: &View<'_>, out: &mut Report) {
        for (index, stack) in self.0.iter_mut().enumerate().filter(|(_, stack)| !stack.is_explained) {
            let Some(push) = stack.unpopped(index, view) else { continue };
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
                let doubt = match &stack.pairing.rivals(push)[..] {
[] => String::new(),
rivals => {
let lines: Vec<_> = rivals.iter().take(MAX_RIVALS).map(|rival| rival.line().to_string()).collect();
let more = if rivals.len() > MAX_RIVALS { " or later" } else { "" };
format!(" The pushes here are not indented, so glstack cannot tell whether the missing pop belongs to this one or to that at line {}{more}.", lines.join(" or "))
}};
format!("This push_{what} had not been popped when {when}, so the {effect} after it reach \
                     things that they were not meant for, and the stack grows with each frame.{doubt}\n{remedy}")
            });
        }
        self.start(view.state);
    }
}
