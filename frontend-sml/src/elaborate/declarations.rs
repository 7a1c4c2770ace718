//! Elaborates declarations, and generalises the types of values.

use super::coverage::Demand;
use super::environment::{Meaning, Status, Value};
use super::patterns::Bound;
use super::{Elaborator, bindable, distinct};
use crate::source::{Result, Span, error};
use crate::syntax::ast::{self, ExnBind, Ident, LongIdent, PatKind};
use crate::typed::{Clause, Constructor, Dec, Exp, ExpKind, Function, Pat, PointerOp, Var};
use crate::types::{Class, Shape, Ty, TyVar, Type};
use std::rc::Rc;

/// A value declaration whose types are inferred but not yet generalised.
#[derive(Default)]
struct Bindings {
    plain: Vec<Plain>,
    functions: Vec<(Var, Function)>,
    function_names: Bound,
}

struct Plain {
    pat: Pat,
    exp: Exp,
    bound: Bound,
    size: u32,
}

impl Elaborator {
    pub(super) fn declarations(&mut self, decs: &[ast::Dec]) -> Result<()> {
        decs.iter().try_for_each(|dec| self.declaration(dec))
    }

    fn declaration(&mut self, dec: &ast::Dec) -> Result<()> {
        self.spend(1, self.types.focused());
        match dec {
            ast::Dec::Val { vars, plain, recursive } => self.values(vars, |this, bindings| {
                plain.iter().try_for_each(|(pat, exp)| this.plain(pat, exp, bindings))?;
                this.recursive(recursive, bindings)
            }),
            ast::Dec::Fun(vars, binds) => {
                self.values(vars, |this, bindings| this.functions(binds, bindings))
            }
            ast::Dec::Type(binds) => self.abbreviations(binds),
            ast::Dec::Datatype(datatypes) => self.datatypes(datatypes).map(drop),
            ast::Dec::Replicate(name, original) => self.replicate(name, original),
            ast::Dec::Abstype(datatypes, body) => self.abstype(datatypes, body),
            ast::Dec::Exception(binds) => self.exceptions(binds),
            ast::Dec::Local(hidden, visible) => {
                let (((), env), _) = self.scoped(|this| {
                    this.declarations(hidden)?;
                    this.scoped(|this| this.declarations(visible))
                })?;
                self.scope.innermost().extend(&env);
                Ok(())
            }
            ast::Dec::Open(names) => {
                let envs = names
                    .iter()
                    .map(|name| self.scope.structure(name))
                    .collect::<Result<Vec<_>>>()?;
                envs.iter().for_each(|env| self.scope.innermost().extend(env));
                Ok(())
            }
            ast::Dec::Structure(binds) => self.structures(binds),
            ast::Dec::Signature(binds) => self.signatures(binds),
            ast::Dec::Functor(binds) => self.functors(binds),
            ast::Dec::Aggregates(aggregates) => self.aggregates(aggregates),
            ast::Dec::Overload(name, ty, instances) => self.overload(name, ty, instances),
        }
    }

    fn values(
        &mut self,
        vars: &ast::TypeVars,
        infer: impl FnOnce(&mut Self, &mut Bindings) -> Result<()>,
    ) -> Result<()> {
        let (outer, undecided) = (self.type_vars.len(), self.undecided.len());
        self.types.level += 1;
        self.type_params(&vars.explicit)?;
        for name in &vars.unguarded {
            if !self.type_vars.iter().any(|(bound, _)| bound == name) {
                self.bind_type_var(name);
            }
        }
        let mut bindings = Bindings::default();
        self.scoped(|this| infer(this, &mut bindings))?;
        self.types.level -= 1;
        let mut general: Vec<_> = self.type_vars.drain(outer..).map(|(_, var)| var).collect();

        self.pin_flexible_records(undecided);
        let Bindings { plain, functions, function_names } = bindings;
        distinct(
            "variable",
            plain.iter().flat_map(|plain| &plain.bound).chain(&function_names).map(|(id, _)| id),
        )?;
        for plain in plain {
            self.generalise(plain, &mut general)?;
        }
        if !functions.is_empty() {
            for (_, function) in &functions {
                self.types.focus(function.span);
                self.types.generalise(function.ty, &mut general);
            }
            let general = general.into();
            self.bind(&function_names, &general)?;
            self.decs.push(Dec::Functions(general, functions));
        }
        Ok(())
    }

    /// A record whose fields are not all known has one type for all uses, and so have its fields.
    fn pin_flexible_records(&mut self, first: usize) {
        for at in first..self.undecided.len() {
            if let Type::Unknown(unknown) = self.types.node(self.undecided[at].ty)
                && let Shape::Record(_) = unknown.shape
            {
                // A field that mentions a variable bound here stays as it is, and so does the
                // record.
                self.types.pin(self.undecided[at].ty, self.types.horizon()).ok();
            }
        }
    }

    fn generalise(
        &mut self,
        Plain { pat, exp, bound, size }: Plain,
        general: &mut Vec<TyVar>,
    ) -> Result<()> {
        let mut vars = Vec::new();
        if exp.is_nonexpansive() {
            self.types.generalise(exp.ty, general);
            self.types.walk(exp.ty, &mut |_, _, node| match node {
                Type::Var(var) if general.contains(var) && !vars.contains(var) => vars.push(*var),
                _ => {}
            });
        } else {
            for (id, var) in &bound {
                let complaint = format!(
                    "`{}` cannot be polymorphic, since it is not bound to a value",
                    id.name
                );
                self.pin(id.span, &complaint, self.vars[*var].ty, self.types.horizon())?;
            }
        }
        let vars = Rc::from(vars);
        self.bind(&bound, &vars)?;
        if let Some(var) = pat.as_variable() {
            if self.is_string_constant(&exp) {
                self.string_constants.insert(var);
            } else if matches!(&exp.kind, ExpKind::Primitive(name) if name.starts_with("java_")) {
                self.java_functions.push(var);
            } else if let ExpKind::Primitive(name) = &exp.kind {
                self.pointer_operations.extend(PointerOp::of_primitive(name).map(|op| (var, op)));
            }
        }
        let dec = match (pat.as_variable(), exp) {
            (Some(var), Exp { kind: ExpKind::Fn(function), .. }) => {
                let name = self.qualified(&self.vars[var].name);
                Dec::Functions(vars, vec![(var, Function { name, ..function })])
            }
            (_, exp) if vars.is_empty() => Dec::Val(pat, exp),
            (_, body) => {
                let name =
                    self.qualified(&bound.first().map_or("_".into(), |(id, _)| id.name.clone()));
                let (ty, span, clauses) =
                    (body.ty, body.span, vec![Clause { pats: Vec::new(), body }]);
                Dec::Polymorphic {
                    vars,
                    pat,
                    thunk: Function { name, clauses, ty, span, size, recursive_uses: 0 },
                }
            }
        };
        self.decs.push(dec);
        Ok(())
    }

    fn plain(&mut self, pat: &ast::Pat, exp: &ast::Exp, bindings: &mut Bindings) -> Result<()> {
        let (mut bound, start) = (Vec::new(), self.expressions);
        let (typed, ty) = self.pattern(pat, &mut bound)?;
        let exp = self.check(exp, ty, "this expression does not have the type of its pattern")?;
        // The Definition asks for no warning at the top level, where the level is this binding's
        // own.
        if self.types.level > 1 {
            self.check_coverage(
                [(std::slice::from_ref(&typed), pat.span)],
                Demand::Binding(pat.span),
            );
        }
        bindings.plain.push(Plain { pat: typed, exp, bound, size: self.expressions - start });
        Ok(())
    }

    fn recursive(&mut self, binds: &ast::Rules, bindings: &mut Bindings) -> Result<()> {
        let mut vars = Vec::new();
        for (pat, _) in binds {
            let ty = self.types.unknown();
            let var = self.variable(&"fn".into(), ty);
            self.recursive_pattern(pat, var, &mut bindings.function_names)?;
            vars.push(var);
        }
        self.bind(&bindings.function_names, &Rc::default())?;
        for ((_, exp), var) in binds.iter().zip(vars) {
            let typed =
                self.check(exp, self.vars[var].ty, "this function's type does not fit its uses")?;
            let ExpKind::Fn(function) = typed.kind else {
                return error(exp.span, "`val rec` can bind only a `fn` expression");
            };
            bindings
                .functions
                .push((var, Function { name: self.qualified(&self.vars[var].name), ..function }));
        }
        self.count_recursive_uses(bindings);
        Ok(())
    }

    /// Makes every name in `pat` a name for `var`, even one that was a constructor.
    fn recursive_pattern(&mut self, pat: &ast::Pat, var: Var, bound: &mut Bound) -> Result<()> {
        let (id, inner) = match &pat.kind {
            PatKind::Wild => return Ok(()),
            PatKind::Ident(LongIdent { path, name, span }) if path.is_empty() => {
                (Ident { name: name.clone(), span: *span }, None)
            }
            PatKind::Layered(id, inner) => (id.clone(), Some(inner)),
            PatKind::Typed(inner, ty) => {
                let ty = self.ty(ty)?;
                self.expect(pat.span, "this pattern has the wrong type", ty, self.vars[var].ty)?;
                return self.recursive_pattern(inner, var, bound);
            }
            _ => return error(pat.span, "this pattern cannot match a function"),
        };
        bindable(&id, false)?;
        self.vars[var].name = id.name.clone();
        bound.push((id, var));
        inner.map_or(Ok(()), |inner| self.recursive_pattern(inner, var, bound))
    }

    fn functions(&mut self, binds: &[ast::FunBind], bindings: &mut Bindings) -> Result<()> {
        let mut shapes = Vec::new();
        for bind in binds {
            bindable(&bind.name, false)?;
            let params: Vec<_> =
                bind.clauses[0].params.iter().map(|_| self.types.unknown()).collect();
            let result = self.types.unknown();
            let ty = params.iter().rfold(result, |to, from| self.types.arrow(*from, to));
            let var = self.variable(&bind.name.name, ty);
            bindings.function_names.push((bind.name.clone(), var));
            shapes.push((var, params, result));
        }
        self.bind(&bindings.function_names, &Rc::default())?;
        for (bind, (var, params, result)) in binds.iter().zip(shapes) {
            let start = self.expressions;
            let mut clauses = Vec::new();
            for clause in &bind.clauses {
                if let Some(written) = &clause.result {
                    let ty = self.ty(written)?;
                    self.expect(
                        written.span,
                        "this result type does not fit the function",
                        result,
                        ty,
                    )?;
                }
                clauses.push(self.clause(&clause.params, &clause.body, &params, result)?);
            }
            let spans = bind.clauses.iter().map(|clause| pattern_span(&clause.params));
            self.check_coverage(
                clauses.iter().map(|clause| &clause.pats[..]).zip(spans),
                Demand::Match(bind.name.span),
            );
            let name = self.qualified(&bind.name.name);
            bindings.functions.push((
                var,
                self.function(name, clauses, self.vars[var].ty, bind.name.span, start),
            ));
        }
        self.count_recursive_uses(bindings);
        Ok(())
    }

    fn count_recursive_uses(&self, bindings: &mut Bindings) {
        for (var, function) in &mut bindings.functions {
            function.recursive_uses = self.vars[*var].uses;
        }
    }

    fn exceptions(&mut self, binds: &[(Ident, ExnBind)]) -> Result<()> {
        distinct("exception", binds.iter().map(|(id, _)| id))?;
        let mut values = Vec::new();
        for (id, bind) in binds {
            bindable(id, true)?;
            let value = match bind {
                ExnBind::New(argument) => {
                    let ty = self.exception_type(argument.as_ref())?;
                    let var = self.variable(&id.name, ty);
                    self.decs.push(Dec::Exception(var));
                    let meaning = Meaning::Constructor(Constructor::Exception(var));
                    Value { scheme: ty.into(), status: Status::Exception, meaning }
                }
                ExnBind::Copy(original) => match self.scope.value(original)? {
                    value if value.status == Status::Exception => value,
                    _ => return error(original.span, format!("`{original}` is not an exception")),
                },
            };
            values.push((id.name.clone(), value));
        }
        self.scope.innermost().values.extend(values);
        Ok(())
    }

    pub(super) fn exception_type(&mut self, argument: Option<&ast::Type>) -> Result<Ty> {
        let Some(argument) = argument else { return Ok(Ty::EXN) };
        let argument = self.ty(argument)?;
        Ok(self.types.arrow(argument, Ty::EXN))
    }

    fn overload(&mut self, name: &Ident, ty: &ast::Type, instances: &[LongIdent]) -> Result<()> {
        let scheme = self.closed_scheme(ty)?;
        let (mut class, mut vars) = (Class::default(), Vec::new());
        for id in instances {
            let (value, operand) = (self.scope.value(id)?, self.types.unknown());
            let expected = self.types.substitute(scheme.ty, &scheme.vars, &[operand]);
            self.expect(
                id.span,
                "this does not fit the overloaded type",
                expected,
                value.scheme.ty,
            )?;
            let (Meaning::Var(var), Type::Con(tycon, _)) =
                (value.meaning, self.types.head(operand).1)
            else {
                return error(id.span, "only functions on built-in types can be overloaded");
            };
            class = class.with(tycon);
            // Uses through the overloaded name are not counted, so it must not seem to have just
            // one.
            self.vars[var].uses += 2;
            vars.push(var);
        }
        let value = Value {
            scheme,
            status: Status::Variable,
            meaning: Meaning::Overloaded(class, vars.into()),
        };
        self.scope.innermost().values.insert(name.name.clone(), value);
        Ok(())
    }
}

fn pattern_span(pats: &[ast::Pat]) -> Span {
    pats[0].span.to(pats[pats.len() - 1].span)
}
