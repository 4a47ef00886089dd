//! The raster position, bitmaps and rectangles of pixels.

use std::sync::Arc;

use super::reused;
use crate::base::MAX_SIDE;
use crate::base::args::{Data, DataMut, Integer, Number, Parameter, Slice, SliceMut, Vector};
use crate::base::enums::*;
use crate::commands::Command;
use crate::explain::Event;
use crate::gl::Gl;
use crate::state::pixels::{Bitmap, Image, Plane, Rows, Transfer, checked_size, on_canvas, unpack_bits};
use crate::state::{Checked, Setting};

/// # Pixels and bitmaps
impl Gl {
    /// Sets where bitmaps, text and pixels go, and the colour that text will have.
    ///
    /// The point is transformed and lit like a vertex. If it is outside the view, nothing is drawn
    /// there at all.
    #[doc(alias("glRasterPos2f", "glRasterPos2d", "glRasterPos2i", "glRasterPos2s"))]
    #[track_caller]
    pub fn raster_pos2(&mut self, x: impl Number, y: impl Number) {
        self.raster_pos4(x, y, 0, 1);
    }

    /// [`raster_pos2`](Self::raster_pos2), in three dimensions.
    #[doc(alias("glRasterPos3f", "glRasterPos3d", "glRasterPos3i", "glRasterPos3s"))]
    #[track_caller]
    pub fn raster_pos3(&mut self, x: impl Number, y: impl Number, z: impl Number) {
        self.raster_pos4(x, y, z, 1);
    }

    /// [`raster_pos2`](Self::raster_pos2), in homogeneous coordinates.
    #[doc(alias("glRasterPos4f", "glRasterPos4d", "glRasterPos4i", "glRasterPos4s"))]
    #[track_caller]
    pub fn raster_pos4(&mut self, x: impl Number, y: impl Number, z: impl Number, w: impl Number) {
        self.issue(Command::RasterPos([x.into_f32(), y.into_f32(), z.into_f32(), w.into_f32()]));
    }

    /// [`raster_pos2`](Self::raster_pos2), from an array or a vector.
    #[doc(alias("glRasterPos2fv", "glRasterPos2dv", "glRasterPos2iv", "glRasterPos2sv"))]
    #[track_caller]
    pub fn raster_pos2v(&mut self, position: impl Vector<2>) {
        let [x, y] = position.into_f32s();
        self.raster_pos2(x, y);
    }

    /// [`raster_pos3`](Self::raster_pos3), from an array or a vector.
    #[doc(alias("glRasterPos3fv", "glRasterPos3dv", "glRasterPos3iv", "glRasterPos3sv"))]
    #[track_caller]
    pub fn raster_pos3v(&mut self, position: impl Vector<3>) {
        let [x, y, z] = position.into_f32s();
        self.raster_pos3(x, y, z);
    }

    /// [`raster_pos4`](Self::raster_pos4), from an array or a vector.
    #[doc(alias("glRasterPos4fv", "glRasterPos4dv", "glRasterPos4iv", "glRasterPos4sv"))]
    #[track_caller]
    pub fn raster_pos4v(&mut self, position: impl Vector<4>) {
        let [x, y, z, w] = position.into_f32s();
        self.raster_pos4(x, y, z, w);
    }

    /// Sets the raster position in pixels from the bottom left, with no matrices, lighting or clipping.
    #[doc(alias("glWindowPos2f", "glWindowPos2d", "glWindowPos2i", "glWindowPos2s"))]
    #[doc(alias("glWindowPos2fARB", "glWindowPos2dARB", "glWindowPos2iARB", "glWindowPos2sARB"))]
    #[track_caller]
    pub fn window_pos2(&mut self, x: impl Number, y: impl Number) {
        self.window_pos3(x, y, 0);
    }

    /// [`window_pos2`](Self::window_pos2), with a depth from 0 to 1.
    #[doc(alias("glWindowPos3f", "glWindowPos3d", "glWindowPos3i", "glWindowPos3s"))]
    #[doc(alias("glWindowPos3fARB", "glWindowPos3dARB", "glWindowPos3iARB", "glWindowPos3sARB"))]
    #[track_caller]
    pub fn window_pos3(&mut self, x: impl Number, y: impl Number, z: impl Number) {
        self.issue(Command::WindowPos([x.into_f32(), y.into_f32(), z.into_f32()]));
    }

    /// Draws the set bits in the raster colour, with the bitmap's origin at the raster position, and
    /// then moves that on.
    #[doc(alias = "glBitmap")]
    #[track_caller]
    pub fn bitmap(
        &mut self,
        width: impl Integer,
        height: impl Integer,
        x_origin: impl Number,
        y_origin: impl Number,
        x_move: impl Number,
        y_move: impl Number,
        bits: impl Data,
    ) {
        let (size, origin, advance) = (
            [width.into_i32(), height.into_i32()],
            [x_origin.into_f32(), y_origin.into_f32()],
            [x_move.into_f32(), y_move.into_f32()],
        );
        let unpacked = self.validate_listable("bitmap", |gl| {
            // With no bits, it only moves the raster position.
            let size = checked_size(size, MAX_SIDE)
                .map(|size| if bits.numbers().is_some() { size } else { [0, 0] })?;
            unpack_bits(size, &gl.state.client.now.unpack, Slice::of(&bits), reused(&mut gl.scratch.bits))
        });
        if unpacked.is_some() {
            self.issue(Command::Bitmap(Bitmap {
                size,
                origin,
                advance,
                rows: Rows::Copied(self.scratch.bits.clone()),
            }));
        }
    }

    /// [`Self::bitmap`] for a font: the rows are packed to bytes, whatever `pixel_store` says.
    #[track_caller]
    pub(crate) fn glyph(
        &mut self,
        width: i32,
        height: i32,
        origin: [f32; 2],
        advance: [f32; 2],
        rows: &'static [u8],
    ) {
        self.issue(Command::Bitmap(Bitmap {
            size: [width, height],
            origin,
            advance,
            rows: Rows::Font(rows),
        }));
    }

    /// Draws an image, from its bottom row up, with its bottom left corner at the raster position.
    #[doc(alias = "glDrawPixels")]
    #[track_caller]
    pub fn draw_pixels(
        &mut self,
        width: impl Integer,
        height: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: impl Data,
    ) {
        let size = [width.into_i32(), height.into_i32()];
        if let Some(image) = self.validate_listable("draw_pixels", |gl| {
            gl.unpack(size, [0, 0], format, kind, Some(Slice::of(&pixels)))
        }) {
            self.issue(Command::DrawPixels(image));
        }
    }

    /// Draws a rectangle of the canvas again at the raster position.
    #[doc(alias = "glCopyPixels")]
    #[track_caller]
    pub fn copy_pixels(
        &mut self,
        x: impl Integer,
        y: impl Integer,
        width: impl Integer,
        height: impl Integer,
        buffer: PixelBuffer,
    ) {
        let plane = match buffer {
            GL_COLOR => Plane::Color,
            GL_DEPTH => Plane::Depth,
            GL_STENCIL => Plane::Stencil,
        };
        self.issue(Command::CopyPixels(
            [x.into_i32(), y.into_i32(), width.into_i32(), height.into_i32()],
            plane,
        ));
    }

    /// Magnifies what [`draw_pixels`](Self::draw_pixels) and [`copy_pixels`](Self::copy_pixels) draw. A
    /// negative factor mirrors it.
    #[doc(alias = "glPixelZoom")]
    #[track_caller]
    pub fn pixel_zoom(&mut self, x: impl Number, y: impl Number) {
        self.set(Setting::PixelZoom([x.into_f32(), y.into_f32()]));
    }

    /// Says how pixels lie in your slices. At first each row is padded to a multiple of 4 bytes, so for
    /// RGB rows of any width, set `GL_UNPACK_ALIGNMENT` to 1.
    #[doc(alias("glPixelStorei", "glPixelStoref"))]
    #[track_caller]
    pub fn pixel_store(&mut self, name: PixelStoreParameter, value: impl Parameter) {
        self.execute_immediately("pixel_store", |gl| {
            gl.state.client.now.set_pixel_store(name, value.value())
        });
    }

    /// Reads a rectangle of the canvas, from its bottom row up. What is off the canvas is left as it
    /// was.
    ///
    /// Reading single pixels between plotting points, as a flood fill does, does not wait for the
    /// driver.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(8, 8)?;
    /// gl.clear_color(1, 0, 0, 1);
    /// gl.clear(GL_COLOR_BUFFER_BIT);
    /// let mut color = [0.0; 3];
    /// gl.read_pixels(2, 5, 1, 1, GL_RGB, GL_FLOAT, &mut color);
    /// assert_eq!(color, [1.0, 0.0, 0.0]);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias = "glReadPixels")]
    #[track_caller]
    pub fn read_pixels(
        &mut self,
        x: impl Integer,
        y: impl Integer,
        width: impl Integer,
        height: impl Integer,
        format: PixelFormat,
        kind: DataType,
        pixels: &mut (impl DataMut + ?Sized),
    ) {
        let rectangle = [x.into_i32(), y.into_i32(), width.into_i32(), height.into_i32()];
        self.announce(Event::Read);
        self.execute_immediately("read_pixels", |gl| gl.pack(rectangle, format, kind, pixels.numbers_mut()));
    }

    fn pack(
        &mut self,
        rectangle: [i32; 4],
        format: PixelFormat,
        kind: DataType,
        mut numbers: SliceMut<'_>,
    ) -> Checked {
        let [x, y, width, height] = rectangle;
        let (size, store) = (checked_size([width, height], i32::MAX)?, &self.state.client.now.pack);
        let whole = Transfer::new(size, format, kind, store, GL_PACK_ALIGNMENT, numbers.as_slice().len())?;
        let visible @ [left, bottom, width, height] = on_canvas(rectangle, self.renderer.canvas());
        if width > 0 && height > 0 {
            let image = self.renderer.read(format.plane(), visible);
            let image = image.transferred(&self.state.pixel_mode.transfer, &self.state.pixel_maps);
            whole.part([left - x, bottom - y, width, height]).pack(&image, &mut numbers);
        }
        Ok(())
    }

    /// The user's pixels as an image, less a border of this width and height. With none, it is blank.
    pub(super) fn unpack(
        &mut self,
        size: [i32; 2],
        border: [i32; 2],
        format: PixelFormat,
        kind: DataType,
        numbers: Option<Slice<'_>>,
    ) -> Checked<Arc<Image>> {
        let inside @ [.., width, height] = inset([0, 0, size[0], size[1]], border);
        checked_size([width, height], MAX_SIDE)?;
        let available = numbers.map_or(usize::MAX, Slice::len);
        let transfer =
            Transfer::new(size, format, kind, &self.state.client.now.unpack, GL_UNPACK_ALIGNMENT, available)?;
        // A list may be called under any pixel transfer. Bytes lose nothing by being stored.
        let needs_exact = kind != GL_UNSIGNED_BYTE
            && (self.is_recording() || self.state.pixel_mode.transfer.affects(format.plane()));
        let image = reused(&mut self.scratch.image);
        match numbers {
            Some(numbers) if needs_exact => transfer.part(inside).unpack_exactly(numbers, image),
            Some(numbers) => transfer.part(inside).unpack(numbers, image),
            None => image.reset(format.plane(), [width, height]),
        }
        Ok(self.scratch.image.clone())
    }
}

/// A rectangle less a border of this width and height.
pub(super) fn inset([x, y, width, height]: [i32; 4], [dx, dy]: [i32; 2]) -> [i32; 4] {
    [x.saturating_add(dx), y.saturating_add(dy), width.saturating_sub(2 * dx), height.saturating_sub(2 * dy)]
}
