//! Which cells can be seen from anywhere in a cell.
//!
//! A cell is visible if one straight line passes through every portal on some way to it. Call the
//! first portal's axis t. Seen along either other axis, such a line is u = a + bt and each portal is
//! a rectangle for it to cross, which confines (a, b) to a convex polygon. A way ends when either
//! view's polygon is empty. Treating the two views apart can only let more lines through.

use std::collections::{BTreeSet, HashSet};

use cgmath::{InnerSpace, Vector2, vec2};

use super::cell::{Cell, Portal, clip, slack};
use crate::base::math::bounds::BoundingBox;

/// A wide-open plan has very many ways. Past this many, all that lies ahead counts as visible.
const MAX_STEPS: usize = 20_000;

pub(super) fn compute(cells: &[Cell], source: usize) -> Vec<usize> {
    let whole = cells.iter().map(|cell| cell.bounds).fold(cells[source].bounds, BoundingBox::union);
    let size = 2.0 * whole.half_size().map(f64::from).magnitude();
    let margin = 1e-6 * size + f64::from(slack(whole));
    let mut visible = BTreeSet::from([source]);
    for first in &cells[source].exits {
        for [u, v] in [[1.0, 1.0], [1.0, -1.0], [-1.0, 1.0], [-1.0, -1.0]] {
            let mut signs = [first.sign, u, v];
            signs.rotate_right(first.axis);
            let beam = Beam { cells, first, signs, size, margin };
            visible.extend(beam.trace().unwrap_or_else(|| beam.flood()));
        }
    }
    visible.into_iter().collect()
}

/// The lines through one portal that go one way along each axis.
struct Beam<'a> {
    cells: &'a [Cell],
    first: &'a Portal,
    signs: [f64; 3],
    size: f64,
    /// What every portal is widened by.
    margin: f64,
}

impl Beam<'_> {
    fn trace(&self) -> Option<HashSet<usize>> {
        // A steeper line than this stays within the margin of one that is this steep.
        let (offset, slope) = (4.0 * self.size, 2.0 * self.size / self.margin);
        let all = vec![vec2(-offset, 0.0), vec2(offset, 0.0), vec2(offset, slope), vec2(-offset, slope)];
        let mut reached = HashSet::new();
        let mut pending = vec![(self.first, [all.clone(), all])];
        for _ in 0..MAX_STEPS {
            let Some((portal, [u, v])) = pending.pop() else { return Some(reached) };
            let lines = [self.through(portal, 1, &u), self.through(portal, 2, &v)];
            if lines.iter().all(|polygon| !polygon.is_empty()) {
                reached.insert(portal.to);
                pending.extend(self.exits(portal.to).map(|next| (next, lines.clone())));
            }
        }
        None
    }

    /// Those of `lines` that cross the portal, in the view of the `nth` axis after t.
    fn through(&self, portal: &Portal, nth: usize, lines: &[Vector2<f64>]) -> Vec<Vector2<f64>> {
        let (t0, t1) = self.span(portal, self.first.axis);
        let (u0, u1) = self.span(portal, (self.first.axis + nth) % 3);
        // A rising line crosses a rectangle if it passes below the upper left corner and above the
        // lower right.
        let below = clip(lines, |line| u1 - (line.x + line.y * t0));
        clip(&below, |line| line.x + line.y * t1 - u0)
    }

    /// A portal's ends along an axis, counted from the first portal in the beam's direction.
    fn span(&self, portal: &Portal, axis: usize) -> (f64, f64) {
        let origin = f64::from(self.first.opening.center()[axis]);
        let [a, b] = [portal.opening.min(), portal.opening.max()]
            .map(|end| (f64::from(end[axis]) - origin) * self.signs[axis]);
        (a.min(b) - self.margin, a.max(b) + self.margin)
    }

    fn exits(&self, cell: usize) -> impl Iterator<Item = &Portal> {
        self.cells[cell].exits.iter().filter(|portal| portal.sign == self.signs[portal.axis])
    }

    fn flood(&self) -> HashSet<usize> {
        let (mut reached, mut pending) = (HashSet::new(), vec![self.first.to]);
        while let Some(cell) = pending.pop() {
            if reached.insert(cell) {
                pending.extend(self.exits(cell).map(|portal| portal.to));
            }
        }
        reached
    }
}
