//! Sound files that the `image` crate would refuse, rewritten in the form that it reads.

use std::borrow::Cow;

use super::refusal::{cut_off, damaged, unsupported};
use crate::base::Result;

pub(super) fn standard(file: &[u8]) -> Result<Cow<'_, [u8]>> {
    let rewritten = match file {
        [b'B', b'M', ..] => bmp(file, 0)?,
        // OS/2's array of bitmaps, of which the first is taken.
        [b'B', b'A', ..] if file.get(14..16) == Some(b"BM") => bmp(file, 14)?,
        _ if is_tga(file) => tga(file),
        _ => text_ppm(file),
    };
    Ok(rewritten.map_or(Cow::Borrowed(file), Cow::Owned))
}

/// TGA has no signature, but few values are valid for its palette flag and its image type.
pub(super) fn is_tga(file: &[u8]) -> bool {
    matches!(file, [_, 0 | 1, 1..=3 | 9..=11, ..])
}

/// With the count of attribute bits that its depth implies. Writers put anything there.
fn tga(file: &[u8]) -> Option<Vec<u8>> {
    let header = file.get(..18)?;
    let has_alpha = match header[2] & 3 {
        1 => header[7] == 32,
        2 => header[16] == 32,
        _ => header[16] == 16,
    };
    let descriptor = header[17] & 0xf0 | if has_alpha { 8 } else { 0 };
    (descriptor != header[17]).then(|| [&header[..17], &[descriptor], &file[18..]].concat())
}

/// With Windows' header of 40 bytes in place of OS/2's, which has 12, or from 16 to 64.
fn bmp(file: &[u8], start: usize) -> Result<Option<Vec<u8>>> {
    let part = |from: usize, length: usize| {
        file.get(from..).and_then(|rest| rest.get(..length)).ok_or_else(|| cut_off("BMP"))
    };
    let long = |at| part(at, 4).map(|bytes| u32::from_le_bytes(bytes.as_chunks().0[0]) as usize);
    let (pixels_at, size) = (long(start + 10)?, long(start + 14)?);
    if !matches!(size, 12 | 16..=124) {
        return Ok(None);
    }
    let mut header = part(start + 14, size)?.to_vec();
    if let [_, _, _, _, w0, w1, h0, h1, p0, p1, b0, b1] = header[..] {
        header = vec![0, 0, 0, 0, w0, w1, 0, 0, h0, h1, 0, 0, p0, p1, b0, b1];
    }
    header.resize(40, 0);
    let bits = header[14];
    match (header[16], bits) {
        (3, 1) => return Err(unsupported("an OS/2 bitmap with Huffman compression")),
        (4, 24) => return Err(unsupported("an OS/2 bitmap with 24-bit run-length compression")),
        (6, _) => return Err(unsupported("a Windows CE bitmap")),
        (_, 64) => return Err(unsupported("a BMP of 64 bits a pixel")),
        _ if size > 64 || start == 0 && matches!(size, 40 | 52 | 56) => return Ok(None),
        _ => {}
    }

    let palette_at = start + 14 + size;
    let room = pixels_at.checked_sub(palette_at).ok_or_else(|| damaged("its pixels start in its header"))?;
    let entries = part(palette_at, room)?.chunks_exact(if size == 12 { 3 } else { 4 });
    let palette: Vec<_> =
        entries.take(if bits <= 8 { 1 << bits } else { 0 }).map(|bgr| [bgr[0], bgr[1], bgr[2], 0]).collect();
    let colours = palette.len() as u32;
    header[..4].copy_from_slice(&40u32.to_le_bytes());
    header[32..36].copy_from_slice(&colours.to_le_bytes());
    let offset = (54 + 4 * colours).to_le_bytes();
    Ok(Some([&b"BM"[..], &[0; 8], &offset, &header, palette.as_flattened(), &file[pixels_at..]].concat()))
}

/// A PPM of decimal numbers without its comments, and without the byte-order mark that Notepad adds
/// or the UTF-16 that PowerShell's `>` writes.
fn text_ppm(file: &[u8]) -> Option<Vec<u8>> {
    let (units, step) = match file {
        [0xef, 0xbb, 0xbf, utf8 @ ..] => (utf8, 1),
        [0xff, 0xfe, utf16 @ ..] | [0xfe, 0xff, utf16 @ ..] => (utf16, 2),
        [b'P', 0, ..] | [0, b'P', ..] => (file, 2),
        _ => (file, 1),
    };
    let low = usize::from(step == 2 && matches!(file[0], 0xfe | 0));
    // Only comments can hold more than ASCII, and those must not turn into line ends.
    let ascii = |unit: &[u8]| if unit.get(1 - low).is_none_or(|&high| high == 0) { unit[low] } else { b'?' };
    let mut in_comment = false;
    let mut text = units
        .chunks_exact(step)
        .map(ascii)
        .filter(|&byte| {
            in_comment = byte == b'#' || in_comment && !matches!(byte, b'\n' | b'\r');
            !in_comment && byte != 0x1a
        })
        .skip_while(u8::is_ascii_whitespace);
    let signature = [text.next()?, text.next()?];
    matches!(signature, [b'P', b'1'..=b'3']).then(|| signature.into_iter().chain(text).collect())
}
