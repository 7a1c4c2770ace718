//! Moves what is the same in every round to the front of its loop.
//!
//! A load needs no test to have passed but those that gave its record a type, so it is safe wherever
//! its operand is in scope.

use super::copy::preheader;
use crate::analysis::{Outline, Writes, block_size};
use crate::clean;
use crate::simplify::is_pure;
use cranelift_entity::EntitySet;
use jflint_ir::heat;
use jflint_ir::*;
use jflint_typecheck::{ValueTypes, infer};
use rustc_hash::FxHashSet;

/// In a larger loop, only what every round does is moved: the rest would crowd the registers.
const MAX_SPECULATED: u32 = 120;

/// The values and type variables that may differ from round to round.
pub struct Varying {
    pub values: FxHashSet<Value>,
    vars: FxHashSet<Type>,
}

impl Varying {
    /// At first, all that the blocks define.
    pub fn in_blocks(body: &Body, blocks: &[Block]) -> Varying {
        let values = blocks.iter().flat_map(|&block| body.blocks[block].definitions()).collect();
        Varying { values, vars: super::reopen::bound_in(body, blocks).into_iter().collect() }
    }

    pub fn reaches(&self, inst: &Inst) -> bool {
        let mut reaches = inst.args.iter().any(|arg| self.values.contains(arg));
        if !matches!(inst.op, Op::Open(_)) {
            inst.op.for_each_type(|ty| reaches |= ty.vars().any(|var| self.vars.contains(&var)));
        }
        reaches
    }

    pub fn settle(&mut self, inst: &Inst) {
        inst.result.into_iter().for_each(|result| _ = self.values.remove(&result));
        if let Op::Open(vars) = inst.op {
            vars.iter().for_each(|var| _ = self.vars.remove(var));
        }
    }
}

/// Whether an instruction only gives a result, which these writes do not change. If it is a load of
/// an element it may also trap.
pub fn is_stable(inst: &Inst, types: &ValueTypes, writes: Writes) -> bool {
    let Op::Load(slot, Order::Plain) = inst.op else { return is_pure(inst.op) };
    let record = types[inst.args[0]];
    let field = match slot {
        Slot::Field(at) => record.fields().map(|(all, _)| all[at as usize]),
        Slot::Element(_) => record.element(),
    };
    field.is_some_and(|it| it.is_lasting() || !writes.meets(Writes::place(slot, it.ty)))
}

/// The divisions that cannot trap, by their results.
pub fn safe_divisions(body: &Body) -> EntitySet<Value> {
    let (mut divisors, mut safe) = (EntitySet::new(), EntitySet::new());
    for inst in body.blocks.values().flat_map(|block| &block.insts) {
        match inst.op {
            Op::Number(_, number) if number != 0 => divisors.extend(inst.result),
            Op::Binary(op) if op.is_division() && divisors.contains(inst.args[1]) => {
                safe.extend(inst.result)
            }
            _ => {}
        }
    }
    safe
}

/// The body must be clean, and stays so. Says whether it has changed.
pub fn body(defs: &Definitions, body: &mut Body, outline: &Outline) -> bool {
    let (flow, types, divisions) = (Flow::of(body), infer(defs, body), safe_divisions(body));
    let (mut fronts, mut changed) = (SecondaryMap::<Block, Option<Block>>::new(), false);
    for each in heat::loops(&flow).iter().rev() {
        let (spine, writes) = (each.spine(&flow), outline.headers[each.header]);
        let makes_call = |&block: &Block| body.blocks[block].ops().any(Op::is_call);
        let calls = spine.iter().any(makes_call);
        let Some(writes) = writes.filter(|_| !calls && !outline.cold.contains(each.header)) else {
            continue;
        };
        let with_front = |&block: &Block| fronts[block].into_iter().chain([block]);
        let whole: Vec<_> = each.blocks.iter().flat_map(with_front).collect();
        let hot: Vec<_> =
            each.blocks.iter().copied().filter(|&it| !outline.cold.contains(it)).collect();
        let size: u32 = hot.iter().map(|&block| block_size(&body.blocks[block])).sum();
        let sources =
            if size <= MAX_SPECULATED && !hot.iter().any(makes_call) { &hot } else { &spine };
        let (mut varying, mut moved) = (Varying::in_blocks(body, &whole), Vec::new());
        for block in sources.iter().flat_map(with_front) {
            moved.extend(body.blocks[block].insts.extract_if(.., |inst| {
                // A comparison costs nothing beside its branch.
                let moves = !matches!(inst.op, Op::Compare(_) | Op::Same)
                    && inst.op.bounds().is_none()
                    && !varying.reaches(inst)
                    && (is_stable(inst, &types, writes)
                        || inst.result.is_some_and(|it| divisions.contains(it)));
                if moves {
                    varying.settle(inst);
                }
                moves
            }));
        }
        if !moved.is_empty() {
            let front = preheader(body, &whole);
            (body.blocks[front].insts, fronts[each.header], changed) = (moved, Some(front), true);
        }
    }
    if changed {
        clean::body(body);
    }
    changed
}
