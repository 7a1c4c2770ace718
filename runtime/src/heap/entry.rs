//! The heap's entry points, which generated code reaches through stubs that preserve registers.

use super::allocation::Room;
use super::major::Thoroughness;
use crate::memory::Place;
use crate::os;
use crate::threads::Thread;
use crate::threads::world::{self, World};
use crate::unwind::{Resource, exhausted};
use core::sync::atomic::{AtomicU32, Ordering::SeqCst};
use jflint_abi::header::{Header, WEAK_SIZE, WEAK_TARGET};

static COLLECTIONS: AtomicU32 = AtomicU32::new(0);
/// How many threads wait for that count to change.
static WAITERS: AtomicU32 = AtomicU32::new(0);

fn allocate_or_throw(thread: &mut Thread, size: usize, cleared: bool) -> usize {
    let at = if size <= thread.mutator.limit - thread.mutator.top {
        thread.mutator.top += size;
        thread.mutator.top - size
    } else {
        let allocate = |world: &mut World, thread: &mut Thread| {
            if world.is_pinned()
                && thread.pins == 0
                && super::with(world, |heap, _| heap.would_collect(size))
            {
                world.await_unpinned(thread);
            }
            super::with(world, |heap, world| heap.allocate(world, thread, size))
        };
        match world::lock_at_safepoint(thread, allocate) {
            Some(Room::Used(at)) => at,
            Some(Room::Cleared(at)) => return at,
            None => {
                thread.held = 0;
                exhausted(thread, Resource::Heap)
            }
        }
    };
    if cleared {
        // SAFETY: these bytes of the nursery were free.
        unsafe { (at as *mut u8).write_bytes(0, size) };
    }
    at
}

/// The slow path for a record, after generated code has advanced the top in vain.
pub extern "C" fn allocate(thread: &mut Thread, size: usize) -> usize {
    thread.mutator.top -= size;
    allocate_or_throw(thread, size, false)
}

/// Memory that is all zeros, for an array.
pub extern "C" fn allocate_cleared(thread: &mut Thread, size: usize) -> usize {
    allocate_or_throw(thread, size, true)
}

/// Allocates for the runtime itself, and gives the address that the reference `held` has by then.
pub fn allocate_holding(thread: &mut Thread, size: usize, held: usize) -> (usize, usize) {
    thread.held = held;
    let at = allocate_or_throw(thread, size, false);
    (at, core::mem::take(&mut thread.held))
}

/// Memory below 4 GB that is never moved or freed, for a table. Its references are roots.
pub extern "C" fn allocate_immortal(thread: &mut Thread, size: usize) -> usize {
    world::lock_at_safepoint(thread, |world, thread| {
        super::with(world, |heap, _| heap.immortal.allocate(thread, size))
    })
    .unwrap_or_else(|| exhausted(thread, Resource::Heap))
}

pub extern "C" fn new_weak(thread: &mut Thread, target: usize) -> usize {
    new_pointer(thread, target, Header::WEAK)
}

pub extern "C" fn new_soft(thread: &mut Thread, target: usize) -> usize {
    new_pointer(thread, target, Header(Header::WEAK.0 | Header::SOFT))
}

fn new_pointer(thread: &mut Thread, target: usize, header: Header) -> usize {
    let (at, target) = allocate_holding(thread, WEAK_SIZE, target);
    // SAFETY: both fields are within what was just allocated.
    unsafe {
        Place::at(at).set(header);
        Place::at(at + WEAK_TARGET).set(target);
    }
    at
}

/// Collects everything that is unreachable, and gives the free memory back.
pub extern "C" fn collect(thread: &mut Thread) {
    // A heap that is still too full is reported by the next allocation that needs room.
    world::lock_at_safepoint(thread, |world, thread| {
        if thread.pins == 0 {
            world.await_unpinned(thread);
            let _ = super::with(world, |heap, world| {
                heap.collect(world, thread, 0, Some(Thoroughness::Exact))
            });
        }
    });
}

pub(super) fn announce_collection() {
    COLLECTIONS.fetch_add(1, SeqCst);
    if WAITERS.load(SeqCst) != 0 {
        os::wake(&COLLECTIONS, i32::MAX);
    }
}

/// Waits until the count of collections is not `known`, and gives it. It may return early.
#[unsafe(no_mangle)]
extern "C" fn jflint_heap_await(known: u32) -> u32 {
    WAITERS.fetch_add(1, SeqCst);
    os::wait_while(&COLLECTIONS, known, None);
    WAITERS.fetch_sub(1, SeqCst);
    COLLECTIONS.load(SeqCst)
}
