//! Which points of a grid over the canvas a triangle covers.
//!
//! It works in homogeneous coordinates (Olano and Greer, 1997), so nothing has to be clipped.

use std::ops::Range;

use cgmath::{InnerSpace, Matrix3, SquareMatrix, Vector3, Vector4};

use crate::state::State;

/// The most samples along a side of the canvas.
const SIDE: i32 = 96;
/// Where a sample is in its cell. These keep it off the edges that whole coordinates give.
const OFFSET: [f64; 2] = [0.4713, 0.5419];

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Grid {
    canvas: [i32; 2],
    counts: [i32; 2],
}

impl Grid {
    pub fn new(canvas: [i32; 2]) -> Self {
        Self { canvas, counts: canvas.map(|side| side.min(SIDE)) }
    }

    pub fn len(&self) -> usize {
        (self.counts[0] * self.counts[1]) as usize
    }

    fn spacing(&self, axis: usize) -> f64 {
        f64::from(self.canvas[axis]) / f64::from(self.counts[axis])
    }

    /// The columns or rows between two window coordinates that the scissor test lets through.
    fn between(&self, axis: usize, [mut low, mut high]: [f64; 2], state: &State) -> Range<i32> {
        if let Some(scissor) = state.active_scissor().map(|scissor| scissor.map(f64::from)) {
            (low, high) = (low.max(scissor[axis]), high.min(scissor[axis] + scissor[axis + 2]));
        }
        let line =
            |at: f64| ((at / self.spacing(axis) - OFFSET[axis]).ceil() as i32).clamp(0, self.counts[axis]);
        line(low)..line(high)
    }

    /// The samples that a clear reaches.
    pub fn cleared(&self, state: &State) -> impl Iterator<Item = usize> + use<> {
        let ([columns, rows], width) =
            ([0, 1].map(|axis| self.between(axis, [0.0, f64::MAX], state)), self.counts[0]);
        rows.flat_map(move |y| columns.clone().map(move |x| (y * width + x) as usize))
    }

    /// Visits each sample inside a triangle and the view, with the window depth there.
    /// Returns how many samples it tried.
    pub fn cover(&self, clip: &[Vector4<f64>; 3], state: &State, mut visit: impl FnMut(usize, f64)) -> usize {
        let [center, half] =
            [state.viewport.center(), state.viewport.half_size()].map(|each| each.map(f64::from));
        let is_in_front = clip.iter().all(|corner| corner.w > 0.0);
        let [columns, rows] = [0, 1].map(|axis| {
            let [a, b, c] = clip.map(|corner| corner[axis] / corner.w);
            let ends =
                if is_in_front { [a.min(b).min(c).max(-1.0), a.max(b).max(c).min(1.0)] } else { [-1.0, 1.0] };
            self.between(axis, ends.map(|end| end * half[axis] + center[axis]), state)
        });
        if columns.is_empty() || rows.is_empty() || clip.iter().all(|corner| corner.w <= 0.0) {
            return 0;
        }
        let Some(weigh) = projected(clip).invert() else { return 0 };
        let (z, spacing) =
            (Vector3::from(clip.map(|corner| corner.z)), [0, 1].map(|axis| self.spacing(axis)));
        let normalized = |axis: usize, line: i32| {
            ((f64::from(line) + OFFSET[axis]) * spacing[axis] - center[axis]) / half[axis]
        };
        for y in rows.clone() {
            for x in columns.clone() {
                let weights = weigh * Vector3::new(normalized(0, x), normalized(1, y), 1.0);
                if weights.x > 0.0 && weights.y > 0.0 && weights.z > 0.0 && weights.dot(z).abs() <= 1.0 {
                    visit((y * self.counts[0] + x) as usize, weights.dot(z) * half[2] + center[2]);
                }
            }
        }
        columns.len() * rows.len()
    }
}

/// The corners' x, y and w. Its determinant has the sign of the area in the window, even if a corner
/// is behind the eye.
pub(super) fn projected(clip: &[Vector4<f64>; 3]) -> Matrix3<f64> {
    let [a, b, c] = clip.map(|corner| Vector3::new(corner.x, corner.y, corner.w));
    Matrix3::from_cols(a, b, c)
}
