//! Removes the tests of indices and of overflow that are known to pass, and marks as `proven` each
//! element access that needs no test of its own. It asks the checker's [`Ranges`], so the checker
//! will agree.

use crate::clean;
use jflint_ir::*;
use jflint_typecheck::{Ranges, infer};

pub fn run(module: &mut Module) {
    crate::for_each_body(module, |defs, body| {
        let has_elements = body.ops().any(|op| op.bounds().is_some());
        if has_elements
            || body
                .ops()
                .any(|op| matches!(op, Op::Compare(Compare::AddOverflows | Compare::SubOverflows)))
        {
            remove_tests(defs, body);
        }
        if has_elements {
            prove(defs, body);
        }
    });
}

/// Withdraws the claims that a change to the body could leave without their proofs.
pub fn forget(body: &mut Body) {
    body.ops_mut().filter_map(Op::bounds_mut).for_each(|bounds| *bounds = Bounds::Trap);
}

/// Says whether there were any.
pub fn remove_tests(defs: &Definitions, body: &mut Body) -> bool {
    let (flow, types) = (Flow::of(body), infer(defs, body));
    let (ranges, cold) =
        (Ranges::new(defs, body, &flow, &types), heat::cold_blocks(body, flow.order()));
    let mut sources: SecondaryMap<Value, Option<&Inst>> = SecondaryMap::new();
    let mut decided = Vec::new();
    for &block in flow.order() {
        let Terminator { exit, args, edges, .. } = &body.blocks[block].terminator;
        for inst in &body.blocks[block].insts {
            inst.result.into_iter().for_each(|result| sources[result] = Some(inst));
        }
        let Some(test) = args.first().filter(|_| *exit == Exit::Branch).and_then(|&it| sources[it])
        else {
            continue;
        };
        // A check is a test with one cold edge, and only the other is worth trying to show.
        let (Op::Compare(compare), &[a, b]) = (test.op, &test.args[..]) else { continue };
        let [fails_if_true, holds] = [0, 1].map(|at| cold.contains(edges[at].block));
        let constant = || {
            if let Op::Number(_, number) = sources[b]?.op { Some(i128::from(number)) } else { None }
        };
        let passes = match (compare, holds) {
            _ if fails_if_true == holds => false,
            (Compare::ULt, true) => match sources[b] {
                Some(length @ Inst { op: Op::Length, .. }) => {
                    ranges.in_bounds(length.args[0], a, block)
                }
                _ => ranges.is_within(a, b, block),
            },
            (Compare::ULe, false) => ranges.is_within(b, a, block),
            (Compare::SLt | Compare::SLe, true) => {
                ranges.is_less(a, b, compare == Compare::SLt, block)
            }
            (Compare::SLt | Compare::SLe, false) => {
                ranges.is_less(b, a, compare == Compare::SLe, block)
            }
            (Compare::AddOverflows, false) => {
                constant().is_some_and(|it| ranges.can_add(a, it, block))
            }
            (Compare::SubOverflows, false) => {
                constant().is_some_and(|it| ranges.can_add(a, -it, block))
            }
            _ => false,
        };
        if passes {
            decided.push((block, usize::from(!holds)));
        }
    }
    decided.iter().for_each(|&(block, edge)| clean::jump(&mut body.blocks[block].terminator, edge));
    if !decided.is_empty() {
        clean::body(body);
    }
    !decided.is_empty()
}

pub fn prove(defs: &Definitions, body: &mut Body) {
    let (flow, types) = (Flow::of(body), infer(defs, body));
    let ranges = Ranges::new(defs, body, &flow, &types);
    let mut verdicts = Vec::new();
    for &block in flow.order() {
        for (index, inst) in body.blocks[block].insts.iter().enumerate() {
            if inst.op.bounds().is_some() {
                verdicts.push((block, index, ranges.is_safe(inst, block)));
            }
        }
    }
    for (block, index, proven) in verdicts {
        if let Some(bounds) = body.blocks[block].insts[index].op.bounds_mut() {
            *bounds = if proven { Bounds::Proven } else { Bounds::Trap };
        }
    }
}
