//! GLUT's fonts. `docs/credits.md` says whose the glyphs are and how `data/` is made.

mod bitmap;
mod stroke;

pub use bitmap::*;
pub use stroke::*;

mod sealed {
    pub trait Character {
        /// Its place in Latin-1.
        fn code(self) -> u8;
    }
}

/// A `char` or a Latin-1 byte. A `char` beyond Latin-1 is drawn as a question mark.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a character",
    label = "a `char` such as `'a'`, or a `u8`, goes here"
)]
pub trait Character: Copy + sealed::Character {}

impl Character for u8 {}

impl sealed::Character for u8 {
    fn code(self) -> u8 {
        self
    }
}

impl Character for char {}

impl sealed::Character for char {
    fn code(self) -> u8 {
        u8::try_from(self).unwrap_or(b'?')
    }
}

impl<C: Character> Character for &C {}

impl<C: Character> sealed::Character for &C {
    fn code(self) -> u8 {
        (*self).code()
    }
}

/// The width of the widest line.
fn widest_line(text: &str, width: impl Fn(char) -> f32) -> f32 {
    text.split('\n').map(|line| line.chars().map(&width).sum()).fold(0.0, f32::max)
}
