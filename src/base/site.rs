//! Where a call was made.

use std::panic::Location;

/// The file, line and column of a call.
pub(crate) type Site = &'static Location<'static>;

/// Whether a call was made by this crate, such as by a shape, rather than by its user.
pub(crate) fn is_ours(site: Site) -> bool {
    const SOURCE_FOLDER: &str = file!().split_at(file!().len() - "base/site.rs".len()).0;
    site.file().starts_with(SOURCE_FOLDER)
}
