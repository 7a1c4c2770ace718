//! Derives the layout of an object from its type.
//!
//! Fields follow the header in order, each at its natural alignment. A field's offset so depends
//! only on the fields before it, which is all that code knows of a record with an open row.

use cranelift_codegen::ir::{self as clif, types};
use jflint_abi::header::{Element, Header};
use jflint_ir::{Kind, Scalar, Shape, Tail, Type};
use rustc_hash::FxHashMap;
use std::rc::Rc;

pub const HEADER_SIZE: u32 = size_of::<Header>() as u32;

/// How a value is held.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Repr {
    Number(Scalar),
    /// Only in registers.
    Vector(Scalar),
    /// A pointer that the collector traces.
    Reference,
    /// A table or code pointer: 64 bits in a register and 32 in memory.
    Low,
}

impl Repr {
    /// Gives `None` for evidence.
    pub fn of(ty: Type) -> Option<Repr> {
        match ty.kind() {
            Kind::Scalar(scalar) => Some(Repr::Number(scalar)),
            Kind::Vector(lane) => Some(Repr::Vector(lane)),
            Kind::Ref | Kind::NullableRef => Some(Repr::Reference),
            Kind::Table | Kind::NullableTable | Kind::Code => Some(Repr::Low),
            Kind::Erased => None,
            kind => unreachable!("a value of kind {kind} reached the back end"),
        }
    }

    pub fn size(self) -> u32 {
        match self {
            Repr::Number(scalar) => scalar.bytes(),
            Repr::Vector(lane) => lane.bytes() * lane.lanes(),
            Repr::Reference => 8,
            Repr::Low => 4,
        }
    }

    pub fn in_register(self) -> clif::Type {
        match self {
            Repr::Number(scalar) => scalar_type(scalar),
            Repr::Vector(lane) => {
                scalar_type(lane).by(lane.lanes()).expect("128 bits are a vector")
            }
            Repr::Reference | Repr::Low => types::I64,
        }
    }
}

pub fn scalar_type(scalar: Scalar) -> clif::Type {
    match scalar {
        Scalar::I8 => types::I8,
        Scalar::I16 => types::I16,
        Scalar::I32 => types::I32,
        Scalar::I64 => types::I64,
        Scalar::F32 => types::F32,
        Scalar::F64 => types::F64,
    }
}

/// A field, or the first element.
#[derive(Clone, Copy)]
pub struct Member {
    pub offset: u32,
    pub repr: Option<Repr>,
    pub mutable: bool,
}

#[derive(Clone, Copy)]
pub struct Elements {
    pub length_offset: u32,
    pub first: Member,
    pub element: Element,
}

impl Elements {
    pub fn array_size(&self, length: usize) -> usize {
        self.element.array_size(self.length_offset as usize, length)
    }
}

pub struct Layout {
    pub fields: Vec<Member>,
    pub elements: Option<Elements>,
    /// The size of a closed record without elements.
    pub size: u32,
    pub is_table: bool,
    /// Whether `fields` is all that the object has.
    is_closed: bool,
}

/// What an object's header says.
pub enum Described {
    Inline(Header),
    /// The bytes of a `Description` and its offsets, whose address goes in the header.
    OutOfLine(Vec<u8>),
}

impl Layout {
    fn of(record: Type) -> Layout {
        let (fields, tail) = record.fields().expect("the checker saw a record or table");
        let mut end = HEADER_SIZE;
        let fields = fields.iter().map(|field| {
            let repr = Repr::of(field.ty);
            let offset = end.next_multiple_of(repr.map_or(1, Repr::size));
            end = offset + repr.map_or(0, Repr::size);
            Member { offset, repr, mutable: field.mutable }
        });
        let fields = fields.collect();
        let elements = if let Tail::Elements(field) = tail {
            let (repr, length_offset) = (Repr::of(field.ty), end.next_multiple_of(4));
            let element = match repr {
                Some(Repr::Reference) => Element::REF,
                _ => Element::scalar(repr.map_or(1, Repr::size)),
            };
            let offset = element.start(length_offset as usize) as u32;
            Some(Elements {
                length_offset,
                first: Member { offset, repr, mutable: field.mutable },
                element,
            })
        } else {
            None
        };
        Layout {
            fields,
            elements,
            size: end.next_multiple_of(8),
            is_table: record.kind() == Kind::Table,
            is_closed: tail == Tail::End,
        }
    }

    pub fn describe(&self) -> Described {
        let references = self.fields.iter().filter(|field| field.repr == Some(Repr::Reference));
        let offsets = references.map(|field| field.offset);
        let bitmap = offsets
            .clone()
            .try_fold(0, |bitmap, offset| Some(bitmap | 1u64.checked_shl(offset / 8 - 1)?));
        let header = bitmap.and_then(|bitmap| match self.elements {
            Some(elements) => Header::array(elements.length_offset, elements.element, bitmap),
            None => Header::record(self.size, bitmap),
        });
        header.map(Described::Inline).unwrap_or_else(|| {
            let count = offsets.clone().count() as u32;
            let description = match self.elements {
                Some(elements) => [0, elements.length_offset, elements.element.bits(), count],
                None => [self.size, 0, 0, count],
            };
            Described::OutOfLine(
                description.into_iter().chain(offsets).flat_map(u32::to_le_bytes).collect(),
            )
        })
    }

    /// Whether a variant holds only its number. All such variants with one number share an object.
    pub fn is_bare_variant(&self) -> bool {
        self.is_closed && self.fields[1..].iter().all(|field| field.repr.is_none())
    }
}

/// The layouts that one thread has worked out.
#[derive(Default)]
pub struct Layouts(FxHashMap<Type, Rc<Layout>>);

impl Layouts {
    pub fn record(&mut self, record: Type) -> Rc<Layout> {
        self.0.entry(record).or_insert_with(|| Rc::new(Layout::of(record))).clone()
    }

    pub fn variant(&mut self, sum: Type, number: usize) -> Rc<Layout> {
        let Shape::Sum(rows) = sum.shape() else { unreachable!("the checker saw a sum") };
        let row = rows[number];
        self.0.entry(row).or_insert_with(|| Rc::new(Layout::of(Type::variant(row)))).clone()
    }
}
