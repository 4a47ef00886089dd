//! Holding what was drawn against what should have been.

use glstack::prelude::*;
use glstack::testing::{Tolerance, difference};

use super::Verdict;
use super::stage::Rgb;

/// How far a colour may be off, out of 255. A driver rounds when it stores, filters, shades and blends.
const LEVELS: u8 = 4;

/// Each pixel, counted from the bottom left, has the colour given for it. `None` allows any.
pub fn some_pixels(gl: &mut Gl, what: &str, color: impl Fn(i32, i32) -> Option<Rgb>) -> Verdict {
    let (picture, (width, height)) = (gl.picture(), gl.size());
    let places = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    let mut wrong = places.filter_map(|(x, y)| {
        let wanted = color(x, y)?.map(|share| (255.0 * share).round() as u8);
        let [red, green, blue, _] = picture.pixel(x, height - 1 - y).unwrap_or_default();
        let found = [red, green, blue];
        (0..3).any(|i| found[i].abs_diff(wanted[i]) > LEVELS).then_some((x, y, found, wanted))
    });
    let Some((x, y, found, wanted)) = wrong.next() else { return Ok(()) };
    Err(format!("{what}: pixel ({x}, {y}) is {found:?}, not {wanted:?}; {} wrong in all", 1 + wrong.count()))
}

pub fn pixels(gl: &mut Gl, what: &str, color: impl Fn(i32, i32) -> Rgb) -> Verdict {
    some_pixels(gl, what, |x, y| Some(color(x, y)))
}

/// The whole canvas has one colour.
pub fn color(gl: &mut Gl, what: &str, color: Rgb) -> Verdict {
    pixels(gl, what, |_, _| color)
}

pub fn number(what: &str, found: f32, wanted: f32, slack: f32) -> Verdict {
    if (found - wanted).abs() <= slack { Ok(()) } else { Err(format!("{what} is {found}, not {wanted}")) }
}

/// Two pictures are as alike as a student's must be to a teacher's.
pub fn alike(what: &str, one: &Picture, other: &Picture) -> Verdict {
    let found = difference(one, other, Tolerance::default()).map_err(|error| error.to_string())?;
    if found.is_tolerated() { Ok(()) } else { Err(format!("{what}: {} pixels differ", found.pixels())) }
}

/// How many pixels' worth of red the canvas holds, which is the area of a white shape on black.
pub fn area(gl: &mut Gl) -> f32 {
    gl.picture().rgba().iter().step_by(4).map(|&red| f32::from(red) / 255.0).sum()
}
