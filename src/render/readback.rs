//! The read-back cache: a copy of the canvas in main memory, so that reading one pixel does not
//! wait for the driver.
//!
//! A flood fill reads four pixels for each that it plots. Once a program reads like that, the
//! canvas is fetched whole, and plain points are plotted in the copy too.

use super::Renderer;
use super::plot::Dot;
use crate::state::pixels::{Image, Plane};

/// A read of at most this many pixels is small.
const SMALL_READ: i32 = 64;
/// The canvas is fetched at this small read in a row.
const READS_TO_FETCH: u32 = 8;

#[derive(Default)]
pub(super) struct ReadbackCache {
    /// How many small reads there have been since anything but plain points was drawn.
    reads: u32,
    image: Image,
}

impl ReadbackCache {
    #[inline]
    pub fn invalidate(&mut self) {
        self.reads = 0;
    }

    pub fn update(&mut self, dots: &[Dot]) {
        if self.is_fetched() {
            dots.iter().for_each(|dot| dot.paint(&mut self.image, [0, 0]));
        }
    }

    #[inline]
    fn is_fetched(&self) -> bool {
        self.reads == READS_TO_FETCH
    }
}

impl Renderer {
    /// Fills the scratch image from the copy, if that is worth having. Returns whether it has.
    pub(super) fn read_cached(&mut self, rectangle: [i32; 4]) -> bool {
        self.rasterize_pending_points();
        if !self.readback.is_fetched() && rectangle[2] * rectangle[3] <= SMALL_READ {
            self.readback.reads += 1;
            if self.readback.is_fetched() {
                let (mut image, [width, height]) = (std::mem::take(&mut self.readback.image), self.canvas());
                self.read_into(&mut image, Plane::Color, [0, 0, width, height]);
                self.readback.image = image;
            }
        }
        if self.readback.is_fetched() {
            self.image.copy_from(&self.readback.image, rectangle);
        }
        self.readback.is_fetched()
    }
}
