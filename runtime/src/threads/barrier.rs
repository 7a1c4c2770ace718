//! Orders a thread's return from C against a request to stop, at the requester's expense.
//!
//! Each of the two writes its own word and then reads the other's, which needs a full fence between
//! them on x86-64. Returns are many and requests few, so the requester has the kernel run that fence
//! on every processor. Where the kernel will not, the returning thread runs it itself.

use crate::{arch, os};
use core::sync::atomic::{AtomicU8, Ordering::Relaxed, Ordering::SeqCst, compiler_fence, fence};

const PRIVATE_EXPEDITED: i32 = 8;
const REGISTER_PRIVATE_EXPEDITED: i32 = 16;

const UNTRIED: u8 = 0;
const BY_KERNEL: u8 = 1;
pub const BY_THREADS: u8 = 2;

pub static METHOD: AtomicU8 = AtomicU8::new(UNTRIED);

/// Must be called before a second thread runs.
pub fn prepare() {
    if METHOD.load(Relaxed) == UNTRIED {
        let is_offered = !arch::REORDERS_LOADS && os::membarrier(REGISTER_PRIVATE_EXPEDITED);
        METHOD.store(if is_offered { BY_KERNEL } else { BY_THREADS }, Relaxed);
    }
}

#[inline(always)]
pub fn on_return() {
    if METHOD.load(Relaxed) == BY_THREADS { fence(SeqCst) } else { compiler_fence(SeqCst) }
}

pub fn on_request() {
    fence(SeqCst);
    if METHOD.load(Relaxed) == BY_KERNEL {
        os::membarrier(PRIVATE_EXPEDITED);
    }
}
