//! The extensions of x86-64 that the processor has. They are looked for when they are first wanted.

use core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
use core::sync::atomic::{AtomicU32, Ordering::Relaxed};

pub const CARRYLESS: u32 = 1 << 1;
pub const FUSED: u32 = 1 << 12;
/// AVX2 and BMI2.
pub const WIDE: u32 = 1 << 5 | 1 << 8;
pub const SHA: u32 = 1 << 29;

pub fn has(extensions: u32) -> bool {
    /// Zero until the processor is asked, which is slow in a virtual machine.
    static FOUND: AtomicU32 = AtomicU32::new(0);
    if FOUND.load(Relaxed) == 0 {
        FOUND.store(ask() | 1, Relaxed);
    }
    FOUND.load(Relaxed) & extensions == extensions
}

#[cold]
fn ask() -> u32 {
    const HAS_XGETBV: u32 = 1 << 27;
    let old = __cpuid(1).ecx;
    let recent = if __cpuid(0).eax >= 7 { __cpuid_count(7, 0).ebx } else { 0 };
    // SAFETY: the system has enabled the instruction.
    let saves_wide_registers = old & HAS_XGETBV != 0 && unsafe { _xgetbv(0) } & 6 == 6;
    let wide = if saves_wide_registers { old & FUSED | recent & WIDE } else { 0 };
    old & CARRYLESS | recent & SHA | wide
}
