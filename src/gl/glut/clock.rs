//! The time since the program started: the wall's, or a virtual one that makes every run the same.

use std::cell::Cell;
use std::time::Duration;

use crate::base::system::Instant;

/// A program that reads a stopped clock this often is waiting for it in a loop.
const BUSY_READS: u32 = 100_000;
/// What each further reading adds, so that such a loop ends.
const BUSY_STEP: Duration = Duration::from_micros(100);

pub(crate) enum Clock {
    Real { start: Instant, before: Duration },
    Virtual { now: Cell<Duration>, reads: Cell<u32> },
}

impl Clock {
    pub(crate) fn real() -> Self {
        Self::Real { start: Instant::now(), before: Duration::ZERO }
    }

    pub(crate) fn stopped() -> Self {
        Self::Virtual { now: Cell::default(), reads: Cell::default() }
    }

    /// Stops the clock where it is, and returns whether it was running by itself.
    pub(crate) fn stop(&mut self) -> bool {
        let was_real = matches!(self, Self::Real { .. });
        *self = Self::Virtual { now: self.now().into(), reads: Cell::default() };
        was_real
    }

    /// Lets it run by itself from where it is.
    pub(crate) fn resume(&mut self) {
        *self = Self::Real { start: Instant::now(), before: self.now() };
    }

    pub(crate) fn now(&self) -> Duration {
        match self {
            Self::Real { start, before } => *before + start.elapsed(),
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
