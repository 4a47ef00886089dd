//! Surfaces against the volumes and normals of solids that have formulas.

use std::f32::consts::{PI, TAU};

use glstack::cgmath::*;
use glstack::curves::*;
use glstack::mesh::Mesh;
use glstack::surfaces::*;
use proptest::prelude::*;

use crate::support::*;

#[track_caller]
fn assert_normals(mesh: &Mesh, tolerance: f32, exact: impl Fn(Point3<f32>) -> Vector3<f32>) {
    for (&position, &normal) in mesh.positions().iter().zip(mesh.normals()) {
        assert_near(normal, exact(position).normalize(), tolerance);
    }
}

/// Closed, of this volume, and with a texture that is within 0 to 1 and nowhere mirrored.
#[track_caller]
fn assert_encloses(mesh: &Mesh, exact: f32, max_relative: f32) {
    assert_solid(mesh);
    assert_relative_eq!(volume(mesh), exact, max_relative = max_relative);
    let tex_coords = mesh.tex_coords().unwrap();
    assert!(tex_coords.as_flattened().iter().all(|x| (-1e-6..=1.0 + 1e-6).contains(x)));
    for corners in mesh.triangles() {
        let [a, b, c] = corners.map(|i| Vector2::from(tex_coords[i as usize]));
        assert!((b - a).perp_dot(c - a) >= -1e-7);
    }
}

fn square() -> PiecewiseBezier {
    PiecewiseBezier::polygon([[-1, -1], [1, -1], [1, 1], [-1, 1]]).unwrap()
}

#[test]
fn a_revolved_semicircle_is_a_sphere_however_it_is_drawn() {
    let arc = |from, to| Box::new(Circle::new([0, 0], 2).arc(from, to));
    let formula = Box::new(|t: f32| [2.0 * (PI * t).sin(), 2.0 * (PI * t).cos()]);
    let profiles: [Box<dyn Curve>; 4] = [arc(-90, 90), arc(90, -90), arc(90, 270), formula];
    for profile in profiles {
        let sphere = Revolution::new(&profile).mesh(128, 64).unwrap();
        assert_encloses(&sphere, 4.0 / 3.0 * PI * 8.0, 1.1e-3);
        assert_normals(&sphere, 1e-3, Point3::to_vec);
        assert_eq!(sphere.triangles().len(), 2 * 128 * 63);
    }
}

#[test]
fn a_torus_is_the_same_revolved_or_swept() {
    let revolved = Revolution::new(&Circle::new([3, 0], 1)).mesh(96, 96).unwrap();
    let ring = Track::new(|t: f32| [3.0 * (TAU * t).cos(), 0.0, 3.0 * (TAU * t).sin()]).unwrap();
    let swept = Sweep::new(&Circle::new([0, 0], 1), &ring).mesh(96, 96).unwrap();
    for torus in [revolved, swept] {
        assert_encloses(&torus, 2.0 * PI * PI * 3.0, 1.5e-3);
        assert_normals(&torus, 1e-3, |p| p.to_vec() - vec3(p.x, 0.0, p.z).normalize_to(3.0));
    }
}

#[test]
fn a_can_has_sharp_rims_and_a_texture_by_length() {
    let profile = PiecewiseBezier::polyline([[0, 0], [1, 0], [1, 0], [1, 8], [0, 8]]).unwrap();
    let can = Revolution::new(&profile).mesh(4, 1).unwrap();
    assert_encloses(&can, 2.0 * 8.0, 1e-6);
    let meridian: Vec<_> =
        (0..6).map(|ring| (can.normals()[5 * ring], can.tex_coords().unwrap()[5 * ring][1])).collect();
    let (out, up) = (Vector3::unit_x(), Vector3::unit_y());
    assert_eq!(meridian, [(-up, 0.0), (-up, 0.1), (out, 0.1), (out, 0.9), (up, 0.9), (up, 1.0)]);
}

#[test]
fn open_outlines_face_as_documented() {
    let (across, inwards) = (Line::new([-1, 0], [1, 0]), Line::new([1.0, 0.3], [0.0, 0.3]));
    let track = Track::new(Line::new([0, 0, 0], [5, 0, 5])).unwrap();
    assert_normals(&Sweep::new(&across, &track).mesh(2, 2).unwrap(), 1e-5, |_| Vector3::unit_y());
    assert_normals(&Revolution::new(&inwards).mesh(8, 7).unwrap(), 1e-5, |_| Vector3::unit_y());
    assert_normals(&Extrusion::new(&across, [0, 1, 0]).mesh(1).unwrap(), 0.0, |_| Vector3::unit_z());
}

#[test]
fn a_concave_prism_has_its_base_times_its_height() {
    let mut corners = [[0, 0], [3, 0], [3, 3], [2, 3], [2, 1], [1, 1], [1, 3], [0, 3]];
    for along in [[0, 0, 2], [0, 0, -2], [5, 1, 2], [5, 1, 2]] {
        corners.reverse();
        let outline = PiecewiseBezier::polygon(corners).unwrap();
        assert_encloses(&Extrusion::new(&outline, along).mesh(1).unwrap(), 7.0 * 2.0, 1e-6);
        assert_encloses(&Extrusion::new(&outline, along).mesh(32).unwrap(), 7.0 * 2.0, 1e-6);
    }
}

#[test]
fn a_tube_has_its_section_times_its_length() {
    let coil = Track::new(|t: f32| [2.0 * (9.0 * t).cos(), 5.0 * t, 2.0 * (9.0 * t).sin()]).unwrap();
    let tube = Sweep::new(&Circle::new([0, 0], 0.5), &coil).mesh(64, 200).unwrap();
    assert_encloses(&tube, PI * 0.25 * 18f32.hypot(5.0), 2.5e-3);
}

#[test]
fn corners_are_mitred() {
    let corners = [[0, 0, 0], [8, 0, 0], [8, 0, 0], [8, 8, 0], [8, 8, 8]];
    let bent = Track::new(PiecewiseBezier::polyline(corners).unwrap()).unwrap();
    assert_encloses(&Sweep::new(&square(), &bent).mesh(1, 1).unwrap(), 4.0 * 24.0, 1e-5);
    let frame = Track::new(PiecewiseBezier::polygon([[0, 0], [12, 0], [0, 9]]).unwrap()).unwrap();
    assert_encloses(&Sweep::new(&square(), &frame).mesh(1, 1).unwrap(), 4.0 * 36.0, 1e-5);
}

#[test]
fn normals_follow_a_sweep_s_scale_and_roll() {
    let axis = Track::new(Line::new([0, 0, 0], [0, 0, -4])).unwrap();
    let circle = Circle::new([0, 0], 1);
    let paraboloid = Sweep::new(&circle, &axis).scale(|share| (1.0 + 4.0 * share).sqrt()).without_caps();
    assert_normals(&paraboloid.mesh(8, 4).unwrap(), 1e-3, |p| vec3(2.0 * p.x, 2.0 * p.y, 1.0));

    // A radian for each unit of length.
    let screw = axis.roll(|share| (4.0 * share).to_degrees());
    let helicoid = Sweep::new(&Line::new([0, 0], [2, 0]), &screw).mesh(4, 8).unwrap();
    assert_normals(&helicoid, 1e-3, |p| vec3(-p.z.sin(), p.z.cos(), -p.x.hypot(p.y)));
}

#[test]
fn a_moebius_band_keeps_its_width_across_the_seam() {
    let track = Track::new(Circle::new([0, 0], 5)).unwrap().roll(|share| 180.0 * share);
    let band = Sweep::new(&Line::new([-1, 0], [1, 0]), &track).mesh(1, 30).unwrap();
    assert_near(band.positions()[60], band.positions()[1], 1e-4);
    assert_near(band.positions()[61], band.positions()[0], 1e-4);
}

#[test]
fn a_patch_has_a_normal_where_an_edge_is_one_point() {
    let quarter = [[0.0, 1.0], [0.55, 1.0], [1.0, 0.55], [1.0, 0.0]];
    let rows = quarter.map(|[r, z]| quarter.map(|[x, y]| [r * x + 0.3, r * y + 0.7, z]));
    let dome = BezierPatch::new(rows).unwrap();
    shares(7).for_each(|u| assert_near(dome.normal(u, 0.0), [0, 0, 1], 5e-3));
    assert_eq!(dome.mesh(7, 7).unwrap().triangles().len(), 2 * 7 * 7 - 7);
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn a_star_s_prism_has_the_star_s_area(radii in proptest::collection::vec(0.2f32..3.0, 3..30)) {
        let (count, step) = (radii.len(), TAU / radii.len() as f32);
        let corners = radii.iter().zip(0..).map(|(r, i)| [r * (step * i as f32).cos(), r * (step * i as f32).sin()]);
        let prism = Extrusion::new(&PiecewiseBezier::polygon(corners).unwrap(), [0, 0, 1]).mesh(1).unwrap();
        let area = (0..count).map(|i| radii[i] * radii[(i + 1) % count] * step.sin() / 2.0).sum();
        assert_encloses(&prism, area, 1e-5);
    }
}
