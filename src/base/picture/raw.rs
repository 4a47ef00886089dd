//! `.raw` files, which are pixels with no header. Only a square's size follows from its length.

use super::Picture;
use super::refusal::check_size;
use crate::base::{Error, ErrorKind, Result};

pub(super) fn decode(file: &[u8]) -> Result<Picture> {
    let side = |channels: usize| {
        let side = (file.len() / channels).isqrt();
        (side > 0 && side * side * channels == file.len()).then_some((side as u32, channels))
    };
    // A square of RGBA is as long as a grey one of twice the side, but a byte is most like the same
    // channel of the next pixel.
    let change = |step: usize| -> u64 {
        file.iter().zip(&file[step..]).take(file.len() - 4).map(|(a, b)| u64::from(a.abs_diff(*b))).sum()
    };
    let shape = match (side(1), side(4)) {
        (grey, Some(_)) if 10 * change(1) < 9 * change(4) => grey,
        (_, rgba @ Some(_)) if 2 * change(4) < change(1) => rgba,
        (_, Some(_)) => None,
        (grey, None) => grey.or(side(3)),
    };
    let Some((side, channels)) = shape else {
        let message = format!(
            "a .raw file does not record its size, and these {} bytes are not clearly a square of grey, RGB \
             or RGBA: convert it to PNG, or read it with std::fs::read and give the bytes, the width and \
             the height to tex_image_2d",
            file.len()
        );
        return Err(Error::new(ErrorKind::Format, message));
    };
    check_size(side, side)?;
    let rgba = file.chunks(channels).flat_map(|pixel| match *pixel {
        [red, green, blue, alpha] => [red, green, blue, alpha],
        [red, green, blue] => [red, green, blue, u8::MAX],
        _ => [pixel[0], pixel[0], pixel[0], u8::MAX],
    });
    Ok(Picture::new(side, side, rgba.collect()))
}
