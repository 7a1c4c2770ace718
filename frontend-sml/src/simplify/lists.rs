//! Translates the lists and sequences that a program spells out.
//!
//! Register allocation and stack maps grow faster than a function does, so the later parts of a
//! very long one become functions of their own.

use super::Dest;
use super::Simplifier;
use super::operand::Operand;
use super::scope::ScopeId;
use crate::cfg::{Linkage, Op, Type, Var};
use crate::typed::{Constructor, Exp, ExpKind};

/// A list is built from its end, so its elements are all live at once. One with more computed
/// elements than this is built in reverse, this many at a time, and then turned.
const MAX_WAITING: usize = 32;
const MAX_EFFECTS: usize = 128;

/// The elements and the tail of `a :: b :: ... :: tail`, if that is a long chain.
pub fn long_chain(mut exp: &Exp) -> Option<(Vec<&Exp>, &Exp)> {
    let mut items = Vec::new();
    while let ExpKind::App(function, argument) = &exp.kind
        && let ExpKind::Constructor(Constructor::CONS) = function.kind
        && let ExpKind::Record(fields) = &argument.kind
        && &*fields[0].0 == "1"
    {
        items.push(&fields[0].1);
        exp = &fields[1].1;
    }
    (items.len() > MAX_WAITING).then_some((items, exp))
}

impl<'a> Simplifier<'a, '_> {
    pub fn list(&mut self, items: Vec<Var>, ty: Type) -> Var {
        let nil = self.constant(Op::Construct(0), Vec::new(), ty);
        self.prepend(items.into_iter().rev(), nil, ty)
    }

    fn prepend(&mut self, items: impl Iterator<Item = Var>, tail: Var, ty: Type) -> Var {
        items.fold(tail, |tail, head| self.immutable(Op::Construct(1), vec![head, tail], ty))
    }

    pub fn spelt_list(
        &mut self,
        items: &[&'a Exp],
        tail: Option<&'a Exp>,
        ty: Type,
        scope: ScopeId,
    ) -> Operand<'a> {
        let nil = self.list(Vec::new(), ty);
        let (mut waiting, mut computed) = (Vec::new(), 0);
        while let Some(item) = items.get(waiting.len()).filter(|_| computed < MAX_WAITING) {
            let item = self.value(item, scope);
            waiting.push(self.build(&item));
            computed += usize::from(self.constant_op(waiting[waiting.len() - 1]).is_none());
        }
        let mut reversed = nil;
        for part in items[waiting.len()..].chunks(MAX_WAITING) {
            let earlier = self.prepend(waiting.drain(..), reversed, ty);
            reversed = self.apart(ty, |this| {
                let values: Vec<_> = part.iter().map(|item| this.value(item, scope)).collect();
                let values = this.build_all(&values);
                Operand::Var(this.prepend(values.into_iter(), earlier, ty))
            });
        }
        let tail = tail.map_or(Operand::Var(nil), |tail| self.value(tail, scope));
        let tail = self.build(&tail);
        let rest = Operand::Var(self.prepend(waiting.into_iter().rev(), tail, ty));
        if reversed == nil {
            return rest;
        }
        let pair = Type::pair(ty, ty);
        let turn = self.runtime_value("revAppend", Some(Type::arrow(pair, ty)));
        let argument = Operand::record(pair, vec![Operand::Var(reversed), rest]);
        self.join(|_| ty, |this, dest| this.apply(&turn, argument, dest))
    }

    /// Evaluates expressions whose values are not wanted.
    pub fn effects(&mut self, effects: &'a [Exp], scope: ScopeId) {
        let run = |this: &mut Self, part: &'a [Exp]| {
            part.iter().for_each(|effect| drop(this.value(effect, scope)));
            Operand::unit()
        };
        let (first, rest) = effects.split_at(effects.len().min(MAX_EFFECTS));
        run(self, first);
        for part in rest.chunks(MAX_EFFECTS) {
            self.apart(Type::unit(), |this| run(this, part));
        }
    }

    /// Calls a new function that computes a value of type `ty`.
    fn apart(&mut self, ty: Type, compute: impl FnOnce(&mut Self) -> Operand<'a>) -> Var {
        let name = self.program.functions[self.cursor.function].name;
        let function =
            self.declare(name.as_str(), self.type_params(), &[], ty, Linkage::Known(None));
        self.define(function, |this, _| {
            let value = compute(this);
            this.deliver(value, Dest::Return);
        });
        self.emit(Op::Call(function, self.type_params()), Vec::new(), ty)
    }
}
