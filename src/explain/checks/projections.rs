//! A projection on the wrong stack, or on top of another.

use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::history::{Level, ProjectionCall};
use crate::explain::words::Line;
use crate::explain::{Event, Observer, Report, Topic, View, WarningKind};

pub(super) struct Projections;

impl Observer for Projections {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Transform, Topic::Draw]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Matrix(op), site) => {
                let Some(call) = ProjectionCall::of(op, site) else { return };
                let mode = view.state.matrices.mode;
                let top = view.history.matrices.top(mode);
                match (top.earlier_projection, mode) {
                    (Some(earlier), GL_PROJECTION) => report_two(earlier, call, out),
                    // Above a push, the stack may be serving as a calculator. That shows if nothing is drawn.
                    (_, GL_MODELVIEW) if view.state.matrices.stack(mode).depth() == 1 => {
                        check_modelview(top, out)
                    }
                    _ => {}
                }
            }
            Event::Draw(drawing) if drawing.is_shaded() => check_modelview(drawing.modelview, out),
            _ => {}
        }
    }
}

/// Reports a perspective that is part of this modelview matrix.
fn check_modelview(modelview: &Level, out: &mut Report) {
    if let Some(ProjectionCall { call, site, is_perspective: true }) = modelview.projection {
        out.warn(WarningKind::WrongStack, site, || {
            format!(
                "This {call} went onto the {GL_MODELVIEW} stack, where it spoils lighting and fog, and the \
                 next load_identity loses it.\n\
                 Call matrix_mode({GL_PROJECTION}) before it, and matrix_mode({GL_MODELVIEW}) after."
            )
        });
    }
}

fn report_two(earlier: ProjectionCall, ProjectionCall { call, site, .. }: ProjectionCall, out: &mut Report) {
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
