//! The set of threads, and how one of them stops the rest.
//!
//! One lock guards the set and the heap. A thread that waits for it, or is in C, is *outside*: its
//! frames can be walked, and it looks at its stack limit before it goes on. To stop the world, the
//! lock's holder sets every limit to `STOP` and waits until each thread is outside. Running code
//! meets that limit at its next poll, and then waits for the lock.

use super::signal::Lock;
use super::{Thread, barrier};
use crate::buffer::Buffer;
use crate::fatal::out_of_system_memory;
use crate::memory::Global;
use crate::unwind::{Resource, exhausted};
use crate::{os, trace};
use core::marker::PhantomPinned;
use core::sync::atomic::Ordering::{Relaxed, Release, SeqCst};
use jflint_abi::thread::STOP;

/// Proof that the lock is held.
pub struct World {
    /// Indexed by their numbers. None is ever freed, so a late signal does no harm, and what an
    /// ended thread has remembered is still found.
    threads: Buffer<*mut Thread>,
    /// Those that have ended, for reuse.
    ended: Buffer<*mut Thread>,
    /// While any thread has pinned the heap, no object moves.
    pins: usize,
    /// How many threads are waiting for that to end.
    held_up: usize,
    /// It is borrowed across `await_unpinned`, so no borrow may be taken to be unique.
    _shared: PhantomPinned,
}

static LOCK: Lock = Lock::new();
static WORLD: Global<World> = Global::new(World {
    threads: Buffer::new(),
    ended: Buffer::new(),
    pins: 0,
    held_up: 0,
    _shared: PhantomPinned,
});

fn while_held<T>(action: impl FnOnce(&mut World) -> T) -> T {
    // SAFETY: the caller has taken the lock.
    let result = action(unsafe { WORLD.get() });
    LOCK.release();
    result
}

/// For a C function: its caller is outside, or the only thread.
pub fn lock<T>(action: impl FnOnce(&mut World) -> T) -> T {
    LOCK.acquire();
    while_held(action)
}

/// For a thread that a stub has brought here. Other threads may collect before it gets the lock.
pub fn lock_at_safepoint<T>(
    thread: &mut Thread,
    action: impl FnOnce(&mut World, &mut Thread) -> T,
) -> T {
    if !LOCK.try_acquire() {
        thread.outside.store(1, Release);
        LOCK.acquire();
    }
    thread.outside.store(0, Relaxed);
    while_held(|world| action(world, thread))
}

/// Where generated code goes when it finds its limit at `STOP`, on its way back from C too.
pub extern "C" fn pause(thread: &mut Thread) {
    lock_at_safepoint(thread, |_, thread| thread.anchor[0] = 0);
}

/// Where a function goes that is entered below its limit, which may only be `STOP`.
pub extern "C" fn pause_or_overflow(thread: &mut Thread) {
    loop {
        match thread.stack_limit().load(Relaxed) {
            STOP => pause(thread),
            limit if thread.last_frame < limit => exhausted(thread, Resource::Stack),
            _ => return,
        }
    }
}

impl World {
    pub fn is_pinned(&self) -> bool {
        self.pins != 0
    }

    /// Lets go of the lock until no thread has the heap pinned. The current thread must have no pin.
    pub fn await_unpinned(&mut self, thread: &mut Thread) {
        const PAUSE_NANOSECONDS: i64 = 50_000;
        self.held_up += 1;
        while self.is_pinned() {
            thread.outside.store(1, Release);
            LOCK.release();
            os::wait_while(&thread.outside, 1, Some(PAUSE_NANOSECONDS));
            LOCK.acquire();
            thread.outside.store(0, Relaxed);
        }
        self.held_up -= 1;
    }

    /// A thread that is outside, and has no frames.
    pub fn add(&mut self) -> &'static mut Thread {
        let thread = self.ended.pop().unwrap_or_else(|| {
            let made = os::reserve(size_of::<Thread>()).unwrap_or_else(|| out_of_system_memory());
            let made = made as *mut Thread;
            // SAFETY: the memory is fresh, and zeros make a thread.
            unsafe {
                (*made).mutator.number = self.threads.len() as u32;
                (*made).mutator.cards = &raw const crate::heap::remembered::CARDS as u32;
                (*made).outside.store(1, Relaxed);
            }
            self.threads.push(made);
            made
        });
        // SAFETY: threads are never freed.
        unsafe { &mut *thread }
    }

    /// The thread is outside, and has no frames.
    pub fn remove(&mut self, thread: &mut Thread) {
        self.ended.push(thread);
    }

    pub fn running(&self) -> usize {
        self.threads.len() - self.ended.len()
    }

    /// Every thread, the ended ones too. Only a stopped world's may be changed.
    pub fn threads(&mut self) -> impl Iterator<Item = &mut Thread> {
        // SAFETY: threads are never freed.
        self.threads.items().iter().map(|thread| unsafe { &mut **thread })
    }

    pub fn thread(&mut self, number: u32) -> Option<&'static mut Thread> {
        // SAFETY: threads are never freed.
        self.threads.items().get(number as usize).map(|thread| unsafe { &mut **thread })
    }

    /// Runs `action` while every thread but the `current` one is outside.
    pub fn stopped<T>(
        &mut self,
        current: *const Thread,
        action: impl FnOnce(&mut World) -> T,
    ) -> T {
        self.stop(current);
        let result = action(self);
        core::sync::atomic::fence(Release);
        self.threads().for_each(|thread| thread.reset_stack_limit());
        result
    }

    #[inline(never)]
    fn stop(&mut self, current: *const Thread) {
        let is_asked = |thread: &Thread| thread.stack_limit().load(SeqCst) == STOP;
        // A running thread changes its own limit around an overflow, which can undo the request.
        loop {
            self.threads().for_each(|thread| thread.stack_limit().store(STOP, Relaxed));
            barrier::on_request();
            let has_stopped = |thread: &mut Thread| {
                while thread.outside.load(SeqCst) == 0 && is_asked(thread) {
                    os::yield_processor();
                }
                is_asked(thread)
            };
            if self.threads().filter(|thread| !core::ptr::eq(*thread, current)).all(has_stopped) {
                return;
            }
        }
    }
}

/// Makes the caller's earlier stores visible to every later load of every thread, even a plain one.
#[unsafe(no_mangle)]
extern "C" fn jflint_thread_publish() {
    if crate::arch::REORDERS_LOADS {
        lock(|world| world.stopped(core::ptr::null(), |_| ()));
    }
}

/// As `stack.capture`, for the thread with this number.
///
/// # Safety
/// `into` has room for `capacity` words.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_thread_capture(
    number: u32,
    into: *mut usize,
    capacity: usize,
) -> usize {
    let capture = |world: &mut World| {
        // SAFETY: the caller's promise.
        world.thread(number).map_or(0, |thread| unsafe { trace::capture(thread, into, capacity) })
    };
    lock(|world| world.stopped(core::ptr::null(), capture))
}

/// Keeps every object where it is until the matching `jflint_heap_unpin`. The thread with this number
/// calls it. A first pin waits for any collection that is held up, which could otherwise starve.
#[unsafe(no_mangle)]
extern "C" fn jflint_heap_pin(number: u32) {
    let pin = |world: &mut World| {
        let thread =
            world.thread(number).filter(|thread| thread.pins != 0 || world.held_up == 0)?;
        (thread.pins, world.pins) = (thread.pins + 1, world.pins + 1);
        Some(())
    };
    while lock(pin).is_none() {
        os::yield_processor();
    }
}

#[unsafe(no_mangle)]
extern "C" fn jflint_heap_unpin(number: u32) {
    lock(|world| {
        if let Some(thread) = world.thread(number).filter(|thread| thread.pins != 0) {
            (thread.pins, world.pins) = (thread.pins - 1, world.pins - 1);
        }
    });
}
