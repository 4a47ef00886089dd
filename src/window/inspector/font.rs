//! The inspector's lettering. `docs/credits.md` says whose it is.
//!
//! The atlas has two texels to a pixel. It has a cell for each letter of each face, and then one with a disc.
//! Its last row holds the letters' advances, in eighths of a pixel.

use std::sync::LazyLock;

use crate::base::Picture;

const LETTERS: &str = include_str!("glyphs/letters.txt");
/// In pixels, like the place of a letter's origin in its cell.
pub(super) const CELL: [f32; 2] = [16.0, 18.0];
pub(super) const ORIGIN: [f32; 2] = [1.0, 13.0];
pub(super) const DISC_RADIUS: f32 = 7.0;
const COLUMNS: usize = 32;

/// Grey, for coverage.
pub(super) static ATLAS: LazyLock<Picture> =
    LazyLock::new(|| Picture::decode(include_bytes!("glyphs/atlas.png")).expect("it is a PNG"));
static ALPHABET: LazyLock<Vec<char>> = LazyLock::new(|| LETTERS.chars().collect());

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Face {
    Plain,
    Bold,
    Code,
}

impl Face {
    /// A letter that the atlas lacks is a question mark, or a space if it is one of a kind.
    fn cell(self, letter: char) -> usize {
        let place = |wanted| ALPHABET.iter().position(|&known| known == wanted);
        let stand_in = if letter.is_whitespace() { ' ' } else { '?' };
        self as usize * ALPHABET.len() + place(letter).or_else(|| place(stand_in)).unwrap_or(0)
    }

    /// The top left corner of the letter's cell, in pixels.
    pub fn corner(self, letter: char) -> [f32; 2] {
        corner(self.cell(letter))
    }

    pub fn advance(self, letter: char) -> f32 {
        f32::from(ATLAS.pixel(self.cell(letter), ATLAS.height() - 1).unwrap_or_default()[0]) / 8.0
    }

    pub fn width(self, text: &str) -> f32 {
        text.chars().map(|letter| self.advance(letter)).sum()
    }

    /// As much of the text as fits, with an ellipsis for the rest.
    pub fn fitted(self, text: &str, room: f32) -> String {
        let fitting = |mut room: f32| {
            text.chars().take_while(move |&letter| {
                room -= self.advance(letter);
                room >= -0.01
            })
        };
        match fitting(room).collect::<String>() {
            whole if whole.len() == text.len() => whole,
            _ => {
                fitting(room - self.advance('…')).chain((room >= self.advance('…')).then_some('…')).collect()
            }
        }
    }
}

fn corner(cell: usize) -> [f32; 2] {
    [(cell % COLUMNS) as f32 * CELL[0], (cell / COLUMNS) as f32 * CELL[1]]
}

pub(super) fn disc_center() -> [f32; 2] {
    corner(3 * ALPHABET.len()).map(|edge| edge + CELL[0] / 2.0)
}
