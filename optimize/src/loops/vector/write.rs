//! Writes the steps of one round for all lanes.

use super::Vectors;
use super::widths::Step;
use crate::loops::front::Front;
use crate::loops::unroll::Indices;
use jflint_ir::*;
use rustc_hash::FxHashMap;

/// A value in all lanes: as many vectors as its width needs, with the lowest count first.
#[derive(Clone)]
struct Parts {
    lane: Scalar,
    vectors: Vec<Value>,
    /// Whether it is a comparison, in which all bits stand for a 1.
    is_mask: bool,
}

pub struct Writer<'a> {
    plan: &'a Vectors<'a>,
    front: &'a mut Front,
    indices: &'a Indices,
    /// How far the count in the first lane is ahead of the new loop's counter.
    ahead: i64,
    values: FxHashMap<Value, Parts>,
    /// An accumulator is one vector, however wide.
    pub totals: FxHashMap<Value, Value>,
}

/// A vector of the low bits of `number`, whose type is `from`.
pub fn spread(
    front: &mut Front,
    op: Lanes,
    mut number: Value,
    from: Scalar,
    lane: Scalar,
) -> Value {
    if from != lane {
        number = front.b.emit(Op::Convert(Convert::Wrap, lane), &[number]);
    }
    front.b.emit(Op::Lanes(op), &[number])
}

impl<'a> Writer<'a> {
    pub fn new(plan: &'a Vectors, front: &'a mut Front, indices: &'a Indices, ahead: i64) -> Self {
        Writer {
            plan,
            front,
            indices,
            ahead,
            values: FxHashMap::default(),
            totals: FxHashMap::default(),
        }
    }

    pub fn step(&mut self, &Step { inst, op, lane, ref operands }: &Step) {
        self.front.b.pos = inst.pos;
        if let Some(at) = operands.iter().position(|it| self.totals.contains_key(&it.0)) {
            let (op, total) = (op.expect("it is a reduction"), self.totals[&operands[at].0]);
            let more = self.operand(operands[1 - at]).vectors.into_iter();
            let more = more.reduce(|a, b| self.emit(op, &[a, b])).expect("a value has a vector");
            let total = self.emit(op, &[total, more]);
            return self.totals.extend(inst.result.map(|result| (result, total)));
        }
        let parts = match op {
            Some(op) => self.operation(inst, op, lane, operands),
            None => {
                let parts = self.operand(operands[0]);
                self.resize(parts, lane, matches!(inst.op, Op::Convert(Convert::SExt, _)))
            }
        };
        self.values.extend(inst.result.map(|result| (result, parts)));
    }

    fn operation(
        &mut self,
        inst: &Inst,
        op: Lanes,
        lane: Scalar,
        operands: &[(Value, Scalar)],
    ) -> Parts {
        let operand = |(at, &operand)| match (op, at) {
            (Lanes::Select, 0) => self.mask(operand, lane),
            _ => self.operand(operand),
        };
        let operands: Vec<_> = operands.iter().enumerate().map(operand).collect();
        let mut vectors = Vec::new();
        for part in 0..self.count(lane) {
            let mut args: Args = operands.iter().map(|it| it.vectors[part]).collect();
            match op {
                Lanes::Load(_) | Lanes::Store(_) => {
                    args.insert_many(0, [inst.args[0], self.first_of(inst.args[1], lane, part)])
                }
                Lanes::Binary(op) if op.is_shift() => args.push(inst.args[1]),
                _ => {}
            }
            match inst.result {
                Some(_) => vectors.push(self.emit(op, &args)),
                None => self.front.b.effect(Op::Lanes(op), &args),
            }
        }
        let lane = if let Op::Convert(_, to) = inst.op { to } else { lane };
        Parts { lane, vectors, is_mask: matches!(op, Lanes::Compare(_)) }
    }

    fn emit(&mut self, op: Lanes, args: &[Value]) -> Value {
        self.front.b.emit(Op::Lanes(op), args)
    }

    fn constant(&mut self, lane: Scalar, number: i64) -> Value {
        let number = self.front.int(lane, number);
        self.emit(Lanes::Splat, &[number])
    }

    fn count(&self, lane: Scalar) -> usize {
        (self.plan.lanes / lane.lanes()) as usize
    }

    /// What a value that moves with the counter is in the first lane of a part.
    fn first_of(&mut self, value: Value, lane: Scalar, part: usize) -> Value {
        let ahead = self.ahead + part as i64 * i64::from(lane.lanes());
        self.indices.at(self.front, value, ahead).expect("it moves with the counter")
    }

    fn operand(&mut self, (value, lane): (Value, Scalar)) -> Parts {
        let vectors = if let Some(parts) = self.values.get(&value).cloned() {
            let Parts { vectors, is_mask, .. } = self.resize(parts, lane, true);
            let one = is_mask.then(|| self.constant(lane, 1));
            let number =
                |it| one.map_or(it, |one| self.emit(Lanes::Binary(Binary::And), &[it, one]));
            vectors.into_iter().map(number).collect()
        } else if let Some(&splat) = self.plan.splats.get(&(value, lane)) {
            vec![splat; self.count(lane)]
        } else {
            let counts = (0..self.count(lane)).map(|part| {
                let first = self.first_of(value, lane, part);
                spread(self.front, Lanes::Steps, first, self.plan.round.counter.scalar, lane)
            });
            counts.collect()
        };
        Parts { lane, vectors, is_mask: false }
    }

    /// All bits in the lanes where the condition is not 0.
    fn mask(&mut self, condition: (Value, Scalar), lane: Scalar) -> Parts {
        let known = self.values.get(&condition.0).filter(|it| it.is_mask).cloned();
        let mask = known.unwrap_or_else(|| {
            let (mut parts, zero) = (self.operand(condition), self.constant(condition.1, 0));
            for vector in &mut parts.vectors {
                *vector = self.emit(Lanes::Compare(Compare::Ne), &[*vector, zero]);
            }
            Parts { is_mask: true, ..parts }
        });
        self.resize(mask, lane, true)
    }

    fn resize(&mut self, mut parts: Parts, lane: Scalar, is_signed: bool) -> Parts {
        while let Some(half) = parts.lane.half().filter(|it| it.bytes() >= lane.bytes()) {
            let pairs = parts.vectors.chunks(2);
            (parts.lane, parts.vectors) =
                (half, pairs.map(|it| self.emit(Lanes::Narrow, it)).collect());
        }
        while let Some(double) = parts.lane.double().filter(|it| it.bytes() <= lane.bytes()) {
            let widen = if is_signed { Lanes::Widen } else { Lanes::WidenUnsigned };
            let halves =
                parts.vectors.iter().flat_map(|&it| [false, true].map(|upper| (upper, it)));
            let halves = halves.map(|(upper, it)| self.emit(widen(upper), &[it])).collect();
            (parts.lane, parts.vectors) = (double, halves);
        }
        parts
    }
}
