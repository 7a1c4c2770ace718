//! Memory for tables that are made at run time, which 32-bit pointers must be able to reach.

use crate::object::Object;
use crate::os;
use crate::threads::Thread;

/// Above the executable and wherever its `brk` heap may start.
const FIRST_CHUNK: usize = 0xc000_0000;
const CHUNK: usize = 256 * os::KB;

pub struct Arena {
    top: usize,
    end: usize,
}

impl Arena {
    pub const EMPTY: Arena = Arena { top: 0, end: 0 };

    /// The object starts in the remembered set, which makes it a root like a written static.
    pub fn allocate(&mut self, thread: &mut Thread, size: usize) -> Option<usize> {
        if size > self.end - self.top {
            let chunk = size.next_multiple_of(CHUNK);
            let start = os::reserve_near(self.end.max(FIRST_CHUNK), chunk)?;
            u32::try_from(start + chunk).ok()?;
            (self.top, self.end) = (start, start + chunk);
        }
        let at = self.top;
        self.top += size;
        // SAFETY: the caller makes this an object before the next collection.
        thread.remembered.push(unsafe { Object::at(at) });
        Some(at)
    }
}
