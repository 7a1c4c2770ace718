//! Says whose fault it was when a program that uses C dies of a signal.
//!
//! Well-typed ML cannot fault by itself. An access through a C pointer is found by its address in
//! the table of sites. C keeps no frame pointers to follow, so the program notes each call in a word.

use crate::code;
use crate::fatal::Line;
use crate::os::{self, KB};
use crate::os::{Action, sigaction};
use core::ffi::{CStr, c_char, c_int};
use core::ptr::{null, null_mut};
use core::sync::atomic::{AtomicIsize, AtomicPtr, Ordering::Relaxed};
use jflint_abi::code::FAULT_SITE_OFFSET;

const SIGILL: c_int = 4;
const SIGABRT: c_int = 6;
const SIGBUS: c_int = 7;
const SIGFPE: c_int = 8;
const SIGSEGV: c_int = 11;
const SA_SIGINFO_ONSTACK_RESETHAND: u32 = 0x8800_0004;
const HANDLER_STACK: usize = 64 * KB;

/// The index of the faulting address among the words of a `siginfo_t`.
const FAULT_ADDRESS: usize = 2;
/// The index of the program counter among the words of a `ucontext_t`.
const PROGRAM_COUNTER: usize = if cfg!(target_arch = "aarch64") { 55 } else { 21 };

unsafe extern "C" {
    fn sigaltstack(stack: *const [usize; 3], old: *mut [usize; 3]) -> c_int;
    safe fn _exit(status: c_int) -> !;
}

/// The number of the call that is under way, from 1; or else that of the latest, negated.
static CALL: AtomicIsize = AtomicIsize::new(0);
/// A line for each call.
static DESCRIPTIONS: AtomicPtr<c_char> = AtomicPtr::new(null_mut());

/// Installs the handlers, and gives the address of the word in which to note calls.
///
/// # Safety
/// `descriptions` is a C string that is never freed.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_sml_blame(descriptions: *mut c_char) -> *mut isize {
    DESCRIPTIONS.store(descriptions, Relaxed);
    let action =
        Action { handler: report, mask: [0; _], flags: SA_SIGINFO_ONSTACK_RESETHAND, restorer: 0 };
    // A stack of its own lets the handler run when C has overflowed the thread's.
    let stack = os::reserve(HANDLER_STACK).map(|start| [start, 0, HANDLER_STACK]);
    // SAFETY: the structures have the layouts of `stack_t` and `struct sigaction`.
    unsafe {
        sigaltstack(stack.as_ref().map_or(null(), |stack| stack), null_mut());
        for signal in [SIGILL, SIGABRT, SIGBUS, SIGFPE, SIGSEGV] {
            sigaction(signal, &action, null_mut());
        }
    }
    CALL.as_ptr()
}

fn description(call: isize) -> &'static [u8] {
    // SAFETY: it was stored before any handler was installed, and lasts.
    let all = unsafe { CStr::from_ptr(DESCRIPTIONS.load(Relaxed)) }.to_bytes();
    all.split(|byte| *byte == b'\n').nth(call.unsigned_abs() - 1).unwrap_or_default()
}

fn hexadecimal(line: &mut Line, number: usize) {
    if number >= 16 {
        hexadecimal(line, number / 16);
    }
    line.bytes(&[b"0123456789abcdef"[number % 16]]);
}

/// # Safety
/// Only the kernel calls this, with a `siginfo_t` and a `ucontext_t`.
unsafe extern "C" fn report(signal: c_int, info: *const usize, context: *const usize) {
    // SAFETY: both structures have these words.
    let (address, counter) = unsafe { (*info.add(FAULT_ADDRESS), *context.add(PROGRAM_COUNTER)) };
    let mut line = Line::new("fatal error: ");
    match signal {
        SIGILL => drop(line.text("illegal instruction")),
        SIGABRT => drop(line.text("abort")),
        SIGFPE => drop(line.text("arithmetic fault")),
        _ => hexadecimal(line.text("memory fault at address 0x"), address),
    }
    let (access, call) = (code::site(counter + FAULT_SITE_OFFSET as usize), CALL.load(Relaxed));
    if let Some(site) = access.filter(|site| site.line != 0) {
        let file = code::text(code::scope(site.scope).file);
        line.text(" on an access through a C pointer at ").bytes(file).text(":");
        line.number(site.line as usize);
    } else if call > 0 {
        line.text(" ").bytes(description(call));
    } else {
        line.text(" outside C, in memory that C or a C pointer may have damaged");
    }
    line.print();
    if call < 0 {
        Line::new("  control was last ").bytes(description(call)).print();
    }
    // C's own exit handlers could meet the same damage.
    _exit(1)
}
