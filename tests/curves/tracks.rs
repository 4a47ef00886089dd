//! Arc length and frames against curves whose answers are known in closed form.

use std::f32::consts::{PI, TAU};

use glstack::cgmath::*;
use glstack::curves::*;
use proptest::prelude::*;

use crate::support::*;

fn helix(t: f32) -> [f32; 3] {
    [3.0 * (2.0 * TAU * t).cos(), 3.0 * (2.0 * TAU * t).sin(), 4.0 * 2.0 * TAU * t]
}

#[test]
fn lengths_are_right_to_two_parts_in_100_000() {
    let length_is = |track: glstack::Result<Track>, exact: f32| {
        assert_relative_eq!(track.unwrap().length(), exact, max_relative = 2e-5);
    };
    length_is(Track::new(Circle::new([1, 2], 3)), 3.0 * TAU);
    length_is(Track::new(Circle::new([0, 0], 1e-6)), 1e-6 * TAU);
    length_is(Track::new(helix), 5.0 * 2.0 * TAU);
    length_is(Track::new(|t: f32| [t, t * t]), 5f32.sqrt() / 2.0 + 2f32.asinh() / 4.0);
    // A cycloid comes to a halt at each end, and an astroid four times.
    length_is(Track::new(|t: f32| [TAU * t - (TAU * t).sin(), 1.0 - (TAU * t).cos()]), 8.0);
    length_is(Track::new(|t: f32| [(TAU * t).cos().powi(3), (TAU * t).sin().powi(3)]), 6.0);
    // Out and back along one line.
    length_is(Track::new(|t: f32| [(PI * t).sin(), 0.0]), 2.0);
}

#[test]
fn a_hurried_circle_is_ridden_at_constant_speed() {
    let track = Track::new(|t: f32| [(TAU * t.powi(3)).cos(), (TAU * t.powi(3)).sin()]).unwrap();
    assert!(track.is_closed());
    for distance in shares(300).map(|share| 21.0 * share - 7.0) {
        let (frame, (sin, cos)) = (track.frame(distance), distance.sin_cos());
        assert_near(frame.position(), [cos, sin, 0.0], 2e-4);
        assert_near(frame.forward(), [-sin, cos, 0.0], 2e-3);
    }
}

/// A frame with no twist falls behind Frenet's at the rate of the torsion, here 4/25.
#[test]
fn on_a_helix_the_frames_are_bishop_s() {
    let track = Track::new(helix).unwrap().with_up([-1, 0, 0]).unwrap();
    for distance in shares(100).map(|share| share * track.length()) {
        let (sin, cos) = (distance / 5.0).sin_cos();
        let (tangent, normal) = (vec3(-0.6 * sin, 0.6 * cos, 0.8), vec3(-cos, -sin, 0.0));
        let lag = distance * 4.0 / 25.0;
        assert_near(track.frame(distance).up(), normal * lag.cos() - tangent.cross(normal) * lag.sin(), 2e-3);
    }
}

#[test]
fn frames_do_not_flip_at_an_inflection_or_over_a_loop() {
    let wave = Bezier::new([[0, 0], [5, 5], [5, -5], [10, 0]]).unwrap();
    let vertical_loop = Circle::new([0, 0], 3).arc(-90, 270);
    for track in [Track::new(wave).unwrap(), Track::new(vertical_loop).unwrap()] {
        shares(100)
            .for_each(|share| assert_near(track.frame(share * track.length()).right(), [0, 0, 1], 1e-5));
    }
}

#[test]
fn an_open_track_stops_at_its_ends() {
    let track = Track::new(Line::new([0, 0], [3, 4])).unwrap();
    for (distance, expected) in [(-1.0, [0, 0, 0]), (f32::NAN, [0, 0, 0]), (f32::INFINITY, [3, 4, 0])] {
        assert_near(track.frame(distance).position(), expected, 0.0);
    }
}

#[test]
fn repeated_points_do_not_lose_the_direction() {
    let halting = Track::new(Bezier::new([[0, 0], [0, 0], [4, 0], [4, 0]]).unwrap()).unwrap();
    let pausing = Track::new(PiecewiseBezier::polyline([[0, 0], [0, 0], [2, 0], [2, 0], [4, 0]]).unwrap());
    for track in [halting, pausing.unwrap()] {
        for distance in 0..=4 {
            assert_near(track.frame(distance).position(), [distance, 0, 0], 1e-5);
            assert_near(track.frame(distance).forward(), [1, 0, 0], 1e-6);
        }
    }
}

proptest! {
    #![proptest_config(seeded(20))]

    #[test]
    fn a_loop_s_frames_are_orthonormal_and_have_no_seam(points in points(4..8)) {
        let track = Track::new(CatmullRom::closed(points).unwrap().centripetal()).unwrap();
        // Up may turn as much as forward does, but no more.
        let (before, after) = (track.frame(-1e-4), track.frame(1e-4));
        assert_near(before.up(), after.up(), before.forward().distance(after.forward()) + 1e-3);
        for share in shares(50) {
            let frame = track.frame(share * track.length());
            assert_abs_diff_eq!(frame.view_matrix() * frame.matrix(), Matrix4::identity(), epsilon = 1e-5);
            assert_abs_diff_eq!(frame.matrix().determinant(), 1.0, epsilon = 1e-5);
        }
    }

    #[test]
    fn distance_and_parameter_are_inverses(points in points(4..8), share in 0f32..1.0) {
        let track = Track::new(BSpline::new(3, points).unwrap()).unwrap();
        let distance = share * track.length();
        assert_abs_diff_eq!(track.distance_at(track.parameter_at(distance)), distance, epsilon = 1e-4);
    }
}
