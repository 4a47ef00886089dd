//! Feedback's end of the pipeline: clipped primitives are written down instead of drawn.

use super::Pipeline;
use super::clip::Corner;
use crate::base::enums::*;
use crate::state::Feedback;

impl<'a> Pipeline<'a, '_> {
    /// Makes it report to `feedback`, if that is on.
    pub fn with_feedback(self, feedback: &'a mut Feedback) -> Self {
        Self { feedback: feedback.active.then_some(feedback), ..self }
    }

    /// Reports a point, a line or a polygon, if feedback is on. Returns whether it is.
    pub(super) fn feeds_back(&mut self, corners: &[Corner]) -> bool {
        let Some(feedback) = &mut self.feedback else { return false };
        match corners.len() {
            1 => feedback.token(GL_POINT_TOKEN),
            2 if std::mem::take(&mut self.is_stipple_reset) => feedback.token(GL_LINE_RESET_TOKEN),
            2 => feedback.token(GL_LINE_TOKEN),
            count => {
                feedback.token(GL_POLYGON_TOKEN);
                feedback.write(&[count as f32]);
            }
        }
        for Corner { clip, paint, .. } in corners {
            let [x, y, z] = self.state.viewport.window((*clip).into());
            feedback.vertex([x, y, z, clip.w], paint.color.into(), paint.tex_coord.into());
        }
        true
    }
}
