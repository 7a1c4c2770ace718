//! The tables that describe generated code to the collector, the unwinder and stack traces.
//!
//! A *site* is a return address. Code is cut into buckets of 256 bytes, and each bucket has a run
//! of encoded [`Site`]s. All pointers here are 32 bits wide, as executables are linked low.

/// The symbol of the [`Program`].
pub const PROGRAM_SYMBOL: &str = "jflint_program";

/// Changes whenever anything in this crate does.
pub const VERSION: u32 = 3;

pub const BUCKET_SHIFT: u32 = 8;

/// An access to a raw address has a site too, this far into its instruction, where no call returns.
pub const FAULT_SITE_OFFSET: u32 = 1;

#[repr(C)]
pub struct Program {
    pub version: u32,
    /// The function to run.
    pub entry: u32,
    pub stack_size: u64,
    pub code: u32,
    pub code_size: u32,
    /// For each bucket and one more, the 32-bit offset in `sites` at which its run starts.
    pub buckets: u32,
    pub sites: u32,
    /// A pool of 32-bit words that holds each [`Frame`].
    pub frames: u32,
    /// An array of [`Scope`].
    pub scopes: u32,
    /// A pool of strings, each ended by a zero byte.
    pub strings: u32,
    /// An array of [`Failures`].
    pub failures: u32,
}

/// A frame at a site. `roots` words follow, each the distance from a reference up to the frame
/// pointer.
#[repr(C)]
pub struct Frame {
    /// The distance from the stack pointer up to the frame pointer.
    pub size: u32,
    /// The index of the [`Failures`] for the type of exception that the site may throw.
    pub failures: u32,
    pub roots: u32,
}

/// The functions that make the exceptions for exhausted resources, or 0 where that is fatal.
#[repr(C)]
pub struct Failures {
    pub stack_overflow: u32,
    pub out_of_memory: u32,
}

/// A source function, as compiled by itself or as inlined at one place.
#[repr(C)]
pub struct Scope {
    /// Offsets in the strings.
    pub name: u32,
    pub file: u32,
    /// One more than the index of the scope that this was inlined into, or 0.
    pub caller: u32,
    pub caller_line: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Site {
    /// The return address's offset within its bucket.
    pub offset: u8,
    /// The index of the [`Frame`]'s first word.
    pub frame: u32,
    /// The distance from the return address to the exception handler.
    pub handler: Option<i32>,
    pub scope: u32,
    pub line: u32,
}

impl Site {
    pub fn encode(&self, out: &mut impl Extend<u8>) {
        let handler = self.handler.map_or(0, |to| ((to << 1) ^ (to >> 31)) as u32 + 1);
        out.extend([self.offset]);
        for mut number in [self.frame, handler, self.scope, self.line] {
            while number >= 0x80 {
                out.extend([number as u8 | 0x80]);
                number >>= 7;
            }
            out.extend([number as u8]);
        }
    }

    /// Takes one site from the front of `bytes`.
    pub fn decode(bytes: &mut impl Iterator<Item = u8>) -> Option<Site> {
        let offset = bytes.next()?;
        let mut number = || {
            let (mut value, mut shift) = (0, 0);
            loop {
                let byte = bytes.next()?;
                value |= u32::from(byte & 0x7f) << shift;
                if byte < 0x80 {
                    return Some(value);
                }
                shift += 7;
            }
        };
        let (frame, handler, scope, line) = (number()?, number()?, number()?, number()?);
        let handler = handler.checked_sub(1).map(|n| (n >> 1) as i32 ^ -((n & 1) as i32));
        Some(Site { offset, frame, handler, scope, line })
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use super::*;

    #[test]
    fn sites_decode_as_encoded() {
        let sites = [None, Some(0), Some(-1), Some(70_000), Some(-70_000)].map(|handler| Site {
            offset: 255,
            frame: 128,
            handler,
            scope: u32::MAX,
            line: 0,
        });
        let mut bytes = std::vec::Vec::new();
        sites.iter().for_each(|site| site.encode(&mut bytes));
        let mut bytes = bytes.into_iter();
        assert!(core::iter::from_fn(|| Site::decode(&mut bytes)).eq(sites));
    }
}
