//! The state of a thread that runs generated code. The pinned register points at it.

use crate::buffer::Buffer;
use crate::code::CallCache;
use crate::fatal::out_of_system_memory;
use crate::object::Object;
use crate::os::{self, KB, MB};
use jflint_abi::thread::Mutator;

/// Stack below the limit, for C functions, the collector and leaf functions.
const NATIVE_STACK: usize = 512 * KB;
/// Stack that is lent to the function that makes an overflow's exception.
pub const STACK_RESERVE: usize = 128 * KB;

#[repr(C)]
pub struct Thread {
    pub mutator: Mutator,
    /// The frame of the stub through which generated code last entered the runtime.
    pub last_frame: usize,
    /// Old and static objects that may point into the nursery.
    pub remembered: Buffer<Object>,
    /// The return addresses that watermarks replaced, the newest frame's last.
    pub watermarks: Buffer<usize>,
    /// A reference that the runtime holds across an allocation of its own.
    pub held: usize,
    pub stack_bottom: usize,
    pub stack_top: usize,
    /// While the exception for an exhausted resource is being made, the frame that asked for it.
    pub failing_frame: usize,
    pub calls: CallCache,
}

impl Thread {
    pub const fn new() -> Thread {
        Thread {
            mutator: Mutator { top: 0, limit: 0, stack_limit: 0, result: 0 },
            last_frame: 0,
            remembered: Buffer::new(),
            watermarks: Buffer::new(),
            held: 0,
            stack_bottom: 0,
            stack_top: 0,
            failing_frame: 0,
            calls: CallCache::new(),
        }
    }

    /// Reserves a stack of `wanted` bytes, or as much of that as the system's limits allow.
    pub fn reserve_stack(&mut self, wanted: usize) {
        let allowed = (os::address_space() / 4).min(os::physical_memory() / 2);
        let mut size =
            wanted.min(allowed).next_multiple_of(os::PAGE) + NATIVE_STACK + STACK_RESERVE;
        self.stack_bottom = loop {
            match os::reserve(size) {
                Some(start) => break start,
                None if size > 4 * MB => size = (size / 2).next_multiple_of(os::PAGE),
                None => out_of_system_memory(),
            }
        };
        self.stack_top = self.stack_bottom + size;
        self.mutator.stack_limit = self.normal_stack_limit();
        // A shallow stack is cheaper on small pages.
        os::prefer_huge_pages(self.stack_bottom, self.stack_top.saturating_sub(8 * MB));
    }

    pub fn normal_stack_limit(&self) -> usize {
        self.stack_bottom + NATIVE_STACK + STACK_RESERVE
    }

    pub fn stack_in_use(&self) -> usize {
        self.stack_top - self.last_frame
    }

    /// Gives back what a past deep recursion touched.
    pub fn trim_stack(&mut self) {
        // SAFETY: the runtime's own frames, which start at `last_frame`, are far smaller than this.
        unsafe { os::release(self.stack_bottom, self.last_frame.saturating_sub(8 * MB)) }
    }
}
