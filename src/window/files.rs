//! Names for the files that the user did not name.

use std::path::{Path, PathBuf};

/// A name in the working folder after the program, such as `robot.png`, or `robot-2.png` if that
/// is taken: the file that is there may be the program's own texture.
pub(super) fn unused_name(extension: &str) -> PathBuf {
    let program = std::env::current_exe().ok();
    let stem = program.as_ref().and_then(|path| path.file_stem());
    let stem = stem.map_or("glstack".into(), |stem| stem.to_string_lossy());
    let mut name = PathBuf::from(format!("{stem}.{extension}"));
    for number in 2.. {
        if name.symlink_metadata().is_err() {
            break;
        }
        name = format!("{stem}-{number}.{extension}").into();
    }
    name
}

/// The file beside `path` for a further window: `out-window2.png` for `out.png`.
pub(super) fn for_window(path: &Path, window: i32) -> PathBuf {
    beside(path, &format!("window{window}"))
}

/// The file beside `path` for a script's checkpoint: `out-1-bent.png` for `out.png`.
pub(super) fn for_checkpoint(path: &Path, number: usize, name: &str) -> PathBuf {
    beside(path, &format!("{number}-{name}"))
}

fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.file_stem().unwrap_or_default().to_owned();
    name.push(format!("-{suffix}.png"));
    path.with_file_name(name)
}
