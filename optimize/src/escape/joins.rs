//! Passes a record's fields to a join, where each way in would make the record and the join would take
//! it apart. The record is then made after the join, where escape analysis can remove it.
//!
//! A way in may also bring an older record, if that is immutable and nothing asks which it is.

use super::{accessed, is_alias, is_record};
use crate::clean;
use jflint_ir::*;

/// Each field takes a register.
const MAX_FIELDS: usize = 8;

struct Survey<'a> {
    body: &'a Body,
    flow: Flow,
    /// The header of the innermost loop that each block is in.
    loops: SecondaryMap<Block, Option<Block>>,
    depths: SecondaryMap<Block, u32>,
    sources: SecondaryMap<Value, Option<(Block, &'a Inst)>>,
    counts: SecondaryMap<Value, u32>,
    /// For each parameter, whether it is read, and the greatest loop depth at which it is needed whole.
    fates: SecondaryMap<Value, (bool, Option<u32>)>,
}

struct Plan {
    block: Block,
    param: Value,
    /// The allocation, then the views that lead from it to the parameter's type.
    chain: Vec<Inst>,
    /// Each way in, as a block and an edge's index, with the fields if it has made the record.
    ways: Vec<(Block, usize, Option<Args>)>,
}

/// The body must be clean, and stays so. Says whether it has changed.
pub fn body(body: &mut Body) -> bool {
    let is_pointer = |&(_, ty): &(Value, Type)| ty.kind().is_traced() && !ty.has_vars();
    let incoming = clean::incoming_edges(body);
    let joins = body.blocks.iter().filter(|(block, _)| incoming[block.index()] > 1);
    let params = joins.flat_map(|(block, data)| {
        data.params.iter().filter(|it| is_pointer(it)).map(move |it| (block, it.0))
    });
    let params: Vec<_> = params.collect();
    if params.is_empty() || !body.ops().any(is_record) {
        return false;
    }
    let survey = Survey::of(body);
    let plans: Vec<_> =
        params.into_iter().filter_map(|(block, param)| survey.plan(block, param)).collect();
    plans.iter().for_each(|plan| carry_out(body, plan));
    if !plans.is_empty() {
        clean::body(body);
    }
    !plans.is_empty()
}

impl<'a> Survey<'a> {
    fn of(body: &'a Body) -> Survey<'a> {
        let flow = Flow::of(body);
        let all = heat::loops(&flow);
        let (depths, cold) = (heat::loop_depths(&all), heat::cold_blocks(body, flow.order()));
        let (loops, sources, counts, fates) = Default::default();
        let mut this = Survey { body, flow, loops, depths, sources, counts, fates };
        all.iter()
            .for_each(|each| each.blocks.iter().for_each(|&it| this.loops[it] = Some(each.header)));
        let mut roots: SecondaryMap<Value, Option<Value>> = SecondaryMap::new();
        for (block, data) in body.blocks.iter() {
            let escapes = |fate: &mut (bool, Option<u32>), depth| {
                fate.1 = fate.1.max(Some(if cold.contains(block) { 0 } else { depth }))
            };
            clean::uses(data).for_each(|value| this.counts[value] += 1);
            data.params.iter().for_each(|&(param, _)| roots[param] = roots[param].or(Some(param)));
            for inst in &data.insts {
                inst.result
                    .into_iter()
                    .for_each(|result| this.sources[result] = Some((block, inst)));
                if let (true, Some(result)) = (inst.op.is_view(), inst.result) {
                    roots[result] = roots[inst.args[inst.args.len() - 1]];
                    continue;
                }
                for (at, root) in
                    inst.args.iter().enumerate().filter_map(|(at, &arg)| Some((at, roots[arg]?)))
                {
                    match at == 0 && accessed(inst).is_some() {
                        true => this.fates[root].0 = true,
                        false => escapes(&mut this.fates[root], this.depths[block]),
                    }
                }
            }
            let end = &data.terminator;
            let is_tested =
                end.exit == Exit::IfNull && this.flow.predecessors(end.edges[1].block).len() == 1;
            if is_tested {
                roots[body.blocks[end.edges[1].block].params[0].0] = roots[end.args[0]];
            }
            for root in end.args.iter().filter(|_| !is_tested).filter_map(|&arg| roots[arg]) {
                escapes(&mut this.fates[root], this.depths[block]);
            }
            for edge in &end.edges {
                let depth = this.depths[block].min(this.depths[edge.block]);
                edge.args
                    .iter()
                    .filter_map(|&arg| roots[arg])
                    .for_each(|root| escapes(&mut this.fates[root], depth));
            }
        }
        this
    }

    /// The allocation and the views that give `arg`, if they serve only to pass it on from `from`.
    fn chain(&self, mut arg: Value, from: Block) -> Option<Vec<&'a Inst>> {
        let mut chain = Vec::new();
        loop {
            let (home, inst) = self.sources[arg].filter(|_| self.counts[arg] == 1)?;
            let mut is_closed = self.loops[home] == self.loops[from];
            inst.op.for_each_type(|ty| is_closed &= !ty.has_vars());
            is_closed.then(|| chain.insert(0, inst))?;
            if inst.op.made().is_some() {
                return (is_record(inst.op) && inst.args.len() <= MAX_FIELDS).then_some(chain);
            }
            arg = *inst.args.last().filter(|_| is_alias(inst))?;
        }
    }

    fn plan(&self, block: Block, param: Value) -> Option<Plan> {
        let (is_read, needed) = self.fates[param];
        (is_read && needed.is_none_or(|depth| depth < self.depths[block])).then_some(())?;
        let after = self.body.blocks[block].params.iter().rev().position(|it| it.0 == param)?;
        let mut ways = Vec::new();
        for from in self.flow.predecessors(block).chunk_by(Block::eq).map(|run| run[0]) {
            let edges = self.body.blocks[from].terminator.edges.iter().enumerate();
            for (index, edge) in edges.filter(|(_, edge)| edge.block == block) {
                ways.push((from, index, self.chain(*edge.args.iter().rev().nth(after)?, from)));
            }
        }
        let chain = ways.iter().find_map(|way| way.2.clone())?;
        let record = chain[0].op.made()?;
        let is_plain =
            chain.len() == 1 && needed.is_none() && record.fields()?.0.iter().all(|it| !it.mutable);
        // A view's other operand is evidence, which dominates the join if every way in uses it.
        let is_alike = |(a, b): (&&Inst, &&Inst)| {
            a.op == b.op && (a.args.len() < 2 || is_record(a.op) || a.args[0] == b.args[0])
        };
        let agrees = |way: &Option<Vec<&Inst>>| {
            way.as_ref().map_or(is_plain, |own| {
                own.len() == chain.len() && own.iter().zip(&chain).all(is_alike)
            })
        };
        ways.iter().all(|way| agrees(&way.2)).then(|| Plan {
            block,
            param,
            chain: chain.iter().copied().cloned().collect(),
            ways: ways
                .iter()
                .map(|(from, at, own)| (*from, *at, own.as_ref().map(|it| it[0].args.clone())))
                .collect(),
        })
    }
}

fn carry_out(body: &mut Body, Plan { block, param, chain, ways }: &Plan) {
    let record = chain[0].op.made().expect("a chain starts with its allocation");
    let (fields, _) = record.fields().expect("the checker saw a record");
    let params = &body.blocks[*block].params;
    let position = params.iter().position(|it| it.0 == *param).expect("it is a parameter");
    let after = params.len() - 1 - position;
    let mut b = Builder { body: std::mem::take(body), block: *block, pos: Pos::NONE };
    for (from, index, made) in ways {
        let args = &mut b.body.blocks[*from].terminator.edges[*index].args;
        let whole = args.remove(args.len() - 1 - after);
        b.block = *from;
        let parts = made.clone().unwrap_or_else(|| {
            (0..fields.len() as u32).map(|at| b.emit(Op::load(at), &[whole])).collect()
        });
        b.body.blocks[*from].terminator.edges[*index].args.extend(parts);
    }
    let parts: Vec<_> = fields.iter().map(|field| (b.body.fresh_value(), field.ty)).collect();
    let mut insts = chain.clone();
    insts[0].args = parts.iter().map(|&(part, _)| part).collect();
    for at in 1..insts.len() {
        let subject = b.body.fresh_value();
        insts[at - 1].result = Some(subject);
        *insts[at].args.last_mut().expect("a view has a subject") = subject;
    }
    insts[chain.len() - 1].result = Some(*param);
    let data = &mut b.body.blocks[*block];
    data.params.remove(position);
    data.params.extend(parts);
    data.insts.splice(..0, insts);
    *body = b.finish();
}
