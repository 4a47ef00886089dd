//! The user's changes, and applying them to calls as they come.
//!
//! A change is to a line of the source, so it reaches every call that the line makes alike. That keeps a
//! shadow or a second viewport in step. Calls that the line makes with other values are left alone.

use super::call::{Call, CallId, Issued, Line};
use super::op::Op;
use crate::state::Checked;

/// Some of a line's calls.
struct Target {
    line: Line,
    /// Their numbers in order, unless it is all of them.
    only: Option<Vec<u32>>,
}

#[derive(Clone, Copy, PartialEq)]
enum Change {
    Argument(usize, f64),
    Off,
}

/// Neighbouring calls that are carried out in another order.
struct Reorder {
    first: Target,
    /// In the program's order.
    lines: Vec<Line>,
    order: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct Edits {
    changes: Vec<(Target, Change)>,
    reorders: Vec<Reorder>,
    /// The calls that wait for the rest of their reorder, and which that is.
    held: Vec<Issued>,
    holding: usize,
    was_changed: bool,
}

impl Target {
    /// The calls with these numbers, among those that the line made in the frame.
    fn new(line: Line, mut numbers: Vec<u32>, calls: &[Call]) -> Self {
        numbers.sort_unstable();
        let is_all = from_line(calls, line).all(|issued| numbers.binary_search(&issued.id.nth).is_ok());
        Self { line, only: (!is_all).then_some(numbers) }
    }

    /// The calls from the same line with the same arguments.
    fn alike(chosen: &Issued, calls: &[Call]) -> Self {
        let alike = from_line(calls, chosen.id.line).filter(|other| other.given == chosen.given);
        Self::new(chosen.id.line, alike.map(|other| other.id.nth).chain([chosen.id.nth]).collect(), calls)
    }

    fn has(&self, id: CallId) -> bool {
        self.line == id.line && self.only.as_ref().is_none_or(|only| only.binary_search(&id.nth).is_ok())
    }
}

fn from_line(calls: &[Call], line: Line) -> impl Iterator<Item = &Issued> {
    calls.iter().filter_map(Call::issued).filter(move |issued| issued.id.line == line)
}

impl Edits {
    pub fn count(&self) -> usize {
        self.changes.len() + self.reorders.len()
    }

    /// Whether there are changes, or ever were.
    pub(super) fn is_touched(&self) -> bool {
        self.was_changed || self.count() > 0
    }

    pub fn reset(&mut self) {
        self.was_changed = self.is_touched();
        self.changes.clear();
        self.reorders.clear();
    }

    /// Refuses a value that would make the call an error.
    pub fn set_argument(&mut self, calls: &[Call], chosen: &Issued, place: usize, number: f64) -> Checked {
        chosen.op.with_argument(place, number).check()?;
        let is_same = |change: &Change| matches!(change, Change::Argument(other, _) if *other == place);
        let earlier =
            self.changes.iter_mut().find(|(target, change)| target.has(chosen.id) && is_same(change));
        if let Some((_, change)) = earlier {
            *change = Change::Argument(place, number);
            return Ok(());
        }
        // An argument that never varies is a constant in the source, whatever the others do.
        let given = |issued: &Issued| issued.given.arguments().get(place).copied();
        let target = match from_line(calls, chosen.id.line).all(|other| given(other) == given(chosen)) {
            true => Target { line: chosen.id.line, only: None },
            false => Target::alike(chosen, calls),
        };
        self.changes.push((target, Change::Argument(place, number)));
        Ok(())
    }

    pub fn switch(&mut self, calls: &[Call], chosen: &Issued) {
        let before = self.changes.len();
        self.was_changed = true;
        self.changes.retain(|(target, change)| !(target.has(chosen.id) && *change == Change::Off));
        if self.changes.len() == before {
            self.changes.push((Target::alike(chosen, calls), Change::Off));
        }
    }

    /// Makes the call at `second` change places with the one before it, which it must follow.
    pub fn swap(&mut self, calls: &[Call], second: usize) {
        self.was_changed = true;
        let run = |place: usize| Some(calls.get(place)?.issued()?.run);
        let start =
            (0..second).rev().take_while(|&place| run(place) == run(second - 1)).last().unwrap_or(second);
        let end =
            (second..calls.len()).take_while(|&place| run(place) == run(second)).last().unwrap_or(second);
        let mut wanted: Vec<_> = calls[start..=end].iter().filter_map(Call::issued).collect();
        self.reorders.retain(|reorder| !wanted.iter().any(|issued| reorder.first.has(issued.id)));

        let first_of_alike = |window: &[Call]| {
            let others: Vec<_> = window.iter().map(Call::issued).collect::<Option<_>>()?;
            let is_alike = |(a, b): (&&Issued, &&Issued)| a.id.line == b.id.line && a.given == b.given;
            let first = others.iter().min_by_key(|issued| issued.serial)?;
            (std::ptr::eq(window, &calls[start..=end]) || others.iter().zip(&wanted).all(is_alike))
                .then_some(first.id.nth)
        };
        let numbers = calls.windows(wanted.len()).filter_map(first_of_alike).collect();
        wanted.swap(second - start - 1, second - start);
        let mut given = wanted.clone();
        given.sort_by_key(|issued| issued.serial);
        let order: Vec<_> =
            wanted.iter().map(|issued| given.partition_point(|other| other.serial < issued.serial)).collect();
        if !order.is_sorted() {
            let lines: Vec<_> = given.iter().map(|issued| issued.id.line).collect();
            self.reorders.push(Reorder { first: Target::new(lines[0], numbers, calls), lines, order });
        }
    }

    /// Takes a call as the program gave it, and adds to `out` those that are now to be carried out.
    pub(super) fn pass(&mut self, call: Issued, out: &mut impl Extend<Issued>) {
        let call = self.changed(call);
        let wanted = self.reorders.get(self.holding).and_then(|reorder| reorder.lines.get(self.held.len()));
        if self.held.is_empty() || wanted != Some(&call.id.line) {
            self.flush(out);
            match self.reorders.iter().position(|reorder| reorder.first.has(call.id)) {
                Some(place) => self.holding = place,
                None => return out.extend([call]),
            }
        }
        self.held.push(call);
        let order = &self.reorders[self.holding].order;
        if self.held.len() == order.len() {
            let Issued { serial: run, follows, .. } = self.held[0];
            let moved = order.iter().enumerate().map(|(place, &from)| Issued {
                run,
                follows: follows || place > 0,
                ..self.held[from]
            });
            out.extend(moved);
            self.held.clear();
        }
    }

    /// Passes calls that were made earlier, and leaves those that are waiting as they are.
    pub(super) fn pass_again(&mut self, calls: Vec<Issued>) -> Vec<Issued> {
        let (waiting, mut out) = ((std::mem::take(&mut self.held), self.holding), Vec::new());
        let has_changes = self.count() > 0;
        calls
            .into_iter()
            .for_each(|call| self.pass(if has_changes { call } else { call.unchanged() }, &mut out));
        self.flush(&mut out);
        (self.held, self.holding) = waiting;
        out
    }

    /// Gives up waiting for the rest of a reorder.
    pub(super) fn flush(&mut self, out: &mut impl Extend<Issued>) {
        out.extend(self.held.drain(..));
    }

    fn changed(&self, call: Issued) -> Issued {
        let mut call = Issued { exact: call.exact, ..call.unchanged() };
        let mut op: Option<Op> = None;
        for (_, change) in self.changes.iter().filter(|(target, _)| target.has(call.id)) {
            match *change {
                Change::Argument(place, number) => {
                    op = Some(op.unwrap_or(call.given).with_argument(place, number))
                }
                Change::Off => call.is_off = true,
            }
        }
        // The program may since have changed another argument to one that does not go with the user's.
        call.op = op.filter(|op| op.check().is_ok()).unwrap_or(call.given);
        call
    }
}
