//! What is carried out in place of a command, once the user's changes have had their say.

use cgmath::Vector4;

use super::Capture;
use crate::base::Site;
use crate::base::enums::*;
use crate::base::math::matrix::inverse_or_identity;
use crate::commands::{Command, Step};
use crate::explain::inspect::{Issued, Op, Subject};
use crate::state::{Lighting, MatrixOp, Setting, State};

impl Capture {
    /// `None` if it is the command itself.
    pub(super) fn steps_for(&mut self, command: &Command, site: Site, state: &State) -> Option<Vec<Step>> {
        // Of the texture units' stacks, only the first is followed.
        let op = Op::of(command).filter(|op| matches!(op, Op::Light(..)) || !state.matrices.is_upper());
        if let Some(given) = op {
            let subject = match given {
                Op::Matrix(_) => Subject::Stack(state.matrices.mode),
                Op::Light(light, name, _) => Subject::Light(light, name),
            };
            let (id, follows) =
                (self.id(site, given.name(), subject), std::mem::replace(&mut self.is_in_run, true));
            self.serial += 1;
            self.edits.pass(Issued { follows, ..Issued::new(id, self.serial, given) }, &mut self.expected);
            if self.edits.count() == 0 && self.expected.len() == 1 {
                return None;
            }
        } else {
            if ends_run(command) {
                self.is_in_run = false;
                self.edits.flush(&mut self.expected);
            }
            if self.expected.is_empty() {
                return None;
            }
        }
        let step = |issued: &Issued| Step {
            command: command_for(issued, state),
            site: issued.id.line.site.unwrap_or(site),
        };
        let own = op.is_none().then(|| Step { command: command.clone(), site });
        Some(self.expected.iter().map(step).chain(own).collect())
    }
}

/// Whether a transform that is being held back must be carried out before this.
fn ends_run(command: &Command) -> bool {
    use Setting::*;
    match command {
        Command::Set(setting) => {
            matches!(setting, ClipPlane(..) | TexGen(..) | PushAttrib(_) | PopAttrib | ActiveTexture(_))
        }
        _ => !matches!(command, Command::Color(_) | Command::Normal(_) | Command::TexCoord(_)),
    }
}

fn command_for(issued: &Issued, state: &State) -> Command {
    match issued.op {
        op if !issued.is_off => op.command(),
        // It does nothing, and is still heard in its turn.
        Op::Matrix(_) => Command::Matrix(MatrixOp::Mode(state.matrices.mode)),
        // A light would keep what the frame before gave it, so it gets its initial value.
        Op::Light(light, name, _) => {
            let mut value = Lighting::default().lights[light.index().unwrap_or(0)].value(name);
            if issued.op.is_placed() {
                value.numbers =
                    (inverse_or_identity(state.matrices.modelview()) * Vector4::from(value.numbers)).into();
            }
            Op::Light(light, name, value).command()
        }
    }
}
