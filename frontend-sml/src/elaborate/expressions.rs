//! Infers the types of expressions.

use super::coverage::Demand;
use super::environment::Meaning;
use super::{Elaborator, distinct};
use crate::source::{Diagnostic, Result, Span};
use crate::syntax::ast::{self, ExpKind as Syntax, Literal, LongIdent, Name};
use crate::typed::{Clause, Constructor, Exp, ExpKind, Function};
use crate::types::{Printer, Shape, Ty, TyCon, Type, Unknown, numbered};
use std::rc::Rc;

impl Elaborator {
    pub(super) fn check(&mut self, exp: &ast::Exp, expected: Ty, complaint: &str) -> Result<Exp> {
        let typed = self.expression(exp)?;
        self.expect(result_span(exp), complaint, expected, typed.ty)?;
        Ok(typed)
    }

    fn condition(&mut self, exp: &ast::Exp) -> Result<Exp> {
        self.check(exp, Ty::BOOL, "this condition is not a `bool`")
    }

    pub(super) fn expression(&mut self, exp: &ast::Exp) -> Result<Exp> {
        let span = exp.span;
        self.expressions += 1;
        self.spend(1, span);
        let truth =
            |constructor| Exp { kind: ExpKind::Constructor(constructor), ty: Ty::BOOL, span };
        let (kind, ty) = match &exp.kind {
            Syntax::Literal(literal) => {
                (ExpKind::Literal(literal.clone()), self.literal(literal, span)?)
            }
            Syntax::Ident(id) => return self.identifier(id, None),
            Syntax::Tuple(items) => self.record(numbered(items))?,
            Syntax::Record(fields) => {
                distinct("label", fields.iter().map(|(label, _)| label))?;
                self.record(fields.iter().map(|(label, exp)| (label.name.clone(), exp)).collect())?
            }
            Syntax::Selector(label) => {
                let field = self.types.unknown();
                let record =
                    self.undecided(Shape::Record([(label.clone(), field)].into()), span, None);
                (ExpKind::Selector(label.clone()), self.types.arrow(record, field))
            }
            Syntax::List(items) => {
                let element = self.types.unknown();
                let complaint = "this element's type differs from that of the earlier ones";
                let items = items.iter().map(|item| self.check(item, element, complaint));
                (
                    ExpKind::List(items.collect::<Result<_>>()?),
                    self.types.con(TyCon::LIST, &[element]),
                )
            }
            Syntax::Sequence(items) => {
                let items =
                    items.iter().map(|item| self.expression(item)).collect::<Result<Vec<_>>>()?;
                let ty = items[items.len() - 1].ty;
                (ExpKind::Sequence(items), ty)
            }
            Syntax::Let(decs, body) => self.let_expression(decs, body)?,
            Syntax::App(function, argument) => self.application(function, argument)?,
            Syntax::Typed(inner, ty) => {
                let ty = self.ty(ty)?;
                (
                    self.check(inner, ty, "this expression does not fit its type constraint")?.kind,
                    ty,
                )
            }
            Syntax::AndAlso(left, right) => {
                let parts =
                    [self.condition(left)?, self.condition(right)?, truth(Constructor::FALSE)];
                (ExpKind::If(Box::new(parts)), Ty::BOOL)
            }
            Syntax::OrElse(left, right) => {
                let parts =
                    [self.condition(left)?, truth(Constructor::TRUE), self.condition(right)?];
                (ExpKind::If(Box::new(parts)), Ty::BOOL)
            }
            Syntax::If(test, yes, no) => {
                let (test, yes) = (self.condition(test)?, self.expression(yes)?);
                let ty = yes.ty;
                let no = self.check(no, ty, "the branches of this `if` differ in type")?;
                (ExpKind::If(Box::new([test, yes, no])), ty)
            }
            Syntax::While(test, body) => (
                ExpKind::While(Box::new([self.condition(test)?, self.expression(body)?])),
                Ty::UNIT,
            ),
            Syntax::Raise(packet) => {
                let packet = self.check(packet, Ty::EXN, "only an exception can be raised")?;
                (ExpKind::Raise(Box::new(packet)), self.types.unknown())
            }
            Syntax::Handle(body, rules) => {
                let body = self.expression(body)?;
                let ty = body.ty;
                (
                    ExpKind::Handle(
                        Box::new(body),
                        self.rules(rules, Ty::EXN, ty, Demand::Partial)?,
                    ),
                    ty,
                )
            }
            Syntax::Case(subject, rules) => {
                let (subject, ty) = (self.expression(subject)?, self.types.unknown());
                let clauses = self.rules(rules, subject.ty, ty, Demand::Match(span))?;
                (ExpKind::Case(Box::new(subject), clauses), ty)
            }
            Syntax::Fn(rules) => {
                let (from, to, start) =
                    (self.types.unknown(), self.types.unknown(), self.expressions);
                let clauses = self.rules(rules, from, to, Demand::Match(span))?;
                let ty = self.types.arrow(from, to);
                (ExpKind::Fn(self.function("fn".into(), clauses, ty, span, start)), ty)
            }
            Syntax::Primitive(name, ty) => (ExpKind::Primitive(name.clone()), self.ty(ty)?),
            Syntax::TrustedImport(name, ty) => (ExpKind::TrustedImport(name.clone()), self.ty(ty)?),
            Syntax::Import(name, ty) => self.import(name, ty)?,
        };
        Ok(Exp { kind, ty, span })
    }

    fn identifier(&mut self, id: &LongIdent, argument: Option<&Exp>) -> Result<Exp> {
        let value = self.scope.value(id)?;
        let ty = match value.meaning {
            Meaning::Overloaded(class, _) => {
                let operand = self.undecided(Shape::Overloaded(class), id.span, None);
                self.types.substitute(value.scheme.ty, &value.scheme.vars, &[operand])
            }
            _ => self.types.instantiate(&value.scheme),
        };
        let kind = match value.meaning {
            Meaning::Var(var) if let Some(&op) = self.pointer_operations.get(&var) => {
                self.pointer_operation(op, ty, id.span)?
            }
            Meaning::Var(var) => {
                if self.java_functions.contains(&var)
                    && !argument.is_some_and(|exp| self.is_string_constant(exp))
                {
                    let message = format!("`{id}` must be applied to a constant class name");
                    let span = argument.map_or(id.span, |exp| exp.span);
                    return Err(Diagnostic::new(span, message)
                        .note("the class is compiled into the executable"));
                }
                self.vars[var].uses += 1;
                ExpKind::Var(var)
            }
            Meaning::Constructor(constructor) => ExpKind::Constructor(constructor),
            Meaning::Overloaded(_, instances) => ExpKind::Overloaded(instances),
            Meaning::Specified => {
                unreachable!("no expression lies in the scope of a specification")
            }
        };
        Ok(Exp { kind, ty, span: id.span })
    }

    pub(super) fn is_string_constant(&self, exp: &Exp) -> bool {
        match &exp.kind {
            ExpKind::Var(var) => self.string_constants.contains(var),
            kind => matches!(kind, ExpKind::Literal(Literal::String(_))),
        }
    }

    fn record(&mut self, fields: Vec<(Name, &ast::Exp)>) -> Result<(ExpKind, Ty)> {
        let fields = fields.into_iter().map(|(label, exp)| Ok((label, self.expression(exp)?)));
        let fields = fields.collect::<Result<Vec<_>>>()?;
        let ty =
            self.types.record(fields.iter().map(|(label, exp)| (label.clone(), exp.ty)).collect());
        Ok((ExpKind::Record(fields), ty))
    }

    fn let_expression(&mut self, decs: &[ast::Dec], body: &ast::Exp) -> Result<(ExpKind, Ty)> {
        let outer = std::mem::take(&mut self.decs);
        let horizon = self.types.horizon();
        let (body, _) = self.scoped(|this| {
            this.declarations(decs)?;
            this.expression(body)
        })?;

        let ty = body.ty;
        if self.types.horizon().tycons > horizon.tycons {
            self.pin(
                body.span,
                "the result of this `let` has a type that is local to it",
                ty,
                horizon,
            )?;
        }
        Ok((ExpKind::Let(std::mem::replace(&mut self.decs, outer), Box::new(body)), ty))
    }

    fn application(&mut self, function: &ast::Exp, argument: &ast::Exp) -> Result<(ExpKind, Ty)> {
        let (callee, operand) = match &function.kind {
            Syntax::Ident(id) => {
                self.scope.value(id)?;
                let operand = self.expression(argument)?;
                (self.identifier(id, Some(&operand))?, operand)
            }
            _ => (self.expression(function)?, self.expression(argument)?),
        };
        let (from, to) = match self.types.head(callee.ty).1 {
            Type::Arrow(from, to) => (from, to),
            Type::Unknown(Unknown { shape: Shape::Any, .. }) => {
                let (from, to) = (self.types.unknown(), self.types.unknown());
                let arrow = self.types.arrow(from, to);
                self.expect(function.span, "this is not a function", arrow, callee.ty)?;
                (from, to)
            }
            _ => {
                let ty = Printer::new(&self.types).show(callee.ty);
                let message = "this is applied to an argument, but is not a function";
                return Err(Diagnostic::new(function.span, message).note(format!("its type: {ty}")));
            }
        };
        self.expect(argument.span, "this argument has the wrong type", from, operand.ty).map_err(
            |mut error| {
                if let Syntax::Ident(id) = &function.kind {
                    error.message = format!("the argument of `{id}` has the wrong type");
                }
                error
            },
        )?;
        Ok((ExpKind::App(Box::new(callee), Box::new(operand)), to))
    }

    fn rules(
        &mut self,
        rules: &ast::Rules,
        from: Ty,
        to: Ty,
        demand: Demand,
    ) -> Result<Vec<Clause>> {
        let clauses = rules
            .iter()
            .map(|(pat, body)| self.clause(std::slice::from_ref(pat), body, &[from], to));
        let clauses = clauses.collect::<Result<Vec<_>>>()?;
        let rows = clauses.iter().zip(rules).map(|(clause, (pat, _))| (&clause.pats[..], pat.span));
        self.check_coverage(rows, demand);
        Ok(clauses)
    }

    pub(super) fn clause(
        &mut self,
        pats: &[ast::Pat],
        body: &ast::Exp,
        from: &[Ty],
        to: Ty,
    ) -> Result<Clause> {
        let mut bound = Vec::new();
        let pats = pats.iter().zip(from).map(|(pat, ty)| self.check_pattern(pat, *ty, &mut bound));
        let pats = pats.collect::<Result<_>>()?;
        let (body, _) = self.scoped(|this| {
            this.bind(&bound, &Rc::default())?;
            this.check(body, to, "this result has the wrong type")
        })?;
        Ok(Clause { pats, body })
    }

    /// Builds a function of the expressions counted since `start`. `fn x => fn y => e` becomes one
    /// of two arguments.
    pub(super) fn function(
        &self,
        name: Name,
        mut clauses: Vec<Clause>,
        ty: Ty,
        span: Span,
        start: u32,
    ) -> Function {
        if let [Clause { pats, body: Exp { kind: ExpKind::Fn(inner), .. } }] = &mut clauses[..]
            && inner.clauses.len() == 1
            && pats.iter().all(|pat| pat.is_inert())
        {
            let mut clause = inner.clauses.remove(0);
            clause.pats.splice(..0, std::mem::take(pats));
            clauses = vec![clause];
        }
        Function { name, clauses, ty, span, size: self.expressions - start, recursive_uses: 0 }
    }
}

/// The part of `exp` that gives it its type.
fn result_span(exp: &ast::Exp) -> Span {
    match &exp.kind {
        Syntax::Let(_, body) => result_span(body),
        Syntax::Sequence(items) => result_span(&items[items.len() - 1]),
        _ => exp.span,
    }
}
