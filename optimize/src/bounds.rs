//! Removes the tests of indices that are known to pass, and marks as `proven` each element access
//! that needs no test of its own. It asks the checker's [`Ranges`], so the checker will agree.

use crate::clean;
use jflint_ir::*;
use jflint_typecheck::Ranges;

pub fn run(module: &mut Module) {
    crate::for_each_body(module, |defs, body| {
        if body.ops_mut().any(|op| bounds_mut(op).is_some()) {
            remove_tests(defs, body);
            prove(defs, body);
        }
    });
}

/// Withdraws the claims that a change to the body could leave without their proofs.
pub fn forget(body: &mut Body) {
    body.ops_mut().filter_map(bounds_mut).for_each(|bounds| *bounds = Bounds::Trap);
}

fn bounds_mut(op: &mut Op) -> Option<&mut Bounds> {
    match op {
        Op::Load(Slot::Element(bounds), _)
        | Op::Store(Slot::Element(bounds), _)
        | Op::CompareExchange(Slot::Element(bounds)) => Some(bounds),
        _ => None,
    }
}

fn remove_tests(defs: &Definitions, body: &mut Body) {
    let flow = Flow::of(body);
    let ranges = Ranges::new(defs, body, &flow);
    let mut sources: SecondaryMap<Value, Option<&Inst>> = SecondaryMap::new();
    let mut passing = Vec::new();
    for &block in flow.order() {
        let data = &body.blocks[block];
        data.insts.iter().for_each(|it| it.result.into_iter().for_each(|v| sources[v] = Some(it)));
        if data.terminator.exit == Exit::Branch
            && let Some(test @ Inst { op: Op::Compare(Compare::ULt), .. }) =
                sources[data.terminator.args[0]]
            && let Some(length @ Inst { op: Op::Length, .. }) = sources[test.args[1]]
            && ranges.in_bounds(length.args[0], test.args[0], block)
        {
            passing.push(block);
        }
    }
    if !passing.is_empty() {
        passing.into_iter().for_each(|block| clean::jump(&mut body.blocks[block].terminator, 0));
        clean::body(body);
    }
}

fn prove(defs: &Definitions, body: &mut Body) {
    let flow = Flow::of(body);
    let ranges = Ranges::new(defs, body, &flow);
    let mut verdicts = Vec::new();
    for &block in flow.order() {
        for (index, inst) in body.blocks[block].insts.iter().enumerate() {
            if bounds_mut(&mut { inst.op }).is_some() {
                verdicts.push((block, index, ranges.in_bounds(inst.args[0], inst.args[1], block)));
            }
        }
    }
    for (block, index, proven) in verdicts {
        if let Some(bounds) = bounds_mut(&mut body.blocks[block].insts[index].op) {
            *bounds = if proven { Bounds::Proven } else { Bounds::Trap };
        }
    }
}
