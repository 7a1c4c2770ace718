//! Operations. An instruction applies one to values, and a constant applies one to constants.

use crate::kind::Scalar;
use crate::module::{FuncId, GlobalId};
use crate::types::{Type, TypeList};

/// Declares an enum along with the words that stand for its variants in IL text.
macro_rules! mnemonics {
    ($(#[$doc:meta])* $name:ident { $($(#[$about:meta])* $variant:ident $word:literal),* $(,)? }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
        pub enum $name { $($(#[$about])* $variant),* }

        impl $name {
            pub const ALL: &[$name] = &[$($name::$variant),*];

            pub fn mnemonic(self) -> &'static str {
                match self { $($name::$variant => $word),* }
            }

            pub fn from_mnemonic(word: &str) -> Option<$name> {
                match word { $($word => Some($name::$variant),)* _ => None }
            }
        }
    };
}
pub(crate) use mnemonics;

mnemonics! {
    /// `n -> n`. Counting the bits of zero gives the width.
    Unary {
        Clz "clz", Ctz "ctz", Popcnt "popcnt", Bswap "bswap",
        FNeg "fneg", FAbs "fabs", Sqrt "sqrt",
        Floor "floor", Ceil "ceil", Trunc "trunc", Nearest "nearest",
    }
}

mnemonics! {
    /// `(n, n) -> n`. Integers wrap. Dividing by zero traps; the least integer over -1 is itself,
    /// with remainder 0. A shift's count is any integer, taken modulo the width. `fmin` and `fmax`
    /// give NaN if either operand is one, and put -0 below 0.
    Binary {
        Add "add", Sub "sub", Mul "mul", SMulHigh "smulhi", UMulHigh "umulhi",
        SDiv "sdiv", SRem "srem", UDiv "udiv", URem "urem",
        And "and", Or "or", Xor "xor", SMin "smin", SMax "smax",
        Shl "shl", SShr "sshr", UShr "ushr", Rotl "rotl",
        FAdd "fadd", FSub "fsub", FMul "fmul", FDiv "fdiv",
        FMin "fmin", FMax "fmax", CopySign "copysign",
    }
}

mnemonics! {
    /// `(n, n) -> i8`, giving 0 or 1. Of the float comparisons only `fne` holds of a NaN.
    Compare {
        Eq "eq", Ne "ne", SLt "slt", SLe "sle", ULt "ult", ULe "ule",
        /// Whether the signed operation overflows.
        AddOverflows "add_overflows", SubOverflows "sub_overflows", MulOverflows "mul_overflows",
        FEq "feq", FNe "fne", FLt "flt", FLe "fle",
    }
}

mnemonics! {
    /// From one scalar to another.
    Convert {
        /// To a wider integer.
        SExt "sext", ZExt "zext",
        /// To a narrower integer.
        Wrap "wrap",
        /// From i32 or i64.
        SignedToFloat "signed_to_float", UnsignedToFloat "unsigned_to_float",
        /// To i32 or i64, towards zero and saturating; NaN gives 0.
        FloatToSigned "float_to_signed", FloatToUnsigned "float_to_unsigned",
        /// Between f32 and f64.
        Resize "resize",
        /// Between an integer and a float of one width.
        Bitcast "bitcast",
    }
}

mnemonics! {
    /// Trusted operations that take no annotation. `jflint_typecheck::TRUSTED` states their types.
    Primitive {
        TagChild "tag.child",
        ArrayCopy "array.copy", ArrayFill "array.fill", ArrayMismatch "array.mismatch",
        ArrayWrite "array.write", ArrayToRaw "array.to_raw", ArrayFromRaw "array.from_raw",
        ArrayAddress "array.address", RawStore "raw.store",
        WeakNew "weak.new", SoftNew "soft.new", WeakGet "weak.get",
        Collect "collect", Fence "fence", StackCapture "stack.capture",
        ThreadNumber "thread.number", CodeExport "code.export",
    }
}

impl Unary {
    pub fn is_float(self) -> bool {
        !matches!(self, Unary::Clz | Unary::Ctz | Unary::Popcnt | Unary::Bswap)
    }
}

impl Binary {
    pub fn is_float(self) -> bool {
        use Binary::*;
        matches!(self, FAdd | FSub | FMul | FDiv | FMin | FMax | CopySign)
    }

    pub fn is_shift(self) -> bool {
        matches!(self, Binary::Shl | Binary::SShr | Binary::UShr | Binary::Rotl)
    }

    pub fn is_division(self) -> bool {
        matches!(self, Binary::SDiv | Binary::SRem | Binary::UDiv | Binary::URem)
    }
}

impl Compare {
    pub fn is_float(self) -> bool {
        matches!(self, Compare::FEq | Compare::FNe | Compare::FLt | Compare::FLe)
    }
}

/// A place in a record. The operands are the record, then an element's `i32` index.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Slot {
    Field(u32),
    Element(Bounds),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Bounds {
    /// The access traps if the index is out of bounds. Front ends emit this.
    Trap,
    /// No test is made: the checker derives from dominating tests that none is needed.
    Proven,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Order {
    Plain,
    /// Sequentially consistent.
    Atomic,
}

/// An operation on vectors.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Lanes {
    /// A vector with the operand in every lane.
    Splat,
    /// A vector of the operand and the integers after it.
    Steps,
    Get(u8),
    /// The lower half of the lanes, or with `true` the upper, extended with their signs.
    Widen(bool),
    /// Likewise, with zeros.
    WidenUnsigned(bool),
    /// The low half of each lane of two vectors.
    Narrow,
    /// Between `i32` and `f32`.
    Convert(Convert),
    /// All bits are set in a lane where it holds, and none elsewhere.
    Compare(Compare),
    /// The bits of the second operand where the first has a 1, and elsewhere those of the third.
    Select,
    Unary(Unary),
    /// A shift's count is one integer.
    Binary(Binary),
    /// The operands are an array, and the `i32` index of the element in the first lane.
    Load(Bounds),
    /// The last operand is the vector.
    Store(Bounds),
}

impl Lanes {
    /// Whether the operation exists for vectors of `lane`. Every target has those that do.
    pub fn suits(self, lane: Scalar) -> bool {
        use {self::Binary::*, self::Compare::*, self::Convert::*, self::Unary::*};
        match self {
            Lanes::Splat | Lanes::Load(_) | Lanes::Store(_) => true,
            Lanes::Widen(_) | Lanes::WidenUnsigned(_) => lane.double().is_some(),
            Lanes::Narrow => lane.half().is_some(),
            Lanes::Get(at) => u32::from(at) < lane.lanes(),
            Lanes::Unary(FNeg | FAbs | Sqrt) => lane.is_float(),
            Lanes::Binary(FAdd | FSub | FMul | FDiv) => lane.is_float(),
            Lanes::Steps | Lanes::Select | Lanes::Binary(Add | Sub | And | Or | Xor) => {
                !lane.is_float()
            }
            Lanes::Compare(Eq | Ne | SLt | SLe | ULt | ULe) => !lane.is_float(),
            Lanes::Binary(Shl | UShr) => matches!(lane, Scalar::I32 | Scalar::I64),
            Lanes::Binary(Mul) => matches!(lane, Scalar::I16 | Scalar::I32),
            Lanes::Binary(SMin | SMax | SShr) | Lanes::Convert(SignedToFloat) => {
                lane == Scalar::I32
            }
            Lanes::Convert(FloatToSigned) => lane == Scalar::F32,
            Lanes::Unary(_) | Lanes::Binary(_) | Lanes::Compare(_) | Lanes::Convert(_) => false,
        }
    }

    /// The lanes of the result, given those of an operand that [suits](Lanes::suits).
    pub fn result(self, lane: Scalar) -> Scalar {
        let changed = match self {
            Lanes::Widen(_) | Lanes::WidenUnsigned(_) => lane.double(),
            Lanes::Narrow => lane.half(),
            Lanes::Convert(_) => Some(if lane.is_float() { Scalar::I32 } else { Scalar::F32 }),
            _ => None,
        };
        changed.unwrap_or(lane)
    }

    /// The operations that are one word of IL text, and have no other form.
    pub(crate) const WORDS: [(&str, Lanes); 8] = [
        ("splat", Lanes::Splat),
        ("steps", Lanes::Steps),
        ("lower", Lanes::Widen(false)),
        ("upper", Lanes::Widen(true)),
        ("ulower", Lanes::WidenUnsigned(false)),
        ("uupper", Lanes::WidenUnsigned(true)),
        ("narrow", Lanes::Narrow),
        ("select", Lanes::Select),
    ];
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Op {
    /// The bits of a number, as [`Scalar::normalise`] leaves them.
    Number(Scalar, i64),
    /// The null of type `T?`, given `T`.
    Null(Type),
    /// A code pointer, whose type may be a `forall`.
    Function(FuncId),
    /// Static data or a tag.
    Global(GlobalId),

    Unary(Unary),
    Binary(Binary),
    Compare(Compare),
    Convert(Convert, Scalar),
    /// `a * b + c`, rounded once.
    Fma,
    /// `(integer, a, a) -> a`: the first choice unless the integer is 0.
    Select,
    /// Whether two pointers, of any types with one representation, are equal.
    Same,
    Lanes(Lanes),

    // Erased views: the result is the last operand, at another type.
    Inst(TypeList),
    Fold(Type),
    Unfold,
    /// The existential type, and its witnesses.
    Pack(Type, TypeList),
    /// Binds these fresh `Var`s.
    Open(TypeList),
    /// `a -> a?`
    Some,
    /// `(e, a) -> e & a`
    Attach,
    /// `e & a -> a`
    Detach,
    /// `(a => b, a) -> b`
    Coerce,

    // Evidence: the result is erased.
    /// `e & a -> e`
    Evidence,
    /// A named coercion at these types, given the evidence that it asks for.
    Coercion(GlobalId, TypeList),
    /// `a => a`
    Identity(Type),
    /// `(a => b, b => c) -> (a => c)`
    Compose,
    /// `(a => b) -> (a? => b?)`
    LiftNull,
    /// Coerces from this code type at one parameter, or at the result if the number is the count
    /// of parameters. A parameter's coercion runs from the new type to the old.
    LiftCode(Type, u32),

    /// Allocates a record or table from its fields. If it has elements, an `i32` length follows,
    /// and then an initial element, which may be left out if they are numeric or nullable.
    /// Without the length too, it has no elements.
    New(Type),
    /// A record with these fields, as this function gives it. The function must do nothing but make
    /// that record, or find an older one that has the same immutable and `once` fields.
    Intern(Type, FuncId),
    /// Allocates a variant of a sum from its fields.
    Variant(Type, u32),
    Load(Slot, Order),
    /// The last operand is the value.
    Store(Slot, Order),
    /// The last operands are the expected and the new value; the result is the old one. Atomic.
    CompareExchange(Slot),
    Length,

    Call(FuncId, TypeList),
    /// The first operand is the code pointer.
    CallIndirect,

    // Trusted: see `jflint_typecheck::TRUSTED`.
    CallC(GlobalId),
    TagNew(Type),
    /// Applies this family.
    TagApply(GlobalId),
    /// Looks up this key.
    TagLookup(GlobalId),
    ArrayRead(Scalar),
    RawLoad(Scalar),
    Primitive(Primitive),
}

impl Op {
    pub fn int(scalar: Scalar, value: i64) -> Op {
        Op::Number(scalar, scalar.normalise(value))
    }

    /// What a new field of this type holds, if it is a number or nullable.
    pub fn zero(ty: Type) -> Option<Op> {
        ty.as_scalar().map(|scalar| Op::Number(scalar, 0)).or(ty.non_null().map(Op::Null))
    }

    pub fn i32(value: i32) -> Op {
        Op::Number(Scalar::I32, value.into())
    }

    pub fn i64(value: i64) -> Op {
        Op::Number(Scalar::I64, value)
    }

    pub fn f32(value: f32) -> Op {
        Op::int(Scalar::F32, value.to_bits().into())
    }

    pub fn f64(value: f64) -> Op {
        Op::Number(Scalar::F64, value.to_bits() as i64)
    }

    pub fn load(field: u32) -> Op {
        Op::Load(Slot::Field(field), Order::Plain)
    }

    pub fn store(field: u32) -> Op {
        Op::Store(Slot::Field(field), Order::Plain)
    }

    pub const LOAD_ELEMENT: Op = Op::Load(Slot::Element(Bounds::Trap), Order::Plain);
    pub const STORE_ELEMENT: Op = Op::Store(Slot::Element(Bounds::Trap), Order::Plain);

    /// A call of a monomorphic function.
    pub fn call(function: FuncId) -> Op {
        Op::Call(function, TypeList::empty())
    }

    /// A named coercion with no type parameters.
    pub fn coercion(name: GlobalId) -> Op {
        Op::Coercion(name, TypeList::empty())
    }

    /// Whether the result is the last operand, at another type.
    pub fn is_view(self) -> bool {
        use Op::*;
        matches!(
            self,
            Inst(_) | Fold(_) | Unfold | Pack(..) | Open(_) | Some | Attach | Detach | Coerce
        )
    }

    /// Whether the operation only builds evidence.
    pub fn is_evidence(self) -> bool {
        use Op::*;
        matches!(self, Evidence | Coercion(..) | Identity(_) | Compose | LiftNull | LiftCode(..))
    }

    pub fn is_erased(self) -> bool {
        self.is_view() || self.is_evidence()
    }

    pub fn is_literal(self) -> bool {
        matches!(self, Op::Number(..) | Op::Null(_) | Op::Function(_) | Op::Global(_))
    }

    pub fn is_call(self) -> bool {
        matches!(self, Op::Call(..) | Op::CallIndirect)
    }

    pub fn allocates(self) -> bool {
        use self::Primitive::{SoftNew, TagChild, WeakNew};
        matches!(self, Op::New(_) | Op::Intern(..) | Op::Variant(..))
            || matches!(self, Op::TagNew(_) | Op::TagApply(_))
            || matches!(self, Op::Primitive(TagChild | WeakNew | SoftNew))
    }

    /// Whether the operation may stand under a `try`.
    pub fn may_throw(self) -> bool {
        self.is_call() || self.allocates()
    }

    /// How an access to elements keeps in bounds. Its first operands are the array and an index.
    pub fn bounds_mut(&mut self) -> Option<&mut Bounds> {
        match self {
            Op::Load(Slot::Element(bounds), _)
            | Op::Store(Slot::Element(bounds), _)
            | Op::CompareExchange(Slot::Element(bounds))
            | Op::Lanes(Lanes::Load(bounds) | Lanes::Store(bounds)) => Some(bounds),
            _ => None,
        }
    }

    pub fn bounds(mut self) -> Option<Bounds> {
        self.bounds_mut().copied()
    }

    /// Visits the annotations, and the variables that an `open` binds.
    pub fn for_each_type(self, mut visit: impl FnMut(Type)) {
        match self {
            Op::Null(ty) | Op::Fold(ty) | Op::Identity(ty) | Op::LiftCode(ty, _) => visit(ty),
            Op::New(ty) | Op::Intern(ty, _) | Op::Variant(ty, _) | Op::TagNew(ty) => visit(ty),
            Op::Inst(list) | Op::Open(list) | Op::Coercion(_, list) | Op::Call(_, list) => {
                list.iter().copied().for_each(visit);
            }
            Op::Pack(ty, list) => [ty].iter().chain(list.iter()).copied().for_each(visit),
            _ => {}
        }
    }

    /// Rewrites what [`Op::for_each_type`] visits.
    pub fn map_types(mut self, mut map: impl FnMut(Type) -> Type) -> Op {
        match &mut self {
            Op::Null(ty) | Op::Fold(ty) | Op::Identity(ty) | Op::LiftCode(ty, _) => *ty = map(*ty),
            Op::New(ty) | Op::Intern(ty, _) | Op::Variant(ty, _) | Op::TagNew(ty) => *ty = map(*ty),
            Op::Inst(list) | Op::Open(list) | Op::Coercion(_, list) | Op::Call(_, list) => {
                *list = list.map(map);
            }
            Op::Pack(ty, list) => (*ty, *list) = (map(*ty), list.map(map)),
            _ => {}
        }
        self
    }

    /// The type of what a `new` or an `intern` gives.
    pub fn made(self) -> Option<Type> {
        if let Op::New(ty) | Op::Intern(ty, _) = self { Some(ty) } else { None }
    }

    /// The function that the operation names.
    pub fn function_mut(&mut self) -> Option<&mut FuncId> {
        if let Op::Function(id) | Op::Call(id, _) | Op::Intern(_, id) = self {
            Some(id)
        } else {
            None
        }
    }

    /// The global that the operation names.
    pub fn global_mut(&mut self) -> Option<&mut GlobalId> {
        match self {
            Op::Global(id) | Op::Coercion(id, _) | Op::CallC(id) => Some(id),
            Op::TagApply(id) | Op::TagLookup(id) => Some(id),
            _ => None,
        }
    }

    pub fn function(mut self) -> Option<FuncId> {
        self.function_mut().copied()
    }

    pub fn global(mut self) -> Option<GlobalId> {
        self.global_mut().copied()
    }
}
