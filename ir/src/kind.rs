//! Kinds classify types. The kind of a value's type gives the value's representation.

use crate::intern::{Interned, Interner};
use crate::op::mnemonics;
use std::fmt;

mnemonics! {
    /// A machine number. Integers have no sign: operations do.
    Scalar { I8 "i8", I16 "i16", I32 "i32", I64 "i64", F32 "f32", F64 "f64" }
}

impl Scalar {
    pub fn bytes(self) -> u32 {
        match self {
            Scalar::I8 => 1,
            Scalar::I16 => 2,
            Scalar::I32 | Scalar::F32 => 4,
            Scalar::I64 | Scalar::F64 => 8,
        }
    }

    pub fn bits(self) -> u32 {
        self.bytes() * 8
    }

    /// How many make a vector.
    pub fn lanes(self) -> u32 {
        16 / self.bytes()
    }

    /// The integer of half this one's width.
    pub fn half(self) -> Option<Scalar> {
        Scalar::ALL.iter().copied().find(|it| it.double() == Some(self))
    }

    /// The integer of twice this one's width.
    pub fn double(self) -> Option<Scalar> {
        match self {
            Scalar::I8 => Some(Scalar::I16),
            Scalar::I16 => Some(Scalar::I32),
            Scalar::I32 => Some(Scalar::I64),
            Scalar::I64 | Scalar::F32 | Scalar::F64 => None,
        }
    }

    pub fn is_float(self) -> bool {
        matches!(self, Scalar::F32 | Scalar::F64)
    }

    /// Sign-extends the low bits of `bits`: the one form in which a number is kept.
    pub fn normalise(self, bits: i64) -> i64 {
        let unused = 64 - self.bits();
        bits << unused >> unused
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Kind {
    Scalar(Scalar),
    /// Only the operations and block parameters of one function can hold a vector.
    Vector(Scalar),
    /// A pointer that the collector traces.
    Ref,
    NullableRef,
    /// A pointer to an immutable record that is never moved or freed.
    Table,
    NullableTable,
    Code,
    /// Evidence, with no representation.
    Erased,
    /// Any of the kinds above but `Erased`. It must be specialised away before the back end.
    Any,
    /// The fields of a record from this index on.
    Row(u32),
    /// A type function, from the first kind to the second.
    Arrow(Interned<(Kind, Kind)>),
}

impl Kind {
    pub fn arrow(parameter: Kind, result: Kind) -> Kind {
        static ARROWS: Interner<(Kind, Kind)> = Interner::new();
        Kind::Arrow(ARROWS.intern((parameter, result)))
    }

    /// Whether types of this kind have values that can be stored and passed.
    pub fn is_value(self) -> bool {
        !matches!(self, Kind::Vector(_) | Kind::Row(_) | Kind::Arrow(_))
    }

    /// Whether types of this kind have values that exist at run time.
    pub fn is_represented(self) -> bool {
        self.is_value() && self != Kind::Erased
    }

    pub fn is_traced(self) -> bool {
        matches!(self, Kind::Ref | Kind::NullableRef)
    }

    /// Whether a variable of this kind may stand for a type of kind `argument`.
    pub fn admits(self, argument: Kind) -> bool {
        self == argument || (self == Kind::Any && argument.is_represented())
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Kind::Scalar(scalar) => f.write_str(scalar.mnemonic()),
            Kind::Vector(lane) => write!(f, "vector({})", lane.mnemonic()),
            Kind::Ref => f.write_str("ref"),
            Kind::NullableRef => f.write_str("ref?"),
            Kind::Table => f.write_str("table"),
            Kind::NullableTable => f.write_str("table?"),
            Kind::Code => f.write_str("code"),
            Kind::Erased => f.write_str("erased"),
            Kind::Any => f.write_str("any"),
            Kind::Row(offset) => write!(f, "row {offset}"),
            Kind::Arrow(arrow) => match *arrow {
                (parameter @ Kind::Arrow(_), result) => write!(f, "({parameter}) -> {result}"),
                (parameter, result) => write!(f, "{parameter} -> {result}"),
            },
        }
    }
}
