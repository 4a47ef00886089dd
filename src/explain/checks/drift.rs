//! A matrix that each frame multiplies again, for want of `load_identity`.

use cgmath::{InnerSpace, Matrix as _, Matrix3, Matrix4, SquareMatrix, Vector3, Zero};

use crate::base::Site;
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::{Edge, Event, Observer, Report, Topic, View, WarningKind};
use crate::state::{MatrixOp, State};

/// The texture matrix is left out: textures are scrolled this way on purpose.
const MODES: [MatrixMode; 2] = [GL_MODELVIEW, GL_PROJECTION];
/// A turn of up to this many degrees a frame is a way to spin the scene, and no mistake.
const MAX_SPIN: f64 = 15.0;
/// Transforms that undo each other leave less than this.
const ROUNDING: f64 = 1e-4;

#[derive(Default)]
pub(super) struct Drift {
    frames: [Option<Frame>; 2],
    /// The call that began the growth in the frame before, if it grew.
    suspects: [Option<Site>; 2],
}

/// What one frame has done to a matrix. There is none once the matrix has been loaded.
struct Frame {
    start: Matrix4<f32>,
    depth: usize,
    first: Option<(&'static str, Site)>,
    /// The sum of the translations, which is 0 for a turn about a pivot.
    shift: Vector3<f32>,
    has_camera: bool,
}

impl Observer for Drift {
    fn topics(&self) -> &'static [Topic] {
        &[Topic::Transform, Topic::Frame]
    }

    fn hear(&mut self, event: Event<'_>, view: &View<'_>, out: &mut Report) {
        match event {
            Event::After(Command::Matrix(op), site) => self.transform(op, view.state, site),
            // What `init`, `reshape` and the input callbacks did to the matrices was meant to last.
            Event::Frame(Edge::DisplayBegan) => self.start(view.state),
            Event::Frame(edge) if edge.ends_calls(view.history.frame_loop).is_some() => {
                self.judge(view.state, out)
            }
            _ => {}
        }
    }
}

impl Drift {
    pub fn new(state: &State) -> Self {
        let mut drift = Self::default();
        drift.start(state);
        drift
    }

    fn start(&mut self, state: &State) {
        self.frames = MODES.map(|mode| state.matrices.stack(mode)).map(|stack| {
            let (start, depth) = (*stack.top(), stack.depth());
            Some(Frame { start, depth, first: None, shift: Vector3::zero(), has_camera: false })
        });
    }

    fn transform(&mut self, op: &MatrixOp, state: &State, site: Site) {
        let mode = state.matrices.mode;
        let Some(slot) = self.frames.get_mut(mode as usize) else { return };
        let depth = state.matrices.stack(mode).depth();
        let Some(frame) = slot.as_mut().filter(|frame| depth <= frame.depth) else { return };
        match *op {
            MatrixOp::LoadIdentity | MatrixOp::Load(_) => return *slot = None,
            MatrixOp::Pop if depth < frame.depth => return *slot = None,
            MatrixOp::Mode(_) | MatrixOp::Push | MatrixOp::Pop => return,
            MatrixOp::Translate(by) => frame.shift += by.into(),
            MatrixOp::LookAt(_) => frame.has_camera = true,
            _ => {}
        }
        frame.first.get_or_insert_with(|| (op.name(), site));
    }

    /// Reports a matrix that the same line has grown in two frames running, and starts the next.
    fn judge(&mut self, state: &State, out: &mut Report) {
        for ((frame, suspect), mode) in self.frames.iter().zip(&mut self.suspects).zip(MODES) {
            let stack = state.matrices.stack(mode);
            let grown =
                frame.as_ref().filter(|frame| frame.depth == stack.depth() && frame.has_grown(stack.top()));
            let first = grown.and_then(|frame| frame.first);
            let before = std::mem::replace(suspect, first.map(|(_, site)| site));
            if let Some((call, site)) = first.filter(|&(_, site)| before == Some(site)) {
                out.warn(WarningKind::GrowingMatrix, site, || {
                    let is_left_on_projection = mode == GL_PROJECTION && state.matrices.mode == mode;
                    let remedy = match is_left_on_projection {
                        true => "Call matrix_mode(GL_MODELVIEW) once the projection is set, and load_identity() in each frame.",
                        false => "Call load_identity() before it, or put it between push_matrix() and pop_matrix().",
                    };
                    format!(
                        "This {call} multiplies the {mode} matrix that the last frame left, so each frame \
                         adds to the one before.\n{remedy}"
                    )
                });
            }
        }
        self.start(state);
    }
}

impl Frame {
    fn has_grown(&self, end: &Matrix4<f32>) -> bool {
        let Some(step) = self.step(end) else { return false };
        let turn = Matrix3::from_cols(step.x.truncate(), step.y.truncate(), step.z.truncate());
        let is_identity =
            |m: Matrix3<f64>| (0..3).all(|i| (m - Matrix3::identity())[i].magnitude() < ROUNDING);
        if is_identity(turn) {
            // Far from the origin, a matrix holds its translation less exactly.
            return step.w.truncate().magnitude()
                > ROUNDING * f64::from(self.start.w.magnitude()).max(1.0).sqrt();
        }
        let degrees = ((turn.trace() - 1.0) / 2.0).clamp(-1.0, 1.0).acos().to_degrees();
        let stays = f64::from(self.shift.magnitude()) < ROUNDING;
        !(is_identity(turn.transpose() * turn) && stays && !self.has_camera && degrees <= MAX_SPIN + 0.01)
    }

    /// What the frame multiplied the matrix by.
    fn step(&self, end: &Matrix4<f32>) -> Option<Matrix4<f64>> {
        let step = self.start.cast::<f64>()?.invert()? * end.cast()?;
        step.is_finite().then_some(step)
    }
}
