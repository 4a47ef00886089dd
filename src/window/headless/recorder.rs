//! Saving a run as an animated GIF.

use std::fs::File;
use std::io::{IsTerminal, stderr};
use std::path::{Path, PathBuf};

use image::codecs::gif::{GifEncoder, Repeat};
use image::{Delay, Frame, Rgba, RgbaImage};

use super::FRAMES_A_SECOND;
use super::palette::reduce_colors;
use crate::base::{Error, ErrorKind, Picture, Result};

/// Browsers slow down a GIF that asks for 60 pictures a second, so every second frame is kept.
const STRIDE: u64 = 2;
/// A GIF cannot show one picture for longer than 655 s.
const LONGEST_STILL: u64 = 600 * FRAMES_A_SECOND as u64;

pub(super) struct Recorder {
    path: PathBuf,
    encoder: GifEncoder<File>,
    /// The first frame's size, which a GIF keeps throughout. It is no less than `least`.
    size: Option<(u32, u32)>,
    least: [i32; 2],
    /// The latest picture and its frame. It is written once it is known how long it stays.
    pending: Option<(Picture, u64)>,
    expected_frames: u64,
}

impl Recorder {
    pub(super) fn new(path: &Path, expected_frames: u64, least: [i32; 2]) -> Result<Self> {
        let file = File::create(path).map_err(|error| cannot_save(path, error))?;
        let mut encoder = GifEncoder::new(file);
        encoder.set_repeat(Repeat::Infinite).map_err(|error| cannot_save(path, error))?;
        Ok(Self { path: path.to_owned(), encoder, size: None, least, pending: None, expected_frames })
    }

    /// Takes frame number `frame`, counted from 0.
    pub(super) fn frame(&mut self, picture: impl FnOnce() -> Picture, frame: u64) -> Result<()> {
        self.report(frame + 1);
        if frame.is_multiple_of(STRIDE) { self.add(picture(), frame) } else { Ok(()) }
    }

    /// Ends the file with the last picture, which the stride may have passed over.
    pub(super) fn finish(mut self, last: Picture, frames: u64) -> Result<()> {
        self.add(last, frames)?;
        self.write_pending(frames)?;
        let start = if stderr().is_terminal() { "\n" } else { "" };
        eprintln!("{start}glstack: saved {frames} frames as {}", self.path.display());
        Ok(())
    }

    fn add(&mut self, picture: Picture, frame: u64) -> Result<()> {
        if !self
            .pending
            .as_ref()
            .is_some_and(|(held, since)| *held == picture && frame - since < LONGEST_STILL)
        {
            self.write_pending(frame)?;
            self.pending = Some((picture, frame));
        }
        Ok(())
    }

    fn write_pending(&mut self, until: u64) -> Result<()> {
        let Some((picture, since)) = self.pending.take() else { return Ok(()) };
        let [wide, high] = self.least.map(i32::cast_unsigned);
        let (width, height) =
            *self.size.get_or_insert((picture.width().max(wide), picture.height().max(high)));
        // After a resize the picture is cut, or filled out with black.
        let mut image = RgbaImage::from_fn(width, height, |x, y| {
            let [red, green, blue, _] = picture.pixel(x, y).unwrap_or_default();
            Rgba([red, green, blue, 255])
        });
        reduce_colors(&mut image);
        // Rounding the moments, not the lengths, to a GIF's hundredths keeps the pace true.
        let hundredths = |frame: u64| frame * 100 / u64::from(FRAMES_A_SECOND);
        let length = hundredths(until.max(since + STRIDE)) - hundredths(since);
        let frame = Frame::from_parts(image, 0, 0, Delay::from_numer_denom_ms(10 * length as u32, 1));
        self.encoder.encode_frame(frame).map_err(|error| cannot_save(&self.path, error))
    }

    /// One changing line on a terminal, and a line for each tenth in a log.
    fn report(&self, done: u64) {
        let (path, total) = (self.path.display(), self.expected_frames);
        if stderr().is_terminal() {
            eprint!("\rglstack: recording {path}: frame {done} of {total}");
        } else if done.is_multiple_of(total.div_ceil(10)) {
            eprintln!("glstack: recording {path}: frame {done} of {total}");
        }
    }
}

fn cannot_save(path: &Path, cause: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Io, format!("cannot save {}: {cause}", path.display()))
}
