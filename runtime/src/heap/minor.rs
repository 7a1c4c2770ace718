//! The minor collection: copies everything that is alive in the nursery to the old space.
//!
//! It goes depth first, which leaves an object near those that it points at.

use super::{Heap, remembered};
use crate::buffer::Buffer;
use crate::object::{Object, Slot};
use crate::threads::world::World;
use crate::{arch, stack};
use jflint_abi::header::{CARDED, FORWARDED, Form, Header, ROOTED, WATCHED};

/// What a dead nursery is filled with under stress, so that a stale reference fails at once.
const POISON: u8 = 0xdb;
/// Small records are copied in steps of this size, which may run past their ends.
const STEP: usize = 32;

/// Roots point all over the nursery, so this many wait while their objects are prefetched.
const WAITING_ROOTS: usize = 16;

struct Evacuation {
    roots: [Option<Slot>; WAITING_ROOTS],
    next_root: usize,
    nursery: usize,
    nursery_size: usize,
    /// Where the next survivor goes.
    top: usize,
    /// Slots that point into the nursery.
    pending: Buffer<Slot>,
    /// The targets of weak references that survived.
    weak: Buffer<Slot>,
}

impl Heap {
    /// Gives the number of frames scanned.
    pub(super) fn collect_minor(&mut self, world: &mut World) -> usize {
        let used = self.next_buffer - self.nursery.start;
        let mut evacuation = Evacuation {
            roots: [None; _],
            next_root: 0,
            nursery: self.nursery.start,
            nursery_size: used,
            top: self.old.top,
            pending: self.pending.take(),
            weak: self.weak.take(),
        };
        let mut frames = 0;
        for thread in world.threads() {
            (thread.mutator.top, thread.mutator.limit) = (0, 0);
            frames += stack::each_recent_root(thread, |slot| evacuation.root(slot));
            for object in thread.remembered.items() {
                remembered::each_written_slot(*object, |slot| evacuation.root(slot));
                if let Some(target) = object.weak_target() {
                    evacuation.weak.push(target);
                }
            }
        }
        evacuation.finish_roots();
        for thread in world.threads() {
            while let Some(object) = thread.remembered.pop() {
                remembered::forget(object);
                if !self.old.holds(object.address()) && !object.header().has(ROOTED) {
                    object.set_flags(ROOTED);
                    self.written_statics.push(object);
                }
            }
        }
        evacuation.settle_weak();
        (self.old.top, self.pending, self.weak) =
            (evacuation.top, evacuation.pending, evacuation.weak);
        if self.stress != 0 {
            // SAFETY: nothing points into the nursery any more.
            unsafe { (self.nursery.start as *mut u8).write_bytes(POISON, used) };
        }
        frames
    }
}

impl Evacuation {
    #[inline(always)]
    fn is_young(&self, address: usize) -> bool {
        address.wrapping_sub(self.nursery) < self.nursery_size
    }

    #[inline(always)]
    fn root(&mut self, slot: Slot) {
        if self.is_young(slot.get()) {
            arch::prefetch(slot.get());
            arch::prefetch(slot.get() + STEP - 1);
            self.next_root = (self.next_root + 1) % WAITING_ROOTS;
            if let Some(earlier) = self.roots[self.next_root].replace(slot) {
                self.evacuate_from(earlier);
            }
        }
    }

    fn finish_roots(&mut self) {
        for turn in 1..=WAITING_ROOTS {
            if let Some(slot) = self.roots[(self.next_root + turn) % WAITING_ROOTS].take() {
                self.evacuate_from(slot);
            }
        }
    }

    /// Copies everything young that `slot` reaches.
    #[inline(never)]
    fn evacuate_from(&mut self, mut slot: Slot) {
        // Two threads can both remember one object, so a slot may come twice.
        if !self.is_young(slot.get()) {
            return;
        }
        // Locals stay in registers, where fields would be reloaded after each store to the heap.
        let (nursery, nursery_size) = (self.nursery, self.nursery_size);
        let (mut top, mut pending) = (self.top, self.pending.take());
        loop {
            // SAFETY: the slot points into the nursery, and so at an object.
            let object = unsafe { Object::at(slot.get()) };
            let word = object.first_word().get();
            let header = Header(word as u32);
            if header.has(FORWARDED) {
                slot.set(word - FORWARDED as usize);
            } else {
                let mut note = |field: Slot| {
                    if field.get().wrapping_sub(nursery) < nursery_size {
                        arch::prefetch(field.get());
                        pending.push(field);
                    }
                };
                // SAFETY: the old space always has room for the whole nursery, and both are mapped
                // for a step beyond their ends.
                let copy = unsafe { Object::at(top) };
                if header.form() == Form::Record {
                    let size = header.record_size();
                    // SAFETY: as above.
                    unsafe { copy_in_steps(object.address(), top, size) };
                    copy.first_word().set(word | WATCHED as usize);
                    object.each_mapped(header.record_refs(), |field| {
                        if field.get().wrapping_sub(nursery) < nursery_size {
                            arch::prefetch(field.get());
                            // SAFETY: the same field of the copy.
                            pending.push(unsafe {
                                Slot::at(field.address() - object.address() + top)
                            });
                        }
                    });
                    top += size;
                } else {
                    let size = object.size();
                    // SAFETY: as above.
                    unsafe {
                        if size <= 4 * STEP {
                            copy_in_steps(object.address(), top, size);
                        } else {
                            (top as *mut u8)
                                .copy_from_nonoverlapping(object.address() as *const u8, size);
                        }
                    }
                    copy.set_flags(if object.needs_cards() { WATCHED | CARDED } else { WATCHED });
                    copy.each_slot(&mut note);
                    if let Some(target) = copy.weak_target() {
                        self.weak.push(target);
                    }
                    top += size;
                }
                object.first_word().set(copy.address() | FORWARDED as usize);
                slot.set(copy.address());
            }
            let Some(next) = pending.pop() else { break };
            slot = next;
        }
        (self.top, self.pending) = (top, pending);
    }

    fn settle_weak(&mut self) {
        while let Some(slot) = self.weak.pop() {
            if self.is_young(slot.get()) {
                // SAFETY: the slot points into the nursery, and so at an object.
                let word = unsafe { Object::at(slot.get()) }.first_word().get();
                slot.set(if Header(word as u32).has(FORWARDED) {
                    word - FORWARDED as usize
                } else {
                    0
                });
            }
        }
    }
}

/// # Safety
/// Both ranges are mapped for `size` bytes rounded up to a step, and the target's are free.
#[inline(always)]
unsafe fn copy_in_steps(from: usize, to: usize, size: usize) {
    let mut done = 0;
    loop {
        // SAFETY: the caller's promise.
        unsafe {
            ((to + done) as *mut [u64; STEP / 8])
                .write(((from + done) as *const [u64; STEP / 8]).read())
        };
        done += STEP;
        if done >= size {
            break;
        }
        // An empty statement of assembly keeps the loop from becoming a call to `memcpy`.
        // SAFETY: it does nothing.
        unsafe { core::arch::asm!("", options(nostack, preserves_flags)) };
    }
}
