//! Loading pages off the drawing thread, and dropping them under a budget.

use std::collections::{HashMap, HashSet, VecDeque};
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};

use super::Page;
use crate::base::Result;
use crate::base::math::bounds::BoundingBox;

/// A memory budget, and a thread that loads [on-demand nodes](super::Node::on_demand) within it.
///
/// What is in view comes first, the largest on the screen before the rest. To make room, what has
/// been out of view the longest is dropped. Clones are the same pager.
#[derive(Clone)]
pub struct Pager(Arc<Shared>);

struct Shared {
    budget: usize,
    pages: Mutex<Pages>,
    rested: Condvar,
}

#[derive(Default)]
struct Pages {
    /// By their nodes' ids.
    loaded: HashMap<u64, Loaded>,
    used: usize,
    /// The place in the last request of each node that fits in the budget.
    ranks: HashMap<u64, usize>,
    requests: u64,
    queue: VecDeque<Arc<OnDemand>>,
    is_busy: bool,
    problems: Vec<String>,
}

struct Loaded {
    page: Arc<Page>,
    bytes: usize,
    /// The last request that wanted it.
    wanted: u64,
}

type Load = Box<dyn Fn() -> Result<Page> + Send + Sync>;

pub(super) struct OnDemand {
    pub(super) id: u64,
    pub(super) pager: Pager,
    pub(super) bounds: BoundingBox,
    /// One that panics is never run again.
    load: AssertUnwindSafe<Load>,
    /// What it took when it was last loaded: 0 before that, and the greatest number once it has failed.
    bytes: AtomicUsize,
}

impl Pager {
    /// One that keeps at most `budget` bytes, as [`Page::bytes`] counts them. A page that is being
    /// loaded comes on top of that.
    pub fn new(budget: usize) -> Self {
        Self(Arc::new(Shared { budget, pages: Mutex::default(), rested: Condvar::new() }))
    }

    /// The most bytes that it keeps.
    pub fn budget(&self) -> usize {
        self.0.budget
    }

    /// The bytes that it keeps now.
    pub fn used(&self) -> usize {
        self.pages().used
    }

    /// Whether it is loading. A scene that is drawn meanwhile calls `post_redisplay`.
    pub fn is_busy(&self) -> bool {
        self.pages().is_busy
    }

    /// Waits until all that the last drawing asked for is there. A test or a screenshot draws, waits
    /// and draws again.
    pub fn wait(&self) {
        drop(self.0.rested.wait_while(self.pages(), |pages| pages.is_busy));
    }

    pub(super) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Replaces what is wanted, most urgent first. Returns what has gone wrong since the last time.
    pub(super) fn request<'a>(&self, wanted: impl Iterator<Item = &'a Arc<OnDemand>>) -> Vec<String> {
        self.enqueue(wanted);
        // A web page has one thread, so there the frame waits.
        if cfg!(target_family = "wasm") {
            self.work();
        }
        let pages = &mut *self.pages();
        if !pages.queue.is_empty() && !pages.is_busy {
            let pager = self.clone();
            match std::thread::Builder::new().name("glstack pager".into()).spawn(move || pager.work()) {
                Ok(_) => pages.is_busy = true,
                Err(error) => pages.problems.push(format!("no thread can be started to load it: {error}")),
            }
        }
        std::mem::take(&mut pages.problems)
    }

    fn enqueue<'a>(&self, wanted: impl Iterator<Item = &'a Arc<OnDemand>>) {
        let (pages, mut room, mut seen) = (&mut *self.pages(), self.0.budget, HashSet::new());
        pages.requests += 1;
        pages.ranks.clear();
        pages.queue.clear();
        for node in wanted.filter(|node| seen.insert(node.id)) {
            let Some(left) =
                room.checked_sub(node.bytes.load(Ordering::Relaxed)).filter(|_| !node.has_failed())
            else {
                continue;
            };
            room = left;
            pages.ranks.insert(node.id, pages.ranks.len());
            match pages.loaded.get_mut(&node.id) {
                Some(loaded) => loaded.wanted = pages.requests,
                None => pages.queue.push_back(node.clone()),
            }
        }
    }

    /// The thread ends when the queue is empty, so a pager at rest holds nothing but its pages.
    fn work(&self) {
        while let Some(node) = self.next() {
            let page = node.load_within(self.0.budget);
            let pages = &mut *self.pages();
            node.bytes.store(page.as_ref().map_or(usize::MAX, Page::bytes), Ordering::Relaxed);
            match page {
                Ok(page) => pages.admit(node.id, page, self.0.budget),
                Err(problem) => pages.problems.push(problem),
            }
        }
        self.0.rested.notify_all();
    }

    fn next(&self) -> Option<Arc<OnDemand>> {
        let pages = &mut *self.pages();
        let mut queue = std::iter::from_fn(|| pages.queue.pop_front());
        let next = queue.find(|node| !pages.loaded.contains_key(&node.id) && !node.has_failed());
        pages.is_busy = next.is_some();
        next
    }

    fn pages(&self) -> MutexGuard<'_, Pages> {
        self.0.pages.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Pages {
    /// Keeps a page, if dropping less urgent ones makes room for it.
    fn admit(&mut self, id: u64, page: Page, budget: usize) {
        let (bytes, rank) = (page.bytes(), |id: &u64| self.ranks.get(id).copied().unwrap_or(usize::MAX));
        if self.used + bytes > budget {
            let lesser = self.loaded.iter().filter(|(other, _)| rank(other) > rank(&id));
            let mut victims: Vec<_> =
                lesser.map(|(&other, loaded)| (rank(&other), !loaded.wanted, other, loaded.bytes)).collect();
            if self.used + bytes - victims.iter().map(|victim| victim.3).sum::<usize>() > budget {
                // Whatever is still waiting is less urgent yet.
                return self.queue.clear();
            }
            victims.sort_unstable();
            while self.used + bytes > budget
                && let Some((.., other, freed)) = victims.pop()
            {
                self.loaded.remove(&other);
                self.used -= freed;
            }
        }
        self.used += bytes;
        self.loaded.insert(id, Loaded { page: Arc::new(page), bytes, wanted: self.requests });
    }
}

impl OnDemand {
    pub(super) fn new(pager: &Pager, bounds: BoundingBox, load: Load) -> Arc<Self> {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        let id = NEXT.fetch_add(1, Ordering::Relaxed);
        Arc::new(Self {
            id,
            pager: pager.clone(),
            bounds,
            load: AssertUnwindSafe(load),
            bytes: AtomicUsize::new(0),
        })
    }

    pub(super) fn page(&self) -> Option<Arc<Page>> {
        Some(self.pager.pages().loaded.get(&self.id)?.page.clone())
    }

    fn has_failed(&self) -> bool {
        self.bytes.load(Ordering::Relaxed) == usize::MAX
    }

    fn load_within(&self, budget: usize) -> Result<Page, String> {
        let page = catch_unwind(AssertUnwindSafe(|| (self.load.0)()))
            .map_err(|_| "its function panicked".to_owned())?;
        let page = page.map_err(|error| error.to_string())?;
        let allowed = self.bounds.grown(4.0 * f32::EPSILON * self.bounds.magnitude());
        match page.bounds() {
            Some(bounds) if allowed.union(bounds) != allowed => {
                Err(format!("it reaches to {bounds:?}, outside the {:?} that it was given", self.bounds))
            }
            _ if page.bytes() > budget => {
                Err(format!("it takes {} bytes, and the pager's whole budget is {budget}", page.bytes()))
            }
            _ => Ok(page),
        }
    }
}

impl fmt::Debug for Pager {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Pager")
            .field("budget", &self.budget())
            .field("used", &self.used())
            .finish_non_exhaustive()
    }
}

impl fmt::Debug for OnDemand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("OnDemand").field("bounds", &self.bounds).finish_non_exhaustive()
    }
}
