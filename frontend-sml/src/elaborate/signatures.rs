//! Elaborates signatures.
//!
//! Every use of a signature's name copies the type constructors that it binds, so `where type`
//! and sharing may define those of the copy in place.

use super::environment::{Env, Meaning, Scope, Signature, Status, TypeStructure, Value};
use super::{Elaborator, bindable, distinct};
use crate::source::{Result, Span, error};
use crate::syntax::ast::{Ident, LongIdent, Name, SigExp, Spec};
use crate::types::{Definition, Equality, Scheme, Ty, TyCon, Types};
use cranelift_entity::EntityRef;
use std::rc::Rc;

/// What a copy of a structure's specification weighs beside one of its members.
const MODULE_COST: usize = 8;

impl Elaborator {
    pub(super) fn signatures(&mut self, binds: &[(Ident, SigExp)]) -> Result<()> {
        distinct("signature", binds.iter().map(|(id, _)| id))?;
        let signatures = binds.iter().map(|(id, exp)| Ok((id.name.clone(), self.signature(exp)?)));
        let signatures = signatures.collect::<Result<Vec<_>>>()?;
        self.scope.innermost().signatures.extend(signatures);
        Ok(())
    }

    pub(super) fn signature(&mut self, exp: &SigExp) -> Result<Signature> {
        let first = self.types.tycons.len();
        let env = match exp {
            SigExp::Ident(id) => {
                self.types.focus(id.span);
                return Ok(self.instance(&self.scope.signature(id)?));
            }
            SigExp::Sig(specs) => Rc::new(
                self.scoped(|this| specs.iter().try_for_each(|spec| this.spec(spec, first)))?.1,
            ),
            SigExp::Where { inner, params, name, definition } => {
                let env = self.signature(inner)?.env;
                let structure = Scope::of(env.clone()).type_structure(name)?;
                let tycon = self.flexible(structure.tycon, first, name)?;
                self.check_arity(name, tycon, params.len())?;
                let needs_equality = self.types.tycons[tycon].equality != Equality::Never;
                (self.types.tycons[tycon].params, self.types.tycons[tycon].definition) =
                    self.type_function(params, Some(definition))?;
                if needs_equality && !self.types.tycon_admits_equality(tycon) {
                    return error(
                        definition.span,
                        format!("`{name}` must admit equality, and this type does not"),
                    );
                }
                if !structure.constructors.is_empty() && self.types.renamed(tycon) == tycon {
                    return error(
                        definition.span,
                        format!("`{name}` is a datatype, and this type is not"),
                    );
                }
                env
            }
        };
        Ok(Signature { bound: first..self.types.tycons.len(), env })
    }

    /// A copy of `signature` with fresh type constructors.
    pub(super) fn instance(&mut self, Signature { bound, env }: &Signature) -> Signature {
        self.spend(bound.len(), self.types.focused());
        self.spend_on(env);
        let first = self.types.tycons.len();
        let rename = |tycon: TyCon| match bound.contains(&tycon.index()) {
            true => TyCon::new(tycon.index() - bound.start + first),
            false => tycon,
        };
        for index in bound.clone() {
            let mut info = self.types.tycons[TyCon::new(index)].clone();
            info.name = self.qualified(&info.name);
            if let Definition::Alias(body) = &mut info.definition {
                *body = self.types.rewrite(*body, &|_| None, &rename);
            }
            self.types.tycons.push(info);
        }
        let env =
            if bound.is_empty() { env.clone() } else { renamed(&mut self.types, env, &rename) };
        Signature { bound: first..self.types.tycons.len(), env }
    }

    /// A signature that names another twice is twice as large.
    fn spend_on(&mut self, env: &Env) {
        self.spend(MODULE_COST + env.len(), self.types.focused());
        env.structures.values().for_each(|inner| self.spend_on(inner));
    }

    /// The constructor behind `tycon` that is still open to definition in the signature begun at
    /// `first`.
    fn flexible(&mut self, tycon: TyCon, first: usize, name: &LongIdent) -> Result<TyCon> {
        let tycon = self.types.renamed(tycon);
        if tycon.index() < first
            || matches!(self.types.tycons[tycon].definition, Definition::Alias(_))
        {
            return error(name.span, format!("the type `{name}` is already defined"));
        }
        Ok(tycon)
    }

    fn spec(&mut self, spec: &Spec, first: usize) -> Result<()> {
        let specified = |scheme, status| Value { scheme, status, meaning: Meaning::Specified };
        let mut env = Env::default();
        let span = match spec {
            Spec::Val(binds) => {
                distinct("specification of", binds.iter().map(|(id, _)| id))?;
                for (id, ty) in binds {
                    bindable(id, false)?;
                    env.values.insert(
                        id.name.clone(),
                        specified(self.closed_scheme(ty)?, Status::Variable),
                    );
                }
                binds[0].0.span
            }
            Spec::Exception(binds) => {
                distinct("specification of", binds.iter().map(|(id, _)| id))?;
                for (id, argument) in binds {
                    bindable(id, true)?;
                    let ty = self.exception_type(argument.as_ref())?;
                    env.values.insert(id.name.clone(), specified(ty.into(), Status::Exception));
                }
                binds[0].0.span
            }
            Spec::Type { binds, equality } => {
                let equality = if *equality { Equality::IfArguments } else { Equality::Never };
                // As a derived form, each definition sees the ones before it.
                return binds.iter().try_for_each(|(head, body)| {
                    let types =
                        [self.type_binding(head, body.as_ref(), equality)?].into_iter().collect();
                    self.specify(&Env { types, ..Env::default() }, head.name.span)
                });
            }
            Spec::Datatype(datatypes) => {
                env = self.scoped(|this| this.datatypes(datatypes))?.1;
                datatypes.binds[0].0.name.span
            }
            Spec::Replicate(name, original) => {
                env.bind_type(name.name.clone(), self.scope.type_structure(original)?);
                name.span
            }
            Spec::Structure(binds) => {
                distinct("specification of", binds.iter().map(|(id, _)| id))?;
                for (id, exp) in binds {
                    let inner = self.inside(&id.name, |this| this.signature(exp))?.env;
                    env.structures.insert(id.name.clone(), inner);
                }
                binds[0].0.span
            }
            Spec::Include(exp, span) => {
                let included = self.signature(exp)?.env;
                return self.specify(&included, *span);
            }
            Spec::ShareTypes(names) => {
                let tycons = names.iter().map(|name| Ok(self.scope.type_structure(name)?.tycon));
                let tycons = tycons.collect::<Result<Vec<_>>>()?;
                return (1..names.len()).try_for_each(|at| {
                    self.share([(tycons[0], &names[0]), (tycons[at], &names[at])], first)
                });
            }
            Spec::ShareStructures(names) => {
                let envs = names
                    .iter()
                    .map(|name| self.scope.structure(name))
                    .collect::<Result<Vec<_>>>()?;
                let mut pairs = (0..names.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
                return pairs.try_for_each(|(a, b)| {
                    self.share_structures([(&envs[a], &names[a]), (&envs[b], &names[b])], first)
                });
            }
        };
        self.specify(&env, span)
    }

    fn specify(&mut self, new: &Env, span: Span) -> Result<()> {
        let env = self.scope.innermost();
        let values = new.values.keys().filter(|name| env.values.contains_key(*name));
        let types = new.types.keys().filter(|name| env.types.contains_key(*name));
        let structures = new.structures.keys().filter(|name| env.structures.contains_key(*name));
        if let Some(name) = values.chain(types).chain(structures).min() {
            return error(span, format!("duplicate specification of `{name}`"));
        }
        env.extend(new);
        Ok(())
    }

    fn share(
        &mut self,
        [(a, name_a), (b, name_b)]: [(TyCon, &LongIdent); 2],
        first: usize,
    ) -> Result<()> {
        let (a, b) = (self.flexible(a, first, name_a)?, self.flexible(b, first, name_b)?);
        if a == b {
            return Ok(());
        }
        self.check_arity(name_b, b, self.types.tycons[a].params.len())?;
        let (kept, dropped) = (a.min(b), a.max(b));
        if self.types.tycons[dropped].equality != Equality::Never {
            self.types.tycons[kept].equality = Equality::IfArguments;
        }
        self.define(dropped, kept, Definition::Alias);
        Ok(())
    }

    fn share_structures(
        &mut self,
        [(a, name_a), (b, name_b)]: [(&Env, &LongIdent); 2],
        first: usize,
    ) -> Result<()> {
        let member = |structure: &LongIdent, name: &Name| {
            let path = structure.path.iter().chain([&structure.name]).cloned().collect();
            LongIdent { path, name: name.clone(), span: structure.span }
        };
        for (name, x) in &a.types {
            if let Some(y) = b.types.get(name) {
                let (id_a, id_b) = (member(name_a, name), member(name_b, name));
                // Abbreviations follow the types that they are made of, as other compilers allow.
                if self.flexible(x.tycon, 0, &id_a).is_ok()
                    && self.flexible(y.tycon, 0, &id_b).is_ok()
                    && !self.same_type_function(x.tycon, y.tycon)
                {
                    self.share([(x.tycon, &id_a), (y.tycon, &id_b)], first)?;
                }
            }
        }
        for (name, x) in &a.structures {
            if let Some(y) = b.structures.get(name) {
                self.share_structures(
                    [(x, &member(name_a, name)), (y, &member(name_b, name))],
                    first,
                )?;
            }
        }
        Ok(())
    }

    /// Defines `tycon` as another name for `target`, in the manner of `how`.
    pub(super) fn define(&mut self, tycon: TyCon, target: TyCon, how: fn(Ty) -> Definition) {
        let params = self.types.tycons[tycon].params.clone();
        self.types.tycons[tycon].definition = how(self.types.applied(target, &params));
    }

    pub(super) fn same_type_function(&mut self, a: TyCon, b: TyCon) -> bool {
        let params = self.types.tycons[a].params.clone();
        params.len() == self.types.tycons[b].params.len() && {
            let (a, b) = (self.types.applied(a, &params), self.types.applied(b, &params));
            self.types.unify(a, b).is_ok()
        }
    }
}

fn renamed(types: &mut Types, env: &Env, rename: &impl Fn(TyCon) -> TyCon) -> Rc<Env> {
    let mut copy = env.clone();
    let mut rename_value = |value: &Value| {
        let scheme = Scheme {
            vars: value.scheme.vars.clone(),
            ty: types.rewrite(value.scheme.ty, &|_| None, rename),
        };
        Value { scheme, ..value.clone() }
    };
    copy.values.values_mut().for_each(|value| *value = rename_value(value));
    for TypeStructure { tycon, constructors } in copy.types.values_mut() {
        *tycon = rename(*tycon);
        *constructors =
            constructors.iter().map(|(name, value)| (name.clone(), rename_value(value))).collect();
    }
    copy.structures.values_mut().for_each(|inner| *inner = renamed(types, inner, rename));
    Rc::new(copy)
}
