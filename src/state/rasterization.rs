//! How lines, polygons and pixel rectangles become fragments.

use super::pixels::PixelTransfer;
use super::{Checked, refuse};
use crate::base::enums::*;

/// The widest point or line. Wider ones are drawn at this width.
pub(crate) const MAX_WIDTH: f32 = 255.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Line {
    pub width: f32,
    /// How many pixels each bit of the pattern covers.
    pub stipple_factor: u32,
    pub stipple_pattern: u16,
}

impl Line {
    pub const INITIAL: Self = Self { width: 1.0, stipple_factor: 1, stipple_pattern: !0 };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Polygon {
    pub cull_face: Face,
    pub front_face: Winding,
    /// Front and back.
    pub modes: [PolygonMode; 2],
    /// Factor and units.
    pub offset: [f32; 2],
}

impl Polygon {
    pub const INITIAL: Self =
        Self { cull_face: GL_BACK, front_face: GL_CCW, modes: [GL_FILL; 2], offset: [0.0; 2] };
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PixelMode {
    pub zoom: [f32; 2],
    pub read_buffer: Face,
    pub transfer: PixelTransfer,
}

impl PixelMode {
    pub const INITIAL: Self = Self { zoom: [1.0; 2], read_buffer: GL_BACK, transfer: PixelTransfer::INITIAL };
}

impl Face {
    /// Refuses the names that only a window's buffers have.
    #[inline]
    pub(super) fn of_polygon(self) -> Checked<Self> {
        if matches!(self, GL_FRONT_LEFT | GL_BACK_LEFT | GL_LEFT) {
            refuse!(GL_INVALID_ENUM, "{self} is a buffer. Use GL_FRONT, GL_BACK or GL_FRONT_AND_BACK.");
        }
        Ok(self)
    }
}

impl super::State {
    /// The side in pixels of a point that is not smooth. A half rounds down, as in Mesa.
    pub fn whole_point_size(&self) -> f32 {
        (self.point_size - 0.5).ceil().clamp(1.0, MAX_WIDTH)
    }

    /// The width in pixels of a line that is not smooth.
    pub fn whole_line_width(&self) -> f32 {
        self.line.width.round().clamp(1.0, MAX_WIDTH)
    }

    /// Whether lines are thin, whole and not smooth: the only kind that core OpenGL draws.
    pub fn has_plain_lines(&self) -> bool {
        self.whole_line_width() == 1.0
            && !self.is_enabled(GL_LINE_SMOOTH)
            && !self.is_enabled(GL_LINE_STIPPLE)
    }

    /// How a polygon that shows its front (0) or back (1) is drawn, unless it is culled.
    pub fn polygon_mode(&self, side: usize) -> Option<PolygonMode> {
        let culled = self.is_enabled(GL_CULL_FACE) && self.polygon.cull_face != [GL_BACK, GL_FRONT][side];
        (!culled).then_some(self.polygon.modes[side])
    }
}
