//! Random sequences of calls, for the differential and the hostile tests.

#![allow(dead_code, unused_imports, reason = "each binary that includes this module uses its own part of it")]

pub mod argument;
pub mod call;
mod driver;
mod generate;
pub mod question;
mod random;
pub mod state;

pub use call::Call;
pub use generate::{HEIGHT, WIDTH};
pub use question::Question;
pub use random::{Random, seeds};

/// Calls that make sense together, and the parts that can be left out so that they still do.
#[derive(Default)]
pub struct Sequence {
    pub calls: Vec<Call>,
    /// Each is the indices of some calls. Parts nest.
    parts: Vec<Vec<usize>>,
}

impl Sequence {
    /// Leaves out parts for as long as what remains still `fails`.
    pub fn shrink(&self, mut fails: impl FnMut(&[Call]) -> bool) -> Vec<Call> {
        let calls = |kept: &[bool]| -> Vec<Call> {
            self.calls.iter().zip(kept).filter(|(_, kept)| **kept).map(|(call, _)| call.clone()).collect()
        };
        let mut parts: Vec<&[usize]> = self.parts.iter().map(Vec::as_slice).collect();
        parts.sort_by_key(|part| std::cmp::Reverse(part.len()));
        let mut kept = vec![true; self.calls.len()];
        // Many parts at once at first, since most have no share in a failure.
        let mut at_once = parts.len().div_ceil(8).max(1);
        loop {
            let before = kept.clone();
            for chunk in parts.chunks(at_once) {
                let mut trial = kept.clone();
                chunk.iter().copied().flatten().for_each(|&index| trial[index] = false);
                if trial != kept && fails(&calls(&trial)) {
                    kept = trial;
                }
            }
            if at_once == 1 && kept == before {
                return calls(&kept);
            }
            parts.retain(|part| part.iter().any(|&index| kept[index]));
            at_once = at_once.div_ceil(4);
        }
    }
}

/// The calls as Rust, one a line.
pub fn source(calls: &[Call]) -> String {
    let lines: String = calls.iter().map(|call| format!("    {call}\n")).collect();
    format!("    let gl = &mut Gl::headless({WIDTH}, {HEIGHT})?;\n{lines}")
}
