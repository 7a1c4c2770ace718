//! Starts threads, and takes in those that C has made.

use super::signal::Signal;
use super::{Thread, enter, world};
use core::ffi::c_int;

/// Larger than `pthread_attr_t` on every supported processor.
type Attributes = [usize; 16];
const DETACHED: c_int = 1;

// C only keeps the address of a thread, and never looks into it.
#[allow(improper_ctypes)]
unsafe extern "C" {
    safe fn pthread_self() -> usize;
    safe fn pthread_attr_init(attributes: &mut Attributes) -> c_int;
    fn pthread_attr_destroy(attributes: &mut Attributes) -> c_int;
    fn pthread_attr_setdetachstate(attributes: &mut Attributes, state: c_int) -> c_int;
    fn pthread_attr_setstacksize(attributes: &mut Attributes, size: usize) -> c_int;
    fn pthread_attr_getstack(
        attributes: &Attributes,
        bottom: &mut usize,
        size: &mut usize,
    ) -> c_int;
    fn pthread_getattr_np(thread: usize, attributes: &mut Attributes) -> c_int;
    fn pthread_create(
        created: &mut usize,
        attributes: &Attributes,
        run: extern "C" fn(&mut Thread) -> usize,
        argument: *mut Thread,
    ) -> c_int;
}

fn use_current_stack(thread: &mut Thread) {
    let (mut attributes, mut bottom, mut size) = ([0; _], 0, 0);
    // SAFETY: the first call initialises the attributes.
    unsafe {
        pthread_getattr_np(pthread_self(), &mut attributes);
        pthread_attr_getstack(&attributes, &mut bottom, &mut size);
        pthread_attr_destroy(&mut attributes);
    }
    // Without the lock, this could undo a request to stop.
    world::lock(|_| thread.use_stack(bottom, size));
}

/// Lets the current thread, which C has made, `enter` generated code.
pub fn attach() -> &'static mut Thread {
    let thread = world::lock(|world| world.add());
    use_current_stack(thread);
    thread
}

/// Gives up a thread that has no frames of generated code.
pub fn detach(thread: &mut Thread) {
    world::lock(|world| world.remove(thread));
}

extern "C" fn run(thread: &mut Thread) -> usize {
    use_current_stack(thread);
    // SAFETY: the promise made to `jflint_thread_start`.
    unsafe { enter(thread, thread.function, thread.mutator.number as usize) };
    detach(thread);
    0
}

/// The number of a thread that is yet to be started. The first thread's is 0.
#[unsafe(no_mangle)]
extern "C" fn jflint_thread_new() -> u32 {
    super::barrier::prepare();
    world::lock(|world| world.add().mutator.number)
}

/// Has a new thread run `function`, which is given the thread's number. Gives 0, or an error code;
/// the number is then not used again.
///
/// # Safety
/// `number` is from `jflint_thread_new`, and `function` from `code.export`.
#[unsafe(no_mangle)]
unsafe extern "C" fn jflint_thread_start(number: u32, function: usize, stack: usize) -> c_int {
    let Some(thread) = world::lock(|world| world.thread(number)) else { return -1 };
    thread.function = function;
    let mut attributes = [0; _];
    pthread_attr_init(&mut attributes);
    // SAFETY: the attributes are initialised, and the thread's state is never freed.
    unsafe {
        pthread_attr_setdetachstate(&mut attributes, DETACHED);
        pthread_attr_setstacksize(&mut attributes, Thread::stack_size(stack));
        let error = pthread_create(&mut 0, &attributes, run, thread);
        pthread_attr_destroy(&mut attributes);
        error
    }
}

/// A signal that the thread with this number can wait for.
#[unsafe(no_mangle)]
extern "C" fn jflint_thread_signal(number: u32) -> Option<&'static Signal> {
    world::lock(|world| world.thread(number)).map(|thread| &thread.signal)
}
