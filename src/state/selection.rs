//! Selection: which named objects fall inside the view volume.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::{Checked, Feedback, refuse};
use crate::base::enums::*;

pub(crate) const MAX_NAME_DEPTH: usize = 1024;

/// Where selection leaves its hits: C's `GLuint buffer[SIZE]`.
///
/// C lends OpenGL an array and reads it later, which Rust's borrowing forbids. So this is a handle
/// that both sides hold. It is filled when `render_mode` leaves `GL_SELECT`.
///
/// ```
/// # use glstack::prelude::*;
/// # let mut gl = Gl::headless(8, 8)?;
/// let buffer = SelectBuffer::new();
/// gl.select_buffer(512, &buffer);
/// gl.render_mode(GL_SELECT);
/// gl.push_name(7);
/// gl.rect(0, 0, 1, 1);
/// assert_eq!(gl.render_mode(GL_RENDER), 1);
/// assert_eq!(buffer.hits()[0].names(), [7]);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct SelectBuffer(Arc<Mutex<Vec<u32>>>);

/// What was drawn inside the view volume under one state of the name stack.
#[derive(Clone, Debug, PartialEq)]
pub struct SelectHit {
    names: Vec<u32>,
    depths: [u32; 2],
}

impl SelectHit {
    /// The name stack, from the bottom.
    pub fn names(&self) -> &[u32] {
        &self.names
    }

    /// The depth of the nearest part, from 0 to 1.
    pub fn near(&self) -> f64 {
        f64::from(self.depths[0]) / f64::from(u32::MAX)
    }

    /// The depth of the farthest part, from 0 to 1.
    pub fn far(&self) -> f64 {
        f64::from(self.depths[1]) / f64::from(u32::MAX)
    }
}

impl SelectBuffer {
    /// An empty buffer. `select_buffer` gives it its size.
    pub fn new() -> Self {
        Self::default()
    }

    /// The numbers as C reads them: for each hit, the count of names, the least and the greatest
    /// depth out of `u32::MAX`, and the names.
    pub fn to_vec(&self) -> Vec<u32> {
        self.words().clone()
    }

    /// The hits in the order of drawing, less one that did not fit whole.
    pub fn hits(&self) -> Vec<SelectHit> {
        let (words, mut hits) = (self.words(), Vec::new());
        let mut rest = &words[..];
        while let [count, near, far, after @ ..] = rest
            && let Some((names, after)) = after.split_at_checked(*count as usize)
        {
            hits.push(SelectHit { names: names.to_vec(), depths: [*near, *far] });
            rest = after;
        }
        hits
    }

    fn words(&self) -> MutexGuard<'_, Vec<u32>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A call that acts on the name stack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum NameOp {
    Init,
    Push(u32),
    Pop,
    Load(u32),
}

/// The least and the greatest of some window depths, if there have been any.
#[derive(Clone, Copy, Default)]
pub(crate) struct DepthsMet(pub Option<[f32; 2]>);

impl DepthsMet {
    pub fn meet(&mut self, depth: f32) {
        let [near, far] = self.0.unwrap_or([depth; 2]);
        self.0 = Some([near.min(depth), far.max(depth)]);
    }
}

#[derive(Default)]
pub(crate) struct Selection {
    /// Whether primitives are kept from the canvas, as they are for feedback too.
    pub active: bool,
    pub feedback: Feedback,
    pub names: Vec<u32>,
    buffer: Option<(SelectBuffer, usize)>,
    words: Vec<u32>,
    hits: i32,
    overflowed: bool,
    /// The range of depths met since the name stack last changed.
    depths: DepthsMet,
}

impl Selection {
    pub fn mode(&self) -> RenderMode {
        match (self.active, self.feedback.active) {
            (false, _) => GL_RENDER,
            (true, false) => GL_SELECT,
            (true, true) => GL_FEEDBACK,
        }
    }

    pub fn set_buffer(&mut self, buffer: &SelectBuffer, size: usize) -> Checked {
        if self.mode() == GL_SELECT {
            refuse!(
                GL_INVALID_OPERATION,
                "selection has begun. Give the buffer before render_mode(GL_SELECT)."
            );
        }
        self.buffer = Some((buffer.clone(), size));
        Ok(())
    }

    /// Returns how many hits or numbers the mode that ends has made, or −1 if they did not fit.
    pub fn set_mode(&mut self, mode: RenderMode) -> Checked<i32> {
        self.record_hit();
        let mut hits = 0;
        match &self.buffer {
            None if mode == GL_SELECT => {
                refuse!(GL_INVALID_OPERATION, "there is nowhere to put the hits. Call select_buffer first.")
            }
            _ if mode == GL_FEEDBACK && !self.feedback.has_buffer() => {
                refuse!(
                    GL_INVALID_OPERATION,
                    "there is nowhere to put the numbers. Call feedback_buffer first."
                )
            }
            _ if self.feedback.active => hits = self.feedback.finish(),
            Some((buffer, _)) if self.active => {
                buffer.words().clone_from(&self.words);
                hits = if self.overflowed { -1 } else { self.hits };
            }
            _ => {}
        }
        (self.active, self.hits, self.overflowed) = (mode != GL_RENDER, 0, false);
        self.feedback.active = mode == GL_FEEDBACK;
        self.words.clear();
        self.names.clear();
        Ok(hits)
    }

    pub fn apply(&mut self, op: NameOp) -> Checked {
        // The name calls stay in the drawing code, and do nothing while it renders.
        if self.mode() != GL_SELECT {
            return Ok(());
        }
        match (op, self.names.len()) {
            (NameOp::Push(_), MAX_NAME_DEPTH) => {
                refuse!(
                    GL_STACK_OVERFLOW,
                    "the name stack is full at {MAX_NAME_DEPTH}: is a pop_name missing?"
                )
            }
            (NameOp::Pop, 0) => {
                refuse!(GL_STACK_UNDERFLOW, "the name stack has no push_name left for it to undo.")
            }
            (NameOp::Load(_), 0) => {
                refuse!(
                    GL_INVALID_OPERATION,
                    "there is no name to replace. Call push_name(0) after init_names."
                )
            }
            _ => self.record_hit(),
        }
        match op {
            NameOp::Init => self.names.clear(),
            NameOp::Push(name) => self.names.push(name),
            NameOp::Pop => drop(self.names.pop()),
            NameOp::Load(name) => {
                self.names.pop();
                self.names.push(name);
            }
        }
        Ok(())
    }

    /// Notes a vertex that is inside the view volume, at this window depth.
    pub fn meet(&mut self, depth: f32) {
        self.depths.meet(depth);
    }

    fn record_hit(&mut self) {
        let (Some(depths), Some((_, size))) = (self.depths.0.take(), &self.buffer) else { return };
        let [near, far] = depths.map(|depth| (f64::from(depth) * f64::from(u32::MAX)).round() as u32);
        self.words.extend([self.names.len() as u32, near, far].iter().chain(&self.names));
        self.hits = self.hits.saturating_add(1);
        self.overflowed |= self.words.len() > *size;
        self.words.truncate(*size);
    }
}
