//! Run-time tags.
//!
//! A tag is an array whose elements are its *display*: the chain of primary ancestors from the root
//! down to the tag itself, padded with nulls to at least [`MIN_DISPLAY`] entries.

use crate::header::{Element, Header};
use core::mem::offset_of;

/// A test against a tag of smaller depth needs no check of the display's length.
pub const MIN_DISPLAY: u32 = 8;

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Tag {
    pub header: Header,
    /// The tag's index in its own display.
    pub depth: u32,
    /// The offset at which every descendant holds this tag, or [`NO_PROBE`].
    pub probe: u32,
    /// For an applied tag, the address of the family's template; otherwise 0.
    pub family: u32,
    /// The row of the secondary ancestors, the tag itself included if it is secondary.
    pub secondaries: u32,
    /// The row of the keys and their tables.
    pub dictionary: u32,
    /// For an applied tag, the tag that the family was applied to; otherwise null.
    pub argument: u64,
    pub zero: u64,
    /// Where descendants list this tag in their `secondaries`, or [`NO_COLUMN`].
    pub column: u32,
    pub length: u32,
}

/// The offset of the display's first entry.
pub const DISPLAY: usize = size_of::<Tag>();

/// The probe of a tag that no single load can test for: the offset of a word that is always zero.
pub const NO_PROBE: u32 = offset_of!(Tag, zero) as u32;

pub const HEADER: Header = {
    let refs = 1 << (offset_of!(Tag, argument) / 8 - 1);
    Header::array(offset_of!(Tag, length) as u32, Element::REF, refs).unwrap()
};

pub const fn display_length(depth: u32) -> u32 {
    if depth < MIN_DISPLAY { MIN_DISPLAY } else { depth + 1 }
}

/// The probe of a tag that is neither secondary nor applied.
pub const fn primary_probe(depth: u32) -> u32 {
    if depth < MIN_DISPLAY { DISPLAY as u32 + 8 * depth } else { NO_PROBE }
}

/// A *row* is a run of entries, and each key has one *column*: the offset at which any row that has
/// it holds it. A look-up may run past its row's end, but no two rows start at one address, so it
/// cannot find another row's entry for that key.
#[repr(C)]
pub struct Entry {
    /// The address of a tag or a key, or zero where the entry is free.
    pub key: u32,
    pub value: u32,
}

/// Every column is below this.
pub const NO_COLUMN: u32 = 1 << 20;
