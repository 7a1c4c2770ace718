//! Looks up return addresses in the tables that the back end emits.

use core::ffi::{CStr, c_char};
use jflint_abi::code::{BUCKET_SHIFT, Failures, Frame, Program, Scope, Site};

unsafe extern "C" {
    safe static jflint_program: Program;
}

pub fn program() -> &'static Program {
    &jflint_program
}

/// Element `index` of one of the program's tables.
fn entry<T>(table: u32, index: u32) -> &'static T {
    // SAFETY: every index comes from the tables themselves, which are constant.
    unsafe { &*(table as usize as *const T).add(index as usize) }
}

/// The site at a return address, unless that is outside generated code.
pub fn site(address: usize) -> Option<Site> {
    let program = program();
    let offset = u32::try_from(address.checked_sub(program.code as usize)?).ok()?;
    if offset > program.code_size {
        return None;
    }
    let bucket = offset >> BUCKET_SHIFT;
    let run = *entry::<u32>(program.buckets, bucket)..*entry(program.buckets, bucket + 1);
    let mut bytes = run.map(|index| *entry(program.sites, index));
    core::iter::from_fn(|| Site::decode(&mut bytes)).find(|site| site.offset == offset as u8)
}

pub fn scope(index: u32) -> &'static Scope {
    entry(program().scopes, index)
}

pub fn string(offset: u32) -> *const c_char {
    (program().strings + offset) as usize as *const c_char
}

pub fn text(offset: u32) -> &'static [u8] {
    // SAFETY: the pool's strings are constant, and each ends with a zero.
    unsafe { CStr::from_ptr(string(offset)) }.to_bytes()
}

/// What the collector and the unwinder need of a site.
#[derive(Clone, Copy)]
#[repr(C, align(16))]
pub struct Call {
    address: u32,
    frame: u32,
    /// The handler's address, or 0.
    pub handler: u32,
}

impl Call {
    pub fn frame(self) -> &'static Frame {
        entry(self.frame, 0)
    }

    /// The distances from the frame's references up to its frame pointer.
    pub fn roots(self) -> &'static [u32] {
        let frame = self.frame as usize as *const Frame;
        // SAFETY: a frame's roots follow it in the pool.
        unsafe { core::slice::from_raw_parts(frame.add(1).cast(), (*frame).roots as usize) }
    }

    pub fn failures(self) -> &'static Failures {
        entry(program().failures, self.frame().failures)
    }
}

/// Recently decoded sites. The tables favour size, and this makes up for it. All zeros is empty.
#[repr(transparent)]
pub struct CallCache([Call; 1024]);

impl CallCache {
    #[inline(always)]
    pub fn find(&mut self, address: usize) -> Option<Call> {
        let cached = &mut self.0[(address ^ address >> 10) % 1024];
        if cached.address as usize != address {
            *cached = decode(address)?;
        }
        Some(*cached)
    }
}

#[inline(never)]
fn decode(address: usize) -> Option<Call> {
    let site = site(address)?;
    Some(Call {
        address: address as u32,
        frame: program().frames + 4 * site.frame,
        handler: site.handler.map_or(0, |distance| (address as u32).wrapping_add_signed(distance)),
    })
}
