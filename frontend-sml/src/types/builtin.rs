//! The type constructors that the compiler knows, and the overloading classes over them.

use super::{Datatype, Definition, Equality, Ty, TyCon, Type, Types, numbered};
use std::rc::Rc;

macro_rules! builtin {
    ($($index:literal $constant:ident $bound:literal $shown:literal $arity:literal $equality:ident;)*) => {
        impl TyCon {
            $(pub const $constant: TyCon = TyCon($index);)*

            /// Each with the name that the Basis finds it under.
            pub const BUILTIN: &[(TyCon, &str)] = &[$((TyCon::$constant, $bound)),*];
        }

        const DESCRIPTIONS: &[(&str, usize, Equality)] = &[$(($shown, $arity, Equality::$equality)),*];
    };
}

// Within an overloading class, the first is the default.
builtin! {
    0 INT "int" "int" 0 IfArguments;
    1 INT32 "int32_" "Int32.int" 0 IfArguments;
    2 INT16 "int16_" "Int16.int" 0 IfArguments;
    3 INT8 "int8_" "Int8.int" 0 IfArguments;
    4 INT_INF "intinf_" "IntInf.int" 0 IfArguments;
    5 WORD "word" "word" 0 IfArguments;
    6 WORD32 "word32_" "Word32.word" 0 IfArguments;
    7 WORD16 "word16_" "Word16.word" 0 IfArguments;
    8 WORD8 "word8_" "Word8.word" 0 IfArguments;
    9 REAL "real" "real" 0 Never;
    10 CHAR "char" "char" 0 IfArguments;
    11 STRING "string" "string" 0 IfArguments;
    12 BOOL "bool" "bool" 0 IfArguments;
    13 LIST "list" "list" 1 IfArguments;
    14 EXN "exn" "exn" 0 Never;
    15 REF "ref" "ref" 1 Always;
    16 ARRAY "array" "array" 1 Always;
    17 VECTOR "vector" "vector" 1 IfArguments;
    18 NULLABLE "nullable_" "nullable" 1 Never;
    19 POINTER "ptr_" "C.ptr" 1 Always;
    20 VOID "void_" "C.void" 0 Never;
    21 FLOAT "float_" "C.float" 0 Never;
}

impl TyCon {
    /// The width in bits of a type that is a machine integer, and whether it is signed.
    pub fn machine_integer(self) -> Option<(u32, bool)> {
        Some(match self {
            TyCon::INT => (64, true),
            TyCon::INT32 => (32, true),
            TyCon::INT16 => (16, true),
            TyCon::INT8 => (8, true),
            TyCon::WORD => (64, false),
            TyCon::WORD32 => (32, false),
            TyCon::WORD16 => (16, false),
            TyCon::WORD8 | TyCon::CHAR => (8, false),
            _ => return None,
        })
    }
}

impl Ty {
    pub const BOOL: Ty = Ty(0);
    pub const EXN: Ty = Ty(1);
    pub const CHAR: Ty = Ty(2);
    pub const STRING: Ty = Ty(3);
    pub const REAL: Ty = Ty(4);
    pub const UNIT: Ty = Ty(5);
}

/// A set of built-in type constructors without parameters.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Class(u32);

impl Class {
    pub const INTS: Class = Class(0b11111 << TyCon::INT.0);
    pub const WORDS: Class = Class(0b1111 << TyCon::WORD.0);
    pub const EQUALITY: Class = Class(!(1 << TyCon::REAL.0));

    pub fn with(self, tycon: TyCon) -> Class {
        Class(self.0 | 1 << tycon.0)
    }

    pub fn contains(self, tycon: TyCon) -> bool {
        self.0.checked_shr(tycon.0).is_some_and(|bits| bits & 1 == 1)
    }

    /// The common members, if there are any.
    pub fn meet(self, other: Class) -> Option<Class> {
        (self.0 & other.0 != 0).then_some(Class(self.0 & other.0))
    }

    pub fn default_member(self) -> TyCon {
        TyCon(self.0.trailing_zeros())
    }
}

impl Types {
    pub fn new() -> Self {
        let mut types = Types::default();
        for tycon in [TyCon::BOOL, TyCon::EXN, TyCon::CHAR, TyCon::STRING, TyCon::REAL] {
            types.con(tycon, &[]);
        }
        types.record(Vec::new());
        let param = types.variable(None, false);
        for (name, arity, equality) in DESCRIPTIONS {
            types.declare(
                (*name).into(),
                vec![param; *arity].into(),
                *equality,
                Definition::Abstract,
            );
        }
        let chars = types.con(TyCon::VECTOR, &[Ty::CHAR]);
        types.tycons[TyCon::STRING].definition = Definition::Opaque(chars);

        types.tycons[TyCon::VOID].definition = Definition::Opaque(Ty::UNIT);

        let element = types.add(Type::Var(param));
        let list = types.con(TyCon::LIST, &[element]);
        let cell = types.record(numbered([element, list]));
        let (int, limb) = (types.con(TyCon::INT, &[]), types.con(TyCon::WORD32, &[]));
        types.tycons[TyCon::POINTER].definition = Definition::Opaque(int);
        let limbs = types.con(TyCon::VECTOR, &[limb]);
        let sign_and_limbs = types.record(numbered([Ty::BOOL, limbs]));
        for (tycon, constructors) in [
            (TyCon::BOOL, [("false", None), ("true", None)]),
            (TyCon::LIST, [("nil", None), ("::", Some(cell))]),
            (TyCon::INT_INF, [("Small_", Some(int)), ("Big_", Some(sign_and_limbs))]),
        ] {
            let constructors = constructors.map(|(name, argument)| (name.into(), argument)).into();
            types.tycons[tycon].definition =
                Definition::Data(Rc::new(Datatype { constructors, captured: Vec::new() }));
        }
        types
    }
}
