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
    /// The secondary ancestors, the tag itself included if it is secondary.
    pub secondaries: KeyTable,
    pub dictionary: KeyTable,
    /// For an applied tag, the tag that the family was applied to; otherwise null.
    pub argument: u64,
    pub zero: u64,
    /// Whether descendants list this tag among their `secondaries`.
    pub is_secondary: u32,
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

/// A hash table without collisions, whose keys are addresses of static data.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(C)]
pub struct KeyTable {
    pub multiplier: u32,
    /// The size in bytes of the entries, less that of one.
    pub mask: u32,
    /// The address of the first [`Entry`].
    pub entries: u32,
}

#[repr(C)]
pub struct Entry {
    /// Zero where the entry is free.
    pub key: u32,
    pub value: u32,
}

pub const HASH_SHIFT: u32 = 24;

impl KeyTable {
    /// The offset of the only entry that can hold `key`.
    pub const fn offset(&self, key: u32) -> u32 {
        ((key as u64 * self.multiplier as u64) >> HASH_SHIFT) as u32 & self.mask
    }
}
