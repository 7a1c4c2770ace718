//! The JNI's entries and variable arguments on x86-64.

use super::{Call, ENTRIES, List, dispatch};
use core::arch::naked_asm;
use core::mem::offset_of;

pub const GENERAL_REGISTERS: usize = 6;
pub const ENTRY_SIZE: usize = 11;

/// Each is `mov r11d, index` and a jump, spelled out so that all have one size.
#[unsafe(naked)]
pub unsafe extern "C" fn entries() {
    naked_asm!(
        ".set .Ljni_index, 0",
        ".rept {count}",
        ".byte 0x41, 0xbb",
        ".long .Ljni_index",
        ".byte 0xe9",
        ".long {rest} - . - 4",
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
        "push rbp",
        "mov rbp, rsp",
        "sub rsp, {size}",
        "mov [rsp], r11",
        "mov [rsp + 8], rdi",
        "mov [rsp + 16], rsi",
        "mov [rsp + 24], rdx",
        "mov [rsp + 32], rcx",
        "mov [rsp + 40], r8",
        "mov [rsp + 48], r9",
        ".irp n, 0,1,2,3,4,5,6,7",
        "movq [rsp + {floats} + 8 * \\n], xmm\\n",
        ".endr",
        "lea rax, [rbp + 16]",
        "mov [rsp + {stack}], rax",
        "mov rax, [rbp + 8]",
        "mov [rsp + {stack} + 8], rax",
        "mov rdi, rsp",
        "call {dispatch}",
        "movq xmm0, rax",
        "leave",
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
        general: u32,
        floats: u32,
        stack: usize,
        saved: usize,
    }
    // SAFETY: the caller's promise.
    let VaList { general, floats, stack, saved } = unsafe { (address as *const VaList).read() };
    let general = [saved + general as usize, saved + 48];
    (List { general, floats: [saved + floats as usize, saved + 176], float_size: 16 }, stack)
}
