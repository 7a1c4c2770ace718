//! Ends another thread's blocking system call, as closing a channel must.

use crate::os::{Action, sigaction};
use core::ffi::c_int;

unsafe extern "C" {
    fn pthread_kill(thread: usize, signal: c_int) -> c_int;
}

/// `SIGRTMAX - 2`, which the JDK reserves for this too.
const SIGNAL: c_int = 62;

extern "C" fn do_nothing(_: c_int, _: *const usize, _: *const usize) {}

/// # Safety
/// The thread has not ended.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_java_interrupt(thread: usize) {
    // Without `SA_RESTART` among the flags, the call fails with `EINTR`.
    let action = Action { handler: do_nothing, mask: [0; 16], flags: 0, restorer: 0 };
    // SAFETY: the action is valid, and the caller vouches for the thread.
    unsafe {
        sigaction(SIGNAL, &action, core::ptr::null_mut());
        pthread_kill(thread, SIGNAL);
    }
}
