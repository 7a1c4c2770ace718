//! Tidies a body after a pass has changed it, so that no pass need leave it tidy.
//!
//! Afterwards every block is reachable, blocks are numbered in reverse postorder, and no block,
//! parameter or instruction is plainly needless.

mod blocks;
pub mod dead;
mod params;

pub use blocks::{RULED_OUT, incoming_edges, jump, loop_headers};

use jflint_ir::*;

pub fn body(body: &mut Body) {
    blocks::renumber(body);
    params::remove_trivial(body);
    dead::remove(body);
    if blocks::bypass_empty(body) {
        // A test whose edges now agree has gone, and what it tested may be dead.
        blocks::renumber(body);
        params::remove_trivial(body);
        dead::remove(body);
    }
    blocks::renumber(body);
    blocks::merge(body);
    blocks::renumber(body);
    renumber_values(body);
}

/// Rewrites every use of a value.
pub fn map_uses(block: &mut BlockData, mut map: impl FnMut(Value) -> Value) {
    let operands = block.insts.iter_mut().flat_map(|inst| &mut inst.args);
    operands.chain(block.terminator.uses_mut()).for_each(|value| *value = map(*value));
}

/// Every use of a value.
pub fn uses(block: &BlockData) -> impl Iterator<Item = Value> {
    block.insts.iter().flat_map(|inst| &inst.args).copied().chain(block.terminator.uses())
}

/// Rewrites the names of the values that a block defines.
pub fn map_definitions(block: &mut BlockData, mut map: impl FnMut(Value) -> Value) {
    let params = block.params.iter_mut().map(|(param, _)| param);
    let results = block.insts.iter_mut().filter_map(|inst| inst.result.as_mut());
    params.chain(results).for_each(|value| *value = map(*value));
}

fn renumber_values(body: &mut Body) {
    let mut names = vec![Value::new(0); body.value_count as usize];
    let mut count = 0;
    for block in body.blocks.values_mut() {
        map_definitions(block, |old| {
            names[old.index()] = Value::new(count);
            count += 1;
            names[old.index()]
        });
        map_uses(block, |old| names[old.index()]);
    }
    body.value_count = count as u32;
}

/// Removes the parameters that are not to be kept, and their arguments. The entry's stay, and the
/// caller must keep any that an exit produces.
fn retain_params(body: &mut Body, keep: impl Fn(Value) -> bool) {
    let kept = |data: &BlockData| {
        let params = data.params.iter().map(|&(param, _)| keep(param));
        if params.clone().all(|it| it) { Vec::new() } else { params.collect() }
    };
    let masks: Vec<Vec<bool>> = body.blocks.values().map(kept).collect();
    for (block, data) in body.blocks.iter_mut() {
        if block != Block::ENTRY {
            data.params.retain(|&(param, _)| keep(param));
        }
        for edge in &mut data.terminator.edges {
            let mask = &masks[edge.block.index()];
            if !mask.is_empty() {
                let mut mask = mask[mask.len() - edge.args.len()..].iter();
                edge.args.retain(|_| mask.next() == Some(&true));
            }
        }
    }
}
