//! Decides whether two sets of answers agree. docs/testing.md gives the reasons.

use glstack::prelude::*;

use crate::reference;
use crate::sequences::argument::Value;
use crate::sequences::{Call, HEIGHT, Question, Random, WIDTH, state};

/// How far a number is moved, to see what depends on its rounding: about 1/200 of a pixel.
const NUDGE: f32 = 1.0 / 4096.0;

/// Something that answers calls, starting from OpenGL's initial state.
/// Attempts after number 0 may differ in what the specification leaves open.
pub type Side = fn(&[Call], u64) -> Vec<Vec<f64>>;

pub const MESA: Side = reference::answers;
pub const GLSTACK: Side = |calls, _| glstack(calls, true);
pub const UNBATCHED: Side = |calls, _| glstack(calls, false);

fn glstack(calls: &[Call], batching: bool) -> Vec<Vec<f64>> {
    let gl = &mut Gl::headless(WIDTH, HEIGHT).unwrap();
    gl.set_batching(batching);
    calls.iter().map(|call| call.make(gl)).collect()
}

/// How far from `value` an answer to this call may be through rounding alone.
fn slack(call: &Call, value: f64) -> f64 {
    match call {
        Call::Ask(Question::Bytes(_, GL_STENCIL_INDEX)) => 0.0,
        Call::Ask(Question::Bytes(..)) => 2.0,
        _ => 1e-4 + 1e-5 * value.abs(),
    }
}

/// The calls with their numbers moved a little. Equal numbers stay equal, and multiples of a half
/// stay as they are: arithmetic on those is exact, so ties among them have one right answer.
fn nudged(calls: &[Call], attempt: u64) -> Vec<Call> {
    let mut calls = calls.to_vec();
    // Dashes and clipped outlines end between the vertices, so they are rounded wherever those are.
    let is_free = is_rasterised_freely(&calls);
    for call in &mut calls {
        let is_rounded = is_free && matches!(call, Call::Vertex2(..) | Call::Vertex4(..) | Call::Rect(..));
        call.visit(&mut |value| {
            if let Value::Float(number) = value
                && (is_rounded || (2.0 * *number).fract() != 0.0)
            {
                *number += NUDGE
                    * number.abs().clamp(1.0, 20.0)
                    * Random::new(attempt << 32 | u64::from(number.to_bits())).float(-1.0, 1.0);
            }
        });
    }
    calls
}

/// Whether the calls may draw what the specification places only to within a pixel.
fn is_rasterised_freely(calls: &[Call]) -> bool {
    calls.iter().any(|call| match *call {
        Call::Enable(capability) => [GL_LINE_STIPPLE, GL_LINE_SMOOTH, GL_POINT_SMOOTH].contains(&capability),
        Call::LineWidth(width) => width > 1.0,
        Call::PolygonMode(_, mode) => mode == GL_LINE,
        _ => false,
    })
}

/// How many numbers each pixel has, if the call reads the whole canvas.
fn channels(call: &Call) -> Option<usize> {
    match call {
        Call::Ask(Question::Bytes([_, _, WIDTH, HEIGHT], GL_RGBA)) => Some(4),
        Call::Ask(Question::Bytes([_, _, WIDTH, HEIGHT], _) | Question::Depths(_)) => Some(1),
        _ => None,
    }
}

/// The values from the least to the greatest that have been seen, and as much again as rounding allows.
#[derive(Clone, Copy)]
struct Span(f64, f64);

impl Span {
    fn with(self, value: f64) -> Self {
        Self(self.0.min(value), self.1.max(value))
    }

    /// Of one channel, at a pixel and the eight around it.
    fn around(canvas: &[f64], channels: usize, index: usize) -> Self {
        let (x, y) = ((index / channels) as i32 % WIDTH, (index / channels) as i32 / WIDTH);
        let pixel =
            |i: i32| (y + i / 3 - 1).clamp(0, HEIGHT - 1) * WIDTH + (x + i % 3 - 1).clamp(0, WIDTH - 1);
        let values = (0..9).map(|i| canvas[pixel(i) as usize * channels + index % channels]);
        values.fold(Self(canvas[index], canvas[index]), Self::with)
    }

    fn holds(self, call: &Call, value: f64) -> bool {
        (self.0 - slack(call, self.0)..=self.1 + slack(call, self.1)).contains(&value)
    }
}

/// Describes where `tested` departs from `reference` on the calls and on a look at everything after
/// them. A difference is excused if one of `attempts` nudges moves the reference as far.
pub fn disagreement(reference: Side, tested: Side, calls: &[Call], attempts: u64) -> Option<String> {
    let is_free = is_rasterised_freely(calls);
    let calls = [calls, &state::inspection()].concat();
    let got = tested(&calls, 0);
    let number = |answer: &[f64], index: usize| answer.get(index).copied().unwrap_or(-1.0);
    let is_near = |wanted: &[f64], call: usize, index: usize| {
        channels(&calls[call]).filter(|_| is_free).is_some_and(|channels| {
            let finds = |a: &[f64], b: &[f64]| Span::around(a, channels, index).holds(&calls[call], b[index]);
            finds(wanted, &got[call]) && finds(&got[call], wanted)
        })
    };

    let wanted = reference(&calls, 0);
    let mut doubts = Vec::new();
    for (call, answer) in wanted.iter().enumerate() {
        let indices = 0..answer.len().max(got[call].len());
        doubts.extend(indices.map(|index| (call, index, Span(number(answer, index), number(answer, index)))));
    }
    for attempt in 0..=attempts {
        let answers = if attempt == 0 { &wanted } else { &reference(&nudged(&calls, attempt), attempt) };
        doubts.retain_mut(|&mut (call, index, ref mut span)| {
            *span = span.with(number(&answers[call], index));
            !span.holds(&calls[call], number(&got[call], index)) && !is_near(&answers[call], call, index)
        });
        if doubts.is_empty() {
            return None;
        }
    }

    let (call, index, _) = doubts[0];
    let count = doubts.iter().filter(|doubt| doubt.0 == call).count();
    let (shown, place) = match channels(&calls[call]) {
        Some(n) => (n, format!("at ({}, {})", index / n % WIDTH as usize, index / n / WIDTH as usize)),
        None => (16, format!("number {index}")),
    };
    let [wanted, got] = [&wanted[call], &got[call]].map(|answer| {
        answer.iter().skip(index / shown * shown).take(shown).map(|&x| x as f32).collect::<Vec<_>>()
    });
    Some(format!("{} has {count} wrong, first {place}: wanted {wanted:?}, got {got:?}", calls[call]))
}
