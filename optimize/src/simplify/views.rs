//! Cancels views against their inverses.
//!
//! A coercion stays one instruction until its result is taken apart. Then its definition is copied
//! in, so that every way of looking into an object comes down to the same `open`, or to none if the
//! object was made here.

use super::Simplifier;
use super::output::Question;
use super::walk::Renaming;
use jflint_ir::*;

impl Simplifier<'_> {
    pub(super) fn fold_erased(&mut self, op: Op, args: &[Value]) -> Option<Value> {
        let subject = *args.last()?;
        match op {
            Op::Unfold | Op::Detach | Op::Evidence => {
                let exposed = self.expose(subject);
                match (op, self.out.source(exposed)) {
                    (Op::Unfold, Some((Op::Fold(_), &[inner]))) => Some(inner),
                    (Op::Detach, Some((Op::Attach, &[_, inner]))) => Some(inner),
                    (Op::Evidence, Some((Op::Attach, &[evidence, _]))) => Some(evidence),
                    _ => Some(self.out.shared(op, &[exposed])),
                }
            }
            Op::Fold(named) => match self.out.source(subject)? {
                (Op::Unfold, &[inner]) if self.out.ty(inner) == named => Some(inner),
                _ => None,
            },
            Op::Coerce => self.fold_coercion(args[0], subject),
            Op::Compose => match (self.out.op(args[0]), self.out.op(subject)) {
                (Some(Op::Identity(_)), _) => Some(subject),
                (_, Some(Op::Identity(_))) => Some(args[0]),
                _ => None,
            },
            _ => None,
        }
    }

    fn fold_coercion(&mut self, coercion: Value, subject: Value) -> Option<Value> {
        let Shape::Coercion(from, to) = *self.out.ty(coercion).shape() else { return None };
        if from == to {
            return Some(subject);
        }
        // A view changes nothing but the type, so an earlier name at the wanted type will do.
        let mut earlier = subject;
        while let Some((op, &[.., inner])) = self.out.source(earlier)
            && op.is_view()
        {
            if self.out.ty(inner) == to {
                return Some(inner);
            }
            earlier = inner;
        }
        let (Op::LiftNull, &[inner]) = self.out.source(coercion)? else { return None };
        match self.out.source(subject)? {
            (Op::Null(_), _) => Some(self.pure(Op::Null(to.non_null()?), &[])),
            (Op::Some, &[pointer]) => {
                let pointer = self.pure(Op::Coerce, &[inner, pointer]);
                Some(self.pure(Op::Some, &[pointer]))
            }
            _ => None,
        }
    }

    /// The same value, with any named coercion that gave it spelt out.
    pub(super) fn expose(&mut self, mut value: Value) -> Value {
        while let Some((Op::Coerce, &[coercion, subject])) = self.out.source(value) {
            let exposed = match self.out.source(coercion) {
                Some((Op::Compose, &[first, second])) => {
                    let middle = self.pure(Op::Coerce, &[first, subject]);
                    self.pure(Op::Coerce, &[second, middle])
                }
                Some((Op::Coercion(id, types), evidence)) => {
                    let args = [evidence, &[subject]].concat();
                    self.apply_named(value, id, types, &args)
                }
                _ => break,
            };
            value = exposed;
        }
        value
    }

    /// Copies the definition of the named coercion that gave `value`.
    fn apply_named(
        &mut self,
        value: Value,
        id: GlobalId,
        types: TypeList,
        args: &[Value],
    ) -> Value {
        if let Some(known) = self.out.recall(&Question::Exposed(value)).and_then(|it| it.value) {
            return known;
        }
        let GlobalDef::Coercion(_, body) = &self.defs.globals[id].def else {
            unreachable!("the checker saw a coercion")
        };
        let (mut names, block) = (Renaming::new(body, &types, args), &body.blocks[Block::ENTRY]);
        block.insts.iter().for_each(|inst| self.pure_instruction(&mut names, inst));
        let result = names.values(&block.terminator.args)[0];
        self.out.learn(Question::Exposed(value), 0, Some(result));
        result
    }

    /// The contents of a package, and the types that stand for `vars`.
    pub(super) fn open(&mut self, package: Value, vars: TypeList) -> (Value, TypeList) {
        let package = self.expose(package);
        if let Some((Op::Pack(_, witnesses), &[contents])) = self.out.source(package) {
            return (contents, witnesses);
        }
        if let Some(earlier) = self.out.recall(&Question::Opened(package)).and_then(|it| it.value)
            && let Some(Op::Open(vars)) = self.out.op(earlier)
        {
            return (earlier, vars);
        }
        let vars = vars.map(|var| self.out.body.fresh_var(var.kind()));
        let contents = self.out.emit(Op::Open(vars), &[package], Pos::NONE);
        self.out.learn(Question::Opened(package), 0, contents);
        (contents.expect("an `open` has a result"), vars)
    }
}
