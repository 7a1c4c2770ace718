//! Reads the program's files in order: source files, and `.mlb` descriptions of further ones.

use crate::elaborate::{Elaborator, Env};
use crate::source::{Diagnostic, File, Result, Sources, Span, error};
use crate::syntax::ast::Ident;
use crate::syntax::mlb::{self, BasDec, BasExp, Namespace};
use crate::{basis, limits};
use rustc_hash::FxHashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

pub struct Project<'a> {
    pub sources: &'a mut Sources,
    pub elaborator: &'a mut Elaborator,
    /// What `$(SML_LIB)/basis/basis.mlb` binds.
    pub basis: Rc<Env>,
    /// Each description is elaborated once. `None` marks one that is being elaborated.
    pub descriptions: FxHashMap<PathBuf, Option<Rc<Env>>>,
}

fn is_description(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("mlb"))
}

impl Project<'_> {
    /// Elaborates a file that has been read, and adds its bindings to the current scope.
    pub fn add(&mut self, path: &Path, bytes: Vec<u8>) -> Result<()> {
        let file = self.sources.add(path.display().to_string(), bytes, false);
        if !is_description(path) {
            return self.elaborator.file(&file);
        }
        let key = path.canonicalize().unwrap_or_else(|_| path.into());
        let env = match self.descriptions.get(&key) {
            Some(Some(env)) => env.clone(),
            _ => self.description(key, path, &file)?,
        };
        self.elaborator.scope.innermost().extend(&env);
        Ok(())
    }

    fn description(&mut self, key: PathBuf, path: &Path, file: &File) -> Result<Rc<Env>> {
        let decs = mlb::parse(file)?;
        self.descriptions.insert(key.clone(), None);
        let outer = std::mem::take(&mut self.elaborator.scope);
        let env =
            self.scoped(|this| this.declarations(&decs, path.parent().unwrap_or(Path::new(""))))?.1;
        self.elaborator.scope = outer;
        self.descriptions.insert(key, Some(env.clone()));
        Ok(env)
    }

    fn scoped<T>(&mut self, body: impl FnOnce(&mut Self) -> Result<T>) -> Result<(T, Rc<Env>)> {
        self.elaborator.scope.push();
        let result = body(self)?;
        Ok((result, Rc::new(self.elaborator.scope.pop())))
    }

    fn declarations(&mut self, decs: &[BasDec], folder: &Path) -> Result<()> {
        for dec in decs {
            let mut env = Env::default();
            match dec {
                BasDec::Path(path, span) => self.path(path, *span, folder)?,
                BasDec::Open(exp) => env.extend(&*self.basis(exp, folder)?),
                BasDec::Basis(binds) => {
                    for (id, exp) in binds {
                        env.bases.insert(id.name.clone(), self.basis(exp, folder)?);
                    }
                }
                BasDec::Rename(namespace, binds) => {
                    binds
                        .iter()
                        .try_for_each(|(new, old)| self.rename(*namespace, new, old, &mut env))?;
                }
            }
            self.elaborator.scope.innermost().extend(&env);
        }
        Ok(())
    }

    fn basis(&mut self, exp: &BasExp, folder: &Path) -> Result<Rc<Env>> {
        match exp {
            BasExp::Ident(id) => {
                self.elaborator.scope.look_up(&id.clone().into(), "basis", |env| &env.bases)
            }
            BasExp::Bas(decs) => Ok(self.scoped(|this| this.declarations(decs, folder))?.1),
            BasExp::Let(decs, body) => Ok(self
                .scoped(|this| {
                    this.declarations(decs, folder).and_then(|()| this.basis(body, folder))
                })?
                .0),
        }
    }

    fn rename(&self, namespace: Namespace, new: &Ident, old: &Ident, env: &mut Env) -> Result<()> {
        let (scope, name) = (&self.elaborator.scope, new.name.clone());
        match namespace {
            Namespace::Structure => {
                drop(env.structures.insert(name, scope.structure(&old.clone().into())?))
            }
            Namespace::Signature => drop(env.signatures.insert(name, scope.signature(old)?)),
            Namespace::Functor => drop(env.functors.insert(name, scope.functor(old)?)),
        }
        Ok(())
    }

    fn path(&mut self, written: &str, span: Span, folder: &Path) -> Result<()> {
        if written == basis::PATH {
            self.elaborator.scope.innermost().extend(&self.basis);
            return Ok(());
        }
        if written.contains("$(") {
            let message = format!("the library `{written}` is not supported");
            return Err(
                Diagnostic::new(span, message).note(format!("the only one is `{}`", basis::PATH))
            );
        }
        let path = folder.join(written);
        let extension = path.extension().unwrap_or_default();
        if !["sml", "sig", "fun", "ML", "mlb"]
            .iter()
            .any(|known| extension.eq_ignore_ascii_case(known))
        {
            return error(
                span,
                format!("`{written}` does not end in .sml, .sig, .fun, .ML or .mlb"),
            );
        }
        limits::check_stack(span);
        self.elaborator.spend(1, span);
        match path.canonicalize().ok().and_then(|key| self.descriptions.get(&key)) {
            Some(None) => return error(span, format!("`{written}` includes itself")),
            Some(Some(env)) => {
                self.elaborator.scope.innermost().extend(env);
                return Ok(());
            }
            None => {}
        }
        match jflint_text::read(&path, limits::SOURCE_MEGABYTES) {
            Ok(bytes) => self.add(&path, bytes),
            Err(cause) => error(span, format!("cannot read `{}`: {cause}", path.display())),
        }
    }
}
