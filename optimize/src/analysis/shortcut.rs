//! Finds the quick way through a function that is too large to inline: a few tests with no effect,
//! and a return. A caller can try that in line, and otherwise call the function from its start.

use super::block_size;
use crate::clean;
use crate::simplify::is_pure;
use cranelift_entity::EntitySet;
use jflint_ir::*;

const MAX_SIZE: u32 = 14;
/// Of the blocks in reverse postorder, only so many are looked at.
const MAX_BLOCKS: usize = 400;

/// A body that does what the function `id` does, if it has a quick way.
pub fn of(id: FuncId, body: &Body, order: &[Block], cold: &EntitySet<Block>) -> Option<Body> {
    // The least work that reaches the end of each block, along ways with no effect.
    let mut costs: SecondaryMap<Block, Option<u32>> = SecondaryMap::new();
    let (mut passed, mut candidates) = (EntitySet::new(), Vec::new());
    costs[Block::ENTRY] = Some(0);
    for &block in order.iter().take(MAX_BLOCKS) {
        passed.insert(block);
        let data = &body.blocks[block];
        let is_idle = |op| is_pure(op) || matches!(op, Op::Load(_, Order::Plain));
        let cost = costs[block].filter(|_| !cold.contains(block) && data.ops().all(is_idle));
        let Some(cost) = cost.map(|it| it + block_size(data)).filter(|&it| it <= MAX_SIZE) else {
            continue;
        };
        candidates.push(block);
        for edge in data.terminator.edges.iter().filter(|edge| !passed.contains(edge.block)) {
            costs[edge.block] = Some(costs[edge.block].map_or(cost, |it| it.min(cost)));
        }
    }
    let mut quick = EntitySet::new();
    for &block in candidates.iter().rev() {
        let end = &body.blocks[block].terminator;
        if end.exit == Exit::Return || end.edges.iter().any(|edge| quick.contains(edge.block)) {
            quick.insert(block);
        }
    }
    candidates.retain(|&block| quick.contains(block));
    let size: u32 = candidates.iter().map(|&block| block_size(&body.blocks[block])).sum();
    (quick.contains(Block::ENTRY) && size <= MAX_SIZE).then(|| copy(id, body, &candidates))
}

/// The `quick` blocks, in reverse postorder, with a call in place of every other and of going back.
fn copy(id: FuncId, body: &Body, quick: &[Block]) -> Body {
    let blocks = quick.iter().map(|&block| body.blocks[block].clone()).collect();
    let mut b = Builder { body: Body { blocks, ..*body }, block: Block::ENTRY, pos: Pos::NONE };
    let slow = b.add_block(&[]);
    b.block = slow;
    b.exit(Exit::TailCall(Op::Call(id, body.type_params)), &b.params(Block::ENTRY), []);
    for at in 0..quick.len() {
        let mut edges = std::mem::take(&mut b.body.blocks[Block::new(at)].terminator.edges);
        for edge in &mut edges {
            if let Some(onward) =
                quick.iter().position(|&it| it == edge.block).filter(|&it| it > at)
            {
                edge.block = Block::new(onward);
                continue;
            }
            let params = &body.blocks[edge.block].params;
            let produced = params.first().filter(|_| params.len() > edge.args.len()).map(|it| it.1);
            b.block = b.add_block(produced.as_slice());
            b.jump(slow, &[]);
            *edge = b.block.into();
        }
        b.body.blocks[Block::new(at)].terminator.edges = edges;
    }
    clean::body(&mut b.body);
    b.finish()
}
