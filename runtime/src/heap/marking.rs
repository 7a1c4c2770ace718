//! Marks what is alive in the old space.
//!
//! Marking goes straight on to an object that is near the last one. It so follows the order in which
//! objects were promoted, and the processor's own prefetcher does the work. Any other object is
//! prefetched, and waits its turn in a short queue.

use super::Space;
use super::evacuation::Lists;
use super::marks::Marks;
use crate::arch;
use crate::buffer::Buffer;
use crate::object::{Object, Slot};
use jflint_abi::header::{Form, Header};

const QUEUE: usize = 16;
const NEARBY: usize = 256;
/// What was promoted after an object tends to come next. It is prefetched this far off.
const AHEAD: usize = 512;
/// How far past an object's header to prefetch.
const TYPICAL_OBJECT: usize = 32;
/// The elements of a long array are taken this many at a time.
const RUN_STEP: usize = 256;

pub struct Marker<'a> {
    pub old: Space,
    pub marks: Marks,
    pub lists: &'a mut Lists,
    /// Whether to make soft references weak.
    pub weakens: bool,
    pub saw_soft: bool,
}

impl Marker<'_> {
    /// Marks everything that `unscanned` reaches, and gives the emptied buffer back.
    #[inline(never)]
    pub fn mark(&mut self, mut unscanned: Buffer<usize>) -> Buffer<usize> {
        let (old, marks) = (self.old, self.marks);
        let mut queue = [0; QUEUE];
        let (mut head, mut tail, mut address) = (0usize, 0usize, 0usize);
        loop {
            address = match unscanned.pop() {
                Some(next) if is_near(next, address) => next,
                Some(next) => {
                    arch::prefetch(next);
                    arch::prefetch(next + TYPICAL_OBJECT);
                    marks.prefetch(next);
                    let oldest = core::mem::replace(&mut queue[tail % QUEUE], next);
                    tail += 1;
                    if tail - head <= QUEUE {
                        continue;
                    }
                    head += 1;
                    oldest
                }
                None if self.lists.runs.len() != 0 => {
                    unscanned = self.take_elements(unscanned);
                    continue;
                }
                None if head == tail => return unscanned,
                None => {
                    head += 1;
                    queue[(head - 1) % QUEUE]
                }
            };
            while !marks.is_marked(address) {
                // SAFETY: the address came from a slot, and is not null.
                let object = unsafe { Object::at(address) };
                arch::prefetch(address + AHEAD);
                let header = object.header();
                if header.form() != Form::Record {
                    unscanned = self.mark_other(object, unscanned);
                    break;
                }
                let (mut highest, mut near) = (0, 0);
                object.each_mapped(header.record_refs(), |slot| {
                    let target = slot.get();
                    if old.holds(target) {
                        highest = highest.max(target);
                        if target == address + header.record_size() {
                            near = target;
                        } else {
                            unscanned.push(target);
                        }
                    }
                });
                marks.mark(address, header.record_size(), highest);
                if near == 0 {
                    break;
                }
                address = near;
            }
        }
    }

    /// Marks an array, a weak reference or a record with a description.
    #[inline(never)]
    fn mark_other(&mut self, object: Object, mut unscanned: Buffer<usize>) -> Buffer<usize> {
        if object.header().form() == Form::Weak && object.header().has(Header::SOFT) {
            if self.weakens { object.clear_flags(Header::SOFT) } else { self.saw_soft = true }
        }
        let (old, mut highest) = (self.old, 0);
        let mut note = |slot: Slot| {
            if old.holds(slot.get()) {
                highest = highest.max(slot.get());
                unscanned.push(slot.get());
            }
        };
        object.each_field(&mut note);
        if object.needs_cards() {
            highest = usize::MAX;
            self.lists.runs.push(object.elements());
        } else {
            object.elements().each_backwards(note);
        }
        if let Some(target) = object.weak_target() {
            highest = target.get();
            self.lists.weak.push(target);
        }
        self.marks.mark(object.address(), object.size(), highest);
        unscanned
    }

    #[inline(never)]
    fn take_elements(&mut self, mut unscanned: Buffer<usize>) -> Buffer<usize> {
        if let Some((some, rest)) = self.lists.runs.pop().map(|run| run.split(RUN_STEP)) {
            if rest.len() != 0 {
                self.lists.runs.push(rest);
            }
            some.each_backwards(|slot| {
                if self.old.holds(slot.get()) {
                    unscanned.push(slot.get());
                }
            });
        }
        unscanned
    }
}

#[inline(always)]
fn is_near(a: usize, b: usize) -> bool {
    a.wrapping_sub(b).wrapping_add(NEARBY) < 2 * NEARBY
}
