//! Input, in the one form that both a desktop and a script give it.

use crate::base::enums::Family;
use crate::gl::glut::constants::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Event {
    /// A key went down, or repeats.
    KeyDown(Key),
    KeyUp(Key),
    Modifiers(Modifiers),
    ButtonDown(MouseButton),
    ButtonUp(MouseButton),
    /// The pointer's new position, in canvas pixels from the top left.
    Move([i32; 2]),
    /// One notch: 1 or -1.
    Wheel(i32),
    Entry(Entry),
    /// Another window took the keyboard, and will get the releases that this one waits for.
    FocusLost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Char(char),
    Special(SpecialKey),
}

const NAMED_KEYS: [(&str, Key); 8] = [
    ("Space", Key::Char(' ')),
    ("Enter", Key::ENTER),
    ("Return", Key::ENTER),
    ("Tab", Key::Char('\t')),
    ("Escape", Key::ESCAPE),
    ("Esc", Key::ESCAPE),
    ("Backspace", Key::BACKSPACE),
    ("Delete", Key::DELETE),
];

impl Key {
    pub(super) const BACKSPACE: Self = Self::Char('\x08');
    pub(super) const DELETE: Self = Self::Char('\x7f');
    pub(super) const ENTER: Self = Self::Char('\r');
    pub(super) const ESCAPE: Self = Self::Char('\x1b');

    /// The keys that are no one character, by name.
    pub(super) fn names() -> impl Iterator<Item = (String, Self)> {
        let special = SpecialKey::ALL.iter().map(|&key| (format!("{key:?}"), Self::Special(key)));
        NAMED_KEYS.iter().map(|&(name, key)| (name.to_owned(), key)).chain(special)
    }

    pub(super) fn named(name: &str) -> Option<Self> {
        Self::names()
            .find(|(known, _)| known.eq_ignore_ascii_case(&name.replace('_', "")))
            .map(|(_, key)| key)
    }

    /// The key that types `character`. As on a terminal, Control turns a letter into its number in
    /// the alphabet.
    pub(super) const fn typed(character: char, modifiers: Modifiers) -> Self {
        if modifiers.contains(GLUT_ACTIVE_CTRL) && character.is_ascii_alphabetic() {
            return Self::Char((character as u8 & 0x1f) as char);
        }
        Self::Char(character)
    }
}
