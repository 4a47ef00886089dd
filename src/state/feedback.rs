//! Feedback: primitives reported as numbers, in place of being drawn.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Checked, RasterPosition, refuse};
use crate::base::enums::*;

/// Where feedback leaves its numbers: C's `GLfloat buffer[SIZE]`.
///
/// Like a [`SelectBuffer`](crate::SelectBuffer), it is a handle that both sides hold. It is filled
/// when `render_mode` leaves `GL_FEEDBACK`.
///
/// ```
/// # use glstack::prelude::*;
/// # let mut gl = Gl::headless(8, 8)?;
/// let buffer = FeedbackBuffer::new();
/// gl.feedback_buffer(512, GL_2D, &buffer);
/// gl.render_mode(GL_FEEDBACK);
/// gl.with_primitive(GL_POINTS, |gl| gl.vertex2(0, 0.5));
/// assert_eq!(gl.render_mode(GL_RENDER), 3);
/// let numbers = buffer.to_vec();
/// assert_eq!(FeedbackToken::from_code(numbers[0] as i32), Some(GL_POINT_TOKEN));
/// assert_eq!(numbers[1..], [4.0, 6.0]);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct FeedbackBuffer(Arc<Mutex<Vec<f32>>>);

impl FeedbackBuffer {
    /// An empty buffer. `feedback_buffer` gives it its size.
    pub fn new() -> Self {
        Self::default()
    }

    /// The numbers as C reads them. Each record is a [`FeedbackToken`] and its vertices: two for a
    /// line, a count and then that many for a polygon, and one for the rest. `GL_PASS_THROUGH_TOKEN`
    /// has only its marker.
    pub fn to_vec(&self) -> Vec<f32> {
        self.numbers().clone()
    }

    fn numbers(&self) -> MutexGuard<'_, Vec<f32>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) struct Feedback {
    pub active: bool,
    pub size: usize,
    pub kind: FeedbackType,
    buffer: Option<FeedbackBuffer>,
    numbers: Vec<f32>,
    overflowed: bool,
}

impl Default for Feedback {
    fn default() -> Self {
        Self { active: false, size: 0, kind: GL_2D, buffer: None, numbers: Vec::new(), overflowed: false }
    }
}

impl Feedback {
    pub fn set_buffer(&mut self, buffer: &FeedbackBuffer, size: usize, kind: FeedbackType) -> Checked {
        if self.active {
            refuse!(
                GL_INVALID_OPERATION,
                "feedback has begun. Give the buffer before render_mode(GL_FEEDBACK)."
            );
        }
        (self.buffer, self.size, self.kind) = (Some(buffer.clone()), size, kind);
        Ok(())
    }

    pub(super) fn has_buffer(&self) -> bool {
        self.buffer.is_some()
    }

    /// Fills the buffer. Returns how many numbers there were, or −1 if they did not fit.
    pub(super) fn finish(&mut self) -> i32 {
        let count = if std::mem::take(&mut self.overflowed) { -1 } else { self.numbers.len() as i32 };
        if let Some(buffer) = &self.buffer {
            buffer.numbers().clone_from(&self.numbers);
        }
        self.numbers.clear();
        count
    }

    pub fn write(&mut self, numbers: &[f32]) {
        let room = self.size - self.numbers.len();
        self.overflowed |= numbers.len() > room;
        self.numbers.extend(numbers.iter().take(room));
    }

    pub fn token(&mut self, token: FeedbackToken) {
        self.write(&[token.code() as f32]);
    }

    /// `window` is window x, y and z, and clip w.
    pub fn vertex(&mut self, window: [f32; 4], color: [f32; 4], tex_coord: [f32; 4]) {
        let [coordinates, colors, tex_coords] = match self.kind {
            GL_2D => [2, 0, 0],
            GL_3D => [3, 0, 0],
            GL_3D_COLOR => [3, 4, 0],
            GL_3D_COLOR_TEXTURE => [3, 4, 4],
            GL_4D_COLOR_TEXTURE => [4, 4, 4],
        };
        self.write(&window[..coordinates]);
        self.write(&color[..colors]);
        self.write(&tex_coord[..tex_coords]);
    }

    /// Reports a bitmap or a rectangle of pixels, if feedback is on.
    pub fn raster(&mut self, token: FeedbackToken, raster: &RasterPosition) {
        if self.active && raster.valid {
            self.token(token);
            self.vertex(raster.window, raster.color, raster.tex_coord);
        }
    }

    pub fn pass_through(&mut self, marker: f32) {
        if self.active {
            self.token(GL_PASS_THROUGH_TOKEN);
            self.write(&[marker]);
        }
    }
}
