//! The program as control-flow graphs: patterns are compiled and known functions take flat
//! arguments, but types are still ML's and a function may still use the variables of others.

mod captures;
mod tail_cons;
mod types;

pub use captures::Captures;
pub use tail_cons::make_loops;
pub use types::{Datatype, Payload, Shape, Type};

use crate::JavaAction;
use crate::types::TyCon;
use cranelift_entity::{PrimaryMap, entity_impl};
use jflint_ir::{Pos, Symbol};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(u32);
entity_impl!(Var);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Block(u32);
entity_impl!(Block);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Func(u32);
entity_impl!(Func);

#[derive(Default)]
pub struct Program {
    pub vars: PrimaryMap<Var, VarInfo>,
    pub blocks: PrimaryMap<Block, BlockInfo>,
    pub functions: PrimaryMap<Func, Function>,
    pub datatypes: FxHashMap<TyCon, Datatype>,
    pub java: Vec<(String, JavaAction)>,
    /// Where the accesses through C pointers stand in the source.
    pub positions: FxHashMap<Var, Pos>,
    /// What to say of a fault in each of the calls of C that the program notes.
    pub call_descriptions: Vec<String>,
}

pub struct VarInfo {
    pub ty: Type,
    pub home: Home,
    /// Parameters have none.
    pub definition: Option<Definition>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Home {
    /// It stands in no block, and becomes a literal or static data.
    Constant,
    Local(Func),
    /// It is defined at most once in a run, so other functions can find it in a global cell.
    Once(Func),
}

#[derive(Clone)]
pub struct Definition {
    pub op: Op,
    pub args: Vec<Var>,
    /// Where a call goes if it raises.
    pub handler: Option<Block>,
}

#[derive(Clone)]
pub enum Op {
    /// The bits of a number, a character or `()`.
    Number(i64),
    /// A vector of numbers, little-endian.
    Bytes(Rc<[u8]>),
    Record,
    Field(usize),
    Construct(usize),
    NewRef,
    NewTag(Symbol),
    /// An exception value, from its tag and its argument if it has one.
    Packet(Symbol),
    Closure(Func),
    /// Marks where functions are declared. It becomes a record of their free variables if they have
    /// many.
    Environment,
    Call(Func, Vec<Type>),
    /// Calls a closure.
    Apply,
    Primitive(Symbol),
    Import(Symbol),
    /// Calls an entry of [`Program::java`].
    Java(usize),
}

impl Op {
    pub fn has_effect(&self) -> bool {
        match self {
            Op::Primitive(name) => matches!(
                name.as_str(),
                "assign"
                    | "link"
                    | "update"
                    | "array.copy"
                    | "array.fill"
                    | "array.write"
                    | "array.to_raw"
                    | "array.from_raw"
                    | "raw.load"
                    | "raw.store"
            ),
            _ => matches!(self, Op::Call(..) | Op::Apply | Op::Import(_) | Op::Java(_)),
        }
    }
}

#[derive(Default)]
pub struct BlockInfo {
    pub params: Vec<Var>,
    /// The variables that it defines, in order.
    pub body: Vec<Var>,
    pub end: End,
    /// Whether a path from its function's entry leads here.
    pub reached: bool,
}

#[derive(Default)]
pub enum End {
    #[default]
    Unreachable,
    Jump(Block, Vec<Var>),
    Branch(Var, Block, Block),
    Switch(Var, Vec<(i64, Block)>, Block),
    /// A target for each constructor. One with parameters gets the constructor's fields, and
    /// belongs to that constructor alone.
    Case(Var, Vec<Block>),
    /// If the packet has the tag, `yes` gets its argument.
    IfException {
        packet: Var,
        tag: Var,
        yes: Block,
        no: Block,
    },
    Return(Var),
    /// Returns the result of the call that defines this variable, which stands in no block.
    TailCall(Var),
    Throw(Var),
}

impl End {
    pub fn targets(&self) -> Vec<Block> {
        match self {
            End::Jump(target, _) => vec![*target],
            End::Branch(_, yes, no) | End::IfException { yes, no, .. } => vec![*yes, *no],
            End::Switch(_, cases, default) => {
                cases.iter().map(|(_, block)| *block).chain([*default]).collect()
            }
            End::Case(_, targets) => targets.clone(),
            End::Unreachable | End::Return(_) | End::TailCall(_) | End::Throw(_) => Vec::new(),
        }
    }

    pub fn operands(&self) -> Vec<Var> {
        match self {
            End::Unreachable => Vec::new(),
            End::Jump(_, args) => args.clone(),
            End::IfException { packet, tag, .. } => vec![*packet, *tag],
            End::Branch(var, ..) | End::Switch(var, ..) | End::Case(var, _) => vec![*var],
            End::Return(var) | End::TailCall(var) | End::Throw(var) => vec![*var],
        }
    }
}

pub struct Function {
    pub name: Symbol,
    /// Those of the enclosing functions, then its own.
    pub type_params: Vec<Type>,
    pub result: Type,
    /// The first is the entry, whose parameters are the function's.
    pub blocks: Vec<Block>,
    pub linkage: Linkage,
}

/// How a function gets its free variables.
#[derive(Clone, Copy)]
pub enum Linkage {
    /// From its callers: one by one, or through this [`Op::Environment`].
    Known(Option<Var>),
    /// From the closure whose code it is.
    Closure,
}

impl Program {
    pub fn params(&self, function: Func) -> &[Var] {
        &self.blocks[self.functions[function].blocks[0]].params
    }

    /// What constructor `index` of the datatype `ty` holds.
    pub fn payload(&self, ty: Type, index: usize) -> Payload {
        let (tycon, args) = ty.as_con();
        self.datatypes[&tycon].payload(index, args)
    }
}
