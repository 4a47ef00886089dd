//! The `glstack` command, run as a teacher or a student would.

#[cfg(unix)]
#[path = "../devtools/mod.rs"]
mod devtools;
mod doctor;
mod grade;
mod new;
#[cfg(unix)]
mod web;

use std::path::{Path, PathBuf};
use std::process::Command;

fn glstack() -> Command {
    Command::new(env!("CARGO_BIN_EXE_glstack"))
}

/// An empty folder for one test.
fn scratch(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("cli").join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}
