//! Finding the user's source, to quote the lines around each call.

use std::collections::BTreeSet;
use std::env;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::base::notation::shortened;

/// How many lines are quoted on each side of a call.
const CONTEXT: u32 = 12;
const MAX_LINE: usize = 240;
const MAX_FILE_BYTES: u64 = 16 << 20;

pub(super) struct Source {
    text: String,
    /// Whether it was saved after the program was built, so that its lines may have moved.
    pub is_newer: bool,
}

impl Source {
    /// The file in which calls were made at these lines and columns.
    pub fn find(name: &str, calls: &BTreeSet<[u32; 2]>) -> Option<Self> {
        // The compiler names a file from the root of its workspace, which may be above any of these.
        let program = env::current_exe().ok();
        let starts =
            [env::var_os("CARGO_MANIFEST_DIR").map(PathBuf::from), program.clone(), env::current_dir().ok()];
        let built = program.as_deref().and_then(modified);
        let mut folders = starts.iter().flatten().flat_map(|start| start.ancestors());
        folders.find_map(|folder| {
            let path = folder.join(name);
            let bytes = crate::base::picture::read(&path, MAX_FILE_BYTES).ok()?;
            Some(Self::new(&bytes, built.is_some() && modified(&path) > built))
                .filter(|source| source.has(calls))
        })
    }

    /// From the start of this line to the end of the file.
    pub fn onward(&self, line: u32) -> Option<&str> {
        self.text.splitn(line as usize, '\n').nth(line as usize - 1)
    }

    /// The last line of the block that this line is in, going by indentation.
    pub fn end_of_block(&self, line: u32) -> u32 {
        let indent = |text: &str| text.len() - text.trim_start().len();
        let mut rest = (line..).zip(self.text.lines().skip(line as usize - 1));
        let own = rest.next().map_or(0, |(_, text)| indent(text));
        rest.find(|(_, text)| !text.trim().is_empty() && indent(text) < own).map_or(u32::MAX, |(end, _)| end)
    }

    /// Whether a name starts at most of these places. Every project has a `src/main.rs`, and
    /// quoting another's would mislead.
    fn has(&self, calls: &BTreeSet<[u32; 2]>) -> bool {
        let lines: Vec<_> = self.text.lines().collect();
        let starts_name = |&[line, column]: &[u32; 2]| {
            let mut around =
                [' '].into_iter().chain(lines.get(line as usize - 1)?.chars()).skip(column as usize - 1);
            (!around.next()?.is_alphanumeric() && around.next()?.is_alphabetic()).then_some(())
        };
        2 * calls.iter().filter_map(starts_name).count() >= calls.len()
    }

    fn new(bytes: &[u8], is_newer: bool) -> Self {
        // The compiler does not count a byte-order mark as a column.
        Self { text: String::from_utf8_lossy(bytes).trim_start_matches('\u{FEFF}').to_owned(), is_newer }
    }

    /// The numbered lines near these.
    pub fn around(&self, lines: &BTreeSet<u32>) -> impl Iterator<Item = (u32, String)> {
        let is_near =
            |number: u32| lines.range(number.saturating_sub(CONTEXT)..=number + CONTEXT).next().is_some();
        let near = (1..).zip(self.text.lines()).filter(move |(number, _)| is_near(*number));
        near.map(|(number, line)| (number, shortened(line, MAX_LINE)))
    }
}

fn modified(path: &Path) -> Option<SystemTime> {
    path.metadata().and_then(|metadata| metadata.modified()).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_saved_on_windows_gives_the_same_lines() {
        let source = Source::new(b"\xEF\xBB\xBFfirst\r\nsecond \xE9\r\n", false);
        let lines: Vec<_> = source.around(&[1].into()).collect();
        assert_eq!(lines, [(1, "first".to_owned()), (2, "second \u{FFFD}".to_owned())]);
    }

    #[test]
    fn only_lines_near_a_call_are_quoted() {
        let source = Source::new("line\n".repeat(100).as_bytes(), false);
        assert!(source.around(&[50].into()).map(|(number, _)| number).eq(38..=62));
    }

    #[test]
    fn a_file_that_is_missing_or_does_not_hold_the_calls_is_not_quoted() {
        let here = std::panic::Location::caller();
        assert!(Source::find(file!(), &[[here.line(), here.column()]].into()).is_some());
        assert!(Source::find(file!(), &[[here.line(), 2], [9999, 1]].into()).is_none());
        assert!(Source::find("no/such/file.rs", &[[1, 1]].into()).is_none());
    }
}
