//! Guesses how often blocks run: which are cold, and which loops they are in.

use crate::body::{Block, Body, Exit};
use crate::flow::Flow;
use cranelift_entity::{EntitySet, SecondaryMap};

/// A block is cold if it is flagged, if it is bound to end in a throw or a trap without looping, or
/// if only cold blocks and exceptions lead to it. `order` is a reverse postorder.
pub fn cold_blocks(body: &Body, order: &[Block]) -> EntitySet<Block> {
    let mut doomed = EntitySet::new();
    for &block in order.iter().rev() {
        let data = &body.blocks[block];
        let ends_badly = match data.terminator.exit {
            Exit::Throw | Exit::Trap(_) | Exit::Unreachable => true,
            Exit::Return | Exit::TailCall(_) => false,
            _ => data.terminator.edges.iter().all(|edge| doomed.contains(edge.block)),
        };
        if data.cold || ends_badly {
            doomed.insert(block);
        }
    }

    // A function that always throws still has an ordinary way to get there.
    let always_doomed = doomed.contains(Block::ENTRY);
    let (mut entered_hot, mut cold) = (EntitySet::new(), EntitySet::new());
    for &block in order {
        let data = &body.blocks[block];
        let is_doomed = if always_doomed { data.cold } else { doomed.contains(block) };
        if block != Block::ENTRY && (is_doomed || !entered_hot.contains(block)) {
            cold.insert(block);
            continue;
        }
        let ordinary = if matches!(data.terminator.exit, Exit::Try(_)) { 1 } else { usize::MAX };
        entered_hot.extend(data.terminator.edges.iter().take(ordinary).map(|edge| edge.block));
    }
    cold
}

/// A header, and the blocks that can come back to it without leaving what it dominates.
pub struct Loop {
    pub header: Block,
    /// In reverse postorder, so the header is first.
    pub blocks: Vec<Block>,
}

impl Loop {
    /// The blocks that every complete round passes through.
    pub fn spine(&self, flow: &Flow) -> Vec<Block> {
        let latches = flow.predecessors(self.header).iter().copied();
        let latches = latches.filter(|&it| flow.dominates(self.header, it));
        let last = latches.reduce(|a, b| flow.common_dominator(a, b)).unwrap_or(self.header);
        self.blocks.iter().copied().filter(|&block| flow.dominates(block, last)).collect()
    }
}

/// The natural loops, each before those inside it.
pub fn loops(flow: &Flow) -> Vec<Loop> {
    let mut loops = Vec::new();
    let mut counted_for: SecondaryMap<Block, Option<Block>> = SecondaryMap::new();
    let mut pending = Vec::new();
    for &header in flow.order() {
        pending
            .extend(flow.predecessors(header).iter().filter(|from| flow.dominates(header, **from)));
        let mut blocks = Vec::new();
        while let Some(block) = pending.pop() {
            if counted_for[block].replace(header) != Some(header) {
                blocks.push(block);
                pending.extend(if block == header { &[] } else { flow.predecessors(block) });
            }
        }
        if !blocks.is_empty() {
            blocks.sort_unstable_by_key(|&block| flow.rank(block));
            loops.push(Loop { header, blocks });
        }
    }
    loops
}

/// The number of loops that each block is in.
pub fn loop_depths(loops: &[Loop]) -> SecondaryMap<Block, u32> {
    let mut depths = SecondaryMap::new();
    loops.iter().flat_map(|each| &each.blocks).for_each(|&block| depths[block] += 1);
    depths
}
