//! Random sequences, on glstack and on Mesa.

use std::collections::HashSet;

use crate::judge::{GLSTACK, MESA, Side, UNBATCHED, disagreement};
use crate::sequences::{Call, Question, Sequence, seeds, source, state};

/// How many nudged runs of the reference may excuse a difference.
const ATTEMPTS: u64 = 48;
/// Shrinking is slow, and later failures mostly repeat the first.
const MOST_FAILURES: usize = 16;

/// `check` is given calls and a number of attempts, and says what is wrong, if anything is.
fn try_seeds(usual_count: u64, check: impl Fn(&[Call], u64) -> Option<String>) {
    let mut failed = Vec::new();
    for seed in seeds(usual_count) {
        let sequence = Sequence::random(seed);
        // Shrinking runs a sequence hundreds of times, so it is tried first with few nudges or none.
        let shrunk = |attempts| {
            let calls = sequence.shrink(|calls| check(calls, attempts).is_some());
            check(&calls, ATTEMPTS).map(|what| (what, calls))
        };
        let fails = |attempts| check(&sequence.calls, attempts);
        let failure = fails(ATTEMPTS / 4).and_then(|_| {
            shrunk(0).or_else(|| fails(ATTEMPTS).and_then(|_| shrunk(4).or_else(|| shrunk(ATTEMPTS))))
        });
        let Some((what, mut calls)) = failure else { continue };
        if !what.starts_with("gl.get_error") {
            calls.retain(|call| !matches!(call, Call::Ask(Question::Error)));
        }
        println!("GLSTACK_TEST_SEED={seed}: {what}\n{}", source(&calls));
        failed.push(seed);
        if failed.len() == MOST_FAILURES {
            break;
        }
    }
    assert!(failed.is_empty(), "these seeds failed: {failed:?}");
}

#[test]
fn glstack_agrees_with_mesa() {
    try_seeds(200, |calls, attempts| disagreement(MESA, GLSTACK, calls, attempts));
}

#[test]
fn batching_changes_no_picture() {
    try_seeds(60, |calls, _| {
        let calls = [calls, &state::inspection()].concat();
        let (batched, unbatched) = (GLSTACK(&calls, 0), UNBATCHED(&calls, 0));
        (0..calls.len()).find(|&i| batched[i] != unbatched[i]).map(|i| format!("{} differs", calls[i]))
    });
}

#[test]
fn the_generator_makes_every_call() {
    let made: HashSet<_> =
        (0..3000).flat_map(|seed| Sequence::random(seed).calls).map(|call| call.variant()).collect();
    let missing: Vec<_> = Call::VARIANTS.iter().filter(|variant| !made.contains(*variant)).collect();
    assert!(missing.is_empty(), "{missing:?}");
}

/// Guards the guard: a side that loses one kind of call is caught, and the failure comes out small.
#[test]
fn a_planted_fault_is_found_and_shrunk() {
    let faulty: Side = |calls, _| {
        let lose = |call: &Call| if let Call::Rect(..) = call { Call::Flush() } else { call.clone() };
        MESA(&calls.iter().map(lose).collect::<Vec<_>>(), 0)
    };
    let fails = |calls: &[Call]| disagreement(MESA, faulty, calls, 0).is_some();
    let sequences = (0..20).map(Sequence::random);
    let sequence = sequences.into_iter().find(|sequence| fails(&sequence.calls)).expect("a rectangle shows");
    let mut calls = sequence.shrink(fails);
    calls.retain(|call| !matches!(call, Call::Ask(Question::Error)));
    assert!(calls.len() <= 8 && source(&calls).contains("gl.rect("), "{}", source(&calls));
}
