//! Throws exceptions, those for an exhausted stack or heap among them.

use crate::arch;
use crate::stack::Walk;
use crate::threads::Thread;
use crate::trace::fail;

/// Resumes at the handler of the newest frame that has one.
pub extern "C" fn throw(thread: &mut Thread, exception: usize) -> ! {
    let mut walk = Walk::new(thread);
    while let Some(activation) = walk.next(thread) {
        let Some(call) = thread.calls.find(activation.return_address) else { continue };
        if call.handler == 0 {
            continue;
        }
        let frame = activation.frame_pointer;
        thread.watermarks.truncate(walk.watermarks);
        if thread.failing_frame != 0 && frame > thread.failing_frame {
            thread.failing_frame = 0;
            thread.reset_stack_limit();
        }
        let stack = frame - call.frame().size as usize;
        // SAFETY: a handler expects only its frame, the thread and the exception, and the
        // runtime's frames that this abandons have nothing to drop.
        unsafe { arch::resume(exception, call.handler as usize, stack, frame, thread) }
    }
    fail(thread, b"uncaught exception")
}

pub extern "C" fn stack_overflow(thread: &mut Thread) -> ! {
    exhausted(thread, Resource::Stack)
}

#[derive(Clone, Copy)]
pub enum Resource {
    Stack,
    Heap,
}

/// Has the program make its exception for this case, out of the reserves, and throws it.
#[cold]
pub fn exhausted(thread: &mut Thread, resource: Resource) -> ! {
    let caller = Walk::new(thread).next(thread);
    let failures = caller
        .and_then(|caller| thread.calls.find(caller.return_address))
        .map(|call| call.failures());
    let (maker, message) = match resource {
        Resource::Stack => (failures.map_or(0, |it| it.stack_overflow), "stack overflow"),
        Resource::Heap => (failures.map_or(0, |it| it.out_of_memory), "out of memory"),
    };
    if maker == 0 || thread.failing_frame != 0 {
        fail(thread, message.as_bytes());
    }
    let frame = thread.last_frame;
    thread.failing_frame = frame;
    thread.reset_stack_limit();
    // SAFETY: the checker has seen that the function takes nothing and gives the exception.
    let exception = unsafe { arch::call(maker as usize, thread) };
    thread.last_frame = frame;
    throw(thread, exception)
}
