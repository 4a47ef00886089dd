//! From the bytes of a file to pixels, with the checks that the decoders leave out.

use std::io::{self, Cursor};

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Limits};

use super::refusal::{MAX_SIDE, check_size, cut_off, damaged, too_large, unsupported};
use super::{Picture, dialects, sgi};
use crate::base::{Error, ErrorKind, Result};

pub(super) fn decode(file: &[u8]) -> Result<Picture> {
    if file.starts_with(&sgi::SIGNATURE) {
        return sgi::decode(file);
    }
    let file = &*dialects::standard(file)?;
    let format = format_of(file)?;
    let explain = |error| explain(error, format);
    if format == ImageFormat::Jpeg {
        check_jpeg(file)?;
    }
    let most_pixels = most_pixels_per_byte(format, file) * file.len() as u64;
    let mut reader = ImageReader::with_format(Cursor::new(file), format);
    if format == ImageFormat::Gif {
        // A frame has a size of its own, which the checks below do not see.
        let mut limits = Limits::default();
        limits.max_alloc = limits.max_alloc.min(Some(8 * most_pixels));
        reader.limits(limits);
    }
    let mut decoder = reader.into_decoder().map_err(explain)?;

    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    if u64::from(width) * u64::from(height) > most_pixels {
        return Err(cut_off(&name(format)));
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

fn format_of(file: &[u8]) -> Result<ImageFormat> {
    let problem = match file {
        [b'B', b'M', ..] => return Ok(ImageFormat::Bmp),
        [0x89, ..] if file.get(12..16) == Some(b"CgBI") => return Err(unsupported("Apple's variant of PNG")),
        [0x89, b'P', b'N', b'G', ..] => return Ok(ImageFormat::Png),
        [b'P', b'1'..=b'7', ..] => return Ok(ImageFormat::Pnm),
        [0xff, 0xd8, ..] if cfg!(feature = "jpeg") => return Ok(ImageFormat::Jpeg),
        [b'G', b'I', b'F', b'8', ..] if cfg!(feature = "gif") => return Ok(ImageFormat::Gif),
        _ if dialects::is_tga(file) => return Ok(ImageFormat::Tga),
        [b'G', b'I', b'F', b'8', ..] => "it is a GIF, which needs glstack's feature `gif`".to_owned(),
        [0xff, 0xd8, ..] => "it is a JPEG, which needs glstack's feature `jpeg`".to_owned(),
        [] => "the file is empty".to_owned(),
        _ => match image::guess_format(file) {
            Ok(other) => return Err(unsupported(format!("in {} format", name(other)))),
            Err(_) => "it is not a BMP, PNG, JPEG, GIF, TGA, SGI or PPM picture, and other formats are not \
                       supported: convert it to PNG"
                .to_owned(),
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
        // Deflate's best is 1,032 to 1, and a byte holds up to 8 pixels. JPEG and GIF do less well.
        _ => 8 * 1_032,
    }
}

/// Follows the markers to "end of image", since the decoder would paint a missing part grey and say
/// nothing. Segments are stepped over, because a thumbnail inside one has an end marker of its own.
fn check_jpeg(mut rest: &[u8]) -> Result<()> {
    loop {
        let step = match *rest {
            [] => return Err(cut_off("JPEG")),
            [0xff, 0xd9, ..] => return Ok(()),
            [0xff, 0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf, ..]
            | [0xff, 0xc1 | 0xc2, _, _, 12, ..] => {
                return Err(unsupported("a lossless, hierarchical, arithmetic-coded or 12-bit JPEG"));
            }
            [0xff, 0xc0..=0xcf | 0xda..=0xfe, high, low, ..] => {
                2 + usize::from(u16::from_be_bytes([high, low]))
            }
            _ => 1,
        };
        rest = rest.get(step..).unwrap_or_default();
    }
}

fn explain(error: ImageError, format: ImageFormat) -> Error {
    let name = name(format);
    match error {
        ImageError::IoError(error) if error.kind() == io::ErrorKind::UnexpectedEof => cut_off(&name),
        ImageError::Limits(_) => too_large("too large"),
        ImageError::Unsupported(error) => unsupported(format!("a rare kind of {name} ({error})")),
        error => damaged(format!("{name}: {error}")),
    }
}

fn name(format: ImageFormat) -> String {
    if format == ImageFormat::Pnm { "PPM".into() } else { format!("{format:?}").to_uppercase() }
}
