//! Between a curve's parameter and the distance along it.

use super::Curve;
use super::derivative::length;
use super::flatten::{Sample, subdivide};
use crate::base::Result;

/// How far the curve may stray from a chord, as a share of the chord. The curve then turns by less than
/// a degree along each, and the chords fall short of its length by about a part in 100,000.
const FLATNESS: f32 = 0.002;

/// A curve as short chords, and the distance to the start of each.
///
/// Only points are used, so corners, halts and a closure's inexact tangents do no harm.
#[derive(Clone, Debug)]
pub(super) struct ArcLength {
    pub samples: Vec<Sample>,
    distances: Vec<f64>,
}

impl ArcLength {
    pub fn of(curve: &dyn Curve) -> Result<Self> {
        let samples = subdivide(curve, |chord| FLATNESS * chord)?;
        let mut distances = vec![0.0];
        for (i, pair) in samples.windows(2).enumerate() {
            distances.push(distances[i] + f64::from(length(pair[1].point - pair[0].point)));
        }
        Ok(Self { samples, distances })
    }

    pub fn total(&self) -> f64 {
        self.distances[self.distances.len() - 1]
    }

    /// The number of the last sample at or before `t`.
    pub fn sample_before(&self, t: f32) -> usize {
        self.samples.partition_point(|sample| sample.t <= t).saturating_sub(1)
    }

    /// The distance from the start to `t`, which is from 0 to 1.
    pub fn distance_at(&self, curve: &dyn Curve, t: f32) -> f64 {
        self.distance_from(self.sample_before(t), curve, t)
    }

    /// The last `t` that is no farther than `distance` from the start.
    pub fn parameter_at(&self, curve: &dyn Curve, distance: f64) -> f32 {
        let i = self.distances.partition_point(|&passed| passed <= distance).saturating_sub(1);
        let Some(next) = self.samples.get(i + 1) else { return 1.0 };
        // Bisection, because along a straight chord the speed can be anything, even 0.
        let (mut before, mut after) = (self.samples[i].t, next.t);
        while after - before > f32::EPSILON / 2.0 && self.distances[i] < distance {
            let middle = before.midpoint(after);
            if self.distance_from(i, curve, middle) <= distance { before = middle } else { after = middle }
        }
        before
    }

    fn distance_from(&self, sample: usize, curve: &dyn Curve, t: f32) -> f64 {
        self.distances[sample] + f64::from(length(curve.point(t) - self.samples[sample].point))
    }
}
