//! Translates expressions and declarations.

use super::lists::long_chain;
use super::matches::Failure;
use super::operand::{Callee, Operand, Source};
use super::scope::{Binding, ScopeId};
use super::{Dest, Simplifier};
use crate::cfg::{self, End, Op, Payload, Shape, Type};
use crate::limits;
use crate::syntax::ast::Literal;
use crate::typed::{Constructor, Dec, Exp, ExpKind, Foreign, Function, PointerOp, Var};
use crate::types::{TyCon, TyVar, label_order};
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

impl<'a> Simplifier<'a, '_> {
    pub fn value(&mut self, exp: &'a Exp, scope: ScopeId) -> Operand<'a> {
        self.join(
            |this| this.convert(exp.ty, scope),
            |this, dest| this.expression(exp, scope, dest),
        )
    }

    pub fn expression(&mut self, exp: &'a Exp, scope: ScopeId, dest: Dest) {
        if !self.is_reached() {
            return;
        }
        limits::check_stack(exp.span);
        match &exp.kind {
            ExpKind::App(..) if let Some((items, tail)) = long_chain(exp) => {
                let ty = self.convert(exp.ty, scope);
                let list = self.spelt_list(&items, Some(tail), ty, scope);
                self.deliver(list, dest);
            }
            ExpKind::Sequence(items) => {
                let (last, effects) = items.split_last().expect("a sequence is not empty");
                self.effects(effects, scope);
                self.expression(last, scope, dest);
            }
            ExpKind::Let(decs, body) => {
                decs.iter().for_each(|dec| self.declaration(dec, scope, false));
                self.expression(body, scope, dest);
            }
            ExpKind::App(function, argument) => match (self.value(function, scope), dest) {
                (Operand::Known(known), Dest::Branch(yes, no))
                    if matches!(known.callee, Callee::Primitive("not")) =>
                {
                    self.expression(argument, scope, Dest::Branch(no, yes));
                }
                (function, _) => {
                    let argument = self.value(argument, scope);
                    self.note(exp.span);
                    self.apply(&function, argument, dest);
                }
            },
            ExpKind::Case(subject, clauses) => {
                let subject = self.value(subject, scope);
                self.clauses(
                    vec![subject],
                    clauses,
                    scope,
                    Failure::Raise("Match", exp.span),
                    dest,
                );
            }
            ExpKind::If(parts) => {
                let (yes, no) = (self.block(&[]), self.block(&[]));
                self.expression(&parts[0], scope, Dest::Branch(yes, no));
                for (block, branch) in [(yes, &parts[1]), (no, &parts[2])] {
                    self.enter(block);
                    self.expression(branch, scope, dest);
                }
            }
            ExpKind::While(parts) => {
                let once = self.cursor.once;
                let (head, _) = self.loop_head(Vec::new());
                let (body, done) = (self.block(&[]), self.block(&[]));
                self.expression(&parts[0], scope, Dest::Branch(body, done));
                self.enter(body);
                self.value(&parts[1], scope);
                self.end(End::Jump(head, Vec::new()));
                self.enter(done);
                self.cursor.once = once;
                self.deliver(Operand::unit(), dest);
            }
            ExpKind::Raise(packet) => {
                let packet = self.value(packet, scope);
                self.note(exp.span);
                self.raise(packet);
            }
            ExpKind::Handle(body, clauses) => {
                let handler = self.block(&[Type::simple(TyCon::EXN)]);
                let outer = self.cursor.handler.replace(handler);
                let result = self.value(body, scope);
                self.cursor.handler = outer;
                self.deliver(result, dest);
                let packet = self.enter(handler)[0];
                self.clauses(
                    vec![Operand::Var(packet)],
                    clauses,
                    scope,
                    Failure::Reraise(packet),
                    dest,
                );
            }
            _ => {
                let operand = self.operand(exp, scope);
                self.deliver(operand, dest);
            }
        }
    }

    /// Translates the forms that give a value without choosing a path.
    fn operand(&mut self, exp: &'a Exp, scope: ScopeId) -> Operand<'a> {
        if let ExpKind::Var(var) = exp.kind
            && let Binding::Operand(operand) = self.binding(scope, var)
        {
            return operand;
        }
        let ty = self.convert(exp.ty, scope);
        let callee = match &exp.kind {
            ExpKind::Literal(literal) => return Operand::Var(self.literal(literal, ty)),
            ExpKind::Var(var) => return self.variable(*var, ty, scope),
            ExpKind::Overloaded(vars) => {
                let mut instances = vars
                    .iter()
                    .map(|var| (*var, self.input.vars[*var].ty))
                    .collect::<Vec<_>>()
                    .into_iter();
                let (var, _) = instances
                    .find(|(_, declared)| self.convert(*declared, scope) == ty)
                    .expect("overloading is resolved");
                return self.variable(var, ty, scope);
            }
            ExpKind::Constructor(constructor) => return self.constructor(*constructor, ty, scope),
            ExpKind::Record(fields) => {
                let mut fields: Vec<_> =
                    fields.iter().map(|(label, exp)| (label, self.value(exp, scope))).collect();
                fields.sort_by(|a, b| label_order(a.0, b.0));
                return Operand::record(ty, fields.into_iter().map(|(_, field)| field).collect());
            }
            ExpKind::List(items) => {
                return self.spelt_list(&Vec::from_iter(items), None, ty, scope);
            }
            ExpKind::Selector(label) => Callee::Selector(label),
            ExpKind::Primitive(name) => Callee::Primitive(name),
            ExpKind::TrustedImport(name) => Callee::TrustedImport(name),
            ExpKind::Foreign(Foreign::Pointer(PointerOp::Null)) => {
                return Operand::Var(self.constant(Op::Number(0), Vec::new(), ty));
            }
            ExpKind::Foreign(foreign) => Callee::Foreign(foreign, exp),
            ExpKind::Fn(function) => {
                Callee::Function(Rc::new(self.source(function, &[], scope)), None)
            }
            _ => unreachable!("`expression` translates the other forms"),
        };
        Operand::known(callee, ty, Vec::new())
    }

    pub fn literal(&mut self, literal: &Literal, ty: Type) -> cfg::Var {
        let op = match literal {
            Literal::Int(value) if ty == Type::simple(TyCon::INT_INF) => {
                let small = value.to_i128().and_then(|value| i64::try_from(value).ok());
                let fields = match small {
                    Some(small) => vec![Op::Number(small)],
                    None => {
                        let bytes =
                            value.limbs.iter().flat_map(|limb| limb.to_le_bytes()).collect();
                        vec![Op::Construct(value.negative.into()), Op::Bytes(bytes)]
                    }
                };
                let index = usize::from(small.is_none());
                let types = self.program.payload(ty, index).fields();
                let fields = fields
                    .into_iter()
                    .zip(types)
                    .map(|(op, ty)| self.constant(op, Vec::new(), ty))
                    .collect();
                return self.constant(Op::Construct(index), fields, ty);
            }
            Literal::Int(value) | Literal::Word(value) => {
                Op::Number(value.to_i128().expect("its range was checked") as i64)
            }
            Literal::Real(text) => {
                Op::Number(text.parse::<f64>().expect("it was parsed before").to_bits() as i64)
            }
            Literal::Char(code) => Op::Number((*code).into()),
            Literal::String(bytes) => Op::Bytes(bytes.clone()),
        };
        self.constant(op, Vec::new(), ty)
    }

    pub fn constructor(
        &mut self,
        constructor: Constructor,
        ty: Type,
        scope: ScopeId,
    ) -> Operand<'a> {
        let takes_argument = matches!(ty.shape(), Shape::Arrow(..));
        let callee = match constructor {
            Constructor::Data(_, index) if takes_argument => Callee::Constructor(index),
            Constructor::Data(_, index) => {
                return Operand::Var(self.constant(Op::Construct(index), Vec::new(), ty));
            }
            Constructor::Ref => Callee::Ref,
            Constructor::Exception(var) => {
                let (tag, name) = (self.tag(var, scope), (*self.input.vars[var].name).into());
                if !takes_argument {
                    return Operand::Var(self.immutable(Op::Packet(name), vec![tag], ty));
                }
                Callee::Exception(tag, name)
            }
        };
        Operand::known(callee, ty, Vec::new())
    }

    pub fn construct(&mut self, index: usize, argument: Operand<'a>, ty: Type) -> cfg::Var {
        let fields = match self.program.payload(ty, index) {
            Payload::Flat(_) => self.fields(&argument),
            _ => vec![argument],
        };
        let fields = self.build_all(&fields);
        self.immutable(Op::Construct(index), fields, ty)
    }

    pub fn tag(&mut self, exception: Var, scope: ScopeId) -> cfg::Var {
        let tag = self.variable(exception, Type::unit(), scope);
        self.build(&tag)
    }

    /// The value of `var` at the type `ty`, which matters only if `var` is polymorphic.
    pub fn variable(&mut self, var: Var, ty: Type, scope: ScopeId) -> Operand<'a> {
        match self.binding(scope, var) {
            Binding::Operand(operand) => operand,
            Binding::Function(source, recursion) => {
                Operand::known(Callee::Function(source, recursion), ty, Vec::new())
            }
            Binding::Unevaluated(dec, index) => {
                self.evaluate_library(dec, index);
                self.variable(var, ty, scope)
            }
            Binding::Polymorphic(thunk, pat) => {
                let (sources, vars) =
                    (self.scheme(&thunk).sources.clone(), self.scheme(&thunk).vars.clone());
                let generic = self.child(thunk.scope, &sources, &vars);
                let types = self.convert(self.input.vars[var].ty, generic).solve(ty, &vars);
                let scope = self.child(thunk.scope, &sources, &types);
                let whole = self.convert(thunk.function.ty, scope);
                let value = self
                    .join(|_| whole, |this, dest| this.call(&thunk, None, whole, Vec::new(), dest));
                self.destructure(pat, value, scope, thunk.function.span);
                if self.is_reached() {
                    self.variable(var, ty, scope)
                } else {
                    self.join(|_| ty, |_, _| {})
                }
            }
        }
    }

    fn source(&self, function: &'a Function, type_vars: &'a [TyVar], scope: ScopeId) -> Source<'a> {
        Source {
            function,
            var: None,
            type_vars,
            scope,
            outer_types: self.type_params(),
            environment: None,
            mutual: false,
            in_copy: self.fuel.is_some(),
            single_use: Cell::new(true),
            scheme: OnceCell::new(),
            generics: RefCell::default(),
        }
    }

    /// Marks the place where local functions are declared.
    pub fn environment(&mut self) -> Option<cfg::Var> {
        (!self.cursor.once).then(|| self.emit(Op::Environment, Vec::new(), Type::unit()))
    }

    /// `trusted` is set for the Basis, whose patterns are known to match.
    pub fn declaration(&mut self, dec: &'a Dec, scope: ScopeId, trusted: bool) {
        match dec {
            _ if !self.is_reached() => {}
            Dec::Val(pat, exp) => {
                let value = self.value(exp, scope);
                self.destructure(pat, value, scope, exp.span);
            }
            Dec::Polymorphic { vars, pat, thunk } => {
                let source = Rc::new(Source {
                    single_use: Cell::new(false),
                    ..self.source(thunk, vars, scope)
                });
                let mut bound = Vec::new();
                pat.variables(&mut bound);
                bound.into_iter().for_each(|var| {
                    self.bind(scope, var, Binding::Polymorphic(source.clone(), pat))
                });
                if !pat.is_inert() && !trusted {
                    let trial = self.child(scope, &[], &[]);
                    let value = self.value(&thunk.clauses[0].body, trial);
                    self.destructure(pat, value, trial, thunk.span);
                }
            }
            Dec::Functions(vars, functions) => {
                let environment = self.environment();
                let mutual = functions.len() > 1
                    && functions.iter().any(|(_, function)| function.recursive_uses > 0);
                for (var, function) in functions {
                    let single_use =
                        Cell::new(self.input.vars[*var].uses == function.recursive_uses + 1);
                    let source = Source {
                        var: Some(*var),
                        environment,
                        mutual,
                        single_use,
                        ..self.source(function, vars, scope)
                    };
                    self.bind(scope, *var, Binding::Function(Rc::new(source), None));
                }
            }
            Dec::Exception(var) => {
                let info = &self.input.vars[*var];
                let argument = match *self.convert(info.ty, scope).shape() {
                    Shape::Arrow(argument, _) => Some(argument),
                    _ => None,
                };
                let tag = self.generative(
                    Op::NewTag((*info.name).into()),
                    Vec::new(),
                    Type::new(Shape::Tag(argument)),
                );
                self.bind(scope, *var, Binding::Operand(Operand::Var(tag)));
            }
        }
    }
}
