//! Between the screen's pixels and the canvas's.

use crate::window::host::Native;

impl Native {
    /// Physical pixels to one of the canvas's.
    pub(in crate::window) fn magnification(&self) -> f64 {
        if self.high_dpi { 1.0 } else { self.scale_factor() }
    }

    pub(in crate::window) fn to_canvas(&self, physical: [f64; 2]) -> [i32; 2] {
        physical.map(|length| (length / self.magnification()).round() as i32)
    }

    pub(in crate::window) fn to_physical(&self, canvas: [i32; 2]) -> [f64; 2] {
        canvas.map(|length| f64::from(length) * self.magnification())
    }

    /// The size for the canvas; `None` while the window is minimised to nothing.
    pub(super) fn size(&self) -> Option<[i32; 2]> {
        Some(self.to_canvas(self.physical_size()?.map(f64::from)).map(|side| side.max(1)))
    }
}
