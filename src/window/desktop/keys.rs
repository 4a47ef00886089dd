//! What a key press types.

use winit::keyboard::{Key as Meaning, KeyLocation, NamedKey};

use crate::gl::glut::constants::*;
use crate::window::event::Key;

/// GLUT's keys for one press, in order. There are several where an accent does not fit the next
/// letter, for Windows then types both.
pub(super) fn typed(
    meaning: &Meaning,
    text: Option<&str>,
    location: KeyLocation,
    modifiers: Modifiers,
) -> Vec<Key> {
    // Only the text has the accent from a dead key, but on some platforms Control spoils it.
    let text = text.filter(|_| !modifiers.contains(GLUT_ACTIVE_CTRL));
    let plain = match meaning {
        Meaning::Named(NamedKey::Space) => " ",
        Meaning::Named(name) => return named_key(*name, location).into_iter().collect(),
        Meaning::Character(plain) => plain,
        Meaning::Dead(_) | Meaning::Unidentified(_) => "",
    };
    text.unwrap_or(plain).chars().map(|character| Key::typed(character, modifiers)).collect()
}

fn named_key(name: NamedKey, location: KeyLocation) -> Option<Key> {
    let by_side = |left, right| if location == KeyLocation::Right { right } else { left };
    Some(Key::Special(match name {
        NamedKey::Tab => return Some(Key::Char('\t')),
        NamedKey::Enter => return Some(Key::ENTER),
        NamedKey::Escape => return Some(Key::ESCAPE),
        NamedKey::Backspace => return Some(Key::BACKSPACE),
        NamedKey::Delete => return Some(Key::DELETE),
        NamedKey::F1 => GLUT_KEY_F1,
        NamedKey::F2 => GLUT_KEY_F2,
        NamedKey::F3 => GLUT_KEY_F3,
        NamedKey::F4 => GLUT_KEY_F4,
        NamedKey::F5 => GLUT_KEY_F5,
        NamedKey::F6 => GLUT_KEY_F6,
        NamedKey::F7 => GLUT_KEY_F7,
        NamedKey::F8 => GLUT_KEY_F8,
        NamedKey::F9 => GLUT_KEY_F9,
        NamedKey::F10 => GLUT_KEY_F10,
        NamedKey::F11 => GLUT_KEY_F11,
        NamedKey::F12 => GLUT_KEY_F12,
        NamedKey::ArrowLeft => GLUT_KEY_LEFT,
        NamedKey::ArrowUp => GLUT_KEY_UP,
        NamedKey::ArrowRight => GLUT_KEY_RIGHT,
        NamedKey::ArrowDown => GLUT_KEY_DOWN,
        NamedKey::PageUp => GLUT_KEY_PAGE_UP,
        NamedKey::PageDown => GLUT_KEY_PAGE_DOWN,
        NamedKey::Home => GLUT_KEY_HOME,
        NamedKey::End => GLUT_KEY_END,
        NamedKey::Insert => GLUT_KEY_INSERT,
        NamedKey::Shift => by_side(GLUT_KEY_SHIFT_L, GLUT_KEY_SHIFT_R),
        NamedKey::Control => by_side(GLUT_KEY_CTRL_L, GLUT_KEY_CTRL_R),
        NamedKey::Alt => by_side(GLUT_KEY_ALT_L, GLUT_KEY_ALT_R),
        _ => return None,
    }))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_press_types_its_whole_text() {
        let (space, accent) = (Meaning::Named(NamedKey::Space), Meaning::Dead(Some('^')));
        let (letter, none) = (|text: &str| Meaning::Character(text.into()), Modifiers::empty());
        for (meaning, text, modifiers, expected) in [
            (space.clone(), Some(" "), none, " "),
            (space.clone(), Some("^"), none, "^"),
            (space, Some("\0"), GLUT_ACTIVE_CTRL, " "),
            (accent.clone(), None, none, ""),
            (accent, Some("^^"), none, "^^"),
            (letter("e"), Some("ê"), none, "ê"),
            (letter("x"), Some("^x"), none, "^x"),
            (letter("x"), None, none, "x"),
            (letter("c"), Some("c"), GLUT_ACTIVE_CTRL, "\x03"),
            (Meaning::Named(NamedKey::Enter), Some("\n"), none, "\r"),
        ] {
            let expected: Vec<_> = expected.chars().map(Key::Char).collect();
            assert_eq!(typed(&meaning, text, KeyLocation::Standard, modifiers), expected);
        }
    }
}
