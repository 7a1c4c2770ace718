//! A cursor for writing a body, one instruction after another.

use crate::body::{Args, Block, Body, Edge, Exit, Inst, Terminator, Value};
use crate::kind::Kind;
use crate::op::Op;
use crate::position::Pos;
use crate::types::{Shape, Type, TypeList};

pub struct Builder {
    pub body: Body,
    /// Where instructions go.
    pub block: Block,
    /// The position that they get.
    pub pos: Pos,
}

impl Builder {
    /// Starts a body at its entry. `type_params` are the `Var`s that `params` may mention.
    pub fn new(type_params: &[Type], params: &[Type]) -> Builder {
        let numbers = type_params.iter().map(|var| match *var.shape() {
            Shape::Var(number, _) => number + 1,
            _ => 0,
        });
        let var_count = numbers.max().unwrap_or(0);
        let mut body =
            Body { type_params: TypeList::new(type_params), var_count, ..Body::default() };
        let block = body.add_block(params);
        Builder { body, block, pos: Pos::NONE }
    }

    pub fn add_block(&mut self, params: &[Type]) -> Block {
        self.body.add_block(params)
    }

    pub fn add_cold_block(&mut self, params: &[Type]) -> Block {
        let block = self.add_block(params);
        self.body.blocks[block].cold = true;
        block
    }

    pub fn param(&self, block: Block, index: usize) -> Value {
        self.body.blocks[block].params[index].0
    }

    pub fn params(&self, block: Block) -> Args {
        self.body.blocks[block].params.iter().map(|&(value, _)| value).collect()
    }

    /// Moves to `block` and gives its first parameter.
    pub fn enter(&mut self, block: Block) -> Value {
        self.block = block;
        self.param(block, 0)
    }

    /// Appends an instruction that has a result.
    pub fn emit(&mut self, op: Op, args: &[Value]) -> Value {
        let result = self.body.fresh_value();
        self.push(Some(result), op, args);
        result
    }

    /// Appends an instruction for its effect.
    pub fn effect(&mut self, op: Op, args: &[Value]) {
        self.push(None, op, args);
    }

    fn push(&mut self, result: Option<Value>, op: Op, args: &[Value]) {
        let inst = Inst { result, op, args: Args::from_slice(args), pos: self.pos };
        self.body.blocks[self.block].insts.push(inst);
    }

    /// Opens an existential, and gives the contents and the fresh variables.
    pub fn open(&mut self, package: Value, kinds: &[Kind]) -> (Value, TypeList) {
        let vars = kinds.iter().map(|&kind| self.body.fresh_var(kind)).collect();
        (self.emit(Op::Open(vars), &[package]), vars)
    }

    /// Ends the current block.
    pub fn exit(&mut self, exit: Exit, args: &[Value], edges: impl IntoIterator<Item = Edge>) {
        let (args, edges) = (Args::from_slice(args), edges.into_iter().collect());
        self.body.blocks[self.block].terminator = Terminator { exit, args, edges, pos: self.pos };
    }

    pub fn jump(&mut self, block: Block, args: &[Value]) {
        self.exit(Exit::Jump, &[], [Edge::new(block, args)]);
    }

    pub fn branch(&mut self, condition: Value, yes: impl Into<Edge>, no: impl Into<Edge>) {
        self.exit(Exit::Branch, &[condition], [yes.into(), no.into()]);
    }

    pub fn ret(&mut self, result: Option<Value>) {
        self.exit(Exit::Return, result.as_slice(), []);
    }

    pub fn finish(mut self) -> Body {
        self.body.trim();
        self.body
    }
}
