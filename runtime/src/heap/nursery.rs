//! The layout of the nursery.
//!
//! It starts with the survivors that the last minor collection left young, and a *refuge* for those
//! that the next one will. The two take turns at being lower. New objects fill the rest, the *eden*.

use super::Space;
use crate::fatal::out_of_system_memory;
use crate::os::{self, KB};
use jflint_abi::thread::ALLOCATION_SLACK;

/// The start is on small pages, so that a short run clears no huge one.
const SMALL_PAGES: usize = 256 * KB;
/// The refuge is this fraction of the nursery.
const REFUGE_SHARE: usize = 8;
/// What a dead nursery is filled with under stress, so that a stale reference fails at once.
const POISON: u8 = 0xdb;

pub struct Nursery {
    start: usize,
    pub capacity: usize,
    pub survivors: Space,
    pub refuge: Space,
    /// Its top is where the next buffer starts.
    pub eden: Space,
}

impl Nursery {
    pub const NONE: Nursery = Nursery {
        start: 0,
        capacity: 0,
        survivors: Space::NONE,
        refuge: Space::NONE,
        eden: Space::NONE,
    };

    pub fn reserve(capacity: usize) -> Nursery {
        let reserved = Space::reserve(capacity + SMALL_PAGES + os::HUGE_PAGE)
            .unwrap_or_else(|| out_of_system_memory());
        let start = reserved.start + os::HUGE_PAGE - SMALL_PAGES;
        os::prefer_huge_pages(start + SMALL_PAGES, start + SMALL_PAGES + capacity);
        Nursery { start, capacity, survivors: Space::empty(start, 0), ..Nursery::NONE }
    }

    /// A range that holds every young object, and nothing old.
    pub fn extent(&self) -> Space {
        Space { start: self.start, ..self.eden }
    }

    /// The size of the largest object that a new buffer could take.
    pub fn room(&self) -> usize {
        (self.eden.end - self.eden.top).saturating_sub(ALLOCATION_SLACK)
    }

    /// Makes the eden longer by `more` bytes, unless the whole would then exceed `most`.
    pub fn extend(&mut self, more: usize, most: usize) -> Option<()> {
        let size = self.extent().capacity().checked_add(more)?;
        (size <= most.min(self.capacity)).then(|| self.eden.end += more)
    }

    /// Starts an empty eden. It has at least half of `size`, as survivors lie within three refuges of
    /// the start.
    pub fn open(&mut self, size: usize, has_refuge: bool) {
        if self.survivors.used() == 0 {
            self.survivors = Space::empty(self.start, 0);
        }
        let wanted = if has_refuge { (size / REFUGE_SHARE) & !63 } else { 0 };
        let fits_below = self.start + wanted <= self.survivors.start;
        let start = if fits_below { self.start } else { self.survivors.top };
        self.refuge = Space::empty(start, wanted);
        let start = self.refuge.end.max(self.survivors.top);
        self.eden = Space::empty(start, size.saturating_sub(start - self.start).max(size / 2));
    }

    /// Gives back the memory between the eden's end and an earlier one.
    pub fn trim(&self, earlier_end: usize) {
        // SAFETY: nothing lies beyond the eden.
        unsafe { os::release(self.eden.end.next_multiple_of(os::HUGE_PAGE), earlier_end) };
    }

    /// Takes what a collection has put in the refuge for the survivors, and the rest for dead.
    pub fn turn(&mut self, refuge: Space, poisons: bool) {
        for dead in [self.survivors, self.eden].into_iter().filter(|_| poisons) {
            // SAFETY: nothing points into either any more.
            unsafe { (dead.start as *mut u8).write_bytes(POISON, dead.used()) };
        }
        self.survivors = refuge;
    }
}
