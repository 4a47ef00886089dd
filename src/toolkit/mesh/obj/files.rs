//! Reading text however it was saved, and finding files that were named on another machine.

use std::path::{Path, PathBuf};

use crate::base::{Error, ErrorKind, Result, system};

const MAX_FILE_BYTES: u64 = 1 << 30;

/// The file's text, with `\n` between lines.
pub(super) fn read_text(path: &Path) -> Result<String> {
    let bytes = crate::base::picture::read(path, MAX_FILE_BYTES)?;
    let text = match bytes[..] {
        [0xFF, 0xFE, ..] | [1..=127, 0, 1..=127, 0, ..] => utf16(&bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=127, 0, 1..=127, ..] => utf16(&bytes, u16::from_be_bytes),
        // Only names and comments go beyond ASCII, and Latin-1 keeps different names different.
        _ => String::from_utf8(bytes)
            .unwrap_or_else(|other| other.as_bytes().iter().copied().map(char::from).collect()),
    };
    if text.trim_end_matches(['\0', '\n', '\r']).contains('\0') {
        return Err(Error::new(ErrorKind::Format, "it is not text: export the model as Wavefront OBJ"));
    }
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    String::from_utf16_lossy(&bytes.as_chunks().0.iter().copied().map(unit).collect::<Vec<_>>())
}

/// The file that `name` means in the file `from`. `C:\Users\me\maps\Wood.PNG` is looked for beside
/// `from` as `Users/me/maps/Wood.PNG`, `me/maps/Wood.PNG` and so on, in any case, and at last in a
/// `textures` folder.
pub(super) fn find(from: &Path, name: &str) -> Option<PathBuf> {
    let folder = from.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
    let name = name.trim_matches('"');
    // A drive or a network share of the author's is never visited.
    let steps: Vec<&str> =
        name.split(['/', '\\']).filter(|step| !step.is_empty() && !step.contains(':')).collect();
    let fallback = ["textures", steps.last()?];
    let local =
        name.starts_with('/') && !name[1..].starts_with(['/', '\\']) && system::is_file(Path::new(name));
    let tails = (steps.len().saturating_sub(32)..steps.len()).map(|first| &steps[first..]);
    let mut candidates = tails.chain([&fallback[..]]).filter_map(|steps| {
        steps
            .iter()
            .try_fold(folder.to_owned(), |folder, step| entry(&folder, step))
            .filter(|path| system::is_file(path))
    });
    if local { Some(name.into()) } else { candidates.next() }
}

fn entry(folder: &Path, name: &str) -> Option<PathBuf> {
    Some(folder.join(name)).filter(|exact| system::file_length(exact).is_ok()).or_else(|| {
        let name = name.to_lowercase();
        let entries = system::names_in(folder).into_iter();
        entries
            .filter(|entry| entry.to_string_lossy().to_lowercase() == name)
            .map(|entry| folder.join(entry))
            .min()
    })
}
