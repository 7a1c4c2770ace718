//! Chooses the size of the nursery, and how far the old space may grow between major collections.
//!
//! Both start small. Time spent collecting, beyond a tolerated share of the run, adds to a *debt*, and
//! the nursery doubles when that would have paid for the memory. So a short run stays small, and one
//! that does little but collect gets its room within a few collections.

use crate::os::{MB, PAGE};

pub const MAX_NURSERY: usize = 128 * MB;
const MIN_NURSERY: usize = 4 * MB;
/// The old space may always grow by two nurseries, up to this much.
const AMPLE_HEADROOM: usize = 64 * MB;

/// What a doubling must save, and what each new megabyte adds to that. Times are in microseconds.
const DOUBLING_PRICE: usize = 12_000;
const MEGABYTE_PRICE: usize = 500;
/// Collections may take this fraction of the time without running up a debt.
const TOLERATED_SHARE: usize = 32;
/// What an array that starts out old is taken to cost, as the bytes that make a microsecond.
const OLD_ARRAY_RATE: usize = 4096;
/// The nursery halves after this many collections in a row have found almost nothing alive.
const IDLE_MINORS: usize = 16;

pub struct Sizing {
    pub nursery: usize,
    /// What the heap's limit and the address space allow the nursery.
    most: usize,
    debt: usize,
    /// When the debt was last brought up to date.
    settled: usize,
    idle_minors: usize,
    /// Whether the last minor collection found much of the nursery alive.
    is_busy: bool,
}

impl Sizing {
    pub const fn new(most: usize, now: usize) -> Sizing {
        Sizing {
            nursery: if most < MIN_NURSERY { most } else { MIN_NURSERY },
            most,
            debt: 0,
            settled: now,
            idle_minors: 0,
            is_busy: false,
        }
    }

    /// Keeps the nursery to an eighth of the heap's limit.
    pub fn confine(&mut self, limit: usize) {
        let most = (limit / 8) & !(PAGE - 1);
        (self.most, self.nursery) = (self.most.min(most), self.nursery.min(most));
    }

    /// Whether an object is worth a collection to make room for it in the nursery.
    pub fn suits_nursery(&self, size: usize) -> bool {
        size <= self.nursery / 4
    }

    /// An array that a larger nursery would have taken speaks for one.
    pub fn note_old_array(&mut self, size: usize) {
        if size <= self.most / 8 {
            self.debt += size / OLD_ARRAY_RATE;
        }
    }

    /// `work` is what the collection copied, or as good as.
    pub fn note_minor(&mut self, work: usize) {
        self.idle_minors = if work < self.nursery / 2048 { self.idle_minors + 1 } else { 0 };
        self.is_busy = work > self.nursery / 8;
    }

    pub fn least_headroom(&self) -> usize {
        (2 * self.nursery).clamp(2 * MIN_NURSERY, AMPLE_HEADROOM)
    }

    /// Resizes the nursery after collections that took `cost`, and left `old` bytes in the old space.
    pub fn settle(&mut self, cost: usize, now: usize, old: usize) {
        let tolerated = now.saturating_sub(self.settled) / TOLERATED_SHARE;
        (self.debt, self.settled) = ((self.debt + cost).saturating_sub(tolerated), now);
        if self.debt > DOUBLING_PRICE + self.nursery / MB * MEGABYTE_PRICE {
            // The last doublings are worth their memory only beside an old space of some size, and
            // the very last only to a program that is busy copying.
            let most = match old < MAX_NURSERY / 8 {
                true => MAX_NURSERY / 4,
                false if self.is_busy => MAX_NURSERY,
                false => MAX_NURSERY / 2,
            };
            self.nursery = (2 * self.nursery).min(most).min(self.most).max(self.nursery);
            self.debt = 0;
        } else if self.idle_minors >= IDLE_MINORS && self.debt == 0 && self.nursery > MIN_NURSERY {
            self.idle_minors = 0;
            self.nursery = (self.nursery / 2).max(MIN_NURSERY);
        }
    }
}
