//! Hands the process's signals to a Java thread.

use crate::threads::signal::Signal;
use core::ffi::c_int;
use core::sync::atomic::{AtomicU64, Ordering::SeqCst};

static PENDING: AtomicU64 = AtomicU64::new(0);
static ARRIVAL: Signal = Signal::new();

extern "C" fn note(number: c_int) {
    PENDING.fetch_or(1 << (number & 63), SeqCst);
    ARRIVAL.raise();
}

/// The handler to give to `signal`.
#[unsafe(no_mangle)]
extern "C" fn jflint_java_signal_handler() -> extern "C" fn(c_int) {
    note
}

/// Waits for a signal that has that handler, and gives its number. One thread may call this.
#[unsafe(no_mangle)]
extern "C" fn jflint_java_next_signal() -> c_int {
    while PENDING.load(SeqCst) == 0 {
        ARRIVAL.wait(-1);
    }
    let number = PENDING.load(SeqCst).trailing_zeros();
    PENDING.fetch_and(!(1 << (number & 63)), SeqCst);
    number as c_int
}
