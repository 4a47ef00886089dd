//! How messages write numbers and places.

use std::fmt::{self, Display};

use crate::base::Site;

/// The widest line of a warning, which is indented by two in a terminal of 100 columns.
const WIDTH: usize = 98;

/// A number, to three figures or to the nearest whole.
#[derive(Clone, Copy)]
pub(super) struct Figure(pub f32);

impl Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Adding 0 turns -0 into 0.
        let rounded =
            if self.0.abs() >= 100.0 { Ok(self.0.round()) } else { format!("{:.2e}", self.0).parse() };
        write!(f, "{}", rounded.unwrap_or(self.0) + 0.0)
    }
}

/// Numbers in parentheses.
pub(super) struct Tuple<'a>(pub &'a [f32]);

impl Display for Tuple<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let figures: Vec<_> = self.0.iter().map(|&number| Figure(number).to_string()).collect();
        write!(f, "({})", figures.join(", "))
    }
}

/// A place in the source, as a message about the second place names it.
pub(super) struct Line(pub Site, pub Site);

impl Display for Line {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.file() == self.1.file() {
            true => write!(f, "line {}", self.0.line()),
            false => write!(f, "{}:{}", self.0.file(), self.0.line()),
        }
    }
}

/// Writes one paragraph of a message on indented lines.
pub(super) fn write_wrapped(f: &mut fmt::Formatter<'_>, paragraph: &str) -> fmt::Result {
    let (mut column, mut depth) = (WIDTH, 0);
    // A call is not broken between its arguments, so that it can be copied.
    let is_break = |letter: char| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        letter == ' ' && depth <= 0
    };
    for word in paragraph.split(is_break) {
        let length = word.chars().count();
        let (gap, start) = if column + 1 + length > WIDTH { ("\n  ", 0) } else { (" ", column + 1) };
        write!(f, "{gap}{word}")?;
        column = start + length;
    }
    Ok(())
}

pub(super) fn rgb([red, green, blue, _]: [f32; 4]) -> [f32; 3] {
    [red, green, blue]
}
