//! The heap and its spaces.
//!
//! Each thread bumps new objects into a buffer that it takes from the nursery. A minor collection
//! copies the survivors to the end of the old space, except that the newest stay young once more. A
//! major collection follows a minor one, marks the old space and slides it together. Large objects
//! start out old.

mod allocation;
pub mod entry;
mod evacuation;
mod immortal;
mod major;
mod marking;
mod marks;
mod minor;
mod nursery;
mod policy;
pub mod remembered;
mod sizing;

use crate::buffer::Buffer;
use crate::fatal::out_of_system_memory;
use crate::memory::Global;
use crate::object::{Object, Slot};
use crate::os::{self, MB};
use crate::settings;
use crate::threads::world::World;
use evacuation::Lists;
use jflint_abi::thread::ALLOCATION_SLACK;
use marks::Marks;
use nursery::Nursery;
use sizing::{MAX_NURSERY, Sizing};

/// How far beyond the limit and a full nursery the old space is reserved.
const EMERGENCY_RESERVE: usize = 16 * MB;

/// A range of addresses that is filled from its start.
#[derive(Clone, Copy)]
struct Space {
    start: usize,
    top: usize,
    end: usize,
}

impl Space {
    const NONE: Space = Space { start: 0, top: 0, end: 0 };

    fn empty(start: usize, size: usize) -> Space {
        Space { start, top: start, end: start + size }
    }

    fn reserve(size: usize) -> Option<Space> {
        Some(Space::empty(os::reserve_aligned(size + ALLOCATION_SLACK)?, size))
    }

    #[inline(always)]
    fn holds(self, address: usize) -> bool {
        address.wrapping_sub(self.start) < self.top - self.start
    }

    fn used(self) -> usize {
        self.top - self.start
    }

    fn capacity(self) -> usize {
        self.end - self.start
    }
}

pub struct Heap {
    nursery: Nursery,
    sizing: Sizing,
    /// Whether the last minor collection scanned many frames.
    is_deep: bool,
    /// Reserved by the first collection or large object, which a short run never reaches.
    old: Space,
    /// The old space holds zeros from here on.
    untouched: usize,
    marks: Marks,
    limit: usize,
    /// What the last major collection left in the old space, and the growth that it allowed.
    retained: usize,
    headroom: usize,
    /// Objects outside the heap that have ever been written, and so may point into it.
    written_statics: Buffer<Object>,
    /// The slots of old and static objects that the last minor collection left pointing at young ones.
    crossings: Buffer<Slot>,
    lists: Lists,
    unscanned: Buffer<usize>,
    immortal: immortal::Arena,
    stress: usize,
    allocations: usize,
    log: bool,
}

static HEAP: Global<Heap> = Global::new(Heap {
    nursery: Nursery::NONE,
    sizing: Sizing::new(0, 0),
    is_deep: false,
    old: Space::NONE,
    untouched: 0,
    marks: Marks::NONE,
    limit: 0,
    retained: 0,
    headroom: 0,
    written_statics: Buffer::new(),
    crossings: Buffer::new(),
    lists: Lists::new(),
    unscanned: Buffer::new(),
    immortal: immortal::Arena::EMPTY,
    stress: 0,
    allocations: 0,
    log: false,
});

/// Lends the heap to `action`, which runs no generated code.
pub fn with<T>(world: &mut World, action: impl FnOnce(&mut Heap, &mut World) -> T) -> T {
    // SAFETY: the world's lock is held, and no action calls this again.
    action(unsafe { HEAP.get() }, world)
}

impl Heap {
    pub fn start(&mut self) {
        self.limit = settings::requested_heap().unwrap_or(0);
        self.stress = settings::stress();
        self.log = settings::log();
        let capacity = MAX_NURSERY.min(os::address_space() / 32).next_multiple_of(os::HUGE_PAGE);
        self.sizing = Sizing::new(capacity, os::microseconds(os::CLOCK_MONOTONIC));
        if self.limit != 0 {
            self.sizing.confine(self.limit);
        }
        self.nursery = Nursery::reserve(capacity);
        // What a program makes first tends to last.
        self.nursery.open(self.sizing.nursery, false);
    }

    pub fn limit(&mut self) -> usize {
        self.reserve_old();
        self.limit
    }

    /// An estimate, as other threads go on allocating.
    pub fn used(&mut self, world: &mut World) -> usize {
        let unused: usize =
            world.threads().map(|it| it.mutator.limit.saturating_sub(it.mutator.top)).sum();
        let young = self.nursery.survivors.used() + self.nursery.eden.used().saturating_sub(unused);
        (self.old.used() + young).min(self.size())
    }

    pub fn size(&mut self) -> usize {
        self.reserve_old();
        (self.major_threshold().max(self.old.used()) + self.sizing.nursery).min(self.limit)
    }

    fn reserve_old(&mut self) {
        if self.old.start != 0 {
            return;
        }
        let wanted = if self.limit == 0 { settings::default_heap() } else { self.limit };
        self.limit = wanted.min(os::address_space() / 2).min(1 << 46);
        self.old = loop {
            let size =
                (self.limit + self.nursery.capacity + EMERGENCY_RESERVE).next_multiple_of(os::PAGE);
            match Space::reserve(size + Marks::size_for(size)) {
                Some(space) => break Space { end: space.start + size, ..space },
                None if self.limit > MB => self.limit -= self.limit / 4,
                None => out_of_system_memory(),
            }
        };
        // SAFETY: the reservation goes on past the old space by the size that marks need.
        self.marks = unsafe { Marks::new(self.old.start, self.old.capacity(), self.old.end) };
        os::prefer_huge_pages(self.old.start, self.old.end);
        self.untouched = self.old.start;
        self.sizing.confine(self.limit);
    }
}
