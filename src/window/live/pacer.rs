//! Keeping to the monitor's rate when the driver does not.

use std::time::Duration;

use crate::base::system::Instant;

#[derive(Clone, Copy)]
pub(in crate::window) struct Pacer {
    due: Instant,
}

impl Pacer {
    pub fn new() -> Self {
        Self { due: Instant::now() }
    }

    /// The earliest moment for the next beat.
    pub fn due(self) -> Instant {
        self.due
    }

    /// Notes a beat. One that is a little late does not delay the rest, and after a long pause
    /// there is no rush to catch up.
    pub fn beat(&mut self, now: Instant, period: Duration) {
        self.due = (self.due + period).max(now + period / 2);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const PERIOD: Duration = Duration::from_millis(16);

    #[test]
    fn waking_late_does_not_lower_the_rate() {
        let mut pacer = Pacer::new();
        let start = pacer.due();
        for _ in 0..100 {
            pacer.beat(pacer.due() + Duration::from_millis(3), PERIOD);
        }
        assert_eq!(pacer.due() - start, 100 * PERIOD);
    }

    #[test]
    fn a_pause_is_not_made_up_for() {
        let mut pacer = Pacer::new();
        let later = pacer.due() + Duration::from_secs(5);
        pacer.beat(later, PERIOD);
        pacer.beat(pacer.due(), PERIOD);
        assert_eq!(pacer.due() - later, PERIOD * 3 / 2);
    }
}
