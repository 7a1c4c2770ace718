//! Decides tests by their operands and by the tests that dominate them.
//!
//! A repeated test is replaced by what the first one produced, so a null check or a cast goes
//! without any cast in its place.

use super::Simplifier;
use super::output::{Answer, Question};
use super::walk::Frame;
use jflint_ir::*;
use smallvec::SmallVec;

impl Simplifier<'_> {
    pub(super) fn test(&mut self, frame: &mut Frame, end: &Terminator, mut args: Args) {
        let mut edges: SmallVec<[&Edge; 2]> = end.edges.iter().collect();
        // The coercions that were lifted over a nullable pointer, outermost first.
        let mut lifted = Args::new();
        match end.exit {
            Exit::Branch => {
                while let Some((inner, negated)) = self.inner_condition(args[0]) {
                    args[0] = inner;
                    edges.rotate_left(usize::from(negated));
                }
            }
            Exit::IfNull => {
                while let Some((Op::Coerce, &[coercion, inner])) = self.out.source(args[0])
                    && let Some((Op::LiftNull, &[coercion])) = self.out.source(coercion)
                {
                    lifted.push(coercion);
                    args[0] = inner;
                }
            }
            _ => {}
        }
        let outline = frame.outline;
        let mut take = |this: &mut Self, Answer { edge, value }| {
            let coerce =
                |value| lifted.iter().rfold(value, |it, &by| this.pure(Op::Coerce, &[by, it]));
            let produced = value.map(coerce);
            let arrival = this.depart(produced.as_slice());
            this.follow(frame, edges[edge], arrival);
        };
        if let Some(answer) = self.decide(&end.exit, &args) {
            return take(self, answer);
        }
        let (here, cold, memory) =
            (self.out.current, self.out.is_cold(), std::mem::take(&mut self.memory));
        // Only a `case` can give a variant the type of its record. So one whose outcome is known
        // stays, with its other edges cut off, until nothing uses the record and `clean` removes
        // it.
        let only = if end.exit == Exit::Case { self.variant_number(args[0]) } else { None };
        let mut targets = SmallVec::<[Edge; 2]>::new();
        for (edge, target) in edges.iter().enumerate() {
            let is_cut = only.is_some_and(|only| only != edge);
            let cold = cold || edge == 0 && end.exit == Exit::Branch && self.is_overflow(args[0]);
            self.out.current = self.out.add_block(
                here,
                cold || is_cut || only.is_none() && outline.cold.contains(target.block),
            );
            targets.push(self.out.current.into());
            self.memory = memory.clone();
            let value = self.assume(&end.exit, &args, edge);
            if is_cut {
                self.out.end(
                    self.out.current,
                    Exit::Trap(crate::clean::RULED_OUT.into()),
                    &[],
                    [],
                    Pos::NONE,
                );
            } else {
                take(self, Answer { edge, value });
            }
        }
        self.out.end(here, end.exit.clone(), &args, targets, Pos::NONE);
    }

    fn is_overflow(&self, condition: Value) -> bool {
        use Compare::{AddOverflows, MulOverflows, SubOverflows};
        matches!(
            self.out.op(condition),
            Some(Op::Compare(AddOverflows | SubOverflows | MulOverflows))
        )
    }

    /// A simpler value that is zero just when `condition` is or, with `true`, just when it is not.
    pub(super) fn inner_condition(&mut self, condition: Value) -> Option<(Value, bool)> {
        match self.out.source(condition)? {
            (Op::Convert(Convert::ZExt | Convert::SExt, _), &[inner]) => Some((inner, false)),
            (Op::Compare(compare @ (Compare::Eq | Compare::Ne)), &[inner, zero])
                if self.out.number(zero) == Some(0) =>
            {
                Some((inner, compare == Compare::Eq))
            }
            (Op::Binary(Binary::Xor), &[inner, one])
                if self.out.number(one) == Some(1) && self.is_boolean(inner) =>
            {
                Some((inner, true))
            }
            (Op::Binary(Binary::SRem), &[dividend, divisor]) => {
                let divisor =
                    self.out.number(divisor).filter(|&it| it > 0 && it & (it - 1) == 0)?;
                let mask = self.out.int(self.out.ty(dividend).as_scalar()?, divisor - 1);
                Some((self.pure(Op::Binary(Binary::And), &[dividend, mask]), false))
            }
            (Op::Select, &[inner, yes, no]) => {
                let (yes, no) = (self.out.number(yes)? == 0, self.out.number(no)? == 0);
                (yes != no).then_some((inner, yes))
            }
            _ => None,
        }
    }

    /// Whether the integer is other than zero, if that is known.
    pub(super) fn truth(&self, condition: Value) -> Option<bool> {
        let tested = || Some(self.out.recall(&Question::Edge(condition))?.edge == 0);
        self.out.number(condition).map(|number| number != 0).or_else(tested).or_else(|| {
            let (Op::Compare(compare), &[a, b]) = self.out.source(condition)? else { return None };
            let (opposite, args) = opposite(compare, a, b)?;
            let opposite = self
                .out
                .recall(&Question::Result(Op::Compare(opposite), Args::from_slice(&args)))?;
            Some(self.out.recall(&Question::Edge(opposite.value?))?.edge != 0)
        })
    }

    fn decide(&mut self, exit: &Exit, args: &[Value]) -> Option<Answer> {
        let plain = |edge| Some(Answer { edge, value: None });
        match (exit, self.out.source(args[0])) {
            (Exit::Branch, _) => plain(usize::from(!self.truth(args[0])?)),
            (Exit::Switch(cases), _) => {
                let number = self.out.number(args[0])?;
                plain(cases.iter().position(|&case| case == number).unwrap_or(cases.len()))
            }
            (Exit::IfNull, Some((Op::Null(_), _))) => plain(0),
            (Exit::IfNull, Some((Op::Some, &[pointer]))) => {
                Some(Answer { edge: 1, value: Some(pointer) })
            }
            (Exit::IfSubtag, _) => self.decide_subtag(args[0], args[1]),
            (Exit::IfSameTag, _) => self.decide_same_tag(args[0], args[1]),
            _ => self.out.recall(&Question::Edge(args[0])),
        }
    }

    /// The number of a sum's variant, if it is known.
    fn variant_number(&self, sum: Value) -> Option<usize> {
        match self.out.op(self.out.root(sum))? {
            Op::Variant(_, number) => Some(number as usize),
            Op::Global(id) => match &self.defs.globals[id].def {
                GlobalDef::Data(data) => match data.fields.first()?.op {
                    Op::Number(_, number) => Some(number as usize),
                    _ => None,
                },
                _ => None,
            },
            _ => None,
        }
    }

    /// Learns what holds on an edge, which the current block is for, and gives what it produces.
    fn assume(&mut self, exit: &Exit, args: &[Value], edge: usize) -> Option<Value> {
        let subject = self.out.ty(args[0]);
        let (question, produced) = match (exit, subject.shape()) {
            (Exit::Switch(_), _) => return None,
            (Exit::IfNull, _) => {
                (Question::Edge(args[0]), subject.non_null().filter(|_| edge == 1))
            }
            (Exit::Case, Shape::Sum(rows)) => {
                (Question::Edge(args[0]), Some(Type::variant(rows[edge])))
            }
            (Exit::IfSubtag | Exit::IfSameTag, _) => {
                return self.assume_tags(exit, args[0], args[1], edge);
            }
            _ => (Question::Edge(args[0]), None),
        };
        let produced = produced.map(|ty| self.out.add_param(ty));
        produced.inspect(|&param| self.out.alias(param, args[0]));
        self.out.learn(question, edge, produced);
        produced
    }
}

/// The comparison of integers that holds just when this one does not, with its operands.
pub(super) fn opposite(compare: Compare, a: Value, b: Value) -> Option<(Compare, [Value; 2])> {
    Some(match compare {
        Compare::Eq => (Compare::Ne, [a, b]),
        Compare::Ne => (Compare::Eq, [a, b]),
        Compare::SLt => (Compare::SLe, [b, a]),
        Compare::SLe => (Compare::SLt, [b, a]),
        Compare::ULt => (Compare::ULe, [b, a]),
        Compare::ULe => (Compare::ULt, [b, a]),
        _ => return None,
    })
}
