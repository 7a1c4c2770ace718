//! The body that is being written, with its dominator tree and what is known in each block.

use jflint_ir::*;
use jflint_typecheck::type_of;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

struct Definition {
    ty: Type,
    /// The value that this one is a view of.
    root: Value,
    op: Option<Op>,
    args: Args,
}

/// A block's place in the dominator tree. Following `skip` where it does not overshoot reaches any
/// ancestor in logarithmic time.
#[derive(Clone, Copy)]
struct Node {
    parent: Block,
    skip: Block,
    depth: u32,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Question {
    Result(Op, Args),
    Opened(Value),
    /// The result of a named coercion, with the definition spelt out.
    Exposed(Value),
    /// Which edge a test of this value takes: `branch`, `if_null` or `case`, as its type decides.
    Edge(Value),
    Subtag(Value, Value),
    SameTag(Value, Value),
    /// The constant that a tag has been found to be.
    Tag(Value),
}

/// A value, or for a test, its edge and what that produces.
#[derive(Clone, Copy)]
pub struct Answer {
    pub edge: usize,
    pub value: Option<Value>,
}

pub struct Output<'a> {
    defs: &'a Definitions,
    pub body: Body,
    pub current: Block,
    /// Constants, which go at the start of the entry so that each is made once.
    prologue: Vec<Inst>,
    values: PrimaryMap<Value, Definition>,
    tree: PrimaryMap<Block, Node>,
    /// Each answer holds in the blocks that its block dominates.
    known: FxHashMap<Question, SmallVec<[(Block, Answer); 1]>>,
}

/// How many of the latest answers to a question are looked at.
const MAX_ANSWERS: usize = 8;

impl<'a> Output<'a> {
    pub fn new(defs: &'a Definitions) -> Output<'a> {
        let mut body = Body::default();
        let entry = body.add_block(&[]);
        let tree = [Node { parent: entry, skip: entry, depth: 0 }].into_iter().collect();
        let (prologue, values, known) = Default::default();
        Output { defs, body, current: entry, prologue, values, tree, known }
    }

    pub fn finish(mut self) -> Body {
        self.body.value_count = self.value_count();
        self.body.blocks[Block::ENTRY].insts.splice(..0, self.prologue);
        self.body
    }

    pub fn value_count(&self) -> u32 {
        self.values.len() as u32
    }

    pub fn ty(&self, value: Value) -> Type {
        self.values[value].ty
    }

    pub fn root(&self, value: Value) -> Value {
        self.values[value].root
    }

    pub fn op(&self, value: Value) -> Option<Op> {
        self.values[value].op
    }

    /// The operation that gave the value, with its operands.
    pub fn source(&self, value: Value) -> Option<(Op, &[Value])> {
        Some((self.values[value].op?, &self.values[value].args))
    }

    pub fn number(&self, value: Value) -> Option<i64> {
        if let Some(Op::Number(_, number)) = self.op(value) { Some(number) } else { None }
    }

    pub fn is_cold(&self) -> bool {
        self.body.blocks[self.current].cold
    }

    pub fn add_block(&mut self, dominator: Block, cold: bool) -> Block {
        let above = self.tree[dominator];
        let far = self.tree[above.skip];
        let even = above.depth - far.depth == far.depth - self.tree[far.skip].depth;
        let skip = if even { far.skip } else { dominator };
        self.tree.push(Node { parent: dominator, skip, depth: above.depth + 1 });
        self.body.blocks.push(BlockData { cold, ..BlockData::default() })
    }

    /// Adds a parameter to the current block.
    pub fn add_param(&mut self, ty: Type) -> Value {
        let param = self.define(ty, None, &[]);
        self.body.blocks[self.current].params.push((param, ty));
        param
    }

    /// Notes that a new value is another name for `subject`.
    pub fn alias(&mut self, value: Value, subject: Value) {
        self.values[value].root = self.root(subject);
    }

    /// Notes that a parameter is the result of an operation under a `try`.
    pub fn produced_by(&mut self, param: Value, op: Op, args: &[Value]) {
        (self.values[param].op, self.values[param].args) = (Some(op), Args::from_slice(args));
    }

    fn define(&mut self, ty: Type, op: Option<Op>, args: &[Value]) -> Value {
        let subject = args.last().filter(|_| op.is_some_and(Op::is_view));
        let root = subject.map_or(self.values.next_key(), |&subject| self.root(subject));
        self.values.push(Definition { ty, root, op, args: Args::from_slice(args) })
    }

    fn ancestor_at(&self, mut block: Block, depth: u32) -> Block {
        while self.tree[block].depth > depth {
            let Node { parent, skip, .. } = self.tree[block];
            block = if self.tree[skip].depth >= depth { skip } else { parent };
        }
        block
    }

    pub fn common_dominator(&self, a: Block, b: Block) -> Block {
        let depth = self.tree[a].depth.min(self.tree[b].depth);
        let (mut a, mut b) = (self.ancestor_at(a, depth), self.ancestor_at(b, depth));
        while a != b {
            let (x, y) = (self.tree[a], self.tree[b]);
            (a, b) = if x.skip == y.skip { (x.parent, y.parent) } else { (x.skip, y.skip) };
        }
        a
    }

    /// The answers that hold here, the latest first.
    pub fn answers(&self, question: &Question) -> impl Iterator<Item = Answer> {
        let all = self.known.get(question).into_iter().flatten().rev().take(MAX_ANSWERS);
        all.filter(|(block, _)| self.ancestor_at(self.current, self.tree[*block].depth) == *block)
            .map(|&(_, answer)| answer)
    }

    pub fn recall(&self, question: &Question) -> Option<Answer> {
        self.answers(question).next()
    }

    pub fn learn(&mut self, question: Question, edge: usize, value: Option<Value>) {
        self.known.entry(question).or_default().push((self.current, Answer { edge, value }));
    }

    pub fn result_type(&self, op: Op, args: &[Value]) -> Option<Type> {
        let types: SmallVec<[Type; 8]> = args.iter().map(|&arg| self.ty(arg)).collect();
        type_of(self.defs, op, &types).unwrap_or_else(|fault| crate::ill_typed(fault))
    }

    pub fn emit(&mut self, op: Op, args: &[Value], pos: Pos) -> Option<Value> {
        let result = self.result_type(op, args).map(|ty| self.define(ty, Some(op), args));
        let inst = Inst { result, op, args: Args::from_slice(args), pos };
        self.body.blocks[self.current].insts.push(inst);
        result
    }

    /// The result of a pure operation, which is emitted unless it is at hand.
    pub fn shared(&mut self, op: Op, args: &[Value]) -> Value {
        let mut is_closed = args.is_empty();
        op.for_each_type(|ty| is_closed &= !ty.has_vars());
        if !is_closed {
            return self.shared_by(op, args, args, Pos::NONE);
        }
        let here = std::mem::replace(&mut self.current, Block::ENTRY);
        std::mem::swap(&mut self.prologue, &mut self.body.blocks[Block::ENTRY].insts);
        let value = self.shared_by(op, args, args, Pos::NONE);
        std::mem::swap(&mut self.prologue, &mut self.body.blocks[Block::ENTRY].insts);
        self.current = here;
        value
    }

    /// Like [`Output::shared`], for an operation whose result and its type depend only on `key`.
    pub fn shared_by(&mut self, op: Op, args: &[Value], key: &[Value], pos: Pos) -> Value {
        let question = Question::Result(op, Args::from_slice(key));
        if let Some(Answer { value: Some(known), .. }) = self.recall(&question) {
            return known;
        }
        let result = self.emit(op, args, pos);
        self.learn(question, 0, result);
        result.expect("a pure operation has a result")
    }

    pub fn int(&mut self, scalar: Scalar, value: i64) -> Value {
        self.shared(Op::int(scalar, value), &[])
    }

    pub fn end(
        &mut self,
        block: Block,
        exit: Exit,
        args: &[Value],
        edges: impl IntoIterator<Item = Edge>,
        pos: Pos,
    ) {
        let (args, edges) = (Args::from_slice(args), edges.into_iter().collect());
        self.body.blocks[block].terminator = Terminator { exit, args, edges, pos };
    }
}
