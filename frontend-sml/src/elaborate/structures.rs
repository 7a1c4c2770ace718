//! Elaborates structures and functors.

use super::environment::{Env, Functor, Meaning, Status};
use super::{Elaborator, distinct};
use crate::source::Result;
use crate::syntax::ast::{FunctorBind, Ident, Name, StrExp, StrExpKind};
use crate::typed::Constructor;
use std::{mem::replace, rc::Rc};

impl Elaborator {
    /// Runs `body` with the names of what it declares qualified by `structure`.
    pub(super) fn inside<T>(&mut self, structure: &Name, body: impl FnOnce(&mut Self) -> T) -> T {
        let length = self.prefix.len();
        self.prefix.extend([structure.trim_end_matches('_'), "."]);
        let result = body(self);
        self.prefix.truncate(length);
        result
    }

    pub(super) fn structures(&mut self, binds: &[(Ident, StrExp)]) -> Result<()> {
        distinct("structure", binds.iter().map(|(id, _)| id))?;
        let envs = binds.iter().map(|(id, exp)| {
            Ok((id.name.clone(), self.inside(&id.name, |this| this.structure(exp))?))
        });
        let envs = envs.collect::<Result<Vec<_>>>()?;
        self.scope.innermost().structures.extend(envs);
        Ok(())
    }

    fn structure(&mut self, exp: &StrExp) -> Result<Rc<Env>> {
        self.spend(1, exp.span);
        match &exp.kind {
            StrExpKind::Struct(decs) => Ok(Rc::new(self.scoped(|this| this.declarations(decs))?.1)),
            StrExpKind::Ident(id) => self.scope.structure(id),
            StrExpKind::Let(decs, body) => {
                let (env, _) = self
                    .scoped(|this| this.declarations(decs).and_then(|()| this.structure(body)))?;
                Ok(env)
            }
            StrExpKind::Ascribe { inner, signature, opaque } => {
                let actual = self.structure(inner)?;
                let signature = self.signature(signature)?;
                self.ascribe(&actual, signature, *opaque, exp.span)
            }
            StrExpKind::Apply(name, argument) => {
                let functor = self.scope.functor(name)?;
                let actual = self.structure(argument)?;
                let param = self.instance(&functor.param);
                let argument = self.ascribe(&actual, param, false, exp.span)?;
                let scope = replace(&mut self.scope, functor.scope.clone());
                let expanding = replace(&mut self.expanding, true);
                let library = replace(&mut self.types.strings_are_vectors, functor.library);
                let result = self.functor_body(&functor.bind, argument)?;
                (self.scope, self.expanding, self.types.strings_are_vectors) =
                    (scope, expanding, library);
                Ok(result)
            }
        }
    }

    pub(super) fn functors(&mut self, binds: &[Rc<FunctorBind>]) -> Result<()> {
        distinct("functor", binds.iter().map(|bind| &bind.name))?;
        let mut functors = Vec::new();
        for bind in binds {
            let param = self.signature(&bind.signature)?;
            let library = self.types.strings_are_vectors;
            // The Basis applies each of its functors, which checks them well enough.
            if !library {
                let formal = self.formal_parameter(&param.env, &bind.name.name);
                let program = self.decs.len();
                self.functor_body(bind, formal)?;
                self.decs.truncate(program);
            }
            let functor =
                Functor { bind: bind.clone(), param, scope: self.scope.snapshot(), library };
            functors.push((bind.name.name.clone(), Rc::new(functor)));
        }
        self.scope.innermost().functors.extend(functors);
        Ok(())
    }

    /// A structure that has no more than `spec` promises, to check a functor's body against.
    fn formal_parameter(&mut self, spec: &Env, functor: &Name) -> Rc<Env> {
        self.spend(spec.len(), self.types.focused());
        let mut env = spec.clone();
        for value in
            env.values.values_mut().filter(|value| matches!(value.meaning, Meaning::Specified))
        {
            let var = self.variable(functor, value.scheme.ty);
            value.meaning = match value.status {
                Status::Exception => Meaning::Constructor(Constructor::Exception(var)),
                _ => Meaning::Var(var),
            };
        }
        env.structures
            .values_mut()
            .for_each(|inner| *inner = self.formal_parameter(inner, functor));
        Rc::new(env)
    }

    fn functor_body(&mut self, bind: &FunctorBind, argument: Rc<Env>) -> Result<Rc<Env>> {
        let undecided = self.undecided.len();
        let (result, _) = self.scoped(|this| {
            match &bind.param {
                Some(id) => {
                    drop(this.scope.innermost().structures.insert(id.name.clone(), argument))
                }
                None => this.scope.innermost().extend(&argument),
            }
            this.structure(&bind.body)
        })?;
        self.decide(undecided)?;
        Ok(result)
    }
}
