//! Comparing a picture with a reference.

use std::fs;
use std::path::Path;

use crate::base::{Error, ErrorKind, Picture, Result};

/// How far a picture may be from its reference.
///
/// Two drivers round colours differently and disagree on the pixels at an edge. The default allows
/// for that and little more: 8 [`levels`](Self::levels), a [`shift`](Self::shift) of 1 and 10
/// [`pixels`](Self::pixels).
///
/// ```
/// # use glstack::testing::Tolerance;
/// let for_a_line_drawing_lab = Tolerance::EXACT;
/// let for_a_lit_scene = Tolerance::default().levels(16).pixels(200);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Tolerance {
    levels: u8,
    shift: u8,
    pixels: usize,
}

impl Tolerance {
    /// Every pixel must be the same.
    pub const EXACT: Self = Self { levels: 0, shift: 0, pixels: 0 };

    /// Colours match when red, green and blue each differ by at most this much, out of 255.
    pub const fn levels(self, levels: u8) -> Self {
        Self { levels, ..self }
    }

    /// A pixel matches when each picture has the other's colour at most this many pixels away, or
    /// when both have an antialiased edge that near, which drivers shade differently.
    pub const fn shift(self, shift: u8) -> Self {
        Self { shift, ..self }
    }

    /// This many pixels need not match at all.
    pub const fn pixels(self, pixels: usize) -> Self {
        Self { pixels, ..self }
    }

    /// The colours at and near a place.
    fn around(self, picture: &Picture, x: u32, y: u32) -> impl Iterator<Item = [u8; 4]> + Clone {
        let near =
            move |centre: u32| centre.saturating_sub(self.shift.into())..=centre + u32::from(self.shift);
        near(y).flat_map(move |y| near(x).filter_map(move |x| picture.pixel(x, y)))
    }

    fn matches(self, pictures: [&Picture; 2], x: u32, y: u32) -> bool {
        let is_like = |one: [u8; 4], other: [u8; 4]| (0..3).all(|i| one[i].abs_diff(other[i]) <= self.levels);
        let own = pictures.map(|picture| picture.pixel(x, y).unwrap_or_default());
        let around = pictures.map(|picture| self.around(picture, x, y));
        // One way round would miss a thin line that is only in the other picture.
        let is_found = |side: usize| around[1 - side].clone().any(|other| is_like(own[side], other));
        is_like(own[0], own[1]) || (is_found(0) && is_found(1)) || self.is_soft_edge(own, around)
    }

    /// Drivers put a pixel's samples in different places, so on an antialiased edge they mix the same
    /// colours in different shares. There a colour may be off by the contrast that both pictures show.
    fn is_soft_edge(self, own: [[u8; 4]; 2], around: [impl Iterator<Item = [u8; 4]> + Clone; 2]) -> bool {
        let (levels, mut has_mixture) = (i32::from(self.levels), false);
        let is_within = (0..3).all(|channel| {
            let values = |side: usize| around[side].clone().map(move |color| i32::from(color[channel]));
            let ranges =
                [0, 1].map(|side| values(side).fold([255, 0], |[low, high], x| [low.min(x), high.max(x)]));
            let slack = levels + (ranges[0][1] - ranges[0][0]).min(ranges[1][1] - ranges[1][0]);
            (0..2).all(|side| {
                let [low, high] = ranges[side];
                has_mixture |= values(side).any(|x| low + levels < x && x < high - levels);
                (low - slack..=high + slack).contains(&own[1 - side][channel].into())
            })
        });
        is_within && has_mixture
    }
}

impl Default for Tolerance {
    fn default() -> Self {
        Self { levels: 8, shift: 1, pixels: 10 }
    }
}

/// Checks a picture against the one in the file `reference`. Alpha is ignored, as a window ignores it.
///
/// A failure leaves two files beside `robot.png`, which a later success removes: `robot.actual.png`
/// is the picture, and `robot.diff.png` has the differing pixels in red over a pale reference. So to
/// make a reference, run the test, look at `robot.actual.png` and rename it.
///
/// # Errors
/// [`ErrorKind::Mismatch`] if the pictures differ by more than `tolerance`, or in size. Another kind
/// if the reference cannot be loaded.
pub fn compare(picture: &Picture, reference: impl AsRef<Path>, tolerance: Tolerance) -> Result<()> {
    let path = reference.as_ref();
    let (actual, diff) = (path.with_extension("actual.png"), path.with_extension("diff.png"));
    let leave = |what: &str, picture: &Picture, path: &Path| match picture.save_png(path) {
        Ok(()) => format!("\n  {what}: {}", path.display()),
        Err(error) => format!("\n  {what}: {error}"),
    };
    let fail = |kind, problem: String| Error::new(kind, problem + &leave("the picture", picture, &actual));

    // Most often there is nothing to remove.
    let _ = (fs::remove_file(&actual), fs::remove_file(&diff));
    let expected = Picture::load(path).map_err(|error| fail(error.kind(), error.to_string()))?;
    let found = difference(picture, &expected, tolerance).map_err(|_| {
        let problem =
            format!("the picture is {}, but {} is {}", size(picture), path.display(), size(&expected));
        fail(ErrorKind::Mismatch, problem)
    })?;
    if found.is_tolerated {
        return Ok(());
    }
    let problem =
        format!("{} pixels differ from {}, and {} may", found.pixels, path.display(), tolerance.pixels);
    Err(fail(ErrorKind::Mismatch, problem + &leave("the difference", &found.picture, &diff)))
}

/// How a picture differs from a reference, from [`difference`].
#[derive(Clone, Debug)]
pub struct Difference {
    pixels: usize,
    is_tolerated: bool,
    picture: Picture,
}

impl Difference {
    /// How many pixels do not match.
    pub fn pixels(&self) -> usize {
        self.pixels
    }

    /// Whether the tolerance allows that many.
    pub fn is_tolerated(&self) -> bool {
        self.is_tolerated
    }

    /// Those pixels in red, over a pale reference.
    pub fn picture(&self) -> &Picture {
        &self.picture
    }
}

fn size(picture: &Picture) -> String {
    format!("{} × {}", picture.width(), picture.height())
}

/// [`compare`] for two pictures in memory. It writes no file.
///
/// # Errors
/// [`ErrorKind::Mismatch`] if they differ in size.
pub fn difference(picture: &Picture, reference: &Picture, tolerance: Tolerance) -> Result<Difference> {
    if size(picture) != size(reference) {
        let problem = format!("the picture is {}, but the reference is {}", size(picture), size(reference));
        return Err(Error::new(ErrorKind::Mismatch, problem));
    }
    let mut wrong = 0;
    let mut marked = Vec::with_capacity(reference.rgba().len());
    for y in 0..reference.height() {
        for x in 0..reference.width() {
            if tolerance.matches([picture, reference], x, y) {
                let [red, green, blue, _] = reference.pixel(x, y).unwrap_or_default();
                let pale = 180 + red / 12 + green / 6 + blue / 24;
                marked.extend([pale, pale, pale, 255]);
            } else {
                wrong += 1;
                marked.extend([255, 0, 0, 255]);
            }
        }
    }
    let picture = Picture::new(reference.width(), reference.height(), marked);
    Ok(Difference { pixels: wrong, is_tolerated: wrong <= tolerance.pixels, picture })
}
