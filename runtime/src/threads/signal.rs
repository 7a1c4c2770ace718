//! Ways for a thread to wait, each one word over a futex.

use crate::os;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::{Acquire, Relaxed, Release, SeqCst};

/// A lock that has no owner, so it can be made in its locked state on another thread's behalf.
#[repr(transparent)]
pub struct Lock(AtomicU32);

const FREE: u32 = 0;
const HELD: u32 = 1;
const AWAITED: u32 = 2;
/// How often to look at a held lock before sleeping, which costs about as much.
const SPINS: u32 = 100;

impl Lock {
    pub const fn new() -> Lock {
        Lock(AtomicU32::new(FREE))
    }

    #[unsafe(export_name = "jflint_lock_try")]
    pub extern "C" fn try_acquire(&self) -> bool {
        self.0.compare_exchange(FREE, HELD, Acquire, Relaxed).is_ok()
    }

    #[unsafe(export_name = "jflint_lock_acquire")]
    #[inline(never)]
    pub extern "C" fn acquire(&self) {
        for _ in 0..SPINS {
            if self.0.load(Relaxed) == FREE && self.try_acquire() {
                return;
            }
            core::hint::spin_loop();
        }
        while self.0.swap(AWAITED, Acquire) != FREE {
            os::wait_while(&self.0, AWAITED, None);
        }
    }

    #[unsafe(export_name = "jflint_lock_release")]
    #[inline(never)]
    pub extern "C" fn release(&self) {
        if self.0.swap(FREE, Release) == AWAITED {
            os::wake(&self.0, 1);
        }
    }
}

/// Wakes one thread, even if that has yet to start waiting. The waiter looks for the reason itself.
#[repr(transparent)]
pub struct Signal(AtomicU32);

const QUIET: u32 = 0;
const RAISED: u32 = 1;
const ASLEEP: u32 = 2;

impl Signal {
    pub const fn new() -> Signal {
        Signal(AtomicU32::new(QUIET))
    }

    /// Waits for at most this long, or without limit if it is negative. It may return early.
    #[unsafe(export_name = "jflint_signal_await")]
    pub extern "C" fn wait(&self, nanoseconds: i64) {
        if self.0.compare_exchange(QUIET, ASLEEP, SeqCst, SeqCst).is_ok() {
            os::wait_while(&self.0, ASLEEP, (nanoseconds >= 0).then_some(nanoseconds));
        }
        self.0.swap(QUIET, SeqCst);
    }

    /// This is safe in a signal handler.
    #[unsafe(export_name = "jflint_signal_raise")]
    pub extern "C" fn raise(&self) {
        if self.0.swap(RAISED, SeqCst) == ASLEEP {
            os::wake(&self.0, 1);
        }
    }
}
