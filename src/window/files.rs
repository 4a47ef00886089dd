//! Names for the files that the user did not name.

use std::path::PathBuf;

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
