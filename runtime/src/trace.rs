//! Stack traces: capturing return addresses, and turning them into source positions.

use crate::fatal::Line;
use crate::stack::Walk;
use crate::threads::Thread;
use crate::{code, os};
use core::ffi::{CStr, c_char};
use core::ptr::null;
use jflint_abi::code::Scope;

const PRINTED_FRAMES: usize = 16;

/// The source frames at a return address with their lines, the innermost first.
fn frames(address: usize) -> impl Iterator<Item = (&'static Scope, u32)> {
    let innermost = code::site(address).map(|site| (code::scope(site.scope), site.line));
    core::iter::successors(innermost, |(scope, _)| {
        Some((code::scope(scope.caller.checked_sub(1)?), scope.caller_line))
    })
}

/// Stores up to `capacity` return addresses, the newest first, and gives their number.
///
/// # Safety
/// `into` has room for `capacity` words.
pub unsafe extern "C" fn capture(thread: &mut Thread, into: *mut usize, capacity: usize) -> usize {
    let mut walk = Walk::new(thread);
    let mut count = 0;
    while count < capacity
        && let Some(activation) = walk.next(thread)
    {
        if thread.calls.find(activation.return_address).is_some() {
            // SAFETY: `count` is below `capacity`.
            unsafe { into.add(count).write(activation.return_address) };
            count += 1;
        }
    }
    count
}

/// The number of source frames at a captured address: one, and one more for each inlined call.
#[unsafe(no_mangle)]
extern "C" fn jflint_frame_count(address: usize) -> i32 {
    frames(address).count() as i32
}

/// The function's name in frame `index` at a captured address, 0 being the innermost; or null.
#[unsafe(no_mangle)]
extern "C" fn jflint_frame_name(address: usize, index: i32) -> *const c_char {
    frames(address).nth(index as usize).map_or(null(), |(scope, _)| code::string(scope.name))
}

/// The frame's file, which is empty if unknown; or null if there is no such frame.
#[unsafe(no_mangle)]
extern "C" fn jflint_frame_file(address: usize, index: i32) -> *const c_char {
    frames(address).nth(index as usize).map_or(null(), |(scope, _)| code::string(scope.file))
}

/// The frame's line, or 0.
#[unsafe(no_mangle)]
extern "C" fn jflint_frame_line(address: usize, index: i32) -> i32 {
    frames(address).nth(index as usize).map_or(0, |(_, line)| line as i32)
}

/// A trap in generated code, whose message is in the pool of strings.
///
/// # Safety
/// `message` is a C string.
pub unsafe extern "C" fn trap(thread: &mut Thread, message: *const c_char) -> ! {
    // SAFETY: the caller's promise.
    fail(thread, unsafe { CStr::from_ptr(message) }.to_bytes())
}

/// Ends the program with a message and the newest frames.
#[cold]
pub fn fail(thread: &mut Thread, message: &[u8]) -> ! {
    Line::new("fatal error: ").bytes(message).print();
    let mut walk = Walk::new(thread);
    let addresses = core::iter::from_fn(|| walk.next(thread)).map(|it| it.return_address);
    for (scope, number) in addresses.flat_map(frames).take(PRINTED_FRAMES) {
        let mut line = Line::new("    at ");
        line.bytes(code::text(scope.name));
        if number != 0 {
            line.text(" (")
                .bytes(code::text(scope.file))
                .text(":")
                .number(number as usize)
                .text(")");
        }
        line.print();
    }
    os::exit(1)
}
