//! Rectangles of bits: glyphs, and the polygon stipple.

use std::sync::Arc;

use crate::base::args::Slice;
use crate::base::enums::*;
use crate::state::{Checked, PixelStore, refuse};

/// The arguments of `bitmap`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Bitmap {
    pub size: [i32; 2],
    pub origin: [f32; 2],
    pub advance: [f32; 2],
    pub rows: Rows,
}

/// Rows from the bottom, each starting on a byte, whose most significant bit is the leftmost.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Rows {
    Font(&'static [u8]),
    Copied(Arc<Vec<u8>>),
}

impl Bitmap {
    pub fn bytes(&self) -> &[u8] {
        match &self.rows {
            Rows::Font(bytes) => bytes,
            Rows::Copied(bytes) => bytes,
        }
    }

    pub fn row_bytes(&self) -> usize {
        (self.size[0] as usize).div_ceil(8).max(1)
    }
}

/// Reads the user's bits, as `pixel_store` says, into the form of [`Rows`].
pub(crate) fn unpack_bits(
    size: [i32; 2],
    store: &PixelStore,
    bytes: Slice<'_>,
    rows: &mut Vec<u8>,
) -> Checked {
    let [width, height] = size.map(|side| side as usize);
    rows.clear();
    if size.contains(&0) {
        return Ok(());
    }
    let row_stride = if store.row_length > 0 { store.row_length } else { width }
        .div_ceil(8)
        .next_multiple_of(store.alignment);
    let needed = (store.skip_rows + height - 1) as u128 * row_stride as u128
        + (store.skip_pixels + width).div_ceil(8) as u128;
    if needed > bytes.len() as u128 {
        refuse!(
            GL_INVALID_VALUE,
            "{width} × {height} bits take {needed} bytes with GL_UNPACK_ALIGNMENT at {}, but the slice has {}.",
            store.alignment,
            bytes.len()
        );
    }
    rows.resize(height * width.div_ceil(8), 0);
    for (y, row) in rows.chunks_exact_mut(width.div_ceil(8)).enumerate() {
        for x in 0..width {
            let bit = store.skip_pixels + x;
            let byte = bytes.get((store.skip_rows + y) * row_stride + bit / 8) as i64 as u8;
            let shift = if store.lsb_first { bit % 8 } else { 7 - bit % 8 };
            row[x / 8] |= (byte >> shift & 1) << (7 - x % 8);
        }
    }
    Ok(())
}
