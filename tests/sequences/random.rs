//! Random numbers that are the same on every machine, and the settings of a seeded run.

use std::ops::{Range, RangeInclusive};

/// Steele, Lea and Flood's SplitMix64.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ (mixed >> 31)
    }

    pub fn int(&mut self, range: RangeInclusive<i32>) -> i32 {
        range.start() + (self.bits() % (range.end() - range.start() + 1) as u64) as i32
    }

    /// Three decimals, so that a printed call is short.
    pub fn float(&mut self, low: f32, high: f32) -> f32 {
        self.int((1e3 * low) as i32..=(1e3 * high) as i32) as f32 / 1e3
    }

    pub fn floats<const N: usize>(&mut self, low: f32, high: f32) -> [f32; N] {
        std::array::from_fn(|_| self.float(low, high))
    }

    pub fn one_in(&mut self, times: u64) -> bool {
        self.bits().is_multiple_of(times)
    }

    pub fn index(&mut self, length: usize) -> usize {
        (self.bits() % length as u64) as usize
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.index(choices.len())]
    }
}

/// The seeds to try: `GLSTACK_TEST_COUNT` of them, from `GLSTACK_TEST_SEED` on.
pub fn seeds(usual_count: u64) -> Range<u64> {
    let setting = |name| {
        let value = std::env::var(name).ok()?;
        Some(value.parse().unwrap_or_else(|_| panic!("{name} is `{value}`, which is not a whole number")))
    };
    let first = setting("GLSTACK_TEST_SEED").unwrap_or(0);
    first..first + setting("GLSTACK_TEST_COUNT").unwrap_or(usual_count)
}
