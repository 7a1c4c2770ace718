//! Function bodies: SSA blocks with parameters.
//!
//! Only block parameters and a few operations are annotated. The checker derives the type of
//! every other value, so a pass has no table of types to keep up to date.

use crate::intern::Symbol;
use crate::kind::Kind;
use crate::op::Op;
use crate::position::Pos;
use crate::types::{Type, TypeList};
use cranelift_entity::{PrimaryMap, entity_impl};
use smallvec::SmallVec;

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Value(u32);
entity_impl!(Value, "v");

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Block(u32);
entity_impl!(Block, "b");

impl Block {
    /// Its parameters are the function's, and nothing jumps to it.
    pub const ENTRY: Block = Block(0);
}

pub type Args = SmallVec<[Value; 4]>;

#[derive(Clone, Debug, Default)]
pub struct Body {
    /// The `Var`s that stand for the function's type parameters.
    pub type_params: TypeList,
    /// Blocks that the entry does not reach are ignored by every stage.
    pub blocks: PrimaryMap<Block, BlockData>,
    /// Every value's number is below this.
    pub value_count: u32,
    /// Every `Var`'s number is below this.
    pub var_count: u32,
}

#[derive(Clone, Debug, Default)]
pub struct BlockData {
    pub params: Vec<(Value, Type)>,
    pub insts: Vec<Inst>,
    pub terminator: Terminator,
    /// A hint that the block seldom runs.
    pub cold: bool,
}

#[derive(Clone, Debug)]
pub struct Inst {
    /// A result that is not wanted may be left out.
    pub result: Option<Value>,
    pub op: Op,
    pub args: Args,
    pub pos: Pos,
}

#[derive(Clone, Debug, Default)]
pub struct Terminator {
    pub exit: Exit,
    pub args: Args,
    pub edges: SmallVec<[Edge; 2]>,
    pub pos: Pos,
}

/// How a block ends. Some exits *produce* a value on an edge: it becomes the target's first
/// parameter, ahead of the edge's own arguments.
#[derive(Clone, PartialEq, Debug, Default)]
pub enum Exit {
    Jump,
    /// On an integer. Edges: not zero, zero.
    Branch,
    /// On an integer. Edges: one for each of these distinct, normalised values, then the default.
    Switch(Box<[i64]>),
    /// On an `a?`. Edges: null, and not null, which produces the `a`.
    IfNull,
    /// On a sum. Each variant has an edge, which produces its [`Type::variant`].
    Case,
    /// On `Tag a, Tag b`. Edges: the first is the second or descends from it, which produces
    /// `a => b`; and otherwise.
    IfSubtag,
    /// Like `IfSubtag`, but the tags must be the same.
    IfSameTag,
    /// A call or allocation. Edges: it returns, producing its result if it has one; and it throws,
    /// producing the exception.
    Try(Op),
    Return,
    TailCall(Op),
    Throw,
    /// Prints the message and exits.
    Trap(Symbol),
    /// A trap that the producer of the code believes is never reached.
    #[default]
    Unreachable,
}

impl Exit {
    pub fn op(&self) -> Option<Op> {
        if let Exit::Try(op) | Exit::TailCall(op) = *self { Some(op) } else { None }
    }

    pub fn op_mut(&mut self) -> Option<&mut Op> {
        if let Exit::Try(op) | Exit::TailCall(op) = self { Some(op) } else { None }
    }
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Edge {
    pub block: Block,
    pub args: Args,
}

impl Edge {
    pub fn new(block: Block, args: &[Value]) -> Edge {
        Edge { block, args: Args::from_slice(args) }
    }
}

impl From<Block> for Edge {
    fn from(block: Block) -> Edge {
        Edge::new(block, &[])
    }
}

impl Terminator {
    /// The operands, then the arguments of each edge.
    pub fn uses(&self) -> impl Iterator<Item = Value> {
        self.args.iter().chain(self.edges.iter().flat_map(|edge| &edge.args)).copied()
    }

    pub fn uses_mut(&mut self) -> impl Iterator<Item = &mut Value> {
        self.args.iter_mut().chain(self.edges.iter_mut().flat_map(|edge| &mut edge.args))
    }
}

impl BlockData {
    /// The operations of the instructions, and of the terminator if it has one.
    pub fn ops(&self) -> impl Iterator<Item = Op> {
        self.insts.iter().map(|inst| inst.op).chain(self.terminator.exit.op())
    }

    pub fn ops_mut(&mut self) -> impl Iterator<Item = &mut Op> {
        self.insts.iter_mut().map(|inst| &mut inst.op).chain(self.terminator.exit.op_mut())
    }

    /// The parameters, then the results of the instructions.
    pub fn definitions(&self) -> impl Iterator<Item = Value> {
        let params = self.params.iter().map(|&(param, _)| param);
        params.chain(self.insts.iter().filter_map(|inst| inst.result))
    }

    /// Rewrites every annotation, and the variables that are bound.
    pub fn map_types(&mut self, mut map: impl FnMut(Type) -> Type) {
        self.params.iter_mut().for_each(|(_, ty)| *ty = map(*ty));
        self.ops_mut().for_each(|op| *op = op.map_types(&mut map));
    }
}

impl Body {
    pub fn fresh_value(&mut self) -> Value {
        self.value_count += 1;
        Value(self.value_count - 1)
    }

    pub fn fresh_var(&mut self, kind: Kind) -> Type {
        self.var_count += 1;
        Type::var(self.var_count - 1, kind)
    }

    /// Adds a block that ends in `unreachable`, with fresh parameters of these types.
    pub fn add_block(&mut self, params: &[Type]) -> Block {
        let params = params.iter().map(|&ty| (self.fresh_value(), ty)).collect();
        self.blocks.push(BlockData { params, ..BlockData::default() })
    }

    /// Gives back the room that the body took as it grew, which is often as much as it needs.
    pub fn trim(&mut self) {
        let mut blocks = Vec::from(std::mem::take(&mut self.blocks));
        trim(&mut blocks);
        for block in &mut blocks {
            trim(&mut block.params);
            trim(&mut block.insts);
        }
        self.blocks = blocks.into();
    }

    pub fn ops(&self) -> impl Iterator<Item = Op> {
        self.blocks.values().flat_map(BlockData::ops)
    }

    pub fn ops_mut(&mut self) -> impl Iterator<Item = &mut Op> {
        self.blocks.values_mut().flat_map(BlockData::ops_mut)
    }
}

/// Moves the items to an allocation that just fits. `shrink_to_fit` lets the allocator keep the old one.
pub fn trim<T>(items: &mut Vec<T>) {
    if items.capacity() > items.len() {
        let mut exact = Vec::with_capacity(items.len());
        exact.append(items);
        *items = exact;
    }
}
