//! Keeps apart the ways that bring different new objects to a join, as far as the calls on them go.
//! An empty source and a full one, say, then each get a pipeline of their own.

use crate::analysis::block_size;
use crate::loops::copy::Copier;
use crate::loops::reopen;
use cranelift_entity::EntitySet;
use jflint_ir::*;

/// The most that is copied for one way, and the most ways into one join that get a copy.
const MAX_SIZE: u32 = 400;
const MAX_WAYS: usize = 3;

/// The body must be clean. Says whether it has changed.
pub fn body(defs: &Definitions, body: &mut Body) -> bool {
    let flow = Flow::of(body);
    let (cold, objects) = (heat::cold_blocks(body, flow.order()), new_objects(body, &flow));
    let (mut taken, mut forks) = (EntitySet::new(), Vec::new());
    for &join in flow.order() {
        let from = flow.predecessors(join);
        let is_free = |&block: &Block| !taken.contains(block) && flow.rank(block) < flow.rank(join);
        if from.len() < 2
            || cold.contains(join)
            || taken.contains(join)
            || !from.iter().all(is_free)
        {
            continue;
        }
        let brings = |block: Block, at: usize| {
            let end = &body.blocks[block].terminator;
            end.exit == Exit::Jump
                && !cold.contains(block)
                && objects.contains(end.edges[0].args[at])
        };
        let fork = body.blocks[join].params.iter().enumerate().find_map(|(at, &(param, _))| {
            let ways: Vec<_> = from.iter().copied().filter(|&it| brings(it, at)).collect();
            (1..=MAX_WAYS).contains(&ways.len()).then_some(())?;
            Some((region(defs, body, &flow, &cold, join, param)?, ways))
        });
        if let Some(fork) = fork.filter(|(region, _)| reopen::outside(defs, body, &flow, region)) {
            taken.extend(fork.0.iter().copied());
            forks.push(fork);
        }
    }
    if forks.is_empty() {
        return false;
    }
    let mut copier = Copier::new(defs, body);
    for (region, ways) in forks {
        for way in ways {
            body.blocks[way].terminator.edges[0].block = copier.copy(body, &region)[&region[0]];
        }
    }
    copier.finish(body);
    true
}

/// The records that are made here with a table for their class, and their views.
fn new_objects(body: &Body, flow: &Flow) -> EntitySet<Value> {
    let has_class = |op: Op| {
        let Op::New(ty) = op else { return false };
        let first = ty.fields().and_then(|(fields, _)| fields.first());
        first.is_some_and(|it| it.ty.kind() == Kind::Table) && ty.element().is_none()
    };
    let mut objects = EntitySet::new();
    for data in flow.order().iter().map(|&block| &body.blocks[block]) {
        for inst in &data.insts {
            let is_view =
                inst.op.is_view() && inst.args.last().is_some_and(|&it| objects.contains(it));
            objects.extend(inst.result.filter(|_| is_view || has_class(inst.op)));
        }
        if data.terminator.exit.op().is_some_and(has_class) {
            objects.insert(body.blocks[data.terminator.edges[0].block].params[0].0);
        }
    }
    objects
}

/// The blocks from `join` to the last call that may be plumbing, on `object` or on what such calls give.
fn region(
    defs: &Definitions,
    body: &Body,
    flow: &Flow,
    cold: &EntitySet<Block>,
    join: Block,
    object: Value,
) -> Option<Vec<Block>> {
    let (mut chain, mut inside) = (EntitySet::new(), EntitySet::new());
    chain.insert(object);
    let (mut blocks, mut needed, mut size) = (Vec::new(), 0, 0);
    for &block in flow.order()[flow.rank(join)? as usize..].iter().take(MAX_SIZE as usize) {
        if block != join && !flow.predecessors(block).iter().all(|&it| inside.contains(it)) {
            continue;
        }
        let data = &body.blocks[block];
        size += if cold.contains(block) { 0 } else { block_size(data) };
        if size > MAX_SIZE {
            break;
        }
        inside.insert(block);
        blocks.push(block);
        let mut follows = |chain: &EntitySet<Value>, op: Op, args: &[Value]| {
            let receiver = match op {
                Op::Call(callee, _) if defs.functions[callee].inline.is_plumbing() => args.first(),
                Op::CallIndirect => args.get(1),
                _ => args.last().filter(|_| op.is_view()),
            };
            let follows = receiver.is_some_and(|&it| chain.contains(it));
            if follows && op.is_call() && !cold.contains(block) {
                needed = blocks.len();
            }
            follows
        };
        for inst in &data.insts {
            let follows = follows(&chain, inst.op, &inst.args);
            chain.extend(inst.result.filter(|_| follows));
        }
        let end = &data.terminator;
        let produces = match end.exit {
            Exit::IfNull => chain.contains(end.args[0]).then_some(1),
            Exit::Try(op) | Exit::TailCall(op) => follows(&chain, op, &end.args).then_some(0),
            _ => None,
        };
        for (index, edge) in end.edges.iter().enumerate() {
            let params = &body.blocks[edge.block].params;
            let (produced, passed) = params.split_at(params.len() - edge.args.len());
            chain.extend(produced.first().filter(|_| produces == Some(index)).map(|it| it.0));
            for (&(param, _), &arg) in passed.iter().zip(&edge.args) {
                if chain.contains(arg) {
                    chain.insert(param);
                }
            }
        }
    }
    blocks.truncate(needed);
    (needed > 0).then_some(blocks)
}
