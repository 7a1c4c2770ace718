//! Copies the young objects that roots reach.
//!
//! It goes depth first, which leaves an object near those that it points at, and takes the nearest
//! child first. A structure that was built in one go is then read in the order of its addresses,
//! upwards or downwards, which the processor's own prefetcher can follow.

use super::Space;
use super::nursery::Nursery;
use crate::arch;
use crate::buffer::Buffer;
use crate::object::{Object, Slot, Slots};
use jflint_abi::header::{CARDED, FORWARDED, Form, Header, WATCHED};

/// Small objects are copied in steps of this size, which may run past their ends.
const STEP: usize = 32;
/// What was made just before or after a survivor tends to come next. It is prefetched this far off.
const AROUND: usize = 384;
/// Roots are gathered until there are this many.
const BATCH: usize = 256;
/// They point all over the nursery, so their objects are prefetched this many roots ahead.
const LOOKAHEAD: usize = 12;

/// Work lists, whose memory is kept from one collection to the next.
pub struct Lists {
    /// Slots that point at objects which may be yet to be copied.
    pub pending: Buffer<Slot>,
    /// The elements of long arrays, which are yet to be looked at.
    pub runs: Buffer<Slots>,
    /// The targets of weak references that survived.
    pub weak: Buffer<Slot>,
    /// Slots of old and static objects that now point into the refuge.
    pub crossings: Buffer<Slot>,
}

impl Lists {
    pub const fn new() -> Lists {
        Lists {
            pending: Buffer::new(),
            runs: Buffer::new(),
            weak: Buffer::new(),
            crossings: Buffer::new(),
        }
    }

    pub fn take(&mut self) -> Lists {
        core::mem::replace(self, Lists::new())
    }

    pub fn trim(&mut self) {
        self.pending.trim();
        self.weak.trim();
        self.crossings.trim();
    }
}

/// Roots that point at young objects.
struct Batch {
    slots: [Slot; BATCH],
    count: usize,
}

impl Batch {
    const EMPTY: Batch = Batch { slots: [Slot::NOWHERE; _], count: 0 };

    /// Says whether the batch is now full.
    #[inline(always)]
    fn offer(&mut self, slot: Slot, young: Space) -> bool {
        if young.holds(slot.get()) {
            self.slots[self.count % BATCH] = slot;
            self.count += 1;
        }
        self.count == BATCH
    }
}

/// Where the recent objects that some roots reach are to go.
#[derive(Clone, Copy)]
enum Fate {
    Refuge,
    /// What a long array holds tends to last, and would make for as many crossings.
    Old,
}

pub struct Evacuation {
    /// One for each fate.
    batches: [Batch; 2],
    young: Space,
    /// Objects from this address on go to the refuge, which has room for them all.
    recent: usize,
    roots_are_in_frames: bool,
    pub old: Space,
    pub refuge: Space,
    pub lists: Lists,
}

impl Evacuation {
    pub fn new(nursery: &Nursery, ages: bool, old: Space, lists: Lists) -> Evacuation {
        let (eden, refuge) = (nursery.eden, nursery.refuge);
        let room = if ages { refuge.capacity().saturating_sub(STEP) } else { 0 };
        Evacuation {
            batches: [Batch::EMPTY; 2],
            young: nursery.extent(),
            recent: eden.top - room.min(eden.used()),
            roots_are_in_frames: false,
            old,
            refuge,
            lists,
        }
    }

    /// The roots that follow are looked at again by the next collection, if they still exist.
    pub fn begin_stacks(&mut self) {
        self.roots_are_in_frames = true;
    }

    #[inline(always)]
    pub fn root(&mut self, slot: Slot) {
        self.add(slot, Fate::Refuge);
    }

    /// Takes some of an old array's elements as roots.
    #[inline(always)]
    pub fn elements(&mut self, array: Object, run: Slots) {
        if array.needs_cards() { self.promote_all(run) } else { run.each(|slot| self.root(slot)) }
    }

    #[inline(never)]
    fn promote_all(&mut self, run: Slots) {
        run.each(|slot| self.add(slot, Fate::Old));
    }

    #[inline(always)]
    fn add(&mut self, slot: Slot, fate: Fate) {
        if self.batches[fate as usize].offer(slot, self.young) {
            self.drain(fate);
        }
    }

    /// Copies all that the roots so far reach.
    pub fn finish(&mut self) {
        self.drain(Fate::Old);
        self.drain(Fate::Refuge);
        while self.lists.runs.len() != 0 {
            while let Some(run) = self.lists.runs.pop() {
                self.promote_all(run);
            }
            self.drain(Fate::Old);
        }
    }

    /// Copies everything young that a batch reaches, but for the elements of long arrays.
    #[inline(never)]
    fn drain(&mut self, fate: Fate) {
        let recent = if let Fate::Refuge = fate { self.recent } else { usize::MAX };
        let count = core::mem::take(&mut self.batches[fate as usize].count);
        // Locals stay in registers, where fields would be reloaded after each store to the heap.
        let (young, mut top, mut pending) = (self.young, self.old.top, self.lists.pending.take());
        for index in 0..count + LOOKAHEAD {
            let root =
                |index: usize| self.batches[fate as usize].slots.get(..count)?.get(index).copied();
            if let Some(later) = root(index) {
                arch::prefetch(later.get());
                arch::prefetch(later.get() + 2 * STEP - 1);
            }
            // A slot may be a root twice over.
            if let Some(slot) = root(index.wrapping_sub(LOOKAHEAD))
                && young.holds(slot.get())
                && !self.refuge.holds(slot.get())
            {
                self.evacuate_from(slot, young, recent, &mut top, &mut pending);
            }
        }
        (self.old.top, self.lists.pending) = (top, pending);
    }

    #[inline(always)]
    fn evacuate_from(
        &mut self,
        mut slot: Slot,
        young: Space,
        recent: usize,
        top: &mut usize,
        pending: &mut Buffer<Slot>,
    ) {
        let mut address = slot.get();
        loop {
            // SAFETY: the slot points into the nursery, and so at an object.
            let object = unsafe { Object::at(address) };
            let word = object.first_word().get();
            let header = Header(word as u32);
            if header.has(FORWARDED) {
                slot.set(word - FORWARDED as usize);
                if young.holds(word) {
                    self.note_crossing(slot);
                }
            } else {
                arch::prefetch(address.wrapping_sub(AROUND));
                arch::prefetch(address + AROUND);
                let size = if header.form() == Form::Record {
                    header.record_size()
                } else {
                    size_of_other(object)
                };
                let (to, flags) = if address < recent {
                    *top += size;
                    (*top - size, WATCHED)
                } else {
                    self.note_crossing(slot);
                    self.refuge.top += size;
                    (self.refuge.top - size, 0)
                };
                slot.set(to);
                // SAFETY: the old space always has room for the whole nursery, and the refuge for its
                // recent part. Each has a step to spare.
                let copy = unsafe { copy(object, to, size) };
                copy.first_word().set(word | flags as usize);
                object.first_word().set(to | FORWARDED as usize);
                if header.form() == Form::Record {
                    let mut nearest: Option<(Slot, usize)> = None;
                    object.each_mapped(header.record_refs(), |field| {
                        let target = field.get();
                        if young.holds(target) {
                            arch::prefetch(target);
                            // SAFETY: the same field of the copy.
                            let field = unsafe { Slot::at(field.address() - address + to) };
                            match nearest {
                                Some((_, best))
                                    if best.abs_diff(address) < target.abs_diff(address) =>
                                {
                                    pending.push(field)
                                }
                                _ => {
                                    if let Some((other, _)) = nearest.replace((field, target)) {
                                        pending.push(other);
                                    }
                                }
                            }
                        }
                    });
                    if let Some(next) = nearest {
                        (slot, address) = next;
                        continue;
                    }
                } else {
                    let mut note = |field: Slot| {
                        if young.holds(field.get()) {
                            arch::prefetch(field.get());
                            pending.push(field);
                        }
                    };
                    copy.each_field(&mut note);
                    if copy.needs_cards() {
                        copy.set_flags(if flags == 0 { 0 } else { CARDED });
                        self.lists.runs.push(copy.elements());
                    } else {
                        copy.elements().each_backwards(note);
                    }
                    if let Some(target) = copy.weak_target() {
                        self.lists.weak.push(target);
                    }
                }
            }
            let Some(next) = pending.pop() else { break };
            (slot, address) = (next, next.get());
        }
    }

    /// For a slot that points into the refuge, or is about to.
    #[inline(always)]
    fn note_crossing(&mut self, slot: Slot) {
        let is_old = (self.old.start..self.old.end).contains(&slot.address());
        if is_old || !self.roots_are_in_frames && !self.young.holds(slot.address()) {
            self.lists.crossings.push(slot);
        }
    }

    /// An old weak reference to what stays young becomes a crossing, which then promotes its target.
    pub fn settle_weak(&mut self) {
        self.roots_are_in_frames = false;
        while let Some(slot) = self.lists.weak.pop() {
            if self.young.holds(slot.get()) && !self.refuge.holds(slot.get()) {
                // SAFETY: the slot points into the nursery, and so at an object.
                let word = unsafe { Object::at(slot.get()) }.first_word().get();
                let has_moved = Header(word as u32).has(FORWARDED);
                slot.set(if has_moved { word - FORWARDED as usize } else { 0 });
                if self.refuge.holds(slot.get()) {
                    self.note_crossing(slot);
                }
            }
        }
    }
}

/// Out of line, so that telling a record from the rest takes one test rather than a table of jumps.
#[inline(never)]
fn size_of_other(object: Object) -> usize {
    object.size()
}

/// # Safety
/// Both ranges are mapped for `size` bytes rounded up to a step, and the target's are free.
#[inline(always)]
unsafe fn copy(object: Object, to: usize, size: usize) -> Object {
    let from = object.address();
    // SAFETY: the caller's promise.
    unsafe {
        let step = |done: usize| {
            ((to + done) as *mut [u64; STEP / 8])
                .write(((from + done) as *const [u64; STEP / 8]).read())
        };
        step(0);
        if size > 8 * STEP {
            (to as *mut u8).copy_from_nonoverlapping(from as *const u8, size);
        } else {
            let mut done = STEP;
            while done < size {
                step(done);
                done += STEP;
                // An empty statement of assembly keeps the loop from becoming a call to `memcpy`.
                core::arch::asm!("", options(nostack, preserves_flags));
            }
        }
        Object::at(to)
    }
}
