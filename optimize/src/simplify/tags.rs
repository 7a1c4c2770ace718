//! Tests and look-ups on tags that are constants, or that an earlier test has identified.

use super::Simplifier;
use super::output::{Answer, Question};
use jflint_ir::*;

const FAILS: Answer = Answer { edge: 1, value: None };

impl<'a> Simplifier<'a> {
    /// The constant that a tag is. It has the constant's type, if the second part is `None`, and
    /// otherwise that is evidence from its type to the constant's.
    fn identify(&self, tag: Value) -> Option<(GlobalId, Option<Value>)> {
        if let Some(Op::Global(id)) = self.out.op(tag) {
            return Some((id, None));
        }
        let Answer { edge, value } = self.out.recall(&Question::Tag(tag))?;
        Some((GlobalId::new(edge), value))
    }

    /// The constant that a test has found the value to be, at the constant's own type.
    pub(super) fn constant_tag(&mut self, value: Value) -> Option<Value> {
        let (id, _) =
            matches!(self.out.ty(value).shape(), Shape::Tag(_)).then(|| self.identify(value))??;
        Some(self.pure(Op::Global(id), &[]))
    }

    fn declared(&self, id: GlobalId) -> Option<&'a TagDef> {
        if let GlobalDef::Tag(tag) = &self.defs.globals[id].def { Some(tag) } else { None }
    }

    fn tagged(&self, tag: Value) -> Type {
        let Shape::Tag(ty) = *self.out.ty(tag).shape() else {
            unreachable!("the checker saw a tag")
        };
        ty
    }

    pub(super) fn decide_same_tag(&mut self, a: Value, b: Value) -> Option<Answer> {
        if a == b {
            return Some(Answer {
                edge: 0,
                value: Some(self.pure(Op::Identity(self.tagged(a)), &[])),
            });
        }
        self.out.recall(&Question::SameTag(a, b)).or_else(|| {
            let (a, b) = (self.identify(a)?.0, self.identify(b)?.0);
            (a != b && self.declared(a).and(self.declared(b)).is_some()).then_some(FAILS)
        })
    }

    pub(super) fn decide_subtag(&mut self, below: Value, above: Value) -> Option<Answer> {
        let same = self.decide_same_tag(below, above).filter(|answer| answer.edge == 0);
        same.or_else(|| self.out.recall(&Question::Subtag(below, above))).or_else(|| {
            let ((start, evidence), (goal, None)) = (self.identify(below)?, self.identify(above)?)
            else {
                return None;
            };
            let mut path = Vec::new();
            if !self.find_path(start, goal, &mut path, &mut Vec::new())? {
                return Some(FAILS);
            }
            let mut value =
                evidence.unwrap_or_else(|| self.pure(Op::Identity(self.tagged(below)), &[]));
            for step in path {
                let step = self.constant(step);
                value = self.pure(Op::Compose, &[value, step]);
            }
            Some(Answer { edge: 0, value: Some(value) })
        })
    }

    /// Whether `from` descends from `to`, by the coercions that are left in `path`. `None` if that
    /// depends on a family.
    fn find_path(
        &self,
        from: GlobalId,
        to: GlobalId,
        path: &mut Vec<&'a Const>,
        seen: &mut Vec<GlobalId>,
    ) -> Option<bool> {
        if from == to || seen.contains(&from) {
            return Some(from == to);
        }
        seen.push(from);
        for parent in &self.declared(from)?.parents {
            path.push(&parent.coercion);
            if self.find_path(parent.tag, to, path, seen)? {
                return Some(true);
            }
            path.pop();
        }
        Some(false)
    }

    pub(super) fn assume_tags(
        &mut self,
        exit: &Exit,
        a: Value,
        b: Value,
        edge: usize,
    ) -> Option<Value> {
        let evidence =
            (edge == 0).then(|| self.out.add_param(Type::coercion(self.tagged(a), self.tagged(b))));
        let is_exact = *exit == Exit::IfSameTag;
        self.out.learn(
            if is_exact { Question::SameTag(a, b) } else { Question::Subtag(a, b) },
            edge,
            evidence,
        );
        if let (true, 0, Some(Op::Global(id))) = (is_exact, edge, self.out.op(b)) {
            self.out.learn(Question::Tag(a), id.index(), evidence);
        }
        evidence
    }

    /// For a call of code from the dictionary of a tag that a test has identified: the constant code,
    /// and the arguments at the types that it takes.
    pub(super) fn resolve(&mut self, code: Value, args: &[Value]) -> Option<(Value, Args)> {
        let (load @ Op::Load(Slot::Field(_), _), &[table]) = self.out.source(code)? else {
            return None;
        };
        let (Op::TagLookup(key), &[tag]) = self.out.source(self.out.root(table))? else {
            return None;
        };
        let (id, Some(evidence)) = self.identify(tag)? else { return None };
        let mut entry = self.constant(&self.declared(id)?.entries.iter().find(|it| it.0 == key)?.1);
        if self.out.op(table) == Some(Op::Unfold) {
            entry = self.pure(Op::Unfold, &[entry]);
        }
        self.out.ty(entry).fields()?;
        let (own, known) = (self.tagged(tag), self.operation(load, &[entry], Pos::NONE)?);
        let (old, new) = (self.out.ty(code).as_code()?, self.out.ty(known).as_code()?);
        let convert = |(&arg, &wanted): (&Value, &Type)| match self.out.ty(arg) {
            ty if ty == wanted => Some(arg),
            ty if ty == own => Some(self.pure(Op::Coerce, &[evidence, arg]))
                .filter(|&it| self.out.ty(it) == wanted),
            _ => None,
        };
        let args = args.iter().zip(new.params.iter()).map(convert).collect::<Option<_>>()?;
        ((old.result, old.throws) == (new.result, new.throws)).then_some((known, args))
    }

    pub(super) fn look_up(&mut self, key: GlobalId, tag: Value) -> Value {
        let op = Op::TagLookup(key);
        let Some(declared) =
            self.identify(tag).filter(|it| it.1.is_none()).and_then(|it| self.declared(it.0))
        else {
            return self.out.shared(op, &[tag]);
        };
        if let Some((_, table)) = declared.entries.iter().find(|(own, _)| *own == key) {
            let table = self.constant(table);
            return self.pure(Op::Some, &[table]);
        }
        let table = self.out.result_type(op, &[tag]).and_then(Type::non_null);
        self.pure(Op::Null(table.expect("a look-up may fail")), &[])
    }
}
