//! Writing data into a page so that it stays data.

use std::collections::HashMap;
use std::fmt::{Display, Write};
use std::hash::Hash;

use crate::base::notation::shortened;

/// The most characters of a name that are shown.
const MAX_NAME: usize = 200;
/// The most combining marks that are shown on one letter.
const MAX_MARKS: usize = 4;

/// A user's name for something, made to keep to one row. What would break the line, turn the text
/// around it or not show at all is written as Rust escapes it.
pub(super) fn one_line(name: &str) -> String {
    let (mut line, mut marks) = (String::new(), 0);
    for character in shortened(name, MAX_NAME).chars() {
        // `escape_debug` escapes what cannot be printed, and a combining mark only if it comes first.
        let is_printable = format!("a{character}").escape_debug().nth(1) == Some(character);
        let is_joiner = matches!(character, '\u{200C}' | '\u{200D}');
        let is_mark =
            is_joiner || is_printable && !character.is_ascii() && character.escape_debug().len() > 1;
        marks = if is_mark { marks + 1 } else { 0 };
        match character {
            _ if marks > MAX_MARKS => {}
            ' '..='~' | '\u{A0}' | '\u{3000}' => line.push(character),
            _ if is_printable || is_joiner => line.push(character),
            _ => line.extend(character.escape_debug()),
        }
    }
    line
}

/// A JSON string with nothing in it that an HTML parser acts on.
pub(super) fn quoted(text: &str) -> String {
    let mut json = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => json.extend(['\\', character]),
            '<' | '>' | '&' | '\0'..='\x1F' => drop(write!(json, "\\u{:04x}", u32::from(character))),
            _ => json.push(character),
        }
    }
    json + "\""
}

pub(super) fn array(items: impl IntoIterator<Item = impl Display>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(","))
}

/// As one string, since JSON has no NaN and no infinity.
pub(super) fn floats(all: &[f32]) -> String {
    let each =
        all.iter().map(|x| if x.fract() == 0.0 && x.abs() < 1e7 { x.to_string() } else { format!("{x:?}") });
    format!("\"{}\"", each.collect::<Vec<_>>().join(" ").replace("inf", "Infinity"))
}

/// A place in an array, or -1.
pub(super) fn index(place: Option<usize>) -> isize {
    place.map_or(-1, usize::cast_signed)
}

pub(super) fn base64(bytes: &[u8]) -> String {
    const DIGITS: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    let mut text = String::with_capacity(bytes.len().div_ceil(3) * 4);
    for group in bytes.chunks(3) {
        let bits =
            group.iter().fold(0, |bits, &byte| bits << 8 | usize::from(byte)) << (8 * (3 - group.len()));
        text.extend(
            (0..4).map(|i| if i > group.len() { '=' } else { DIGITS[bits >> (18 - 6 * i) & 63].into() }),
        );
    }
    text
}

/// A JSON array whose entries are each written once, and referred to by their place.
pub(super) struct Table<K> {
    places: HashMap<K, usize>,
    pub entries: Vec<String>,
}

impl<K> Default for Table<K> {
    fn default() -> Self {
        Self { places: HashMap::new(), entries: Vec::new() }
    }
}

impl<K: Eq + Hash> Table<K> {
    pub fn get(&self, key: &K) -> Option<usize> {
        self.places.get(key).copied()
    }

    pub fn place(&mut self, key: K, entry: impl FnOnce() -> String) -> usize {
        *self.places.entry(key).or_insert_with(|| {
            self.entries.push(entry());
            self.entries.len() - 1
        })
    }
}
