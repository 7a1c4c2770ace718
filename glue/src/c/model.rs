//! A whole C program as control-flow graphs of three-address instructions.

use crate::Name;
use crate::report::Location;

pub type FunctionId = usize;
pub type GlobalId = u32;
pub type VariableId = u32;
pub type BlockId = usize;

#[derive(Default)]
pub struct Program {
    /// Every function that is defined or mentioned, linked across files.
    pub functions: Vec<Function>,
    pub globals: Vec<Global>,
}

/// Types are few, and live until the process ends.
pub type Type = &'static TypeData;

#[derive(Debug)]
pub struct TypeData {
    pub class: Class,
    pub spelling: String,
    /// The typedefs that lead to it, outermost first.
    pub aliases: Vec<String>,
    /// What a pointer points to, or an array's element.
    pub inner: Option<Type>,
    pub is_const: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Void,
    Integer { bits: u8, signed: bool },
    Float { bits: u8 },
    Pointer,
    Array(Option<usize>),
    Record(Name),
    Other,
}

pub static UNKNOWN_TYPE: TypeData = TypeData {
    class: Class::Other,
    spelling: String::new(),
    aliases: Vec::new(),
    inner: None,
    is_const: false,
};

impl TypeData {
    pub fn is_alias(&self, name: &str) -> bool {
        self.aliases.iter().any(|alias| alias == name)
    }

    pub fn is_integer(&self) -> bool {
        matches!(self.class, Class::Integer { .. })
    }

    pub fn is_aggregate(&self) -> bool {
        matches!(self.class, Class::Array(_) | Class::Record(_))
    }

    pub fn points_to_record(&self, name: &str) -> bool {
        self.class == Class::Pointer
            && self.inner.is_some_and(|inner| matches!(inner.class, Class::Record(n) if n == name))
    }
}

pub struct Function {
    pub name: Name,
    /// Its name in the definition, or else in a declaration.
    pub at: Location,
    pub parameters: Vec<Type>,
    pub result: Type,
    pub is_variadic: bool,
    pub is_static: bool,
    pub is_system: bool,
    pub is_defined: bool,
    pub never_returns: bool,
    /// Absent too where the definition could not be read.
    pub body: Option<Body>,
}

pub struct Body {
    /// The parameters come first.
    pub variables: Vec<Variable>,
    /// In reverse postorder, so the entry is first.
    pub blocks: Vec<Block>,
}

pub struct Variable {
    /// A temporary has none.
    pub name: Option<Name>,
    pub ty: Type,
}

pub struct Block {
    pub instructions: Vec<(Instruction, Location)>,
    pub exit: (Exit, Location),
    pub predecessors: u32,
    pub is_in_loop: bool,
    /// The variables that may be read from its start on, sorted.
    pub live: Vec<VariableId>,
}

pub struct Global {
    pub name: Name,
    pub ty: Type,
    pub initial: Vec<(Vec<Step>, Constant)>,
}

pub enum Constant {
    Plain(Operand),
    Address(GlobalId, Vec<Step>),
}

#[derive(Clone, Copy, Debug)]
pub enum Operand {
    Integer(i64),
    Text(Name, Location),
    Function(FunctionId),
    Variable(VariableId),
    Unknown,
}

#[derive(Clone)]
pub struct Lvalue {
    pub base: Base,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy)]
pub enum Base {
    Local(VariableId),
    Global(GlobalId),
    /// `pointer[index]`.
    Pointer(Operand, Operand),
}

#[derive(Clone, Copy)]
pub enum Step {
    Field { record: Name, name: Name },
    Index(Operand),
}

pub enum Instruction {
    Load(VariableId, Lvalue),
    Store(Lvalue, Operand, Type),
    Address(VariableId, Lvalue),
    Binary(VariableId, Operator, Operand, Operand),
    Convert {
        to: VariableId,
        from: Operand,
        source: Type,
        is_explicit: bool,
    },
    Call(VariableId, Callee, Vec<(Operand, Type)>),
    /// The subject of a `switch`, and its cases. The branches that choose among them follow.
    Switch(Operand, Vec<i64>),
}

#[derive(Clone, Copy)]
pub enum Callee {
    Value(Operand),
    /// A function pointer that was read from a structure, as in `(*env)->FindClass`.
    Member {
        record: Name,
        name: Name,
        pointer: Operand,
    },
}

pub enum Exit {
    Jump(BlockId),
    Branch(Operand, Comparison, Operand, [BlockId; 2]),
    Return(Option<Operand>),
    /// The closing brace.
    FallOff,
    /// Control goes where the model does not follow, as in a computed `goto`.
    Lost,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Operator {
    pub fn apply(self, a: i64, b: i64) -> Option<i64> {
        match self {
            Operator::Add => a.checked_add(b),
            Operator::Subtract => a.checked_sub(b),
            Operator::Multiply => a.checked_mul(b),
            Operator::Divide => a.checked_div(b),
            Operator::Remainder => a.checked_rem(b),
            Operator::ShiftLeft => a.checked_shl(b.try_into().ok()?),
            Operator::ShiftRight => a.checked_shr(b.try_into().ok()?),
            Operator::And => Some(a & b),
            Operator::Or => Some(a | b),
            Operator::Xor => Some(a ^ b),
        }
    }
}

impl Comparison {
    pub fn negated(self) -> Comparison {
        match self {
            Comparison::Equal => Comparison::Unequal,
            Comparison::Unequal => Comparison::Equal,
            Comparison::Less => Comparison::AtLeast,
            Comparison::AtMost => Comparison::Greater,
            Comparison::Greater => Comparison::AtMost,
            Comparison::AtLeast => Comparison::Less,
        }
    }

    /// The same test with its operands exchanged.
    pub fn mirrored(self) -> Comparison {
        match self {
            Comparison::Less => Comparison::Greater,
            Comparison::AtMost => Comparison::AtLeast,
            Comparison::Greater => Comparison::Less,
            Comparison::AtLeast => Comparison::AtMost,
            symmetric => symmetric,
        }
    }

    pub fn holds(self, a: i64, b: i64) -> bool {
        match self {
            Comparison::Equal => a == b,
            Comparison::Unequal => a != b,
            Comparison::Less => a < b,
            Comparison::AtMost => a <= b,
            Comparison::Greater => a > b,
            Comparison::AtLeast => a >= b,
        }
    }
}

impl Exit {
    pub fn successors(&self) -> &[BlockId] {
        match self {
            Exit::Jump(target) => std::slice::from_ref(target),
            Exit::Branch(.., targets) => targets,
            _ => &[],
        }
    }
}

impl Body {
    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions).map(|(instruction, _)| instruction)
    }
}
