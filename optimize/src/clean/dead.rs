//! Removes the instructions and parameters that nothing with an effect depends on.
//!
//! Calls stay, since they may not return, and so does whatever may trap. An `open` stays while a
//! live annotation mentions one of its variables, and a store to a new record while that is live.

use jflint_ir::*;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
enum Source<'a> {
    Unknown,
    Inst(&'a Inst),
    /// A block, and how many parameters come after this one.
    Param(Block, usize),
}

struct Marker<'a> {
    sources: Vec<Source<'a>>,
    /// The result of the `open` that binds each variable.
    binders: Vec<Option<Value>>,
    live: Vec<bool>,
    pending: Vec<Value>,
}

/// A store to a field of a new record, with its place among all the instructions.
type Filling<'a> = (usize, &'a Inst);

/// The blocks must be reachable.
pub fn remove(body: &mut Body) {
    let results: Vec<_> = body.blocks.keys().collect();
    for block in results {
        for index in 0..body.blocks[block].insts.len() {
            if let Inst { result: None, op: Op::Open(_), .. } = body.blocks[block].insts[index] {
                body.blocks[block].insts[index].result = Some(body.fresh_value());
            }
        }
    }
    let (live, kept) = mark(body);
    super::retain_params(body, |param| live[param.index()]);
    let mut kept = kept.into_iter();
    for block in body.blocks.values_mut() {
        block.insts.retain(|inst| {
            kept.next() == Some(true) || inst.result.is_some_and(|result| live[result.index()])
        });
    }
}

/// Which values are live, and for each instruction in turn whether it has an effect.
fn mark(body: &Body) -> (Vec<bool>, Vec<bool>) {
    let mut marker = Marker {
        sources: vec![Source::Unknown; body.value_count as usize],
        binders: vec![None; body.var_count as usize],
        live: vec![false; body.value_count as usize],
        pending: Vec::new(),
    };
    let mut incoming = vec![smallvec::SmallVec::<[&Edge; 2]>::new(); body.blocks.len()];
    for (block, data) in body.blocks.iter() {
        for (after, &(param, _)) in data.params.iter().rev().enumerate() {
            marker.sources[param.index()] = Source::Param(block, after);
        }
        data.insts.iter().for_each(|inst| marker.define(inst));
        data.terminator.edges.iter().for_each(|edge| incoming[edge.block.index()].push(edge));
    }
    let mut kept = Vec::new();
    let mut fillings = FxHashMap::<Value, Vec<Filling>>::default();
    for data in body.blocks.values() {
        for inst in &data.insts {
            let filled = marker.filled_by(inst);
            filled
                .into_iter()
                .for_each(|it| fillings.entry(it).or_default().push((kept.len(), inst)));
            let stays = filled.is_none() && marker.has_effect(inst);
            kept.push(stays);
            if stays {
                marker.operation(inst.op, &inst.args);
            }
        }
        let end = &data.terminator;
        marker.operation(end.exit.op().unwrap_or(Op::Same), &end.args);
        for edge in &end.edges {
            let params = &body.blocks[edge.block].params;
            params[..params.len() - edge.args.len()].iter().for_each(|it| marker.value(it.0));
        }
    }
    while let Some(value) = marker.pending.pop() {
        match marker.sources[value.index()] {
            Source::Inst(inst) => {
                marker.operation(inst.op, &inst.args);
                let is_new = matches!(inst.op, Op::New(_));
                for (at, store) in
                    is_new.then(|| fillings.remove(&value)).flatten().unwrap_or_default()
                {
                    kept[at] = true;
                    marker.operation(store.op, &store.args);
                }
            }
            Source::Param(block, after) => {
                let params = &body.blocks[block].params;
                marker.annotation(params[params.len() - 1 - after].1);
                let args = incoming[block.index()].iter();
                args.filter_map(|edge| edge.args.iter().rev().nth(after))
                    .for_each(|&arg| marker.value(arg));
            }
            Source::Unknown => {}
        }
    }
    (marker.live, kept)
}

impl<'a> Marker<'a> {
    fn define(&mut self, inst: &'a Inst) {
        let Some(result) = inst.result else { return };
        self.sources[result.index()] = Source::Inst(inst);
        if let Op::Open(vars) = inst.op {
            for var in vars.iter() {
                if let Shape::Var(number, _) = *var.shape() {
                    self.binders[number as usize] = Some(result);
                }
            }
        }
    }

    /// The record, if the instruction stores to a field of one that is made here.
    fn filled_by(&self, inst: &Inst) -> Option<Value> {
        let Op::Store(Slot::Field(_), Order::Plain) = inst.op else { return None };
        let mut object = inst.args[0];
        loop {
            let Source::Inst(source) = self.sources[object.index()] else { return None };
            if !source.op.is_view() {
                return matches!(source.op, Op::New(_)).then_some(object);
            }
            object = *source.args.last()?;
        }
    }

    fn has_effect(&self, inst: &Inst) -> bool {
        let number = |index: usize| match self.sources[inst.args[index].index()] {
            Source::Inst(&Inst { op: Op::Number(_, number), .. }) => Some(number),
            _ => None,
        };
        match inst.op {
            Op::Binary(op) if op.is_division() => number(1).is_none_or(|divisor| divisor == 0),
            // A long array may exhaust the heap, and a program may count on that.
            Op::New(ty) => {
                let fields = ty.fields().map_or(0, |(fields, _)| fields.len());
                inst.args.len() > fields
                    && !number(fields).is_some_and(|it| (0..1024).contains(&it))
            }
            Op::Load(slot, order) => order == Order::Atomic || slot == Slot::Element(Bounds::Trap),
            Op::Lanes(op) => matches!(op, Lanes::Load(Bounds::Trap) | Lanes::Store(_)),
            Op::Store(..) | Op::CompareExchange(_) | Op::Call(..) | Op::CallIndirect => true,
            Op::CallC(_) | Op::ArrayRead(_) | Op::RawLoad(_) | Op::Primitive(_) => true,
            _ => false,
        }
    }

    fn value(&mut self, value: Value) {
        if !std::mem::replace(&mut self.live[value.index()], true) {
            self.pending.push(value);
        }
    }

    fn annotation(&mut self, ty: Type) {
        for var in ty.vars() {
            if let Shape::Var(number, _) = *var.shape()
                && let Some(open) = self.binders[number as usize]
            {
                self.value(open);
            }
        }
    }

    fn operation(&mut self, op: Op, args: &[Value]) {
        args.iter().for_each(|&arg| self.value(arg));
        op.for_each_type(|ty| self.annotation(ty));
    }
}
