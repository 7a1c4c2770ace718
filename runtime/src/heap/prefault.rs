//! Has another processor fetch memory that the heap is about to need.
//!
//! The first touch of a page can cost more than all that a program does with it, above all in a
//! virtual machine. The thread that touches them ahead runs no generated code, changes no byte and
//! ends when it is done, so nothing else needs to know of it.

use crate::os::{self, HUGE_PAGE, MB};
use crate::threads::life;
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

/// Less is not worth a thread.
const LEAST: usize = 8 * MB;

/// One space's range of addresses that is being fetched.
pub struct Prefault {
    is_running: AtomicBool,
    start: AtomicUsize,
    end: AtomicUsize,
}

pub static NURSERY: Prefault = Prefault::new();
pub static OLD: Prefault = Prefault::new();

impl Prefault {
    const fn new() -> Prefault {
        Prefault {
            is_running: AtomicBool::new(false),
            start: AtomicUsize::new(0),
            end: AtomicUsize::new(0),
        }
    }

    /// Says whether the range, which is reserved for good, will be fetched.
    pub fn request(&'static self, start: usize, end: usize) -> bool {
        if end < start + LEAST || os::processors() < 2 || self.is_running.swap(true, SeqCst) {
            return false;
        }
        self.start.store(start.next_multiple_of(HUGE_PAGE), SeqCst);
        self.end.store(end & !(HUGE_PAGE - 1), SeqCst);
        let has_started = life::spawn_unattached(fetch, self);
        if !has_started {
            self.is_running.store(false, SeqCst);
        }
        has_started
    }
}

/// It goes downwards, so that it and the space's user, who goes upwards, race for one page at most.
extern "C" fn fetch(range: &Prefault) -> usize {
    for page in (range.start.load(SeqCst)..range.end.load(SeqCst)).step_by(HUGE_PAGE).rev() {
        os::populate(page, HUGE_PAGE);
    }
    range.is_running.store(false, SeqCst);
    0
}
