//! Start-up, and the C functions that tell libraries about the process.

use crate::fatal::fatal;
use crate::memory::Global;
use crate::threads::world;
use crate::{arch, code, heap, os};
use core::ffi::{c_char, c_int};
use core::ptr::null;

static ARGUMENTS: Global<&[*const c_char]> = Global::new(&[]);

/// # Safety
/// Only the C library calls this, once.
#[cfg_attr(jflint_embedded, unsafe(no_mangle))]
#[cfg_attr(not(jflint_embedded), allow(dead_code))]
unsafe extern "C" fn main(argc: c_int, argv: *const *const c_char) -> c_int {
    let program = code::program();
    if program.version != jflint_abi::code::VERSION {
        fatal("the program and its runtime come from different versions of jflint");
    }
    // SAFETY: nothing else runs yet, `argv` holds `argc` strings for good, and the checker has
    // seen that the entry function takes nothing.
    unsafe {
        *ARGUMENTS.get() = core::slice::from_raw_parts(argv, argc as usize);
        let thread = world::lock(|world| {
            heap::with(world, |heap, _| heap.start());
            world.add()
        });
        thread.reserve_stack(program.stack_size as usize);
        *thread.outside.get_mut() = 0;
        arch::run(program.entry as usize, thread, thread.stack_top);
    }
    0
}

fn arguments() -> &'static [*const c_char] {
    // SAFETY: written only at start-up.
    unsafe { ARGUMENTS.get() }
}

/// The number of arguments, the program's own name included.
#[unsafe(no_mangle)]
extern "C" fn jflint_argc() -> c_int {
    arguments().len() as c_int
}

/// An argument as a C string, or null.
#[unsafe(no_mangle)]
extern "C" fn jflint_argv(index: c_int) -> *const c_char {
    arguments().get(index as usize).copied().unwrap_or(null())
}

#[unsafe(no_mangle)]
extern "C" fn jflint_errno() -> c_int {
    // SAFETY: the C library keeps one for each thread.
    unsafe { *os::errno_location() }
}

#[unsafe(no_mangle)]
extern "C" fn jflint_set_errno(value: c_int) {
    // SAFETY: the C library keeps one for each thread.
    unsafe { *os::errno_location() = value }
}

#[unsafe(no_mangle)]
extern "C" fn jflint_exit(status: c_int) -> ! {
    os::exit(status)
}

/// `open` without variable arguments. The flags have their x86-64 values on every processor.
///
/// # Safety
/// `path` is a C string.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_open(path: *const c_char, flags: c_int, mode: c_int) -> c_int {
    // SAFETY: the caller's promise.
    unsafe { os::open(path, arch::open_flags(flags), mode) }
}

/// The most that live objects may occupy, in bytes.
#[unsafe(no_mangle)]
extern "C" fn jflint_heap_limit() -> usize {
    world::lock(|world| heap::with(world, |heap, _| heap.limit()))
}

/// What objects occupy now, garbage included.
#[unsafe(no_mangle)]
extern "C" fn jflint_heap_used() -> usize {
    world::lock(|world| heap::with(world, heap::Heap::used))
}

/// What objects may occupy before the heap next has to grow.
#[unsafe(no_mangle)]
extern "C" fn jflint_heap_size() -> usize {
    world::lock(|world| heap::with(world, |heap, _| heap.size()))
}
