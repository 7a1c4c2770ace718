//! Objects as the collector sees them: a size, and the places of references.

use crate::memory::Place;
use jflint_abi::WORD;
use jflint_abi::header::{
    CARDED_LENGTH, Description, Element, Form, Header, WEAK_SIZE, WEAK_TARGET,
};

/// A place that holds null or the address of an object.
pub type Slot = Place<usize>;

/// The address of an object in the heap or in static data.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(transparent)]
pub struct Object(usize);

/// A run of slots.
#[derive(Clone, Copy)]
pub struct Slots {
    start: usize,
    end: usize,
}

impl Slots {
    const NONE: Slots = Slots { start: 0, end: 0 };

    pub fn len(self) -> usize {
        (self.end - self.start) / WORD
    }

    pub fn bounds(self) -> (usize, usize) {
        (self.start, self.end)
    }

    /// The slots that also lie between two word-aligned addresses.
    pub fn within(self, start: usize, end: usize) -> Slots {
        let start = start.max(self.start);
        Slots { start, end: end.min(self.end).max(start) }
    }

    #[inline(always)]
    pub fn each(self, mut visit: impl FnMut(Slot)) {
        let mut at = self.start;
        while at < self.end {
            // SAFETY: a run is made only of an array's elements.
            visit(unsafe { Slot::at(at) });
            at += WORD;
        }
    }

    #[inline(always)]
    pub fn each_backwards(self, mut visit: impl FnMut(Slot)) {
        let mut at = self.end;
        while at > self.start {
            at -= WORD;
            // SAFETY: as above.
            visit(unsafe { Slot::at(at) });
        }
    }

    /// The first `count` slots, or all of them, and the rest.
    pub fn split(self, count: usize) -> (Slots, Slots) {
        let middle = self.end.min(self.start + count * WORD);
        (Slots { end: middle, ..self }, Slots { start: middle, ..self })
    }
}

impl Object {
    /// # Safety
    /// `address` is the start of an object.
    #[inline(always)]
    pub unsafe fn at(address: usize) -> Object {
        Object(address)
    }

    #[inline(always)]
    pub fn address(self) -> usize {
        self.0
    }

    /// A field at an offset that the object's shape gives.
    #[inline(always)]
    fn field<T: Copy>(self, offset: usize) -> Place<T> {
        // SAFETY: every caller takes the offset from the header.
        unsafe { Place::at(self.0 + offset) }
    }

    #[inline(always)]
    pub fn header(self) -> Header {
        self.field(0).get()
    }

    /// The header and what follows it, where a forwarding address goes.
    #[inline(always)]
    pub fn first_word(self) -> Place<usize> {
        self.field(0)
    }

    #[inline(always)]
    pub fn set_flags(self, flags: u32) {
        self.field(0).set(self.header().0 | flags);
    }

    pub fn clear_flags(self, flags: u32) {
        self.field(0).set(self.header().0 & !flags);
    }

    pub fn weak_target(self) -> Option<Slot> {
        (self.header().form() == Form::Weak && !self.header().has(Header::SOFT))
            .then(|| self.field(WEAK_TARGET))
    }

    fn description(self) -> (&'static Description, &'static [u32]) {
        let at = self.header().description() as *const Description;
        // SAFETY: the back end puts a description's offsets right after it, in read-only data.
        unsafe { (&*at, core::slice::from_raw_parts(at.add(1).cast(), (*at).refs as usize)) }
    }

    /// For an array, its kind of element and the offset of its length.
    #[inline(always)]
    fn array(self) -> Option<(Element, usize)> {
        let header = self.header();
        match header.form() {
            Form::Array => Some((header.array_element(), header.array_length_offset())),
            Form::Described => {
                let (shape, _) = self.description();
                (shape.size == 0).then_some((shape.element, shape.length_offset as usize))
            }
            Form::Record | Form::Weak => None,
        }
    }

    #[inline(always)]
    pub fn size(self) -> usize {
        let header = self.header();
        if header.form() == Form::Record {
            return header.record_size();
        }
        match self.array() {
            Some((element, at)) => element.array_size(at, self.field::<u32>(at).get() as usize),
            None if header.form() == Form::Weak => WEAK_SIZE,
            None => self.description().0.size as usize,
        }
    }

    /// The elements, if they are references.
    #[inline(always)]
    pub fn elements(self) -> Slots {
        match self.array() {
            Some((Element::REF, at)) => {
                let start = self.0 + Element::REF.start(at);
                Slots { start, end: start + WORD * self.field::<u32>(at).get() as usize }
            }
            _ => Slots::NONE,
        }
    }

    pub fn needs_cards(self) -> bool {
        self.elements().len() >= CARDED_LENGTH
    }

    /// Visits the slots that a header's bitmap names.
    #[inline(always)]
    pub fn each_mapped(self, mut refs: u32, mut visit: impl FnMut(Slot)) {
        while refs != 0 {
            visit(self.field(WORD + WORD * refs.trailing_zeros() as usize));
            refs &= refs - 1;
        }
    }

    /// Visits the strong references that are not elements.
    #[inline(always)]
    pub fn each_field(self, mut visit: impl FnMut(Slot)) {
        let header = self.header();
        let refs = match header.form() {
            Form::Record | Form::Weak => header.record_refs(),
            Form::Array => header.array_refs(),
            Form::Described => {
                self.description().1.iter().for_each(|offset| visit(self.field(*offset as usize)));
                0
            }
        };
        self.each_mapped(refs, visit);
    }

    /// Visits every strong reference.
    #[inline(always)]
    pub fn each_slot(self, mut visit: impl FnMut(Slot)) {
        self.each_field(&mut visit);
        self.elements().each(visit);
    }
}
