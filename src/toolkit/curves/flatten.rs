//! Adaptive subdivision: from a curve to a line strip.

use cgmath::{InnerSpace, Point3};

use super::Curve;
use super::derivative::length;
use super::position::{is_finite, resolution};
use crate::base::args::Vector;
use crate::base::{Error, Result};

const MAX_SAMPLES: usize = 1_000_000;
/// Halving stops here, as it must at a jump, which no chord ever fits.
const SHORTEST_STRETCH: f32 = f32::EPSILON;

/// A point of a curve, and where on the curve it is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sample {
    pub t: f32,
    pub point: Point3<f32>,
}

impl Sample {
    pub fn of(curve: &(impl Curve + ?Sized), t: f32) -> Result<Self> {
        let point = curve.point(t);
        if !is_finite(point) {
            return Err(Error::invalid(format!(
                "the curve is {:?} at t = {t}: not finite",
                point.into_f32s()
            )));
        }
        Ok(Self { t, point })
    }
}

/// 0, the curve's breaks, and 1: in order and distinct, whatever a user's `breaks` returns.
pub(crate) fn piece_ends(curve: &(impl Curve + ?Sized)) -> Vec<f32> {
    let mut ends = curve.breaks();
    ends.retain(|&t| 0.0 < t && t < 1.0);
    ends.extend([0.0, 1.0]);
    ends.sort_by(f32::total_cmp);
    ends.dedup();
    ends
}

pub(super) fn within(curve: &(impl Curve + ?Sized), tolerance: f32) -> Result<Vec<Point3<f32>>> {
    if tolerance.is_nan() || tolerance <= 0.0 {
        return Err(Error::invalid(format!("the tolerance of flatten must be above 0, not {tolerance}")));
    }
    // The curve strays a little farther between the probes than at them.
    let samples = subdivide(curve, |_| 0.9 * tolerance)?;
    Ok(samples.into_iter().map(|sample| sample.point).collect())
}

/// Samples from 0 to 1, between which the curve strays from a chord by at most `allowed(its length)`.
pub(super) fn subdivide(curve: &(impl Curve + ?Sized), allowed: impl Fn(f32) -> f32) -> Result<Vec<Sample>> {
    let ends = piece_ends(curve);
    let mut ahead = ends.iter().rev().map(|&t| Sample::of(curve, t)).collect::<Result<Vec<_>>>()?;
    let mut done = Vec::from_iter(ahead.pop());
    let noise = noise(curve);

    while let (Some(&from), Some(&to)) = (done.last(), ahead.last()) {
        let allowed = allowed(length(to.point - from.point)).max(noise).max(resolution(to.point));
        if to.t - from.t <= SHORTEST_STRETCH || is_flat(curve, from, to, allowed)? {
            done.extend(ahead.pop());
        } else {
            ahead.push(Sample::of(curve, from.t.midpoint(to.t))?);
        }
        if done.len() > MAX_SAMPLES {
            return Err(Error::limit(format!(
                "the curve bends too much to be followed with {MAX_SAMPLES} vertices"
            )));
        }
    }
    Ok(done)
}

/// How far the curve's points are off by rounding. Halving cannot mend that, and would go on to no end.
fn noise(curve: &(impl Curve + ?Sized)) -> f32 {
    // Near the origin a curve is no more exact than elsewhere: its terms only cancel there.
    let least = (0..=16).map(|i| resolution(curve.point(i as f32 / 16.0))).fold(0.0, f32::max);
    // A long calculation rounds more. That shows as roughness over a stretch too short to bend in.
    let roughness = |t: f32| {
        let [a, b, c] = [t, t * (1.0 + 3.0 * f32::EPSILON), t * (1.0 + 7.0 * f32::EPSILON)]
            .map(|t| curve.point(t).map(f64::from));
        let share = (b - a).dot(c - a) / (c - a).magnitude2();
        ((b - a) - (c - a) * if share.is_nan() { 0.0 } else { share.clamp(0.0, 1.0) }).magnitude() as f32
    };
    let mut found: Vec<_> = (0..64).map(|i| roughness((i as f32 + 0.382) / 64.0)).collect();
    found.sort_by(f32::total_cmp);
    // The very roughest may be corners or jumps.
    (4.0 * found[60]).max(least).min(256.0 * least)
}

/// Whether the curve keeps near the chord, and does not double back along it.
fn is_flat(curve: &(impl Curve + ?Sized), from: Sample, to: Sample, allowed: f32) -> Result<bool> {
    let offset = |point: Point3<f32>| point.map(f64::from) - from.point.map(f64::from);
    let chord = offset(to.point);
    let probes = ((to.t - from.t) * 256.0).max(8.0) as u32;
    let mut reached = 0.0;
    for i in 0..probes {
        // Uneven probes, because a periodic curve can hide between even ones.
        let share = (i as f32 + (0.5 + i as f32 * std::f32::consts::GOLDEN_RATIO).fract()) / probes as f32;
        let probe = offset(Sample::of(curve, from.t + share * (to.t - from.t))?.point);
        // `max` passes over the NaN of a chord with no length.
        reached = (probe.dot(chord) / chord.magnitude2()).max(reached).min(1.0);
        if (probe - chord * reached).magnitude() > f64::from(allowed) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Whether a curve's ends are together, for a curve about this large.
pub(crate) fn ends_meet(start: Point3<f32>, end: Point3<f32>, size: f32) -> bool {
    length(end - start) <= (1e-5 * size).max(resolution(start))
}
