//! Gives a loop a second version without the tests that can be made once, in front.
//!
//! Those are the tests of invariants, and the tests of an index that moves with the loop's counter,
//! which are made for the first and the last round. If any fails, the loop runs as it was, so
//! what throws does so when it did before. The fast version keeps its tests of indices until
//! `bounds` has derived that they pass.

mod plan;
mod ranges;

use super::copy::{Copier, preheader, redirect};
use super::front::Front;
use super::reopen;
use crate::analysis::{Effects, Outline};
use crate::clean::{self, RULED_OUT};
use jflint_ir::heat::Loop;
use jflint_ir::*;
use jflint_typecheck::{ValueTypes, infer};
use plan::{Plan, Planner, Step};
use rustc_hash::FxHashMap;

/// The body must be clean, and the loops innermost. Says whether it has changed.
pub fn body(
    defs: &Definitions,
    effects: &Effects,
    body: &mut Body,
    outline: &Outline,
    flow: &Flow,
    mut loops: Vec<Loop>,
) -> bool {
    let types = infer(defs, body);
    let planner = Planner::new(body, effects, outline, flow, &types);
    loops.retain(|each| planner.plan(each).is_some());
    loops.retain(|each| reopen::outside(defs, body, flow, &each.blocks));
    if loops.is_empty() {
        return false;
    }
    let mut copier = Copier::new(defs, body);
    let planner = Planner::new(body, effects, outline, flow, &copier.types);
    let plans: Vec<_> = loops.iter().filter_map(|each| Some((each, planner.plan(each)?))).collect();
    for (each, plan) in plans {
        let entry = preheader(body, &each.blocks);
        let copies = copier.copy(body, &each.blocks);
        let slow = copies[&each.header];
        redirect(body, each.header, slow, |block| copies.values().any(|&copy| copy == block));
        let mut front = Front::new(body, entry, slow);
        front.b.body.blocks[front.give_up].cold = !plan.guesses && plan.unshared.is_empty();
        let names = write_tests(&mut front, &plan, each.header, &copier.types);
        settle_params(&mut front, &plan, each, &names);
        separate_arrays(&mut front, &plan, &each.blocks, &names);
        ranges::write_tests(&mut front, &plan, &each.blocks, &names);
        front.b.jump(each.header, &front.args.clone());
        front.finish(body);
        plan.taken.iter().for_each(|&(block, edge)| cut_other_edges(body, block, edge));
    }
    copier.finish(body);
    true
}

/// What the loop's invariants are called in front of it.
#[derive(Default)]
struct Names {
    values: FxHashMap<Value, Value>,
    vars: FxHashMap<Type, Type>,
}

impl Names {
    fn value(&self, value: Value) -> Value {
        self.values.get(&value).copied().unwrap_or(value)
    }

    fn values(&self, values: &[Value]) -> Args {
        values.iter().map(|&value| self.value(value)).collect()
    }

    fn ty(&self, ty: Type) -> Type {
        ty.substitute(|var| self.vars.get(&var).copied())
    }
}

/// Repeats the invariant instructions and tests, which `simplify` then finds needless in the loop.
fn write_tests(front: &mut Front, plan: &Plan, header: Block, types: &ValueTypes) -> Names {
    let mut names = Names::default();
    names
        .values
        .extend(plan.settled.iter().map(|&(at, _)| (front.b.param(header, at), front.args[at])));
    for step in &plan.steps {
        match step {
            &Step::Alias(param, arg) => _ = names.values.insert(param, names.value(arg)),
            Step::Inst(inst) => {
                let args = names.values(&inst.args);
                if let Op::Open(vars) = inst.op {
                    names
                        .vars
                        .extend(vars.iter().map(|&it| (it, front.b.body.fresh_var(it.kind()))));
                } else if inst.op.bounds().is_some() {
                    let length = front.b.emit(Op::Length, &args[..1]);
                    front.require_order(Compare::ULt, args[1], length);
                }
                let result = front.b.emit(inst.op.map_types(|ty| names.ty(ty)), &args);
                names.values.extend(inst.result.map(|old| (old, result)));
            }
            Step::Test { exit, args, produced, edge } => {
                let mut edges = Vec::new();
                for (index, produced) in produced.iter().enumerate() {
                    let ty = produced.map(|it| names.ty(types[it]));
                    let target = front.b.add_block(ty.as_slice());
                    if index != *edge {
                        let here = std::mem::replace(&mut front.b.block, target);
                        front.b.jump(front.give_up, &[]);
                        front.b.block = here;
                    }
                    edges.push(Edge::from(target));
                }
                let next = edges[*edge].block;
                front.b.exit(exit.clone(), &names.values(args), edges);
                front.b.block = next;
                names.values.extend(produced[*edge].map(|old| (old, front.b.param(next, 0))));
            }
        }
    }
    names
}

fn settle_params(front: &mut Front, plan: &Plan, each: &Loop, names: &Names) {
    for &(at, arg) in &plan.settled {
        let (param, ty) = front.b.body.blocks[each.header].params[at];
        let equal = if ty.kind().is_traced() { Op::Same } else { Op::Compare(Compare::Eq) };
        let is_equal = front.b.emit(equal, &[front.args[at], names.value(arg)]);
        front.require(is_equal);
        for &block in &each.blocks {
            let edges = front.b.body.blocks[block].terminator.edges.iter_mut();
            edges.filter(|edge| edge.block == each.header).for_each(|edge| edge.args[at] = param);
        }
    }
}

/// Makes sure that no store reaches an element that was loaded in front, and uses that in the loop.
fn separate_arrays(front: &mut Front, plan: &Plan, blocks: &[Block], names: &Names) {
    for (load, written) in &plan.unshared {
        for &array in written {
            let is_same = front.b.emit(Op::Same, &names.values(&[array, load.args[0]]));
            front.refuse(is_same);
        }
        for &block in blocks {
            let mut insts = front.b.body.blocks[block].insts.iter_mut();
            if let Some((inst, result)) = insts.find(|it| it.result == load.result).zip(load.result)
            {
                // A choice between equals is a copy.
                let loaded = names.value(result);
                (inst.op, inst.args) =
                    (Op::Select, Args::from_slice(&[load.args[1], loaded, loaded]));
            }
        }
    }
}

/// What the other edges led to no longer counts among the loop's effects.
fn cut_other_edges(body: &mut Body, block: Block, taken: usize) {
    if matches!(body.blocks[block].terminator.exit, Exit::Branch | Exit::Switch(_)) {
        return clean::jump(&mut body.blocks[block].terminator, taken);
    }
    for index in (0..body.blocks[block].terminator.edges.len()).filter(|&it| it != taken) {
        let edge = &body.blocks[block].terminator.edges[index];
        let params = &body.blocks[edge.block].params;
        let produced = params.first().filter(|_| params.len() > edge.args.len()).map(|it| it.1);
        let cut = body.add_block(produced.as_slice());
        body.blocks[cut].terminator.exit = Exit::Trap(RULED_OUT.into());
        body.blocks[block].terminator.edges[index] = cut.into();
    }
}
