//! The minor collection: finds the roots of the nursery, and has what they reach copied out of it.
//!
//! The objects that were made last have had no time to die, so those among them that are alive go to
//! the nursery's refuge and stay young for one more round. Everything else goes to the old space.

use super::evacuation::Evacuation;
use super::{Heap, remembered};
use crate::stack;
use crate::threads::world::World;
use jflint_abi::header::ROOTED;

impl Heap {
    /// Promotes every survivor, unless it `ages` them. Gives the number of frames scanned.
    pub(super) fn collect_minor(&mut self, world: &mut World, ages: bool) -> usize {
        let mut evacuation = Evacuation::new(&self.nursery, ages, self.old, self.lists.take());
        while let Some(slot) = self.crossings.pop() {
            evacuation.root(slot);
        }
        for thread in world.threads() {
            for object in thread.remembered.items() {
                object.each_field(|slot| evacuation.root(slot));
                remembered::each_written_run(*object, |run| evacuation.elements(*object, run));
                if let Some(target) = object.weak_target() {
                    evacuation.lists.weak.push(target);
                }
            }
        }
        evacuation.finish();

        evacuation.begin_stacks();
        let mut frames = 0;
        for thread in world.threads() {
            (thread.mutator.top, thread.mutator.limit) = (0, 0);
            frames += stack::each_recent_root(thread, !ages, |slot| evacuation.root(slot));
        }
        evacuation.finish();
        evacuation.settle_weak();

        for thread in world.threads() {
            while let Some(object) = thread.remembered.pop() {
                remembered::forget(object);
                if !self.old.holds(object.address()) && !object.header().has(ROOTED) {
                    object.set_flags(ROOTED);
                    self.written_statics.push(object);
                }
            }
        }
        (self.old, self.lists) = (evacuation.old, evacuation.lists);
        core::mem::swap(&mut self.crossings, &mut self.lists.crossings);
        self.nursery.turn(evacuation.refuge, self.stress != 0);
        frames
    }
}
