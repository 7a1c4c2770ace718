//! Limits on size, nesting and growth, far above what real programs need.
//!
//! A few lines of ML can stand for a type or a program of any size, and that may show in the middle
//! of any traversal. So passing a limit unwinds to [`within`], as no result could be used anyway.

use crate::source::{Diagnostic, Result, Span};
use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};

pub const SOURCE_MEGABYTES: u64 = 32;
pub const DIGITS: usize = 50_000;
/// The height of a syntax tree. A chain of operators counts as nesting.
pub const NESTING: u32 = 25_000;
/// The parts of a type, with abbreviations spelt out and shared parts counted each time.
pub const TYPE_SIZE: u32 = 100_000;
pub const TYPE_DEPTH: u32 = 10_000;
/// Inference goes over a type several times for one phrase.
pub const TYPE_STEPS: u32 = 4 * TYPE_SIZE;
/// Expressions and the members of modules, with functors and signatures expanded.
pub const PHRASES: usize = 3_000_000;
/// Variables and edges of the control-flow graphs.
pub const OPERATIONS: usize = 4_000_000;

/// For the recursion that comes between two calls of [`check_stack`].
const SPARE_STACK: usize = 8;

thread_local! {
    static LOWEST_FRAME: Cell<usize> = const { Cell::new(0) };
}

fn frame_address() -> usize {
    let local = 0u8;
    std::hint::black_box(&raw const local) as usize
}

/// Runs `work` on a thread that has about `stack_bytes` left.
pub fn within<T>(stack_bytes: usize, work: impl FnOnce() -> T) -> Result<T> {
    LOWEST_FRAME.set(frame_address() - (stack_bytes - stack_bytes / SPARE_STACK));
    panic::catch_unwind(AssertUnwindSafe(work)).map_err(|payload| match payload.downcast() {
        Ok(diagnostic) => *diagnostic,
        Err(bug) => panic::resume_unwind(bug),
    })
}

#[cold]
pub fn exceed(span: Span, message: String) -> ! {
    panic::resume_unwind(Box::new(Diagnostic::new(span, message)))
}

pub fn type_too_large(span: Span) -> ! {
    exceed(
        span,
        format!("a type here grows past the limit of {TYPE_SIZE} parts, or {TYPE_DEPTH} levels"),
    )
}

pub fn check_stack(span: Span) {
    if frame_address() < LOWEST_FRAME.get() {
        exceed(span, "the nesting here is past the limit of the compiler's stack".into());
    }
}
