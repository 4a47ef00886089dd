//! Between images and the user's slices, as `pixel_store` says.

use super::{Image, Plane, to_byte};
use crate::base::args::{Slice, SliceMut};
use crate::base::enums::*;
use crate::state::{Checked, PixelStore, refuse, unit};

impl DataType {
    /// How many bytes it has in C.
    pub(crate) fn bytes(self) -> usize {
        [1, 1, 2, 2, 4, 4, 4, 8, 1, 1, 2, 2, 2, 2, 2, 2, 4, 4, 4, 4][self as usize]
    }

    /// The value that stands for 1, in a type that is not packed.
    pub(crate) fn full(self) -> f64 {
        [127.0, 255.0, 32767.0, 65535.0, 2147483647.0, 4294967295.0, 1.0, 1.0][self as usize]
    }
}

/// A colour's or a normal's component, for which an integer type's whole range means −1 or 0 to 1.
#[inline]
pub(crate) fn normalized(value: f64, kind: DataType) -> f32 {
    (value / kind.full()) as f32
}

/// A component that is red, green and blue at once.
pub(super) const LUMINANCE: usize = 4;

impl PixelFormat {
    pub(crate) fn plane(self) -> Plane {
        match self {
            GL_DEPTH_COMPONENT => Plane::Depth,
            GL_STENCIL_INDEX => Plane::Stencil,
            _ => Plane::Color,
        }
    }

    /// Which of red, green, blue and alpha each of a pixel's numbers is.
    pub(super) fn channels(self) -> &'static [usize] {
        match self {
            GL_RED | GL_DEPTH_COMPONENT | GL_STENCIL_INDEX => &[0],
            GL_GREEN => &[1],
            GL_BLUE => &[2],
            GL_ALPHA => &[3],
            GL_LUMINANCE => &[LUMINANCE],
            GL_LUMINANCE_ALPHA => &[LUMINANCE, 3],
            GL_RGB => &[0, 1, 2],
            GL_RGBA => &[0, 1, 2, 3],
            GL_BGR => &[2, 1, 0],
            GL_BGRA => &[2, 1, 0, 3],
        }
    }
}

/// Where the pixels of a rectangle are in a slice that is known to hold them all.
#[derive(Clone, Copy)]
pub(crate) struct Transfer {
    pub(super) format: PixelFormat,
    pub(super) kind: DataType,
    pub(super) size: [i32; 2],
    pub(super) swaps_bytes: bool,
    /// How many numbers a pixel has.
    each: usize,
    first: usize,
    row_stride: usize,
}

impl Transfer {
    /// `alignment_name` is the parameter to suggest if the padding of rows is what does not fit.
    pub fn new(
        size: [i32; 2],
        format: PixelFormat,
        kind: DataType,
        store: &PixelStore,
        alignment_name: PixelStoreParameter,
        available: usize,
    ) -> Checked<Self> {
        if kind == GL_DOUBLE {
            refuse!(GL_INVALID_ENUM, "pixels cannot be GL_DOUBLE. Say GL_FLOAT, which takes f64 too.");
        }
        kind.check_format(format)?;
        let each = if kind.is_packed() { 1 } else { format.channels().len() as u128 };
        let [width, height] = size.map(|side| side as u128);
        let row = each * if store.row_length > 0 { store.row_length as u128 } else { width };
        let row_stride = row.next_multiple_of(store.alignment.div_ceil(kind.bytes()) as u128);
        let first = store.skip_rows as u128 * row_stride + store.skip_pixels as u128 * each;
        let needed = if size.contains(&0) { 0 } else { first + (height - 1) * row_stride + width * each };
        if needed > available as u128 {
            let hint = match row != row_stride && available as u128 >= row * height {
                true => format!(
                    " Rows are padded to {} bytes, unless you call pixel_store({alignment_name}, 1).",
                    store.alignment
                ),
                false => String::new(),
            };
            refuse!(
                GL_INVALID_VALUE,
                "{width} × {height} pixels of {format} take {needed} numbers, but the slice has {available}.{hint}"
            );
        }
        let [each, first, row_stride] = [each, first, row_stride].map(|count| count as usize);
        Ok(Self {
            format,
            kind,
            size,
            swaps_bytes: store.swap_bytes && kind.bytes() > 1,
            each,
            first,
            row_stride,
        })
    }

    /// The same for a rectangle inside this one.
    pub fn part(self, [x, y, width, height]: [i32; 4]) -> Self {
        let first = if width.min(height) > 0 { self.place(x as usize, y as usize) } else { 0 };
        Self { size: [width, height], first, ..self }
    }

    pub(super) fn place(&self, x: usize, y: usize) -> usize {
        self.first + y * self.row_stride + x * self.each
    }

    pub fn unpack(&self, numbers: Slice<'_>, image: &mut Image) {
        if self.swaps_bytes || self.kind.is_packed() {
            return self.unpack_generally(numbers, image, false);
        }
        image.reshape(self.format.plane(), self.size);
        let (plane, kind) = (image.plane, self.kind);
        match (plane, numbers) {
            (Plane::Color, Slice::U8(bytes)) if kind == GL_UNSIGNED_BYTE => self.unpack_bytes(image, bytes),
            (Plane::Color, Slice::F32(floats)) if kind == GL_FLOAT => {
                self.unpack_colors(image, |at| to_byte(floats[at]))
            }
            (Plane::Color, _) => self.unpack_colors(image, |at| to_byte(normalized(numbers.get(at), kind))),
            (Plane::Depth, _) => self.fill(image, |at| unit(normalized(numbers.get(at), kind)).to_bits()),
            (Plane::Stencil, _) => self.fill(image, |at| numbers.get(at) as i64 as u8 as u32),
        }
    }

    /// The common formats go a row at a time.
    fn unpack_bytes(&self, image: &mut Image, bytes: &[u8]) {
        let unpack_row: fn(&[u8], &mut [[u8; 4]]) = match self.format {
            GL_RGBA => |from, to| to.copy_from_slice(from.as_chunks().0),
            GL_RGB => |from, to| widen(from, to, |color| color),
            GL_BGR => |from, to| widen(from, to, |color| color.swap_bytes().rotate_right(8)),
            GL_BGRA => |from, to| each(from, to, |[blue, green, red, alpha]| [red, green, blue, alpha]),
            GL_LUMINANCE => |from, to| each(from, to, |[grey]| [grey, grey, grey, 255]),
            _ => return self.unpack_colors(image, |at| bytes[at]),
        };
        let width = self.size[0] as usize;
        for (y, row) in image.colors_mut().chunks_exact_mut(width.max(1)).enumerate() {
            unpack_row(&bytes[self.place(0, y)..self.place(width, y)], row);
        }
    }

    fn unpack_colors(&self, image: &mut Image, byte: impl Fn(usize) -> u8) {
        let channels = self.format.channels();
        self.fill(image, |at| {
            let mut color = [0, 0, 0, 255];
            for (offset, &channel) in channels.iter().enumerate() {
                match channel {
                    LUMINANCE => color[..3].fill(byte(at + offset)),
                    _ => color[channel] = byte(at + offset),
                }
            }
            u32::from_ne_bytes(color)
        });
    }

    fn fill(&self, image: &mut Image, pixel_at: impl Fn(usize) -> u32) {
        for (y, row) in image.pixels.chunks_exact_mut(self.size[0].max(1) as usize).enumerate() {
            row.iter_mut().enumerate().for_each(|(x, pixel)| *pixel = pixel_at(self.place(x, y)));
        }
    }

    /// Writes an image of this size.
    pub fn pack(&self, image: &Image, numbers: &mut SliceMut<'_>) {
        if self.swaps_bytes || self.kind.is_packed() || !image.exact.is_empty() {
            return self.pack_generally(image, numbers);
        }
        if let (SliceMut::U8(bytes), GL_UNSIGNED_BYTE, GL_RGB | GL_RGBA) =
            (&mut *numbers, self.kind, self.format)
        {
            let width = self.size[0] as usize;
            for (y, row) in image.colors().chunks_exact(width.max(1)).enumerate() {
                let to = &mut bytes[self.place(0, y)..self.place(width, y)];
                if self.format == GL_RGB { narrow(row, to) } else { to.copy_from_slice(row.as_flattened()) }
            }
            return;
        }
        let is_integer = self.kind != GL_FLOAT;
        let scaled = |share: f64| if is_integer { (share * self.kind.full()).round() } else { share };
        for (y, row) in image.pixels.chunks_exact(self.size[0].max(1) as usize).enumerate() {
            for (x, &pixel) in row.iter().enumerate() {
                let (at, color) = (self.place(x, y), pixel.to_ne_bytes());
                for (offset, &channel) in self.format.channels().iter().enumerate() {
                    let byte = match channel {
                        LUMINANCE => color[0].saturating_add(color[1]).saturating_add(color[2]),
                        _ => color[channel],
                    };
                    let value = match image.plane {
                        Plane::Color if self.kind == GL_UNSIGNED_BYTE => byte.into(),
                        Plane::Color => scaled((f32::from(byte) / 255.0).into()),
                        Plane::Depth => scaled(f32::from_bits(pixel).into()),
                        Plane::Stencil => pixel.into(),
                    };
                    numbers.set(at + offset, value);
                }
            }
        }
    }
}

#[inline(always)]
fn each<const N: usize>(from: &[u8], to: &mut [[u8; 4]], convert: impl Fn([u8; N]) -> [u8; 4]) {
    to.iter_mut().zip(from.as_chunks().0).for_each(|(to, from)| *to = convert(*from));
}

/// Makes pixels of three bytes opaque ones of four. Each is read as a word, with the next one's first byte.
#[inline(always)]
fn widen(from: &[u8], to: &mut [[u8; 4]], order: impl Fn(u32) -> u32) {
    let opaque = |word: [u8; 4]| (order(u32::from_le_bytes(word)) | 0xFF00_0000).to_le_bytes();
    let (fours, rest) = to.as_chunks_mut::<4>();
    let (twelves, left) = from.as_chunks::<12>();
    for (to, &[a, b, c, d, e, f, g, h, i, j, k, l]) in fours.iter_mut().zip(twelves) {
        let last = u32::from_le_bytes([i, j, k, l]) >> 8;
        *to = [[a, b, c, d], [d, e, f, g], [g, h, i, j], last.to_le_bytes()].map(opaque);
    }
    each(left, rest, |[a, b, c]| opaque([a, b, c, 0]));
}

/// Drops the alpha of four pixels at a time, as three words.
fn narrow(from: &[[u8; 4]], to: &mut [u8]) {
    let ((fours, rest), (twelves, left)) = (from.as_chunks::<4>(), to.as_chunks_mut::<12>());
    for (to, from) in twelves.iter_mut().zip(fours) {
        let [a, b, c, d] = from.map(|color| u32::from_le_bytes(color) & 0xFF_FFFF);
        *to = bytemuck::cast([a | b << 24, b >> 8 | c << 16, c >> 16 | d << 8].map(u32::to_le_bytes));
    }
    left.chunks_mut(3).zip(rest).for_each(|(to, from)| to.copy_from_slice(&from[..3]));
}
