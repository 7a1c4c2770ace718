//! Writes a round of a loop for several neighbouring counts at once, one in each lane of a vector.
//!
//! Each instruction is done for all lanes before the next. That changes nothing unless a store and
//! another access meet in one element from different lanes, which is ruled out in front of the loop.
//! Where lanes have two widths, a wide value is two vectors.
//! Only integers are reduced across lanes, since the order of their operations does not matter.

use super::front::Front;
use super::unroll::{Indices, Round};
use jflint_ir::*;
use jflint_typecheck::ValueTypes;
use rustc_hash::{FxHashMap, FxHashSet};

/// Two accesses to one array must be further apart than this. Nearer ones would wait for each
/// other's stores, even where they did not meet.
const APART: i64 = 16;
const MAX_PAIRS: usize = 12;

pub struct Vectors<'a> {
    round: &'a Round,
    lanes: u32,
    /// The instructions that work on vectors, what each becomes, and its lanes' type.
    insts: Vec<(&'a Inst, Lanes, Scalar)>,
    /// The parameters that accumulate, by position.
    reductions: Vec<(usize, Binary)>,
    /// Their values in the course of a round.
    totals: Vec<Value>,
    /// The accesses that might meet.
    pairs: Vec<[&'a Inst; 2]>,
    /// The vector of each invariant.
    splats: FxHashMap<Value, Value>,
}

impl<'a> Vectors<'a> {
    pub fn of(round: &'a Round, types: &ValueTypes) -> Option<Vectors<'a>> {
        let Round { block, counter, next, forms, own } = round;
        let mut vectors = FxHashSet::default();
        let (mut reductions, mut totals) = (Vec::new(), Vec::new());
        for (at, &(param, _)) in
            block.params.iter().enumerate().filter(|it| it.0 != counter.position)
        {
            reductions.push((at, reduction(round, param, next[at], &mut totals)?));
            vectors.insert(param);
        }
        let (mut insts, mut lanes) = (Vec::new(), 0);
        for inst in &block.insts {
            let is_count =
                |value| forms.contains_key(&value) || Some(&value) == block.terminator.args.first();
            if inst.result.is_some_and(is_count) {
                continue;
            }
            let op = match inst.op {
                Op::Load(Slot::Element(Bounds::Proven), _) => Lanes::Load(Bounds::Trap),
                Op::Store(Slot::Element(Bounds::Proven), _) => Lanes::Store(Bounds::Trap),
                Op::Unary(op) => Lanes::Unary(op),
                Op::Convert(Convert::SExt, Scalar::I64) if own.contains(&inst.args[0]) => {
                    Lanes::Widen(false)
                }
                Op::Binary(op) if !op.is_shift() || !own.contains(&inst.args[1]) => {
                    Lanes::Binary(op)
                }
                _ => return None,
            };
            let is_placed = inst.op.bounds().is_none()
                || !own.contains(&inst.args[0]) && forms.contains_key(&inst.args[1]);
            let has_lanes = |arg: &Value| vectors.contains(arg) || !own.contains(arg);
            let typical = if let Lanes::Widen(_) = op { None } else { inst.result };
            let lane = types[typical.or(inst.args.last().copied())?].as_scalar()?;
            (is_placed && operands(inst, op).iter().all(has_lanes) && op.suits(lane))
                .then_some(())?;
            lanes = lanes.max(lane.lanes());
            vectors.extend(inst.result);
            insts.push((inst, op, lane));
        }
        // One accumulator must not feed another.
        let feeds = |inst: &Inst| inst.args.iter().filter(|arg| totals.contains(arg)).count() > 1;
        (!block.insts.iter().any(feeds)).then_some(())?;
        let accesses: Vec<_> =
            insts.iter().map(|it| it.0).filter(|it| it.op.bounds().is_some()).collect();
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
        (counter.step.abs() == 1 && lanes > 0 && pairs.len() <= MAX_PAIRS).then(|| Vectors {
            round,
            lanes,
            insts,
            reductions,
            totals,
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
        types: &mut [Type],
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
        let all = self.insts.iter().flat_map(|&(inst, op, _)| operands(inst, op));
        for &invariant in all.filter(|it| !self.round.own.contains(it)) {
            self.splats
                .entry(invariant)
                .or_insert_with(|| front.b.emit(Op::Lanes(Lanes::Splat), &[invariant]));
        }
        for &(at, op) in &self.reductions {
            let lane = types[at].as_scalar().expect("an accumulator is a number");
            let neutral = if matches!(op, Binary::Add | Binary::Xor) {
                front.int(lane, 0)
            } else {
                state[at]
            };
            (state[at], types[at]) =
                (front.b.emit(Op::Lanes(Lanes::Splat), &[neutral]), Type::new(Shape::Vector(lane)));
        }
        self
    }

    /// Writes the rounds from `ahead` counts on.
    pub fn copy(&self, front: &mut Front, indices: &Indices, ahead: i64, state: &mut [Value]) {
        let round = self.round;
        // An invariant or an accumulator is one vector, however wide.
        let sums = self.reductions.iter().map(|&(at, _)| (round.block.params[at].0, state[at]));
        let singles = self.splats.iter().map(|(&old, &new)| (old, new)).chain(sums);
        let mut names: FxHashMap<_, _> = singles.map(|(old, new)| (old, vec![new])).collect();
        let lowest = if round.counter.step > 0 { ahead } else { ahead + 1 - i64::from(self.lanes) };
        for &(inst, op, lane) in &self.insts {
            front.b.pos = inst.pos;
            let mut parts = Vec::new();
            if let Lanes::Widen(_) = op {
                let halves = [false, true].map(|upper| Op::Lanes(Lanes::Widen(upper)));
                parts.extend(halves.map(|half| front.b.emit(half, &names[&inst.args[0]])));
            } else if let Some(at) = inst.args.iter().position(|arg| self.totals.contains(arg)) {
                let (total, more) = (names[&inst.args[at]][0], &names[&inst.args[1 - at]]);
                let more = more.iter().cycle().take((self.lanes / lane.lanes()) as usize).copied();
                let mut combine = |a, b| front.b.emit(Op::Lanes(op), &[a, b]);
                let more = more.reduce(&mut combine).expect("a value is at least one vector");
                parts.push(combine(total, more));
            } else {
                for part in 0..self.lanes / lane.lanes() {
                    let (mut args, mut start) = (inst.args.clone(), 0);
                    if inst.op.bounds().is_some() {
                        let index =
                            indices.at(front, args[1], lowest + i64::from(part * lane.lanes()));
                        (args[1], start) = (index.expect("it moves with the counter"), 2);
                    }
                    for (arg, old) in args[start..].iter_mut().zip(operands(inst, op)) {
                        *arg = names[old][part as usize % names[old].len()];
                    }
                    match inst.result {
                        Some(_) => parts.push(front.b.emit(Op::Lanes(op), &args)),
                        None => front.b.effect(Op::Lanes(op), &args),
                    }
                }
            }
            names.extend(inst.result.map(|result| (result, parts)));
        }
        self.reductions.iter().for_each(|&(at, _)| state[at] = names[&round.next[at]][0]);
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

/// The operands that become vectors.
fn operands(inst: &Inst, op: Lanes) -> &[Value] {
    match op {
        Lanes::Load(_) | Lanes::Store(_) => &inst.args[2..],
        Lanes::Binary(op) if op.is_shift() => &inst.args[..1],
        _ => &inst.args,
    }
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
