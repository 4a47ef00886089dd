//! The pushes, labels and lists that are open, which give each call its parent.

use super::call::Call;
use super::frame::Frame;
use crate::base::enums::*;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scope {
    Push(MatrixMode),
    Label,
    List,
    Canvas,
}

enum Row {
    Added(Option<usize>),
    /// A list gets a row only once another line's call comes inside it. So a shape, which is a list, stays one row.
    Waiting(Box<Call>),
}

#[derive(Default)]
pub(super) struct Nesting(Vec<(Scope, Row)>);

impl Nesting {
    pub fn open(&mut self, scope: Scope, row: Option<usize>) {
        self.0.push((scope, Row::Added(row)));
    }

    pub fn open_lazily(&mut self, list: Call) {
        self.0.push((Scope::List, Row::Waiting(list.into())));
    }

    /// It need not be the innermost: a list may push what its caller pops.
    pub fn close(&mut self, scope: Scope) {
        if let Some(place) = self.0.iter().rposition(|(open, _)| *open == scope) {
            self.0.remove(place);
        }
    }

    pub fn parent(&self) -> Option<usize> {
        self.0.iter().rev().find_map(|(_, row)| if let Row::Added(row) = row { *row } else { None })
    }

    /// Adds a row to the frame, unless it has `most` already.
    pub fn add(&mut self, call: Call, frame: &mut Frame, most: usize) -> Option<usize> {
        let first_waiting =
            self.0.iter().rposition(|(_, row)| matches!(row, Row::Added(_))).map_or(0, |last| last + 1);
        let mut parent = self.parent();
        let mut add = |call: Call, parent| {
            if frame.calls.len() >= most {
                frame.calls_left_out += 1;
                return None;
            }
            frame.calls.push(Call { parent, items_before: frame.scene.items.len(), ..call });
            Some(frame.calls.len() - 1)
        };
        for (_, row) in &mut self.0[first_waiting..] {
            if let Row::Waiting(list) = row
                && list.id.line.site != call.id.line.site
            {
                parent = add(Call::clone(list), parent);
                *row = Row::Added(parent);
            }
        }
        add(call, parent)
    }
}
