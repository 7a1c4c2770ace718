//! A growable stack in memory of its own, since the runtime has no allocator.

use crate::fatal::out_of_system_memory;
use crate::os;
use core::ptr::null_mut;

/// Assembly stubs push and pop through the first two fields.
#[repr(C)]
pub struct Buffer<T> {
    top: *mut T,
    end: *mut T,
    start: *mut T,
}

impl<T: Copy> Buffer<T> {
    pub const fn new() -> Self {
        Buffer { top: null_mut(), end: null_mut(), start: null_mut() }
    }

    pub fn len(&self) -> usize {
        (self.top as usize - self.start as usize) / size_of::<T>()
    }

    #[inline(always)]
    pub fn push(&mut self, item: T) {
        if self.top == self.end {
            *self = Self::grown(self.start, self.end);
        }
        // SAFETY: `top` is below `end`, within the reservation.
        unsafe {
            self.top.write(item);
            self.top = self.top.add(1);
        }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        // SAFETY: everything between `start` and `top` has been written.
        (self.top != self.start).then(|| unsafe {
            self.top = self.top.sub(1);
            self.top.read()
        })
    }

    pub fn truncate(&mut self, length: usize) {
        self.top = self.start.wrapping_add(length.min(self.len()));
    }

    pub fn retain(&mut self, mut keeps: impl FnMut(T) -> bool) {
        let (items, mut kept) = (self.items(), 0);
        for index in 0..items.len() {
            if keeps(items[index]) {
                items[kept] = items[index];
                kept += 1;
            }
        }
        self.truncate(kept);
    }

    pub fn items(&mut self) -> &mut [T] {
        if self.start.is_null() {
            return &mut [];
        }
        // SAFETY: everything between `start` and `top` has been written.
        unsafe { core::slice::from_raw_parts_mut(self.start, self.len()) }
    }

    /// Moves the contents out, so that a hot loop can keep the pointers in registers.
    pub fn take(&mut self) -> Self {
        core::mem::replace(self, Buffer::new())
    }

    /// Gives back the memory that a past peak touched.
    pub fn trim(&mut self) {
        // SAFETY: nothing above `top` is in use.
        unsafe { os::release(self.top as usize + os::PAGE, self.end as usize) }
    }

    /// A full buffer at twice the size.
    #[cold]
    #[inline(never)]
    fn grown(start: *mut T, end: *mut T) -> Self {
        const { assert!(os::PAGE.is_multiple_of(size_of::<T>())) };
        let old = end as usize - start as usize;
        let new = (2 * old).max(os::PAGE);
        let start = if old == 0 {
            os::reserve(new)
        } else {
            // SAFETY: the buffer owns its reservation, and lends no pointer across a push.
            unsafe { os::resize(start as usize, old, new) }
        };
        let start = start.unwrap_or_else(|| out_of_system_memory());
        if new >= 2 * os::HUGE_PAGE {
            os::prefer_huge_pages(start, start + new);
        }
        Buffer {
            top: (start + old) as *mut T,
            end: (start + new) as *mut T,
            start: start as *mut T,
        }
    }
}
