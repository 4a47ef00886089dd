//! Random sequences, on glstack and on Mesa.

use std::collections::HashSet;

use crate::judge::{GLSTACK, MESA, Side, UNBATCHED, disagreement};
use crate::sequences::{Call, Question, Sequence, seeds, source};

/// How many nudged runs of the reference may excuse a difference.
const ATTEMPTS: u64 = 48;
/// Shrinking is slow, and later failures mostly repeat the first.
const MOST_FAILURES: usize = 16;

fn compare(reference: Side, tested: Side, usual_count: u64) {
    let mut failed = Vec::new();
    for seed in seeds(usual_count) {
        let sequence = Sequence::random(seed);
        let check = |calls: &[Call], attempts| disagreement(reference, tested, calls, attempts);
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
    compare(MESA, GLSTACK, 100);
}

#[test]
fn batching_changes_no_picture() {
    compare(UNBATCHED, GLSTACK, 30);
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
