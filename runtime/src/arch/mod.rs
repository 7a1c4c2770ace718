//! Everything that depends on the processor: the stubs between generated code and Rust.
//!
//! Generated code keeps its thread in a pinned register and calls these stubs in Cranelift's
//! `PreserveAll` convention. A stub records its frame in the thread, calls the Rust function with
//! the thread and up to two arguments, and leaves the result in the thread.

#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
#[macro_use]
mod processor;

use crate::heap::{entry, remembered};
use crate::threads::{Thread, world};
use crate::{tags, trace, unwind};
use core::mem::offset_of;
pub use processor::{
    FUTEX, MEMBARRIER, REORDERS_LOADS, call, call_linked, open_flags, prefetch, resume, run,
};

const RESULT: usize = offset_of!(Thread, mutator.result);
const LAST_FRAME: usize = offset_of!(Thread, last_frame);
const ANCHOR: usize = offset_of!(Thread, anchor);
const OUTSIDE: usize = offset_of!(Thread, outside);
const STACK_LIMIT: usize = offset_of!(Thread, mutator.stack_limit);
const REMEMBERED: usize = offset_of!(Thread, remembered);
const WATERMARKS: usize = offset_of!(Thread, watermarks);

preserving_stub!(jflint_allocate, entry::allocate);
preserving_stub!(jflint_allocate_cleared, entry::allocate_cleared);
preserving_stub!(jflint_allocate_immortal, entry::allocate_immortal);
preserving_stub!(jflint_collect, entry::collect);
preserving_stub!(jflint_weak_new, entry::new_weak);
preserving_stub!(jflint_soft_new, entry::new_soft);
preserving_stub!(jflint_pause, world::pause);
preserving_stub!(jflint_pause_or_overflow, world::pause_or_overflow);
preserving_stub!(jflint_tag_new, tags::new);
preserving_stub!(jflint_tag_child, tags::child);
preserving_stub!(jflint_tag_apply, tags::apply);
preserving_stub!(jflint_stack_capture, trace::capture);
preserving_stub!(jflint_remember_slowly, remembered::remember);

diverging_stub!(jflint_throw, unwind::throw);
diverging_stub!(jflint_stack_overflow, unwind::stack_overflow);
diverging_stub!(jflint_trap, trace::trap);

/// The return address that stands for a watermark.
#[inline(always)]
pub fn watermark() -> usize {
    processor::watermark as *const () as usize
}
