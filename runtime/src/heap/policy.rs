//! Decides which collections to run, and reopens the spaces afterwards.

use super::major::Thoroughness;
use super::{Heap, entry};
use crate::fatal::Line;
use crate::os::{self, KB};
use crate::threads::{Thread, world::World};
use jflint_abi::thread::ALLOCATION_SLACK;

/// What a program may allocate between collections while its live data is over the limit.
const EMERGENCY_NURSERY: usize = 256 * KB;
/// What scanning a frame costs, in bytes copied.
const FRAME_COST: usize = 32;
/// Watermarks need every survivor promoted, which is worth it for more frames than this.
const DEEP_STACK: usize = 512;

/// The time that the current thread has run, which other processes cannot inflate.
fn effort() -> usize {
    os::microseconds(os::CLOCK_THREAD_CPUTIME)
}

impl Heap {
    /// Empties the eden, and collects the old space too if that is due or `major` asks for it.
    /// Fails if the live data and `request` more bytes leave too little room to make progress.
    pub(super) fn collect(
        &mut self,
        world: &mut World,
        thread: &mut Thread,
        request: usize,
        major: Option<Thoroughness>,
    ) -> Option<()> {
        // The program may be about to read the error of a C call.
        let fits = os::keeping_errno(|| {
            // The wait for other threads to stop is part of the cost.
            let started = effort();
            world.stopped(thread, |world| {
                self.collect_stopped(world, thread, request, major, started)
            })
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
        started: usize,
    ) -> bool {
        self.reserve_old();
        let (before, extent) = (self.old.used(), self.nursery.extent());
        // Only a quick major collection can run while any object is young.
        let is_asked_for = major.is_some_and(|major| major != Thoroughness::Quick);
        let ages = !is_asked_for && !self.is_tight(extent.used() + request) && !self.is_deep;
        let frames = self.collect_minor(world, ages);
        self.is_deep = frames > DEEP_STACK;
        self.untouched = self.untouched.max(self.old.top + ALLOCATION_SLACK);
        let promoted = self.old.used() - before;
        self.sizing.note_minor(promoted + self.nursery.survivors.used() + FRAME_COST * frames);
        self.report("minor", started, before);

        let due = self.old.used() + request > self.major_threshold();
        let fits = match major.or(due.then_some(Thoroughness::Quick)) {
            Some(thoroughness) => self.collect_old(world, thread, request, thoroughness),
            None => true,
        };
        // More memory would not make the collections that a program asks for any rarer.
        let cost = if is_asked_for || self.stress != 0 { 0 } else { effort() - started };
        self.sizing.settle(cost, os::microseconds(os::CLOCK_MONOTONIC), self.old.used());

        let room = (self.old.end - self.old.top).saturating_sub(ALLOCATION_SLACK);
        let is_over = self.old.used() > self.limit;
        let size = if is_over { EMERGENCY_NURSERY } else { self.sizing.nursery };
        self.nursery.open(size.min(room), !self.is_tight(0) && !self.is_deep);
        self.nursery.trim(extent.end);
        fits
    }

    /// Whether `more` bytes would fill half of the heap.
    fn is_tight(&self, more: usize) -> bool {
        self.old.used() + more > self.limit / 2
    }

    /// The size of the old space that calls for a major collection.
    pub(super) fn major_threshold(&self) -> usize {
        (self.retained + self.headroom.max(self.sizing.least_headroom())).min(self.limit)
    }

    fn collect_old(
        &mut self,
        world: &mut World,
        thread: &mut Thread,
        request: usize,
        thoroughness: Thoroughness,
    ) -> bool {
        let (started, before) = (effort(), self.old.used());
        let tight = self.is_tight(request);
        let saw_soft =
            self.collect_major(world, if tight { Thoroughness::Exact } else { thoroughness });
        // With less room than this, the program would do little but collect.
        let most = self.limit - self.limit / 32;
        if saw_soft && self.old.used() + request > most {
            self.collect_major(world, Thoroughness::Desperate);
        }
        let fits = self.old.used() + request <= most;
        self.retained = self.old.used() + if fits { request } else { 0 };
        // Growth in proportion to the work just done keeps the total linear in what is allocated.
        self.headroom = self.old.used() + thread.stack_in_use();
        // Memory is dear to get back, so a heap that swells and shrinks gives it up little by little.
        let touched = self.untouched - self.old.start;
        let keep = match thoroughness {
            Thoroughness::Quick => {
                (self.major_threshold() + self.sizing.nursery).max(touched - touched / 8)
            }
            _ => 0,
        };
        // What is kept may as well be used. The minor collection that passes the threshold needs the rest.
        self.headroom = self.headroom.max(keep.saturating_sub(self.retained + self.sizing.nursery));
        let keep = (self.old.start + keep).max(self.old.top).next_multiple_of(os::HUGE_PAGE);
        if keep < self.untouched {
            // SAFETY: no object lies above the top.
            unsafe { os::release(keep, self.untouched.next_multiple_of(os::PAGE)) };
            self.marks.release(keep, self.untouched.min(self.old.end));
            self.untouched = keep;
        }
        self.lists.trim();
        self.crossings.trim();
        self.unscanned.trim();
        thread.remembered.trim();
        thread.trim_stack();
        self.report("major", started, before);
        fits
    }

    fn report(&self, kind: &str, started: usize, before: usize) {
        if self.log {
            let mut line = Line::new("gc: ");
            line.text(kind).text(" ").number(effort() - started).text(" us, old ");
            line.number(before / KB).text(" -> ").number(self.old.used() / KB);
            line.text(" KB, nursery ").number(self.sizing.nursery / KB);
            line.text(" KB, young ").number(self.nursery.survivors.used() / KB).text(" KB").print();
        }
    }
}
