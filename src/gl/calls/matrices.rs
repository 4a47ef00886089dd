//! The matrix stacks.

use cgmath::Matrix4;

use crate::base::args::{Matrix, Number};
use crate::base::enums::*;
use crate::commands::Command;
use crate::gl::Gl;
use crate::state::MatrixOp;

/// # Matrices
///
/// Each transform multiplies the current matrix on the right, so the one written last acts on a
/// vertex first.
impl Gl {
    /// Chooses the stack that the matrix calls act on.
    #[doc(alias = "glMatrixMode")]
    #[track_caller]
    #[inline]
    pub fn matrix_mode(&mut self, mode: MatrixMode) {
        self.transform(MatrixOp::Mode(mode));
    }

    /// Saves a copy of the current matrix. A stack holds up to 1,024.
    #[doc(alias = "glPushMatrix")]
    #[track_caller]
    pub fn push_matrix(&mut self) {
        self.issue_matrix(MatrixOp::Push);
    }

    /// Goes back to the matrix that was saved last.
    #[doc(alias = "glPopMatrix")]
    #[track_caller]
    pub fn pop_matrix(&mut self) {
        self.issue_matrix(MatrixOp::Pop);
    }

    /// Runs `draw` between [`push_matrix`](Self::push_matrix) and [`pop_matrix`](Self::pop_matrix).
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// let before = gl.modelview_matrix();
    /// gl.with_matrix(|gl| {
    ///     gl.translate(0, 2, 0);
    ///     gl.rect(0, 0, 1, 1);
    /// });
    /// assert_eq!(gl.modelview_matrix(), before);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[track_caller]
    #[inline]
    pub fn with_matrix<R>(&mut self, draw: impl FnOnce(&mut Self) -> R) -> R {
        self.push_matrix();
        let result = draw(self);
        self.pop_matrix();
        result
    }

    /// Replaces the current matrix with the identity.
    #[doc(alias = "glLoadIdentity")]
    #[track_caller]
    pub fn load_identity(&mut self) {
        self.issue_matrix(MatrixOp::LoadIdentity);
    }

    /// Replaces the current matrix.
    #[doc(alias("glLoadMatrixf", "glLoadMatrixd"))]
    #[track_caller]
    #[inline]
    pub fn load_matrix(&mut self, matrix: impl Matrix) {
        self.issue_load(&matrix.into_matrix4());
    }

    /// Multiplies the current matrix by any other, even a projective or singular one such as a
    /// shadow's.
    #[doc(alias("glMultMatrixf", "glMultMatrixd"))]
    #[track_caller]
    #[inline]
    pub fn mult_matrix(&mut self, matrix: impl Matrix) {
        self.issue_mult(&matrix.into_matrix4());
    }

    /// Moves what is drawn next.
    #[doc(alias("glTranslatef", "glTranslated"))]
    #[track_caller]
    #[inline]
    pub fn translate(&mut self, x: impl Number, y: impl Number, z: impl Number) {
        self.issue_translate(x.into_f32(), y.into_f32(), z.into_f32());
    }

    /// Turns what is drawn next about an axis through the origin, anticlockwise as seen from its tip.
    #[doc(alias("glRotatef", "glRotated"))]
    #[track_caller]
    #[inline]
    pub fn rotate(&mut self, degrees: impl Number, x: impl Number, y: impl Number, z: impl Number) {
        self.issue_rotate(degrees.into_f32(), x.into_f32(), y.into_f32(), z.into_f32());
    }

    /// Stretches what is drawn next. Normals are stretched too: under lighting, enable `GL_NORMALIZE`.
    #[doc(alias("glScalef", "glScaled"))]
    #[track_caller]
    #[inline]
    pub fn scale(&mut self, x: impl Number, y: impl Number, z: impl Number) {
        self.issue_scale(x.into_f32(), y.into_f32(), z.into_f32());
    }

    /// The top of the modelview stack.
    pub fn modelview_matrix(&self) -> Matrix4<f32> {
        *self.state.matrices.modelview()
    }

    /// The top of the projection stack.
    pub fn projection_matrix(&self) -> Matrix4<f32> {
        *self.state.matrices.projection()
    }

    #[track_caller]
    #[inline]
    pub(super) fn transform(&mut self, op: MatrixOp) {
        self.issue(Command::Matrix(op));
    }
}
