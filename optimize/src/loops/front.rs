//! Writes the code in front of a loop: a row of tests, each of which may give up.

use super::counter::{Counter, Linear};
use jflint_ir::*;

pub struct Front {
    pub b: Builder,
    /// The values with which the loop is entered.
    pub args: Args,
    /// Where a failed test leads.
    pub give_up: Block,
}

impl Front {
    /// Takes over the body until [`Front::finish`], and writes in the `preheader`. To give up is to
    /// enter the loop whose header is `otherwise`.
    pub fn new(body: &mut Body, preheader: Block, otherwise: Block) -> Front {
        let mut b = Builder { body: std::mem::take(body), block: preheader, pos: Pos::NONE };
        let (args, give_up) = (b.params(preheader), b.add_block(&[]));
        b.block = give_up;
        b.jump(otherwise, &args);
        b.block = preheader;
        Front { b, args, give_up }
    }

    pub fn finish(self, body: &mut Body) {
        *body = self.b.finish();
    }

    pub fn require(&mut self, condition: Value) {
        let next = self.b.add_block(&[]);
        self.b.branch(condition, next, self.give_up);
        self.b.block = next;
    }

    pub fn refuse(&mut self, condition: Value) {
        let next = self.b.add_block(&[]);
        self.b.branch(condition, self.give_up, next);
        self.b.block = next;
    }

    pub fn require_order(&mut self, compare: Compare, low: Value, high: Value) {
        let holds = self.b.emit(Op::Compare(compare), &[low, high]);
        self.require(holds);
    }

    pub fn int(&mut self, scalar: Scalar, value: i64) -> Value {
        self.b.emit(Op::int(scalar, value), &[])
    }

    pub fn plus(&mut self, scalar: Scalar, value: Value, constant: i64) -> Value {
        if constant == 0 {
            return value;
        }
        let constant = self.int(scalar, constant);
        self.b.emit(Op::Binary(Binary::Add), &[value, constant])
    }

    /// The sum of a form's invariants, if it has any. `name` gives each as it is known here.
    pub fn offset(
        &mut self,
        scalar: Scalar,
        form: &Linear,
        name: impl Fn(Value) -> Value,
    ) -> Option<Value> {
        let mut terms =
            form.terms.iter().map(|&(term, subtracts)| (name(term), subtracts)).peekable();
        terms.peek()?;
        let first = terms.next_if(|&(_, subtracts)| !subtracts).map(|(term, _)| term);
        let first = first.unwrap_or_else(|| self.int(scalar, 0));
        Some(terms.fold(first, |sum, (term, subtracts)| {
            self.b.emit(Op::Binary(if subtracts { Binary::Sub } else { Binary::Add }), &[sum, term])
        }))
    }

    /// Goes on only if the counter starts before `limit`, and cannot wrap on its way there.
    pub fn require_counting(&mut self, counter: &Counter, limit: Value) {
        let (start, scalar) = (self.args[counter.position], counter.scalar);
        let compare = if counter.strict { Compare::SLt } else { Compare::SLe };
        let (greatest, overshoot) =
            (i64::MAX >> (64 - scalar.bits()), counter.step.abs() - i64::from(counter.strict));
        let extreme = self.int(
            scalar,
            if counter.step > 0 { greatest - overshoot } else { !greatest + overshoot },
        );
        let in_order = |a, b| if counter.step > 0 { (a, b) } else { (b, a) };
        let (low, high) = in_order(start, limit);
        self.require_order(compare, low, high);
        if overshoot > 0 {
            let (low, high) = in_order(limit, extreme);
            self.require_order(Compare::SLe, low, high);
        }
    }
}
