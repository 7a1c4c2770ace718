//! Writes a round of a loop for several neighbouring counts at once, one in each lane of a vector.
//!
//! Each instruction is done for all lanes before the next. That changes nothing unless a store and
//! another access meet in one element from different lanes, which is ruled out in front of the loop.
//! Where lanes have several widths, a wide value is several vectors.
//! Only integers are reduced across lanes, since the order of their operations does not matter.

mod widths;
mod write;

use super::front::Front;
use super::unroll::{Indices, Round};
use jflint_ir::*;
use jflint_typecheck::ValueTypes;
use rustc_hash::FxHashMap;
use widths::Step;
use write::Writer;

/// Two accesses to one array must be further apart than this. Nearer ones would wait for each
/// other's stores, even where they did not meet.
const APART: i64 = 16;
const MAX_PAIRS: usize = 12;
/// The most operations on vectors for each of a round's instructions. Beyond that, little is gained.
const MAX_VECTORS: u32 = 4;

pub struct Vectors<'a> {
    round: &'a Round,
    lanes: u32,
    steps: Vec<Step<'a>>,
    /// The parameters that accumulate, by position.
    reductions: Vec<(usize, Binary)>,
    /// The accesses that might meet.
    pairs: Vec<[&'a Inst; 2]>,
    /// The vector of each invariant.
    splats: FxHashMap<(Value, Scalar), Value>,
}

impl<'a> Vectors<'a> {
    pub fn of(round: &'a Round, types: &ValueTypes) -> Option<Vectors<'a>> {
        let Round { block, counter, next, forms, .. } = round;
        let (mut reductions, mut totals) = (Vec::new(), Vec::new());
        for (at, &(param, _)) in
            block.params.iter().enumerate().filter(|it| it.0 != counter.position)
        {
            reductions.push((at, reduction(round, param, next[at], &mut totals)?));
        }
        let steps = widths::steps(round, &totals, types)?;
        let widths = || steps.iter().map(|step| step.lane);
        let operands = steps.iter().flat_map(|step| &step.operands).map(|it| it.1);
        let lanes = widths().chain(operands).map(Scalar::lanes).max()?;
        let vectors: u32 = widths().map(|lane| lanes / lane.lanes()).sum();
        (vectors <= MAX_VECTORS * steps.len() as u32).then_some(())?;
        // One accumulator must not feed another.
        let feeds = |inst: &Inst| inst.args.iter().filter(|arg| totals.contains(arg)).count() > 1;
        (!block.insts.iter().any(feeds)).then_some(())?;
        let accesses: Vec<_> =
            steps.iter().map(|it| it.inst).filter(|it| it.op.bounds().is_some()).collect();
        let mut pairs = Vec::new();
        for (at, &a) in accesses.iter().enumerate() {
            for &b in accesses[..at].iter().filter(|b| [a, b].iter().any(|it| it.result.is_none()))
            {
                let ([x, y], element) =
                    ([a, b].map(|it| &forms[&it.args[1]]), |it: &Inst| types[it.args[0]].element());
                let distance = (x.terms == y.terms).then(|| (x.constant - y.constant).abs());
                if element(a) == element(b) && distance.is_none_or(|it| (1..=APART).contains(&it)) {
                    (distance.is_none() || a.args[0] != b.args[0]).then_some(())?;
                    pairs.push([a, b]);
                }
            }
        }
        (counter.step.abs() == 1 && pairs.len() <= MAX_PAIRS).then(|| Vectors {
            round,
            lanes,
            steps,
            reductions,
            pairs,
            splats: FxHashMap::default(),
        })
    }

    pub fn lanes(&self) -> u32 {
        self.lanes
    }

    /// Writes what comes before the loop, and makes vectors of the accumulators in its `state`.
    pub fn enter(
        mut self,
        front: &mut Front,
        offsets: &FxHashMap<&[(Value, bool)], Option<Value>>,
        state: &mut [Value],
        params: &mut [Type],
        types: &ValueTypes,
    ) -> Self {
        for [a, b] in &self.pairs {
            let [x, y] = [a, b].map(|it| {
                let form = &self.round.forms[&it.args[1]];
                let offset = offsets[&form.terms[..]].unwrap_or_else(|| front.int(Scalar::I32, 0));
                front.plus(Scalar::I32, offset, form.constant)
            });
            let distance = front.b.emit(Op::Binary(Binary::Sub), &[x, y]);
            let (distance, span) =
                (front.plus(Scalar::I32, distance, APART), front.int(Scalar::I32, 2 * APART));
            let is_near = front.b.emit(Op::Compare(Compare::ULe), &[distance, span]);
            let is_shifted = front.b.emit(Op::Compare(Compare::Ne), &[x, y]);
            let is_same = front.b.emit(Op::Same, &[a.args[0], b.args[0]]);
            let both = |a, b| front.b.emit(Op::Binary(Binary::And), &[a, b]);
            let meets = [is_shifted, is_same].into_iter().fold(is_near, both);
            front.refuse(meets);
        }
        let all = self.steps.iter().flat_map(|step| &step.operands);
        for &(invariant, lane) in all.filter(|it| !self.round.own.contains(&it.0)) {
            let whole = types[invariant].as_scalar().expect("a step works on numbers");
            let splat = || write::spread(front, Lanes::Splat, invariant, whole, lane);
            self.splats.entry((invariant, lane)).or_insert_with(splat);
        }
        for &(at, op) in &self.reductions {
            let lane = params[at].as_scalar().expect("an accumulator is a number");
            let neutral = if matches!(op, Binary::Add | Binary::Xor) {
                front.int(lane, 0)
            } else {
                state[at]
            };
            (state[at], params[at]) =
                (front.b.emit(Op::Lanes(Lanes::Splat), &[neutral]), Type::new(Shape::Vector(lane)));
        }
        self
    }

    /// Writes the rounds from `ahead` counts on.
    pub fn copy(&self, front: &mut Front, indices: &Indices, ahead: i64, state: &mut [Value]) {
        let round = self.round;
        let lowest = if round.counter.step > 0 { ahead } else { ahead + 1 - i64::from(self.lanes) };
        let mut writer = Writer::new(self, front, indices, lowest);
        writer
            .totals
            .extend(self.reductions.iter().map(|&(at, _)| (round.block.params[at].0, state[at])));
        self.steps.iter().for_each(|step| writer.step(step));
        self.reductions.iter().for_each(|&(at, _)| state[at] = writer.totals[&round.next[at]]);
    }

    /// Makes numbers of the accumulators again.
    pub fn leave(&self, front: &mut Front, state: &mut [Value]) {
        for &(at, op) in &self.reductions {
            let (vector, lane) = (state[at], self.round.block.params[at].1.as_scalar());
            state[at] =
                (0..lane.map_or(0, Scalar::lanes) as u8).fold(front.args[at], |total, lane| {
                    let part = front.b.emit(Op::Lanes(Lanes::Get(lane)), &[vector]);
                    front.b.emit(Op::Binary(op), &[total, part])
                });
        }
    }
}

/// Makes `select(c, total + x, total)` into `total + select(c, x, 0)`, which is a reduction.
/// Says whether it has changed the block.
pub fn expose_sums(body: &mut Body, block: Block) -> bool {
    let mut changed = false;
    for (total, ty) in body.blocks[block].params.clone() {
        let data = &body.blocks[block];
        let users: Vec<_> =
            (0..data.insts.len()).filter(|&at| data.insts[at].args.contains(&total)).collect();
        let &[first, second] = &users[..] else { continue };
        let (sum, choice) = (&data.insts[first], &data.insts[second]);
        let (Op::Binary(Binary::Add), Op::Select, Some(lane)) = (sum.op, choice.op, ty.as_scalar())
        else {
            continue;
        };
        let more = sum.args[usize::from(sum.args[0] == total)];
        let is_arm = |&arg: &Value| arg == total || Some(arg) == sum.result;
        if more == total || is_arm(&choice.args[0]) || !choice.args[1..].iter().all(is_arm) {
            continue;
        }
        let (zero, chosen) = (body.fresh_value(), body.fresh_value());
        let insts = &mut body.blocks[block].insts;
        let mut choice = Inst { result: Some(chosen), ..insts[second].clone() };
        choice.args[1..].iter_mut().for_each(|arg| *arg = if *arg == total { zero } else { more });
        (insts[second].op, insts[second].args) =
            (Op::Binary(Binary::Add), Args::from_slice(&[total, chosen]));
        insts.insert(second, choice);
        let zero =
            Inst { result: Some(zero), op: Op::int(lane, 0), args: Args::new(), pos: Pos::NONE };
        body.blocks[Block::ENTRY].insts.insert(0, zero);
        changed = true;
    }
    changed
}

/// The one operation by which a round takes a parameter to `next`, if it has no other use for either.
fn reduction(round: &Round, param: Value, next: Value, totals: &mut Vec<Value>) -> Option<Binary> {
    use Binary::*;
    let (mut total, mut found) = (param, None);
    loop {
        totals.push(total);
        let mut users = round
            .block
            .insts
            .iter()
            .flat_map(|it| it.args.iter().filter(move |&&arg| arg == total).map(move |_| it));
        let passes = round.next.iter().filter(|&&arg| arg == total).count();
        let Some(user) = users.next() else {
            return found.filter(|_| total == next && passes == 1);
        };
        let Op::Binary(op @ (Add | And | Or | Xor | SMin | SMax)) = user.op else { return None };
        (users.next().is_none() && passes == 0 && found.is_none_or(|it| it == op)).then_some(())?;
        (total, found) = (user.result.filter(|it| !round.forms.contains_key(it))?, Some(op));
    }
}
