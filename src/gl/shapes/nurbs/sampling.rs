//! How finely to divide a piece.

use cgmath::{InnerSpace, Vector3, Vector4};

use super::properties::*;
use super::view::View;

/// The most steps across one piece.
const MAX_STEPS: f32 = 512.0;
/// For a piece that reaches behind the eye, and so has no size in pixels.
const STEPS_PAST_THE_EYE: f32 = 32.0;

pub(super) struct Sampler<'a> {
    pub properties: &'a Properties,
    pub view: View,
}

impl Sampler<'_> {
    /// The steps along each parameter of `shape`, which runs from 0 to 1 and spans `extents` of u and v.
    /// Its speed and its bending are measured on a grid that is finer for higher `orders`.
    pub fn steps(
        &self,
        extents: [f32; 2],
        orders: [usize; 2],
        shape: impl Fn([f32; 2]) -> Vector4<f32>,
    ) -> [usize; 2] {
        let Properties { method, steps, sampling_tolerance, parametric_tolerance, .. } = *self.properties;
        let whole = |steps: [f32; 2]| steps.map(|steps| (steps.min(MAX_STEPS).ceil() as usize).max(1));
        let view = match method {
            GLU_DOMAIN_DISTANCE => return whole([0, 1].map(|axis| steps[axis] * extents[axis])),
            GLU_OBJECT_PATH_LENGTH | GLU_OBJECT_PARAMETRIC_ERROR => View::OBJECT,
            GLU_PATH_LENGTH | GLU_PARAMETRIC_ERROR => self.view,
        };
        let [rows, columns] = orders.map(|order| if order == 1 { 1 } else { (2 * order + 1).min(17) });
        let cells = [rows, columns].map(|count| (count - 1).max(1) as f32);
        let places = || (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j)));
        let probe = |(i, j)| view.project(shape([i as f32 / cells[0], j as f32 / cells[1]]));
        let Some(grid) = places().map(probe).collect::<Option<Vec<_>>>() else {
            return whole([STEPS_PAST_THE_EYE; 2]);
        };
        // The largest finite difference with these weights at these offsets.
        let largest = |stencil: &[(f32, [usize; 2])]| {
            let at = |i: usize, j: usize| (i < rows && j < columns).then(|| grid[i * columns + j]);
            let difference = |(i, j)| -> Option<Vector3<f32>> {
                stencil.iter().map(|&(weight, [di, dj])| Some(at(i + di, j + dj)? * weight)).sum()
            };
            places().filter_map(difference).map(InnerSpace::magnitude).fold(0.0, f32::max)
        };
        whole([0, 1].map(|axis| {
            let along = |count: usize| if axis == 0 { [count, 0] } else { [0, count] };
            if matches!(method, GLU_PATH_LENGTH | GLU_OBJECT_PATH_LENGTH) {
                // Each side of a cell gets half the tolerance, so that its diagonal is within it too.
                2.0 * cells[axis] * largest(&[(-1.0, along(0)), (1.0, along(1))]) / sampling_tolerance
            } else {
                // A triangle strays by at most (h² Suu + 2 h k Suv + k² Svv) / 8. Each way gets half of that.
                let bend = largest(&[(1.0, along(0)), (-2.0, along(1)), (1.0, along(2))]) * cells[axis];
                let twist = largest(&[(1.0, [0, 0]), (-1.0, [0, 1]), (-1.0, [1, 0]), (1.0, [1, 1])]);
                (cells[axis] * (bend + twist * cells[1 - axis]) / (4.0 * parametric_tolerance)).sqrt()
            }
        }))
    }
}

/// Coarsens the steps of a row of pieces in proportion, to about `most` in all. Each keeps at least one.
pub(super) fn limit(steps: &mut [usize], most: usize) {
    let total: u64 = steps.iter().map(|&steps| steps as u64).sum();
    if total > most as u64 {
        steps.iter_mut().for_each(|steps| *steps = ((*steps as u64 * most as u64 / total) as usize).max(1));
    }
}

/// The parameter a share of the way through a range. The ends are exact, so that neighbours meet.
pub(super) fn between([from, to]: [f32; 2], share: f32) -> f32 {
    (f64::from(from) * (1.0 - f64::from(share)) + f64::from(to) * f64::from(share)) as f32
}

/// The inverse of [`between`].
pub(super) fn share([from, to]: [f32; 2], parameter: f32) -> f32 {
    ((f64::from(parameter) - f64::from(from)) / (f64::from(to) - f64::from(from))) as f32
}

/// The `steps + 1` evenly spaced parameters of a range.
pub(super) fn divide(range: [f32; 2], steps: usize) -> impl Iterator<Item = f32> {
    (0..=steps).map(move |step| between(range, step as f32 / steps as f32))
}
