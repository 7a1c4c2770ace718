//! Puts a loop that does several rounds at once in front of each small counted loop of one block.
//!
//! The new loop uses vectors if it can, and otherwise copies. It leaves at least one round to the old
//! loop, which therefore still gives the results.

use super::copy::preheader;
use super::counter::{Counter, Linear, Sources};
use super::front::Front;
use super::vector::{self, Vectors};
use crate::analysis::block_size;
use crate::{bounds, clean};
use jflint_ir::heat::Loop;
use jflint_ir::*;
use jflint_typecheck::{ValueTypes, infer};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// The size that the copies of a round may have together, and how many there may be.
const MAX_SIZE: u32 = 40;
const MAX_COPIES: u32 = 4;
/// A larger round is not even vectorised.
const MAX_ROUND: u32 = 120;
const MAX_STEP: i64 = 8;

/// One round of a loop.
pub struct Round {
    pub block: BlockData,
    pub counter: Counter,
    /// What it passes to the next.
    pub next: Args,
    /// The values that move with the counter.
    pub forms: FxHashMap<Value, Linear>,
    pub own: FxHashSet<Value>,
}

pub fn run(module: &mut Module) {
    let Module { defs, bodies } = module;
    let bodies = bodies.values_mut().into_slice().par_iter_mut().enumerate();
    bodies
        .filter(|&(id, _)| defs.functions[FuncId::new(id)].heat != Heat::Cold)
        .for_each(|(_, body)| function(defs, body));
}

fn function(defs: &Definitions, body: &mut Body) {
    let repeats =
        |&block: &Block| body.blocks[block].terminator.edges.iter().any(|it| it.block == block);
    if !body.blocks.keys().any(|block| repeats(&block)) {
        return;
    }
    let mut blocks = Flow::reverse_postorder(body);
    let cold = heat::cold_blocks(body, &blocks);
    blocks.retain(|block| repeats(block) && !cold.contains(*block));
    let has_sums = blocks.iter().filter(|&&block| vector::expose_sums(body, block)).count() > 0;
    if has_sums {
        clean::dead::remove(body);
    }
    let sources = Sources::of(body);
    let rounds: Vec<_> =
        blocks.iter().filter_map(|&block| Round::of(body, block, &sources)).collect();
    let (types, count) = (infer(defs, body), body.blocks.len());
    rounds.iter().for_each(|round| widen(body, round, &types));
    if has_sums || body.blocks.len() > count {
        clean::body(body);
        bounds::prove(defs, body);
    }
}

impl Round {
    fn of(body: &Body, header: Block, sources: &Sources) -> Option<Round> {
        let block = &body.blocks[header];
        let is_plain = |op: Op| match op {
            Op::Binary(op) => !op.is_division(),
            Op::Load(_, order) | Op::Store(_, order) => order == Order::Plain,
            Op::Unary(_) | Op::Compare(_) | Op::Convert(..) | Op::Select | Op::Fma => true,
            _ => op.is_literal(),
        };
        let own: FxHashSet<_> = block.definitions().collect();
        let is_invariant = |value| !own.contains(&value);
        let counter =
            Counter::of(body, &Loop { header, blocks: vec![header] }, sources, &is_invariant)?;
        let form = |value| Some((value, counter.linear(value, sources, &is_invariant)?));
        let forms: FxHashMap<_, _> = block.definitions().filter_map(form).collect();
        // A loop that indexes nothing by its counter is bound by its arithmetic.
        let walks = |inst: &Inst| inst.op.bounds().is_some() && forms.contains_key(&inst.args[1]);
        let next = block.terminator.edges.iter().find(|edge| edge.block == header)?.args.clone();
        (block.ops().all(is_plain)
            && block.insts.iter().any(walks)
            && counter.step.abs() <= MAX_STEP
            && block_size(block) <= MAX_ROUND)
            .then(|| Round { block: block.clone(), counter, next, forms, own })
    }
}

/// The new loop's counter, and the sums of it and the offsets that the round adds to it.
pub struct Indices {
    scalar: Scalar,
    bases: FxHashMap<Value, (Value, i64)>,
}

impl Indices {
    /// What a value that moves with the counter is, `ahead` counts on.
    pub fn at(&self, front: &mut Front, value: Value, ahead: i64) -> Option<Value> {
        let &(base, constant) = self.bases.get(&value)?;
        Some(front.plus(self.scalar, base, constant + ahead))
    }
}

fn widen(body: &mut Body, round: &Round, types: &ValueTypes) {
    let (counter, vectors) = (round.counter, Vectors::of(round, types));
    let copies = match (vectors.as_ref().map(Vectors::lanes), MAX_SIZE / block_size(&round.block)) {
        (Some(..=4), _) => 2,
        (Some(_), _) => 1,
        (None, ..2) => return,
        (None, most) => 1 << most.min(MAX_COPIES).ilog2(),
    };
    let (header, scalar) = (counter.latch, counter.scalar);
    let stride = counter.step * i64::from(vectors.as_ref().map_or(1, Vectors::lanes));
    let entry = preheader(body, &[header]);
    let mut front = Front::new(body, entry, header);

    // The limit must not wrap as it is moved.
    let in_order = |a, b| if counter.step > 0 { [a, b] } else { [b, a] };
    let [low, high] = in_order(front.int(scalar, -counter.step.signum() << 30), counter.limit);
    front.require_order(Compare::SLe, low, high);
    let limit = front.plus(scalar, counter.limit, -stride * copies as i64);
    let compare = if counter.strict { Compare::SLt } else { Compare::SLe };
    let [low, high] = in_order(front.args[counter.position], limit);
    front.require_order(compare, low, high);
    let mut offsets = FxHashMap::default();
    for form in round.block.definitions().filter_map(|value| round.forms.get(&value)) {
        offsets.entry(&form.terms[..]).or_insert_with(|| front.offset(scalar, form, |term| term));
    }
    let mut state = front.args.clone();
    let mut param_types: Vec<_> = round.block.params.iter().map(|&(_, ty)| ty).collect();
    let vectors =
        vectors.map(|it| it.enter(&mut front, &offsets, &mut state, &mut param_types, types));

    let (wide, done) = (front.b.add_block(&param_types), front.b.add_block(&[]));
    front.b.jump(wide, &state);
    (front.b.block, state) = (wide, front.b.params(wide));
    let (count, mut sums) = (state[counter.position], FxHashMap::default());
    let mut indices = Indices { scalar, bases: FxHashMap::default() };
    for (value, form) in
        round.block.definitions().filter_map(|it| Some((it, round.forms.get(&it)?)))
    {
        let add = |offset| front.b.emit(Op::Binary(Binary::Add), &[count, offset]);
        let sum = *sums
            .entry(&form.terms[..])
            .or_insert_with(|| offsets[&form.terms[..]].map_or(count, add));
        indices.bases.insert(value, (sum, form.constant));
    }
    for ahead in (0..copies as i64).map(|copy| copy * stride) {
        match &vectors {
            Some(vectors) => vectors.copy(&mut front, &indices, ahead, &mut state),
            None => state = copy(&mut front, round, &indices, ahead, &state),
        }
    }
    state[counter.position] = front.plus(scalar, count, stride * copies as i64);
    let goes_on = front.b.emit(Op::Compare(compare), &in_order(state[counter.position], limit));
    front.b.branch(goes_on, Edge::new(wide, &state), done);

    front.b.block = done;
    vectors.iter().for_each(|vectors| vectors.leave(&mut front, &mut state));
    front.b.jump(header, &state);
    front.finish(body);
}

/// Writes one round, and gives what it passes on.
fn copy(front: &mut Front, round: &Round, indices: &Indices, ahead: i64, state: &[Value]) -> Args {
    let params = round.block.params.iter().map(|&(param, _)| param);
    let mut names: FxHashMap<_, _> = params.zip(state.iter().copied()).collect();
    let name = |front: &mut Front, names: &FxHashMap<_, _>, value| {
        indices.at(front, value, ahead).or_else(|| names.get(&value).copied()).unwrap_or(value)
    };
    for inst in &round.block.insts {
        let args: Args = inst.args.iter().map(|&arg| name(front, &names, arg)).collect();
        front.b.pos = inst.pos;
        match inst.result {
            Some(result) => _ = names.insert(result, front.b.emit(inst.op, &args)),
            None => front.b.effect(inst.op, &args),
        }
    }
    round.next.iter().map(|&arg| name(front, &names, arg)).collect()
}
