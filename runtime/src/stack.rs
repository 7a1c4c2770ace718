//! Walks a thread's frames by their frame pointers.
//!
//! A minor collection that promotes every survivor leaves no young reference in any frame, so a frame
//! that has not run since needs no second look. To know which those are, it replaces a return address
//! every so often with that of a *watermark* stub, which removes itself when it is returned to. Later
//! minor collections stop at the first watermark that they meet.

use crate::arch;
use crate::code::Call;
use crate::memory::Place;
use crate::object::Slot;
use crate::threads::Thread;
use jflint_abi::WORD;

const FRAMES_PER_WATERMARK: usize = 128;

/// A frame that is waiting for a call to return.
#[derive(Clone, Copy)]
pub struct Activation {
    pub frame_pointer: usize,
    pub return_address: usize,
    /// Where the callee keeps the return address.
    link: Place<usize>,
}

impl Activation {
    fn is_watermarked(self) -> bool {
        self.link.get() != self.return_address
    }

    #[inline(always)]
    fn each_root(self, call: Call, visit: &mut impl FnMut(Slot)) {
        for distance in call.roots() {
            // SAFETY: the stack map of the call that the frame waits for names this slot.
            visit(unsafe { Slot::at(self.frame_pointer - *distance as usize) });
        }
    }
}

/// A position in a walk from the newest frame to the oldest, the runtime's frames included.
pub struct Walk {
    callee: usize,
    /// The number of watermarks that lie ahead.
    pub watermarks: usize,
}

impl Walk {
    pub fn new(thread: &Thread) -> Walk {
        Walk { callee: thread.newest_frame(), watermarks: thread.watermarks.len() }
    }

    #[inline(always)]
    pub fn next(&mut self, thread: &mut Thread) -> Option<Activation> {
        // SAFETY: generated code, the stubs and the runtime all start a frame with the caller's
        // frame pointer and the return address; the oldest frame holds zero for the former.
        let (frame_pointer, link) =
            unsafe { (Place::<usize>::at(self.callee).get(), Place::at(self.callee + WORD)) };
        if frame_pointer == 0 {
            return None;
        }
        let mut return_address = link.get();
        if return_address == arch::watermark() {
            self.watermarks -= 1;
            return_address = *thread.watermarks.items().get(self.watermarks)?;
        }
        self.callee = frame_pointer;
        Some(Activation { frame_pointer, return_address, link })
    }
}

fn held(thread: &mut Thread) -> Slot {
    // SAFETY: the thread outlives the collection.
    unsafe { Slot::at(&raw mut thread.held as usize) }
}

/// Visits every reference that the thread holds.
pub fn each_root(thread: &mut Thread, mut visit: impl FnMut(Slot)) {
    visit(held(thread));
    let mut walk = Walk::new(thread);
    while let Some(activation) = walk.next(thread) {
        if let Some(call) = thread.calls.find(activation.return_address) {
            activation.each_root(call, &mut visit);
        }
    }
}

/// Visits the references that may be young, and leaves watermarks if `visit` `promotes` them all. Gives
/// the number of frames that it looked at.
pub fn each_recent_root(thread: &mut Thread, promotes: bool, mut visit: impl FnMut(Slot)) -> usize {
    visit(held(thread));
    let earlier = thread.watermarks.len();
    let mut walk = Walk::new(thread);
    let mut frames = 0;
    while let Some(activation) = walk.next(thread).filter(|next| !next.is_watermarked()) {
        let Some(call) = thread.calls.find(activation.return_address) else { continue };
        activation.each_root(call, &mut visit);
        frames += 1;
        // This is never the newest frame, whose callee may have promised to preserve the register
        // that the watermark stub uses.
        if promotes && frames % FRAMES_PER_WATERMARK == 0 {
            thread.watermarks.push(activation.return_address);
            activation.link.set(arch::watermark());
        }
    }
    thread.watermarks.items().get_mut(earlier..).unwrap_or_default().reverse();
    frames
}
