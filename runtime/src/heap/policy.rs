//! Decides which collections to run, and how large the spaces are afterwards.

use super::major::Thoroughness;
use super::{Heap, MAX_NURSERY, MIN_HEADROOM, MIN_NURSERY, entry};
use crate::fatal::Line;
use crate::os::{self, KB};
use crate::threads::{Thread, world::World};
use jflint_abi::thread::ALLOCATION_SLACK;

/// What a program may allocate between collections while its live data is over the limit.
const EMERGENCY_NURSERY: usize = 256 * KB;
/// What scanning a frame costs, in bytes copied.
const FRAME_COST: usize = 32;

impl Heap {
    /// Empties the nursery, and collects the old space too if that is due or `major` asks for it.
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
            world.stopped(thread, |world| self.collect_stopped(world, thread, request, major))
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
    ) -> bool {
        self.reserve_old();
        let (started, before) = (self.clock(), self.old.used());
        let frames = self.collect_minor(world);
        self.untouched = self.untouched.max(self.old.top + ALLOCATION_SLACK);
        self.resize_nursery(self.old.used() - before + FRAME_COST * frames);
        self.report("minor", started, before);

        let due = self.old.used() + request > self.major_threshold;
        let fits = match major.or(due.then_some(Thoroughness::Quick)) {
            Some(thoroughness) => self.collect_old(world, thread, request, thoroughness),
            None => true,
        };
        let room = (self.old.end - self.old.top).saturating_sub(ALLOCATION_SLACK);
        let size = if self.old.used() > self.limit { EMERGENCY_NURSERY } else { self.nursery_size };
        self.open_nursery(size.min(room));
        fits
    }

    fn collect_old(
        &mut self,
        world: &mut World,
        thread: &mut Thread,
        request: usize,
        thoroughness: Thoroughness,
    ) -> bool {
        let (started, before) = (self.clock(), self.old.used());
        let tight = before + request > self.limit / 2;
        let saw_soft =
            self.collect_major(world, if tight { Thoroughness::Exact } else { thoroughness });
        // With less room than this, the program would do little but collect.
        let most = self.limit - self.limit / 32;
        if saw_soft && self.old.used() + request > most {
            self.collect_major(world, Thoroughness::Desperate);
        }
        let fits = self.old.used() + request <= most;
        // Growth in proportion to the work just done keeps the total linear in what is allocated.
        let needed = self.old.used() + if fits { request } else { 0 };
        let headroom = (self.old.used() + thread.stack_in_use()).max(MIN_HEADROOM);
        self.major_threshold = (needed + headroom).min(self.limit);
        let keep = match thoroughness {
            Thoroughness::Quick => self.old.start + self.major_threshold + self.nursery_size,
            _ => self.old.top,
        };
        let keep = keep.max(self.old.top).next_multiple_of(os::HUGE_PAGE);
        if keep < self.untouched {
            // SAFETY: no object lies above the top.
            unsafe { os::release(keep, self.untouched.next_multiple_of(os::PAGE)) };
            self.untouched = keep;
        }
        self.pending.trim();
        self.unscanned.trim();
        thread.remembered.trim();
        thread.trim_stack();
        self.report("major", started, before);
        fits
    }

    /// A larger nursery gives objects longer to die, and a smaller one stays in the cache.
    fn resize_nursery(&mut self, work: usize) {
        self.idle_minors = if work < self.nursery_size / 2048 { self.idle_minors + 1 } else { 0 };
        self.minor_work += work;
        if work > self.nursery_size / 64 {
            // The last doublings are worth their memory only beside an old space of that size, and
            // then only to a program that has long been busy copying.
            let is_busy = work > self.nursery_size / 8 && self.minor_work > 2 * MAX_NURSERY;
            let most = match self.old.used() < MAX_NURSERY / 4 {
                true => MAX_NURSERY / 4,
                false if is_busy => MAX_NURSERY,
                false => MAX_NURSERY / 2,
            };
            self.nursery_size = (2 * self.nursery_size).min(most).max(self.nursery_size);
        } else if self.idle_minors >= 16 && self.nursery_size > MIN_NURSERY {
            self.idle_minors = 0;
            self.nursery_size /= 2;
            // SAFETY: the nursery is empty.
            unsafe {
                os::release(
                    (self.nursery.start + self.nursery_size).next_multiple_of(os::HUGE_PAGE),
                    self.nursery.top,
                )
            };
        }
        self.nursery_size = self.nursery_size.min(self.max_nursery());
    }

    fn clock(&self) -> usize {
        if self.log { os::nanoseconds(os::CLOCK_MONOTONIC) as usize / 1000 } else { 0 }
    }

    fn report(&self, kind: &str, started: usize, before: usize) {
        if self.log {
            let mut line = Line::new("gc: ");
            line.text(kind).text(" ").number(self.clock() - started).text(" us, old ");
            line.number(before / KB)
                .text(" -> ")
                .number(self.old.used() / KB)
                .text(" KB, nursery ");
            line.number(self.nursery_size / KB).text(" KB").print();
        }
    }
}
