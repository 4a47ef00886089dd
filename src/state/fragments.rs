//! What happens to a fragment on its way to the canvas.

use super::{Checked, unit};
use crate::base::args::Value;
use crate::base::enums::*;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Fog {
    pub mode: FogMode,
    pub color: [f32; 4],
    pub density: f32,
    pub start: f32,
    pub end: f32,
}

impl Fog {
    pub const INITIAL: Self = Self { mode: GL_EXP, color: [0.0; 4], density: 1.0, start: 0.0, end: 1.0 };

    pub fn set(&mut self, name: FogParameter, value: Value) -> Checked {
        match name {
            GL_FOG_MODE => self.mode = value.constant(name)?,
            GL_FOG_COLOR => self.color = value.homogeneous(name)?.map(unit),
            GL_FOG_DENSITY => self.density = value.number_in(name, 0.0, f32::INFINITY)?,
            GL_FOG_START => self.start = value.number(name)?,
            GL_FOG_END => self.end = value.number(name)?,
        }
        Ok(())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stencil {
    pub func: Comparison,
    pub reference: i32,
    pub value_mask: u32,
    /// What to do when the stencil test fails, when the depth test fails, and when both pass.
    pub ops: [StencilOp; 3],
    pub write_mask: u32,
    pub clear: i32,
}

impl Stencil {
    pub const INITIAL: Self =
        Self { func: GL_ALWAYS, reference: 0, value_mask: !0, ops: [GL_KEEP; 3], write_mask: !0, clear: 0 };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Depth {
    pub func: Comparison,
    pub write: bool,
    pub clear: f64,
}

impl Depth {
    pub const INITIAL: Self = Self { func: GL_LESS, write: true, clear: 1.0 };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ColorBuffer {
    pub alpha_func: Comparison,
    pub alpha_reference: f32,
    /// Source and destination.
    pub blend_factors: [BlendFactor; 2],
    pub blend_equation: BlendEquation,
    pub logic_op: LogicOp,
    pub write: [bool; 4],
    pub clear: [f32; 4],
    pub draw_buffer: Face,
}

impl ColorBuffer {
    pub const INITIAL: Self = Self {
        alpha_func: GL_ALWAYS,
        alpha_reference: 0.0,
        blend_factors: [GL_ONE, GL_ZERO],
        blend_equation: GL_FUNC_ADD,
        logic_op: GL_COPY,
        write: [true; 4],
        clear: [0.0; 4],
        draw_buffer: GL_BACK,
    };
}
