//! The measurements. Each runs in a process of its own, and prints one line of numbers.

use std::time::Instant;

use glstack::prelude::*;

use crate::mesa::Mesa;
use crate::native::Native;
use crate::workloads::{Scene, Workload};
use crate::{freeglut, turnover};

pub const SIDE: i32 = 512;
pub const ROUNDS: u32 = 40;
pub const MEMORY_FRAMES: u32 = 10_000;

/// Frames that compile shaders and grow buffers before any is timed.
const WARM_UP: u32 = 2;

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}

/// The best time of each of two frames, drawn in turn so that a busy spell falls on both.
fn best_of_rounds(mut times: impl FnMut(u32) -> [f64; 2]) -> [f64; 2] {
    let rounds: Vec<_> = (0..WARM_UP + ROUNDS).map(&mut times).collect();
    [0, 1].map(|side| rounds[WARM_UP as usize..].iter().map(|round| round[side]).fold(f64::MAX, f64::min))
}

fn headless(side: i32) -> Gl {
    Gl::headless(side, side).unwrap_or_else(|error| panic!("{error}"))
}

fn pixels(gl: &mut Gl) -> Vec<u8> {
    let mut pixels = vec![0; (4 * SIDE * SIDE) as usize];
    gl.read_pixels(0, 0, SIDE, SIDE, GL_RGBA, GL_UNSIGNED_BYTE, &mut pixels);
    pixels
}

/// Native's milliseconds, glstack's, the pixels that native drew, those more than 2 levels apart,
/// and glstack's draw calls.
pub fn race(workload: Workload, display: Option<&str>) -> Vec<f64> {
    let solid_sphere = match display.map(freeglut::load).transpose() {
        Ok(function) => function,
        Err(error) => panic!("freeglut could not be loaded: {error}"),
    };
    let (mesa, mut gl) = (Mesa::new(SIDE, SIDE), headless(SIDE));
    let theirs = mesa.run(|api| Scene::new(&mut Native { api, solid_sphere }, workload, workload.count()));
    let ours = Scene::new(&mut gl, workload, workload.count());
    let [native, glstack] = best_of_rounds(|number| {
        let native = mesa.run(|api| milliseconds(|| theirs.frame(&mut Native { api, solid_sphere }, number)));
        [native, milliseconds(|| ours.frame(&mut gl, number))]
    });
    assert_eq!(gl.get_error(), GL_NO_ERROR);
    let draw_calls = gl.stats().draw_calls() as f64;

    let (wanted, got) = (mesa.pixels(), pixels(&mut gl));
    let drawn = wanted.iter().filter(|pixel| **pixel != [0; 4]).count();
    let apart = |(a, b): &(&[u8; 4], &[u8])| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > 2);
    let off = wanted.iter().zip(got.chunks(4)).filter(apart).count();
    vec![native, glstack, drawn as f64, off as f64, draw_calls]
}

/// Milliseconds from having no driver loaded to holding the pixels of a few lit figures.
pub fn first_picture(native: bool) -> Vec<f64> {
    const FIGURES: usize = 10;
    let start = Instant::now();
    let elapsed = || vec![start.elapsed().as_secs_f64() * 1e3];
    if native {
        let mesa = Mesa::new(SIDE, SIDE);
        mesa.run(|api| {
            let gl = &mut Native { api, solid_sphere: None };
            Scene::new(gl, Workload::Figures, FIGURES).frame(gl, 0);
        });
        mesa.pixels();
        elapsed()
    } else {
        let gl = &mut headless(SIDE);
        Scene::new(gl, Workload::Figures, FIGURES).frame(gl, 0);
        pixels(gl);
        elapsed()
    }
}

/// Milliseconds of a frame, and of one with ten times the objects; then the kilobytes that drawing
/// the larger one took on top of its set-up.
pub fn scaling(workload: Workload) -> Vec<f64> {
    let mut sides = [1, 10].map(|times| {
        let mut gl = headless(SIDE);
        let scene = Scene::new(&mut gl, workload, times * workload.count());
        (gl, scene)
    });
    let (gl, scene) = &mut sides[0];
    scene.frame(gl, 0);
    let before = resident_kilobytes();
    // Ten small frames stand against one large, since a short time has the better chance of a quiet spell.
    let [small, large] = best_of_rounds(|number| {
        let [(small_gl, small), (large_gl, large)] = &mut sides;
        let ten = milliseconds(|| (0..10).for_each(|_| small.frame(small_gl, number)));
        [ten / 10.0, milliseconds(|| large.frame(large_gl, number))]
    });
    vec![small, large, resident_kilobytes() - before]
}

/// Resident kilobytes after a tenth of many small frames, and after them all.
pub fn memory(with_turnover: bool) -> Vec<f64> {
    let gl = &mut headless(64);
    let scene = (!with_turnover).then(|| Scene::new(gl, Workload::Figures, 10));
    let mut resident_after = |frames: std::ops::Range<u32>| {
        frames.for_each(|number| match &scene {
            Some(scene) => scene.frame(gl, number),
            None => turnover::frame(gl, number),
        });
        resident_kilobytes()
    };
    vec![resident_after(0..MEMORY_FRAMES / 10), resident_after(MEMORY_FRAMES / 10..MEMORY_FRAMES)]
}

fn resident_kilobytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").expect("Linux has /proc");
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:"));
    line.and_then(|line| line.trim_end_matches("kB").trim().parse().ok()).expect("the status has VmRSS")
}
