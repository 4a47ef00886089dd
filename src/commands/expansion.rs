//! How much a list would draw, found without drawing it.
//!
//! Forty lists that each call the one before twice would draw for years. Counting each list once
//! at each depth finds that out at once.

use std::collections::HashMap;

use super::command::{Command, Recording};
use crate::state::Names;

/// How deep lists may call lists. Deeper calls do nothing, as in OpenGL.
pub(crate) const MAX_NESTING: usize = 64;
/// The most draws that one call of a list may expand to.
pub(crate) const MAX_EXPANSION: u64 = 100_000_000;

#[derive(Default)]
pub(super) struct Estimates {
    list_base: u32,
    /// By a recording's id and its depth.
    known: HashMap<(u64, usize), u64>,
}

impl Estimates {
    pub fn forget(&mut self) {
        self.known.clear();
    }

    /// How many draws a call of this list comes to, if the list base stays as it is.
    pub fn expansion(&mut self, table: &Names<Option<Recording>>, list: &Recording, list_base: u32) -> u64 {
        if self.list_base != list_base || self.known.len() > 1 << 16 {
            self.forget();
            self.list_base = list_base;
        }
        self.of(table, list, 1)
    }

    fn of(&mut self, table: &Names<Option<Recording>>, list: &Recording, depth: usize) -> u64 {
        if !list.calls_others() || depth == MAX_NESTING {
            // Even a list that does nothing but call takes time.
            return list.cost().max(1);
        }
        if let Some(&known) = self.known.get(&(list.id(), depth)) {
            return known;
        }
        let (mut called, base) = (0u64, self.list_base);
        // A call that finds no list still takes time.
        let mut add = |list: Option<&Recording>| {
            called = called.saturating_add(list.map_or(1, |list| self.of(table, list, depth + 1)));
        };
        let named = |name: u32| table.get(&name)?.as_ref();
        for step in list.steps() {
            match &step.command {
                Command::CallList(name) => add(named(*name)),
                Command::CallLists(offsets) => {
                    offsets.iter().for_each(|offset| add(named(base.wrapping_add(*offset))))
                }
                Command::Replay(recording) => add(Some(recording)),
                _ => {}
            }
        }
        let total = called.saturating_add(list.cost());
        self.known.insert((list.id(), depth), total);
        total
    }
}
