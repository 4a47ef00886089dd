//! What stands for the recorder in a build without the `gif` feature.

use std::path::Path;

use crate::base::{Error, ErrorKind, Picture, Result};

pub(super) enum Recorder {}

impl Recorder {
    pub(super) fn new(_path: &Path, _expected_frames: u64, _: [i32; 2]) -> Result<Self> {
        let problem = "GLSTACK_RECORD: this program was built without glstack's `gif` feature";
        Err(Error::new(ErrorKind::Environment, problem))
    }

    pub(super) fn frame(&mut self, _picture: impl FnOnce() -> Picture, _frame: u64) -> Result<()> {
        match *self {}
    }

    pub(super) fn finish(self, _last: Picture, _frames: u64) -> Result<()> {
        match self {}
    }
}
