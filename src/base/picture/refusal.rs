//! Why a picture cannot be read, in the same words for every format.

use std::fmt::Display;

use crate::base::{Error, ErrorKind, Result};

pub(super) const MAX_SIDE: u32 = 16_384;
pub(super) const MAX_PIXELS: u64 = 16_384 * 8_192;

pub(super) fn check_size(width: u32, height: u32) -> Result<()> {
    let pixels = u64::from(width) * u64::from(height);
    if width.max(height) > MAX_SIDE || pixels > MAX_PIXELS {
        return Err(too_large(&format!("{width} × {height} pixels")));
    }
    if pixels == 0 {
        return Err(Error::new(ErrorKind::Format, format!("it is {width} × {height} pixels")));
    }
    Ok(())
}

pub(super) fn too_large(size: &str) -> Error {
    let limit = format!("the limit is {MAX_SIDE} pixels on a side and {MAX_PIXELS} in all");
    Error::new(ErrorKind::Limit, format!("it is {size}, and {limit}: scale it down"))
}

pub(super) fn cut_off(format: &str) -> Error {
    Error::new(ErrorKind::Format, format!("the {format} file is cut off: it ends before its pixels do"))
}

pub(super) fn damaged(cause: impl Display) -> Error {
    Error::new(ErrorKind::Format, format!("it is damaged or cut off ({cause})"))
}

/// For a file that may well be sound.
pub(super) fn unsupported(kind: impl Display) -> Error {
    Error::new(ErrorKind::Format, format!("it is {kind}, which is not supported: convert it to PNG"))
}
