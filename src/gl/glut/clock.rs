//! The time since the program started: the wall's, or a virtual one that makes every run the same.

use std::cell::Cell;
use std::time::{Duration, Instant};

/// A program that reads a stopped clock this often is waiting for it in a loop.
const BUSY_READS: u32 = 100_000;
/// What each further reading adds, so that such a loop ends.
const BUSY_STEP: Duration = Duration::from_micros(100);

pub(crate) enum Clock {
    Real { start: Instant },
    Virtual { now: Cell<Duration>, reads: Cell<u32> },
}

impl Clock {
    pub(crate) fn real() -> Self {
        Self::Real { start: Instant::now() }
    }

    pub(crate) fn stopped() -> Self {
        Self::Virtual { now: Cell::default(), reads: Cell::default() }
    }

    pub(crate) fn now(&self) -> Duration {
        match self {
            Self::Real { start } => start.elapsed(),
            Self::Virtual { now, .. } => now.get(),
        }
    }

    /// The time, as the program is told it.
    pub(crate) fn read(&self) -> Duration {
        if let Self::Virtual { now, reads } = self {
            reads.set(reads.get().saturating_add(1));
            if reads.get() > BUSY_READS {
                now.set(now.get() + BUSY_STEP);
            }
        }
        self.now()
    }

    /// Moves a virtual clock forward. A real one is there already.
    pub(crate) fn advance_to(&mut self, time: Duration) {
        if let Self::Virtual { now, reads } = self {
            now.set(now.get().max(time));
            reads.set(0);
        }
    }
}
