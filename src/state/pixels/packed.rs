//! The general way between images and slices: packed types, swapped bytes and full precision.

use super::transfer::LUMINANCE;
use super::{Image, Plane, Transfer, normalized};
use crate::base::args::{Slice, SliceMut};
use crate::base::enums::*;
use crate::state::{Checked, refuse, unit};

impl DataType {
    /// For a packed type, how many bits each component has, in the order of the format. For the
    /// others it is empty.
    fn widths(self) -> &'static [u32] {
        match self {
            GL_UNSIGNED_BYTE_3_3_2 | GL_UNSIGNED_BYTE_2_3_3_REV => &[3, 3, 2],
            GL_UNSIGNED_SHORT_5_6_5 | GL_UNSIGNED_SHORT_5_6_5_REV => &[5, 6, 5],
            GL_UNSIGNED_SHORT_4_4_4_4 | GL_UNSIGNED_SHORT_4_4_4_4_REV => &[4; 4],
            GL_UNSIGNED_SHORT_5_5_5_1 | GL_UNSIGNED_SHORT_1_5_5_5_REV => &[5, 5, 5, 1],
            GL_UNSIGNED_INT_8_8_8_8 | GL_UNSIGNED_INT_8_8_8_8_REV => &[8; 4],
            GL_UNSIGNED_INT_10_10_10_2 | GL_UNSIGNED_INT_2_10_10_10_REV => &[10, 10, 10, 2],
            _ => &[],
        }
    }

    /// Whether one number holds a whole pixel.
    pub(crate) fn is_packed(self) -> bool {
        !self.widths().is_empty()
    }

    /// Each component's lowest bit and greatest value. A reversed type has the first in its lowest bits.
    fn fields(self) -> impl Iterator<Item = (u32, u32)> {
        let is_reversed = self.code() >= GL_UNSIGNED_BYTE_2_3_3_REV.code() && self != GL_UNSIGNED_SHORT_5_6_5;
        self.widths().iter().scan(0, move |used, &width| {
            *used += width;
            Some((
                if is_reversed { *used - width } else { 8 * self.bytes() as u32 - *used },
                (1 << width) - 1,
            ))
        })
    }

    /// Refuses a format whose components a packed type does not have.
    pub(super) fn check_format(self, format: PixelFormat) -> Checked {
        match (self.widths().len(), format) {
            (0, _) | (3, GL_RGB) | (4, GL_RGBA | GL_BGRA) => Ok(()),
            (3, _) => refuse!(GL_INVALID_OPERATION, "{self} goes with GL_RGB, not {format}."),
            _ => refuse!(GL_INVALID_OPERATION, "{self} goes with GL_RGBA or GL_BGRA, not {format}."),
        }
    }

    /// An integer of this type, with its bytes in the other order.
    fn swapped(self, number: f64) -> f64 {
        let bits = number as i64;
        match (self, self.bytes()) {
            (GL_SHORT, _) => (bits as i16).swap_bytes().into(),
            (GL_INT, _) => (bits as i32).swap_bytes().into(),
            (_, 2) => (bits as u16).swap_bytes().into(),
            (_, 4) => (bits as u32).swap_bytes().into(),
            _ => number,
        }
    }
}

fn swapped_float(number: f32) -> f32 {
    f32::from_bits(number.to_bits().swap_bytes())
}

impl Transfer {
    /// As [`Self::unpack`], and keeps the numbers as they were given, for pixel transfer to work on.
    pub fn unpack_exactly(&self, numbers: Slice<'_>, image: &mut Image) {
        self.unpack_generally(numbers, image, true);
    }

    pub(super) fn unpack_generally(&self, numbers: Slice<'_>, image: &mut Image, keeps_exact: bool) {
        image.reshape(self.format.plane(), self.size);
        for (stored, at) in image.pixels.iter_mut().zip(self.places()) {
            let pixel = self.read_pixel(numbers, at);
            *stored = image.plane.stored(pixel);
            image.exact.extend(keeps_exact.then_some(pixel));
        }
    }

    pub(super) fn pack_generally(&self, image: &Image, numbers: &mut SliceMut<'_>) {
        let (kind, channels) = (self.kind, self.format.channels());
        for (index, at) in self.places().enumerate() {
            let pixel = image.exact_at(index);
            let share = |channel: usize| {
                unit(if channel == LUMINANCE { pixel[..3].iter().sum() } else { pixel[channel] })
            };
            if kind.is_packed() {
                let field = |((low, most), &channel): ((u32, u32), &usize)| {
                    ((share(channel) * most as f32).round() as u32) << low
                };
                self.write(numbers, at, kind.fields().zip(channels).map(field).sum::<u32>().into());
                continue;
            }
            for (offset, &channel) in channels.iter().enumerate() {
                let number = match image.plane {
                    Plane::Stencil => image.pixels[index].into(),
                    _ if kind == GL_FLOAT => share(channel).into(),
                    _ => (f64::from(share(channel)) * kind.full()).round(),
                };
                self.write(numbers, at + offset, number);
            }
        }
    }

    /// Where each pixel starts in the slice.
    fn places(&self) -> impl Iterator<Item = usize> {
        let [width, height] = self.size.map(|side| side as usize);
        (0..height).flat_map(move |y| (0..width).map(move |x| self.place(x, y)))
    }

    fn read_pixel(&self, numbers: Slice<'_>, at: usize) -> [f32; 4] {
        if self.format == GL_STENCIL_INDEX {
            return [f32::from_bits(self.read(numbers, at) as i64 as u32); 4];
        }
        let (mut pixel, mut fields) = ([0.0, 0.0, 0.0, 1.0], self.kind.fields());
        for (offset, &channel) in self.format.channels().iter().enumerate() {
            let component = match fields.next() {
                Some((low, most)) => {
                    (self.read(numbers, at) as i64 as u32 >> low & most) as f32 / most as f32
                }
                None => normalized(self.read(numbers, at + offset), self.kind),
            };
            match channel {
                LUMINANCE => pixel[..3].fill(component),
                _ => pixel[channel] = component,
            }
        }
        pixel
    }

    // A swapped float may be a NaN, whose bits would not survive a trip through `f64`.

    fn read(&self, numbers: Slice<'_>, at: usize) -> f64 {
        match (self.swaps_bytes, self.kind, numbers) {
            (false, ..) => numbers.get(at),
            (true, GL_FLOAT, Slice::F32(floats)) => swapped_float(floats[at]).into(),
            (true, GL_FLOAT, _) => swapped_float(numbers.get(at) as f32).into(),
            (true, kind, _) => kind.swapped(numbers.get(at)),
        }
    }

    fn write(&self, numbers: &mut SliceMut<'_>, at: usize, number: f64) {
        match (self.swaps_bytes, self.kind, numbers) {
            (false, _, numbers) => numbers.set(at, number),
            (true, GL_FLOAT, SliceMut::F32(floats)) => floats[at] = swapped_float(number as f32),
            (true, GL_FLOAT, numbers) => numbers.set(at, swapped_float(number as f32).into()),
            (true, kind, numbers) => numbers.set(at, kind.swapped(number)),
        }
    }
}
