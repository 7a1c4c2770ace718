//! The heap, and the policy that sizes it.
//!
//! Each thread bumps new objects into a buffer that it takes from the nursery. A minor collection copies all of its survivors to the end
//! of the old space, so that afterwards nothing points into the nursery. A major collection follows
//! a minor one, marks the old space and slides it together. Large objects start out old.

pub mod entry;
mod immortal;
mod major;
mod marks;
mod minor;
pub mod remembered;

use crate::buffer::Buffer;
use crate::fatal::{Line, out_of_system_memory};
use crate::memory::Global;
use crate::object::{Object, Slot};
use crate::os::{self, KB, MB};
use crate::settings;
use crate::threads::{Thread, world::World};
use jflint_abi::thread::ALLOCATION_SLACK;
use major::Thoroughness;
use marks::Marks;

const MIN_NURSERY: usize = 4 * MB;
const MAX_NURSERY: usize = 128 * MB;
/// Anything larger starts out old.
const MAX_YOUNG_OBJECT: usize = 8 * MB;
/// The start of the nursery is on small pages, so that a short run clears no huge one.
const SMALL_PAGES: usize = 256 * KB;
/// The least growth of the old space between major collections.
const MIN_HEADROOM: usize = 64 * MB;
/// What a program may allocate between collections while its live data is over the limit.
const EMERGENCY_NURSERY: usize = 256 * KB;
/// How far beyond the limit and a full nursery the old space is reserved.
const EMERGENCY_RESERVE: usize = 16 * MB;
/// What scanning a frame costs, in bytes copied.
const FRAME_COST: usize = 32;
/// The bounds on a buffer while there are several threads.
const MIN_BUFFER: usize = 2 * KB;
const MAX_BUFFER: usize = 256 * KB;
const STRESS_MINORS_PER_MAJOR: usize = 32;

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

/// The address of free memory.
enum Room {
    Used(usize),
    Cleared(usize),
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

    /// The size of the largest object that a new buffer could take.
    fn nursery_room(&self) -> usize {
        (self.nursery.top - self.next_buffer).saturating_sub(ALLOCATION_SLACK)
    }

    fn would_collect(&self, size: usize) -> bool {
        size > self.nursery_room()
    }

    /// Finds `size` bytes that do not fit the thread's buffer, or fails if the heap is full. They are
    /// zero if they are old.
    fn allocate(&mut self, world: &mut World, thread: &mut Thread, size: usize) -> Option<Room> {
        self.allocations += 1;
        if world.is_pinned() && self.would_collect(size) {
            // The thread's own pin forbids a collection, so the nursery grows as far as it can.
            self.reserve_old();
            let most = self
                .nursery
                .capacity()
                .min((self.old.end - self.old.top).saturating_sub(ALLOCATION_SLACK));
            let wanted =
                self.nursery.used().checked_add(size + MAX_BUFFER).filter(|size| *size <= most)?;
            self.nursery.top = self.nursery.start + wanted;
        } else if !world.is_pinned() && self.allocations.checked_rem(self.stress) == Some(0) {
            let major = (self.allocations / self.stress).is_multiple_of(STRESS_MINORS_PER_MAJOR);
            self.collect(world, thread, 0, major.then_some(Thoroughness::Exact))?;
        }
        if size > self.nursery_room() {
            self.reserve_old();
            if size > MAX_YOUNG_OBJECT.min(self.max_nursery() / 8) {
                return self.allocate_old(world, thread, size).map(Room::Cleared);
            }
            self.nursery_size =
                self.nursery_size.max((4 * size).next_power_of_two()).min(self.max_nursery());
            self.collect(world, thread, 0, None)?;
            if size > self.nursery_room() {
                return self.allocate_old(world, thread, size).map(Room::Cleared);
            }
        }
        // On average, half of each thread's buffer is unused when the nursery runs out.
        let share = match world.running() {
            _ if self.stress != 0 => 0,
            0 | 1 => usize::MAX,
            threads => (self.nursery_size / (16 * threads)).clamp(MIN_BUFFER, MAX_BUFFER) & !63,
        };
        let (at, buffer) = (self.next_buffer, share.saturating_add(size).min(self.nursery_room()));
        self.next_buffer += buffer + ALLOCATION_SLACK;
        (thread.mutator.top, thread.mutator.limit) = (at + size, at + buffer);
        Some(Room::Used(at))
    }

    /// Its caller fills in the object without barriers, so it starts in the remembered set.
    fn allocate_old(
        &mut self,
        world: &mut World,
        thread: &mut Thread,
        size: usize,
    ) -> Option<usize> {
        if size > self.limit {
            return None;
        }
        if self.old.used() + size > self.major_threshold {
            self.collect(world, thread, size, Some(Thoroughness::Quick))?;
        }
        let at = self.old.top;
        if size + self.nursery.used() + ALLOCATION_SLACK > self.old.end - at {
            return None;
        }
        self.old.top += size;
        // SAFETY: these bytes of the old space were free, and become an object before the next
        // collection.
        unsafe {
            (at as *mut u8).write_bytes(0, size.min(self.untouched.saturating_sub(at)));
            thread.remembered.push(Object::at(at));
        }
        self.untouched = self.untouched.max(self.old.top);
        Some(at)
    }

    /// Empties the nursery, and collects the old space too if that is due or `major` asks for it.
    /// Fails if the live data and `request` more bytes leave too little room to make progress.
    fn collect(
        &mut self,
        world: &mut World,
        thread: &mut Thread,
        request: usize,
        major: Option<Thoroughness>,
    ) -> Option<()> {
        // The program may be about to read the error of a C call.
        let fits = os::keeping_errno(|| {
            world.stopped(thread, |world| self.collect_stopped(world, thread, request, major))
        });
        entry::announce_collection();
        (fits || thread.failing_frame != 0).then_some(())
    }

    fn collect_stopped(
        &mut self,
        world: &mut World,
        thread: &mut Thread,
        request: usize,
        major: Option<Thoroughness>,
    ) -> bool {
        self.reserve_old();
        let (started, before) = (self.clock(), self.old.used());
        let frames = self.collect_minor(world);
        self.untouched = self.untouched.max(self.old.top + ALLOCATION_SLACK);
        self.resize_nursery(self.old.used() - before + FRAME_COST * frames);
        self.report("minor", started, before);

        let due = self.old.used() + request > self.major_threshold;
        let fits = match major.or(due.then_some(Thoroughness::Quick)) {
            Some(thoroughness) => self.collect_old(world, thread, request, thoroughness),
            None => true,
        };
        let room = (self.old.end - self.old.top).saturating_sub(ALLOCATION_SLACK);
        let size = if self.old.used() > self.limit { EMERGENCY_NURSERY } else { self.nursery_size };
        self.open_nursery(size.min(room));
        fits
    }

    fn collect_old(
        &mut self,
        world: &mut World,
        thread: &mut Thread,
        request: usize,
        thoroughness: Thoroughness,
    ) -> bool {
        let (started, before) = (self.clock(), self.old.used());
        let tight = before + request > self.limit / 2;
        let saw_soft =
            self.collect_major(world, if tight { Thoroughness::Exact } else { thoroughness });
        // With less room than this, the program would do little but collect.
        let most = self.limit - self.limit / 32;
        if saw_soft && self.old.used() + request > most {
            self.collect_major(world, Thoroughness::Desperate);
        }
        let fits = self.old.used() + request <= most;
        // Growth in proportion to the work just done keeps the total linear in what is allocated.
        let needed = self.old.used() + if fits { request } else { 0 };
        let headroom = (self.old.used() + thread.stack_in_use()).max(MIN_HEADROOM);
        self.major_threshold = (needed + headroom).min(self.limit);
        let keep = match thoroughness {
            Thoroughness::Quick => self.old.start + self.major_threshold + self.nursery_size,
            _ => self.old.top,
        };
        let keep = keep.max(self.old.top).next_multiple_of(os::HUGE_PAGE);
        if keep < self.untouched {
            // SAFETY: no object lies above the top.
            unsafe { os::release(keep, self.untouched.next_multiple_of(os::PAGE)) };
            self.untouched = keep;
        }
        self.pending.trim();
        self.unscanned.trim();
        thread.remembered.trim();
        thread.trim_stack();
        self.report("major", started, before);
        fits
    }

    /// A larger nursery gives objects longer to die, and a smaller one stays in the cache.
    fn resize_nursery(&mut self, work: usize) {
        self.idle_minors = if work < self.nursery_size / 2048 { self.idle_minors + 1 } else { 0 };
        self.minor_work += work;
        if work > self.nursery_size / 64 {
            // The last doublings are worth their memory only beside an old space of that size, and
            // then only to a program that has long been busy copying.
            let is_busy = work > self.nursery_size / 8 && self.minor_work > 2 * MAX_NURSERY;
            let most = match self.old.used() < MAX_NURSERY / 4 {
                true => MAX_NURSERY / 4,
                false if is_busy => MAX_NURSERY,
                false => MAX_NURSERY / 2,
            };
            self.nursery_size = (2 * self.nursery_size).min(most).max(self.nursery_size);
        } else if self.idle_minors >= 16 && self.nursery_size > MIN_NURSERY {
            self.idle_minors = 0;
            self.nursery_size /= 2;
            // SAFETY: the nursery is empty.
            unsafe {
                os::release(
                    (self.nursery.start + self.nursery_size).next_multiple_of(os::HUGE_PAGE),
                    self.nursery.top,
                )
            };
        }
        self.nursery_size = self.nursery_size.min(self.max_nursery());
    }

    fn clock(&self) -> usize {
        if self.log { os::nanoseconds(os::CLOCK_MONOTONIC) as usize / 1000 } else { 0 }
    }

    fn report(&self, kind: &str, started: usize, before: usize) {
        if self.log {
            let mut line = Line::new("gc: ");
            line.text(kind).text(" ").number(self.clock() - started).text(" us, old ");
            line.number(before / KB)
                .text(" -> ")
                .number(self.old.used() / KB)
                .text(" KB, nursery ");
            line.number(self.nursery_size / KB).text(" KB").print();
        }
    }
}
