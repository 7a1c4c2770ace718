//! The parts of Linux and libc that the core of the runtime uses. The constants are the same on
//! every supported processor.

use core::ffi::{CStr, c_char, c_int};
use core::sync::atomic::AtomicU32;

mod c {
    use core::ffi::{c_char, c_int};

    unsafe extern "C" {
        pub fn mmap(
            at: usize,
            size: usize,
            prot: c_int,
            flags: c_int,
            fd: c_int,
            offset: i64,
        ) -> isize;
        pub fn mremap(at: usize, old: usize, new: usize, flags: c_int, ...) -> isize;
        pub fn madvise(at: usize, size: usize, advice: c_int) -> c_int;
        pub fn getrlimit(resource: c_int, limits: *mut [u64; 2]) -> c_int;
        pub fn getenv(name: *const c_char) -> *const c_char;
        pub fn open(path: *const c_char, flags: c_int, ...) -> c_int;
        pub fn read(fd: c_int, into: *mut u8, size: usize) -> isize;
        pub fn write(fd: c_int, from: *const u8, size: usize) -> isize;
        pub fn clock_gettime(clock: c_int, time: *mut [i64; 2]) -> c_int;
        pub fn syscall(number: i64, ...) -> i64;
        pub fn sched_getaffinity(process: c_int, size: usize, set: *mut [u64; 16]) -> c_int;
        pub safe fn sched_yield() -> c_int;
        pub safe fn close(fd: c_int) -> c_int;
        pub safe fn sysconf(name: c_int) -> i64;
        pub safe fn exit(status: c_int) -> !;
        pub safe fn __errno_location() -> *mut c_int;
    }
}

pub use c::{__errno_location as errno_location, exit};

pub const KB: usize = 1 << 10;
pub const MB: usize = 1 << 20;

/// A multiple of every page size in use: 4, 16 and 64 KB.
pub const PAGE: usize = 64 * KB;
pub const HUGE_PAGE: usize = 2 * MB;

const READ_WRITE: c_int = 3;
const PRIVATE_ANONYMOUS_NORESERVE: c_int = 0x4022;
const MREMAP_MAYMOVE: c_int = 1;
const MADV_DONTNEED: c_int = 4;
const MADV_HUGEPAGE: c_int = 14;
const RLIMIT_AS: c_int = 9;
const SC_PAGESIZE: c_int = 30;
const SC_PHYS_PAGES: c_int = 85;
pub const CLOCK_MONOTONIC: c_int = 1;
pub const CLOCK_THREAD_CPUTIME: c_int = 3;
const FUTEX_WAIT_PRIVATE: i64 = 128;
const FUTEX_WAKE_PRIVATE: i64 = 129;
const BILLION: i64 = 1_000_000_000;

/// Reserves zeroed memory, near `hint` if that is free. It costs nothing until it is touched.
pub fn reserve_near(hint: usize, size: usize) -> Option<usize> {
    // SAFETY: without MAP_FIXED, a new mapping replaces nothing.
    let at = unsafe { c::mmap(hint, size, READ_WRITE, PRIVATE_ANONYMOUS_NORESERVE, -1, 0) };
    (at != -1).then_some(at as usize)
}

pub fn reserve(size: usize) -> Option<usize> {
    reserve_near(0, size)
}

/// Reserves memory that starts on a huge page.
pub fn reserve_aligned(size: usize) -> Option<usize> {
    Some(reserve(size + HUGE_PAGE)?.next_multiple_of(HUGE_PAGE))
}

/// Resizes a reservation, which may move.
///
/// # Safety
/// `at` and `old` are a whole reservation, and no pointer into it is used afterwards.
pub unsafe fn resize(at: usize, old: usize, new: usize) -> Option<usize> {
    // SAFETY: the caller's promise.
    let at = unsafe { c::mremap(at, old, new, MREMAP_MAYMOVE) };
    (at != -1).then_some(at as usize)
}

/// Gives the whole pages between two addresses back to the system. They then read as zeros.
///
/// # Safety
/// The range is reserved, and nothing in it is needed.
pub unsafe fn release(start: usize, end: usize) {
    let (start, end) = (start.next_multiple_of(PAGE), end & !(PAGE - 1));
    if start < end {
        // SAFETY: the caller's promise.
        unsafe { c::madvise(start, end - start, MADV_DONTNEED) };
    }
}

/// Asks for huge pages, which make first touches and TLB misses far rarer.
pub fn prefer_huge_pages(start: usize, end: usize) {
    if start < end {
        // SAFETY: this advice changes no contents.
        unsafe { c::madvise(start, end - start, MADV_HUGEPAGE) };
    }
}

/// How many processors the current thread may run on, or 0 if that is not known.
pub fn processors() -> u32 {
    let mut set = [0; _];
    // SAFETY: `set` is writable for its size.
    unsafe { c::sched_getaffinity(0, size_of_val(&set), &mut set) };
    set.iter().map(|word| word.count_ones()).sum()
}

/// The limit that `ulimit -v` sets.
pub fn address_space() -> usize {
    let mut limits = [u64::MAX; 2];
    // SAFETY: `limits` has the layout of `struct rlimit`.
    unsafe { c::getrlimit(RLIMIT_AS, &mut limits) };
    limits[0] as usize
}

pub fn physical_memory() -> usize {
    (c::sysconf(SC_PHYS_PAGES) as usize).saturating_mul(c::sysconf(SC_PAGESIZE) as usize)
}

/// A clock's time in nanoseconds.
#[unsafe(export_name = "jflint_clock")]
pub extern "C" fn nanoseconds(clock: c_int) -> i64 {
    let mut time = [0; 2];
    // SAFETY: `time` has the layout of `struct timespec`.
    unsafe { c::clock_gettime(clock, &mut time) };
    time[0] * BILLION + time[1]
}

pub fn microseconds(clock: c_int) -> usize {
    nanoseconds(clock) as usize / 1000
}

pub fn keeping_errno<T>(action: impl FnOnce() -> T) -> T {
    // SAFETY: the C library keeps one for each thread.
    let errno = unsafe { *errno_location() };
    let result = action();
    // SAFETY: as above.
    unsafe { *errno_location() = errno };
    result
}

/// Sleeps if `word` holds `value`, until it is woken or the time has passed. It may return early.
pub fn wait_while(word: &AtomicU32, value: u32, nanoseconds: Option<i64>) {
    let time = nanoseconds.map(|time| [time / BILLION, time % BILLION]);
    let time = time.as_ref().map_or(core::ptr::null(), |time| time.as_ptr());
    // SAFETY: `time` is null or has the layout of `struct timespec`.
    keeping_errno(|| unsafe {
        c::syscall(crate::arch::FUTEX, word, FUTEX_WAIT_PRIVATE, value, time)
    });
}

pub fn wake(word: &AtomicU32, threads: i32) {
    // SAFETY: the kernel uses only the address.
    unsafe { c::syscall(crate::arch::FUTEX, word, FUTEX_WAKE_PRIVATE, threads) };
}

/// Says whether the kernel carried out the command.
pub fn membarrier(command: c_int) -> bool {
    // SAFETY: it touches no memory.
    unsafe { c::syscall(crate::arch::MEMBARRIER, command, 0, 0) == 0 }
}

pub fn yield_processor() {
    c::sched_yield();
}

pub fn variable(name: &CStr) -> Option<&'static [u8]> {
    // SAFETY: `getenv` gives null or a string, which the runtime reads at once.
    unsafe {
        let value = c::getenv(name.as_ptr());
        (!value.is_null()).then(|| CStr::from_ptr(value).to_bytes())
    }
}

/// # Safety
/// `path` is a C string.
pub unsafe fn open(path: *const c_char, flags: c_int, mode: c_int) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { c::open(path, flags, mode) }
}

/// Reads the start of a small file.
pub fn read_file<'a>(path: &CStr, into: &'a mut [u8]) -> Option<&'a [u8]> {
    // SAFETY: `path` is a C string.
    let fd = unsafe { open(path.as_ptr(), 0, 0) };
    if fd < 0 {
        return None;
    }
    // SAFETY: `into` is writable for its length.
    let size = unsafe { c::read(fd, into.as_mut_ptr(), into.len()) };
    c::close(fd);
    into.get(..usize::try_from(size).ok()?)
}

pub fn write_error(bytes: &[u8]) {
    // SAFETY: `bytes` is readable for its length.
    unsafe { c::write(2, bytes.as_ptr(), bytes.len()) };
}

/// `struct sigaction`, which is the same on both targets.
#[repr(C)]
pub struct Action {
    pub handler: unsafe extern "C" fn(c_int, *const usize, *const usize),
    pub mask: [u64; 16],
    pub flags: u32,
    pub restorer: usize,
}

unsafe extern "C" {
    pub fn sigaction(signal: c_int, action: *const Action, old: *mut Action) -> c_int;
}
