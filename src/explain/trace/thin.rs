//! Choosing the steps of a frame that is too long to show whole.
//!
//! Steps are kept in runs of neighbours, so that what remains still reads like the program. The runs
//! are spread evenly through each scope, and shallow steps come before deep ones.

use super::log::Step;

/// How many neighbouring children of a scope are kept or dropped together.
const RUN: usize = 32;

/// The steps' places, from the most wanted to the least. A step never comes before its parent.
pub(super) fn ranked(steps: &[Step], noted: impl Iterator<Item = usize>) -> Vec<usize> {
    let scope = |step: &Step| step.parent.unwrap_or(steps.len());
    let mut children = vec![0_usize; steps.len() + 1];
    steps.iter().for_each(|step| children[scope(step)] += 1);

    let (mut seen, mut costs) = (vec![0; steps.len() + 1], vec![0.0; steps.len() + 1]);
    for (place, step) in steps.iter().enumerate() {
        let (run, runs) = (seen[scope(step)] / RUN, children[scope(step)].div_ceil(RUN));
        seen[scope(step)] += 1;
        // Reversing the bits orders the runs as 0, 1/2, 1/4, 3/4, ...: any number of them is spread evenly.
        let turn = f64::from((run as u32).reverse_bits()) / f64::from(u32::MAX) * runs as f64;
        costs[place] = costs[scope(step)] + 1.0 + if run + 1 == runs { 0.0 } else { turn };
    }
    for place in noted.chain([0, steps.len() - 1]) {
        std::iter::successors(Some(place), |&place| steps[place].parent).for_each(|place| costs[place] = 0.0);
    }
    let mut order: Vec<usize> = (0..steps.len()).collect();
    order.sort_by(|&a, &b| costs[a].total_cmp(&costs[b]));
    order
}

/// A row of the page: one step, or a gap that stands for several.
pub(super) struct Row {
    /// The step, or the last of the gap's.
    pub place: usize,
    pub parent: Option<usize>,
    /// How many calls a gap stands for.
    pub gap: Option<u64>,
}

/// The rows that show the `kept` steps, and the row that each step is in.
pub(super) fn rows(steps: &[Step], kept: &[usize]) -> (Vec<Row>, Vec<usize>) {
    let mut is_kept = vec![false; steps.len()];
    kept.iter().for_each(|&place| is_kept[place] = true);
    let (mut rows, mut row_of) = (Vec::<Row>::new(), Vec::<usize>::with_capacity(steps.len()));
    for (place, step) in steps.iter().enumerate() {
        let parent = step.parent.map(|parent| row_of[parent]);
        let is_inside_gap = step.parent.is_some_and(|parent| !is_kept[parent]);
        let is_gap = !is_kept[place] || step.is_gap();
        match rows.last_mut() {
            Some(Row { place: last, parent: scope, gap: Some(calls) })
                if is_gap && (is_inside_gap || *scope == parent) =>
            {
                (*last, *calls) = (place, *calls + step.calls);
            }
            _ => rows.push(Row { place, parent, gap: is_gap.then_some(step.calls) }),
        }
        row_of.push(rows.len() - 1);
    }
    (rows, row_of)
}
