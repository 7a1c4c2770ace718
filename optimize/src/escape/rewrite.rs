//! Carries out the plans: turns fields into variables, and allocates where a record is first
//! needed.

use super::{Plan, is_alias, separable};
use crate::clean::map_uses;
use crate::ssa::Variables;
use jflint_ir::*;
use rustc_hash::FxHashMap;

/// A field of a planned record, or with `None`, the record once it exists.
type Variable = (usize, Option<u32>);

/// The types of an allocation's operands, and of its result.
fn types(op: Op) -> (&'static [Field], Type) {
    match op {
        Op::New(ty) | Op::Intern(ty, _) => (ty.fields().map_or(&[][..], |it| it.0), ty),
        Op::Variant(sum, number) => {
            let Shape::Sum(rows) = sum.shape() else { unreachable!("the checker saw a sum") };
            (Type::variant(rows[number as usize]).fields().map_or(&[][..], |it| &it.0[1..]), sum)
        }
        _ => unreachable!("only records are planned"),
    }
}

struct Rewriter<'a> {
    body: &'a mut Body,
    plans: &'a [Plan],
    owners: SecondaryMap<Value, Option<usize>>,
    aliases: FxHashMap<Value, Inst>,
    /// Values that stand for others.
    same: SecondaryMap<Value, Option<Value>>,
    /// Values that stand for a variable on entry to a block.
    wanted: Vec<(Value, Variable, Type, Block)>,
    block: Block,
    insts: Vec<Inst>,
    /// What has been assigned in this block.
    assigned: FxHashMap<Variable, Value>,
}

pub(super) fn carry_out(body: &mut Body, plans: &[Plan]) {
    let mut on_edges: FxHashMap<Block, Vec<usize>> = FxHashMap::default();
    let mut splits: FxHashMap<(Block, Block), Vec<Block>> = FxHashMap::default();
    let mut owners = SecondaryMap::new();
    for (index, plan) in plans.iter().enumerate() {
        owners[plan.object] = Some(index);
        for &(from, to) in &plan.edges {
            let blocks = splits.entry((from, to)).or_insert_with(|| split_edges(body, from, to));
            blocks.iter().for_each(|&block| on_edges.entry(block).or_default().push(index));
        }
    }
    let flow = Flow::of(body);
    let mut variables = Variables::new(&flow);
    let (aliases, same, wanted, insts, assigned) = Default::default();
    let mut rewriter = Rewriter {
        body,
        plans,
        owners,
        aliases,
        same,
        wanted,
        block: Block::ENTRY,
        insts,
        assigned,
    };
    for &block in flow.order() {
        rewriter.rewrite(block, on_edges.get(&block).map_or(&[], Vec::as_slice));
        rewriter
            .assigned
            .drain()
            .for_each(|(variable, value)| variables.assign(variable, block, value));
    }
    let Rewriter { mut same, wanted, .. } = rewriter;
    for (value, variable, ty, block) in wanted {
        same[value] = Some(variables.on_entry(body, variable, ty, block));
    }
    variables.finish(body);
    let last = |value| std::iter::successors(Some(value), |&it| same[it]).last().unwrap_or(value);
    body.blocks.values_mut().for_each(|block| map_uses(block, last));
}

/// Puts a block on each edge from one block to another. Their terminators use only their
/// parameters.
pub(super) fn split_edges(body: &mut Body, from: Block, to: Block) -> Vec<Block> {
    let params: Vec<_> = body.blocks[to].params.iter().map(|&(_, ty)| ty).collect();
    let mut middles = Vec::new();
    for index in 0..body.blocks[from].terminator.edges.len() {
        if body.blocks[from].terminator.edges[index].block == to {
            let middle = body.add_block(&params);
            let args = body.blocks[middle].params.iter().map(|&(param, _)| param).collect();
            let edges = [Edge { block: to, args }].into_iter().collect();
            body.blocks[middle].terminator =
                Terminator { exit: Exit::Jump, edges, ..Terminator::default() };
            body.blocks[from].terminator.edges[index].block = middle;
            middles.push(middle);
        }
    }
    middles
}

impl Rewriter<'_> {
    fn rewrite(&mut self, block: Block, to_allocate: &[usize]) {
        self.block = block;
        for mut inst in std::mem::take(&mut self.body.blocks[block].insts) {
            let subject = inst.args.last().and_then(|&arg| self.owners[arg]);
            let base = inst
                .args
                .first()
                .and_then(|&arg| self.owners[arg].filter(|&it| self.plans[it].object == arg));
            if let Some(plan) = inst.result.and_then(|result| self.owners[result]) {
                self.begin(plan, &inst.args);
            } else if let (true, Some(_), Some(result)) = (is_alias(&inst), subject, inst.result) {
                self.owners[result] = subject;
                self.aliases.insert(result, inst);
            } else if let Some(plan) = base
                && let Some(at) = separable(self.plans[plan].op, &inst)
                && !self.exists(plan)
                && (inst.args.len() == 1 || subject != base)
            {
                match inst.args.get(1) {
                    Some(&stored) => {
                        let stored = self.operand(stored);
                        self.assigned.insert((plan, Some(at)), stored);
                    }
                    None => {
                        let contents = self.field(plan, at);
                        inst.result
                            .into_iter()
                            .for_each(|result| self.same[result] = Some(contents));
                    }
                }
            } else {
                inst.args.iter_mut().for_each(|arg| *arg = self.operand(*arg));
                self.insts.push(inst);
            }
        }
        let mut end = std::mem::take(&mut self.body.blocks[block].terminator);
        end.uses_mut().for_each(|arg| *arg = self.operand(*arg));
        if let Exit::Try(_) = end.exit
            && let Some(&(result, _)) = self.body.blocks[end.edges[0].block].params.first()
            && let Some(plan) = self.owners[result]
        {
            self.begin(plan, &end.args);
        }
        to_allocate.iter().for_each(|&plan| _ = self.object(plan));
        self.body.blocks[block].terminator = end;
        self.body.blocks[block].insts = std::mem::take(&mut self.insts);
    }

    fn begin(&mut self, plan: usize, fields: &[Value]) {
        for (at, &value) in (0..).zip(fields) {
            let value = self.operand(value);
            self.assigned.insert((plan, Some(at)), value);
        }
    }

    fn exists(&self, plan: usize) -> bool {
        self.assigned.contains_key(&(plan, None)) || self.plans[plan].exists.contains(&self.block)
    }

    fn read(&mut self, variable: Variable, ty: Type) -> Value {
        self.assigned.get(&variable).copied().unwrap_or_else(|| {
            let value = self.body.fresh_value();
            self.wanted.push((value, variable, ty, self.block));
            value
        })
    }

    fn field(&mut self, plan: usize, at: u32) -> Value {
        self.read((plan, Some(at)), types(self.plans[plan].op).0[at as usize].ty)
    }

    /// The record, which is allocated now unless it exists.
    fn object(&mut self, plan: usize) -> Value {
        let Plan { op, pos, .. } = self.plans[plan];
        let (fields, ty) = types(op);
        if !self.exists(plan) {
            let args = (0..fields.len() as u32).map(|at| self.field(plan, at)).collect();
            let object = self.body.fresh_value();
            self.insts.push(Inst { result: Some(object), op, args, pos });
            self.assigned.insert((plan, None), object);
        }
        self.read((plan, None), ty)
    }

    /// An operand that must exist. A view of a planned record is made afresh.
    fn operand(&mut self, value: Value) -> Value {
        let Some(plan) = self.owners[value] else { return value };
        let Some(mut alias) = self.aliases.get(&value).cloned() else { return self.object(plan) };
        let (last, result) = (alias.args.len() - 1, self.body.fresh_value());
        (alias.args[last], alias.result) = (self.operand(alias.args[last]), Some(result));
        self.insts.push(alias);
        result
    }
}
