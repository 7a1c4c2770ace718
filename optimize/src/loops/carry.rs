//! Carries the contents of a place from round to round, where a loop both loads and stores it.
//!
//! The stores stay, so the place is right wherever the loop is left. But no load waits for one.

use super::copy::preheader;
use crate::analysis::{Effects, Writes};
use crate::clean;
use crate::ssa::Variables;
use jflint_ir::heat::Loop;
use jflint_ir::*;
use jflint_typecheck::{ValueTypes, infer};
use rustc_hash::FxHashSet;

/// Each takes a register.
const MAX_CARRIED: usize = 3;

/// The body must be clean, and stays so. The loops must be innermost. Says whether it has changed.
pub fn body(defs: &Definitions, effects: &Effects, body: &mut Body, loops: &[Loop]) -> bool {
    let types = infer(defs, body);
    let mut carried = Vec::new();
    for each in loops {
        let loads = places(effects, body, &types, each);
        if !loads.is_empty() {
            let front = preheader(body, &each.blocks);
            carried.extend(loads.into_iter().map(|load| (each, front, load)));
        }
    }
    if carried.is_empty() {
        return false;
    }
    let flow = Flow::of(body);
    let (mut variables, mut same) = (Variables::new(&flow), SecondaryMap::new());
    let mut wanted = Vec::new();
    for (variable, (each, front, load)) in carried.into_iter().enumerate() {
        let first = body.fresh_value();
        variables.assign(variable, front, first);
        for &block in &each.blocks {
            let mut known = None;
            body.blocks[block].insts.retain(|inst| {
                match (inst.result, known) {
                    _ if !is_at(inst, &load) => {}
                    (None, _) => known = inst.args.last().copied(),
                    (Some(result), Some(_)) => same[result] = known,
                    (Some(result), None) => wanted.push((result, variable, block)),
                }
                inst.result.is_none() || !is_at(inst, &load)
            });
            known.into_iter().for_each(|value| variables.assign(variable, block, value));
        }
        body.blocks[front].insts.push(Inst { result: Some(first), ..load });
    }
    for (result, variable, block) in wanted {
        same[result] = Some(variables.on_entry(body, variable, types[result], block));
    }
    variables.finish(body);
    let last = |value| std::iter::successors(Some(value), |&it| same[it]).last().unwrap_or(value);
    body.blocks.values_mut().for_each(|block| clean::map_uses(block, last));
    clean::body(body);
    true
}

/// Whether an instruction is a plain access to the place that `load` reads.
fn is_at(inst: &Inst, load: &Inst) -> bool {
    let (Op::Load(slot, Order::Plain) | Op::Store(slot, Order::Plain)) = inst.op else {
        return false;
    };
    Op::Load(slot, Order::Plain) == load.op && inst.args.starts_with(&load.args)
}

/// A load from each place that holds a number, and that nothing changes but stores that name it.
fn places(effects: &Effects, body: &Body, types: &ValueTypes, each: &Loop) -> Vec<Inst> {
    let blocks = || each.blocks.iter().map(|&block| &body.blocks[block]);
    let insts = || blocks().flat_map(|block| &block.insts);
    let own: FxHashSet<_> = blocks().flat_map(BlockData::definitions).collect();
    let exits =
        blocks().map(|it| effects.of_exit(&it.terminator, types, |to| each.blocks.contains(&to)));
    let by_exits = exits.fold(Writes::NONE, |all, more| all | more);
    let mut chosen: Vec<Inst> = Vec::new();
    // Every round makes the first loads, so they can trap no sooner in front. That of a field never traps.
    let first = body.blocks[each.header].insts.iter().take_while(|inst| !inst.op.is_call());
    let hot = blocks().filter(|block| !block.cold).flat_map(|block| &block.insts);
    for load in first.chain(hot.filter(|inst| matches!(inst.op, Op::Load(Slot::Field(_), _)))) {
        let (Op::Load(slot, Order::Plain), Some(result)) = (load.op, load.result) else { continue };
        let class = Writes::place(slot, types[result]);
        let writes = |inst: &&Inst| effects.of_op(inst.op, |at| types[inst.args[at]]).meets(class);
        if types[result].as_scalar().is_some()
            && chosen.len() < MAX_CARRIED
            && !load.args.iter().any(|arg| own.contains(arg))
            && !chosen.iter().any(|earlier| is_at(load, earlier))
            && !by_exits.meets(class)
            && insts().any(|inst| writes(&inst))
            && insts().filter(writes).all(|inst| is_at(inst, load))
        {
            chosen.push(load.clone());
        }
    }
    chosen
}
