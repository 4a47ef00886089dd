//! A `Gl` is not disturbed by others, on its own thread or on many.

use glstack::prelude::*;

use crate::judge::GLSTACK;
use crate::sequences::{Call, HEIGHT, Sequence, WIDTH, state};

fn calls(seed: u64) -> Vec<Call> {
    [Sequence::random(seed).calls, state::inspection()].concat()
}

#[test]
fn two_on_one_thread_take_turns_call_by_call() {
    for seed in [0, 2, 4] {
        let scripts = [calls(seed), calls(seed + 1)];
        let mut sides = [(); 2].map(|()| (Gl::headless(WIDTH, HEIGHT).unwrap(), Vec::new()));
        for turn in 0..scripts[0].len().max(scripts[1].len()) {
            for ((gl, answers), script) in sides.iter_mut().zip(&scripts) {
                answers.extend(script.get(turn).map(|call| call.make(gl)));
            }
        }
        for ((_, answers), script) in sides.iter().zip(&scripts) {
            assert!(*answers == GLSTACK(script, 0), "seeds {seed} and {} disturbed each other", seed + 1);
        }
    }
}

#[test]
fn eight_threads_draw_what_each_would_alone() {
    let start = &std::sync::Barrier::new(8);
    std::thread::scope(|threads| {
        for seed in 0..8 {
            let alone = GLSTACK(&calls(seed), 0);
            threads.spawn(move || {
                start.wait();
                assert!(GLSTACK(&calls(seed), 0) == alone, "seed {seed} was disturbed");
            });
        }
    });
}
