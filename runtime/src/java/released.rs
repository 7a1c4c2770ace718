//! Functions that only IL text from the first release imports. Such text must go on building.

use core::ffi::c_int;

unsafe extern "C" {
    fn nanosleep(time: *const [i64; 2], left: *mut [i64; 2]) -> c_int;
}

#[unsafe(no_mangle)]
extern "C" fn jflint_java_clock(clock: c_int) -> i64 {
    crate::os::nanoseconds(clock)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_java_sleep(seconds: i64, nanoseconds: i64) {
    let mut left = [seconds, nanoseconds];
    // SAFETY: both have the layout of `struct timespec`. With a valid time, only a signal fails it.
    while seconds >= 0 && unsafe { nanosleep(&{ left }, &mut left) } != 0 {}
}

type Word = usize;

/// Calls a function that `dlsym` has found.
///
/// # Safety
/// It takes at most these eight integers or pointers.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_java_call(
    function: unsafe extern "C" fn(Word, Word, Word, Word, Word, Word, Word, Word) -> c_int,
    a: Word,
    b: Word,
    c: Word,
    d: Word,
    e: Word,
    f: Word,
    g: Word,
    h: Word,
) -> c_int {
    // SAFETY: the caller's promise; both calling conventions ignore further arguments.
    unsafe { function(a, b, c, d, e, f, g, h) }
}
