//! Values given at some times, and filled in between.

use super::Lerp;
use crate::base::args::Number;
use crate::base::{Error, Result};

const MAX_KEYS: usize = 1_000_000;

/// How [`Keyframes`] get from a key `a` to the next, `b`, as the share `s` of the time between them goes
/// from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Interpolation {
    /// Holds `a`, then jumps.
    Step,
    /// At constant speed: `(1 − s) a + s b`.
    #[default]
    Linear,
    /// From rest to rest: as `Linear`, with `3 s² − 2 s³` for `s`.
    Ease,
    /// Through the keys with no jump in speed: a Catmull-Rom spline with the keys' times for knots. It can
    /// overshoot them.
    Spline,
}

/// What [`Keyframes`] do before the first key and after the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Repeat {
    /// Hold the nearer key's value.
    #[default]
    Once,
    /// Start again. The last key is the end of the lap, so it should look like the first: the same value,
    /// or 360° on.
    Loop,
    /// Play backwards, then forwards again.
    BackAndForth,
}

/// A value over time, given by keys: pairs of a time and the value then.
///
/// ```
/// # use glstack::animation::*;
/// let sky = Keyframes::new([(6, [1.0, 0.5, 0.0]), (12, [0.5, 0.5, 1.0]), (24, [0.0, 0.0, 0.0])])?;
/// assert_eq!(sky.at(9), [0.75, 0.5, 0.5]);
/// assert_eq!(sky.at(99), [0.0, 0.0, 0.0]);
/// # Ok::<(), glstack::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Keyframes<T> {
    keys: Vec<(f64, T)>,
    interpolation: Interpolation,
    repeat: Repeat,
}

impl<T: Lerp> Keyframes<T> {
    /// Linear keyframes that play once. The times are in any unit. A single key gives a constant.
    ///
    /// # Errors
    /// If there is no key or more than a million, or the times are not finite and rising.
    pub fn new(keys: impl IntoIterator<Item = (impl Number, T)>) -> Result<Self> {
        let keys: Vec<_> =
            keys.into_iter().take(MAX_KEYS + 1).map(|(time, value)| (time.into_f64(), value)).collect();
        if keys.is_empty() {
            return Err(Error::invalid("keyframes need at least one key"));
        }
        if keys.len() > MAX_KEYS {
            return Err(Error::limit(format!("keyframes take at most {MAX_KEYS} keys")));
        }
        let mut last = f64::NEG_INFINITY;
        for (i, &(time, _)) in keys.iter().enumerate() {
            if !time.is_finite() {
                return Err(Error::invalid(format!("the time of key {i} is {time}: not finite")));
            }
            if time <= last {
                return Err(Error::invalid(format!(
                    "key {i} is at time {time}, but must come after the one before, at {last}"
                )));
            }
            last = time;
        }
        Ok(Self { keys, interpolation: Interpolation::default(), repeat: Repeat::default() })
    }

    /// The same keys, filled in another way.
    ///
    /// ```
    /// # use glstack::animation::*;
    /// let squares = Keyframes::new([(0, 0.0), (1, 1.0), (2, 4.0), (3, 9.0)])?;
    /// assert_eq!(squares.at(1.5), 2.5);
    /// assert_eq!(squares.interpolation(Interpolation::Spline).at(1.5), 2.25);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[must_use]
    pub fn interpolation(self, interpolation: Interpolation) -> Self {
        Self { interpolation, ..self }
    }

    /// The same keys, repeated in another way.
    ///
    /// ```
    /// # use glstack::animation::*;
    /// let spin = Keyframes::new([(0, 0.0), (4, 360.0)])?.repeat(Repeat::Loop);
    /// assert_eq!(spin.at(9), 90.0);
    /// # Ok::<(), glstack::Error>(())
    /// ```
    #[must_use]
    pub fn repeat(self, repeat: Repeat) -> Self {
        Self { repeat, ..self }
    }

    /// The time from the first key to the last.
    pub fn duration(&self) -> f32 {
        self.span() as f32
    }

    fn span(&self) -> f64 {
        self.keys[self.keys.len() - 1].0 - self.keys[0].0
    }

    /// The value at this time. NaN counts as the time of the first key.
    pub fn at(&self, time: impl Number) -> T {
        let time = self.folded(time.into_f64());
        let i = self.keys.partition_point(|key| key.0 <= time).saturating_sub(1);
        let (a, b) = match &self.keys[i..] {
            [a, b, ..] if time > a.0 => (a, b),
            _ => return self.keys[i].1.clone(),
        };
        let s = ((time - a.0) / (b.0 - a.0)) as f32;
        match self.interpolation {
            Interpolation::Step => a.1.clone(),
            Interpolation::Linear => T::lerp(&a.1, &b.1, s),
            Interpolation::Ease => T::lerp(&a.1, &b.1, s * s * (3.0 - 2.0 * s)),
            Interpolation::Spline => {
                // Barry and Goldman's form needs only lerps, so it serves rotations and poses too: it blends
                // the parabolas through the first three keys and through the last three.
                let [before, after] = self.neighbours(i);
                let blend =
                    |from: f64, to: f64, p: &T, q: &T| T::lerp(p, q, ((time - from) / (to - from)) as f32);
                let line = |p: &(f64, T), q: &(f64, T)| blend(p.0, q.0, &p.1, &q.1);
                let first = blend(before.0, b.0, &line(&before, a), &line(a, b));
                let second = blend(a.0, after.0, &line(a, b), &line(b, &after));
                T::lerp(&first, &second, s)
            }
        }
    }

    /// The time within the first play that looks the same.
    fn folded(&self, time: f64) -> f64 {
        let (start, duration) = (self.keys[0].0, self.span());
        match self.repeat {
            _ if (start..start + duration).contains(&time) => time,
            Repeat::Once => time,
            Repeat::Loop => start + (time - start).rem_euclid(duration),
            Repeat::BackAndForth => {
                start + duration - ((time - start).rem_euclid(2.0 * duration) - duration).abs()
            }
        }
    }

    /// The key before key `i` and the key after key `i + 1`, made up at the ends.
    fn neighbours(&self, i: usize) -> [(f64, T); 2] {
        let (keys, last) = (&self.keys, self.keys.len() - 1);
        let before = if i > 0 { keys[i - 1].clone() } else { self.beyond([0, 1], [last, last - 1]) };
        let after = keys.get(i + 2).cloned().unwrap_or_else(|| self.beyond([last, last - 1], [0, 1]));
        [before, after]
    }

    /// A key past one end. Each end is given as the numbers of its key and of the one next to that.
    fn beyond(&self, this_end: [usize; 2], other_end: [usize; 2]) -> (f64, T) {
        let ([end, inner], [far, far_inner]) =
            (this_end.map(|i| &self.keys[i]), other_end.map(|i| &self.keys[i]));
        match self.repeat {
            Repeat::Once => (2.0 * end.0 - inner.0, T::lerp(&inner.1, &end.1, 2.0)),
            Repeat::BackAndForth => (2.0 * end.0 - inner.0, inner.1.clone()),
            // end + (far_inner − far): the next lap's step, taken from where this lap leaves off.
            Repeat::Loop => {
                (end.0 + far_inner.0 - far.0, T::lerp(&far.1, &T::lerp(&end.1, &far_inner.1, 0.5), 2.0))
            }
        }
    }
}
