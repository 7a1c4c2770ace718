//! Elaborates type expressions, abbreviations and datatypes.

use super::environment::{Meaning, Status, TypeStructure, Value};
use super::{Elaborator, bindable, distinct};
use crate::source::{Result, error};
use crate::syntax::ast::{self, Ident, LongIdent, Name, TypeKind};
use crate::typed::Constructor;
use crate::types::{Datatype, Definition, Equality, Scheme, Ty, TyCon, TyVar, Type, numbered};
use std::rc::Rc;

impl Elaborator {
    pub(super) fn ty(&mut self, ty: &ast::Type) -> Result<Ty> {
        self.spend(1, ty.span);
        Ok(match &ty.kind {
            TypeKind::Var(name) => match self.type_vars.iter().rfind(|(bound, _)| bound == name) {
                Some((_, var)) => self.types.add(Type::Var(*var)),
                None => return error(ty.span, format!("unbound type variable `{name}`")),
            },
            TypeKind::Record(fields) => {
                distinct("label", fields.iter().map(|(label, _)| label))?;
                let fields =
                    fields.iter().map(|(label, ty)| Ok((label.name.clone(), self.ty(ty)?)));
                let fields = fields.collect::<Result<_>>()?;
                self.types.record(fields)
            }
            TypeKind::Tuple(factors) => {
                let factors = self.all_types(factors)?;
                self.types.record(numbered(factors))
            }
            TypeKind::Con(args, name) => {
                let tycon = self.scope.type_structure(name)?.tycon;
                self.check_arity(name, tycon, args.len())?;
                let args = self.all_types(args)?;
                self.types.con(tycon, &args)
            }
            TypeKind::Arrow(from, to) => {
                let (from, to) = (self.ty(from)?, self.ty(to)?);
                self.types.arrow(from, to)
            }
        })
    }

    fn all_types(&mut self, types: &[ast::Type]) -> Result<Vec<Ty>> {
        types.iter().map(|ty| self.ty(ty)).collect()
    }

    pub(super) fn check_arity(&self, name: &LongIdent, tycon: TyCon, given: usize) -> Result<()> {
        match self.types.tycons[tycon].params.len() {
            arity if arity == given => Ok(()),
            1 => error(
                name.span,
                format!("the type constructor `{name}` takes 1 argument, not {given}"),
            ),
            arity => error(
                name.span,
                format!("the type constructor `{name}` takes {arity} arguments, not {given}"),
            ),
        }
    }

    pub(super) fn bind_type_var(&mut self, name: &Name) -> TyVar {
        let var = self.types.variable(Some(name.clone()), name.starts_with("''"));
        self.type_vars.push((name.clone(), var));
        var
    }

    /// Brings type variables into scope. The caller takes them out again.
    pub(super) fn type_params(&mut self, params: &[Ident]) -> Result<Rc<[TyVar]>> {
        distinct("type variable", params)?;
        Ok(params.iter().map(|param| self.bind_type_var(&param.name)).collect())
    }

    pub(super) fn type_function(
        &mut self,
        params: &[Ident],
        body: Option<&ast::Type>,
    ) -> Result<(Rc<[TyVar]>, Definition)> {
        let vars = self.type_params(params)?;
        let body = body.map(|body| self.ty(body)).transpose()?;
        self.type_vars.truncate(self.type_vars.len() - params.len());
        Ok((vars, body.map_or(Definition::Abstract, Definition::Alias)))
    }

    /// `ty`, generalised over all its variables.
    pub(super) fn closed_scheme(&mut self, ty: &ast::Type) -> Result<Scheme> {
        let mut names = Vec::new();
        ty.variables(&mut names);
        let vars = names.iter().map(|name| self.bind_type_var(name)).collect();
        let ty = self.ty(ty)?;
        self.type_vars.truncate(self.type_vars.len() - names.len());
        Ok(Scheme { vars, ty })
    }

    pub(super) fn type_binding(
        &mut self,
        head: &ast::TypeHead,
        body: Option<&ast::Type>,
        equality: Equality,
    ) -> Result<(Name, TypeStructure)> {
        let (params, definition) = self.type_function(&head.params, body)?;
        let tycon =
            self.types.declare(self.qualified(&head.name.name), params, equality, definition);
        Ok((head.name.name.clone(), tycon.into()))
    }

    pub(super) fn abbreviations(&mut self, binds: &[ast::TypeBind]) -> Result<()> {
        distinct("type", binds.iter().map(|(head, _)| &head.name))?;
        let types =
            binds.iter().map(|(head, body)| self.type_binding(head, Some(body), Equality::Never));
        let types = types.collect::<Result<Vec<_>>>()?;
        self.scope.innermost().types.extend(types);
        Ok(())
    }

    pub(super) fn datatypes(
        &mut self,
        ast::Datatypes { binds, withtype }: &ast::Datatypes,
    ) -> Result<Vec<TyCon>> {
        let heads = binds.iter().map(|(head, _)| head).chain(withtype.iter().map(|(head, _)| head));
        distinct("type", heads.map(|head| &head.name))?;
        distinct(
            "constructor",
            binds.iter().flat_map(|(_, constructors)| constructors).map(|(id, _)| id),
        )?;
        let mut tycons = Vec::new();
        for (head, _) in binds {
            let (name, structure) = self.type_binding(head, None, Equality::IfArguments)?;
            tycons.push(structure.tycon);
            self.scope.innermost().types.insert(name, structure);
        }
        self.abbreviations(withtype)?;

        let outer = self.type_vars.len();
        let captured: Vec<_> = self.type_vars.iter().map(|(_, var)| *var).collect();
        for ((head, written), tycon) in binds.iter().zip(&tycons) {
            let params = head.params.iter().zip(&*self.types.tycons[*tycon].params);
            self.type_vars.extend(params.map(|(id, var)| (id.name.clone(), *var)));
            let mut constructors = Vec::new();
            for (id, argument) in written {
                bindable(id, true)?;
                constructors
                    .push((id.name.clone(), argument.as_ref().map(|ty| self.ty(ty)).transpose()?));
            }
            self.type_vars.truncate(outer);
            let datatype = Datatype { constructors, captured: captured.clone() };
            self.types.tycons[*tycon].definition = Definition::Data(Rc::new(datatype));
        }
        self.maximise_equality(&tycons);
        for ((head, _), tycon) in binds.iter().zip(&tycons) {
            let structure = self.datatype_structure(*tycon);
            self.scope.innermost().bind_type(head.name.name.clone(), structure);
        }
        Ok(tycons)
    }

    /// All are assumed to admit equality, until a constructor's argument shows otherwise.
    fn maximise_equality(&mut self, tycons: &[TyCon]) {
        let mut candidates = tycons.to_vec();
        let refuted = |this: &mut Self, tycon: TyCon| {
            let (params, datatype) =
                (this.types.tycons[tycon].params.clone(), this.types.datatype(tycon).clone());
            this.types.focus(this.types.focused());
            datatype
                .constructors
                .iter()
                .filter_map(|(_, ty)| *ty)
                .any(|ty| !this.types.admits_equality(ty, &params))
        };
        while let Some(at) = candidates.iter().position(|tycon| refuted(self, *tycon)) {
            self.types.tycons[candidates.swap_remove(at)].equality = Equality::Never;
        }
    }

    pub(super) fn datatype_structure(&mut self, tycon: TyCon) -> TypeStructure {
        let (vars, datatype) =
            (self.types.tycons[tycon].params.clone(), self.types.datatype(tycon).clone());
        let result = self.types.applied(tycon, &vars);
        let constructors =
            datatype.constructors.iter().enumerate().map(|(index, (name, argument))| {
                let ty = argument.map_or(result, |argument| self.types.arrow(argument, result));
                let meaning = Meaning::Constructor(Constructor::Data(tycon, index));
                (
                    name.clone(),
                    Value {
                        scheme: Scheme { vars: vars.clone(), ty },
                        status: Status::Constructor,
                        meaning,
                    },
                )
            });
        TypeStructure { tycon, constructors: constructors.collect() }
    }

    pub(super) fn replicate(&mut self, name: &Ident, original: &LongIdent) -> Result<()> {
        let structure = self.scope.type_structure(original)?;
        self.scope.innermost().bind_type(name.name.clone(), structure);
        Ok(())
    }

    pub(super) fn abstype(&mut self, datatypes: &ast::Datatypes, body: &[ast::Dec]) -> Result<()> {
        let ((tycons, visible), hidden) = self.scoped(|this| {
            let tycons = this.datatypes(datatypes)?;
            Ok((tycons, this.scoped(|this| this.declarations(body))?.1))
        })?;
        tycons.into_iter().for_each(|tycon| self.types.tycons[tycon].equality = Equality::Never);
        let env = self.scope.innermost();
        env.types.extend(
            hidden.types.into_iter().map(|(name, structure)| (name, structure.tycon.into())),
        );
        env.extend(&visible);
        Ok(())
    }
}
