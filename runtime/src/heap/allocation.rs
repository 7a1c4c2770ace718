//! Finds room for what does not fit a thread's buffer: in a new buffer, or in the old space.

use super::Heap;
use super::major::Thoroughness;
use crate::object::Object;
use crate::os::KB;
use crate::threads::{Thread, world::World};
use jflint_abi::thread::ALLOCATION_SLACK;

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
    pub(super) fn would_collect(&self, size: usize) -> bool {
        size > self.nursery.room()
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
            let most = (self.old.end - self.old.top).saturating_sub(ALLOCATION_SLACK);
            self.nursery.extend(size.checked_add(MAX_BUFFER)?, most)?;
        } else if !world.is_pinned() && self.allocations.checked_rem(self.stress) == Some(0) {
            let major = match self.allocations / self.stress % (2 * STRESS_MINORS_PER_MAJOR) {
                0 => Some(Thoroughness::Exact),
                STRESS_MINORS_PER_MAJOR => Some(Thoroughness::Quick),
                _ => None,
            };
            self.collect(world, thread, 0, major)?;
        }
        if size > self.nursery.room() {
            self.reserve_old();
            if !self.sizing.suits_nursery(size) {
                self.sizing.note_old_array(size);
                return self.allocate_old(world, thread, size).map(Room::Cleared);
            }
            self.collect(world, thread, 0, None)?;
            if size > self.nursery.room() {
                return self.allocate_old(world, thread, size).map(Room::Cleared);
            }
        }
        // On average, half of each thread's buffer is unused when the nursery runs out.
        let share = match world.running() {
            _ if self.stress != 0 => 0,
            0 | 1 => usize::MAX,
            threads => (self.sizing.nursery / (16 * threads)).clamp(MIN_BUFFER, MAX_BUFFER) & !63,
        };
        let (at, buffer) =
            (self.nursery.eden.top, share.saturating_add(size).min(self.nursery.room()));
        self.nursery.eden.top += buffer + ALLOCATION_SLACK;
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
        if self.old.used() + size > self.major_threshold() {
            self.collect(world, thread, size, Some(Thoroughness::Quick))?;
        }
        let at = self.old.top;
        if size + self.nursery.extent().capacity() + ALLOCATION_SLACK > self.old.end - at {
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
