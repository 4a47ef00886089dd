//! What a material's pictures are for, where only their pixels can tell.

use crate::base::Picture;

/// What a texture's alpha does to a surface.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Coverage {
    Opaque,
    /// Clear in places and solid in others, as a leaf is.
    Holes,
    Translucent,
}

fn pixels(picture: &Picture) -> &[[u8; 4]] {
    picture.rgba().as_chunks().0
}

pub(super) fn coverage(picture: &Picture) -> Coverage {
    let alphas = pixels(picture).iter().map(|pixel| pixel[3]);
    // The margins allow for a mask that was saved as JPEG.
    match alphas.fold((u8::MAX, 0), |(least, most), alpha| (least.min(alpha), most.max(alpha))) {
        (240.., _) => Coverage::Opaque,
        (..32, 224..) => Coverage::Holes,
        _ => Coverage::Translucent,
    }
}

/// `color`, or white, with `mask` as its alpha, at the size of the larger. Unless a channel is named,
/// the mask is its alpha if it has any, and otherwise its brightness.
pub(super) fn masked(color: Option<&Picture>, mask: &Picture, channel: Option<usize>) -> Picture {
    let channel = channel.or((coverage(mask) != Coverage::Opaque).then_some(3));
    let larger = color.filter(|color| color.rgba().len() > mask.rgba().len()).unwrap_or(mask);
    let (width, height) = (larger.width(), larger.height());
    let nearest = |picture: &Picture, x: u32, y: u32| {
        let (x, y) = (x * picture.width() / width, y * picture.height() / height);
        pixels(picture)[(y * picture.width() + x) as usize]
    };
    let rgba = (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).flat_map(|(x, y)| {
        let [red, green, blue, _] = color.map_or([u8::MAX; 4], |color| nearest(color, x, y));
        let mask = nearest(mask, x, y);
        let brightness = (mask[..3].iter().copied().map(u16::from).sum::<u16>() / 3) as u8;
        [red, green, blue, channel.map_or(brightness, |channel| mask[channel])]
    });
    Picture::new(width, height, rgba.collect())
}

/// Whether it holds normals and not heights: vectors of about unit length, whose mean points out of
/// the surface. That is what makes a normal map lilac.
pub(super) fn is_normal_map(picture: &Picture) -> bool {
    let pixels = pixels(picture);
    let (mut count, mut units, mut sum) = (0.0, 0.0, [0.0; 3]);
    // Black is the unused part of an atlas. An odd step does not stay in one column.
    for pixel in pixels.iter().step_by((pixels.len() / 4_096) | 1).filter(|pixel| pixel[..3] != [0; 3]) {
        let [x, y, z] = [0, 1, 2].map(|i| f32::from(pixel[i]) / 127.5 - 1.0);
        count += 1.0;
        units += f32::from((0.5..1.6).contains(&(x * x + y * y + z * z)));
        sum = [sum[0] + x, sum[1] + y, sum[2] + z];
    }
    units > 0.7 * count && sum[2] > 2.0 * sum[0].hypot(sum[1])
}
