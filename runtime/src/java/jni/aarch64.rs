//! The JNI's entries and variable arguments on AArch64.

use super::{Call, ENTRIES, List, dispatch};
use core::arch::naked_asm;
use core::mem::offset_of;

pub const GENERAL_REGISTERS: usize = 8;
pub const ENTRY_SIZE: usize = 8;

#[unsafe(naked)]
pub unsafe extern "C" fn entries() {
    naked_asm!(
        ".set .Ljni_index, 0",
        ".rept {count}",
        "mov w9, #.Ljni_index",
        "b {rest}",
        ".set .Ljni_index, .Ljni_index + 1",
        ".endr",
        count = const ENTRIES,
        rest = sym store_and_dispatch,
    )
}

/// The result is returned both as an integer and as a float.
#[unsafe(naked)]
unsafe extern "C" fn store_and_dispatch() {
    naked_asm!(
        "stp x29, x30, [sp, -16]!",
        "mov x29, sp",
        "sub sp, sp, {size}",
        "str x9, [sp]",
        "stp x0, x1, [sp, 8]",
        "stp x2, x3, [sp, 24]",
        "stp x4, x5, [sp, 40]",
        "stp x6, x7, [sp, 56]",
        "stp d0, d1, [sp, {floats}]",
        "stp d2, d3, [sp, {floats} + 16]",
        "stp d4, d5, [sp, {floats} + 32]",
        "stp d6, d7, [sp, {floats} + 48]",
        "add x9, x29, 16",
        "stp x9, x30, [sp, {stack}]",
        "mov x0, sp",
        "bl {dispatch}",
        "fmov d0, x0",
        "mov sp, x29",
        "ldp x29, x30, [sp], 16",
        "ret",
        size = const size_of::<Call>().next_multiple_of(16),
        floats = const offset_of!(Call, floats),
        stack = const offset_of!(Call, stack),
        dispatch = sym dispatch,
    )
}

/// Gives the arguments in registers, and the address of those on the stack.
///
/// # Safety
/// `address` is that of a `va_list`.
pub(super) unsafe fn read_list(address: usize) -> (List, usize) {
    #[repr(C)]
    struct VaList {
        stack: usize,
        ends: [usize; 2],
        offsets: [i32; 2],
    }
    // SAFETY: the caller's promise.
    let VaList { stack, ends, offsets } = unsafe { (address as *const VaList).read() };
    let [general, floats] =
        [0, 1].map(|kind| [ends[kind].wrapping_add_signed(offsets[kind] as isize), ends[kind]]);
    (List { general, floats, float_size: 16 }, stack)
}
