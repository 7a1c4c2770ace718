//! Static environments, and look-up through nested scopes.

use crate::source::{Diagnostic, Result};
use crate::syntax::Fixities;
use crate::syntax::ast::{FunctorBind, Ident, LongIdent, Name};
use crate::typed::{Constructor, Var};
use crate::types::{Class, Scheme, TyCon};
use rustc_hash::FxHashMap;
use std::{ops::Range, rc::Rc};

pub type Map<T> = FxHashMap<Name, T>;

#[derive(Clone, Default)]
pub struct Env {
    pub values: Map<Value>,
    pub types: Map<TypeStructure>,
    pub structures: Map<Rc<Env>>,
    pub signatures: Map<Signature>,
    pub functors: Map<Rc<Functor>>,
    pub fixities: Fixities,
    pub bases: Map<Rc<Env>>,
}

#[derive(Clone)]
pub struct Value {
    pub scheme: Scheme,
    pub status: Status,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Variable,
    Constructor,
    Exception,
}

/// What an identifier stands for at run time. A signature may export a constructor as a variable.
#[derive(Clone)]
pub enum Meaning {
    Var(Var),
    Constructor(Constructor),
    Overloaded(Class, Rc<[Var]>),
    Specified,
}

#[derive(Clone)]
pub struct TypeStructure {
    pub tycon: TyCon,
    pub constructors: Rc<[(Name, Value)]>,
}

impl From<TyCon> for TypeStructure {
    fn from(tycon: TyCon) -> Self {
        TypeStructure { tycon, constructors: Rc::default() }
    }
}

#[derive(Clone)]
pub struct Signature {
    /// The indices of the type constructors that it binds.
    pub bound: Range<usize>,
    pub env: Rc<Env>,
}

/// A functor is expanded: each application elaborates its body again, in the scope of its
/// declaration.
pub struct Functor {
    pub bind: Rc<FunctorBind>,
    pub param: Signature,
    pub scope: Scope,
    pub library: bool,
}

impl Env {
    pub fn extend(&mut self, other: &Env) {
        fn copy<T: Clone>(into: &mut Map<T>, from: &Map<T>) {
            into.extend(from.iter().map(|(name, item)| (name.clone(), item.clone())));
        }
        copy(&mut self.values, &other.values);
        copy(&mut self.types, &other.types);
        copy(&mut self.structures, &other.structures);
        copy(&mut self.signatures, &other.signatures);
        copy(&mut self.functors, &other.functors);
        copy(&mut self.fixities, &other.fixities);
        copy(&mut self.bases, &other.bases);
    }

    /// The number of its bindings.
    pub fn len(&self) -> usize {
        let modules = self.structures.len() + self.signatures.len() + self.functors.len();
        self.values.len() + self.types.len() + modules
    }

    pub fn bind_type(&mut self, name: Name, structure: TypeStructure) {
        self.values.extend(structure.constructors.iter().cloned());
        self.types.insert(name, structure);
    }
}

/// Environments from the outermost to the innermost, which receives new bindings.
///
/// A functor keeps a snapshot, which must not cost a copy of all that precedes it. So a level may
/// have several layers, each at least twice the size of the next, and only the last one changes.
#[derive(Clone, Default)]
pub struct Scope {
    layers: Vec<Rc<Env>>,
    /// The index of each level's first layer.
    levels: Vec<usize>,
}

/// Modules of the Basis and of other compilers that programs may expect to find.
const UNSUPPORTED: &str = "PrimIO StreamIO ImperativeIO GenericSock INetSock \
    NetHostDB NetProtDB NetServDB Socket UnixSock Unix Windows Real32 Real32Array Real32Vector \
    WideChar WideString WideSubstring WideText WideTextIO MLton SMLofNJ PolyML Unsafe Thread CML \
    Weak Signal Foreign Int31 Word31 Int63 Word63 POSIX SOCKET UNIX";

fn unbound(what: &str, name: &str, at: &LongIdent) -> Diagnostic {
    if name == "use" {
        let diagnostic = Diagnostic::new(at.span, "`use` is not supported");
        return diagnostic.note("list the files on the command line, or in a `.mlb` file");
    }
    if name.starts_with("Posix.") {
        let diagnostic = Diagnostic::new(at.span, format!("`{name}` is not supported"));
        return diagnostic.note("`Posix` has only `Posix.Process.exit`");
    }
    let is_module = matches!(what, "structure" | "signature" | "functor");
    if is_module && UNSUPPORTED.split(' ').any(|known| known == name) {
        return Diagnostic::new(at.span, format!("the {what} `{name}` is not supported"));
    }
    Diagnostic::new(at.span, format!("unbound {what} `{name}`"))
}

impl Scope {
    pub fn of(env: Rc<Env>) -> Self {
        Scope { layers: vec![env], levels: vec![0] }
    }

    pub fn push(&mut self) {
        self.levels.push(self.layers.len());
        self.layers.push(Rc::default());
    }

    pub fn pop(&mut self) -> Env {
        self.merge_while(|_, _| true);
        self.levels.pop();
        Rc::unwrap_or_clone(self.layers.pop().expect("pushed before"))
    }

    pub fn snapshot(&mut self) -> Scope {
        self.merge_while(|older, newer| older.len() < 2 * newer.len());
        let snapshot = self.clone();
        self.layers.push(Rc::default());
        snapshot
    }

    /// Joins the last two layers of the innermost level, for as long as `wanted` says so.
    fn merge_while(&mut self, wanted: fn(&Env, &Env) -> bool) {
        let first = *self.levels.last().expect("pushed before");
        while let [.., older, newer] = &mut self.layers[first..]
            && wanted(older, newer)
        {
            Rc::make_mut(older).extend(newer);
            self.layers.pop();
        }
    }

    pub fn innermost(&mut self) -> &mut Env {
        Rc::make_mut(self.layers.last_mut().expect("pushed before"))
    }

    pub fn fixities(&self) -> Fixities {
        self.layers.iter().flat_map(|env| env.fixities.clone()).collect()
    }

    pub fn find<T>(&self, name: &str, space: impl Fn(&Env) -> &Map<T>) -> Option<&T> {
        self.layers.iter().rev().find_map(|env| space(env).get(name))
    }

    pub fn look_up<T: Clone>(
        &self,
        id: &LongIdent,
        what: &str,
        space: impl Fn(&Env) -> &Map<T>,
    ) -> Result<T> {
        let mut env: Option<&Rc<Env>> = None;
        for (depth, name) in id.path.iter().enumerate() {
            let inner = match env {
                Some(env) => env.structures.get(name),
                None => self.find(name, |env| &env.structures),
            };
            env =
                Some(inner.ok_or_else(|| unbound("structure", &id.path[..=depth].join("."), id))?);
        }
        let found = match env {
            Some(env) => space(env).get(&id.name),
            None => self.find(&id.name, space),
        };
        found.cloned().ok_or_else(|| unbound(what, &id.to_string(), id))
    }

    pub fn value(&self, id: &LongIdent) -> Result<Value> {
        self.look_up(id, "variable or constructor", |env| &env.values)
    }

    pub fn type_structure(&self, id: &LongIdent) -> Result<TypeStructure> {
        self.look_up(id, "type constructor", |env| &env.types)
    }

    pub fn structure(&self, id: &LongIdent) -> Result<Rc<Env>> {
        self.look_up(id, "structure", |env| &env.structures)
    }

    pub fn signature(&self, id: &Ident) -> Result<Signature> {
        self.look_up(&id.clone().into(), "signature", |env| &env.signatures)
    }

    pub fn functor(&self, id: &Ident) -> Result<Rc<Functor>> {
        self.look_up(&id.clone().into(), "functor", |env| &env.functors)
    }
}
