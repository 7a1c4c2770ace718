//! Writes the tests from which the checker can derive that an index stays in its range. They only
//! supply facts, so nothing here is trusted.

use super::Names;
use super::plan::{Bound, Plan, RangeTest};
use crate::loops::front::Front;
use jflint_ir::*;

/// Also gives each index with invariant terms the form `(counter + offset) + constant`.
pub(super) fn write_tests(front: &mut Front, plan: &Plan, blocks: &[Block], names: &Names) {
    let Some(counter) = plan.counter else { return };
    let (scalar, limit) = (counter.scalar, names.value(counter.limit));
    front.require_counting(&counter, limit);
    // The least and the greatest that the counter gets, each as a value and a constant to add.
    let (start, short) = ((front.args[counter.position], 0), i64::from(counter.strict));
    let (least, greatest) =
        if counter.step > 0 { (start, (limit, -short)) } else { ((limit, short), start) };
    let zero = front.int(scalar, 0);
    // `low <= high + k`. The sum must not wrap downwards.
    let require = |front: &mut Front, low, high, k: i64| {
        if k < 0 {
            front.require_order(Compare::SLe, zero, high);
        }
        let high = front.plus(scalar, high, k);
        front.require_order(Compare::SLe, low, high);
    };
    let is_alike =
        |a: &RangeTest, b: &RangeTest| (a.bound, &a.form.terms) == (b.bound, &b.form.terms);
    for (at, test) in plan.ranges.iter().enumerate() {
        let offset = front.offset(scalar, &test.form, |term| names.value(term));
        if let Some(offset) = offset {
            reshape(front, blocks, test, scalar, [counter.value, offset]);
        }
        if plan.ranges[..at].iter().any(|earlier| is_alike(earlier, test)) {
            continue;
        }
        let constants =
            plan.ranges.iter().filter(|it| is_alike(it, test)).map(|it| it.form.constant);
        let (below, above) = (constants.clone().min().unwrap_or(0), constants.max().unwrap_or(0));
        let (lower, upper) = match test.bound {
            Bound::Within(end) => (Some((zero, false)), Some((names.value(end), true))),
            Bound::Upper(end, strict) => (None, Some((names.value(end), strict))),
            Bound::Lower(end, strict) => (Some((names.value(end), strict)), None),
        };
        if let Bound::Within(end) = test.bound {
            front.require_order(Compare::SLe, zero, names.value(end));
        }
        let mut shifted = |(end, strict): (Value, bool)| {
            let end = offset.map_or(end, |it| front.b.emit(Op::Binary(Binary::Sub), &[end, it]));
            (end, i64::from(strict))
        };
        let (lower, upper) = (lower.map(&mut shifted), upper.map(&mut shifted));
        if let Some((end, gap)) = lower {
            let k = least.1 + below - gap;
            match end == zero {
                true => {
                    let end = front.int(scalar, -k);
                    require(front, end, least.0, 0)
                }
                false => require(front, end, least.0, k),
            }
        }
        if let Some((end, gap)) = upper {
            require(front, greatest.0, end, -gap - greatest.1 - above);
        }
    }
}

fn reshape(
    front: &mut Front,
    blocks: &[Block],
    test: &RangeTest,
    scalar: Scalar,
    terms: [Value; 2],
) {
    let body = &mut front.b.body;
    let (sum, constant) = (body.fresh_value(), body.fresh_value());
    let inst = |result, op, args: &[Value]| Inst {
        result: Some(result),
        op,
        args: Args::from_slice(args),
        pos: Pos::NONE,
    };
    for &block in blocks {
        let insts = &mut body.blocks[block].insts;
        if let Some(at) = insts.iter().position(|it| it.result == Some(test.index)) {
            let add = Op::Binary(Binary::Add);
            let number = inst(constant, Op::int(scalar, test.form.constant), &[]);
            insts.splice(
                at..=at,
                [inst(sum, add, &terms), number, inst(test.index, add, &[sum, constant])],
            );
        }
    }
}
