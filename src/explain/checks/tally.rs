//! Counting how often each line looks wrong, since one odd number among many is chance.

use crate::base::Site;

/// Lines past this many are not counted.
const MAX_LINES: usize = 256;

struct Count<T> {
    site: Site,
    all: usize,
    suspect: usize,
    /// The first of the suspects.
    example: Option<T>,
}

pub(super) struct Tally<T>(Vec<Count<T>>);

impl<T> Default for Tally<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Tally<T> {
    pub fn add(&mut self, site: Site, suspect: Option<T>) {
        let known = self.0.iter().rposition(|count| std::ptr::eq(count.site, site));
        // A line that starts well is counted only while there is plenty of room.
        if known.is_none() && self.0.len() < if suspect.is_some() { MAX_LINES } else { MAX_LINES / 2 } {
            self.0.push(Count { site, all: 1, suspect: suspect.iter().count(), example: suspect });
        } else if let Some(count) = known.map(|place| &mut self.0[place]) {
            (count.all, count.suspect) = (count.all + 1, count.suspect + suspect.iter().count());
            count.example = count.example.take().or(suspect);
        }
    }

    /// The lines at which at least one in so many looked wrong, each with its example.
    pub fn suspects(&self, one_in: usize) -> impl Iterator<Item = (Site, &T)> {
        let guilty = self.0.iter().filter(move |count| count.suspect * one_in >= count.all);
        guilty.filter_map(|count| Some((count.site, count.example.as_ref()?)))
    }
}
