//! Choosing the 256 colours of a GIF's frame.
//!
//! The encoder's own choice follows a sample of the pixels, so a small object loses its colour in some
//! frames. Here a colour counts by how far it is from the others, however few pixels have it.

use std::collections::HashMap;

use image::{Rgba, RgbaImage};

const PALETTE_SIZE: usize = 256;

/// Colours that will become one, each with its number of pixels.
struct Group {
    colors: Vec<(Rgba<u8>, u32)>,
    /// The channel in which they differ most, and its least and greatest values.
    channel: usize,
    range: [u8; 2],
}

impl Group {
    fn new(colors: Vec<(Rgba<u8>, u32)>) -> Self {
        let range = |channel: usize| {
            let values = colors.iter().map(|(color, _)| color[channel]);
            [values.clone().min().unwrap_or(0), values.max().unwrap_or(0)]
        };
        let ranges = [range(0), range(1), range(2)];
        let channel = (0..3).max_by_key(|&channel| ranges[channel][1] - ranges[channel][0]).unwrap_or(0);
        Self { colors, channel, range: ranges[channel] }
    }

    fn width(&self) -> u8 {
        self.range[1] - self.range[0]
    }

    fn halves(self) -> [Self; 2] {
        let middle = self.range[0].midpoint(self.range[1]);
        let (low, high) = self.colors.into_iter().partition(|(color, _)| color[self.channel] <= middle);
        [Self::new(low), Self::new(high)]
    }

    /// The colour of most of its pixels, so that a plain background holds still, or else their mean.
    fn color(&self) -> Rgba<u8> {
        let pixels: u64 = self.colors.iter().map(|(_, count)| u64::from(*count)).sum();
        let mean = |channel: usize| {
            let parts =
                self.colors.iter().map(|(color, count)| u64::from(color[channel]) * u64::from(*count));
            ((parts.sum::<u64>() + pixels / 2) / pixels) as u8
        };
        match self.colors.iter().find(|(_, count)| 2 * u64::from(*count) > pixels) {
            Some((color, _)) => *color,
            None => Rgba([mean(0), mean(1), mean(2), 255]),
        }
    }
}

/// Repaints an opaque image in at most 256 colours, which the encoder then keeps as they are.
pub(super) fn reduce_colors(image: &mut RgbaImage) {
    // Neighbours are mostly alike, so a run of them is looked up once.
    let (pixels, _) = image.as_chunks_mut::<4>();
    let mut counts = HashMap::new();
    for run in pixels.chunk_by(PartialEq::eq) {
        *counts.entry(Rgba(run[0])).or_insert(0) += run.len() as u32;
    }
    if counts.len() <= PALETTE_SIZE {
        return;
    }

    // There are more colours than groups, so the widest group always has two halves.
    let mut groups = vec![Group::new(counts.into_iter().collect())];
    while groups.len() < PALETTE_SIZE {
        let widest = (0..groups.len()).max_by_key(|&index| groups[index].width()).unwrap_or(0);
        let halves = groups.swap_remove(widest).halves();
        groups.extend(halves);
    }

    let mut replacements = HashMap::new();
    for group in &groups {
        let replacement = group.color();
        replacements.extend(group.colors.iter().map(|(color, _)| (color.0, replacement.0)));
    }
    for run in pixels.chunk_by_mut(PartialEq::eq) {
        run.fill(replacements[&run[0]]);
    }
}
