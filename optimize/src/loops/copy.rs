//! Copies the first blocks of a loop, or all of them.

use super::reopen;
use crate::{clean, ssa};
use jflint_ir::*;
use jflint_typecheck::{ValueTypes, infer};
use rustc_hash::FxHashMap;

/// Copies define the same values as their originals, until [`Copier::finish`].
pub struct Copier {
    pub types: ValueTypes,
    repeated: FxHashMap<Value, Type>,
}

impl Copier {
    /// Each region to be copied must have passed [`reopen::outside`].
    pub fn new(defs: &Definitions, body: &Body) -> Copier {
        Copier { types: infer(defs, body), repeated: FxHashMap::default() }
    }

    /// Gives the copy of each block. Edges to the first still lead to the original.
    pub fn copy(&mut self, body: &mut Body, region: &[Block]) -> FxHashMap<Block, Block> {
        // What mentions a variable that the region binds is private to it, and gets a new name.
        let mut vars = FxHashMap::default();
        for var in reopen::bound_in(body, region) {
            vars.insert(var, body.fresh_var(var.kind()));
        }
        let copies: FxHashMap<_, _> =
            region.iter().map(|&it| (it, body.blocks.push(BlockData::default()))).collect();
        let mut private = FxHashMap::default();
        for &block in region {
            let mut copy = body.blocks[block].clone();
            clean::map_definitions(&mut copy, |value| {
                if self.types[value].vars().any(|var| vars.contains_key(&var)) {
                    return *private.entry(value).or_insert_with(|| body.fresh_value());
                }
                self.repeated.insert(value, self.types[value]);
                value
            });
            clean::map_uses(&mut copy, |value| private.get(&value).copied().unwrap_or(value));
            copy.map_types(|ty| ty.substitute(|var| vars.get(&var).copied()));
            for edge in copy.terminator.edges.iter_mut().filter(|edge| edge.block != region[0]) {
                edge.block = copies.get(&edge.block).copied().unwrap_or(edge.block);
            }
            body.blocks[copies[&block]] = copy;
        }
        copies
    }

    pub fn finish(self, body: &mut Body) {
        ssa::repair(body, &self.repeated);
        clean::body(body);
    }
}

/// Leads the edges into `from` to `to`, in the blocks that are `chosen`.
pub fn redirect(body: &mut Body, from: Block, to: Block, chosen: impl Fn(Block) -> bool) {
    for (block, data) in body.blocks.iter_mut() {
        let edges = data.terminator.edges.iter_mut();
        edges.filter(|edge| edge.block == from && chosen(block)).for_each(|edge| edge.block = to);
    }
}

/// A new block through which a loop is entered, and which only jumps. The header is `whole[0]`.
pub fn preheader(body: &mut Body, whole: &[Block]) -> Block {
    let types: Vec<_> = body.blocks[whole[0]].params.iter().map(|&(_, ty)| ty).collect();
    let front = body.add_block(&types);
    redirect(body, whole[0], front, |block| !whole.contains(&block));
    let args = body.blocks[front].params.iter().map(|&(param, _)| param).collect();
    let edges = [Edge { block: whole[0], args }].into_iter().collect();
    body.blocks[front].terminator = Terminator { exit: Exit::Jump, edges, ..Terminator::default() };
    front
}

/// Each of `regions` is the blocks to copy to where a loop is entered, the header first, and the
/// blocks of the whole loop. The loops must not overlap. Says whether any was copied.
pub fn in_front(defs: &Definitions, body: &mut Body, regions: &[(Vec<Block>, Vec<Block>)]) -> bool {
    if regions.is_empty() {
        return false;
    }
    let flow = Flow::of(body);
    let regions: Vec<_> =
        regions.iter().filter(|(region, _)| reopen::outside(defs, body, &flow, region)).collect();
    let mut copier = Copier::new(defs, body);
    for (region, whole) in &regions {
        let copies = copier.copy(body, region);
        let is_inside =
            |block: Block| whole.contains(&block) || copies.values().any(|&copy| copy == block);
        redirect(body, region[0], copies[&region[0]], |block| !is_inside(block));
    }
    copier.finish(body);
    !regions.is_empty()
}
