//! The `GLSTACK_*` variables that run a program without a window.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::{Script, encoding};
use crate::base::environment::{output_variable, variable};
use crate::base::{Result, picture, system};

const SCREENSHOT: &str = "GLSTACK_SCREENSHOT";
const RECORD: &str = "GLSTACK_RECORD";
const FRAMES: &str = "GLSTACK_FRAMES";
const INPUT: &str = "GLSTACK_INPUT";

/// Over four hours on the virtual clock.
pub(super) const MAX_FRAMES: i32 = 1_000_000;
/// Two seconds: an animation of one frame is no use to anyone.
const RECORDED_FRAMES: u64 = 120;
const MAX_SCRIPT_BYTES: u64 = 1 << 20;

#[derive(Default)]
pub(in crate::window) struct Settings {
    pub(super) screenshot: Option<PathBuf>,
    pub(super) record: Option<PathBuf>,
    /// The least number of frames. The first is always drawn, and the script is always finished.
    frames: Option<u64>,
    pub(super) input: Script,
}

impl Settings {
    /// `None` if no variable is set, so that the program should have a window.
    pub(in crate::window) fn from_environment() -> Result<Option<Self>> {
        point_out_misspellings();
        let screenshot = output_variable(SCREENSHOT, "png")?;
        let record = output_variable(RECORD, "gif")?;
        let frames = variable(FRAMES, frame_count)?;
        let input = variable(INPUT, script)?;
        if screenshot.is_none() && record.is_none() && frames.is_none() && input.is_none() {
            return Ok(None);
        }
        Ok(Some(Self { screenshot, record, frames, input: input.unwrap_or_default() }))
    }

    /// How many frames pass before the screenshot, whether or not the run is recorded.
    pub(super) fn screenshot_frames(&self) -> u64 {
        self.frames.unwrap_or(1).max(1 + self.input.frames())
    }

    /// A recording may go on after the screenshot.
    pub(super) fn all_frames(&self) -> u64 {
        let is_lengthened = self.record.is_some() && self.frames.is_none();
        self.screenshot_frames().max(if is_lengthened { RECORDED_FRAMES } else { 1 })
    }
}

/// The script itself, or `@` and the name of its file.
fn script(value: &OsStr) -> Result<Script, String> {
    let text = match value.to_string_lossy().trim().strip_prefix('@') {
        Some("") => return Err("`@` should be followed by a file's name, as in @script.txt".into()),
        Some(path) => {
            let bytes = picture::read(Path::new(path), MAX_SCRIPT_BYTES);
            encoding::from_file(&bytes.map_err(|error| format!("cannot read {path}: {error}"))?)
        }
        None => encoding::from_variable(value.as_encoded_bytes()),
    };
    Script::parse(&text)
}

fn frame_count(value: &OsStr) -> Result<u64, String> {
    let count = value.to_string_lossy().trim().parse().ok();
    count
        .filter(|count| (1..=MAX_FRAMES as u64).contains(count))
        .ok_or_else(|| format!("{value:?} is not a whole number from 1 to {MAX_FRAMES}"))
}

/// A grader who writes `GLSTACK_FRAME` would otherwise mark the wrong picture without knowing.
fn point_out_misspellings() {
    for name in system::variable_names() {
        let name = name.to_string_lossy();
        let alike = |known: &&str| name.to_ascii_uppercase().starts_with(&known[.."GLSTACK_".len() + 3]);
        if let Some(known) = [SCREENSHOT, RECORD, FRAMES, INPUT, "GLSTACK_TRACE"].into_iter().find(alike)
            && system::variable(known).is_none()
        {
            eprintln!("glstack: {name} has no effect. Did you mean {known}?");
        }
    }
}
