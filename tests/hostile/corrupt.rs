//! Turns sensible calls into hostile ones.

use crate::sequences::argument::{Data, Value, with_numbers};
use crate::sequences::{Call, Random, Sequence};

pub fn float(random: &mut Random) -> f32 {
    let size = random.pick(&[f32::NAN, f32::INFINITY, f32::MAX, 1e20, 3e9, 7e4, 1e-20, 1e-45, 0.0]);
    size * random.pick(&[1.0, -1.0])
}

/// Nothing between 300 and 65,536: work of that size is allowed, and merely slow.
pub fn integer(random: &mut Random) -> i32 {
    random.pick(&[
        i32::MIN,
        i32::MIN + 1,
        -65_536,
        -2,
        -1,
        0,
        1,
        31,
        300,
        65_537,
        1 << 30,
        i32::MAX - 1,
        i32::MAX,
    ])
}

/// Mostly the names that sequences use, so that lists call themselves and deleted things are used.
pub fn name(random: &mut Random) -> u32 {
    random.pick(&[0, 1, 2, 3, 4, 20, 1 << 31, u32::MAX - 1, u32::MAX])
}

/// Two sequences with some of their arguments spoilt, and some calls lost, repeated or out of place.
pub fn calls(random: &mut Random) -> Vec<Call> {
    let mut calls = [Sequence::random(random.bits()).calls, Sequence::random(random.bits()).calls].concat();
    let rarity = random.pick(&[4, 15, 60]);
    for call in &mut calls {
        call.visit(&mut |value| match value {
            Value::Float(number) if random.one_in(2 * rarity) => *number = float(random),
            Value::Integer(number) if random.one_in(rarity) => *number = integer(random),
            Value::Name(number) if random.one_in(rarity) => *number = name(random),
            Value::Data(data) if random.one_in(rarity) => {
                with_numbers!(data, |numbers| numbers.truncate(random.pick(&[
                    0,
                    1,
                    5,
                    numbers.len().saturating_sub(1)
                ])));
            }
            _ => {}
        });
    }
    for _ in 0..random.int(0..=12) {
        let [from, to] = [(); 2].map(|()| random.index(calls.len() - 1));
        match random.int(0..=2) {
            0 => drop(calls.remove(from)),
            1 => calls.insert(to, calls[from].clone()),
            _ => calls.swap(from, to),
        }
    }
    calls
}
