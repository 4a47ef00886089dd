//! How points, lines and polygons are drawn.

use super::reused;
use crate::base::args::{Data, Integer, Number, Slice};
use crate::base::enums::*;
use crate::gl::Gl;
use crate::state::Setting;
use crate::state::pixels::unpack_bits;

/// # Points, lines and polygons
impl Gl {
    /// Sets the size of points in pixels, up to 255. They are square unless `GL_POINT_SMOOTH` is on.
    #[doc(alias = "glPointSize")]
    #[track_caller]
    pub fn point_size(&mut self, size: impl Number) {
        self.set(Setting::PointSize(size.into_f32()));
    }

    /// Sets the width of lines in pixels, up to 255.
    #[doc(alias = "glLineWidth")]
    #[track_caller]
    pub fn line_width(&mut self, width: impl Number) {
        self.set(Setting::LineWidth(width.into_f32()));
    }

    /// Sets the dashes for `GL_LINE_STIPPLE`: each bit of the pattern, from the lowest, covers `factor`
    /// pixels.
    #[doc(alias = "glLineStipple")]
    #[track_caller]
    pub fn line_stipple(&mut self, factor: impl Integer, pattern: u16) {
        self.set(Setting::LineStipple(factor.into_i32(), pattern));
    }

    /// Chooses which faces `GL_CULL_FACE` leaves out.
    #[doc(alias = "glCullFace")]
    #[track_caller]
    pub fn cull_face(&mut self, face: Face) {
        self.set(Setting::CullFace(face));
    }

    /// Chooses which way the vertices of a polygon go round when its front is seen.
    #[doc(alias = "glFrontFace")]
    #[track_caller]
    pub fn front_face(&mut self, winding: Winding) {
        self.set(Setting::FrontFace(winding));
    }

    /// Draws polygons filled, as outlines or as their corners.
    #[doc(alias = "glPolygonMode")]
    #[track_caller]
    pub fn polygon_mode(&mut self, face: Face, mode: PolygonMode) {
        self.set(Setting::PolygonMode(face, mode));
    }

    /// Moves polygons in depth by `factor` times their slope plus `units` smallest steps, under
    /// `GL_POLYGON_OFFSET_FILL` and its like. Negative is towards the eye.
    #[doc(alias = "glPolygonOffset")]
    #[track_caller]
    pub fn polygon_offset(&mut self, factor: impl Number, units: impl Number) {
        self.set(Setting::PolygonOffset([factor.into_f32(), units.into_f32()]));
    }

    /// The older form of [`polygon_offset`](Self::polygon_offset), which `GL_POLYGON_OFFSET_EXT`
    /// switches on. Its `bias` is a depth, where the whole buffer runs from 0 to 1.
    ///
    /// The bias is converted at 2²³ units to 1, which is Mesa's rate. Another driver's unit may be
    /// half as large.
    #[doc(alias = "glPolygonOffsetEXT")]
    #[track_caller]
    pub fn polygon_offset_ext(&mut self, factor: impl Number, bias: impl Number) {
        self.polygon_offset(factor, bias.into_f32() * (1 << 23) as f32);
    }

    /// Sets the 32 × 32 bits that `GL_POLYGON_STIPPLE` tiles the canvas with: 128 bytes, from the
    /// bottom row.
    #[doc(alias = "glPolygonStipple")]
    #[track_caller]
    pub fn polygon_stipple(&mut self, mask: impl Data) {
        let bytes = Slice::of(&mask);
        let unpacked = self.validate_listable("polygon_stipple", |gl| {
            unpack_bits([32, 32], &gl.state.client.now.unpack, bytes, reused(&mut gl.scratch.bits))
        });
        if unpacked.is_some() {
            let rows = self.scratch.bits.as_chunks().0;
            *reused(&mut self.scratch.stipple) = std::array::from_fn(|y| u32::from_be_bytes(rows[y]));
            self.set(Setting::PolygonStipple(self.scratch.stipple.clone()));
        }
    }

    #[track_caller]
    pub(crate) fn reverse_winding(&mut self) {
        self.set(Setting::ReverseWinding);
    }
}
