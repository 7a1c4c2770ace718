//! The types of the static semantics.
//!
//! Every type binding, abbreviations included, has a type constructor of its own. Realising a
//! signature then only gives definitions to the constructors of a fresh copy of it.

mod builtin;
mod foreign;
mod print;
mod unify;

pub use builtin::Class;
pub use foreign::{CType, Layout};
pub use print::{Printer, is_tuple};
pub use unify::Mismatch;

use crate::limits;
use crate::source::Span;
use crate::syntax::ast::Name;
use cranelift_entity::{PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;
use std::{cmp::Ordering, rc::Rc};

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Ty(u32);
entity_impl!(Ty);

#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct TyCon(u32);
entity_impl!(TyCon);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TyVar(u32);
entity_impl!(TyVar);

/// Fields in the order of [`label_order`].
pub type Fields = Rc<[(Name, Ty)]>;

#[derive(Clone)]
pub enum Type {
    Unknown(Unknown),
    Link(Ty),
    Var(TyVar),
    Con(TyCon, Rc<[Ty]>),
    Record(Fields),
    Arrow(Ty, Ty),
}

/// A type that inference has yet to find.
#[derive(Clone)]
pub struct Unknown {
    pub horizon: Horizon,
    pub equality: bool,
    pub shape: Shape,
}

/// What is in scope where an unknown was made, and so may be part of its solution.
#[derive(Clone, Copy)]
pub struct Horizon {
    /// The depth of value bindings. Only unknowns deeper than a binding are generalised there.
    pub level: u32,
    /// How many type constructors had been declared.
    pub tycons: u32,
}

impl Horizon {
    fn meet(self, other: Horizon) -> Horizon {
        Horizon { level: self.level.min(other.level), tycons: self.tycons.min(other.tycons) }
    }
}

#[derive(Clone)]
pub enum Shape {
    Any,
    Overloaded(Class),
    /// A record with these fields at least.
    Record(Fields),
}

pub struct TyVarInfo {
    pub name: Option<Name>,
    pub equality: bool,
    pub level: u32,
}

#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Equality {
    Never,
    IfArguments,
    Always,
}

#[derive(Clone)]
pub struct TyConInfo {
    pub name: Name,
    pub params: Rc<[TyVar]>,
    pub equality: Equality,
    pub definition: Definition,
}

#[derive(Clone)]
pub enum Definition {
    /// Primitive, or specified by a signature and not yet realised.
    Abstract,
    Alias(Ty),
    /// Abstract to the program. Code generation sees the representation.
    Opaque(Ty),
    Data(Rc<Datatype>),
}

pub struct Datatype {
    pub constructors: Vec<(Name, Option<Ty>)>,
    /// Type variables of enclosing functions, which code generation treats as further parameters.
    pub captured: Vec<TyVar>,
}

#[derive(Clone)]
pub struct Scheme {
    pub vars: Rc<[TyVar]>,
    pub ty: Ty,
}

impl From<Ty> for Scheme {
    fn from(ty: Ty) -> Self {
        Scheme { vars: Rc::default(), ty }
    }
}

#[derive(Default)]
pub struct Types {
    nodes: PrimaryMap<Ty, Type>,
    pub tycons: PrimaryMap<TyCon, TyConInfo>,
    pub vars: PrimaryMap<TyVar, TyVarInfo>,
    /// The type constructors that `_struct` and `_union` declare, once their fields are known.
    pub aggregates: FxHashMap<TyCon, Layout>,
    pub level: u32,
    /// The Basis may treat `string` as the `char vector` that it is.
    pub strings_are_vectors: bool,
    /// The phrase in hand, and how many parts of types have been visited for it.
    focus: Span,
    steps: u32,
}

/// Numeric labels come first, by value, so a tuple's fields lie in their written order.
pub fn label_order(a: &str, b: &str) -> Ordering {
    let rank = |label: &str| match label.as_bytes()[0] {
        b'0'..=b'9' => label.len(),
        _ => usize::MAX,
    };
    (rank(a), a).cmp(&(rank(b), b))
}

/// Labels the items 1, 2, 3 and so on.
pub fn numbered<T>(items: impl IntoIterator<Item = T>) -> Vec<(Name, T)> {
    items
        .into_iter()
        .enumerate()
        .map(|(index, item)| ((index + 1).to_string().into(), item))
        .collect()
}

impl Types {
    pub fn add(&mut self, node: Type) -> Ty {
        self.nodes.push(node)
    }

    /// Turns to another phrase, which gets the blame if a type grows too large.
    pub fn focus(&mut self, span: Span) {
        limits::check_stack(span);
        (self.focus, self.steps) = (span, 0);
    }

    pub fn focused(&self) -> Span {
        self.focus
    }

    /// Every traversal takes one for each part that it visits.
    pub fn step(&mut self) {
        self.steps += 1;
        if self.steps > limits::TYPE_STEPS {
            limits::type_too_large(self.focus);
        }
        limits::check_stack(self.focus);
    }

    pub fn horizon(&self) -> Horizon {
        Horizon { level: self.level, tycons: self.tycons.len() as u32 }
    }

    pub fn unknown(&mut self) -> Ty {
        self.shaped(Shape::Any)
    }

    pub fn shaped(&mut self, shape: Shape) -> Ty {
        self.add(Type::Unknown(Unknown { horizon: self.horizon(), equality: false, shape }))
    }

    pub fn con(&mut self, tycon: TyCon, args: &[Ty]) -> Ty {
        self.add(Type::Con(tycon, args.into()))
    }

    pub fn arrow(&mut self, from: Ty, to: Ty) -> Ty {
        self.add(Type::Arrow(from, to))
    }

    pub fn record(&mut self, mut fields: Vec<(Name, Ty)>) -> Ty {
        fields.sort_by(|a, b| label_order(&a.0, &b.0));
        self.add(Type::Record(fields.into()))
    }

    pub fn variable(&mut self, name: Option<Name>, equality: bool) -> TyVar {
        self.vars.push(TyVarInfo { name, equality, level: self.level })
    }

    pub fn declare(
        &mut self,
        name: Name,
        params: Rc<[TyVar]>,
        equality: Equality,
        definition: Definition,
    ) -> TyCon {
        self.tycons.push(TyConInfo { name, params, equality, definition })
    }

    /// `tycon` applied to type variables.
    pub fn applied(&mut self, tycon: TyCon, params: &[TyVar]) -> Ty {
        let args = params.iter().map(|param| self.add(Type::Var(*param))).collect();
        self.add(Type::Con(tycon, args))
    }

    pub fn datatype(&self, tycon: TyCon) -> &Rc<Datatype> {
        match &self.tycons[tycon].definition {
            Definition::Data(datatype) => datatype,
            _ => unreachable!("only datatypes have constructors"),
        }
    }

    fn follow(&self, mut ty: Ty) -> Ty {
        while let Type::Link(next) = self.nodes[ty] {
            ty = next;
        }
        ty
    }

    /// The outermost form of `ty`, as it was written.
    pub fn node(&self, ty: Ty) -> &Type {
        &self.nodes[self.follow(ty)]
    }

    /// `ty` with links followed and abbreviations expanded at its head.
    pub fn head(&mut self, mut start: Ty) -> (Ty, Type) {
        self.step();
        let ty = self.follow(start);
        while let Type::Link(next) = &mut self.nodes[start] {
            start = std::mem::replace(next, ty);
        }
        if let Type::Con(tycon, args) = &self.nodes[ty]
            && let TyConInfo { definition: Definition::Alias(body), params, .. } =
                &self.tycons[*tycon]
        {
            let expansion = self.substitute(*body, &params.clone(), &args.clone());
            return self.head(expansion);
        }
        (ty, self.nodes[ty].clone())
    }

    /// Copies `ty` with variables and constructors replaced, sharing the parts that do not change.
    pub fn rewrite(
        &mut self,
        ty: Ty,
        var: &impl Fn(TyVar) -> Option<Ty>,
        con: &impl Fn(TyCon) -> TyCon,
    ) -> Ty {
        self.step();
        let mut changed = false;
        let mut part = |types: &mut Self, ty: Ty| {
            let new = types.rewrite(ty, var, con);
            changed |= new != ty;
            new
        };
        let node = match self.node(ty).clone() {
            Type::Unknown(_) | Type::Link(_) => return ty,
            Type::Var(variable) => return var(variable).unwrap_or(ty),
            Type::Arrow(from, to) => Type::Arrow(part(self, from), part(self, to)),
            Type::Record(fields) => Type::Record(
                fields.iter().map(|(label, ty)| (label.clone(), part(self, *ty))).collect(),
            ),
            Type::Con(tycon, args) => {
                let args = args.iter().map(|arg| part(self, *arg)).collect();
                changed |= con(tycon) != tycon;
                Type::Con(con(tycon), args)
            }
        };
        if changed { self.add(node) } else { ty }
    }

    pub fn substitute(&mut self, ty: Ty, vars: &[TyVar], args: &[Ty]) -> Ty {
        if vars.is_empty() {
            return ty;
        }
        self.rewrite(ty, &|var| vars.iter().position(|v| *v == var).map(|at| args[at]), &|tycon| {
            tycon
        })
    }

    pub fn instantiate(&mut self, scheme: &Scheme) -> Ty {
        let horizon = self.horizon();
        let fresh = |var: &TyVar| {
            let equality = self.vars[*var].equality;
            self.nodes.push(Type::Unknown(Unknown { horizon, equality, shape: Shape::Any }))
        };
        let args: Vec<_> = scheme.vars.iter().map(fresh).collect();
        self.substitute(scheme.ty, &scheme.vars, &args)
    }

    /// Calls `visit` on every part of `ty`, with abbreviations expanded.
    pub fn walk(&mut self, ty: Ty, visit: &mut impl FnMut(&mut Self, Ty, &Type)) {
        let (ty, node) = self.head(ty);
        visit(self, ty, &node);
        match node {
            Type::Con(_, args) => args.iter().for_each(|arg| self.walk(*arg, visit)),
            Type::Record(fields) => fields.iter().for_each(|(_, ty)| self.walk(*ty, visit)),
            Type::Arrow(from, to) => [from, to].into_iter().for_each(|ty| self.walk(ty, visit)),
            Type::Unknown(_) | Type::Link(_) | Type::Var(_) => {}
        }
    }

    /// Turns the unknowns of `ty` that no enclosing binding sees into variables, and appends them.
    pub fn generalise(&mut self, ty: Ty, vars: &mut Vec<TyVar>) {
        self.walk(ty, &mut |types, ty, node| {
            if let Type::Unknown(Unknown {
                horizon: Horizon { level, .. },
                equality,
                shape: Shape::Any,
            }) = *node
                && level > types.level
            {
                let var = types.vars.push(TyVarInfo { name: None, equality, level });
                types.nodes[ty] = Type::Var(var);
                vars.push(var);
            }
        });
    }

    /// Whether `ty` admits equality, given that the variables in `assumed` do.
    pub fn admits_equality(&mut self, ty: Ty, assumed: &[TyVar]) -> bool {
        match self.head(ty).1 {
            Type::Var(var) => self.vars[var].equality || assumed.contains(&var),
            Type::Record(fields) => fields.iter().all(|(_, ty)| self.admits_equality(*ty, assumed)),
            Type::Con(tycon, args) => match self.tycons[tycon].equality {
                Equality::IfArguments => args.iter().all(|arg| self.admits_equality(*arg, assumed)),
                equality => equality == Equality::Always,
            },
            Type::Arrow(..) | Type::Unknown(_) | Type::Link(_) => false,
        }
    }

    pub fn tycon_admits_equality(&mut self, tycon: TyCon) -> bool {
        let params = self.tycons[tycon].params.clone();
        let ty = self.applied(tycon, &params);
        self.admits_equality(ty, &params)
    }

    /// The constructor that `tycon` merely renames, or else the last in that chain of renamings.
    pub fn renamed(&mut self, tycon: TyCon) -> TyCon {
        let params = self.tycons[tycon].params.clone();
        let ty = self.applied(tycon, &params);
        let Type::Con(target, args) = self.head(ty).1 else { return tycon };
        let is_param =
            |(arg, param): (&Ty, &TyVar)| matches!(self.node(*arg), Type::Var(var) if var == param);
        if args.len() == params.len() && args.iter().zip(&*params).all(is_param) {
            target
        } else {
            tycon
        }
    }
}
