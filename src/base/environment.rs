//! Reading the `GLSTACK_*` variables.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use crate::base::{Error, ErrorKind, Result, system};

/// The file that a variable asks to have written, if it is set.
pub(crate) fn output_variable(name: &str, extension: &str) -> Result<Option<PathBuf>> {
    variable(name, |value| output_file(value, extension))
}

/// An empty variable counts as one that is not set.
pub(crate) fn variable<T>(name: &str, parse: impl Fn(&OsStr) -> Result<T, String>) -> Result<Option<T>> {
    let value = system::variable(name).filter(|value| !value.is_empty());
    let parsed = value.map(|value| parse(&value)).transpose();
    parsed.map_err(|problem| Error::new(ErrorKind::Environment, format!("{name}: {problem}")))
}

/// Checked before the program runs, so that a long run is not wasted.
fn output_file(value: &OsStr, extension: &str) -> Result<PathBuf, String> {
    // Windows' `set NAME=out.png && program` keeps the space.
    let path = value.to_str().map_or(Path::new(value), |text| Path::new(text.trim_end()));
    if !path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension)) {
        return Err(format!("{value:?} should name the file to write, such as out.{extension}"));
    }
    match path.parent().filter(|folder| *folder != Path::new("") && !folder.is_dir()) {
        Some(folder) => Err(format!("there is no folder {} to write {value:?} in", folder.display())),
        None => Ok(path.to_owned()),
    }
}
