//! Keyframes against the functions that they were sampled from.

use glstack::animation::{Interpolation::*, *};
use glstack::cgmath::*;

use crate::support::*;

fn speed(keys: &Keyframes<f64>, from: f64, to: f64) -> f64 {
    (keys.at(to) - keys.at(from)) / (to - from)
}

#[test]
fn every_way_of_playing_hits_every_key_exactly() {
    let keys = [(0.1, 0.3), (0.7, -1.1), (0.8, 9.7), (3.3, 0.3)];
    for interpolation in [Step, Linear, Ease, Spline] {
        for repeat in [Repeat::Once, Repeat::Loop, Repeat::BackAndForth] {
            let played = Keyframes::new(keys).unwrap().interpolation(interpolation).repeat(repeat);
            assert_eq!(keys.map(|(time, _)| (time, played.at(time))), keys);
            assert_eq!(played.at(f32::NAN), 0.3);
            assert_eq!(played.at(f32::NEG_INFINITY), 0.3);
            let constant = Keyframes::new([(1, 5.0)]).unwrap().interpolation(interpolation).repeat(repeat);
            assert_eq!([0, 1, 2].map(|time| constant.at(time)), [5.0; 3]);
        }
    }
}

#[test]
fn between_and_beyond_the_keys() {
    let ramp = || Keyframes::new([(2, 0.0), (6, 32.0)]).unwrap();
    assert_eq!([Step, Linear, Ease, Spline].map(|way| ramp().interpolation(way).at(3)), [0.0, 8.0, 5.0, 8.0]);
    let outside = |repeat| [1, 7, 11].map(|time| ramp().repeat(repeat).at(time));
    assert_eq!(outside(Repeat::Once), [0.0, 32.0, 32.0]);
    assert_eq!(outside(Repeat::Loop), [24.0, 8.0, 8.0]);
    assert_eq!(outside(Repeat::BackAndForth), [8.0, 24.0, 8.0]);
}

#[test]
fn a_spline_recovers_a_thrown_ball_from_uneven_keys() {
    let ball = |t: f32| point3(2.0 * t, 9.0 * t - 4.9 * t * t, 1.0);
    let keys = Keyframes::new([0.0, 0.1, 0.9, 1.0, 2.0].map(|t| (t, ball(t)))).unwrap().interpolation(Spline);
    shares(50).map(|share| 0.1 + 0.9 * share).for_each(|t| assert_near(keys.at(t), ball(t), 1e-5));
}

#[test]
fn a_looped_spline_keeps_its_speed_across_the_seam() {
    let spin = Keyframes::new([(0, 0.0), (1, 30.0), (2, 250.0), (5, 360.0)]).unwrap().interpolation(Spline);
    let spin = spin.repeat(Repeat::Loop);
    assert_relative_eq!(speed(&spin, 4.998, 4.999), speed(&spin, 5.001, 5.002), max_relative = 0.03);
    assert_abs_diff_eq!(speed(&spin.repeat(Repeat::BackAndForth), 4.998, 4.999), 0.0, epsilon = 0.3);
}

#[test]
fn rotations_turn_evenly_and_the_short_way() {
    let turn = |degrees: f32| Quaternion::from_axis_angle(vec3(0.6, 0.0, 0.8), Deg(degrees));
    let keys =
        Keyframes::new([(0, turn(0.0)), (1, turn(1.0)), (100, -turn(100.0)), (250, turn(250.0))]).unwrap();
    for keys in [keys.clone(), keys.interpolation(Spline)] {
        for time in shares(50).map(|share| 100.0 * share) {
            assert_near(keys.at(time) * Vector3::unit_y(), turn(time) * Vector3::unit_y(), 1e-4);
        }
    }
}

#[test]
fn keys_out_of_order_are_refused() {
    assert_refused(Keyframes::new(Vec::<(f32, f32)>::new()), "at least one");
    assert_refused(Keyframes::new([(1, 0.0), (1, 1.0)]), "key 1 is at time 1");
    assert_refused(Keyframes::new([(f32::NAN, 0.0)]), "not finite");
    assert_refused(Keyframes::new((0..).map(|time| (time, 0.0))), "at most");
}
