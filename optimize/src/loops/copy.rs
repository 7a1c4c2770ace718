//! Copies the first blocks of a loop, or all of them, to where it is entered.

use super::reopen;
use crate::{clean, ssa};
use jflint_ir::*;
use jflint_typecheck::infer;
use rustc_hash::FxHashMap;

/// Each of `regions` is the blocks to copy, the header first, and the blocks of the whole loop. The
/// loops must not overlap. Says whether any was copied.
pub fn in_front(defs: &Definitions, body: &mut Body, regions: &[(Vec<Block>, Vec<Block>)]) -> bool {
    if regions.is_empty() {
        return false;
    }
    let flow = Flow::of(body);
    let regions: Vec<_> =
        regions.iter().filter(|(region, _)| reopen::outside(defs, body, &flow, region)).collect();
    let types = infer(defs, body);
    let mut repeated = FxHashMap::default();
    for (region, whole) in &regions {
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
                if types[value].vars().any(|var| vars.contains_key(&var)) {
                    return *private.entry(value).or_insert_with(|| body.fresh_value());
                }
                repeated.insert(value, types[value]);
                value
            });
            clean::map_uses(&mut copy, |value| private.get(&value).copied().unwrap_or(value));
            copy.map_types(|ty| ty.substitute(|var| vars.get(&var).copied()));
            for edge in copy.terminator.edges.iter_mut().filter(|edge| edge.block != region[0]) {
                edge.block = copies.get(&edge.block).copied().unwrap_or(edge.block);
            }
            body.blocks[copies[&block]] = copy;
        }
        let is_inside =
            |block: Block| whole.contains(&block) || copies.values().any(|&copy| copy == block);
        for (block, data) in body.blocks.iter_mut() {
            for edge in data
                .terminator
                .edges
                .iter_mut()
                .filter(|edge| edge.block == region[0] && !is_inside(block))
            {
                edge.block = copies[&region[0]];
            }
        }
    }
    ssa::repair(body, &repeated);
    clean::body(body);
    !regions.is_empty()
}
