//! Calls from C into generated code.

use super::{Thread, barrier, world};
use crate::arch;
use core::sync::atomic::Ordering::{Release, SeqCst};
use jflint_abi::thread::STOP;

/// Calls an exported function. Its frames are linked to those of the generated code that called C,
/// if there is any, so a walk passes over the frames of C without reading them.
///
/// # Safety
/// `thread` is the current one and is outside, and `function` comes from `code.export`.
#[inline(always)]
pub unsafe fn enter(thread: &mut Thread, function: usize, argument: usize) -> usize {
    // SAFETY: the words are the thread's. One wide load would wait for the two stores that wrote them.
    let mut link = [0, 1].map(|word| unsafe { (&raw const thread.anchor[word]).read_volatile() });
    thread.outside.store(0, Release);
    barrier::on_return();
    if thread.stack_limit().load(SeqCst) == STOP {
        world::pause(thread);
    }
    thread.anchor[0] = 0;
    // SAFETY: the caller's promise.
    let result = unsafe { arch::call_linked(function, thread, argument, &mut link) };
    // Nothing returns through the link, so a watermark that was put there is removed here.
    if link[1] == arch::watermark() {
        link[1] = thread.watermarks.pop().unwrap_or(0);
    }
    (thread.anchor, thread.last_frame) = (link, 0);
    thread.outside.store(1, Release);
    result
}
