//! The picture after each draw, kept as the pixels that changed.
//!
//! A patch is a series of runs: how many pixels to skip, how many follow, and then three bytes for
//! each, to be XORed into the picture. So the page steps backwards as cheaply as forwards.

use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;

use crate::explain::Canvas;
use crate::state::pixels::{Image, Plane};

/// Every one of the first draws gets a picture. After them, the interval is this share of the count.
const EVERY_DRAW_UNTIL: u64 = 256;
const INTERVAL_SHARE: u64 = 64;
/// A larger canvas is scaled down, so that one picture of pure noise still fits in a page.
const MAX_PIXELS: usize = 1_500_000;
/// What the patches may come to, here and in the browser.
const MAX_BYTES: usize = 48 << 20;

pub(super) struct Still {
    /// How many draws it shows.
    pub draws: u64,
    pub patch: Vec<u8>,
}

#[derive(Default)]
pub(super) struct Film {
    pub canvas: [i32; 2],
    /// Canvas pixels to a picture pixel, each way.
    pub scale: usize,
    pub stills: Vec<Still>,
    /// Whether pictures of a canvas of another size were dropped.
    pub was_resized: bool,
    /// RGB, from the bottom row up.
    latest: Vec<[u8; 3]>,
    image: Image,
}

impl Film {
    pub fn size(&self) -> [usize; 2] {
        self.canvas.map(|side| (side as usize).div_ceil(self.scale))
    }

    pub fn is_due(&self, draws: u64) -> bool {
        let last = self.stills.last().map_or(0, |still| still.draws);
        draws <= EVERY_DRAW_UNTIL || draws - last >= draws / INTERVAL_SHARE
    }

    pub fn capture(&mut self, canvas: &Canvas<'_>, draws: u64) {
        let (image, canvas) = (canvas.read(), canvas.size());
        if canvas != self.canvas {
            let was_resized = self.was_resized || self.stills.len() > 1;
            *self = Self { canvas, scale: 1, was_resized, ..Self::default() };
            while self.size().iter().product::<usize>() > MAX_PIXELS {
                self.scale += 1;
            }
            self.latest = vec![[0; 3]; self.size().iter().product()];
        }
        let mut previous = std::mem::take(&mut self.image);
        if previous.size() != canvas {
            previous.reset(Plane::Color, canvas);
        }
        let patch = self.take_in(&previous, &image);
        self.image = image;
        self.stills.push(Still { draws, patch });
        if self.stills.iter().map(|still| still.patch.len()).sum::<usize>() > MAX_BYTES {
            self.halve();
        }
    }

    /// Brings `latest` up to date, looking only at the rows in which the canvas has changed.
    fn take_in(&mut self, previous: &Image, image: &Image) -> Vec<u8> {
        let (width, columns) = (self.canvas[0] as usize, self.size()[0]);
        let band = width * self.scale;
        let bands = previous.pixels().chunks(band).zip(image.pixels().chunks(band));
        let (mut patch, mut row) = (Patch::default(), Vec::new());
        for (y, (_, band)) in bands.enumerate().filter(|(_, (old, new))| old != new) {
            let band: &[[u8; 4]] = bytemuck::cast_slice(band);
            row.clear();
            match self.scale {
                1 => row.extend(band.iter().map(|&[red, green, blue, _]| [red, green, blue])),
                scale => row
                    .extend((0..width).step_by(scale).map(|x| average(band, width, x..width.min(x + scale)))),
            }
            patch.update(y * columns, &mut self.latest[y * columns..][..columns], &row);
        }
        patch.bytes
    }

    /// Drops every other picture, but not the last.
    fn halve(&mut self) {
        let count = self.stills.len();
        let mut picture = vec![[0; 3]; self.latest.len()];
        self.latest.fill([0; 3]);
        for (place, still) in std::mem::take(&mut self.stills).into_iter().enumerate() {
            apply(&still.patch, &mut picture);
            if place + 1 == count || (place % 2 == 0 && count > 2) {
                let mut patch = Patch::default();
                patch.update(0, &mut self.latest, &picture);
                self.stills.push(Still { draws: still.draws, patch: patch.bytes });
            }
        }
    }

    /// All the patches as one zlib stream, after dropping pictures until that is at most `budget` bytes.
    pub fn compressed(&mut self, budget: usize) -> Vec<u8> {
        loop {
            let mut encoder = ZlibEncoder::new(Vec::new(), Compression::new(3));
            let fits = self.stills.iter().all(|still| {
                encoder.write_all(&still.patch).expect("writing to memory cannot fail");
                encoder.get_ref().len() <= budget
            });
            let stream = encoder.finish().expect("writing to memory cannot fail");
            if (fits && stream.len() <= budget) || self.stills.len() <= 1 {
                return stream;
            }
            self.halve();
        }
    }
}

fn average(band: &[[u8; 4]], width: usize, columns: std::ops::Range<usize>) -> [u8; 3] {
    let mut sum = [0; 3];
    for pixel in band.chunks(width).flat_map(|row| &row[columns.clone()]) {
        sum = [0, 1, 2].map(|channel| sum[channel] + usize::from(pixel[channel]));
    }
    sum.map(|total| (total / (columns.len() * band.len() / width)) as u8)
}

#[derive(Default)]
struct Patch {
    bytes: Vec<u8>,
    /// The pixel after the last run.
    end: usize,
}

impl Patch {
    /// Makes `old`, which starts at pixel `start` of the picture, equal to `new`.
    fn update(&mut self, start: usize, old: &mut [[u8; 3]], new: &[[u8; 3]]) {
        let mut at = 0;
        while let Some(first) = (at..old.len()).find(|&i| old[i] != new[i]) {
            at = (first..old.len()).find(|&i| old[i] == new[i]).unwrap_or(old.len());
            self.count(start + first - self.end);
            self.count(at - first);
            let pairs = old[first..at].as_flattened().iter().zip(new[first..at].as_flattened());
            self.bytes.extend(pairs.map(|(old, new)| old ^ new));
            self.end = start + at;
        }
        old.copy_from_slice(new);
    }

    /// Seven bits to a byte, lowest first. The top bit says that more follow.
    fn count(&mut self, mut count: usize) {
        while count >= 0x80 {
            self.bytes.push(count as u8 | 0x80);
            count >>= 7;
        }
        self.bytes.push(count as u8);
    }
}

fn apply(mut patch: &[u8], picture: &mut [[u8; 3]]) {
    let count = |patch: &mut &[u8]| {
        let digits;
        (digits, *patch) = patch.split_at(1 + patch.iter().take_while(|byte| **byte >= 0x80).count());
        digits.iter().rfold(0, |count, byte| count << 7 | usize::from(byte & 0x7F))
    };
    let mut at = 0;
    while !patch.is_empty() {
        at += count(&mut patch);
        let (length, run) = (count(&mut patch), picture[at..].as_flattened_mut());
        run.iter_mut().zip(&patch[..3 * length]).for_each(|(byte, change)| *byte ^= change);
        (at, patch) = (at + length, &patch[3 * length..]);
    }
}
