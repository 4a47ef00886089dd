//! SGI's `.rgb`, `.rgba` and `.bw` files, the textures of the first OpenGL programs.

use super::Picture;
use super::refusal::{check_size, cut_off, damaged, unsupported};
use crate::base::Result;

pub(super) const SIGNATURE: [u8; 2] = [0x01, 0xda];
const HEADER: usize = 512;

/// Each channel is stored whole, bottom row first. Of a sample of two bytes, the high one is kept.
pub(super) fn decode(file: &[u8]) -> Result<Picture> {
    let (header, body) = file.split_at_checked(HEADER).ok_or_else(|| cut_off("SGI"))?;
    let short = |at: usize| usize::from(u16::from_be_bytes([header[at], header[at + 1]]));
    let (packed, sample) = (header[2] == 1, usize::from(header[3]));
    let (width, height, channels) = match (header[2], sample, short(4)) {
        (0 | 1, 1 | 2, 1) => (short(6), 1, 1),
        (0 | 1, 1 | 2, 2) => (short(6), short(8), 1),
        (0 | 1, 1 | 2, 3) if short(10) > 0 => (short(6), short(8), short(10)),
        _ => return Err(damaged("its SGI header makes no sense")),
    };
    if matches!(header[104..108], [0, 0, 0, 1..=3]) {
        return Err(unsupported("an SGI picture that is dithered or needs a colour map"));
    }
    check_size(width as u32, height as u32)?;
    // Packed rows are found through two tables of four bytes a row: their starts, and their lengths.
    let least_per_row = if packed { 8 } else { width * sample };
    if body.len() / least_per_row < height * channels {
        return Err(cut_off("SGI"));
    }

    let targets: &[&[usize]] = if channels < 3 { &[&[0, 1, 2], &[3]] } else { &[&[0], &[1], &[2], &[3]] };
    let mut rgba = Vec::new();
    let mut row = Vec::new();
    for y in (0..height).rev() {
        let mut pixels = vec![[u8::MAX; 4]; width];
        for (channel, targets) in targets.iter().enumerate().take(channels) {
            let number = channel * height + y;
            row.clear();
            if packed {
                let start = u32::from_be_bytes(body.as_chunks().0[number]) as usize;
                unpack(file.get(start..).unwrap_or_default(), sample, width, &mut row)?;
            } else {
                row.extend(body[number * width * sample..].iter().step_by(sample).take(width));
            }
            for (pixel, &value) in pixels.iter_mut().zip(&row) {
                targets.iter().for_each(|&target| pixel[target] = value);
            }
        }
        rgba.extend_from_slice(pixels.as_flattened());
    }
    Ok(Picture::new(width as u32, height as u32, rgba))
}

/// A run is a count and then that many samples, or one to repeat if the count's top bit is clear.
fn unpack(runs: &[u8], sample: usize, width: usize, row: &mut Vec<u8>) -> Result<()> {
    let mut samples = runs.chunks_exact(sample);
    let mut next = || samples.next().ok_or_else(|| cut_off("SGI"));
    while row.len() < width {
        let code = next()?[sample - 1];
        let count = usize::from(code & 0x7f);
        if count == 0 || row.len() + count > width {
            return Err(damaged("a row of the SGI picture has the wrong length"));
        }
        if code & 0x80 == 0 {
            row.resize(row.len() + count, next()?[0]);
        } else {
            for _ in 0..count {
                row.push(next()?[0]);
            }
        }
    }
    Ok(())
}
