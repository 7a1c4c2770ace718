//! The few natives of Java's library that Java cannot import from C as they are: they take
//! structures, are variadic, or are no functions.

mod bulk;
#[cfg(target_arch = "x86_64")]
mod extensions;
mod fused;
mod interrupt;
mod jni;
mod nearest;
mod released;
mod remainder;
mod signals;
mod sines;
mod sum;

use core::ffi::{c_char, c_int, c_ulong};
use core::sync::atomic::{self, Ordering::SeqCst};

unsafe extern "C" {
    static environ: *const *const c_char;
    fn fcntl(descriptor: c_int, command: c_int, ...) -> c_int;
    fn ioctl(descriptor: c_int, request: c_ulong, ...) -> c_int;
}

#[unsafe(no_mangle)]
extern "C" fn jflint_java_processors() -> c_int {
    crate::os::processors().max(1) as c_int
}

#[unsafe(no_mangle)]
extern "C" fn jflint_java_environment() -> *const *const c_char {
    // SAFETY: nothing in the program changes the environment.
    unsafe { environ }
}

/// # Safety
/// `argument` is what the request takes.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_java_ioctl(
    descriptor: c_int,
    request: c_ulong,
    argument: usize,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { ioctl(descriptor, request, argument) }
}

/// # Safety
/// `argument` is what the command takes.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_java_fcntl(
    descriptor: c_int,
    command: c_int,
    argument: usize,
) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { fcntl(descriptor, command, argument) }
}

/// Compares and exchanges `size` bytes, and gives what was there with its sign extended.
///
/// # Safety
/// `address` is aligned, and writable for that size.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_java_exchange(
    address: usize,
    size: c_int,
    expected: i64,
    bits: i64,
) -> i64 {
    macro_rules! exchange {
        ($atomic:ident) => {{
            // SAFETY: the caller's promise.
            let place = unsafe { atomic::$atomic::from_ptr(address as *mut _) };
            let (Ok(old) | Err(old)) =
                place.compare_exchange(expected as _, bits as _, SeqCst, SeqCst);
            i64::from(old)
        }};
    }
    match size {
        1 => exchange!(AtomicI8),
        2 => exchange!(AtomicI16),
        4 => exchange!(AtomicI32),
        _ => exchange!(AtomicI64),
    }
}
