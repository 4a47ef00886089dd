//! The matrix stack.

use cgmath::{Matrix4, SquareMatrix, Vector3};

use super::matrix::{self, Refusal};
use crate::base::args::{Matrix, Number};
use crate::base::{Error, ErrorKind, Result};

/// OpenGL's matrix stack, with no OpenGL: for shaders of your own, or to check a hierarchy by hand.
///
/// Each transform multiplies the top matrix on the right, so the last one named acts first.
///
/// ```
/// use glstack::MatrixStack;
/// use glstack::cgmath::{Point3, Transform};
///
/// let mut stack = MatrixStack::new();
/// stack.translate(0, 2, 0);
/// stack.push()?;
/// stack.scale(3, 3, 3);
/// assert_eq!(stack.top().transform_point(Point3::new(1.0, 0.0, 0.0)), Point3::new(3.0, 2.0, 0.0));
/// stack.pop()?;
/// assert_eq!(stack.top().transform_point(Point3::new(1.0, 0.0, 0.0)), Point3::new(1.0, 2.0, 0.0));
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct MatrixStack {
    top: Matrix4<f32>,
    below: Vec<Matrix4<f32>>,
}

impl Default for MatrixStack {
    fn default() -> Self {
        Self::new()
    }
}

impl MatrixStack {
    /// The most matrices that a stack holds.
    pub const MAX_DEPTH: usize = 1024;

    /// A stack that holds the identity.
    pub fn new() -> Self {
        Self { top: Matrix4::identity(), below: Vec::new() }
    }

    /// The current matrix.
    #[inline]
    pub fn top(&self) -> &Matrix4<f32> {
        &self.top
    }

    /// How many matrices it holds: 1 until the first push.
    #[inline]
    pub fn depth(&self) -> usize {
        self.below.len() + 1
    }

    /// The matrices, from the bottom to the top.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = &Matrix4<f32>> {
        self.below.iter().chain([&self.top])
    }

    /// Saves a copy of the current matrix.
    ///
    /// # Errors
    /// If the stack already holds [`MAX_DEPTH`](Self::MAX_DEPTH) matrices.
    #[inline]
    pub fn push(&mut self) -> Result<()> {
        if self.depth() == Self::MAX_DEPTH {
            return Err(full());
        }
        self.below.push(self.top);
        Ok(())
    }

    /// Goes back to the matrix saved last.
    ///
    /// # Errors
    /// If none is saved.
    #[inline]
    pub fn pop(&mut self) -> Result<()> {
        self.top = self.below.pop().ok_or_else(|| refused("there is no push for this pop to undo"))?;
        Ok(())
    }

    /// Replaces the current matrix with the identity.
    #[inline]
    pub fn load_identity(&mut self) {
        self.top = Matrix4::identity();
    }

    /// Replaces the current matrix.
    #[inline]
    pub fn load_matrix(&mut self, matrix: impl Matrix) {
        self.top = matrix.into_matrix4();
    }

    /// Multiplies the current matrix by any other, on the right.
    #[inline]
    pub fn mult_matrix(&mut self, matrix: impl Matrix) {
        self.top = self.top * matrix.into_matrix4();
    }

    /// Moves what is drawn next.
    #[inline]
    pub fn translate(&mut self, x: impl Number, y: impl Number, z: impl Number) {
        let m = &mut self.top;
        m.w = m.x * x.into_f32() + m.y * y.into_f32() + m.z * z.into_f32() + m.w;
    }

    /// Turns what is drawn next by `degrees`, anticlockwise as seen from the tip of the axis.
    /// The axis (0, 0, 0) turns nothing.
    #[inline(always)]
    pub fn rotate(&mut self, degrees: impl Number, x: impl Number, y: impl Number, z: impl Number) {
        if let Some(r) = matrix::rotation(degrees.into_f32(), [x.into_f32(), y.into_f32(), z.into_f32()]) {
            let m = &mut self.top;
            let turned = |column: Vector3<f32>| m.x * column.x + m.y * column.y + m.z * column.z;
            [m.x, m.y, m.z] = [turned(r.x), turned(r.y), turned(r.z)];
        }
    }

    /// Stretches what is drawn next.
    #[inline]
    pub fn scale(&mut self, x: impl Number, y: impl Number, z: impl Number) {
        self.top.x *= x.into_f32();
        self.top.y *= y.into_f32();
        self.top.z *= z.into_f32();
    }

    /// Multiplies by the parallel projection of a box.
    ///
    /// # Errors
    /// If the box has no width, height or depth.
    pub fn ortho(
        &mut self,
        left: impl Number,
        right: impl Number,
        bottom: impl Number,
        top: impl Number,
        near: impl Number,
        far: impl Number,
    ) -> Result<()> {
        self.project(matrix::ortho(volume(left, right, bottom, top, near, far)))
    }

    /// Multiplies by the perspective projection through a window on the near plane.
    ///
    /// # Errors
    /// If the volume has no width, height or depth, or `near` or `far` is not positive.
    pub fn frustum(
        &mut self,
        left: impl Number,
        right: impl Number,
        bottom: impl Number,
        top: impl Number,
        near: impl Number,
        far: impl Number,
    ) -> Result<()> {
        self.project(matrix::frustum(volume(left, right, bottom, top, near, far)))
    }

    /// Multiplies by the perspective projection that sees `fovy` degrees from bottom to top.
    ///
    /// # Errors
    /// If `fovy` or `aspect` is 0, or `near` equals `far`.
    pub fn perspective(
        &mut self,
        fovy: impl Number,
        aspect: impl Number,
        near: impl Number,
        far: impl Number,
    ) -> Result<()> {
        self.project(matrix::perspective([
            fovy.into_f64(),
            aspect.into_f64(),
            near.into_f64(),
            far.into_f64(),
        ]))
    }

    /// Multiplies by the view from the eye towards the centre.
    pub fn look_at(
        &mut self,
        eye_x: impl Number,
        eye_y: impl Number,
        eye_z: impl Number,
        center_x: impl Number,
        center_y: impl Number,
        center_z: impl Number,
        up_x: impl Number,
        up_y: impl Number,
        up_z: impl Number,
    ) {
        let eye = [eye_x.into_f64(), eye_y.into_f64(), eye_z.into_f64()];
        let center = [center_x.into_f64(), center_y.into_f64(), center_z.into_f64()];
        self.view(View::new(eye, center, [up_x.into_f32(), up_y.into_f32(), up_z.into_f32()]));
    }

    pub(crate) fn view(&mut self, View { eye: [x, y, z], forward, up }: View) {
        self.mult_matrix(matrix::facing(forward, up));
        self.translate(-x, -y, -z);
    }

    fn project(&mut self, projection: Result<Matrix4<f32>, Refusal>) -> Result<()> {
        self.mult_matrix(projection.map_err(refused)?);
        Ok(())
    }
}

/// The arguments of `look_at`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct View {
    pub eye: [f32; 3],
    pub forward: [f32; 3],
    pub up: [f32; 3],
}

impl View {
    pub(crate) fn new(eye: [f64; 3], center: [f64; 3], up: [f32; 3]) -> Self {
        Self { eye: eye.map(|x| x as f32), forward: [0, 1, 2].map(|i| (center[i] - eye[i]) as f32), up }
    }
}

/// The six arguments of `ortho` and `frustum`, as one value.
pub(crate) fn volume(
    left: impl Number,
    right: impl Number,
    bottom: impl Number,
    top: impl Number,
    near: impl Number,
    far: impl Number,
) -> [f32; 6] {
    [left.into_f32(), right.into_f32(), bottom.into_f32(), top.into_f32(), near.into_f32(), far.into_f32()]
}

#[cold]
fn refused(why: Refusal) -> Error {
    Error::new(ErrorKind::InvalidInput, why)
}

#[cold]
fn full() -> Error {
    let most = MatrixStack::MAX_DEPTH;
    Error::new(ErrorKind::Limit, format!("the stack is full at {most} matrices: is a pop missing?"))
}
