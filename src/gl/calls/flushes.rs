//! Which flushes of a single-buffered program are shown.
//!
//! Showing a picture can wait for the monitor, and a program may flush after every point. But the
//! flush that comes before a wait must be shown, and nothing says which that is. It is nearly always
//! one of the first few from its own line, so each line's first few are shown at once.

use std::time::Duration;

use crate::base::Site;
use crate::base::system::Instant;

/// Any flush is shown this long after the last picture.
const INTERVAL: Duration = Duration::from_millis(16);
/// How many more each line may have shown.
const ALLOWANCE: u32 = 4;
/// A program that has flushed nothing for this long has waited, and its lines start afresh.
const PAUSE: Duration = Duration::from_millis(100);

#[derive(Default)]
pub(super) struct Flushes {
    last_shown: Option<Instant>,
    /// How much of its allowance each line has used.
    used: Vec<(Site, u32)>,
}

impl Flushes {
    pub fn note_shown(&mut self, now: Instant) {
        self.last_shown = Some(now);
    }

    pub fn is_due(&mut self, site: Site, now: Instant) -> bool {
        let waited = self.last_shown.map_or(PAUSE, |shown| now - shown);
        if waited >= PAUSE {
            self.used.clear();
        }
        let place = self.used.iter().position(|(other, _)| *other == site).unwrap_or_else(|| {
            self.used.push((site, 0));
            self.used.len() - 1
        });
        let used = &mut self.used[place].1;
        *used = used.saturating_add((waited < INTERVAL).into());
        waited >= INTERVAL || *used <= ALLOWANCE
    }
}

#[cfg(test)]
mod tests {
    use std::panic::Location;

    use super::*;

    #[test]
    fn a_flush_for_each_point_is_seldom_shown_and_the_one_after_them_always() {
        let (in_loop, after_loop) = (Location::caller(), Location::caller());
        let (mut flushes, mut now) = (Flushes::default(), Instant::now());
        for _ in 0..3 {
            let mut flush = |site| {
                now += Duration::from_micros(1);
                let is_due = flushes.is_due(site, now);
                if is_due {
                    flushes.note_shown(now);
                }
                is_due
            };
            assert!((0..5).all(|_| flush(in_loop)));
            assert!((0..100_000).filter(|_| flush(in_loop)).count() < 10);
            assert!(flush(after_loop));
            now += Duration::from_secs(1);
        }
    }
}
