//! Text as pixels, at the raster position.

use super::{Character, widest_line};
use crate::gl::Gl;

/// A font of pixels, which keeps its size on the screen. It covers Latin-1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum BitmapFont {
    /// `GLUT_BITMAP_8_BY_13`
    Fixed8By13,
    /// `GLUT_BITMAP_9_BY_15`
    Fixed9By15,
    /// `GLUT_BITMAP_HELVETICA_10`
    Helvetica10,
    /// `GLUT_BITMAP_HELVETICA_12`
    Helvetica12,
    /// `GLUT_BITMAP_HELVETICA_18`
    Helvetica18,
    /// `GLUT_BITMAP_TIMES_ROMAN_10`
    TimesRoman10,
    /// `GLUT_BITMAP_TIMES_ROMAN_24`
    TimesRoman24,
}

/// Fixed width, 8 by 13 pixels.
pub const GLUT_BITMAP_8_BY_13: BitmapFont = BitmapFont::Fixed8By13;
/// Fixed width, 9 by 15 pixels.
pub const GLUT_BITMAP_9_BY_15: BitmapFont = BitmapFont::Fixed9By15;
/// Helvetica, 10 point.
pub const GLUT_BITMAP_HELVETICA_10: BitmapFont = BitmapFont::Helvetica10;
/// Helvetica, 12 point.
pub const GLUT_BITMAP_HELVETICA_12: BitmapFont = BitmapFont::Helvetica12;
/// Helvetica, 18 point.
pub const GLUT_BITMAP_HELVETICA_18: BitmapFont = BitmapFont::Helvetica18;
/// Times Roman, 10 point.
pub const GLUT_BITMAP_TIMES_ROMAN_10: BitmapFont = BitmapFont::TimesRoman10;
/// Times Roman, 24 point.
pub const GLUT_BITMAP_TIMES_ROMAN_24: BitmapFont = BitmapFont::TimesRoman24;

/// In the order of [`BitmapFont`].
static FACES: [Face; 7] = [
    Face::parse(include_bytes!("data/fixed_8_by_13.bin")),
    Face::parse(include_bytes!("data/fixed_9_by_15.bin")),
    Face::parse(include_bytes!("data/helvetica_10.bin")),
    Face::parse(include_bytes!("data/helvetica_12.bin")),
    Face::parse(include_bytes!("data/helvetica_18.bin")),
    Face::parse(include_bytes!("data/times_roman_10.bin")),
    Face::parse(include_bytes!("data/times_roman_24.bin")),
];

struct Face {
    height: u8,
    origin: [f32; 2],
    /// The width of each glyph, which is also its advance, and its rows.
    glyphs: [(u8, &'static [u8]); 256],
}

impl Face {
    /// A file has a byte each for the height and the origin's x and y. Then come the glyphs for the
    /// codes 1 to 255: a byte for the width, and the rows from the bottom, padded to whole bytes.
    const fn parse(file: &'static [u8]) -> Self {
        let (header, mut rest) = file.split_at(3);
        let mut face =
            Self { height: header[0], origin: [header[1] as f32, header[2] as f32], glyphs: [(0, &[]); 256] };
        let mut code = 1;
        while let [width, after @ ..] = rest {
            let (rows, after) = after.split_at(width.div_ceil(8) as usize * face.height as usize);
            face.glyphs[code] = (*width, rows);
            (code, rest) = (code + 1, after);
        }
        face
    }
}

/// # Bitmap text
impl Gl {
    /// Draws a character at the raster position, in the raster colour, and moves the position on.
    /// What `pixel_store` has set does not matter.
    #[doc(alias = "glutBitmapCharacter")]
    #[track_caller]
    pub fn bitmap_character(&mut self, font: BitmapFont, character: impl Character) {
        let face = &FACES[font as usize];
        let (width, rows) = face.glyphs[usize::from(character.code())];
        self.glyph(width.into(), face.height.into(), face.origin, [width.into(), 0.0], rows);
    }

    /// Draws text at the raster position. A `\n` starts a new line below the first character.
    ///
    /// The colour is the one that was current at `raster_pos`, so set the colour first.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(200, 50)?;
    /// # let score = 7;
    /// gl.color3(1, 1, 0);
    /// gl.raster_pos2(-0.9, 0);
    /// gl.bitmap_string(GLUT_BITMAP_HELVETICA_18, format!("Score: {score}"));
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias = "glutBitmapString")]
    #[track_caller]
    pub fn bitmap_string(&mut self, font: BitmapFont, text: impl AsRef<str>) {
        let mut x = 0.0;
        for character in text.as_ref().chars() {
            if character == '\n' {
                self.glyph(0, 0, [0.0; 2], [-x, -self.bitmap_height(font) as f32], &[]);
                x = 0.0;
            } else {
                self.bitmap_character(font, character);
                x += self.bitmap_width(font, character) as f32;
            }
        }
    }

    /// How many pixels a character moves the raster position.
    #[doc(alias = "glutBitmapWidth")]
    pub fn bitmap_width(&self, font: BitmapFont, character: impl Character) -> i32 {
        FACES[font as usize].glyphs[usize::from(character.code())].0.into()
    }

    /// The width in pixels of the text's widest line.
    #[doc(alias = "glutBitmapLength")]
    pub fn bitmap_length(&self, font: BitmapFont, text: impl AsRef<str>) -> i32 {
        widest_line(text.as_ref(), |character| self.bitmap_width(font, character) as f32) as i32
    }

    /// The distance in pixels from one line to the next.
    #[doc(alias = "glutBitmapHeight")]
    pub fn bitmap_height(&self, font: BitmapFont) -> i32 {
        FACES[font as usize].height.into()
    }
}
