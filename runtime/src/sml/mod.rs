//! What Standard ML's Basis needs beyond the C library: blame for faults in C, and rounding modes,
//! whose numbers in C depend on the processor.

mod blame;

use core::ffi::c_int;

unsafe extern "C" {
    safe fn fegetround() -> c_int;
    safe fn fesetround(mode: c_int) -> c_int;
}

/// To nearest, down, up and towards zero, as `IEEEReal.rounding_mode` orders them.
const MODES: [c_int; 4] = if cfg!(target_arch = "aarch64") {
    [0, 0x80_0000, 0x40_0000, 0xc0_0000]
} else {
    [0, 0x400, 0x800, 0xc00]
};

#[unsafe(no_mangle)]
extern "C" fn jflint_sml_rounding() -> u8 {
    let current = fegetround();
    MODES.iter().position(|mode| *mode == current).unwrap_or(0) as u8
}

#[unsafe(no_mangle)]
extern "C" fn jflint_sml_set_rounding(mode: u8) {
    fesetround(MODES[usize::from(mode & 3)]);
}
