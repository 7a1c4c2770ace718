//! Starts threads, and takes in those that C has made.

use super::signal::Signal;
use super::{Thread, enter, world};
use core::ffi::c_int;

/// Larger than `pthread_attr_t` on every supported processor.
type Attributes = [usize; 16];
const DETACHED: c_int = 1;
/// `sigset_t`.
type Signals = [u64; 16];
const SET_MASK: c_int = 2;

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
        run: *const (),
        argument: *const (),
    ) -> c_int;
    fn pthread_sigmask(how: c_int, set: &Signals, earlier: &mut Signals) -> c_int;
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
    // SAFETY: the thread's state is never freed.
    unsafe { spawn(run as *const (), (&raw const *thread).cast(), Thread::stack_size(stack)) }
}

/// Starts a thread that runs no generated code and takes no signals. Says whether it could.
pub fn spawn_unattached<T: Sync>(run: extern "C" fn(&T) -> usize, argument: &'static T) -> bool {
    let mut earlier = [0; _];
    // SAFETY: a new thread inherits the mask, and the argument lasts for good.
    unsafe {
        pthread_sigmask(SET_MASK, &[!0; _], &mut earlier);
        let error = spawn(run as *const (), (&raw const *argument).cast(), Thread::stack_size(0));
        pthread_sigmask(SET_MASK, &earlier, &mut [0; _]);
        error == 0
    }
}

/// # Safety
/// `run` is a C function that takes `argument`, which outlives the thread.
unsafe fn spawn(run: *const (), argument: *const (), stack: usize) -> c_int {
    let mut attributes = [0; _];
    pthread_attr_init(&mut attributes);
    // SAFETY: the attributes are initialised, and the caller's promise.
    unsafe {
        pthread_attr_setdetachstate(&mut attributes, DETACHED);
        pthread_attr_setstacksize(&mut attributes, stack);
        let error = pthread_create(&mut 0, &attributes, run, argument);
        pthread_attr_destroy(&mut attributes);
        error
    }
}

/// A signal that the thread with this number can wait for.
#[unsafe(no_mangle)]
extern "C" fn jflint_thread_signal(number: u32) -> Option<&'static Signal> {
    world::lock(|world| world.thread(number)).map(|thread| &thread.signal)
}
