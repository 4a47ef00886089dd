//! An allocator that counts, thread by thread, so that tests running side by side do not mix.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

/// What this thread has done so far.
#[derive(Clone, Copy)]
pub struct Usage {
    /// Allocations, of which growing a block is one.
    pub allocations: u64,
    /// Bytes allocated, less bytes freed.
    pub bytes: isize,
    /// The most that `bytes` has been.
    pub peak: isize,
}

thread_local! {
    static USAGE: Cell<Usage> = const { Cell::new(Usage { allocations: 0, bytes: 0, peak: 0 }) };
}

impl Usage {
    pub fn now() -> Self {
        USAGE.get()
    }

    /// The usage now, from which the peak is measured anew.
    pub fn restart_peak() -> Self {
        USAGE.set(Self { peak: Self::now().bytes, ..Self::now() });
        Self::now()
    }

    fn add(allocations: u64, bytes: isize) {
        let before = Self::now();
        let bytes = before.bytes + bytes;
        USAGE.set(Self {
            allocations: before.allocations + allocations,
            bytes,
            peak: before.peak.max(bytes),
        });
    }
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: the system's allocator does the work, and counting neither allocates nor panics.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        Usage::add(1, layout.size() as isize);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        Usage::add(0, -(layout.size() as isize));
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(block, layout) }
    }
}
