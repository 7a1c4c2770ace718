//! The syntax of λJVM.

use cranelift_entity::{PrimaryMap, entity_impl};
use smallvec::{SmallVec, smallvec};

use crate::classes::MethodId;
use crate::classfile::{
    ArrayElement, ArrayType, BinaryOp, Comparison, Condition, Constant, FieldAccess, FieldRef,
    InvokeKind, JavaType, MethodRef, Name, Numeric, Primitive, SlotKind,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(u32);
entity_impl!(Value, "v");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct BlockId(u32);
entity_impl!(BlockId, "b");

pub type Values = SmallVec<[Value; 4]>;

/// One method in SSA form.
#[derive(Clone, Debug)]
pub struct Body {
    pub method: MethodId,
    /// In reverse postorder, all reachable. The first is the entry: nothing jumps to it, and its
    /// parameters are the receiver, if any, and the method's parameters.
    pub blocks: PrimaryMap<BlockId, Block>,
    pub types: PrimaryMap<Value, Type>,
}

impl Body {
    pub const ENTRY: BlockId = BlockId(0);

    /// Each parameter of an edge's target with its argument. A handler's exception has none.
    pub fn bindings(&self, edge: &Edge) -> impl Iterator<Item = (Value, Value)> {
        let parameters = self.blocks[edge.target].parameters.iter().copied().rev();
        parameters.zip(edge.arguments.iter().copied().rev())
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.values().flat_map(|block| &block.instructions)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Type {
    /// Also `boolean`, `byte`, `char` and `short`.
    Int,
    Long,
    Float,
    Double,
    /// Always null.
    Null,
    /// Null, or an instance of one of these classes and array types. The set is sorted and not
    /// empty. As in the JVM's verifier, an interface here promises no more than `Object` does.
    Ref(SmallVec<[JavaType; 1]>),
    /// The result of [`Op::New`]. Neither this type nor the next is passed to a block.
    Uninit(Name),
    /// The receiver of a constructor.
    UninitThis,
}

impl Type {
    pub fn of(ty: JavaType) -> Type {
        match ty {
            JavaType::Primitive(primitive) => Numeric::of(primitive).into(),
            _ => Type::Ref(smallvec![ty]),
        }
    }

    pub fn kind(&self) -> SlotKind {
        match self {
            Type::Int => SlotKind::Numeric(Numeric::Int),
            Type::Long => SlotKind::Numeric(Numeric::Long),
            Type::Float => SlotKind::Numeric(Numeric::Float),
            Type::Double => SlotKind::Numeric(Numeric::Double),
            _ => SlotKind::Reference,
        }
    }

    /// The members of a set type; none for any other.
    pub fn members(&self) -> &[JavaType] {
        match self {
            Type::Ref(members) => members,
            _ => &[],
        }
    }

    pub fn is_uninitialized(&self) -> bool {
        matches!(self, Type::Uninit(_) | Type::UninitThis)
    }
}

impl From<Numeric> for Type {
    fn from(numeric: Numeric) -> Type {
        match numeric {
            Numeric::Int => Type::Int,
            Numeric::Long => Type::Long,
            Numeric::Float => Type::Float,
            Numeric::Double => Type::Double,
        }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    /// In the method's bytecode.
    pub offset: u16,
    pub line: Option<u16>,
}

#[derive(Clone, Debug, Default)]
pub struct Block {
    pub parameters: Values,
    pub instructions: Vec<Instruction>,
    pub terminator: Terminator,
    pub terminator_position: Position,
    /// Tried in order when an instruction of the block, or its [`Terminator::Throw`], throws.
    /// Empty unless one of them can. No value that the block's instructions define is used in or
    /// after a handler.
    pub handlers: Vec<Handler>,
}

impl Block {
    /// The edges of the handlers, then those of the terminator.
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.handlers.iter().map(|handler| &handler.edge).chain(self.terminator.edges())
    }

    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        self.handlers.iter_mut().map(|handler| &mut handler.edge).chain(self.terminator.edges_mut())
    }

    /// The values that it uses, apart from the arguments of its edges.
    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        let of_instructions = self.instructions.iter_mut().flat_map(|i| &mut i.operands);
        of_instructions.chain(self.terminator.operands_mut())
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edge {
    pub target: BlockId,
    pub arguments: Values,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Handler {
    /// `None` catches everything, and comes last.
    pub catch_type: Option<Name>,
    /// The target takes the exception and then these arguments. Only handlers lead to it.
    pub edge: Edge,
}

#[derive(Clone, Debug)]
pub struct Instruction {
    pub result: Option<Value>,
    pub op: Op,
    /// In the order in which the JVM pushes them.
    pub operands: Values,
    pub position: Position,
}

/// An operation, with the meaning of the JVM's instruction: references are resolved, classes
/// initialised, nulls and bounds checked, and stored values narrowed by whoever lowers it.
#[derive(Clone, Debug, PartialEq)]
pub enum Op {
    Constant(Constant),
    Binary(Numeric, BinaryOp),
    Negate(Numeric),
    Convert(Numeric, Primitive),
    Compare(Comparison),
    New(Name),
    /// Runs a constructor on its first operand, and gives the same object as initialised.
    Initialize(MethodRef),
    /// Takes a length for each of the first few dimensions.
    NewArray(ArrayType),
    ArrayLength,
    /// Array, index.
    ArrayLoad(ArrayElement),
    /// Array, index, value.
    ArrayStore(ArrayElement),
    /// The object unless the field is static, then the value if it is stored.
    Field(FieldAccess, FieldRef),
    /// Never of a constructor.
    Invoke(InvokeKind, MethodRef),
    CheckCast(JavaType),
    InstanceOf(JavaType),
    MonitorEnter,
    MonitorExit,
    /// The only instance of a hidden class that has no fields and needs no constructor.
    Singleton(Name),
    /// Something that cannot be compiled, in words; reaching it must fail.
    Unsupported(Box<str>),
}

impl Handler {
    /// The type of the exceptions that it receives.
    pub fn caught(&self) -> JavaType {
        JavaType::Class(self.catch_type.unwrap_or_else(|| Name::new("java/lang/Throwable")))
    }
}

impl Op {
    pub fn may_throw(&self) -> bool {
        match self {
            Op::Constant(constant) => matches!(constant, Constant::Class(_)),
            Op::Binary(Numeric::Int | Numeric::Long, BinaryOp::Div | BinaryOp::Rem) => true,
            Op::Binary(..) | Op::Negate(_) | Op::Convert(..) | Op::Compare(_) => false,
            _ => true,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    Ints(Condition, Value, Value),
    Same(Value, Value),
    IsNull(Value),
}

#[derive(Clone, Debug)]
pub enum Terminator {
    Jump(Edge),
    Branch {
        test: Test,
        then: Edge,
        otherwise: Edge,
    },
    /// The cases are sorted by key.
    Switch {
        value: Value,
        cases: Vec<(i32, Edge)>,
        default: Edge,
    },
    /// A `boolean`, `byte`, `char` or `short` is already narrowed to its range.
    Return(Option<Value>),
    Throw(Value),
}

impl Default for Terminator {
    fn default() -> Terminator {
        Terminator::Return(None)
    }
}

impl Terminator {
    pub fn edges(&self) -> impl Iterator<Item = &Edge> {
        let (cases, others): (&[_], _) = match self {
            Terminator::Jump(edge) => (&[], [Some(edge), None]),
            Terminator::Branch { then, otherwise, .. } => (&[], [Some(then), Some(otherwise)]),
            Terminator::Switch { cases, default, .. } => (cases, [Some(default), None]),
            Terminator::Return(_) | Terminator::Throw(_) => (&[], [None, None]),
        };
        cases.iter().map(|case| &case.1).chain(others.into_iter().flatten())
    }

    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge> {
        let (cases, others): (&mut [_], _) = match self {
            Terminator::Jump(edge) => (&mut [], [Some(edge), None]),
            Terminator::Branch { then, otherwise, .. } => (&mut [], [Some(then), Some(otherwise)]),
            Terminator::Switch { cases, default, .. } => (cases, [Some(default), None]),
            Terminator::Return(_) | Terminator::Throw(_) => (&mut [], [None, None]),
        };
        cases.iter_mut().map(|case| &mut case.1).chain(others.into_iter().flatten())
    }

    /// The values that it uses, apart from the arguments of its edges.
    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        let operands = match self {
            Terminator::Jump(_) => [None, None],
            Terminator::Branch { test: Test::Ints(_, a, b) | Test::Same(a, b), .. } => {
                [Some(a), Some(b)]
            }
            Terminator::Branch { test: Test::IsNull(value), .. }
            | Terminator::Switch { value, .. }
            | Terminator::Throw(value) => [Some(value), None],
            Terminator::Return(value) => [value.as_mut(), None],
        };
        operands.into_iter().flatten()
    }
}
