//! Finds room for what does not fit a thread's buffer: in a new buffer, or in the old space.

use super::Heap;
use super::major::Thoroughness;
use crate::object::Object;
use crate::os::{KB, MB};
use crate::threads::{Thread, world::World};
use jflint_abi::thread::ALLOCATION_SLACK;

/// Anything larger starts out old.
const MAX_YOUNG_OBJECT: usize = 8 * MB;
/// The bounds on a buffer while there are several threads.
const MIN_BUFFER: usize = 2 * KB;
const MAX_BUFFER: usize = 256 * KB;
const STRESS_MINORS_PER_MAJOR: usize = 32;

/// The address of free memory.
pub enum Room {
    Used(usize),
    Cleared(usize),
}

impl Heap {
    /// The size of the largest object that a new buffer could take.
    fn nursery_room(&self) -> usize {
        (self.nursery.top - self.next_buffer).saturating_sub(ALLOCATION_SLACK)
    }

    pub(super) fn would_collect(&self, size: usize) -> bool {
        size > self.nursery_room()
    }

    /// Finds `size` bytes that do not fit the thread's buffer, or fails if the heap is full. They are
    /// zero if they are old.
    pub(super) fn allocate(
        &mut self,
        world: &mut World,
        thread: &mut Thread,
        size: usize,
    ) -> Option<Room> {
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
}
