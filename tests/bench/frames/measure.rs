//! The measurements. Each runs in a process of its own, and prints one line of numbers.

use std::hint::black_box;
use std::time::Instant;

use glstack::prelude::*;

use crate::calls::SIDE;
use crate::mesa::Mesa;
use crate::native::Native;
use crate::workloads::{Scene, Workload};
use crate::{libraries, turnover};

pub const MEMORY_FRAMES: u32 = 10_000;

/// Frames that compile shaders and grow buffers before any is timed.
const WARM_UP: u32 = 2;

/// How many frames are timed.
pub fn rounds() -> u32 {
    let Ok(text) = std::env::var("BENCH_ROUNDS") else { return 40 };
    text.parse().ok().filter(|&rounds| rounds > 0).expect("BENCH_ROUNDS is a number from 1 up")
}

fn milliseconds(work: impl FnOnce()) -> f64 {
    let start = Instant::now();
    work();
    start.elapsed().as_secs_f64() * 1e3
}

/// The best time of each of some frames, drawn in turn so that a busy spell falls on all.
fn best_of_rounds<const N: usize>(mut times: impl FnMut(u32) -> [f64; N]) -> [f64; N] {
    let rounds: Vec<_> = (0..WARM_UP + rounds()).map(&mut times).collect();
    std::array::from_fn(|side| {
        rounds[WARM_UP as usize..].iter().map(|round| round[side]).fold(f64::MAX, f64::min)
    })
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
/// glstack's draw calls, and the milliseconds of a plain copy of what a frame hands over (or 0).
pub fn race(workload: Workload, display: Option<&str>) -> Vec<f64> {
    let glut = display.map(libraries::load_glut).transpose();
    let glut = glut.unwrap_or_else(|error| panic!("freeglut could not be loaded: {error}"));
    let glu =
        matches!(workload, Workload::Cylinders | Workload::Selection).then(libraries::load_glu).transpose();
    let glu = glu.unwrap_or_else(|error| panic!("GLU (Debian: libglu1-mesa) could not be loaded: {error}"));
    let (glut, glu) = (glut.as_ref(), glu.as_ref());
    let (mesa, mut gl) = (Mesa::new(SIDE, SIDE), headless(SIDE));
    let theirs = mesa.run(|api| Scene::new(&mut Native { api, glut, glu }, workload, workload.count()));
    let ours = Scene::new(&mut gl, workload, workload.count());
    let [native, glstack] = best_of_rounds(|number| {
        let native = mesa.run(|api| milliseconds(|| theirs.frame(&mut Native { api, glut, glu }, number)));
        [native, milliseconds(|| ours.frame(&mut gl, number))]
    });
    assert_eq!(gl.get_error(), GL_NO_ERROR);
    assert_eq!(ours.hits, theirs.hits, "glstack's hits, and native's");
    assert!(workload != Workload::Selection || ours.hits.get() > 0, "nothing was picked");
    let draw_calls = gl.stats().draw_calls() as f64;

    let (wanted, got) = (mesa.pixels(), pixels(&mut gl));
    let drawn = wanted.iter().filter(|pixel| **pixel != [0; 4]).count();
    let apart = |(a, b): &(&[u8; 4], &[u8])| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > 2);
    let off = wanted.iter().zip(got.chunks(4)).filter(apart).count();
    vec![native, glstack, drawn as f64, off as f64, draw_calls, plain_copy(&ours)]
}

fn plain_copy(scene: &Scene) -> f64 {
    let mut buffer = scene.handed_over(0).concat();
    if buffer.is_empty() {
        return 0.0;
    }
    let [best] = best_of_rounds(|number| {
        let sources = scene.handed_over(number);
        [milliseconds(|| {
            let mut start = 0;
            for source in sources {
                buffer[start..start + source.len()].copy_from_slice(source);
                start += source.len();
            }
            black_box(&mut buffer);
        })]
    });
    best
}

/// Milliseconds from having no driver loaded to holding the pixels of a few lit figures.
pub fn first_picture(native: bool) -> Vec<f64> {
    const FIGURES: usize = 10;
    let start = Instant::now();
    let elapsed = || vec![start.elapsed().as_secs_f64() * 1e3];
    if native {
        let mesa = Mesa::new(SIDE, SIDE);
        mesa.run(|api| {
            let gl = &mut Native { api, glut: None, glu: None };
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
