//! Curves against their defining sums and against circles.

use std::f32::consts::{FRAC_1_SQRT_2, TAU};

use glstack::cgmath::*;
use glstack::curves::*;
use proptest::prelude::*;

use crate::support::*;

/// Cox and de Boor's recursion. With no inner knots it gives the Bernstein polynomials.
fn basis(knots: &[f64], degree: usize, i: usize, t: f64) -> f64 {
    if degree == 0 {
        return f64::from(knots[i] <= t && t < knots[i + 1]);
    }
    let ramp = |i: usize| {
        if knots[i + degree] > knots[i] { (t - knots[i]) / (knots[i + degree] - knots[i]) } else { 0.0 }
    };
    ramp(i) * basis(knots, degree - 1, i, t) + (1.0 - ramp(i + 1)) * basis(knots, degree - 1, i + 1, t)
}

/// Checks the point and the tangent against the weighted mean of the points, in `f64`.
#[track_caller]
fn assert_blends(curve: &impl Curve, points: &[[f32; 3]], t: f32, weight: impl Fn(usize, f64) -> f64) {
    let exact = |t: f64| {
        let terms = points
            .iter()
            .enumerate()
            .map(|(i, &p)| Vector3::from(p).map(f64::from).extend(1.0) * weight(i, t));
        Point3::from_homogeneous(terms.sum())
    };
    let slope = (exact(f64::from(t) + 1e-8) - exact(t.into())) / 1e-8;
    assert_near(curve.point(t), exact(t.into()), 2e-5);
    assert_near(curve.tangent(t), slope, 1e-4 * (1.0 + slope.magnitude() as f32));
}

fn distance_to_strip(point: Point3<f32>, strip: &[Point3<f32>]) -> f32 {
    let to_segment = |&[a, b]: &[Point3<f32>; 2]| {
        point.distance(a + (b - a) * ((point - a).dot(b - a) / a.distance2(b)).clamp(0.0, 1.0))
    };
    strip.array_windows().map(to_segment).fold(f32::INFINITY, f32::min)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_bezier_curve_is_its_bernstein_sum(points in points(1..14), t in 0f32..1.0) {
        let n = points.len() - 1;
        let choose = |i: usize| (0..i).map(|k| (n - k) as f64 / (k + 1) as f64).product::<f64>();
        let bernstein = |i: usize, t: f64| choose(i) * t.powi(i as i32) * (1.0 - t).powi((n - i) as i32);
        assert_blends(&Bezier::new(&points).unwrap(), &points, t, bernstein);
    }

    #[test]
    fn the_halves_of_a_split_retrace_the_curve(points in points(1..10), at in 0f32..1.0, t in 0f32..1.0) {
        let curve = Bezier::new(points).unwrap();
        let (left, right) = curve.split(at);
        assert_near(left.point(t), curve.point(at * t), 1e-5);
        assert_near(right.point(t), curve.point(at + (1.0 - at) * t), 1e-5);
    }

    #[test]
    fn the_matrix_form_is_the_same_curve(points in points(1..6), t in 0f32..1.0) {
        let curve = Bezier::new(&points).unwrap();
        let polynomial = Polynomial::from_basis(&points, &curve.basis_matrix()).unwrap();
        assert_near(polynomial.point(t), curve.point(t), 1e-4);
        assert_near(polynomial.tangent(t), curve.tangent(t), 2e-4);
    }

    #[test]
    fn a_nurbs_curve_is_its_rational_sum(
        degree in 1usize..5, points in points(5..10), numbers in proptest::array::uniform16(0.5..2.0), t in 0f32..1.0,
    ) {
        let knots: Vec<f64> = (0..=points.len() + degree).map(|i| numbers[..i].iter().sum()).collect();
        let weights = &numbers[16 - points.len()..];
        let curve = BSpline::from_knots(degree, &points, &knots).unwrap().with_weights(weights).unwrap();
        let (start, end) = (knots[degree], knots[points.len()]);
        assert_blends(&curve, &points, t, |i, t| weights[i] * basis(&knots, degree, i, start + t * (end - start)));
    }

    #[test]
    fn a_b_spline_of_one_piece_is_a_bezier_curve(points in points(2..8), t in -0.1f32..1.1) {
        let (spline, bezier) = (BSpline::new(points.len() - 1, &points).unwrap(), Bezier::new(&points).unwrap());
        assert_near(spline.point(t), bezier.point(t), 1e-4);
    }

    #[test]
    fn a_catmull_rom_spline_has_the_published_basis(points in points(4..5), t in 0f32..1.0) {
        let basis = [[-0.5, 1.0, -0.5, 0.0], [1.5, -2.5, 0.0, 1.0], [-1.5, 2.0, 0.5, 0.0], [0.5, -0.5, 0.0, 0.0]];
        let middle = Polynomial::from_basis(&points, &basis).unwrap();
        let curve = CatmullRom::new(&points).unwrap();
        assert_near(curve.point((1.0 + t) / 3.0), middle.point(t), 2e-5);
        assert_near(curve.tangent((1.0 + t) / 3.0), middle.tangent(t) * 3.0, 2e-4);
    }

    #[test]
    fn a_centripetal_loop_goes_through_its_points_with_no_corner(points in points(3..9)) {
        let curve = CatmullRom::closed(&points).unwrap().centripetal();
        for (i, piece) in curve.pieces().iter().enumerate() {
            let next = &curve.pieces()[(i + 1) % points.len()];
            assert_eq!(curve.point(i as f32 / points.len() as f32), points[i].into());
            assert_near(piece.tangent(1.0).normalize(), next.tangent(0.0).normalize(), 1e-4);
        }
    }

    #[test]
    fn flattening_keeps_within_its_tolerance(points in points(4..9), tolerance in 0.002f32..0.5) {
        let curve = BSpline::new(3, points).unwrap();
        let strip = curve.flatten(tolerance).unwrap();
        assert_eq!([strip[0], strip[strip.len() - 1]], [curve.point(0.0), curve.point(1.0)]);
        assert!(shares(200).all(|t| distance_to_strip(curve.point(t), &strip) <= tolerance));
    }
}

#[test]
fn the_basis_matrices_are_the_textbook_s() {
    assert_eq!(Bezier::new([[0, 0]; 2]).unwrap().basis_matrix(), [[-1., 1.], [1., 0.]]);
    let cubic = [[-1., 3., -3., 1.], [3., -6., 3., 0.], [-3., 3., 0., 0.], [1., 0., 0., 0.]];
    assert_eq!(Bezier::new([[0, 0]; 4]).unwrap().basis_matrix(), cubic);
}

#[test]
fn nine_weighted_points_make_an_exact_circle() {
    let square = [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1], [1, 0]];
    let circle = BSpline::from_knots(2, square, [0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4]).unwrap();
    let circle = circle.with_weights([1.0, FRAC_1_SQRT_2].into_iter().cycle().take(9)).unwrap();
    for t in shares(100) {
        let Point3 { x, y, .. } = circle.point(t);
        assert_abs_diff_eq!(x.hypot(y), 1.0, epsilon = 1e-6);
        assert_near(circle.tangent(t).normalize(), [-y, x, 0.0], 1e-6);
    }
}

#[test]
fn a_closure_s_tangent_is_its_derivative_even_at_the_ends() {
    let lissajous = |t: f32| {
        assert!((0.0..=1.0).contains(&t));
        [(3.0 * TAU * t).sin(), (2.0 * TAU * t).sin()]
    };
    for t in shares(1000) {
        let exact = vec3(3.0 * (3.0 * TAU * t).cos(), 2.0 * (2.0 * TAU * t).cos(), 0.0) * TAU;
        assert_near(lissajous.tangent(t), exact, 1e-3 * 3.0 * TAU);
    }
}

#[test]
fn flattening_finds_waves_that_even_samples_miss() {
    let wave = |t: f32| [t, (256.0 * TAU * t).sin()];
    let strip = wave.flatten(0.05).unwrap();
    assert!(shares(1024).all(|t| distance_to_strip(wave.point(t), &strip) <= 0.05));
}

#[test]
fn flattening_keeps_corners_and_adds_nothing_to_straights() {
    let corners = [[0.0, 0.0, 0.0], [1.0, 0.0, 0.0], [1.0, 7.0, 0.0], [0.0, 7.0, 3.0]];
    assert_eq!(
        PiecewiseBezier::polyline(corners).unwrap().flatten(0.001).unwrap(),
        corners.map(Point3::from)
    );
}

#[test]
fn a_closure_s_tangent_keeps_up_with_a_coil_of_many_turns() {
    for turns in [30.0, 100.0, 256.0, 400.0] {
        let angle = |t: f32| std::f64::consts::TAU * turns * f64::from(t);
        let coil = |t: f32| [angle(t).cos(), angle(t).sin(), t.into()];
        for t in shares(77) {
            let exact = vec3(-angle(t).sin() * angle(1.0), angle(t).cos() * angle(1.0), 1.0);
            assert_near(coil.tangent(t), exact, 1e-3 * angle(1.0) as f32);
        }
    }
}
