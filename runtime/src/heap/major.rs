//! The major collection: marks the old space, then slides what is alive towards its start.
//!
//! It runs right after a minor collection, so the eden and the remembered set are empty, and what is
//! still young counts as roots. Sliding keeps objects in order, so long-lived data settles in a dense
//! prefix that no longer moves.

use super::marking::Marker;
use super::marks::{CHUNK, Marks};
use super::{Heap, Space};
use crate::object::{Object, Slot};
use crate::stack;
use crate::threads::world::World;
use jflint_abi::header::Form;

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
        let mut marker = Marker {
            old,
            marks,
            lists: &mut self.lists,
            weakens: thoroughness == Thoroughness::Desperate,
            saw_soft: false,
        };
        self.unscanned = marker.mark(unscanned);
        let saw_soft = marker.saw_soft;
        while let Some(slot) = self.lists.weak.pop() {
            if old.holds(slot.get()) && !marks.is_marked(slot.get()) {
                slot.set(0);
            }
        }

        let moving = Space { start: dense_prefix(old, marks, thoroughness), ..old };
        self.old.top = marks.plan(moving.start, old.top);
        self.crossings.retain(|slot| !old.holds(slot.address()) || marks.is_marked(slot.address()));
        if self.old.top != old.top {
            for slot in self.crossings.items().iter_mut().filter(|it| moving.holds(it.address())) {
                // SAFETY: the slot is a word of a live object, and is about to move with it.
                *slot = unsafe { Slot::at(marks.destination(slot.address())) };
            }
            self.each_root(world, |slot| redirect(slot, moving, marks));
            redirect_prefix(old, moving, marks);
            slide(moving, marks);
        }
        marks.clear(old.top);
        saw_soft
    }

    fn each_root(&mut self, world: &mut World, mut visit: impl FnMut(Slot)) {
        world.threads().for_each(|thread| stack::each_root(thread, &mut visit));
        for object in self.written_statics.items() {
            object.each_slot(&mut visit);
        }
        let mut at = self.nursery.survivors.start;
        while at < self.nursery.survivors.top {
            // SAFETY: survivors lie one after another.
            let object = unsafe { Object::at(at) };
            object.each_slot(&mut visit);
            object.weak_target().into_iter().for_each(&mut visit);
            at += object.size();
        }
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
        let header = object.header();
        let size = if header.form() == Form::Record {
            object.each_mapped(header.record_refs(), |slot| redirect(slot, moving, marks));
            header.record_size()
        } else {
            redirect_other(object, moving, marks)
        };
        then(address, size);
        at = address + size;
    }
}

/// Gives the object's size.
#[inline(never)]
fn redirect_other(object: Object, moving: Space, marks: Marks) -> usize {
    object.each_slot(|slot| redirect(slot, moving, marks));
    if let Some(target) = object.weak_target() {
        redirect(target, moving, marks);
    }
    object.size()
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
