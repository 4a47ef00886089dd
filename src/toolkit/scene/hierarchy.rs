//! The bounding volume hierarchy that every node keeps over its children.
//!
//! It is a pyramid. The bottom row has a summary for each child, with neighbours in space side by
//! side, and each entry of a higher row sums up four below it. A change to one child rewrites one
//! entry in each row.

use std::collections::BTreeMap;

use cgmath::{InnerSpace, Point3};

use super::extent::Summary;
use super::handles::EdgeKey;
use crate::base::math::bounds::{BoundingBox, Containment};

const FAN_OUT: usize = 4;

#[derive(Clone, Debug, Default)]
pub(super) struct Hierarchy {
    /// Bottom first. The last row has one entry.
    rows: Vec<Vec<Summary>>,
    /// Whose summary is at each place in the bottom row. A detached child leaves a gap.
    edges: Vec<Option<EdgeKey>>,
    places: BTreeMap<EdgeKey, usize>,
    changes_since_check: usize,
    cost_when_sorted: f64,
}

impl Hierarchy {
    pub(super) fn summary(&self) -> Summary {
        self.rows.last().map_or_else(Summary::default, |top| top[0])
    }

    /// Adds or changes children. Returns how many summaries that rewrote.
    pub(super) fn update(&mut self, changes: impl ExactSizeIterator<Item = (EdgeKey, Summary)>) -> usize {
        let mut changed = Vec::with_capacity(changes.len());
        for (edge, summary) in changes {
            let place = *self.places.entry(edge).or_insert(self.edges.len());
            if place == self.edges.len() {
                self.edges.push(Some(edge));
            }
            self.write(0, place, summary);
            changed.push(place);
        }
        self.changes_since_check += changed.len();
        let rewritten = self.sum_up(changed);
        rewritten + self.rebuild_if_degraded()
    }

    pub(super) fn remove(&mut self, edge: EdgeKey) {
        if let Some(place) = self.places.remove(&edge) {
            self.edges[place] = None;
            self.rows[0][place] = Summary::default();
            self.changes_since_check += 1;
            self.sum_up(vec![place]);
        }
    }

    /// Finds the children that `test` does not put outside, and tells of each whether it is inside.
    /// What lies under an entry that is inside or outside is not tested.
    pub(super) fn search(
        &self,
        test: &mut impl FnMut(&Summary) -> Containment,
        found: &mut impl FnMut(EdgeKey, bool),
    ) {
        if !self.rows.is_empty() {
            self.search_under(self.rows.len() - 1, 0, test, found);
        }
    }

    /// Recurses once for each row, and four billion children make 17 rows.
    fn search_under(
        &self,
        row: usize,
        index: usize,
        test: &mut impl FnMut(&Summary) -> Containment,
        found: &mut impl FnMut(EdgeKey, bool),
    ) {
        match test(&self.rows[row][index]) {
            Containment::Outside => {}
            Containment::Crossing if row > 0 => {
                for below in index * FAN_OUT..self.rows[row - 1].len().min((index + 1) * FAN_OUT) {
                    self.search_under(row - 1, below, test, found);
                }
            }
            verdict => {
                let span = FAN_OUT.pow(row as u32);
                for &edge in self.edges[index * span..].iter().take(span).flatten() {
                    found(edge, verdict == Containment::Inside);
                }
            }
        }
    }

    fn write(&mut self, row: usize, index: usize, summary: Summary) {
        if row == self.rows.len() {
            self.rows.push(Vec::new());
        }
        match self.rows[row].get_mut(index) {
            Some(entry) => *entry = summary,
            None => self.rows[row].push(summary),
        }
    }

    /// Rewrites what is above these places in the bottom row, and returns how many entries changed.
    fn sum_up(&mut self, mut changed: Vec<usize>) -> usize {
        changed.sort_unstable();
        let mut rewritten = changed.len();
        let mut row = 0;
        while self.rows.get(row).is_some_and(|entries| entries.len() > 1) {
            changed.iter_mut().for_each(|index| *index /= FAN_OUT);
            if row + 1 == self.rows.len() {
                changed.insert(0, 0);
            }
            changed.dedup();
            for &index in &changed {
                let below = self.rows[row][index * FAN_OUT..].iter().take(FAN_OUT);
                self.write(row + 1, index, below.copied().fold(Summary::default(), Summary::union));
            }
            rewritten += changed.len();
            row += 1;
        }
        rewritten
    }

    /// Sorts again once children have come, gone or wandered enough to spoil the order. Looking only
    /// after changes in proportion to their number keeps the cost of each change small.
    fn rebuild_if_degraded(&mut self) -> usize {
        if self.edges.len() <= FAN_OUT || self.changes_since_check < self.edges.len() / 8 {
            return 0;
        }
        self.changes_since_check = 0;
        if self.cost() <= 1.5 * self.cost_when_sorted && self.edges.len() <= 2 * self.places.len() {
            return 0;
        }
        let summaries = std::mem::take(&mut self.rows).swap_remove(0);
        let center = |place: usize| {
            summaries[place].extent.bounds().map_or(Point3::new(0.0, 0.0, 0.0), |b| b.center())
        };
        let mut order: Vec<_> = self.places.values().map(|&place| (center(place), place)).collect();
        sort_in_space(&mut order);

        self.edges = order.iter().map(|&(_, old)| self.edges[old]).collect();
        self.places = self.edges.iter().flatten().copied().zip(0..).collect();
        self.rows.extend((!order.is_empty()).then(|| order.iter().map(|&(_, old)| summaries[old]).collect()));
        let rewritten = self.sum_up((0..order.len()).collect());
        self.cost_when_sorted = self.cost();
        rewritten
    }

    /// The sizes of the smallest clusters, summed.
    fn cost(&self) -> f64 {
        let clusters = self.rows.get(1).into_iter().flatten().filter_map(|cluster| cluster.extent.bounds());
        clusters.map(|bounds| bounds.half_size().map(f64::from).magnitude()).sum()
    }
}

/// Halves the points across their longest side, again and again, always at a power of two so that
/// the halves are whole entries of the pyramid.
fn sort_in_space(points: &mut [(Point3<f32>, usize)]) {
    let bounds = points.iter().map(|&(p, _)| BoundingBox::new(p, p)).reduce(BoundingBox::union);
    let Some(size) = bounds.filter(|_| points.len() > FAN_OUT).map(|bounds| bounds.half_size()) else {
        return;
    };
    let axis = (0..3).fold(0, |longest, axis| if size[axis] > size[longest] { axis } else { longest });
    let middle = points.len().next_power_of_two() / 2;
    points.select_nth_unstable_by(middle, |a, b| a.0[axis].total_cmp(&b.0[axis]));
    let (low, high) = points.split_at_mut(middle);
    sort_in_space(low);
    sort_in_space(high);
}
