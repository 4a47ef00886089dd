//! What is done for the sake of one driver. Nothing here is needed to understand the rest.

use crate::state::State;

/// Which work-arounds this driver needs.
#[derive(Clone, Copy)]
pub(crate) struct Quirks {
    /// Mesa stores a window from the top down, and breaks ties between pixels accordingly. A canvas
    /// that asks for the same puts lines on the very pixels that a C program's land on.
    pub flips_canvas: bool,
    /// Chromium's software driver.
    is_swiftshader: bool,
    is_llvmpipe: bool,
    has_wide_lines: bool,
}

impl Quirks {
    /// From the driver's `GL_VERSION` and `GL_RENDERER`, and the context's kind.
    pub fn of(version: &str, renderer: &str, is_forward_compatible: bool) -> Self {
        let is_llvmpipe = renderer.contains("llvmpipe");
        let has_wide_lines = is_llvmpipe && !is_forward_compatible;
        Self {
            flips_canvas: version.contains("Mesa"),
            is_swiftshader: renderer.contains("SwiftShader"),
            is_llvmpipe,
            has_wide_lines,
        }
    }

    /// llvmpipe's own wide lines have the pixels of ours, at a third of the cost of expanding them,
    /// unless they are multisampled or the viewport would cut them off.
    pub fn widest_driver_line(self, state: &State, canvas: [i32; 2], is_multisampled: bool) -> f32 {
        let fills_canvas = state.viewport.rectangle == [0, 0, canvas[0], canvas[1]];
        let is_uncut = fills_canvas && state.active_scissor().is_none();
        if self.has_wide_lines && is_uncut && !is_multisampled { 16.0 } else { 1.0 }
    }

    /// llvmpipe lets a point through in the row below the scissor box. This is the box's floor, near
    /// which points must go through the CPU pipeline.
    pub fn leaky_scissor_floor(self, state: &State) -> Option<f32> {
        state.active_scissor().filter(|_| self.is_llvmpipe).map(|scissor| scissor[1] as f32)
    }

    /// A line on the viewport's left or bottom edge takes the pixels just outside it, which llvmpipe
    /// cuts off. If there is canvas there, such a line must go through the CPU pipeline.
    pub fn cuts_edge_lines(self, state: &State) -> bool {
        self.is_llvmpipe && state.viewport.is_inset()
    }

    /// SwiftShader takes a sample's depth at its mirror image in x, so that a hidden face shows through where it is
    /// seen edge on. `shaders/centroid_depth.glsl` gives each pixel one depth instead.
    pub fn misplaces_sample_depths(self) -> bool {
        self.is_swiftshader
    }

    /// SwiftShader divides by w before it clips. It drops a line that has an end behind the eye, and garbles the colours
    /// of a triangle that has a corner level with the eye. Those must go through the CPU pipeline.
    pub fn misclips_at_eye(self) -> bool {
        self.is_swiftshader
    }
}

/// Whether a vertex, in clip coordinates, is one of those of [`Quirks::misclips_at_eye`].
pub(crate) fn is_misclipped([x, y, _, w]: [f32; 4], is_filled: bool) -> bool {
    (if is_filled { w.abs() } else { w }) <= x.abs().max(y.abs()) / 256.0
}

/// Whether a vertex, in clip coordinates, is within a pixel of the edges of [`Quirks::cuts_edge_lines`].
pub(crate) fn reaches_cut_edge(state: &State, clip: [f32; 4]) -> bool {
    let half_size = state.viewport.half_size();
    (0..2).any(|i| (clip[i] + clip[3]) * half_size[i] < clip[3])
}

/// Whether quads that come straight from the user are cut from their first corner to their third,
/// and not from the second to the fourth.
///
/// The specification leaves that open, and this is Mesa's rule. It is followed on every driver, so
/// that a teacher's reference picture is the same on every student's machine.
#[inline(always)]
pub(crate) fn fans_quads(is_flat: bool, is_stippled: bool, are_all_in_view: impl FnOnce() -> bool) -> bool {
    !(is_flat || is_stippled) && are_all_in_view()
}
