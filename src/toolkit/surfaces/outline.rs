//! A curve cut into steps, ready to be one direction of a grid.

use cgmath::{InnerSpace, Point3, Vector3};

use super::builder::area_vector;
use crate::base::{Error, Result};
use crate::toolkit::curves::Curve;
use crate::toolkit::curves::derivative::{Side, direction, length};
use crate::toolkit::curves::flatten::{Sample, ends_meet, piece_ends};
use crate::toolkit::curves::position::resolution;

/// Directions closer than this, in radians, make no corner.
const SMOOTH: f32 = 1e-3;

/// Where a line of a surface's vertices goes.
#[derive(Clone, Copy)]
pub(super) struct Station {
    pub t: f32,
    pub side: Side,
    pub point: Point3<f32>,
    /// Of length 1.
    pub direction: Vector3<f32>,
    /// How much of the outline's length lies before it, from 0 to 1.
    pub share: f32,
}

pub(super) struct Outline {
    /// The stretches between corners. Each begins on the point where the one before ends.
    pub runs: Vec<Vec<Station>>,
    pub is_closed: bool,
}

impl Outline {
    /// With even steps of `t` in each piece. An error calls the curve `what`.
    pub fn new(what: &str, curve: &dyn Curve, steps: usize) -> Result<Self> {
        Self::spaced(what, curve, steps, |t| t, |share| share)
    }

    /// With even steps of another measure, which also goes from 0 to 1.
    pub fn spaced(
        what: &str,
        curve: &dyn Curve,
        steps: usize,
        measure_at: impl Fn(f32) -> f32,
        t_at: impl Fn(f32) -> f32,
    ) -> Result<Self> {
        let station = |t: f32, side: Side| -> Result<Station> {
            let point = Sample::of(curve, t)?.point;
            Ok(Station { t, side, point, direction: direction(curve, t, side), share: 0.0 })
        };
        let mut runs: Vec<Vec<Station>> = Vec::new();
        for &[start, end] in piece_ends(curve).array_windows() {
            if stays_put(curve, start, end)? {
                continue;
            }
            let first = station(start, Side::Leaving)?;
            let mut run = runs.pop_if(|run| is_smooth(&run[run.len() - 1], &first)).unwrap_or(vec![first]);
            let (from, to) = (measure_at(start), measure_at(end));
            // A third of 30 steps is 10, even if the third was rounded up.
            let count = ((to - from - f32::EPSILON) * steps as f32).ceil() as usize;
            for step in 1..count {
                run.push(station(t_at(from + (to - from) * (step as f32 / count as f32)), Side::Leaving)?);
            }
            run.push(station(end, Side::Arriving)?);
            runs.push(run);
        }
        if runs.is_empty() {
            return Err(Error::invalid(format!("{what} stays at one point, so it makes no surface")));
        }
        Ok(Self::measured(runs))
    }

    fn measured(mut runs: Vec<Vec<Station>>) -> Self {
        let start = runs[0][0].point;
        let (mut end, mut total) = (start, 0.0);
        for station in runs.iter_mut().flatten() {
            total += f64::from(length(station.point - end));
            (end, station.share) = (station.point, total as f32);
        }
        for station in runs.iter_mut().flatten() {
            station.share /= (total as f32).max(f32::MIN_POSITIVE);
        }
        let is_closed = ends_meet(start, end, total as f32);
        if is_closed && let Some(last) = runs.iter_mut().flatten().last() {
            // Exactly, or the seam would be a crack.
            last.point = start;
        }
        Self { runs, is_closed }
    }

    pub fn station_count(&self) -> usize {
        self.runs.iter().map(Vec::len).sum()
    }

    /// Turns the outline to run the other way.
    pub fn reverse(&mut self) {
        self.runs.reverse();
        self.runs.iter_mut().for_each(|run| run.reverse());
        for station in self.runs.iter_mut().flatten() {
            (station.direction, station.share) = (-station.direction, 1.0 - station.share);
        }
    }

    /// Makes a closed outline run anticlockwise about `axis`.
    pub fn wind_about(&mut self, axis: Vector3<f32>) {
        if self.is_closed && area_vector(&self.points()).dot(axis.map(f64::from)) < 0.0 {
            self.reverse();
        }
    }

    /// The points in order, each corner once.
    pub fn points(&self) -> Vec<Point3<f32>> {
        let mut points: Vec<_> = self.runs.iter().flatten().map(|station| station.point).collect();
        points.dedup();
        points
    }
}

pub(super) fn is_smooth(arriving: &Station, leaving: &Station) -> bool {
    (arriving.direction - leaving.direction).magnitude() < SMOOTH
}

/// Whether a piece is only a repeated point.
fn stays_put(curve: &dyn Curve, start: f32, end: f32) -> Result<bool> {
    let here = Sample::of(curve, start)?.point;
    // Uneven probes, because a periodic curve can hide between even ones.
    for share in [1.0, 0.618, 0.382, 0.137, 0.871] {
        if length(Sample::of(curve, start + share * (end - start))?.point - here) > resolution(here) {
            return Ok(false);
        }
    }
    Ok(true)
}
