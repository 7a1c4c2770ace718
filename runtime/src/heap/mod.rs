//! The heap and its spaces.
//!
//! Each thread bumps new objects into a buffer that it takes from the nursery. A minor collection copies all of its survivors to the end
//! of the old space, so that afterwards nothing points into the nursery. A major collection follows
//! a minor one, marks the old space and slides it together. Large objects start out old.

mod allocation;
pub mod entry;
mod immortal;
mod major;
mod marks;
mod minor;
mod policy;
pub mod remembered;

use crate::buffer::Buffer;
use crate::fatal::out_of_system_memory;
use crate::memory::Global;
use crate::object::{Object, Slot};
use crate::os::{self, KB, MB};
use crate::settings;
use crate::threads::world::World;
use jflint_abi::thread::ALLOCATION_SLACK;
use marks::Marks;

const MIN_NURSERY: usize = 4 * MB;
const MAX_NURSERY: usize = 128 * MB;
/// The start of the nursery is on small pages, so that a short run clears no huge one.
const SMALL_PAGES: usize = 256 * KB;
/// The least growth of the old space between major collections.
const MIN_HEADROOM: usize = 64 * MB;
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

    fn reserve(size: usize) -> Option<Space> {
        let start = os::reserve_aligned(size + ALLOCATION_SLACK)?;
        Some(Space { start, top: start, end: start + size })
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
    /// Its `top` is where allocation must stop.
    nursery: Space,
    /// Where the next buffer starts.
    next_buffer: usize,
    /// The size that the policy wants for the nursery.
    nursery_size: usize,
    /// The number of minor collections in a row that found almost nothing alive.
    idle_minors: usize,
    /// The work that minor collections have done, in bytes copied.
    minor_work: usize,
    /// Reserved by the first collection or large object, which a short run never reaches.
    old: Space,
    /// The old space holds zeros from here on.
    untouched: usize,
    marks: Marks,
    limit: usize,
    /// The size of the old space that calls for a major collection.
    major_threshold: usize,
    /// Objects outside the heap that have ever been written, and so may point into it.
    written_statics: Buffer<Object>,
    pending: Buffer<Slot>,
    unscanned: Buffer<usize>,
    weak: Buffer<Slot>,
    immortal: immortal::Arena,
    stress: usize,
    allocations: usize,
    log: bool,
}

static HEAP: Global<Heap> = Global::new(Heap {
    nursery: Space::NONE,
    next_buffer: 0,
    nursery_size: 0,
    idle_minors: 0,
    minor_work: 0,
    old: Space::NONE,
    untouched: 0,
    marks: Marks::NONE,
    limit: 0,
    major_threshold: 0,
    written_statics: Buffer::new(),
    pending: Buffer::new(),
    unscanned: Buffer::new(),
    weak: Buffer::new(),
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
        let mut nursery = Space::reserve(capacity + SMALL_PAGES + os::HUGE_PAGE)
            .unwrap_or_else(|| out_of_system_memory());
        nursery.start += os::HUGE_PAGE - SMALL_PAGES;
        nursery.end = nursery.start + capacity;
        os::prefer_huge_pages(nursery.start + SMALL_PAGES, nursery.end + SMALL_PAGES);
        self.nursery = nursery;
        self.nursery_size = MIN_NURSERY.min(self.max_nursery());
        self.open_nursery(self.nursery_size);
    }

    pub fn limit(&mut self) -> usize {
        self.reserve_old();
        self.limit
    }

    /// An estimate, as other threads go on allocating.
    pub fn used(&mut self, world: &mut World) -> usize {
        let unused: usize =
            world.threads().map(|it| it.mutator.limit.saturating_sub(it.mutator.top)).sum();
        (self.old.used() + (self.next_buffer - self.nursery.start).saturating_sub(unused))
            .min(self.size())
    }

    pub fn size(&mut self) -> usize {
        self.reserve_old();
        (self.major_threshold.max(self.old.used()) + self.nursery_size).min(self.limit)
    }

    fn max_nursery(&self) -> usize {
        let share = if self.limit == 0 { usize::MAX } else { self.limit / 8 };
        self.nursery.capacity().min(share) & !(os::PAGE - 1)
    }

    fn reserve_old(&mut self) {
        if self.old.start != 0 {
            return;
        }
        let wanted = if self.limit == 0 { settings::default_heap() } else { self.limit };
        self.limit = wanted.min(os::address_space() / 2).min(1 << 46);
        self.old = loop {
            let size = (self.limit + self.nursery.capacity() + EMERGENCY_RESERVE)
                .next_multiple_of(os::PAGE);
            match Space::reserve(size + Marks::size_for(size)) {
                Some(space) => break Space { end: space.start + size, ..space },
                None if self.limit > MB => self.limit -= self.limit / 4,
                None => out_of_system_memory(),
            }
        };
        // SAFETY: the reservation goes on past the old space by the size that marks need.
        self.marks = unsafe { Marks::new(self.old.start, self.old.capacity(), self.old.end) };
        os::prefer_huge_pages(self.old.start + os::HUGE_PAGE, self.old.end);
        self.untouched = self.old.start;
        self.major_threshold = MIN_HEADROOM.min(self.limit);
    }

    fn open_nursery(&mut self, size: usize) {
        (self.next_buffer, self.nursery.top) = (self.nursery.start, self.nursery.start + size);
    }
}
