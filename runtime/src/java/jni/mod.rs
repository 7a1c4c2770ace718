//! The JNI's two tables of functions. Each entry stores its registers in a [`Call`] and hands that
//! to one exported function, so the functions themselves are Java, in `jflint.jni`.

#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
mod processor;

use crate::memory::Place;
use crate::threads::{self, Thread, world};
use core::ffi::{c_int, c_uint};
use core::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
use jflint_abi::WORD;

/// The entries of `JNIEnv`'s table. Those of `JavaVM`'s are numbered after them.
const ENV_ENTRIES: usize = 236;
const ENTRIES: usize = ENV_ENTRIES + 8;
const DETACH: usize = ENV_ENTRIES + 5;
const GET_ENV: usize = ENV_ENTRIES + 6;
const DETACHED: isize = -2;

/// `jflint/jni/Functions.java` reads the fields before `list`.
#[repr(C)]
pub struct Call {
    index: usize,
    general: [usize; 8],
    floats: [u64; 8],
    stack: usize,
    caller: usize,
    list: List,
}

/// The variable arguments that are left in each kind of register. The rest are on the stack.
#[repr(C)]
struct List {
    general: [usize; 2],
    floats: [usize; 2],
    float_size: usize,
}

static TABLE: [AtomicUsize; ENTRIES] = [const { AtomicUsize::new(0) }; _];
static VM: AtomicUsize = AtomicUsize::new(0);
static FUNCTION: AtomicUsize = AtomicUsize::new(0);
static KEY: AtomicU32 = AtomicU32::new(0);

// C only keeps the address of a thread, and never looks into it.
#[allow(improper_ctypes)]
unsafe extern "C" {
    safe fn pthread_key_create(key: &mut c_uint, destructor: extern "C" fn(*mut Thread)) -> c_int;
    safe fn pthread_getspecific(key: c_uint) -> *mut Thread;
    safe fn pthread_setspecific(key: c_uint, thread: *mut Thread) -> c_int;
}

/// This is the key's destructor too, so that a library can detach a thread from one of its own.
extern "C" fn set_current(thread: *mut Thread) {
    pthread_setspecific(KEY.load(Relaxed), thread);
}

/// Fills the tables, and gives the `JavaVM *`. It is called once.
///
/// # Safety
/// `function` comes from `code.export`.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_jni_start(function: usize) -> &'static AtomicUsize {
    let (mut key, first) = (0, processor::entries as *const () as usize);
    threads::barrier::prepare();
    pthread_key_create(&mut key, set_current);
    KEY.store(key, Relaxed);
    FUNCTION.store(function, Relaxed);
    for (index, entry) in TABLE.iter().enumerate() {
        entry.store(first + index * processor::ENTRY_SIZE, Relaxed);
    }
    VM.store(TABLE[ENV_ENTRIES].as_ptr() as usize, Relaxed);
    &VM
}

/// Lets the current thread, which has this number, be called back. Gives its `JNIEnv *`.
#[unsafe(no_mangle)]
extern "C" fn jflint_jni_open(number: u32) -> Option<&'static usize> {
    let thread = world::lock(|world| world.thread(number))?;
    thread.foreign = TABLE.as_ptr() as usize;
    set_current(thread);
    Some(&thread.foreign)
}

#[unsafe(no_mangle)]
extern "C" fn jflint_jni_close() {
    set_current(core::ptr::null_mut());
}

extern "C" fn dispatch(call: &mut Call) -> usize {
    // SAFETY: the key holds null or the current thread, which is never freed.
    let thread = match (unsafe { pthread_getspecific(KEY.load(Relaxed)).as_mut() }, call.index) {
        (Some(thread), _) => thread,
        (None, DETACH) => return 0,
        (None, GET_ENV) => {
            // SAFETY: the second argument is where to put the `JNIEnv *`.
            unsafe { Place::<usize>::at(call.general[1]).set(0) };
            return DETACHED as usize;
        }
        (None, _) => threads::attach(),
    };
    let index = call.index;
    // SAFETY: the thread is the current one, and is in C.
    let result = unsafe { threads::enter(thread, FUNCTION.load(Relaxed), &raw mut *call as usize) };
    if index >= ENV_ENTRIES && pthread_getspecific(KEY.load(Relaxed)).is_null() {
        threads::detach(thread);
    }
    result
}

/// Starts reading variable arguments: those from this position on, or those of a `va_list` there.
///
/// # Safety
/// The call has such arguments.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_jni_arguments(call: &mut Call, position: usize, is_list: bool) {
    if is_list {
        // SAFETY: the caller's promise; both processors pass a `va_list` by its address.
        (call.list, call.stack) = unsafe { processor::read_list(call.general[position % 8]) };
    } else {
        let (general, floats) = (call.general.as_ptr() as usize, call.floats.as_ptr() as usize);
        call.list = List {
            general: [general + WORD * position, general + WORD * processor::GENERAL_REGISTERS],
            floats: [floats, floats + size_of_val(&call.floats)],
            float_size: WORD,
        };
    }
}

/// The bits of the next variable argument.
///
/// # Safety
/// There is one, of this kind.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_jni_argument(call: &mut Call, is_float: bool) -> u64 {
    let ([next, end], size) = match is_float {
        true => (&mut call.list.floats, call.list.float_size),
        false => (&mut call.list.general, WORD),
    };
    let (next, size) = if next < end { (next, size) } else { (&mut call.stack, WORD) };
    *next += size;
    // SAFETY: the caller's promise.
    unsafe { Place::at(*next - size).get() }
}
