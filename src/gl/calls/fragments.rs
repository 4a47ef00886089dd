//! Tests, blending, masks and clears.

use crate::base::args::{Boolean, Integer, Number};
use crate::base::enums::*;
use crate::commands::Command;
use crate::gl::Gl;
use crate::state::Setting;

/// # Buffers, tests and blending
impl Gl {
    /// Fills the buffers in `mask`, such as `GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT`, with their
    /// clear values. The scissor box and the write masks apply.
    #[doc(alias = "glClear")]
    #[track_caller]
    pub fn clear(&mut self, mask: AttribMask) {
        self.issue(Command::Clear(mask));
    }

    /// Sets the colour that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearColor")]
    #[track_caller]
    pub fn clear_color(
        &mut self,
        red: impl Number,
        green: impl Number,
        blue: impl Number,
        alpha: impl Number,
    ) {
        self.set(Setting::ClearColor([red.into_f32(), green.into_f32(), blue.into_f32(), alpha.into_f32()]));
    }

    /// Sets the depth that [`clear`](Self::clear) fills with. It starts as 1, the far plane.
    #[doc(alias = "glClearDepth")]
    #[track_caller]
    pub fn clear_depth(&mut self, depth: impl Number) {
        self.set(Setting::ClearDepth(depth.into_f64()));
    }

    /// Sets the stencil value that [`clear`](Self::clear) fills with.
    #[doc(alias = "glClearStencil")]
    #[track_caller]
    pub fn clear_stencil(&mut self, value: impl Integer) {
        self.set(Setting::ClearStencil(value.into_i32()));
    }

    /// Sets what [`clear`](Self::clear) fills the accumulation buffer with.
    #[doc(alias = "glClearAccum")]
    #[track_caller]
    pub fn clear_accum(
        &mut self,
        red: impl Number,
        green: impl Number,
        blue: impl Number,
        alpha: impl Number,
    ) {
        self.set(Setting::ClearAccum([red.into_f32(), green.into_f32(), blue.into_f32(), alpha.into_f32()]));
    }

    /// Adds the picture, times `value`, to the accumulation buffer; or loads, scales, offsets or
    /// returns it. Summing jittered frames gives soft edges, motion blur and depth of field.
    #[doc(alias = "glAccum")]
    #[track_caller]
    pub fn accum(&mut self, op: impl Into<AccumOp>, value: impl Number) {
        self.issue(Command::Accum(op.into(), value.into_f32()));
    }

    /// Sets the rectangle outside which nothing is drawn or cleared under `GL_SCISSOR_TEST`.
    #[doc(alias = "glScissor")]
    #[track_caller]
    pub fn scissor(&mut self, x: impl Integer, y: impl Integer, width: impl Integer, height: impl Integer) {
        self.set(Setting::Scissor([x.into_i32(), y.into_i32(), width.into_i32(), height.into_i32()]));
    }

    /// Sets how `GL_ALPHA_TEST` compares a fragment's alpha with `reference`.
    #[doc(alias = "glAlphaFunc")]
    #[track_caller]
    pub fn alpha_func(&mut self, func: Comparison, reference: impl Number) {
        self.set(Setting::AlphaFunc(func, reference.into_f32()));
    }

    /// Sets how `GL_STENCIL_TEST` compares `reference & mask` with `stored & mask`.
    #[doc(alias = "glStencilFunc")]
    #[track_caller]
    pub fn stencil_func(&mut self, func: Comparison, reference: impl Integer, mask: u32) {
        self.set(Setting::StencilFunc(func, reference.into_i32(), mask));
    }

    /// Sets what becomes of the stored stencil value when the stencil test fails, when the depth test
    /// fails, and when both pass.
    #[doc(alias = "glStencilOp")]
    #[track_caller]
    pub fn stencil_op(
        &mut self,
        fail: impl Into<StencilOp>,
        depth_fail: impl Into<StencilOp>,
        pass: impl Into<StencilOp>,
    ) {
        self.set(Setting::StencilOp([fail.into(), depth_fail.into(), pass.into()]));
    }

    /// Sets which of the stencil buffer's eight bits may be written.
    #[doc(alias = "glStencilMask")]
    #[track_caller]
    pub fn stencil_mask(&mut self, mask: u32) {
        self.set(Setting::StencilMask(mask));
    }

    /// Sets how `GL_DEPTH_TEST` compares a fragment's depth with the stored one. It starts as
    /// `GL_LESS`.
    #[doc(alias = "glDepthFunc")]
    #[track_caller]
    pub fn depth_func(&mut self, func: Comparison) {
        self.set(Setting::DepthFunc(func));
    }

    /// Sets whether the depth buffer may be written, by [`clear`](Self::clear) too.
    #[doc(alias = "glDepthMask")]
    #[track_caller]
    pub fn depth_mask(&mut self, write: impl Boolean) {
        self.set(Setting::DepthMask(write.into_bool()));
    }

    /// Sets what `GL_BLEND` multiplies the new and the stored colour by. For transparency they are
    /// `GL_SRC_ALPHA` and `GL_ONE_MINUS_SRC_ALPHA`.
    #[doc(alias = "glBlendFunc")]
    #[track_caller]
    pub fn blend_func(&mut self, source: BlendFactor, destination: BlendFactor) {
        self.set(Setting::BlendFunc([source, destination]));
    }

    /// Sets how `GL_BLEND` combines the two products. It starts by adding them.
    #[doc(alias("glBlendEquation", "glBlendEquationEXT"))]
    #[track_caller]
    pub fn blend_equation(&mut self, equation: BlendEquation) {
        self.set(Setting::BlendEquation(equation));
    }

    /// Sets how `GL_COLOR_LOGIC_OP` combines the new and the stored bits. With `GL_XOR`, drawing twice
    /// erases.
    #[doc(alias = "glLogicOp")]
    #[track_caller]
    pub fn logic_op(&mut self, op: LogicOp) {
        self.set(Setting::LogicOp(op));
    }

    /// Sets which components of the colour may be written, by [`clear`](Self::clear) too.
    #[doc(alias = "glColorMask")]
    #[track_caller]
    pub fn color_mask(
        &mut self,
        red: impl Boolean,
        green: impl Boolean,
        blue: impl Boolean,
        alpha: impl Boolean,
    ) {
        self.set(Setting::ColorMask([
            red.into_bool(),
            green.into_bool(),
            blue.into_bool(),
            alpha.into_bool(),
        ]));
    }

    /// Names the buffer to draw to. Front and back are one canvas here, so only the query changes.
    #[doc(alias = "glDrawBuffer")]
    #[track_caller]
    pub fn draw_buffer(&mut self, buffer: Face) {
        self.set(Setting::DrawBuffer(buffer));
    }

    /// Names the buffer to read from. Front and back are one canvas here, so only the query changes.
    #[doc(alias = "glReadBuffer")]
    #[track_caller]
    pub fn read_buffer(&mut self, buffer: Face) {
        self.set(Setting::ReadBuffer(buffer));
    }
}
