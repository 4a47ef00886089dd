//! Rectangles of pixels and bits, and their conversion from and to the user's memory.

mod arithmetic;
mod bitmap;
mod mipmaps;
mod packed;
mod transfer;

pub(crate) use arithmetic::{MAX_PIXEL_MAP, PixelMaps, PixelTransfer};
pub(crate) use bitmap::{Bitmap, Rows, unpack_bits};
pub(crate) use transfer::{Transfer, normalized};

use crate::base::math::numbers::rounded;
use crate::state::{Checked, not_negative, refuse, unit};

/// Which of the canvas's buffers an image is like.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Plane {
    #[default]
    Color,
    Depth,
    Stencil,
}

/// Pixels from the bottom row up, four bytes each: RGBA, the bits of an `f32` depth, or a stencil value.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Image {
    plane: Plane,
    size: [i32; 2],
    pixels: Vec<u32>,
    /// Empty, unless pixel transfer needs the pixels before they were clamped and rounded. A depth,
    /// or the bits of a stencil value, is the first of the four.
    exact: Vec<[f32; 4]>,
}

impl Image {
    /// Makes it all zeros of a size that is within the limit, in the memory that it has.
    pub fn reset(&mut self, plane: Plane, size: [i32; 2]) {
        self.pixels.clear();
        self.reshape(plane, size);
    }

    /// As [`Self::reset`], for a caller that will write every pixel.
    pub fn reshape(&mut self, plane: Plane, size: [i32; 2]) {
        (self.plane, self.size) = (plane, size);
        self.exact.clear();
        self.pixels.resize(size[0] as usize * size[1] as usize, 0);
    }

    pub fn plane(&self) -> Plane {
        self.plane
    }

    pub fn size(&self) -> [i32; 2] {
        self.size
    }

    pub fn pixels(&self) -> &[u32] {
        &self.pixels
    }

    pub fn colors(&self) -> &[[u8; 4]] {
        bytemuck::cast_slice(&self.pixels)
    }

    pub fn colors_mut(&mut self) -> &mut [[u8; 4]] {
        bytemuck::cast_slice_mut(&mut self.pixels)
    }

    pub fn bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.pixels)
    }

    pub fn bytes_mut(&mut self) -> &mut [u8] {
        bytemuck::cast_slice_mut(&mut self.pixels)
    }

    /// The places in [`Self::pixels`] of each row of a rectangle that lies inside.
    pub fn rows_of(
        &self,
        [x, y, width, height]: [i32; 4],
    ) -> impl Iterator<Item = std::ops::Range<usize>> + use<> {
        let stride = self.size[0] as usize;
        (y..y + height)
            .map(move |y| y as usize * stride + x as usize)
            .map(move |start| start..start + width as usize)
    }

    /// Becomes a copy of a rectangle that lies inside another image.
    pub fn copy_from(&mut self, source: &Self, rectangle: [i32; 4]) {
        (self.plane, self.size) = (source.plane, [rectangle[2], rectangle[3]]);
        self.pixels.clear();
        self.exact.clear();
        source.rows_of(rectangle).for_each(|row| self.pixels.extend(&source.pixels[row]));
    }
}

/// Refuses a size that is negative or past the limit, before any memory is taken for it.
pub(crate) fn checked_size([width, height]: [i32; 2], most: i32) -> Checked<[i32; 2]> {
    not_negative("width", width)?;
    not_negative("height", height)?;
    if width.max(height) > most {
        refuse!(
            crate::base::enums::GL_INVALID_VALUE,
            "{width} × {height} is too large. The limit is {most} each way."
        );
    }
    Ok([width, height])
}

/// The part of a rectangle that is on a canvas of this size. It may have no area.
pub(crate) fn on_canvas([x, y, width, height]: [i32; 4], canvas: [i32; 2]) -> [i32; 4] {
    let [left, right] = [x, x.saturating_add(width)].map(|edge| edge.clamp(0, canvas[0]));
    let [bottom, top] = [y, y.saturating_add(height)].map(|edge| edge.clamp(0, canvas[1]));
    [left, bottom, right - left, top - bottom]
}

/// A colour component as the canvas stores it.
#[inline(always)]
pub(crate) fn to_byte(component: f32) -> u8 {
    rounded(unit(component) * 255.0) as u8
}

#[inline(always)]
pub(crate) fn to_bytes([red, green, blue, alpha]: [f32; 4]) -> [u8; 4] {
    [to_byte(red), to_byte(green), to_byte(blue), to_byte(alpha)]
}
