//! The state of a thread that runs generated code. The pinned register points at it.

use super::signal::Signal;
use crate::buffer::Buffer;
use crate::code::CallCache;
use crate::fatal::out_of_system_memory;
use crate::object::Object;
use crate::os::{self, KB, MB};
use core::marker::PhantomPinned;
use core::sync::atomic::{AtomicU32, AtomicUsize, Ordering::Relaxed};
use jflint_abi::thread::Mutator;

/// Stack below the limit, for C functions, the collector and leaf functions.
const NATIVE_STACK: usize = 512 * KB;
/// Stack that is lent to the function that makes an overflow's exception.
const STACK_RESERVE: usize = 128 * KB;

/// All zeros is a thread that is yet to be given a stack.
#[repr(C)]
pub struct Thread {
    pub mutator: Mutator,
    /// The frame of the stub through which generated code last entered the runtime.
    pub last_frame: usize,
    /// During a call of C: the caller's frame pointer and its return address. Otherwise the first
    /// is zero.
    pub anchor: [usize; 2],
    /// Not zero while the thread is sure to touch no object without first seeing if it may.
    pub outside: AtomicU32,
    /// Old and static objects that may point into the nursery.
    pub remembered: Buffer<Object>,
    /// The return addresses that watermarks replaced, the newest frame's last.
    pub watermarks: Buffer<usize>,
    /// A reference that the runtime holds across an allocation of its own.
    pub held: usize,
    stack_bottom: usize,
    pub stack_top: usize,
    /// While the exception for an exhausted resource is being made, the frame that asked for it.
    pub failing_frame: usize,
    pub signal: Signal,
    /// What a thread that is starting is to run.
    pub function: usize,
    /// A word that a language may show to C, which then names the thread by its address.
    pub foreign: usize,
    /// How often the thread has pinned the heap.
    pub pins: usize,
    pub calls: CallCache,
    /// The collector changes a thread that is waiting in a function which has borrowed it, so no
    /// borrow may be taken to be unique.
    _shared: PhantomPinned,
}

impl Thread {
    /// The whole size of a stack that has `wanted` bytes for generated code.
    pub fn stack_size(wanted: usize) -> usize {
        let allowed = (os::address_space() / 4).min(crate::settings::memory() / 2);
        wanted.min(allowed).next_multiple_of(os::PAGE) + NATIVE_STACK + STACK_RESERVE
    }

    /// Reserves a stack of `wanted` bytes, or as much of that as the system's limits allow.
    pub fn reserve_stack(&mut self, wanted: usize) {
        let mut size = Thread::stack_size(wanted);
        let bottom = loop {
            match os::reserve(size) {
                Some(start) => break start,
                None if size > 4 * MB => size = (size / 2).next_multiple_of(os::PAGE),
                None => out_of_system_memory(),
            }
        };
        self.use_stack(bottom, size);
        // A shallow stack is cheaper on small pages.
        os::prefer_huge_pages(self.stack_bottom, self.stack_top.saturating_sub(8 * MB));
    }

    pub fn use_stack(&mut self, bottom: usize, size: usize) {
        (self.stack_bottom, self.stack_top) = (bottom, bottom + size);
        self.reset_stack_limit();
    }

    /// Other threads write the limit, to ask this one to stop.
    pub fn stack_limit(&self) -> &AtomicUsize {
        // SAFETY: the field is aligned, and is only ever reached through this or by generated code.
        unsafe { AtomicUsize::from_ptr((&raw const self.mutator.stack_limit).cast_mut()) }
    }

    /// A small stack, which a thread made in C may have, gets smaller reserves.
    pub fn reset_stack_limit(&self) {
        let size = self.stack_top - self.stack_bottom;
        let reserve = if self.failing_frame == 0 { STACK_RESERVE.min(size / 8) } else { 0 };
        self.stack_limit().store(self.stack_bottom + NATIVE_STACK.min(size / 4) + reserve, Relaxed);
    }

    /// The address of the newest frame record of a thread that is not running generated code, or
    /// of one whose frame pointer is zero.
    pub fn newest_frame(&self) -> usize {
        let is_anchored = self.anchor[0] != 0 || self.last_frame == 0;
        if is_anchored { &raw const self.anchor as usize } else { self.last_frame }
    }

    pub fn stack_in_use(&self) -> usize {
        self.stack_top - self.last_frame
    }

    /// Gives back what a past deep recursion of the current thread touched.
    pub fn trim_stack(&mut self) {
        // SAFETY: the runtime's own frames, which start at `last_frame`, are far smaller than this.
        unsafe { os::release(self.stack_bottom, self.last_frame.saturating_sub(8 * MB)) }
    }
}
