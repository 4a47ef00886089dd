//! From the bytes of a file to pixels, with the checks that the decoders leave out.

use std::io::{self, Cursor};

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use super::Picture;
use crate::base::{Error, ErrorKind, Result};

const MAX_SIDE: u32 = 16_384;
pub(super) const MAX_PIXELS: u64 = 16_384 * 8_192;

pub(super) fn decode(file: &[u8]) -> Result<Picture> {
    let text = unmarked_text(file);
    let file = text.as_deref().unwrap_or(file);
    let format = format_of(file)?;
    let mut decoder = ImageReader::with_format(Cursor::new(file), format).into_decoder().map_err(explain)?;

    let (width, height) = decoder.dimensions();
    let pixels = u64::from(width) * u64::from(height);
    if width.max(height) > MAX_SIDE || pixels > MAX_PIXELS {
        return Err(too_large(&format!("{width} × {height} pixels")));
    }
    if pixels == 0 {
        return Err(Error::new(ErrorKind::Format, format!("it is {width} × {height} pixels")));
    }
    // The JPEG decoder would paint the missing part grey and say nothing.
    let unfinished = format == ImageFormat::Jpeg && !jpeg_is_whole(file);
    if unfinished || pixels > most_pixels_per_byte(format, file) * file.len() as u64 {
        return Err(cut_off());
    }

    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut image = DynamicImage::from_decoder(decoder).map_err(explain)?;
    image.apply_orientation(orientation);
    let mut image = image.into_rgba8();
    let alpha_may_be_padding = matches!(format, ImageFormat::Bmp | ImageFormat::Tga);
    if alpha_may_be_padding && image.pixels().all(|pixel| pixel[3] == 0) {
        image.pixels_mut().for_each(|pixel| pixel[3] = u8::MAX);
    }
    Ok(Picture::new(image.width(), image.height(), image.into_raw()))
}

/// A PPM of decimal numbers, without the byte-order mark that Notepad adds or the UTF-16 that
/// PowerShell's `>` writes.
fn unmarked_text(file: &[u8]) -> Option<Vec<u8>> {
    let (units, step) = match file {
        [0xef, 0xbb, 0xbf, utf8 @ ..] => (utf8, 1),
        [0xff, 0xfe, utf16 @ ..] => (utf16, 2),
        _ => return None,
    };
    // Only comments can hold more than ASCII, and those must not turn into line ends.
    let ascii = |unit: &[u8]| if unit.get(1).is_none_or(|&high| high == 0) { unit[0] } else { b'?' };
    let text: Vec<u8> = units.chunks(step).map(ascii).collect();
    matches!(text[..], [b'P', b'1'..=b'3', ..]).then_some(text)
}

fn format_of(file: &[u8]) -> Result<ImageFormat> {
    let problem = match file {
        [b'B', b'M', ..] => return Ok(ImageFormat::Bmp),
        [0x89, b'P', b'N', b'G', ..] => return Ok(ImageFormat::Png),
        [b'P', b'1'..=b'7', ..] => return Ok(ImageFormat::Pnm),
        [0xff, 0xd8, ..] if cfg!(feature = "jpeg") => return Ok(ImageFormat::Jpeg),
        // TGA has no signature, but few values are valid for its palette flag and its image type.
        [_, 0 | 1, 1..=3 | 9..=11, ..] => return Ok(ImageFormat::Tga),
        [0xff, 0xd8, ..] => "it is a JPEG, which needs glstack's feature `jpeg`".to_owned(),
        [] => "the file is empty".to_owned(),
        _ => match image::guess_format(file) {
            Ok(other) => {
                format!("it is in {} format: convert it to PNG", format!("{other:?}").to_uppercase())
            }
            Err(_) => "it is not a BMP, PNG, JPEG, TGA or PPM picture".to_owned(),
        },
    };
    Err(Error::new(ErrorKind::Format, problem))
}

/// A bound on each format's compression, so that a header alone cannot claim much memory.
fn most_pixels_per_byte(format: ImageFormat, file: &[u8]) -> u64 {
    match format {
        // Run-length coding can skip to the end of a row, or of the picture, in two bytes.
        ImageFormat::Bmp if matches!(file.get(30), Some(1 | 2)) => MAX_SIDE.into(),
        ImageFormat::Bmp | ImageFormat::Pnm => 8,
        ImageFormat::Tga => 64,
        // Deflate's best is 1,032 to 1, and a byte holds up to 8 pixels. JPEG does less well.
        _ => 8 * 1_032,
    }
}

/// Whether the chain of markers reaches "end of image". Segments are stepped over, because a
/// thumbnail inside one has an end marker of its own.
fn jpeg_is_whole(mut rest: &[u8]) -> bool {
    loop {
        let step = match *rest {
            [] => return false,
            [0xff, 0xd9, ..] => return true,
            [0xff, 0xc0..=0xcf | 0xda..=0xfe, high, low, ..] => {
                2 + usize::from(u16::from_be_bytes([high, low]))
            }
            _ => 1,
        };
        rest = rest.get(step..).unwrap_or_default();
    }
}

fn explain(error: ImageError) -> Error {
    match error {
        ImageError::IoError(error) if error.kind() == io::ErrorKind::UnexpectedEof => cut_off(),
        ImageError::Limits(_) => too_large("too large"),
        error => Error::new(ErrorKind::Format, format!("it is damaged or cut off ({error})")),
    }
}

fn cut_off() -> Error {
    Error::new(ErrorKind::Format, "the file is cut off: it ends before its pixels do")
}

fn too_large(size: &str) -> Error {
    let limit = format!("the limit is {MAX_SIDE} pixels on a side and {MAX_PIXELS} in all");
    Error::new(ErrorKind::Limit, format!("it is {size}, and {limit}: scale it down"))
}
