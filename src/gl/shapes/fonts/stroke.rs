//! Text as lines, under the current matrix.

use std::sync::LazyLock;

use super::{Character, widest_line};
use crate::base::enums::GL_LINE_STRIP;
use crate::gl::Gl;

/// A font of lines, which turns and scales like any geometry. It covers ASCII. Capitals are 100
/// units high, so most programs scale it down.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum StrokeFont {
    /// `GLUT_STROKE_ROMAN`
    Roman,
    /// `GLUT_STROKE_MONO_ROMAN`
    MonoRoman,
}

/// Proportionally spaced.
pub const GLUT_STROKE_ROMAN: StrokeFont = StrokeFont::Roman;
/// Every character is 104.76 units wide.
pub const GLUT_STROKE_MONO_ROMAN: StrokeFont = StrokeFont::MonoRoman;

/// From 33.33 units below the baseline to 119.05 above it.
const LINE_HEIGHT: f32 = 152.381;

/// In the order of [`StrokeFont`].
static FACES: LazyLock<[Vec<Glyph>; 2]> = LazyLock::new(|| {
    [parse(include_bytes!("data/stroke_roman.bin")), parse(include_bytes!("data/stroke_mono_roman.bin"))]
});

struct Glyph {
    advance: f32,
    strokes: Vec<Vec<[f32; 2]>>,
}

/// A file is little-endian `f32`s. For each code from 0 it has the advance and the number of
/// strokes, and for each stroke the number of points and their x and y.
fn parse(file: &[u8]) -> Vec<Glyph> {
    let mut numbers = file.as_chunks().0.iter().map(|&bytes| f32::from_le_bytes(bytes));
    let mut next = || numbers.next().expect("the font has 128 glyphs");
    let mut glyph = || Glyph {
        advance: next(),
        strokes: (0..next() as usize)
            .map(|_| (0..next() as usize).map(|_| [next(), next()]).collect())
            .collect(),
    };
    (0..128).map(|_| glyph()).collect()
}

impl StrokeFont {
    fn glyph(self, character: impl Character) -> Option<&'static Glyph> {
        FACES[self as usize].get(usize::from(character.code()))
    }
}

/// # Stroke text
impl Gl {
    /// Draws a character at the origin of the x-y plane, then translates the current matrix to
    /// where the next one goes.
    #[doc(alias = "glutStrokeCharacter")]
    #[track_caller]
    pub fn stroke_character(&mut self, font: StrokeFont, character: impl Character) {
        let Some(glyph) = font.glyph(character) else { return };
        for stroke in &glyph.strokes {
            self.begin(GL_LINE_STRIP);
            for &point in stroke {
                self.vertex2v(point);
            }
            self.end();
        }
        self.translate(glyph.advance, 0, 0);
    }

    /// Draws text from the origin, and leaves the current matrix at its end. A `\n` starts a new line.
    ///
    /// ```
    /// # use glstack::prelude::*;
    /// # let mut gl = Gl::headless(200, 50)?;
    /// gl.with_matrix(|gl| {
    ///     gl.scale(0.002, 0.002, 1);
    ///     gl.translate(-gl.stroke_length(GLUT_STROKE_ROMAN, "centred") / 2, 0, 0);
    ///     gl.stroke_string(GLUT_STROKE_ROMAN, "centred");
    /// });
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[doc(alias = "glutStrokeString")]
    #[track_caller]
    pub fn stroke_string(&mut self, font: StrokeFont, text: impl AsRef<str>) {
        let mut x = 0.0;
        for character in text.as_ref().chars() {
            if character == '\n' {
                self.translate(-x, -LINE_HEIGHT, 0);
                x = 0.0;
            } else {
                self.stroke_character(font, character);
                x += self.stroke_widthf(font, character);
            }
        }
    }

    /// How far a character moves the origin, rounded.
    #[doc(alias = "glutStrokeWidth")]
    pub fn stroke_width(&self, font: StrokeFont, character: impl Character) -> i32 {
        self.stroke_widthf(font, character).round() as i32
    }

    /// How far a character moves the origin.
    #[doc(alias = "glutStrokeWidthf")]
    pub fn stroke_widthf(&self, font: StrokeFont, character: impl Character) -> f32 {
        font.glyph(character).map_or(0.0, |glyph| glyph.advance)
    }

    /// The width of the text's widest line, rounded.
    #[doc(alias = "glutStrokeLength")]
    pub fn stroke_length(&self, font: StrokeFont, text: impl AsRef<str>) -> i32 {
        self.stroke_lengthf(font, text).round() as i32
    }

    /// The width of the text's widest line.
    #[doc(alias = "glutStrokeLengthf")]
    pub fn stroke_lengthf(&self, font: StrokeFont, text: impl AsRef<str>) -> f32 {
        widest_line(text.as_ref(), |character| self.stroke_widthf(font, character))
    }

    /// The distance from one line to the next.
    #[doc(alias = "glutStrokeHeight")]
    pub fn stroke_height(&self, font: StrokeFont) -> f32 {
        match font {
            StrokeFont::Roman | StrokeFont::MonoRoman => LINE_HEIGHT,
        }
    }
}
