//! Counting the samples that pass.
//!
//! Each submission gets a driver's query of its own, and these are added up when the count is asked
//! for. So none is open while the canvas is copied or shown, or while a lent context is its owner's.

use std::collections::VecDeque;

use glow::HasContext;

use super::{Backend, Device};
use crate::render::abilities::{Abilities, Gap};
use crate::state::Names;

/// With this many unread, the oldest is waited for.
const MAX_PENDING: usize = 4096;

#[derive(Default)]
pub(crate) struct Counters {
    pub current: Option<u32>,
    pub is_paused: bool,
    /// What has been read so far. `None` for a name that has been handed out and not yet begun.
    pub totals: Names<Option<u32>>,
    /// The oldest come first, each with the name that it counts for, or 0 if nobody wants it any more.
    pending: VecDeque<(u32, glow::Query)>,
    spare: Vec<glow::Query>,
}

impl Counters {
    pub fn forget(&mut self, name: u32) {
        self.totals.remove(&name);
        self.pending.iter_mut().filter(|(owner, _)| *owner == name).for_each(|(owner, _)| *owner = 0);
    }

    fn read_oldest(&mut self, gl: &glow::Context) {
        let Some((name, query)) = self.pending.pop_front() else { return };
        if let Some(Some(total)) = self.totals.get_mut(&name) {
            // SAFETY: the context is current, and the query has ended.
            *total = total.saturating_add(unsafe { gl.get_query_parameter_u32(query, glow::QUERY_RESULT) });
        }
        self.spare.push(query);
    }

    pub(super) fn delete(&mut self, gl: &glow::Context) {
        for query in self.pending.drain(..).map(|(_, query)| query).chain(self.spare.drain(..)) {
            // SAFETY: the context is current, and the query is forgotten.
            unsafe { gl.delete_query(query) };
        }
    }
}

impl Backend {
    pub fn counters(&self) -> &Counters {
        &self.device.counters
    }

    pub fn counters_mut(&mut self) -> &mut Counters {
        &mut self.device.counters
    }
}

impl Device {
    /// Runs `draw`, and counts its samples if a query is open.
    pub fn counted<R>(&mut self, draw: impl FnOnce(&mut Self) -> R) -> R {
        let counters = &mut self.counters;
        let Some(name) = counters.current.filter(|_| !counters.is_paused) else { return draw(self) };
        if !self.facts.abilities.contains(Abilities::SAMPLE_COUNTS) {
            let ([width, height], _) = self.canvas_shape();
            self.counters.totals.insert(name, Some((width * height) as u32));
            self.tell(Gap::SampleCounts);
            return draw(self);
        }
        if counters.pending.len() == MAX_PENDING {
            counters.read_oldest(&self.gl);
        }
        // SAFETY: the context is current.
        let Some(query) = counters.spare.pop().or_else(|| unsafe { self.gl.create_query() }.ok()) else {
            return draw(self);
        };
        counters.pending.push_back((name, query));
        // SAFETY: the context is current, and the query is not in use.
        unsafe { self.gl.begin_query(glow::SAMPLES_PASSED, query) };
        let result = draw(self);
        // SAFETY: the context is current.
        unsafe { self.gl.end_query(glow::SAMPLES_PASSED) };
        result
    }

    /// `None` if the driver is not done, and is not to be waited for.
    pub fn samples_passed(&mut self, name: u32, waits: bool) -> Option<u32> {
        let (gl, counters) = (&*self.gl, &mut self.counters);
        if let Some(last) = counters.pending.iter().rposition(|&(owner, _)| owner == name) {
            let query = counters.pending[last].1;
            // SAFETY: the context is current, and the query has ended. Queries finish in order.
            if !waits && unsafe { gl.get_query_parameter_u32(query, glow::QUERY_RESULT_AVAILABLE) } == 0 {
                return None;
            }
            (0..=last).for_each(|_| counters.read_oldest(gl));
        }
        *counters.totals.get(&name)?
    }
}
