//! AArch64, where `x21` holds the thread. Generated code keeps nothing in `x16` and `x17`.

use super::{ANCHOR, LAST_FRAME, OUTSIDE, REMEMBERED, RESULT, STACK_LIMIT, WATERMARKS};
use crate::threads::Thread;
use core::arch::{asm, naked_asm};
use jflint_abi::header::WATCHED;

// The numbers of system calls.
pub const FUTEX: i64 = 98;
pub const MEMBARRIER: i64 = 283;

pub const REORDERS_LOADS: bool = true;

macro_rules! preserving_stub {
    ($name:ident, $target:path) => {
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name() {
            core::arch::naked_asm!(
                "adrp x16, {target}",
                "add x16, x16, :lo12:{target}",
                "b {rest}",
                target = sym $target,
                rest = sym processor::call_preserving,
            )
        }
    };
}

macro_rules! diverging_stub {
    ($name:ident, $target:path) => {
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name() {
            core::arch::naked_asm!(
                "stp x29, x30, [sp, -16]!",
                "mov x29, sp",
                "str x29, [x21, {last_frame}]",
                "mov x1, x0",
                "mov x0, x21",
                "bl {target}",
                "udf 0",
                last_frame = const LAST_FRAME,
                target = sym $target,
            )
        }
    };
}

/// Applies `stp` or `ldp` to every register that a C function may change.
macro_rules! each_pair {
    ($op:literal) => {
        each_pair!($op:
            x0 x1 0, x2 x3 16, x4 x5 32, x6 x7 48, x8 x9 64, x10 x11 80, x12 x13 96, x14 x15 112,
            x18 xzr 128, q0 q1 144, q2 q3 176, q4 q5 208, q6 q7 240, q8 q9 272, q10 q11 304,
            q12 q13 336, q14 q15 368, q16 q17 400, q18 q19 432, q20 q21 464, q22 q23 496,
            q24 q25 528, q26 q27 560, q28 q29 592, q30 q31 624)
    };
    ($op:literal: $($a:ident $b:ident $at:literal),*) => {
        concat!($($op, " ", stringify!($a), ", ", stringify!($b), ", [sp, ", $at, "]\n"),*)
    };
}

/// The rest of a preserving stub, which has put its target in `x16`.
#[unsafe(naked)]
pub unsafe extern "C" fn call_preserving() {
    naked_asm!(
        "stp x29, x30, [sp, -16]!",
        "mov x29, sp",
        "sub sp, sp, 656",
        each_pair!("stp"),
        "str x29, [x21, {last_frame}]",
        "mov x2, x1",
        "mov x1, x0",
        "mov x0, x21",
        "blr x16",
        "str x0, [x21, {result}]",
        each_pair!("ldp"),
        "mov sp, x29",
        "ldp x29, x30, [sp], 16",
        "ret",
        last_frame = const LAST_FRAME,
        result = const RESULT,
    )
}

/// The write barrier for the `WATCHED` object in `x0`.
#[unsafe(naked)]
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_remember() {
    naked_asm!(
        "ldp x16, x17, [x21, {top}]",
        "cmp x16, x17",
        "b.eq 2f",
        "str x0, [x16], 8",
        "str x16, [x21, {top}]",
        "ldr w16, [x0]",
        "and w16, w16, {unwatched}",
        "str w16, [x0]",
        "ret",
        "2:",
        "b {slowly}",
        top = const REMEMBERED,
        unwatched = const !WATCHED,
        slowly = sym super::jflint_remember_slowly,
    )
}

/// Puts the thread outside, for a call of C.
#[unsafe(naked)]
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_leave() {
    naked_asm!(
        "stp x29, x30, [x21, {anchor}]",
        "add x16, x21, {outside}",
        "mov w17, 1",
        "stlr w17, [x16]",
        "ret",
        anchor = const ANCHOR,
        outside = const OUTSIDE,
    )
}

/// Brings the thread back. A collector writes the limit and then reads the flag, and this does the
/// opposite, so one of the two sees the other.
#[unsafe(naked)]
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_return() {
    naked_asm!(
        "add x16, x21, {outside}",
        "stlr wzr, [x16]",
        "add x16, x21, {limit}",
        "ldar x16, [x16]",
        "tbnz x16, 63, 2f",
        "str xzr, [x21, {anchor}]",
        "ret",
        "2:",
        "b {pause}",
        anchor = const ANCHOR,
        outside = const OUTSIDE,
        limit = const STACK_LIMIT,
        pause = sym super::jflint_pause,
    )
}

/// Calls a generated function of one word, as if from the frame record `link`.
///
/// # Safety
/// `function` is such a function, and `thread` the current thread.
#[unsafe(naked)]
pub unsafe extern "C" fn call_linked(
    function: usize,
    thread: *mut Thread,
    argument: usize,
    link: *mut [usize; 2],
) -> usize {
    naked_asm!(
        "stp x29, x30, [sp, -32]!",
        "str x21, [sp, 16]",
        "mov x21, x1",
        "mov x29, x3",
        "blr x0",
        "mov x0, x2",
        "ldr x21, [sp, 16]",
        "ldp x29, x30, [sp], 32",
        "ret",
    )
}

/// Goes on to the return address that the newest watermark replaced.
#[unsafe(naked)]
pub unsafe extern "C" fn watermark() {
    naked_asm!(
        "ldr x16, [x21, {top}]",
        "ldr x17, [x16, -8]!",
        "str x16, [x21, {top}]",
        "br x17",
        top = const WATERMARKS,
    )
}

/// Calls a generated function without parameters, on the current stack.
///
/// # Safety
/// `function` is such a function, and `thread` the current thread.
#[unsafe(naked)]
pub unsafe extern "C" fn call(function: usize, thread: *mut Thread) -> usize {
    naked_asm!(
        "stp x29, x30, [sp, -16]!",
        "mov x29, sp",
        "str x21, [sp, -16]!",
        "mov x21, x1",
        "blr x0",
        "mov x0, x2",
        "ldr x21, [sp], 16",
        "ldp x29, x30, [sp], 16",
        "ret",
    )
}

/// Calls a generated function without parameters as the oldest frame of a new stack.
///
/// # Safety
/// `function` is such a function, and `stack` the aligned top of the thread's stack.
#[unsafe(naked)]
pub unsafe extern "C" fn run(function: usize, thread: *mut Thread, stack: usize) -> usize {
    naked_asm!(
        "stp x29, x30, [sp, -16]!",
        "mov x16, sp",
        "mov sp, x2",
        "stp x16, x21, [sp, -16]!",
        "stp xzr, xzr, [sp, -16]!",
        "mov x29, sp",
        "mov x21, x1",
        "blr x0",
        "ldp x16, x21, [sp, 16]",
        "mov sp, x16",
        "ldp x29, x30, [sp], 16",
        "ret",
    )
}

/// Jumps to an exception handler.
///
/// # Safety
/// `stack` and `frame` belong to an activation that is waiting at a call with this handler.
#[inline(always)]
pub unsafe fn resume(
    exception: usize,
    handler: usize,
    stack: usize,
    frame: usize,
    thread: *mut Thread,
) -> ! {
    // SAFETY: the caller's promise.
    unsafe {
        asm!(
            "mov sp, x2",
            "mov x29, x3",
            "br x16",
            in("x0") exception,
            in("x16") handler,
            in("x2") stack,
            in("x3") frame,
            in("x21") thread,
            options(noreturn),
        )
    }
}

#[inline(always)]
pub fn prefetch(address: usize) {
    // SAFETY: a prefetch never faults.
    unsafe {
        asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, readonly, preserves_flags))
    }
}

/// Translates from x86-64's values: `O_DIRECT`, `O_LARGEFILE`, `O_DIRECTORY` and `O_NOFOLLOW` differ.
pub fn open_flags(flags: i32) -> i32 {
    let moved =
        [(0o40000, 0o200000), (0o100000, 0o400000), (0o200000, 0o40000), (0o400000, 0o100000)];
    moved
        .iter()
        .filter(|(from, _)| flags & from != 0)
        .fold(flags & !0o740000, |all, (_, to)| all | to)
}
