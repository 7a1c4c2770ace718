//! Decoded instructions: the 202 opcodes folded into families, with their constants looked up.

use super::{ArrayType, Constant, FieldRef, JavaType, MethodRef, Name, Primitive};

/// The types that the JVM computes with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Numeric {
    Int,
    Long,
    Float,
    Double,
}

impl Numeric {
    pub fn of(primitive: Primitive) -> Numeric {
        match primitive {
            Primitive::Long => Numeric::Long,
            Primitive::Float => Numeric::Float,
            Primitive::Double => Numeric::Double,
            _ => Numeric::Int,
        }
    }
}

/// What a load, store or return says of its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlotKind {
    Numeric(Numeric),
    Reference,
}

impl SlotKind {
    pub fn of(ty: JavaType) -> SlotKind {
        match ty {
            JavaType::Primitive(primitive) => SlotKind::Numeric(Numeric::of(primitive)),
            _ => SlotKind::Reference,
        }
    }

    /// Whether the value takes two slots.
    pub fn is_wide(self) -> bool {
        matches!(self, SlotKind::Numeric(Numeric::Long | Numeric::Double))
    }
}

/// What an array load or store says of the elements.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ArrayElement {
    /// `Byte` stands for `boolean` too: the array's type tells which.
    Primitive(Primitive),
    Reference,
}

impl ArrayElement {
    pub fn kind(self) -> SlotKind {
        match self {
            ArrayElement::Primitive(primitive) => SlotKind::Numeric(Numeric::of(primitive)),
            ArrayElement::Reference => SlotKind::Reference,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Shl,
    Shr,
    UnsignedShr,
    And,
    Or,
    Xor,
}

impl BinaryOp {
    /// The right operand of a shift is an `int`, whatever the left one is.
    pub fn is_shift(self) -> bool {
        matches!(self, BinaryOp::Shl | BinaryOp::Shr | BinaryOp::UnsignedShr)
    }
}

/// A three-way comparison, which gives -1, 0 or 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison {
    pub operands: Numeric,
    /// The result if an operand is NaN: -1 or 1, and 0 for `lcmp`.
    pub unordered: i8,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Eq,
    Ne,
    Lt,
    Ge,
    Gt,
    Le,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FieldAccess {
    GetStatic,
    PutStatic,
    GetField,
    PutField,
}

impl FieldAccess {
    pub fn is_static(self) -> bool {
        matches!(self, FieldAccess::GetStatic | FieldAccess::PutStatic)
    }

    pub fn is_put(self) -> bool {
        matches!(self, FieldAccess::PutStatic | FieldAccess::PutField)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum InvokeKind {
    Virtual,
    Special,
    Static,
    Interface,
}

/// A rearrangement of the stack, counted in slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shuffle {
    Pop(usize),
    /// Copies the top `count` slots to below the `under` slots that lie beneath them.
    Dup {
        count: usize,
        under: usize,
    },
    Swap,
}

/// One instruction. Jump targets are offsets into the code.
#[derive(Clone, Debug, PartialEq)]
pub enum Bytecode {
    Nop,
    Constant(Constant),
    /// `ldc` of a method handle, a method type or a dynamic constant, by its pool index.
    LinkedConstant(u16, JavaType),
    Load(SlotKind, u16),
    Store(SlotKind, u16),
    Increment(u16, i16),
    ArrayLoad(ArrayElement),
    ArrayStore(ArrayElement),
    Shuffle(Shuffle),
    Binary(Numeric, BinaryOp),
    Negate(Numeric),
    Convert(Numeric, Primitive),
    Compare(Comparison),
    IfZero(Condition, u16),
    IfInts(Condition, u16),
    /// Jumps if "the references are the same" has this truth value.
    IfSame(bool, u16),
    /// Jumps if "the reference is null" has this truth value.
    IfNull(bool, u16),
    Goto(u16),
    Jsr(u16),
    Ret(u16),
    /// The cases are sorted by key.
    Switch {
        cases: Box<[(i32, u16)]>,
        default: u16,
    },
    Return(Option<SlotKind>),
    Field(FieldAccess, FieldRef),
    Invoke(InvokeKind, MethodRef),
    /// By the index of its `InvokeDynamic` entry.
    InvokeDynamic(u16),
    New(Name),
    /// The type of the array, and how many lengths are given.
    NewArray(ArrayType, u8),
    ArrayLength,
    Throw,
    CheckCast(JavaType),
    InstanceOf(JavaType),
    MonitorEnter,
    MonitorExit,
}

impl Bytecode {
    /// The offsets that the instruction names as targets.
    pub fn targets(&self) -> impl Iterator<Item = u16> {
        use Bytecode::{Goto, IfInts, IfNull, IfSame, IfZero, Jsr, Switch};
        let (cases, last): (&[_], _) = match self {
            IfZero(_, t) | IfInts(_, t) | IfSame(_, t) | IfNull(_, t) | Goto(t) | Jsr(t) => {
                (&[], Some(*t))
            }
            Switch { cases, default } => (cases, Some(*default)),
            _ => (&[], None),
        };
        cases.iter().map(|case| case.1).chain(last)
    }

    /// Whether control can pass straight to the next instruction.
    pub fn falls_through(&self) -> bool {
        use Bytecode::{Goto, Jsr, Ret, Return, Switch, Throw};
        !matches!(self, Goto(_) | Jsr(_) | Ret(_) | Switch { .. } | Return(_) | Throw)
    }
}
