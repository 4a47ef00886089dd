//! Large inputs. Work is counted where it can be. Elsewhere the size is one that quadratic work would not finish.

use std::f32::consts::TAU;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use glstack::Recording;
use glstack::cgmath::*;
use glstack::curves::*;
use glstack::figure::*;
use glstack::prelude::*;
use glstack::scene::{Node, Scene, View};
use glstack::surfaces::*;
use proptest::prelude::*;

use crate::support::*;

fn gear(corners: usize) -> Vec<[f32; 2]> {
    let corner = |i: usize| {
        let (angle, radius) = (i as f32 / corners as f32 * TAU, 10.0 + (i % 2) as f32);
        [radius * angle.cos(), radius * angle.sin()]
    };
    (0..corners).map(corner).collect()
}

fn prism(corners: &[[f32; 2]]) -> glstack::Result<glstack::mesh::Mesh> {
    Extrusion::new(&PiecewiseBezier::polygon(corners)?, [0, 0, 1]).mesh(1)
}

fn area([a, b, c]: [Point3<f32>; 3]) -> f64 {
    f64::from((b - a).cross(c - a).z) / 2.0
}

#[test]
fn a_gear_of_many_teeth_is_solid() {
    let mesh = prism(&gear(50_000)).unwrap();
    assert_eq!(mesh.triangles().len(), 4 * 50_000 - 4);
    assert!((volume(&mesh) - 55.0 * TAU).abs() < 0.01);
}

#[test]
fn a_slit_makes_a_hole() {
    let ring = [[0, 0], [6, 0], [6, 6], [0, 6], [0, 0], [2, 2], [2, 4], [4, 4], [4, 2], [2, 2]];
    let mesh = prism(&ring.map(|corner| corner.map(|x| x as f32))).unwrap();
    assert_solid(&mesh);
    assert_eq!(volume(&mesh), 32.0);
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// On a small grid, corners coincide and line up, and edges touch and cross.
    #[test]
    fn a_cap_covers_once_what_its_outline_winds_round(corners in prop::collection::vec([0..5, 0..5], 3..9)) {
        let corners: Vec<_> = corners.iter().map(|corner| corner.map(|x| x as f32)).collect();
        let rim: Vec<_> = corners.iter().map(|&[x, y]| point3(x, y, 1.0)).collect();
        let edges = || rim.iter().zip(rim.iter().cycle().skip(1));
        if edges().map(|(&a, &b)| area([rim[0], a, b])).sum::<f64>() == 0.0 {
            return Ok(());
        }
        let mesh = prism(&corners).unwrap();
        let triangles = mesh.triangles().iter().map(|corners| corners.map(|i| mesh.positions()[i as usize]));
        let top: Vec<_> = triangles.filter(|corners| corners.iter().all(|p| p.z == 1.0)).collect();
        for i in 0..64 {
            let p = point3((i % 8) as f32 / 2.0 + 0.2137, (i / 8) as f32 / 2.0 + 0.1719, 1.0);
            let turn = |(&a, &b): (&Point3<f32>, &Point3<f32>)| (a - p).truncate().angle((b - p).truncate()).0;
            let is_inside = edges().map(turn).sum::<f32>().abs() > 1.0;
            let covers = |t: &&[Point3<f32>; 3]| (0..3).all(|k| area([t[k], t[(k + 1) % 3], p]) > 0.0);
            prop_assert_eq!(top.iter().filter(covers).count(), usize::from(is_inside));
        }
    }
}

#[test]
fn a_large_polygon_with_a_hole_is_tessellated_from_either_side() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    for (flip, normal, sign) in [(1.0, 0, 1.0), (-1.0, 0, -1.0), (1.0, -1, -1.0)] {
        let filled = gl.record(|gl| {
            let mut tess = gl.new_tess();
            gl.tess_normal(&mut tess, 0, 0, normal);
            gl.tess_begin_polygon(&mut tess);
            for scale in [1.0, 0.5] {
                gl.tess_begin_contour(&mut tess);
                for [x, y] in gear(5_000) {
                    gl.tess_vertex(&mut tess, [x * scale, y * scale * flip], [0]);
                }
                gl.tess_end_contour(&mut tess);
            }
            gl.tess_end_polygon(&mut tess);
        });
        let areas: Vec<_> = filled.triangles().into_iter().map(|corners| area(corners) * sign).collect();
        assert_eq!(areas.len(), 10_000);
        assert!(areas.iter().all(|&area| area > -1e-6));
        assert!((areas.iter().sum::<f64>() - 0.75 * 55.0 * f64::from(TAU)).abs() < 0.01);
    }
}

fn wave(degree: usize) -> impl Iterator<Item = [f32; 2]> {
    (0..=degree).map(|i| [(i as f32).sin(), (i as f32 * 0.3).cos()])
}

fn evaluations(curve: impl Curve + Send + Sync + 'static) -> u64 {
    let count = Arc::new(AtomicU64::new(0));
    let counter = count.clone();
    let counted = move |t: f32| {
        assert!(counter.fetch_add(1, Ordering::Relaxed) < 200_000, "too many evaluations");
        curve.point(t)
    };
    Track::new(counted).unwrap();
    count.load(Ordering::Relaxed)
}

#[test]
fn a_track_takes_evaluations_in_proportion_to_the_degree() {
    let bezier = |n| evaluations(Bezier::new(wave(n)).unwrap());
    let spline = |n| evaluations(BSpline::new(n, wave(n)).unwrap());
    let (low, low_spline) = (bezier(10), spline(10));
    for n in [20, 30, 50, 100, 1000] {
        assert!(bezier(n) < low * n as u64 / 4, "{n}: {} against {low}", bezier(n));
    }
    for n in [30, 50] {
        assert!(spline(n) < low_spline * n as u64 / 4, "{n}: {} against {low_spline}", spline(n));
    }
}

#[test]
fn a_high_degree_agrees_with_de_casteljau() {
    let curve = Bezier::new(wave(100)).unwrap();
    for t in shares(20) {
        let (left, right) = curve.split(t);
        assert_near(curve.point(t), right.points()[0], 1e-5);
        assert_near(curve.tangent(t), (right.points()[1] - left.points()[99]) * 100.0, 1e-3);
    }
}

#[test]
fn too_large_a_sweep_is_refused_before_its_rings_are_made() {
    let (section, track) = (Circle::new([0, 0], 1), Track::new(Line::new([0, 0], [0, 9])).unwrap());
    let sweep = Sweep::new(&section, &track).scale(|_| unreachable!());
    assert_refused(sweep.mesh(3000, 3000), "at most 4000000 vertices");
}

#[test]
fn a_tail_of_many_bones_is_skinned_and_posed() {
    let (mut scene, mut tail) = (Scene::new(), Figure::new());
    let mut bones = vec![scene.root()];
    for i in 0..20_000 {
        let joint = Joint::slider([1, 0, 0]).at([0, 1, 0]);
        bones.push(tail.add(&mut scene, bones[i], &i.to_string(), joint).unwrap());
    }
    let tube = Revolution::new(&Line::new([1.0, 0.5], [1.0, 20_000.5])).mesh(3, 20_000).unwrap();
    let skin = Skin::along_chain(&mut scene, bones[0], &tube, &bones, 0.5).unwrap();
    tail.set_pose(&mut scene, &(0..20_000).map(|i| (i.to_string(), 1)).collect()).unwrap();
    for (moved, rest) in skin.update(&mut scene).unwrap().positions().iter().zip(tube.positions()) {
        assert_near(*moved, rest + vec3(rest.y.floor(), 0.0, 0.0), 0.01);
    }
}

fn doubled(gl: &mut Gl, times: usize, draw: impl FnOnce(&mut Gl)) -> Recording {
    (0..times).fold(gl.record(draw), |half, _| gl.record(|gl| (0..2).for_each(|_| gl.replay(&half))))
}

#[test]
fn a_recording_is_measured_by_what_it_stores() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    for times in [3, 20, 40] {
        let row = doubled(gl, times, |gl| {
            gl.solid_sphere(0.5, 32, 32);
            gl.translate(1, 0, 0);
        });
        let (bounds, count) = (row.bounds().unwrap(), 2f32.powi(times as i32));
        assert!(row.is_bounded());
        assert!((bounds.max().x / (count - 0.5) - 1.0).abs() < 1e-5, "{bounds:?}");
        assert!((bounds.max().y - 0.5).abs() < 1e-5, "{bounds:?}");
        assert_eq!(row.triangles().is_empty(), times > 3);
    }
}

#[test]
fn parts_that_cannot_be_summed_up_leave_a_huge_recording_unbounded() {
    let gl = &mut Gl::headless(8, 8).unwrap();
    let heap = doubled(gl, 40, |gl| {
        gl.load_identity();
        gl.solid_cube(1);
    });
    assert_eq!((heap.bounds(), heap.is_bounded()), (None, false));
}

#[test]
fn a_recorded_ball_counts_as_its_own_size() {
    let gl = &mut Gl::headless(100, 100).unwrap();
    let mut scene = Scene::new();
    let levels = scene.add("", Node::levels([30]));
    let ball = scene.add("", Node::model(gl.record(|gl| gl.solid_sphere(1, 32, 32))));
    scene.attach(scene.root(), levels, Matrix4::<f32>::identity()).unwrap();
    scene.attach(levels, ball, Matrix4::<f32>::identity()).unwrap();
    gl.matrix_mode(GL_PROJECTION);
    for (half, models) in [(4, 0), (3, 1)] {
        gl.load_identity();
        gl.ortho(-half, half, -half, half, -5, 5);
        gl.matrix_mode(GL_MODELVIEW);
        assert_eq!(View::new().draw(gl, &scene).models(), models);
        gl.matrix_mode(GL_PROJECTION);
    }
}
