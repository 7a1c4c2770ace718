//! The first four bytes of every object.
//!
//! | Bits | Meaning |
//! |---|---|
//! | 0 to 3 | the collector's flags |
//! | 4, 5 | which [`Form`] the rest has |
//! | 6 to 31 | the shape itself, or the address of its [`Description`] |
//!
//! Nearly every shape fits in the header, so the collector sizes and scans an object without
//! touching a table, and code that is compiled separately needs no shared numbering of layouts.

/// The first eight bytes are the object's new address, with this bit set.
pub const FORWARDED: u32 = 1;
/// The object is old or static and not in the remembered set: a store of a reference must report it.
pub const WATCHED: u32 = 2;
/// The object is a long old or static array of references: a store must also mark its card.
pub const CARDED: u32 = 4;
/// The object is outside the heap, and already among the roots of a major collection.
pub const ROOTED: u32 = 8;

/// Arrays of references that are at least this long are [`CARDED`] once they are old.
pub const CARDED_LENGTH: usize = 128;

/// The alignment of a [`Description`], which leaves room for the flags and the form.
pub const DESCRIPTION_ALIGN: usize = 1 << SHAPE_SHIFT;

const FORM_MASK: u32 = 0x30;
const SHAPE_SHIFT: u32 = 6;
const RECORD_REFS_SHIFT: u32 = 11;
const ARRAY_LENGTH_SHIFT: u32 = 9;
const ARRAY_REFS_SHIFT: u32 = 15;

/// How the shape is written.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u32)]
pub enum Form {
    /// Five bits of size in words, then a bitmap of references.
    Record = 0x00,
    /// Three bits of [`Element`], six of the length's offset, then a bitmap of references.
    Array = 0x10,
    /// The address of a [`Description`].
    Described = 0x20,
    /// A weak reference: two words, of which the second is the target.
    Weak = 0x30,
}

/// The offset of a weak reference's target.
pub const WEAK_TARGET: usize = 8;
/// The size of a weak reference.
pub const WEAK_SIZE: usize = 16;

/// What an array holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[repr(transparent)]
pub struct Element(u32);

impl Element {
    pub const REF: Element = Element(7);

    /// Untraced elements of 1, 2, 4 or 8 bytes.
    pub const fn scalar(size: u32) -> Element {
        Element(size.trailing_zeros())
    }

    pub const fn bits(self) -> u32 {
        self.0
    }

    pub const fn log2_size(self) -> u32 {
        self.0 & 3
    }

    /// The offset of the first element, given that of the 32-bit length.
    pub const fn start(self, length_offset: usize) -> usize {
        let mask = (1 << self.log2_size()) - 1;
        (length_offset + 4 + mask) & !mask
    }

    /// The size of a whole array in bytes.
    pub const fn array_size(self, length_offset: usize, length: usize) -> usize {
        (self.start(length_offset) + (length << self.log2_size()) + 7) & !7
    }
}

/// A shape that does not fit in a header. `refs` 32-bit offsets of reference fields follow it.
#[repr(C)]
pub struct Description {
    /// A record's size in bytes, or 0 for an array.
    pub size: u32,
    pub length_offset: u32,
    pub element: Element,
    pub refs: u32,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(transparent)]
pub struct Header(pub u32);

impl Header {
    pub const WEAK: Header = Header(Form::Weak as u32);
    /// Set in a weak reference, this makes its target a field like a record's, until memory is short.
    pub const SOFT: u32 = 1 << RECORD_REFS_SHIFT;

    /// A record of `size` bytes, where bit `n` of `refs` says that word `n + 1` is a reference.
    pub const fn record(size: u32, refs: u64) -> Option<Header> {
        if size / 8 >= 32 || refs >> (32 - RECORD_REFS_SHIFT) != 0 {
            return None;
        }
        Some(Header((size / 8) << SHAPE_SHIFT | (refs as u32) << RECORD_REFS_SHIFT))
    }

    /// An array, where `refs` describes the fields before the length as it does for a record.
    pub const fn array(length_offset: u32, element: Element, refs: u64) -> Option<Header> {
        if length_offset / 4 >= 64 || refs >> (32 - ARRAY_REFS_SHIFT) != 0 {
            return None;
        }
        let shape = element.0 << SHAPE_SHIFT | (length_offset / 4) << ARRAY_LENGTH_SHIFT;
        Some(Header(Form::Array as u32 | shape | (refs as u32) << ARRAY_REFS_SHIFT))
    }

    pub const fn has(self, flags: u32) -> bool {
        self.0 & flags != 0
    }

    pub const fn form(self) -> Form {
        match self.0 & FORM_MASK {
            0x00 => Form::Record,
            0x10 => Form::Array,
            0x20 => Form::Described,
            _ => Form::Weak,
        }
    }

    pub const fn record_size(self) -> usize {
        (self.0 >> SHAPE_SHIFT & 31) as usize * 8
    }

    pub const fn record_refs(self) -> u32 {
        self.0 >> RECORD_REFS_SHIFT
    }

    pub const fn array_element(self) -> Element {
        Element(self.0 >> SHAPE_SHIFT & 7)
    }

    pub const fn array_length_offset(self) -> usize {
        (self.0 >> ARRAY_LENGTH_SHIFT & 63) as usize * 4
    }

    pub const fn array_refs(self) -> u32 {
        self.0 >> ARRAY_REFS_SHIFT
    }

    pub const fn description(self) -> usize {
        self.0 as usize & !(DESCRIPTION_ALIGN - 1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shapes_come_back_from_headers() {
        let record = Header::record(248, 0x1f_ffff).unwrap();
        assert_eq!(record.form(), Form::Record);
        assert_eq!((record.record_size(), record.record_refs()), (248, 0x1f_ffff));

        let array = Header::array(252, Element::REF, 0x1_0001).unwrap();
        assert_eq!((array.form(), array.array_element()), (Form::Array, Element::REF));
        assert_eq!((array.array_length_offset(), array.array_refs()), (252, 0x1_0001));
    }

    #[test]
    fn large_shapes_do_not_fit() {
        assert_eq!(Header::record(256, 0), None);
        assert_eq!(Header::record(184, 1 << 21), None);
        assert_eq!(Header::array(256, Element::REF, 0), None);
        assert_eq!(Header::array(152, Element::REF, 1 << 17), None);
    }
}
