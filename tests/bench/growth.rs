//! How the time of each job grows when its input is ten times the size: `cargo bench --bench growth`.

use std::f32::consts::TAU;
use std::hint::black_box;
use std::time::Instant;

use glstack::animation::Keyframes;
use glstack::curves::*;
use glstack::figure::{Figure, Joint, Skin};
use glstack::prelude::*;
use glstack::scene::{Node, NodeId, Scene};
use glstack::surfaces::{Extrusion, Revolution, Sweep};

fn gear(corners: usize) -> impl Iterator<Item = [f32; 2]> {
    (0..corners).map(move |i| {
        let (angle, radius) = (i as f32 / corners as f32 * TAU, 10.0 + (i % 2) as f32);
        [radius * angle.cos(), radius * angle.sin()]
    })
}

fn wave(points: usize) -> impl Iterator<Item = [f32; 2]> {
    (0..points).map(|i| [(i as f32).sin(), (i as f32 * 0.3).cos()])
}

fn tail(joints: usize) -> glstack::Result<(Scene, Figure, Vec<NodeId>)> {
    let (mut scene, mut figure) = (Scene::new(), Figure::new());
    let mut bones = vec![scene.root()];
    for i in 0..joints {
        bones.push(figure.add(
            &mut scene,
            bones[i],
            &i.to_string(),
            Joint::hinge([0, 0, 1]).at([0, 1, 0]),
        )?);
    }
    Ok((scene, figure, bones))
}

/// Prints the best of three runs at `size`, and at ten times that.
fn row<T>(name: &str, size: usize, mut job: impl FnMut(usize) -> glstack::Result<T>) {
    let [small, large] = [size, 10 * size].map(|size| {
        let times = [(); 3].map(|()| {
            let start = Instant::now();
            black_box(job(size).expect(name));
            start.elapsed().as_secs_f64() * 1e3
        });
        times.into_iter().fold(f64::INFINITY, f64::min)
    });
    println!("| {name} | {size} | {small:.2} | {large:.2} | {:.1} |", large / small);
}

fn main() -> glstack::Result<()> {
    println!("| job | size | ms | ms at ten times the size | ratio |\n|---|---|---|---|---|");
    row("flatten a spline", 500, |n| CatmullRom::new(wave(n))?.flatten(0.001));
    row("track of a B-spline", 100, |n| Track::new(BSpline::new(3, wave(n))?));
    row("track of a Bézier curve, by degree", 100, |n| Track::new(Bezier::new(wave(n))?));
    row("track of a B-spline, by degree", 3, |n| Track::new(BSpline::new(n, wave(n + 1))?));
    row("extrude a gear", 5000, |n| Extrusion::new(&PiecewiseBezier::polygon(gear(n))?, [0, 0, 1]).mesh(1));
    row("revolve a polyline", 1000, |n| Revolution::new(&PiecewiseBezier::polyline(wave(n))?).mesh(8, 1));
    row("sweep round corners", 500, |n| {
        Sweep::new(&Circle::new([0, 0], 0.1), &Track::new(PiecewiseBezier::polyline(wave(n))?)?).mesh(8, 1)
    });
    row("play keyframes", 10_000, |n| {
        let keys = Keyframes::new((0..n).map(|i| (i as f32, i as f32)))?;
        Ok((0..n).map(|i| keys.at(i as f32 + 0.5)).sum::<f32>())
    });
    row("build and pose a figure", 1000, |n| {
        let (mut scene, mut figure, _) = tail(n)?;
        figure.set_pose(&mut scene, &figure.pose())
    });
    row("reach", 500, |n| {
        let (mut scene, mut figure, bones) = tail(n)?;
        figure.reach(&mut scene, "0", bones[n], [n as f32 / 2.0, n as f32 / 2.0, 0.0])
    });
    row("skin a tail", 1000, |n| {
        let (mut scene, _, bones) = tail(n)?;
        let tube = Revolution::new(&Line::new([1.0, 0.0], [1.0, n as f32])).mesh(8, n as i32)?;
        Skin::along_chain(&mut scene, bones[0], &tube, &bones, 1)?.update(&mut scene)
    });

    let gl = &mut Gl::headless(8, 8)?;
    row("tessellate a gear", 4000, |n| {
        Ok(gl.record(|gl| {
            let mut tess = gl.new_tess();
            gl.begin_polygon(&mut tess);
            gear(n).for_each(|corner| gl.tess_vertex(&mut tess, corner, [0]));
            gl.end_polygon(&mut tess);
        }))
    });
    row("model of a doubled recording, by depth", 4, |n| {
        let ball = gl.record(|gl| gl.solid_sphere(1, 32, 32));
        Ok(Node::model((0..n).fold(ball, |half, _| gl.record(|gl| (0..2).for_each(|_| gl.replay(&half))))))
    });
    Ok(())
}
