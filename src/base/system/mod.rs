//! Time, files, variables and stderr, which a browser has in its own way.

#[cfg_attr(target_family = "wasm", path = "web.rs")]
#[cfg_attr(not(target_family = "wasm"), path = "native.rs")]
mod own;

use std::path::Path;

pub(crate) use own::*;

pub(crate) fn is_file(path: &Path) -> bool {
    matches!(file_length(path), Ok(Some(_)))
}
