//! Passing on the state that core OpenGL still has.

use glow::HasContext;

use super::Device;
use crate::render::abilities::Abilities;
use crate::render::batch::Raster;

/// # Safety
/// The context must be current.
pub(super) unsafe fn switch(gl: &glow::Context, capability: u32, on: bool) {
    // SAFETY: the caller's promise.
    unsafe { if on { gl.enable(capability) } else { gl.disable(capability) } }
}

impl Device {
    /// Sets what differs from the state that was set last.
    pub(super) fn set_raster(&mut self, new: &Raster) {
        let old = self.known.raster.as_ref();
        if old == Some(new) {
            return;
        }
        macro_rules! changed {
            ($field:ident) => {
                old.is_none_or(|old| old.$field != new.$field)
            };
        }
        let (gl, has) = (&*self.gl, |ability| self.facts.abilities.contains(ability));
        // SAFETY: the context is current, and `logic_op` is its function.
        unsafe {
            // Switches an optional stage if it changed, and gives its settings if it is now on.
            macro_rules! stage {
                ($field:ident, $capability:ident) => {
                    changed!($field)
                        .then(|| switch(gl, glow::$capability, new.$field.is_some()))
                        .and(new.$field)
                };
            }
            if changed!(viewport) {
                let ([x, y, width, height], [near, far]) = (new.viewport.rectangle, new.viewport.depth_range);
                gl.viewport(x, y, width, height);
                match has(Abilities::REVERSED_DEPTH_RANGE) {
                    true => gl.depth_range_f64(near.into(), far.into()),
                    false => gl.depth_range_f32(near.min(far), near.max(far)),
                }
            }
            if changed!(depth_clamp) && has(Abilities::DEPTH_CLAMP) {
                switch(gl, glow::DEPTH_CLAMP, new.depth_clamp);
            }
            if changed!(clip_planes) && has(Abilities::CLIP_DISTANCES) {
                (0..6).for_each(|plane| {
                    switch(gl, glow::CLIP_DISTANCE0 + plane, new.clip_planes >> plane & 1 == 1)
                });
            }
            if let Some(face) = stage!(cull_face, CULL_FACE) {
                gl.cull_face(face.code());
            }
            if changed!(front_face) {
                gl.front_face(new.front_face.code());
            }
            if let Some([factor, units]) = stage!(polygon_offset, POLYGON_OFFSET_FILL) {
                gl.polygon_offset(factor, units);
            }
            if changed!(line_width) {
                gl.line_width(new.line_width);
            }
            if changed!(multisample) && has(Abilities::MULTISAMPLE_SWITCH) {
                switch(gl, glow::MULTISAMPLE, new.multisample);
            }
            if let Some([x, y, width, height]) = stage!(scissor, SCISSOR_TEST) {
                // Drivers add these up in 32 bits.
                let [left, bottom, right, top] = [x, y, x.saturating_add(width), y.saturating_add(height)]
                    .map(|edge| edge.clamp(0, 1 << 14));
                gl.scissor(left, bottom, right - left, top - bottom);
            }
            if let Some(stencil) = stage!(stencil, STENCIL_TEST) {
                let [fail, depth_fail, pass] = stencil.ops.map(|op| op.code());
                gl.stencil_func(stencil.func.code(), stencil.reference, stencil.value_mask);
                gl.stencil_op(fail, depth_fail, pass);
            }
            if let Some(func) = stage!(depth_func, DEPTH_TEST) {
                gl.depth_func(func.code());
            }
            if let Some(([source, destination], equation)) = stage!(blend, BLEND) {
                gl.blend_func(source.code(), destination.code());
                gl.blend_equation(equation.code());
            }
            if has(Abilities::LOGIC_OPS)
                && let (Some(op), Some(logic_op)) = (stage!(logic_op, COLOR_LOGIC_OP), self.extras.logic_op)
            {
                logic_op(op.code());
            }
            if changed!(color_write) {
                let [red, green, blue, alpha] = new.color_write;
                gl.color_mask(red, green, blue, alpha);
            }
            if changed!(depth_write) {
                gl.depth_mask(new.depth_write);
            }
            if changed!(stencil_write) {
                gl.stencil_mask(new.stencil_write);
            }
        }
        self.known.raster = Some(*new);
    }
}
