//! Degenerate curves and surfaces get an error or a finite result, never a panic or a hang.

use glstack::curves::*;
use glstack::surfaces::*;
use proptest::prelude::*;

use crate::support::*;

const THREE: [[i32; 2]; 3] = [[0, 0], [1, 1], [2, 0]];

#[test]
fn a_bad_curve_is_refused_with_its_cause() {
    assert_refused(Bezier::new(&THREE[..0]), "1 or more points, not 0");
    assert_refused(Bezier::new([[0.0, 0.0], [f32::NAN, 0.0]]), "point 1");
    assert_refused(Bezier::new([[0, 0]; 1002]), "limit of 1000");
    assert_refused(CatmullRom::new(std::iter::repeat([0, 0])), "at most");
    assert_refused(CatmullRom::closed(&THREE[..2]), "3 or more");
    assert_refused(PiecewiseBezier::new(3, [[0, 0]; 6]), "4 or 7 points");
    assert_refused(PiecewiseBezier::new(0, THREE), "degree");
    assert_refused(BSpline::new(usize::MAX, THREE), "limit");
    assert_refused(BSpline::new(3, THREE), "4 or more");
    assert_refused(BSpline::from_knots(1, THREE, [0, 0, 2, 1, 3]), "in order");
    assert_refused(BSpline::from_knots(1, THREE, [1; 5]), "no range");
    assert_refused(BSpline::from_knots(1, THREE, 0..), "needs 5 knots");
    assert_refused(BSpline::from_knots(1, [[0, 0]; 4], [0, 0, 1, 1, 2, 2]), "tears");
    assert_refused(BSpline::new(2, THREE).unwrap().with_weights([1, 0, 1]), "weight 1");
    assert_refused(Polynomial::from_basis(THREE, &[[1.0; 3]; 2]), "3 rows");
}

#[test]
fn a_curve_that_cannot_be_followed_is_refused() {
    let line = Line::new([0, 0], [1, 1]);
    assert_refused(line.flatten(0.0), "above 0");
    assert_refused(line.flatten(f32::NAN), "above 0");
    assert_refused((|t: f32| [t, 1.0 / t]).flatten(0.1), "not finite");
    assert_refused(Track::new(Bezier::new([[0.1, 0.7]; 4]).unwrap()), "go somewhere");
    assert_refused(Track::new(line).unwrap().with_up([0, 0, 0]), "direction");
    let noise = |t: f32| [t, (t.to_bits().wrapping_mul(0x9E37_79B9) >> 20) as f32];
    assert_refused(noise.flatten(0.001), "bends too much");
}

#[test]
fn a_bad_surface_is_refused_with_its_cause() {
    let (circle, track) = (Circle::new([2, 0], 1), Track::new(Line::new([0, 0], [1, 1])).unwrap());
    assert_refused(Revolution::new(&circle).mesh(0, 1), "slices must be from 1");
    assert_refused(Revolution::new(&circle).mesh(1, u64::MAX), "stacks must be from 1");
    assert_refused(Revolution::new(&circle).mesh(100_000, 100), "vertices");
    assert_refused(Revolution::new(&circle).arc(0, f32::NAN).mesh(8, 8), "arc");
    assert_refused(Revolution::new(&Line::new([1, 1], [1, 1])).mesh(8, 8), "one point");
    assert_refused(Revolution::new(&|t: f32| [t.ln(), t]).mesh(8, 8), "not finite");
    assert_refused(Extrusion::new(&circle, [0, 0, 0]).mesh(8), "direction");
    assert_refused(Sweep::new(&circle, &track).scale(|_| f32::NAN).mesh(8, 8), "scale");
    assert_refused(BezierPatch::new([THREE]), "2 or more");
    assert_refused(BezierPatch::new([&THREE[..], &THREE[..2]]), "row 1");
    assert_refused(BezierPatch::new(std::iter::repeat(std::iter::repeat([0, 0]))), "at most");
}

/// Points from so small a grid are often repeated, in line, or crossing.
fn awkward_points() -> impl Strategy<Value = Vec<[f32; 3]>> {
    let scale = prop::sample::select(&[1.0, 1.0, 0.1, 1e-30, 1e-42, 1e20, 3e38]);
    (prop::collection::vec([-1i8..2, -1i8..2, 0i8..2], 4..9), scale)
        .prop_map(|(points, scale)| points.iter().map(|p| p.map(|x| f32::from(x) * scale)).collect())
}

fn curve_of(kind: usize, points: &[[f32; 3]]) -> Box<dyn Curve + Send + Sync> {
    match kind {
        0 => Box::new(Bezier::new(points).unwrap()),
        1 => Box::new(PiecewiseBezier::polygon(points).unwrap()),
        2 => Box::new(PiecewiseBezier::polyline(points).unwrap()),
        3 => Box::new(CatmullRom::closed(points).unwrap().centripetal()),
        _ => Box::new(BSpline::closed(2, points).unwrap()),
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn awkward_points_give_a_result_or_an_error(points in awkward_points(), kind in 0usize..5) {
        let curve = curve_of(kind, &points);
        let mut meshes = vec![
            Revolution::new(&curve).mesh(3, 9),
            Extrusion::new(&curve, [0, 0, 1]).mesh(9),
            BezierPatch::new(points.chunks_exact(2)).unwrap().mesh(3, 3),
        ];
        if let Ok(track) = Track::new(curve_of(kind, &points)) {
            for share in shares(8) {
                assert!(track.frame(share * track.length()).matrix().is_finite());
            }
            meshes.push(Sweep::new(&curve, &track).mesh(5, 5));
        }
        for mesh in meshes {
            match mesh {
                Ok(mesh) => mesh.normals().iter().for_each(|n| assert_near([n.x.hypot(n.y).hypot(n.z); 3], [1; 3], 1e-5)),
                Err(error) => assert!(["finite", "one point", "cap"].iter().any(|word| error.to_string().contains(word))),
            }
        }
    }
}
