//! What the variables and type variables of the typed program stand for in one copy of their code.

use super::Simplifier;
use super::operand::{Operand, Recursion, Source};
use crate::cfg::{Datatype, Payload, Shape, Type};
use crate::limits;
use crate::typed::{Dec, Pat, Var};
use crate::types::{self, Definition, Ty, TyCon, TyVar};
use cranelift_entity::entity_impl;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct ScopeId(u32);
entity_impl!(ScopeId);

impl ScopeId {
    pub const TOP: ScopeId = ScopeId(0);
}

/// Each translation of a function's body has a scope of its own, so no variable is bound twice in
/// one.
#[derive(Default)]
pub struct Scope<'a> {
    parent: Option<ScopeId>,
    values: FxHashMap<Var, Binding<'a>>,
    types: Vec<(TyVar, Type)>,
}

#[derive(Clone)]
pub enum Binding<'a> {
    Operand(Operand<'a>),
    Function(Rc<Source<'a>>, Option<Rc<Recursion<'a>>>),
    /// A variable of this pattern, which matches the thunk's result.
    Polymorphic(Rc<Source<'a>>, &'a Pat),
    /// A declaration of the Basis that nothing has needed so far, and its index.
    Unevaluated(&'a Dec, usize),
}

impl<'a> Simplifier<'a, '_> {
    pub fn child(&mut self, parent: ScopeId, vars: &[TyVar], types: &[Type]) -> ScopeId {
        let types = vars.iter().copied().zip(types.iter().copied()).collect();
        self.scopes.push(Scope { parent: Some(parent), values: FxHashMap::default(), types })
    }

    fn chain(&self, scope: ScopeId) -> impl Iterator<Item = &Scope<'a>> {
        std::iter::successors(Some(&self.scopes[scope]), |scope| Some(&self.scopes[scope.parent?]))
    }

    pub fn bind(&mut self, scope: ScopeId, var: Var, binding: Binding<'a>) {
        self.scopes[scope].values.insert(var, binding);
    }

    pub fn binding(&self, scope: ScopeId, var: Var) -> Binding<'a> {
        self.chain(scope)
            .find_map(|scope| scope.values.get(&var))
            .expect("variables are in scope")
            .clone()
    }

    pub fn fresh_type_vars(&mut self, vars: &[TyVar]) -> Vec<Type> {
        let fresh = |var: &TyVar| {
            self.type_var_count += 1;
            Type::new(Shape::Var {
                number: self.type_var_count,
                equality: self.types.vars[*var].equality,
            })
        };
        vars.iter().map(fresh).collect()
    }

    pub fn convert(&mut self, ty: Ty, scope: ScopeId) -> Type {
        self.types.focus(self.site);
        let converted = self.convert_noting(ty, scope, &mut false);
        self.check_size(converted);
        converted
    }

    pub fn check_size(&self, ty: Type) {
        if ty.size() > limits::TYPE_SIZE || ty.depth() > limits::TYPE_DEPTH {
            limits::type_too_large(self.site);
        }
    }

    /// A type that nothing determines has no values that matter, and becomes `unit`.
    fn convert_noting(&mut self, ty: Ty, scope: ScopeId, depends_on_scope: &mut bool) -> Type {
        if let Some(known) = self.closed_types.get(&ty) {
            return *known;
        }
        self.types.step();
        let mut open = false;
        let mut part = |this: &mut Self, ty: Ty| this.convert_noting(ty, scope, &mut open);
        let converted = match self.types.node(ty).clone() {
            types::Type::Unknown(_) | types::Type::Link(_) => Type::unit(),
            types::Type::Var(var) => {
                open = true;
                let mut bound = self.chain(scope).flat_map(|scope| &scope.types);
                bound.find(|(other, _)| *other == var).map_or_else(Type::unit, |(_, ty)| *ty)
            }
            types::Type::Arrow(from, to) => Type::arrow(part(self, from), part(self, to)),
            types::Type::Record(fields) => Type::new(Shape::Record(
                fields.iter().map(|(label, ty)| ((**label).into(), part(self, *ty))).collect(),
            )),
            types::Type::Con(tycon, args) => match self.types.tycons[tycon].definition.clone() {
                Definition::Alias(body) | Definition::Opaque(body) => {
                    let params = self.types.tycons[tycon].params.clone();
                    let expansion = self.types.substitute(body, &params, &args);
                    part(self, expansion)
                }
                definition => {
                    let mut args = args.to_vec();
                    if let Definition::Data(datatype) = definition {
                        args.extend(
                            datatype
                                .captured
                                .iter()
                                .map(|var| self.types.add(types::Type::Var(*var))),
                        );
                        self.register_datatype(tycon, &datatype);
                    }
                    Type::new(Shape::Con(
                        tycon,
                        args.into_iter().map(|arg| part(self, arg)).collect(),
                    ))
                }
            },
        };
        if !open {
            self.closed_types.insert(ty, converted);
        }
        *depends_on_scope |= open;
        converted
    }

    fn register_datatype(&mut self, tycon: TyCon, datatype: &types::Datatype) {
        if self.program.datatypes.contains_key(&tycon) {
            return;
        }
        let info = &self.types.tycons[tycon];
        let (name, vars) = ((*info.name).into(), [&info.params[..], &datatype.captured].concat());
        let params = self.fresh_type_vars(&vars);
        let scope = self.child(ScopeId::TOP, &vars, &params);
        self.program.datatypes.insert(tycon, Datatype { name, params, constructors: Vec::new() });
        let payloads = datatype.constructors.iter().map(|(_, argument)| {
            match argument.map(|ty| self.convert(ty, scope)) {
                None => Payload::Nothing,
                Some(ty) if ty.as_record().is_some() => Payload::Flat(ty),
                Some(ty) => Payload::One(ty),
            }
        });
        let constructors = payloads.collect();
        self.program.datatypes.get_mut(&tycon).expect("just inserted").constructors = constructors;
    }
}
