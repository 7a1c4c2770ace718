//! x86-64, where `r15` holds the thread.

use super::{ANCHOR, LAST_FRAME, OUTSIDE, REMEMBERED, RESULT, STACK_LIMIT, WATERMARKS};
use crate::threads::{Thread, barrier};
use core::arch::{asm, naked_asm};
use jflint_abi::header::WATCHED;

// The numbers of system calls.
pub const FUTEX: i64 = 202;
pub const MEMBARRIER: i64 = 324;

pub const REORDERS_LOADS: bool = false;

macro_rules! preserving_stub {
    ($name:ident, $target:path) => {
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        unsafe extern "C" fn $name() {
            core::arch::naked_asm!(
                "push rbp",
                "mov rbp, rsp",
                "push rax",
                "lea rax, [rip + {target}]",
                "jmp {rest}",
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
                "push rbp",
                "mov rbp, rsp",
                "mov [r15 + {last_frame}], rbp",
                "mov rsi, rdi",
                "mov rdi, r15",
                "call {target}",
                "ud2",
                last_frame = const LAST_FRAME,
                target = sym $target,
            )
        }
    };
}

/// The rest of a preserving stub, which has saved `rax` and put its target there.
#[unsafe(naked)]
pub unsafe extern "C" fn call_preserving() {
    naked_asm!(
        ".irp r, rcx, rdx, rsi, rdi, r8, r9, r10, r11",
        "push \\r",
        ".endr",
        "sub rsp, 264",
        ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15",
        "movups [rsp + 16 * \\n], xmm\\n",
        ".endr",
        "mov [r15 + {last_frame}], rbp",
        "mov rdx, rsi",
        "mov rsi, rdi",
        "mov rdi, r15",
        "call rax",
        "mov [r15 + {result}], rax",
        ".irp n, 0,1,2,3,4,5,6,7,8,9,10,11,12,13,14,15",
        "movups xmm\\n, [rsp + 16 * \\n]",
        ".endr",
        "add rsp, 264",
        ".irp r, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax, rbp",
        "pop \\r",
        ".endr",
        "ret",
        last_frame = const LAST_FRAME,
        result = const RESULT,
    )
}

/// The write barrier for the `WATCHED` object in `rdi`.
#[unsafe(naked)]
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_remember() {
    naked_asm!(
        "push rax",
        "mov rax, [r15 + {top}]",
        "cmp rax, [r15 + {top} + 8]",
        "je 2f",
        "and dword ptr [rdi], {unwatched}",
        "mov [rax], rdi",
        "add rax, 8",
        "mov [r15 + {top}], rax",
        "pop rax",
        "ret",
        "2:",
        "pop rax",
        "jmp {slowly}",
        top = const REMEMBERED,
        unwatched = const !WATCHED as i32,
        slowly = sym super::jflint_remember_slowly,
    )
}

/// Puts the thread outside, for a call of C.
#[unsafe(naked)]
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_leave() {
    naked_asm!(
        "mov [r15 + {anchor}], rbp",
        "push rax",
        "mov rax, [rsp + 8]",
        "mov [r15 + {anchor} + 8], rax",
        "pop rax",
        "mov dword ptr [r15 + {outside}], 1",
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
        "mov dword ptr [r15 + {outside}], 0",
        "cmp byte ptr [rip + {method}], {by_threads}",
        "je 3f",
        "2:",
        "cmp qword ptr [r15 + {limit}], 0",
        "js {pause}",
        "mov qword ptr [r15 + {anchor}], 0",
        "ret",
        "3:",
        "mfence",
        "jmp 2b",
        method = sym barrier::METHOD,
        by_threads = const barrier::BY_THREADS,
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
        "push rbp",
        "push r15",
        "push r15",
        "mov r15, rsi",
        "mov rbp, rcx",
        "mov rax, rdi",
        "mov rdi, rdx",
        "call rax",
        "pop r15",
        "pop r15",
        "pop rbp",
        "ret",
    )
}

/// Goes on to the return address that the newest watermark replaced. No result is passed in `r11`.
#[unsafe(naked)]
pub unsafe extern "C" fn watermark() {
    naked_asm!(
        "mov r11, [r15 + {top}]",
        "sub r11, 8",
        "mov [r15 + {top}], r11",
        "jmp [r11]",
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
        "push rbp",
        "mov rbp, rsp",
        "push r15",
        "push r15",
        "mov r15, rsi",
        "call rdi",
        "pop r15",
        "leave",
        "ret"
    )
}

/// Calls a generated function without parameters as the oldest frame of a new stack.
///
/// # Safety
/// `function` is such a function, and `stack` the aligned top of the thread's stack.
#[unsafe(naked)]
pub unsafe extern "C" fn run(function: usize, thread: *mut Thread, stack: usize) -> usize {
    naked_asm!(
        "push rbp",
        "push r15",
        "mov rax, rsp",
        "mov rsp, rdx",
        "push rax",
        "push rax",
        "push 0",
        "push 0",
        "mov rbp, rsp",
        "mov r15, rsi",
        "call rdi",
        "mov rsp, [rsp + 16]",
        "pop r15",
        "pop rbp",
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
            "mov rsp, rsi",
            "mov rbp, rdi",
            "jmp rcx",
            in("rax") exception,
            in("rcx") handler,
            in("rsi") stack,
            in("rdi") frame,
            in("r15") thread,
            options(noreturn),
        )
    }
}

#[inline(always)]
pub fn prefetch(address: usize) {
    // SAFETY: a prefetch never faults.
    unsafe { asm!("prefetcht0 [{}]", in(reg) address, options(nostack, readonly, preserves_flags)) }
}

pub fn open_flags(flags: i32) -> i32 {
    flags
}
