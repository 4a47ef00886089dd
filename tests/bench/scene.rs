//! What culling saves, and what an edit costs: `cargo bench --bench scene`.
//!
//! The things compared take turns, and each keeps its best time, so a busy machine slows both alike.

use std::hint::black_box;
use std::time::Instant;

use glstack::math::bounds::BoundingBox;
use glstack::math::transform::translation;
use glstack::prelude::*;
use glstack::scene::{Culling, EdgeId, Material, Node, Scene, View};

const ROUNDS: usize = 40;

/// A flat group of one shape in eight materials, attached in no order, one to each square of a grid.
/// The squares nearest the origin are the same whatever the count.
fn grid(shape: &Recording, count: u64) -> glstack::Result<(Scene, Vec<EdgeId>)> {
    let mut scene = Scene::new();
    let models: Vec<_> = (0..8)
        .map(|i| scene.add("", Node::model(shape).material(Material::new([0.1 * i as f32, 0.5, 0.5]))))
        .collect();
    let edges = (0..count).map(|i| {
        let square = i * 7919 % count;
        let ring = square.isqrt();
        let along = square - ring * ring;
        let (x, y) = (along.min(ring), ring.min(2 * ring - along));
        scene.attach(scene.root(), models[(square % 8) as usize], translation(x, y, 0))
    });
    let edges = edges.collect::<glstack::Result<_>>()?;
    Ok((scene, edges))
}

fn chain(depth: usize) -> glstack::Result<(Scene, Vec<EdgeId>)> {
    let mut scene = Scene::new();
    let (mut tip, mut edges) = (scene.root(), Vec::new());
    for _ in 0..depth {
        let link = scene.add("", Node::list(1, BoundingBox::new([0, 0, 0], [1, 1, 1])));
        edges = vec![scene.attach(tip, link, translation(1, 0, 0))?];
        tip = link;
    }
    Ok((scene, edges))
}

/// The best time of each case, in seconds.
fn race<const N: usize>(mut run: impl FnMut(usize)) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..ROUNDS {
        for (case, best) in best.iter_mut().enumerate() {
            // A frame follows one like itself, not one that has swept the caches.
            run(case);
            let start = Instant::now();
            run(case);
            *best = best.min(start.elapsed().as_secs_f64());
        }
    }
    best
}

/// Microseconds to move one node and have the bounds right again.
fn moves<const N: usize>(scenes: &mut [(Scene, Vec<EdgeId>); N]) -> [f64; N] {
    const MOVES: usize = 200;
    let mut step = 0;
    let times: [f64; N] = race(|case| {
        let (scene, edges) = &mut scenes[case];
        for _ in 0..MOVES {
            step += 1;
            let edge = edges[step % edges.len()];
            let nudged = scene.transform(edge).map(|pose| pose * translation(0.001, 0, 0));
            nudged.and_then(|pose| scene.set_transform(edge, pose)).expect("the edge exists");
            black_box(scene.bounds());
        }
    });
    times.map(|seconds| seconds * 1e6 / MOVES as f64)
}

fn frames(gl: &mut Gl, name: &str, shape: &Recording) -> glstack::Result<()> {
    let (small, large) = (grid(shape, 100_000)?.0, grid(shape, 1_000_000)?.0);
    let cases =
        [(&small, Culling::Off, 100_000), (&small, Culling::Frustum, 1024), (&large, Culling::Frustum, 1024)];
    let mut view = View::new();
    let times = race(|case| {
        let (scene, culling, models) = cases[case];
        view.set_culling(culling);
        gl.clear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        assert_eq!(view.draw(gl, scene).models(), models);
        gl.finish();
    });
    let [all, culled, tenfold] = times.map(|seconds| seconds * 1e3);
    let (faster, dearer) = (all / culled, tenfold / culled);
    println!("{name:24}{all:7.1} ms{culled:7.2} ms{faster:11.1} times{tenfold:8.2} ms,{dearer:5.2} times");
    Ok(())
}

fn main() -> glstack::Result<()> {
    let gl = &mut Gl::headless(500, 500)?;
    println!("{}", gl.get_string(GL_RENDERER));
    gl.enable(GL_DEPTH_TEST);
    gl.enable(GL_LIGHTING);
    gl.enable(GL_LIGHT0);
    gl.matrix_mode(GL_PROJECTION);
    gl.perspective(30, 1, 1, 100);
    gl.matrix_mode(GL_MODELVIEW);
    gl.look_at(115.5, 115.5, 58, 115.5, 115.5, 0, 0, 1, 0);

    let (cube, sphere) = (gl.record(|gl| gl.solid_cube(0.6)), gl.record(|gl| gl.solid_sphere(0.35, 12, 8)));
    println!("1% of 100,000 in view     unculled    culled  faster (aim 20)  of 1,000,000 (aim 1.5)");
    frames(gl, "cubes, back faces too", &cube)?;
    gl.enable(GL_CULL_FACE);
    frames(gl, "cubes", &cube)?;
    frames(gl, "spheres, 168 triangles", &sphere)?;

    let mut grids = [grid(&cube, 1_000)?, grid(&cube, 100_000)?, grid(&cube, 1_000_000)?];
    let [a, b, c] = moves(&mut grids);
    println!("a move among 1,000 / 100,000 / 1,000,000 siblings: {a:.1} / {b:.1} / {c:.1} µs");
    let [a, b, c] = moves(&mut [chain(10)?, chain(100)?, chain(1000)?]);
    println!("a move at depth 10 / 100 / 1,000: {a:.1} / {b:.1} / {c:.1} µs");
    Ok(())
}
