//! Clearing, reading, resizing and showing the canvas.

use super::Renderer;
use super::accum::Accumulation;
use crate::base::Result;
use crate::base::enums::*;
use crate::render::backend::{ClearValues, Device};
use crate::render::batch::{BatchEnd, Raster};
use crate::state::pixels::{Image, Plane};
use crate::state::{Checked, State, refuse};

/// What a scratch canvas starts as.
#[derive(Clone, Copy)]
pub(crate) enum Backdrop {
    Cleared {
        samples: i32,
    },
    /// The colours of the canvas before it.
    Copy,
}

/// What is set aside while a scratch canvas is drawn to.
pub(crate) struct Suspended {
    canvas: [i32; 2],
    accumulation: Accumulation,
    unseen: bool,
    is_query_paused: bool,
}

impl Renderer {
    pub fn clear(&mut self, state: &State, mask: AttribMask) -> Checked {
        let buffers = GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
        if let Some((name, _)) = (mask - buffers).iter_names().next() {
            refuse!(GL_INVALID_VALUE, "GL_{name}_BIT is not a buffer. Use the four GL_*_BUFFER_BIT flags.");
        }
        if state.selection.active {
            return Ok(());
        }
        if mask.contains(GL_ACCUM_BUFFER_BIT) {
            self.clear_accumulation(state);
        }
        let values = ClearValues {
            color: mask.contains(GL_COLOR_BUFFER_BIT).then_some(state.color_buffer.clear),
            depth: mask.contains(GL_DEPTH_BUFFER_BIT).then_some(state.depth.clear as f32),
            stencil: mask.contains(GL_STENCIL_BUFFER_BIT).then_some(state.stencil.clear & 0xFF),
        };
        self.touch();
        self.in_order(BatchEnd::Flush, |device| device.clear(&Raster::new(state), values));
        Ok(())
    }

    /// The pixels of a rectangle that lies on the canvas.
    pub fn read(&mut self, plane: Plane, rectangle: [i32; 4]) -> &Image {
        if !(plane == Plane::Color && self.read_cached(rectangle)) {
            let mut image = std::mem::take(&mut self.image);
            self.read_into(&mut image, plane, rectangle);
            self.image = image;
        }
        &self.image
    }

    pub fn read_into(&mut self, image: &mut Image, plane: Plane, [x, y, width, height]: [i32; 4]) {
        image.reshape(plane, [width, height]);
        self.in_order(BatchEnd::Flush, |device| device.read([x, y], image));
    }

    pub fn present(&mut self) {
        self.submit(BatchEnd::Flush);
        self.backend.present();
        self.unseen = false;
    }

    pub fn resize(&mut self, size: [i32; 2]) -> Result<()> {
        self.switch_canvas(size, |device| device.resize_canvas(size))?;
        self.unseen = true;
        Ok(())
    }

    /// Draws into a scratch canvas until [`Self::resume`].
    pub fn suspend(&mut self, size: [i32; 2], backdrop: Backdrop) -> Result<Suspended> {
        let canvas = self.canvas();
        self.switch_canvas(size, |device| match backdrop {
            Backdrop::Copy => device.push_copy(size),
            Backdrop::Cleared { samples } => device.push_canvas(size, samples),
        })?;
        let (accumulation, is_query_paused) =
            (std::mem::take(&mut self.accumulation), self.pause_query(true));
        Ok(Suspended { canvas, accumulation, unseen: self.unseen, is_query_paused })
    }

    pub fn resume(&mut self, suspended: Suspended) {
        self.in_order(BatchEnd::Flush, Device::pop_canvas);
        self.forget_canvas();
        self.pause_query(suspended.is_query_paused);
        Suspended { canvas: self.queue.canvas, accumulation: self.accumulation, unseen: self.unseen, .. } =
            suspended;
    }

    fn forget_canvas(&mut self) {
        self.readback.invalidate();
        self.plot.grid = None;
    }

    fn switch_canvas(
        &mut self,
        size: [i32; 2],
        switch: impl FnOnce(&mut Device) -> Result<()>,
    ) -> Result<()> {
        self.in_order(BatchEnd::Flush, switch).unwrap_or_else(|| Err(super::custom::context_lost()))?;
        self.forget_canvas();
        self.queue.canvas = size;
        Ok(())
    }
}
