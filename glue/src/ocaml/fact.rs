//! What is known about OCaml values in C, and about paths.

use super::types::{Layout, Ty, Types, UNKNOWN};
use crate::flow::{Identity, Root};
use crate::report::Location;

#[derive(Clone, Copy, PartialEq, Default)]
pub enum Fact {
    #[default]
    Unknown,
    /// A C integer.
    Integer,
    /// `Int_val` of the value with this identity and type.
    ConstantOf(Identity, Ty),
    /// `Tag_val` of such a value.
    TagOf(Identity, Ty),
    /// A C integer that was put into a `value` at this place.
    Untagged(Location),
    /// The result of arithmetic on tagged integers, which is itself tagged if it is odd.
    Arithmetic {
        is_odd: Option<bool>,
    },
    Value(Ml),
    /// A pointer into a block, with the index of the field if it points at one.
    Inside(Ml, Option<i64>),
    /// Memory from `malloc` or its like.
    Allocated,
    /// The `argv` of a bytecode function.
    Arguments(Option<i64>),
}

/// A set of constructors. The last bit stands for all from 63 on.
pub type Cases = u64;

pub fn case(index: i64) -> Cases {
    if index < 0 { 0 } else { 1 << index.min(63) }
}

fn first(count: usize) -> Cases {
    if count >= 64 { Cases::MAX } else { (1 << count) - 1 }
}

#[derive(Clone, Copy, PartialEq)]
pub struct Ml {
    pub ty: Ty,
    pub made: Made,
    /// The constant constructors that it may be, and those with arguments. For other types than
    /// variants, these say only whether it may be an integer, and whether a block.
    pub constants: Cases,
    pub blocks: Cases,
    /// Some test has looked at it.
    pub is_tested: bool,
    /// It is a tail of a list that has been tested, so the code may have counted its length.
    pub is_counted: bool,
    /// It was read from a variant before the constructor was known.
    pub payload: Option<Payload>,
    /// The call during which its block may have moved.
    pub stale: Option<Location>,
    /// The callback whose exception it may encode.
    pub exception: Option<Location>,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Payload {
    pub of: Identity,
    pub ty: Ty,
    pub blocks: Cases,
    pub index: u8,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Made {
    /// By OCaml, with its type.
    Received,
    /// By code that was not followed: it may not be a value at all.
    Elsewhere,
    /// By `Val_long`.
    Tagged,
    Block {
        size: Option<u32>,
        tag: Option<u8>,
        at: Location,
    },
    Custom,
    /// By a function that returns the type `ty`, such as `caml_copy_string`.
    Boxed,
    /// By a cast from a C pointer or integer.
    Naked {
        is_pointer: bool,
    },
}

pub const NO_SCAN_TAG: u8 = 251;
pub const STRING_TAG: u8 = 252;
pub const DOUBLE_TAG: u8 = 253;
pub const DOUBLE_ARRAY_TAG: u8 = 254;
/// The tags from here on are not those of constructors.
pub const FIRST_SPECIAL_TAG: u8 = 246;

impl Ml {
    pub fn made(made: Made) -> Ml {
        let (constants, blocks) = match made {
            Made::Received | Made::Elsewhere => (Cases::MAX, Cases::MAX),
            Made::Tagged | Made::Naked { .. } => (Cases::MAX, 0),
            Made::Block { .. } | Made::Custom | Made::Boxed => (0, Cases::MAX),
        };
        Ml {
            ty: UNKNOWN,
            made,
            constants,
            blocks,
            is_tested: false,
            is_counted: false,
            payload: None,
            stale: None,
            exception: None,
        }
    }

    pub fn received(types: &Types, ty: Ty) -> Ml {
        let (constants, blocks) = match &*types.layout(ty) {
            Layout::Sum { constants, blocks } => (first(*constants), first(blocks.len())),
            Layout::Int | Layout::Hashed(false) => (Cases::MAX, 0),
            Layout::Unknown | Layout::Variable | Layout::Abstract(_) | Layout::Hashed(true) => {
                (Cases::MAX, Cases::MAX)
            }
            _ => (0, Cases::MAX),
        };
        Ml { ty, constants, blocks, ..Ml::made(Made::Received) }
    }
}

impl Fact {
    pub fn made(made: Made) -> Fact {
        Fact::Value(Ml::made(made))
    }

    pub fn is_integer(self) -> bool {
        matches!(self, Fact::Integer | Fact::ConstantOf(..) | Fact::TagOf(..))
    }

    /// The value that it is, or points into.
    pub fn block_mut(&mut self) -> Option<&mut Ml> {
        match self {
            Fact::Value(ml) | Fact::Inside(ml, _) => Some(ml),
            _ => None,
        }
    }
}

#[derive(Clone, PartialEq, Default)]
pub struct Effects {
    /// The open groups of local roots, innermost last.
    pub frames: Vec<Roots>,
}

#[derive(Clone, PartialEq)]
pub struct Roots {
    pub depth: u8,
    pub at: Location,
    /// Opened by `Begin_roots`, not by `CAMLparam`.
    pub is_nested: bool,
    pub variables: Vec<Root>,
}
