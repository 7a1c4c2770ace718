//! The heap's entry points, which generated code reaches through stubs that preserve registers.

use super::major::Thoroughness;
use crate::memory::Place;
use crate::thread::Thread;
use crate::unwind::{Resource, exhausted};
use jflint_abi::header::{Header, WEAK_SIZE, WEAK_TARGET};

fn allocate_or_throw(thread: &mut Thread, size: usize, cleared: bool) -> usize {
    super::with(|heap| heap.allocate(thread, size, cleared)).unwrap_or_else(|| {
        thread.held = 0;
        exhausted(thread, Resource::Heap)
    })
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
    super::with(|heap| heap.immortal.allocate(thread, size))
        .unwrap_or_else(|| exhausted(thread, Resource::Heap))
}

pub extern "C" fn new_weak(thread: &mut Thread, target: usize) -> usize {
    let (at, target) = allocate_holding(thread, WEAK_SIZE, target);
    // SAFETY: both fields are within what was just allocated.
    unsafe {
        Place::at(at).set(Header::WEAK);
        Place::at(at + WEAK_TARGET).set(target);
    }
    at
}

/// Collects everything that is unreachable, and gives the free memory back.
pub extern "C" fn collect(thread: &mut Thread) {
    // A heap that is still too full is reported by the next allocation that needs room.
    let _ = super::with(|heap| heap.collect(thread, 0, Some(Thoroughness::Exact)));
}
