//! Peels and rotates the innermost loops of code that may run often.
//!
//! *Peeling* copies the first round in front of the loop. That round makes each invariant test and
//! load, so `simplify` removes them from the others; nothing is speculated, and what throws does so
//! when it did before. *Rotation* copies just the test at the top, so that a round ends with its
//! one branch.

mod copy;
mod reopen;

use crate::analysis::{Outline, Writes, block_size};
use crate::simplify::{self, Program, Summaries, is_pure};
use crate::{clean, select};
use jflint_ir::heat::{self, Loop};
use jflint_ir::*;
use jflint_typecheck::{ValueTypes, infer};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

/// The largest loop that is peeled, and the smallest share of it that must be invariant.
const MAX_PEELED: u32 = 150;
const MIN_SHARE: u32 = 12;
const MAX_ROTATED: u32 = 8;

pub fn run(module: &mut Module) {
    let summaries = Summaries::of(module);
    let program = Program { module, summaries: &summaries };
    let spares_cold = crate::budget::is_large(&module.bodies);
    let improve = |index: usize| {
        let id = FuncId::new(index);
        let outline = &summaries.outlines[id];
        let heat = module.defs.functions[id].heat;
        let is_worth =
            heat == Heat::Hot || outline.has_loops && !(spares_cold && heat == Heat::Cold);
        (outline.reducible && is_worth).then(|| function(program, id))
    };
    let bodies: Vec<_> = (0..module.bodies.len()).into_par_iter().map(improve).collect();
    for (old, new) in module.bodies.values_mut().zip(bodies) {
        new.into_iter().for_each(|new| *old = new);
    }
}

fn function(program: Program, id: FuncId) -> Body {
    let (defs, effects) = (&program.module.defs, &program.summaries.effects);
    let mut body = program.module.bodies[id].clone();
    crate::bounds::forget(&mut body);
    clean::body(&mut body);
    select::body(&mut body);
    for is_peeling in [true, false].into_iter().filter(|_| program.summaries.outlines[id].has_loops)
    {
        let (flow, types, outline) =
            (Flow::of(&body), infer(defs, &body), Outline::of(defs, effects, &body));
        let wanted = |each: &Loop| {
            let is_innermost =
                each.blocks.iter().all(|&it| outline.depths[it] == outline.depths[each.header]);
            let is_seldom =
                defs.functions[id].heat == Heat::Cold && outline.depths[each.header] == 1;
            if !is_innermost || is_seldom || outline.cold.contains(each.header) {
                return None;
            }
            match is_peeling {
                true => is_worth_peeling(&body, &flow, &types, each, outline.headers[each.header]?)
                    .then(|| each.blocks.clone()),
                false => top_test(&body, &flow, &outline, each),
            }
        };
        let regions: Vec<_> = heat::loops(&flow)
            .iter()
            .filter_map(|each| Some((wanted(each)?, each.blocks.clone())))
            .collect();
        if copy::in_front(defs, &mut body, &regions) {
            let outline = Outline::of(defs, effects, &body);
            body = simplify::body(program, id, &body, &outline, &mut |_| false);
        }
    }
    body
}

/// The blocks of a loop that every complete round passes through.
fn spine(flow: &Flow, each: &Loop) -> Vec<Block> {
    let latches =
        flow.predecessors(each.header).iter().filter(|&&it| flow.dominates(each.header, it));
    let last = latches.copied().reduce(|a, b| flow.common_dominator(a, b)).unwrap_or(each.header);
    each.blocks.iter().copied().filter(|&block| flow.dominates(block, last)).collect()
}

fn is_worth_peeling(
    body: &Body,
    flow: &Flow,
    types: &ValueTypes,
    each: &Loop,
    writes: Writes,
) -> bool {
    let size: u32 = each.blocks.iter().map(|&block| block_size(&body.blocks[block])).sum();
    let mut varying: FxHashSet<_> =
        each.blocks.iter().flat_map(|&it| clean::definitions(&body.blocks[it])).collect();
    let mut saved = 0;
    for data in spine(flow, each).into_iter().map(|block| &body.blocks[block]) {
        for (inst, result) in data.insts.iter().filter_map(|inst| Some((inst, inst.result?))) {
            let is_stable = match (inst.op, inst.args.first().map(|&record| types[record])) {
                (Op::Load(slot, Order::Plain), Some(record)) => {
                    let is_fixed = match (slot, record.fields()) {
                        (Slot::Field(at), Some((all, _))) => !all[at as usize].mutable,
                        _ => false,
                    };
                    is_fixed || !writes.meets(Writes::place(slot, types[result]))
                }
                (op, _) => is_pure(op),
            };
            if is_stable && !inst.args.iter().any(|arg| varying.contains(arg)) {
                varying.remove(&result);
                saved += u32::from(matches!(inst.op, Op::Load(..) | Op::Length))
                    + 5 * u32::from(matches!(inst.op, Op::TagLookup(_)));
            }
        }
        let end = &data.terminator;
        let staying: Vec<_> =
            end.edges.iter().filter(|edge| each.blocks.contains(&edge.block)).collect();
        if let ([onward], true) = (&staying[..], end.edges.len() > 1 && end.exit.op().is_none())
            && !end.args.iter().any(|arg| varying.contains(arg))
        {
            saved += 1;
            let params = &body.blocks[onward.block].params;
            params[..params.len() - onward.args.len()]
                .iter()
                .for_each(|(param, _)| _ = varying.remove(param));
        }
    }
    size <= MAX_PEELED && saved * MIN_SHARE >= size.max(1)
}

/// The blocks from the header to the loop's first ordinary way out, if they are few and small and
/// the loop does not end in a test already.
fn top_test(body: &Body, flow: &Flow, outline: &Outline, each: &Loop) -> Option<Vec<Block>> {
    let leaves =
        |edge: &Edge| !each.blocks.contains(&edge.block) && !outline.cold.contains(edge.block);
    let (mut blocks, mut size) = (Vec::new(), 0);
    let mut block = each.header;
    loop {
        let end = &body.blocks[block].terminator;
        let mut staying = end.edges.iter().filter(|edge| each.blocks.contains(&edge.block));
        let next = staying.next().filter(|_| staying.next().is_none())?.block;
        size += block_size(&body.blocks[block]);
        blocks.push(block);
        if size > MAX_ROTATED || flow.predecessors(next).len() > 1 {
            return None;
        }
        if end.edges.iter().any(leaves) {
            return Some(blocks);
        }
        block = next;
    }
}
