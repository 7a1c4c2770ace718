//! Confines the type variables that some blocks bind to those blocks, so that they can be copied.
//!
//! Code after two copies of an `open` is in the scope of neither. It gets an `open` of its own, of
//! the same package, and repeats the views and immutable loads that it needs.

use crate::clean;
use crate::simplify::is_pure;
use jflint_ir::*;
use jflint_typecheck::{ValueTypes, infer};
use rustc_hash::FxHashMap;

pub fn bound_in(body: &Body, region: &[Block]) -> Vec<Type> {
    let ops = region.iter().flat_map(|&block| body.blocks[block].ops());
    ops.flat_map(|op| if let Op::Open(vars) = op { vars.as_slice() } else { &[] })
        .copied()
        .collect()
}

/// What has been repeated at the start of one block.
#[derive(Default)]
struct Prologue {
    insts: Vec<Inst>,
    values: FxHashMap<Value, Value>,
    vars: FxHashMap<Type, Type>,
}

struct Reopener<'a> {
    types: ValueTypes,
    /// The definitions in the region; a parameter's is `None`.
    sources: FxHashMap<Value, Option<&'a Inst>>,
    binders: FxHashMap<Type, Value>,
    /// Only its counts are used.
    names: Body,
    failed: bool,
}

/// Says whether it was possible; if not, the body is as it was. The region's first block must
/// dominate the others.
pub fn outside(defs: &Definitions, body: &mut Body, flow: &Flow, region: &[Block]) -> bool {
    if bound_in(body, region).is_empty() {
        return true;
    }
    let names =
        Body { value_count: body.value_count, var_count: body.var_count, ..Body::default() };
    let (sources, binders) = Default::default();
    let mut reopener =
        Reopener { types: infer(defs, body), sources, binders, names, failed: false };
    for data in region.iter().map(|&block| &body.blocks[block]) {
        reopener.sources.extend(data.params.iter().map(|&(param, _)| (param, None)));
        for (inst, result) in data.insts.iter().filter_map(|inst| Some((inst, inst.result?))) {
            reopener.sources.insert(result, Some(inst));
            if let Op::Open(vars) = inst.op {
                reopener.binders.extend(vars.iter().map(|&var| (var, result)));
            }
        }
    }
    // Each block after the region belongs to its highest dominator that is after it too.
    let mut tops: SecondaryMap<Block, Option<Block>> = SecondaryMap::new();
    let mut prologues: FxHashMap<Block, Prologue> = FxHashMap::default();
    let mut rewritten = Vec::new();
    for &block in
        flow.order().iter().filter(|it| flow.dominates(region[0], **it) && !region.contains(it))
    {
        let top = flow.dominator(block).and_then(|above| tops[above]).unwrap_or(block);
        tops[block] = Some(top);
        let (prologue, mut data) = (prologues.entry(top).or_default(), body.blocks[block].clone());
        reopener.failed |=
            top == block && data.params.iter().any(|&(_, ty)| reopener.is_confined(ty));
        clean::map_uses(&mut data, |value| reopener.value(prologue, value));
        data.map_types(|ty| reopener.ty(prologue, ty));
        rewritten.push((block, data));
    }
    let Reopener { names, failed, .. } = reopener;
    if !failed {
        (body.value_count, body.var_count) = (names.value_count, names.var_count);
        for (block, mut data) in rewritten {
            data.insts.splice(..0, prologues.remove(&block).unwrap_or_default().insts);
            body.blocks[block] = data;
        }
    }
    !failed
}

impl Reopener<'_> {
    fn is_confined(&self, ty: Type) -> bool {
        ty.vars().any(|var| self.binders.contains_key(&var))
    }

    fn ty(&mut self, prologue: &mut Prologue, ty: Type) -> Type {
        for var in ty.vars() {
            if let Some(&open) =
                self.binders.get(&var).filter(|_| !prologue.vars.contains_key(&var))
            {
                self.repeat(prologue, open);
            }
        }
        ty.substitute(|var| prologue.vars.get(&var).copied())
    }

    fn value(&mut self, prologue: &mut Prologue, value: Value) -> Value {
        match prologue.values.get(&value) {
            Some(&known) => known,
            None if self.sources.contains_key(&value) && self.is_confined(self.types[value]) => {
                self.repeat(prologue, value)
            }
            None => value,
        }
    }

    fn repeat(&mut self, prologue: &mut Prologue, value: Value) -> Value {
        let is_repeatable = |inst: &&Inst| match inst.op {
            Op::Load(Slot::Field(at), _) => {
                self.types[inst.args[0]].fields().is_some_and(|it| !it.0[at as usize].mutable)
            }
            op => is_pure(op),
        };
        let Some(inst) = self.sources[&value].filter(is_repeatable) else {
            self.failed = true;
            return value;
        };
        let args = inst.args.iter().map(|&arg| self.value(prologue, arg)).collect();
        if let Op::Open(vars) = inst.op {
            prologue.vars.extend(vars.iter().map(|&var| (var, self.names.fresh_var(var.kind()))));
        }
        let (op, result) =
            (inst.op.map_types(|ty| self.ty(prologue, ty)), self.names.fresh_value());
        prologue.insts.push(Inst { result: Some(result), op, args, pos: inst.pos });
        prologue.values.insert(value, result);
        result
    }
}
