//! The matrix stacks, and the viewport.

use cgmath::Matrix4;

use super::{Changed, Checked, Fault, refuse};
use crate::base::enums::*;
use crate::base::math::{MatrixStack, View, matrix};

/// A call that acts on the current matrix stack.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum MatrixOp {
    Mode(MatrixMode),
    Push,
    Pop,
    LoadIdentity,
    Load(Matrix4<f32>),
    Mult(Matrix4<f32>),
    Translate([f32; 3]),
    Rotate(f32, [f32; 3]),
    Scale([f32; 3]),
    Ortho([f32; 6]),
    Frustum([f32; 6]),
    Perspective([f64; 4]),
    LookAt(View),
}

impl MatrixOp {
    /// The method of `Gl` that issues it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Mode(_) => "matrix_mode",
            Self::Push => "push_matrix",
            Self::Pop => "pop_matrix",
            Self::LoadIdentity => "load_identity",
            Self::Load(_) => "load_matrix",
            Self::Mult(_) => "mult_matrix",
            Self::Translate(_) => "translate",
            Self::Rotate(..) => "rotate",
            Self::Scale(_) => "scale",
            Self::Ortho(_) => "ortho",
            Self::Frustum(_) => "frustum",
            Self::Perspective(_) => "perspective",
            Self::LookAt(_) => "look_at",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Matrices {
    pub mode: MatrixMode,
    /// The active texture unit.
    pub unit: usize,
    /// Each unit has a texture stack.
    stacks: [MatrixStack; 2 + super::UNITS],
}

impl Default for Matrices {
    fn default() -> Self {
        Self { mode: GL_MODELVIEW, unit: 0, stacks: Default::default() }
    }
}

impl Matrices {
    /// For `GL_TEXTURE`, it is unit 0's.
    #[inline]
    pub fn stack(&self, mode: MatrixMode) -> &MatrixStack {
        &self.stacks[mode as usize]
    }

    #[inline]
    pub fn modelview(&self) -> &Matrix4<f32> {
        self.stack(GL_MODELVIEW).top()
    }

    #[inline]
    pub fn projection(&self) -> &Matrix4<f32> {
        self.stack(GL_PROJECTION).top()
    }

    pub fn texture(&self, unit: usize) -> &MatrixStack {
        &self.stacks[GL_TEXTURE as usize + unit]
    }

    /// `unit` is 0 but for the texture stacks.
    pub fn set_top(&mut self, mode: MatrixMode, unit: usize, matrix: Matrix4<f32>) {
        self.stacks[mode as usize + unit].load_matrix(matrix);
    }

    /// Whether the matrix calls act on the stack of an upper texture unit.
    pub fn is_upper(&self) -> bool {
        self.mode == GL_TEXTURE && self.unit > 0
    }

    #[inline(always)]
    pub fn apply(&mut self, op: &MatrixOp) -> Checked<Changed> {
        let mode = self.mode;
        let stack =
            &mut self.stacks[mode as usize + if mode == GL_TEXTURE { self.unit % super::UNITS } else { 0 }];
        match *op {
            MatrixOp::Mode(mode) => {
                self.mode = mode;
                return Ok(Changed::empty());
            }
            MatrixOp::Push => match stack.push() {
                Ok(()) => return Ok(Changed::empty()),
                Err(why) => refuse!(GL_STACK_OVERFLOW, "in {mode} mode, {why}"),
            },
            MatrixOp::Pop => {
                if stack.pop().is_err() {
                    return Err(self.underflow());
                }
            }
            MatrixOp::LoadIdentity => stack.load_identity(),
            MatrixOp::Load(matrix) => stack.load_matrix(matrix),
            MatrixOp::Mult(matrix) => stack.mult_matrix(matrix),
            MatrixOp::Translate([x, y, z]) => stack.translate(x, y, z),
            MatrixOp::Rotate(degrees, [x, y, z]) => stack.rotate(degrees, x, y, z),
            MatrixOp::Scale([x, y, z]) => stack.scale(x, y, z),
            MatrixOp::Ortho(volume) => stack.mult_matrix(projection(matrix::ortho, volume)?),
            MatrixOp::Frustum(volume) => stack.mult_matrix(projection(matrix::frustum, volume)?),
            MatrixOp::Perspective(arguments) => {
                // GLU ignores what it cannot use, and sets no error.
                if let Ok(matrix) = matrix::perspective(arguments) {
                    stack.mult_matrix(matrix);
                }
            }
            MatrixOp::LookAt(view) => stack.view(view),
        }
        Ok(if mode == GL_TEXTURE { Changed::OTHER } else { Changed::MATRICES })
    }

    #[cold]
    fn underflow(&self) -> Fault {
        let problem = format!("the {} stack has no push_matrix left for it to undo.", self.mode);
        let hint = MatrixMode::ALL.iter().find(|&&other| self.stack(other).depth() > 1).map(|other| {
            format!("\nThe {other} stack has one. To pop that, call matrix_mode({other}) first.")
        });
        Fault::new(GL_STACK_UNDERFLOW, problem + &hint.unwrap_or_default())
    }
}

fn projection(
    build: fn([f32; 6]) -> Result<Matrix4<f32>, matrix::Refusal>,
    volume: [f32; 6],
) -> Checked<Matrix4<f32>> {
    match build(volume) {
        Ok(matrix) => Ok(matrix),
        Err(why) => refuse!(GL_INVALID_VALUE, "in {volume:?}, {why}."),
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Viewport {
    pub rectangle: [i32; 4],
    pub depth_range: [f32; 2],
}

impl Viewport {
    /// The greatest width and height. Larger ones are cut down to it, as in OpenGL.
    pub const MAX_SIZE: i32 = 16384;

    /// Whether there is canvas to the left of it or below it, where a line on its edge would land.
    #[inline]
    pub fn is_inset(&self) -> bool {
        self.rectangle[0] > 0 || self.rectangle[1] > 0
    }

    /// Where the middle of the clip volume lands, in window coordinates.
    #[inline]
    pub fn center(&self) -> [f32; 3] {
        let ([x, y, ..], [near, far]) = (self.rectangle, self.depth_range);
        let [half_width, half_height, _] = self.half_size();
        [x as f32 + half_width, y as f32 + half_height, (near + far) / 2.0]
    }

    #[inline]
    pub fn half_size(&self) -> [f32; 3] {
        let ([.., width, height], [near, far]) = (self.rectangle, self.depth_range);
        [width as f32 / 2.0, height as f32 / 2.0, (far - near) / 2.0]
    }

    /// The window coordinates of a point in clip coordinates.
    #[inline]
    pub fn window(&self, clip: [f32; 4]) -> [f32; 3] {
        let (center, half_size, inverse_w) = (self.center(), self.half_size(), 1.0 / clip[3]);
        [0, 1, 2].map(|i| clip[i] * inverse_w * half_size[i] + center[i])
    }
}
