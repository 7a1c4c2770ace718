//! Makes a record of each short array that is only accessed at constant indices, for escape analysis
//! to take apart.

use crate::clean;
use jflint_ir::*;
use rustc_hash::FxHashMap;

const MAX_LENGTH: i64 = 16;

struct Array {
    ty: Type,
    /// How many fields come before the elements.
    fields: usize,
    length: i64,
}

/// The body must be clean. Says whether it has changed.
pub fn body(body: &mut Body) -> bool {
    if !body.ops().any(|op| matches!(op, Op::New(ty) if ty.element().is_some())) {
        return false;
    }
    let insts = body.blocks.values().flat_map(|block| &block.insts);
    let number = |inst: &Inst| {
        if let Op::Number(_, it) = inst.op { inst.result.zip(Some(it)) } else { None }
    };
    let numbers: FxHashMap<_, _> = insts.filter_map(number).collect();
    let arrays = confined(body, &numbers);
    if arrays.is_empty() {
        return false;
    }
    let mut zeros = Vec::new();
    let (mut blocks, mut fresh) = (std::mem::take(&mut body.blocks), || body.fresh_value());
    for index in 0..blocks.len() {
        let block = Block::new(index);
        let result = tried_result(&blocks, block);
        let BlockData { insts, terminator: end, .. } = &mut blocks[block];
        let tried = if let Exit::Try(op) = &mut end.exit {
            Some((op, &mut end.args, result))
        } else {
            None
        };
        for (op, args, result) in
            insts.iter_mut().map(|it| (&mut it.op, &mut it.args, it.result)).chain(tried)
        {
            if let Some(array) = result.and_then(|it| arrays.get(&it)) {
                let initial = args.get(array.fields + 1).copied().unwrap_or_else(|| {
                    let result = fresh();
                    zeros.push(Inst {
                        result: Some(result),
                        op: array.zero(),
                        args: Args::new(),
                        pos: Pos::NONE,
                    });
                    result
                });
                args.truncate(array.fields);
                args.extend((0..array.length).map(|_| initial));
                *op = Op::New(array.record());
            } else if let Op::Load(slot @ Slot::Element(_), _)
            | Op::Store(slot @ Slot::Element(_), _) = op
                && let Some(array) = arrays.get(&args[0])
            {
                *slot = Slot::Field(array.fields as u32 + numbers[&args.remove(1)] as u32);
            }
        }
    }
    for (param, ty) in blocks.values_mut().flat_map(|block| &mut block.params) {
        *ty = arrays.get(param).map_or(*ty, Array::record);
    }
    blocks[Block::ENTRY].insts.splice(..0, zeros);
    body.blocks = blocks;
    true
}

impl Array {
    fn element(&self) -> Field {
        self.ty.element().expect("an array has elements")
    }

    fn record(&self) -> Type {
        let fields = self.ty.fields().expect("an array is a record").0.iter().copied();
        Type::record(fields.chain((0..self.length).map(|_| self.element())), Tail::End)
    }

    fn zero(&self) -> Op {
        Op::zero(self.element().ty).expect("the checker saw an element with a zero")
    }
}

/// The parameter that takes the result of a block's `try`.
fn tried_result(blocks: &PrimaryMap<Block, BlockData>, block: Block) -> Option<Value> {
    let end = &blocks[block].terminator;
    matches!(end.exit, Exit::Try(Op::New(_))).then(|| blocks[end.edges[0].block].params[0].0)
}

/// The short arrays that are made here, and whose every use is a plain access within their bounds.
fn confined(body: &Body, numbers: &FxHashMap<Value, i64>) -> FxHashMap<Value, Array> {
    let (mut arrays, incoming) = (FxHashMap::default(), clean::incoming_edges(body));
    for (block, data) in body.blocks.iter() {
        let end = &data.terminator;
        let tried =
            tried_result(&body.blocks, block).filter(|_| incoming[end.edges[0].block.index()] == 1);
        let made = data.insts.iter().map(|it| (Some(it.op), &it.args, it.result));
        for (op, args, result) in made.chain([(end.exit.op(), &end.args, tried)]) {
            if let (Some(Op::New(ty)), Some(result)) = (op, result)
                && let Some((fields, Tail::Elements(_))) = ty.fields()
                && let Some(&length) = args.get(fields.len()).and_then(|it| numbers.get(it))
                && (1..=MAX_LENGTH).contains(&length)
                && ty.kind() == Kind::Ref
                && !ty.has_vars()
            {
                arrays.insert(result, Array { ty, fields: fields.len(), length });
            }
        }
    }
    for data in body.blocks.values() {
        for Inst { op, args, .. } in &data.insts {
            let is_access = match *op {
                Op::Load(slot, Order::Plain) | Op::Store(slot, Order::Plain) => {
                    let is_within = |it: &Array| {
                        numbers.get(&args[1]).is_some_and(|at| (0..it.length).contains(at))
                    };
                    matches!(slot, Slot::Field(_)) || arrays.get(&args[0]).is_some_and(is_within)
                }
                _ => false,
            };
            args.iter().skip(is_access.into()).for_each(|arg| _ = arrays.remove(arg));
        }
        data.terminator.uses().for_each(|arg| _ = arrays.remove(&arg));
    }
    arrays
}
