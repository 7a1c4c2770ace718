//! The major collection: marks the old space, then slides what is alive towards its start.
//!
//! It runs right after a minor collection, so the nursery and the remembered set are empty. Sliding
//! keeps objects in order, so long-lived data settles in a dense prefix that no longer moves.

use super::marks::{CHUNK, Marks};
use super::{Heap, Space};
use crate::buffer::Buffer;
use crate::object::{Object, Slot};
use crate::threads::world::World;
use crate::{arch, stack};
use jflint_abi::header::{Form, Header};

/// Objects wait in a queue of this length between their prefetch and their scan.
const PREFETCH_DISTANCE: usize = 16;
/// An object this close to the last one skips the queue. Marking then follows the order in which
/// objects were promoted, and the processor's own prefetcher does the work.
const NEARBY: usize = 256;
/// How far past an object's header to prefetch.
const TYPICAL_OBJECT: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Thoroughness {
    /// Leaves up to a sixteenth of the dense prefix as garbage, rather than move all of it.
    Quick,
    Exact,
    /// Also makes every soft reference weak.
    Desperate,
}

impl Heap {
    /// Says whether any soft reference is left.
    pub(super) fn collect_major(&mut self, world: &mut World, thoroughness: Thoroughness) -> bool {
        let (old, marks) = (self.old, self.marks);
        let mut unscanned = self.unscanned.take();
        self.each_root(world, |slot| {
            if old.holds(slot.get()) && !marks.is_marked(slot.get()) {
                unscanned.push(slot.get());
            }
        });
        let mut soft = Soft { weakens: thoroughness == Thoroughness::Desperate, seen: false };
        self.unscanned = mark(old, marks, unscanned, &mut self.weak, &mut soft);
        while let Some(slot) = self.weak.pop() {
            if old.holds(slot.get()) && !marks.is_marked(slot.get()) {
                slot.set(0);
            }
        }

        let moving = Space { start: dense_prefix(old, marks, thoroughness), ..old };
        self.old.top = marks.plan(moving.start, old.top);
        if self.old.top != old.top {
            self.each_root(world, |slot| redirect(slot, moving, marks));
            redirect_prefix(old, moving, marks);
            slide(moving, marks);
        }
        marks.clear(old.top.min(self.old.top + self.old.used()), old.top);
        soft.seen
    }

    fn each_root(&mut self, world: &mut World, mut visit: impl FnMut(Slot)) {
        world.threads().for_each(|thread| stack::each_root(thread, &mut visit));
        for object in self.written_statics.items() {
            object.each_slot(&mut visit);
        }
    }
}

struct Soft {
    weakens: bool,
    seen: bool,
}

/// Marks everything that `unscanned` reaches, and gives the emptied buffer back.
#[inline(never)]
fn mark(
    old: Space,
    marks: Marks,
    mut unscanned: Buffer<usize>,
    weak: &mut Buffer<Slot>,
    soft: &mut Soft,
) -> Buffer<usize> {
    let mut queue = [0; PREFETCH_DISTANCE];
    let (mut head, mut tail, mut previous) = (0usize, 0usize, 0usize);
    loop {
        let address = match unscanned.pop() {
            Some(address) if address.abs_diff(previous) < NEARBY => address,
            Some(address) if tail - head < PREFETCH_DISTANCE => {
                arch::prefetch(address);
                arch::prefetch(address + TYPICAL_OBJECT);
                marks.prefetch(address);
                queue[tail % PREFETCH_DISTANCE] = address;
                tail += 1;
                continue;
            }
            None if head == tail => return unscanned,
            waiting => {
                waiting.into_iter().for_each(|address| unscanned.push(address));
                head += 1;
                queue[(head - 1) % PREFETCH_DISTANCE]
            }
        };
        previous = address;
        if marks.is_marked(address) {
            continue;
        }
        // SAFETY: the address came from a slot, and is not null.
        let object = unsafe { Object::at(address) };
        let (header, mut highest) = (object.header(), 0);
        let note = |slot: Slot| {
            let target = slot.get();
            if old.holds(target) {
                highest = highest.max(target);
                unscanned.push(target);
            }
        };
        let size = if header.form() == Form::Record {
            object.each_mapped(header.record_refs(), note);
            header.record_size()
        } else {
            if header.form() == Form::Weak && header.has(Header::SOFT) {
                if soft.weakens { object.clear_flags(Header::SOFT) } else { soft.seen = true }
            }
            object.each_slot(note);
            if let Some(target) = object.weak_target() {
                highest = target.get();
                weak.push(target);
            }
            object.size()
        };
        marks.mark(address, size, highest);
    }
}

/// The address of the first object that is allowed to move.
fn dense_prefix(old: Space, marks: Marks, thoroughness: Thoroughness) -> usize {
    let (mut end, mut live) = (old.start, 0);
    for chunk in (old.start..old.top).step_by(CHUNK) {
        let here = marks.live_in_chunk(chunk);
        let allowed = if thoroughness == Thoroughness::Quick { live / 16 } else { 0 };
        if chunk - old.start - live > allowed {
            break;
        }
        if let Some(first) = marks.chunk(chunk).first()
            && (thoroughness == Thoroughness::Quick || here == CHUNK)
        {
            end = first;
        }
        live += here;
    }
    end
}

#[inline(always)]
fn redirect(slot: Slot, moving: Space, marks: Marks) {
    if moving.holds(slot.get()) {
        slot.set(marks.destination(slot.get()));
    }
}

/// Redirects the references of each live object that starts between two addresses, then passes it
/// on with its size.
#[inline(always)]
fn redirect_objects(
    mut at: usize,
    end: usize,
    moving: Space,
    marks: Marks,
    mut then: impl FnMut(usize, usize),
) {
    while let Some(address) = marks.next_live(at, end) {
        // SAFETY: the first live word after an object's end starts an object.
        let object = unsafe { Object::at(address) };
        let size = object.size();
        object.each_slot(|slot| redirect(slot, moving, marks));
        if let Some(target) = object.weak_target() {
            redirect(target, moving, marks);
        }
        then(address, size);
        at = address + size;
    }
}

#[inline(never)]
fn redirect_prefix(old: Space, moving: Space, marks: Marks) {
    for start in (old.start..moving.start).step_by(CHUNK) {
        let chunk = *marks.chunk(start);
        if let Some(first) = chunk.first().filter(|_| chunk.highest_target >= moving.start) {
            redirect_objects(first, moving.start.min(start + CHUNK), moving, marks, |_, _| ());
        }
    }
}

/// Moves runs of adjacent objects at once, while they are still in the cache.
#[inline(never)]
fn slide(moving: Space, marks: Marks) {
    let (mut run, mut run_end, mut to) = (moving.start, moving.start, moving.start);
    let mut flush = |from: usize, end: usize| {
        if from != to {
            // SAFETY: the run moves down, over garbage and objects that have already moved.
            unsafe { (to as *mut u8).copy_from(from as *const u8, end - from) };
        }
        to += end - from;
    };
    redirect_objects(moving.start, moving.top, moving, marks, |address, size| {
        if address != run_end || run_end - run > CHUNK {
            flush(run, run_end);
            run = address;
        }
        run_end = address + size;
    });
    flush(run, run_end);
}
