//! Finding the push that lacks a pop.
//!
//! The stack cannot say. If an inner push has no pop, it takes the outer push's, and the innocent
//! outer push is the one left over. So this pairs them as a reader would: by their order in the
//! source, and by their indentation. Where rustfmt has left them flat, not even a reader can tell.

use std::ptr;

use crate::base::Site;
use crate::explain::source::Source;

#[derive(Clone, Copy)]
struct Tally {
    site: Site,
    /// Pushes less pops. It is 0 for `with_matrix`, which makes both at one place.
    balance: i64,
}

#[derive(Default)]
pub(super) struct Pairing {
    /// How often each line has pushed or popped in this frame, sorted by address for a quick search.
    tallies: Vec<Tally>,
    // Scratch space, since a program that leaks a push does so in every frame.
    in_order: Vec<Tally>,
    open: Vec<Tally>,
}

impl Pairing {
    pub fn push(&mut self, site: Site) {
        *self.balance(site) += 1;
    }

    pub fn pop(&mut self, site: Site) {
        *self.balance(site) -= 1;
    }

    pub fn reset(&mut self) {
        self.tallies.iter_mut().for_each(|tally| tally.balance = 0);
    }

    fn balance(&mut self, site: Site) -> &mut i64 {
        let found =
            self.tallies.binary_search_by_key(&ptr::from_ref(site), |tally| ptr::from_ref(tally.site));
        let index = found.unwrap_or_else(|index| {
            self.tallies.insert(index, Tally { site, balance: 0 });
            index
        });
        &mut self.tallies[index].balance
    }

    /// The later pushes of the same block that stand no deeper than this one. Any of them may have
    /// taken the pop that was meant for it.
    pub fn rivals(&self, push: Site) -> Vec<Site> {
        let is_rival = |site: &Site| {
            site.file() == push.file() && site.column() == push.column() && site.line() > push.line()
        };
        let mut rivals: Vec<_> = self
            .tallies
            .iter()
            .filter(|tally| tally.balance > 0)
            .map(|tally| tally.site)
            .filter(is_rival)
            .collect();
        let source = Source::find(push.file(), &[[push.line(), push.column()]].into());
        let end = source.map_or(u32::MAX, |source| source.end_of_block(push.line()));
        rivals.retain(|rival| rival.line() < end);
        rivals.sort();
        rivals
    }

    /// A push that no pop below it accounts for, unless the source does not add up to `excess`
    /// such pushes, as when a pop is in another function than its push.
    pub fn unpaired(&mut self, excess: usize) -> Option<Site> {
        let Self { tallies, in_order, open } = self;
        in_order.clone_from(tallies);
        in_order.sort_unstable_by_key(|tally| (*tally.site, -tally.balance));
        open.clear();
        for &Tally { site, mut balance } in &*in_order {
            while balance < 0 {
                let is_near = |push: &Tally| push.site.file() == site.file();
                let aligned =
                    open.iter().rposition(|push| is_near(push) && push.site.column() == site.column());
                let index = aligned.or_else(|| open.iter().rposition(is_near))?;
                let paired = open[index].balance.min(-balance);
                (balance, open[index].balance) = (balance + paired, open[index].balance - paired);
                open.retain(|push| push.balance > 0);
            }
            open.extend((balance > 0).then_some(Tally { site, balance }));
        }
        let adds_up = open.iter().map(|push| push.balance).sum::<i64>() == excess as i64;
        open.first().filter(|_| adds_up).map(|push| push.site)
    }
}
