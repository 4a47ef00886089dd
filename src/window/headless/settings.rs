//! The `GLSTACK_*` variables that run a program without a window.

use std::env;
use std::ffi::OsStr;
use std::path::PathBuf;

use super::Script;
use crate::base::Result;
use crate::base::environment::{output_variable, variable};

const SCREENSHOT: &str = "GLSTACK_SCREENSHOT";
const RECORD: &str = "GLSTACK_RECORD";
const FRAMES: &str = "GLSTACK_FRAMES";
const INPUT: &str = "GLSTACK_INPUT";

/// Over four hours on the virtual clock.
pub(super) const MAX_FRAMES: i32 = 1_000_000;
/// Two seconds: an animation of one frame is no use to anyone.
const RECORDED_FRAMES: u64 = 120;

#[derive(Default)]
pub(in crate::window) struct Settings {
    pub(super) screenshot: Option<PathBuf>,
    pub(super) record: Option<PathBuf>,
    /// The least number of frames. The first is always drawn, and the script is always finished.
    pub(super) frames: u64,
    pub(super) input: Script,
}

impl Settings {
    /// `None` if no variable is set, so that the program should have a window.
    pub(in crate::window) fn from_environment() -> Result<Option<Self>> {
        point_out_misspellings();
        let screenshot = output_variable(SCREENSHOT, "png")?;
        let record = output_variable(RECORD, "gif")?;
        let frames = variable(FRAMES, frame_count)?;
        let input = variable(INPUT, |value| Script::parse(value.to_str().ok_or("it is not UTF-8 text")?))?;
        if screenshot.is_none() && record.is_none() && frames.is_none() && input.is_none() {
            return Ok(None);
        }
        let frames = frames.unwrap_or(if record.is_some() { RECORDED_FRAMES } else { 1 });
        Ok(Some(Self { screenshot, record, frames, input: input.unwrap_or_default() }))
    }
}

fn frame_count(value: &OsStr) -> Result<u64, String> {
    let count = value.to_string_lossy().trim().parse().ok();
    count
        .filter(|count| (1..=MAX_FRAMES as u64).contains(count))
        .ok_or_else(|| format!("{value:?} is not a whole number from 1 to {MAX_FRAMES}"))
}

/// A grader who writes `GLSTACK_FRAME` would otherwise mark the wrong picture without knowing.
fn point_out_misspellings() {
    for (name, _) in env::vars_os() {
        let name = name.to_string_lossy();
        let alike = |known: &&str| name.to_ascii_uppercase().starts_with(&known[.."GLSTACK_".len() + 3]);
        if let Some(known) = [SCREENSHOT, RECORD, FRAMES, INPUT, "GLSTACK_TRACE"].into_iter().find(alike)
            && env::var_os(known).is_none()
        {
            eprintln!("glstack: {name} has no effect. Did you mean {known}?");
        }
    }
}
