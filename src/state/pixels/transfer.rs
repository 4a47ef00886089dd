//! Between images and the user's slices, as `pixel_store` says.

use super::{Image, Plane, to_byte};
use crate::base::args::{Slice, SliceMut};
use crate::base::enums::*;
use crate::state::{Checked, PixelStore, refuse, unit};

impl DataType {
    /// How many bytes it has in C.
    pub(crate) fn bytes(self) -> usize {
        [1, 1, 2, 2, 4, 4, 4, 8][self as usize]
    }

    /// The value that stands for 1.
    fn full(self) -> f64 {
        [127.0, 255.0, 32767.0, 65535.0, 2147483647.0, 4294967295.0, 1.0, 1.0][self as usize]
    }
}

/// A colour's or a normal's component, for which an integer type's whole range means −1 or 0 to 1.
#[inline]
pub(crate) fn normalized(value: f64, kind: DataType) -> f32 {
    (value / kind.full()) as f32
}

/// A component that is red, green and blue at once.
const LUMINANCE: usize = 4;

impl PixelFormat {
    pub(crate) fn plane(self) -> Plane {
        match self {
            GL_DEPTH_COMPONENT => Plane::Depth,
            GL_STENCIL_INDEX => Plane::Stencil,
            _ => Plane::Color,
        }
    }

    /// Which of red, green, blue and alpha each of a pixel's numbers is.
    fn channels(self) -> &'static [usize] {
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
    format: PixelFormat,
    kind: DataType,
    size: [i32; 2],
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
        let ([width, height], each) = (size.map(|side| side as u128), format.channels().len() as u128);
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
        Ok(Self { format, kind, size, first: first as usize, row_stride: row_stride as usize })
    }

    /// The same for a rectangle inside this one.
    pub fn part(self, [x, y, width, height]: [i32; 4]) -> Self {
        let first = if width.min(height) > 0 { self.place(x as usize, y as usize) } else { 0 };
        Self { size: [width, height], first, ..self }
    }

    fn place(&self, x: usize, y: usize) -> usize {
        self.first + y * self.row_stride + x * self.format.channels().len()
    }

    pub fn unpack(&self, numbers: Slice<'_>, image: &mut Image) {
        image.reset(self.format.plane(), self.size);
        let (plane, kind) = (image.plane, self.kind);
        match (plane, numbers) {
            (Plane::Color, Slice::U8(bytes)) if kind == GL_UNSIGNED_BYTE => {
                self.unpack_colors(image, |at| bytes[at])
            }
            (Plane::Color, _) => self.unpack_colors(image, |at| to_byte(normalized(numbers.get(at), kind))),
            (Plane::Depth, _) => self.fill(image, |at| unit(normalized(numbers.get(at), kind)).to_bits()),
            (Plane::Stencil, _) => self.fill(image, |at| numbers.get(at) as i64 as u8 as u32),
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
