//! Chooses the lanes for each instruction of a round.
//!
//! Bytes and shorts are often extended to `i32`s for arithmetic. But the low bits of a sum or a
//! product depend only on those of its operands, so lanes need be no wider than their uses.

use crate::loops::unroll::Round;
use jflint_ir::*;
use jflint_typecheck::ValueTypes;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// An instruction that is done for all lanes.
pub struct Step<'a> {
    pub inst: &'a Inst,
    /// `None` for a conversion between integers, which only changes the width of its operand.
    pub op: Option<Lanes>,
    pub lane: Scalar,
    /// The operands that become vectors, each with the lanes in which it is wanted.
    pub operands: SmallVec<[(Value, Scalar); 3]>,
}

/// The steps that the stores and the `totals` need, in order. `None` if one has no form for vectors.
pub fn steps<'a>(round: &'a Round, totals: &[Value], types: &ValueTypes) -> Option<Vec<Step<'a>>> {
    let whole = |&total: &Value| Some((total, types[total].as_scalar()?));
    let mut wanted: FxHashMap<_, _> = totals.iter().map(whole).collect::<Option<_>>()?;
    let mut steps = Vec::new();
    for inst in round.block.insts.iter().rev() {
        let lane = match inst.result {
            _ if inst.op.bounds() == Some(Bounds::Trap) => return None,
            Some(result) if round.forms.contains_key(&result) => continue,
            Some(result) if !wanted.contains_key(&result) => continue,
            Some(result) => wanted[&result],
            None => types[*inst.args.last()?].as_scalar()?,
        };
        let step = Step::of(round, inst, lane, types)?;
        for &(operand, lane) in &step.operands {
            let widest = wanted.entry(operand).or_insert(lane);
            *widest = wider(*widest, lane);
        }
        steps.push(step);
    }
    steps.reverse();
    Some(steps)
}

fn wider(a: Scalar, b: Scalar) -> Scalar {
    if a.bytes() < b.bytes() { b } else { a }
}

impl<'a> Step<'a> {
    fn of(round: &Round, inst: &'a Inst, wanted: Scalar, types: &ValueTypes) -> Option<Step<'a>> {
        use Binary::*;
        let (args, whole) = (&inst.args[..], |value: Value| types[value].as_scalar());
        let all = |lane: Scalar, args: &[Value]| args.iter().map(|&arg| (arg, lane)).collect();
        let (op, lane, operands) = match inst.op {
            _ if inst.op.bounds().is_some()
                && (round.own.contains(&args[0]) || !round.forms.contains_key(&args[1])) =>
            {
                return None;
            }
            Op::Load(Slot::Element(Bounds::Proven), _) => {
                (Lanes::Load(Bounds::Trap), whole(inst.result?)?, smallvec![])
            }
            Op::Store(Slot::Element(Bounds::Proven), _) => {
                (Lanes::Store(Bounds::Trap), wanted, all(wanted, &args[2..]))
            }
            Op::Convert(Convert::SExt | Convert::ZExt | Convert::Wrap, _) => {
                let from = whole(args[0])?;
                let operands = all(if from.bytes() < wanted.bytes() { from } else { wanted }, args);
                return Some(Step { inst, op: None, lane: wanted, operands });
            }
            Op::Convert(op, to) if to.bytes() == 4 => {
                (Lanes::Convert(op), whole(args[0])?, all(whole(args[0])?, args))
            }
            Op::Binary(op @ (Add | Sub | And | Or | Xor)) => {
                (Lanes::Binary(op), wanted, all(wanted, args))
            }
            Op::Binary(Mul) if whole(args[0])? != Scalar::I8 => {
                let lane = wider(wanted, Scalar::I16);
                (Lanes::Binary(Mul), lane, all(lane, args))
            }
            Op::Binary(op) if op.is_shift() && round.own.contains(&args[1]) => return None,
            Op::Select => {
                let operands =
                    smallvec![(args[0], whole(args[0])?), (args[1], wanted), (args[2], wanted)];
                (Lanes::Select, wanted, operands)
            }
            _ => {
                let (op, operands) = match inst.op {
                    Op::Unary(op) => (Lanes::Unary(op), args),
                    Op::Binary(op) => {
                        (Lanes::Binary(op), &args[..if op.is_shift() { 1 } else { 2 }])
                    }
                    Op::Compare(op) => (Lanes::Compare(op), args),
                    _ => return None,
                };
                (op, whole(args[0])?, all(whole(args[0])?, operands))
            }
        };
        op.suits(lane).then_some(Step { inst, op: Some(op), lane, operands })
    }
}
