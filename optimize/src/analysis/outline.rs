//! What is needed to copy a body, worked out once however often it is inlined.

use super::{Effects, Writes};
use cranelift_entity::EntitySet;
use jflint_ir::*;

pub struct Outline {
    /// The reachable blocks in reverse postorder.
    pub order: Vec<Block>,
    pub cold: EntitySet<Block>,
    pub depths: SecondaryMap<Block, u32>,
    /// For the header of each loop, what one round may write.
    pub headers: SecondaryMap<Block, Option<Writes>>,
    /// Whether every loop is entered through its header only.
    pub reducible: bool,
    pub has_loops: bool,
    /// Roughly, the count of machine instructions, with cold ones at a discount.
    pub size: u32,
}

impl Outline {
    pub fn of(defs: &Definitions, effects: &Effects, body: &Body) -> Outline {
        let flow = Flow::of(body);
        let (order, loops) = (flow.order().to_vec(), heat::loops(&flow));
        let reducible = order.iter().all(|&block| {
            let natural =
                |&from: &Block| flow.rank(from) < flow.rank(block) || flow.dominates(block, from);
            flow.predecessors(block).iter().all(natural)
        });
        let mut headers = SecondaryMap::new();
        if !loops.is_empty() {
            let types = Effects::types_for(defs, body);
            for each in &loops {
                let mut inside = EntitySet::new();
                inside.extend(each.blocks.iter().copied());
                let mut writes = Writes::NONE;
                for &block in &each.blocks {
                    writes |=
                        effects.of_block(&body.blocks[block], &types, |it| inside.contains(it));
                }
                headers[each.header] = Some(writes);
            }
        }
        let cold = heat::cold_blocks(body, &order);
        let size = |&block: &Block| {
            block_size(&body.blocks[block]) * if cold.contains(block) { 1 } else { 3 }
        };
        let size = order.iter().map(size).sum::<u32>().div_ceil(3);
        let (depths, has_loops) = (heat::loop_depths(&loops), !loops.is_empty());
        Outline { order, cold, depths, headers, reducible, has_loops, size }
    }
}

/// Roughly, the count of machine instructions.
pub fn block_size(block: &BlockData) -> u32 {
    let op_size = |op: Op, operands: usize| match op {
        _ if op.is_erased() || op.is_literal() => 0,
        Op::Compare(_) | Op::Convert(..) | Op::Same => 0,
        Op::Variant(..) if operands == 0 => 0,
        // These take long whether or not they are inlined, and mostly lie on slow paths.
        Op::New(ty) if ty.element().is_some() => 16,
        Op::Primitive(Primitive::ArrayCopy | Primitive::ArrayFill) => 16,
        _ if op.allocates() => 4 + operands as u32,
        Op::Call(..) | Op::CallIndirect | Op::CallC(_) | Op::Primitive(_) => 2 + operands as u32,
        Op::TagLookup(_) | Op::ArrayRead(_) => 4,
        _ => 1,
    };
    let end = &block.terminator;
    let exit = match end.exit {
        Exit::Try(op) | Exit::TailCall(op) => op_size(op, end.args.len()),
        _ => end.edges.len().saturating_sub(1) as u32,
    };
    exit + block.insts.iter().map(|inst| op_size(inst.op, inst.args.len())).sum::<u32>()
}
