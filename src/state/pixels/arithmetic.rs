//! What `pixel_transfer` and `pixel_map` do to pixels on their way to and from the canvas.

use std::borrow::Cow;

use super::{Image, Plane, to_bytes};
use crate::base::args::Value;
use crate::base::enums::*;
use crate::state::{Checked, refuse, unit};

pub(crate) const MAX_PIXEL_MAP: usize = 256;

/// The place of depth among the scales and the biases, after red, green, blue and alpha.
const DEPTH: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PixelTransfer {
    scale: [f32; 5],
    bias: [f32; 5],
    map_color: bool,
    map_stencil: bool,
    index_shift: i32,
    index_offset: i32,
}

impl PixelTransferParameter {
    /// Which component a scale or a bias is for.
    fn component(self) -> usize {
        match self {
            GL_RED_SCALE | GL_RED_BIAS => 0,
            GL_GREEN_SCALE | GL_GREEN_BIAS => 1,
            GL_BLUE_SCALE | GL_BLUE_BIAS => 2,
            Self::AlphaScale | GL_ALPHA_BIAS => 3,
            _ => DEPTH,
        }
    }

    fn is_scale(self) -> bool {
        matches!(self, GL_RED_SCALE | GL_GREEN_SCALE | GL_BLUE_SCALE | Self::AlphaScale | GL_DEPTH_SCALE)
    }
}

impl PixelTransfer {
    pub const INITIAL: Self = Self {
        scale: [1.0; 5],
        bias: [0.0; 5],
        map_color: false,
        map_stencil: false,
        index_shift: 0,
        index_offset: 0,
    };

    pub fn set(&mut self, name: PixelTransferParameter, value: Value) -> Checked {
        crate::state::member(name)?;
        let number = value.number(name)?;
        match name {
            GL_MAP_COLOR => self.map_color = number != 0.0,
            GL_MAP_STENCIL => self.map_stencil = number != 0.0,
            GL_INDEX_SHIFT => self.index_shift = number.round() as i32,
            GL_INDEX_OFFSET => self.index_offset = number.round() as i32,
            _ if name.is_scale() => self.scale[name.component()] = number,
            _ => self.bias[name.component()] = number,
        }
        Ok(())
    }

    pub fn get(&self, name: PixelTransferParameter) -> f64 {
        match name {
            GL_MAP_COLOR => self.map_color.into(),
            GL_MAP_STENCIL => self.map_stencil.into(),
            GL_INDEX_SHIFT => self.index_shift.into(),
            GL_INDEX_OFFSET => self.index_offset.into(),
            _ if name.is_scale() => self.scale[name.component()].into(),
            _ => self.bias[name.component()].into(),
        }
    }

    /// Whether it does anything to pixels of this kind.
    #[inline]
    pub fn affects(&self, plane: Plane) -> bool {
        let changes = |i: usize| self.scale[i] != 1.0 || self.bias[i] != 0.0;
        match plane {
            Plane::Color => self.map_color || (0..DEPTH).any(changes),
            Plane::Depth => changes(DEPTH),
            Plane::Stencil => self.map_stencil || self.index_shift != 0 || self.index_offset != 0,
        }
    }

    fn apply(&self, maps: &PixelMaps, plane: Plane, pixel: [f32; 4]) -> [f32; 4] {
        match plane {
            Plane::Color => [0, 1, 2, 3].map(|i| {
                let (component, table) = (pixel[i] * self.scale[i] + self.bias[i], &maps.0[i]);
                match self.map_color {
                    true => table[(unit(component) * (table.len() - 1) as f32).round_ties_even() as usize],
                    false => component,
                }
            }),
            Plane::Depth => [pixel[0] * self.scale[DEPTH] + self.bias[DEPTH]; 4],
            Plane::Stencil => {
                let (index, distance) = (pixel[0].to_bits(), self.index_shift.unsigned_abs());
                let shifted = if self.index_shift < 0 {
                    index.checked_shr(distance)
                } else {
                    index.checked_shl(distance)
                };
                let index = shifted.unwrap_or(0).wrapping_add_signed(self.index_offset);
                let table = maps.get(GL_PIXEL_MAP_S_TO_S);
                let index =
                    if self.map_stencil { table[index as usize % table.len()] as i64 as u32 } else { index };
                [f32::from_bits(index); 4]
            }
        }
    }
}

/// The tables, in the order of `PixelMap`. None is empty.
pub(crate) struct PixelMaps([Vec<f32>; 5]);

impl Default for PixelMaps {
    fn default() -> Self {
        Self(std::array::from_fn(|_| vec![0.0]))
    }
}

impl PixelMaps {
    /// Refuses a size that the table cannot have.
    pub fn checked_size(map: PixelMap, size: i32) -> Checked<usize> {
        if !(1..=MAX_PIXEL_MAP as i32).contains(&size) {
            refuse!(GL_INVALID_VALUE, "the size is {size}. It must be from 1 to {MAX_PIXEL_MAP}.");
        } else if map == GL_PIXEL_MAP_S_TO_S && size.count_ones() != 1 {
            refuse!(GL_INVALID_VALUE, "the size is {size}. That of {map} must be a power of two.");
        }
        Ok(size as usize)
    }

    pub fn set(&mut self, map: PixelMap, values: &[f32]) {
        let kept = if map == GL_PIXEL_MAP_S_TO_S { f32::round } else { unit };
        self.0[map as usize].clear();
        self.0[map as usize].extend(values.iter().copied().map(kept));
    }

    pub fn get(&self, map: PixelMap) -> &[f32] {
        &self.0[map as usize]
    }
}

impl Image {
    /// The image after pixel transfer, which is usually the image itself.
    #[inline]
    pub fn transferred(&self, transfer: &PixelTransfer, maps: &PixelMaps) -> Cow<'_, Self> {
        if !transfer.affects(self.plane) {
            return Cow::Borrowed(self);
        }
        let mut image = Self { plane: self.plane, size: self.size, ..Self::default() };
        image
            .exact
            .extend((0..self.pixels.len()).map(|at| transfer.apply(maps, self.plane, self.exact_at(at))));
        image.pixels.extend(image.exact.iter().map(|&pixel| self.plane.stored(pixel)));
        Cow::Owned(image)
    }

    /// A pixel in the form of [`Self::exact`].
    pub(super) fn exact_at(&self, at: usize) -> [f32; 4] {
        self.exact.get(at).copied().unwrap_or_else(|| match self.plane {
            Plane::Color => self.pixels[at].to_ne_bytes().map(|byte| f32::from(byte) / 255.0),
            Plane::Depth | Plane::Stencil => [f32::from_bits(self.pixels[at]); 4],
        })
    }
}

impl Plane {
    /// A pixel of [`Image::exact`], clamped and rounded as the canvas stores it.
    pub(super) fn stored(self, pixel: [f32; 4]) -> u32 {
        match self {
            Self::Color => u32::from_ne_bytes(to_bytes(pixel)),
            Self::Depth => unit(pixel[0]).to_bits(),
            Self::Stencil => pixel[0].to_bits() & 0xFF,
        }
    }
}
