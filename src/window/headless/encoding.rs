//! A script's text, however it was saved and however it came here.
//!
//! Windows' tools often save UTF-16. A shell's `$(cat script.txt)` then drops its zero bytes, and a lossy
//! reading as UTF-8 replaces its other bytes beyond ASCII. What cannot be put back becomes [`LOST`].

pub(super) const LOST: char = char::REPLACEMENT_CHARACTER;

/// The text of a file, which is UTF-8 or UTF-16.
pub(super) fn from_file(bytes: &[u8]) -> String {
    utf16(bytes).unwrap_or_else(|| String::from_utf8_lossy(bytes).into_owned())
}

/// The text of an environment variable. UTF-16 without its zero bytes is Latin-1, as far as that goes.
pub(super) fn from_variable(bytes: &[u8]) -> String {
    match (str::from_utf8(bytes), bytes) {
        (Ok(text), _) => from_string(text),
        (_, [0xFF, 0xFE, rest @ ..] | [0xFE, 0xFF, rest @ ..] | rest) => {
            salvage(rest.iter().copied().map(char::from))
        }
    }
}

/// The text of a string, which may be UTF-16 that was read as UTF-8.
pub(super) fn from_string(text: &str) -> String {
    let unmarked = text.strip_prefix("\u{fffd}\u{fffd}");
    let text = unmarked.unwrap_or(text);
    match utf16(text.as_bytes()) {
        Some(decoded) if !text.contains(LOST) => decoded,
        None if unmarked.is_none() => text.to_owned(),
        _ => salvage(text.chars()),
    }
}

/// Without a byte-order mark, the first character tells the order, since every command starts in ASCII.
fn utf16(bytes: &[u8]) -> Option<String> {
    let unit = match bytes {
        [0xFF, 0xFE, ..] | [_, 0, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] | [0, _, ..] => u16::from_be_bytes,
        _ => return None,
    };
    let units = bytes.chunks(2).map(|pair| unit([pair[0], pair.get(1).copied().unwrap_or(0)]));
    Some(String::from_utf16_lossy(&units.filter(|&unit| unit != 0).collect::<Vec<_>>()))
}

/// Takes the bytes of damaged UTF-16 as characters. A control character is half of one beyond Latin-1.
fn salvage(bytes: impl Iterator<Item = char>) -> String {
    let is_half = |byte: char| byte.is_control() && !matches!(byte, '\t' | '\n' | '\r');
    bytes.filter(|&byte| byte != '\0').map(|byte| if is_half(byte) { LOST } else { byte }).collect()
}
