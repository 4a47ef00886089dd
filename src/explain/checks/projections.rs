//! Matrices on the wrong stack, and a projection on top of another.

use cgmath::SquareMatrix;

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::history::{Level, ProjectionCall};
use crate::explain::words::Line;
use crate::explain::{Drawing, Event, HintKind, Observer, Report, Topic, View, WarningKind};
use crate::state::{MatrixOp, State};

const BACK_TO_MODELVIEW: &str = "Call matrix_mode(GL_MODELVIEW) once the projection is set.";
const AROUND_PROJECTION: &str =
    "Call matrix_mode(GL_PROJECTION) before it, and matrix_mode(GL_MODELVIEW) after.";

#[derive(Default)]
pub(super) struct Projections {
    /// The last projection, while the matrix mode has been left as it found it.
    latest: Option<Latest>,
    /// The `matrix_mode` that chose the current stack.
    chosen_at: Option<Site>,
}

#[derive(Clone, Copy)]
struct Latest {
    call: ProjectionCall,
    mode: MatrixMode,
    depth: usize,
    is_used: bool,
    /// The `load_identity` that has wiped it out, and the depth of the stack then.
    wiped_at: Option<(Site, usize)>,
}

impl Observer for Projections {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Transform, Topic::Draw]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Matrix(op), site) => self.transform(op, site, view, out),
            Event::Draw(drawing) if drawing.is_shaded() => {
                check_modelview(drawing.modelview(), out);
                if let Some(latest) = &mut self.latest {
                    latest.check_wiped(drawing, out);
                    latest.is_used |= latest.wiped_at.is_none();
                }
                if view.probe.is_examining() {
                    self.check_other_stacks(drawing, out);
                }
            }
            _ => {}
        }
    }
}

impl Projections {
    #[inline]
    fn transform(&mut self, op: &MatrixOp, site: Site, view: &View<'_>, out: &mut Report) {
        let mode = view.state.matrices.mode;
        let (top, depth) = (view.history.matrices.top(mode), view.state.matrices.stack(mode).depth());
        if let Some(call) = ProjectionCall::of(op, site).filter(|_| mode != GL_TEXTURE) {
            self.latest = Some(Latest { call, mode, depth, is_used: false, wiped_at: None });
            match (top.earlier_projection, mode) {
                (Some(earlier), GL_PROJECTION) => report_two(earlier, call, out),
                // Above a push, the stack may be serving as a calculator. That shows if nothing is drawn.
                (_, GL_MODELVIEW) if depth == 1 && !matches!(op, MatrixOp::Load(_) | MatrixOp::Mult(_)) => {
                    check_modelview(top, out)
                }
                _ => {}
            }
        }
        match (op, &mut self.latest) {
            (MatrixOp::Mode(_), latest) => {
                self.chosen_at = Some(site);
                // Whoever chooses the projection stack again means what follows.
                latest.take_if(|latest| latest.mode == GL_PROJECTION || mode != GL_MODELVIEW);
            }
            (MatrixOp::LoadIdentity, Some(latest)) => _ = latest.wiped_at.get_or_insert((site, depth)),
            (MatrixOp::Pop, Some(latest)) if depth < latest.depth => self.latest = None,
            (MatrixOp::Pop, Some(latest)) => _ = latest.wiped_at.take_if(|(_, wiped)| depth < *wiped),
            _ => {}
        }
    }

    /// Looks for a camera or a model's transforms on the projection or the texture stack.
    fn check_other_stacks(&self, drawing: &Drawing<'_>, out: &mut Report) {
        let (state, mode) = (drawing.state, drawing.state.matrices.mode);
        let level = drawing.matrices.top(if mode == GL_TEXTURE { mode } else { GL_PROJECTION });
        let Some(site) = level.turned_at.or(level.dollied_at) else { return };
        if mode == GL_TEXTURE {
            if let (Some(chosen), None) = (self.chosen_at, state.active_texture()) {
                out.hint(HintKind::OtherStack, "matrix_mode(GL_MODELVIEW)", site, || format!(
                    "This moves texture coordinates and no geometry, as the mode is still the GL_TEXTURE of {}.\n\
                     Call matrix_mode(GL_MODELVIEW) once the texture matrix is set.", Line(chosen, site)));
            }
            return;
        }
        let is_turned = level.turned_at.is_some();
        let spoilt = match drawing.is_lit() {
            _ if state.is_enabled(GL_FOG) => {
                Some("fog is measured from the world's origin, not from the eye")
            }
            _ if is_turned && is_sphere_mapped(state) => Some("the sphere map does not turn with the view"),
            true if is_turned && state.has_highlights() => {
                Some("highlights are lit as if the view had not turned")
            }
            _ => None,
        };
        let drawn = Line(drawing.site, site);
        if let Some(spoilt) = spoilt {
            out.warn(WarningKind::WrongStack, site, || {
                format!("This went onto the GL_PROJECTION stack, so in what is drawn at {drawn}, {spoilt}.\n{BACK_TO_MODELVIEW}")
            });
        } else if (drawing.is_lit() || state.enabled.clip_planes() != 0) && mode == GL_PROJECTION {
            out.hint(HintKind::OtherStack, "matrix_mode(GL_MODELVIEW)", site, || {
                format!(
                    "This went onto the GL_PROJECTION stack, which lighting and clip planes ignore.\n{BACK_TO_MODELVIEW}"
                )
            });
        }
    }
}

impl Latest {
    #[inline]
    fn check_wiped(&mut self, drawing: &Drawing<'_>, out: &mut Report) {
        let Some((wiper, _)) = self.wiped_at else { return };
        let (matrices, call, level) = (&drawing.state.matrices, self.call, drawing.matrices.top(self.mode));
        // A projection that has done its work may be wiped for an overlay, but hardly for a 3D model.
        let is_placed_in_depth = call.is_perspective && level.turned_at.or(level.dollied_at).is_some();
        if self.is_used && !is_placed_in_depth {
            return;
        }
        let mut clip = drawing.eye_points().map(|eye| matrices.projection() * eye);
        let is_out_of_view = clip.any(|clip| (0..3).any(|axis| clip[axis].abs() > 1.001 * clip.w));
        let is_sure = (is_placed_in_depth || is_out_of_view)
            && (self.mode == GL_PROJECTION || matrices.projection().is_identity());
        let (site, subject) = if self.mode == GL_PROJECTION {
            (wiper, BACK_TO_MODELVIEW)
        } else {
            (call.site, AROUND_PROJECTION)
        };
        let message = || match self.mode {
            GL_PROJECTION => format!(
                "This load_identity wipes out the {} at {}, because the matrix mode is still GL_PROJECTION.\n{subject}",
                call.name(),
                Line(call.site, site)
            ),
            _ => format!(
                "This {} went onto the GL_MODELVIEW stack, where the load_identity at {} wipes it out.\n{subject}",
                call.name(),
                Line(wiper, site)
            ),
        };
        match is_sure {
            true => out.warn(WarningKind::WrongStack, site, message),
            false => out.hint(HintKind::OtherStack, subject, site, message),
        }
    }
}

fn is_sphere_mapped(state: &State) -> bool {
    state.active_texture().is_some() && state.generators(0).contains(&Some(GL_SPHERE_MAP))
}

/// Reports a perspective that is part of this modelview matrix.
#[inline]
fn check_modelview(modelview: &Level, out: &mut Report) {
    if let Some(call) = modelview.projection.filter(|call| call.is_perspective) {
        out.warn(WarningKind::WrongStack, call.site, || {
            format!(
                "This {} went onto the {GL_MODELVIEW} stack, where it spoils lighting and fog, and the \
                 next load_identity loses it.\n{AROUND_PROJECTION}",
                call.name()
            )
        });
    }
}

fn report_two(earlier: ProjectionCall, later: ProjectionCall, out: &mut Report) {
    out.warn(WarningKind::GrowingMatrix, later.site, || {
        let first = match earlier.site == later.site {
            true => "the one that this line made last time".into(),
            false => format!("the {} at {}", earlier.name(), Line(earlier.site, later.site)),
        };
        format!(
            "{} multiplies the projection rather than replacing it, and the projection still holds \
             {first}.\n\
             Call load_identity() just before it.",
            later.name()
        )
    });
}
