//! Recognises the counter of a rotated loop, and the values that move in step with it.

use jflint_ir::heat::Loop;
use jflint_ir::*;
use smallvec::SmallVec;

/// Steps and offsets stay below this, so that sums of a few cannot overflow.
const SMALL: i64 = 1 << 16;
const MAX_DEPTH: u32 = 6;

/// The instruction that defines each value.
pub struct Sources<'a>(SecondaryMap<Value, Option<&'a Inst>>);

impl<'a> Sources<'a> {
    pub fn of(body: &'a Body) -> Sources<'a> {
        let mut sources = SecondaryMap::new();
        for inst in body.blocks.values().flat_map(|block| &block.insts) {
            inst.result.into_iter().for_each(|result| sources[result] = Some(inst));
        }
        Sources(sources)
    }

    pub fn get(&self, value: Value) -> Option<(Op, &'a [Value])> {
        self.0[value].map(|inst| (inst.op, &inst.args[..]))
    }

    pub fn number(&self, value: Value) -> Option<i64> {
        if let (Op::Number(_, number), _) = self.get(value)? { Some(number) } else { None }
    }

    /// What holds on one of the two edges of a branch on a comparison of order.
    pub fn ordering(&self, end: &Terminator, edge: usize) -> Option<Ordering> {
        let condition = *end.args.first().filter(|_| end.exit == Exit::Branch)?;
        let (Op::Compare(compare), &[a, b]) = self.get(condition)? else { return None };
        let (strict, signed) = match compare {
            Compare::SLt => (true, true),
            Compare::SLe => (false, true),
            Compare::ULt => (true, false),
            Compare::ULe => (false, false),
            _ => return None,
        };
        let (low, high, strict) = if edge == 0 { (a, b, strict) } else { (b, a, !strict) };
        Some(Ordering { low, high, strict, signed })
    }
}

/// `low < high` or `low <= high`.
#[derive(Clone, Copy)]
pub struct Ordering {
    pub low: Value,
    pub high: Value,
    pub strict: bool,
    pub signed: bool,
}

/// A parameter of the header that each round steps, to go on only while it has not passed a limit.
#[derive(Clone, Copy)]
pub struct Counter {
    pub value: Value,
    /// Its place among the parameters.
    pub position: usize,
    pub scalar: Scalar,
    pub step: i64,
    pub limit: Value,
    /// Whether it stops short of the limit.
    pub strict: bool,
    /// The only block that leads back to the header.
    pub latch: Block,
}

/// The counter plus a constant and some invariants. Those with `true` are subtracted.
#[derive(Clone, Default)]
pub struct Linear {
    pub terms: SmallVec<[(Value, bool); 2]>,
    pub constant: i64,
}

impl Counter {
    pub fn of(
        body: &Body,
        each: &Loop,
        sources: &Sources,
        is_invariant: &dyn Fn(Value) -> bool,
    ) -> Option<Counter> {
        let mut back = each.blocks.iter().flat_map(|&block| {
            let edges = body.blocks[block].terminator.edges.iter().enumerate();
            edges.filter(|(_, edge)| edge.block == each.header).map(move |(at, _)| (block, at))
        });
        let (latch, edge) = back.next().filter(|_| back.next().is_none())?;
        let end = &body.blocks[latch].terminator;
        let Ordering { low, high, strict, .. } =
            sources.ordering(end, edge).filter(|it| it.signed)?;
        [(low, high, 1), (high, low, -1)].into_iter().find_map(|(next, limit, sign)| {
            let (Op::Binary(Binary::Add), &[value, step]) = sources.get(next)? else { return None };
            let step = sources
                .number(step)
                .filter(|&it| it.signum() == sign && it.unsigned_abs() < SMALL as u64)?;
            let params = &body.blocks[each.header].params;
            let position = params.iter().position(|&(param, _)| param == value)?;
            let scalar = params[position].1.as_scalar().filter(|it| it.bits() >= 32)?;
            (end.edges[edge].args[position] == next && is_invariant(limit)).then_some(Counter {
                value,
                position,
                scalar,
                step,
                limit,
                strict,
                latch,
            })
        })
    }

    pub fn linear(
        &self,
        value: Value,
        sources: &Sources,
        is_invariant: &dyn Fn(Value) -> bool,
    ) -> Option<Linear> {
        let (mut form, mut rest) = (Linear::default(), value);
        for _ in 0..MAX_DEPTH {
            if rest == self.value {
                form.terms.sort_unstable();
                return Some(form);
            }
            let (Op::Binary(op), &[a, b]) = sources.get(rest)? else { return None };
            let term;
            (rest, term) = match op {
                Binary::Add | Binary::Sub if is_invariant(b) => (a, b),
                Binary::Add if is_invariant(a) => (b, a),
                _ => return None,
            };
            match sources.number(term).filter(|it| it.unsigned_abs() < SMALL as u64) {
                Some(number) => form.constant += if op == Binary::Sub { -number } else { number },
                None => form.terms.push((term, op == Binary::Sub)),
            }
        }
        None
    }

    /// How many rounds there are from this start, if at most `most`.
    pub fn rounds(&self, start: i64, limit: i64, most: u32) -> Option<u32> {
        let mut value = start;
        (1..=most).find(|_| {
            value = self.scalar.normalise(value.wrapping_add(self.step));
            let (low, high) = if self.step > 0 { (value, limit) } else { (limit, value) };
            low > high || self.strict && low == high
        })
    }
}
