//! The syntax of the Definition, with the derived forms kept that make for better messages.

use crate::source::Span;
use std::{fmt, rc::Rc};

pub type Name = Rc<str>;

#[derive(Clone)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

#[derive(Clone)]
pub struct LongIdent {
    pub path: Vec<Name>,
    pub name: Name,
    pub span: Span,
}

impl From<Ident> for LongIdent {
    fn from(Ident { name, span }: Ident) -> Self {
        LongIdent { path: Vec::new(), name, span }
    }
}

impl fmt::Display for LongIdent {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.path.iter().try_for_each(|structure| write!(f, "{structure}."))?;
        f.write_str(&self.name)
    }
}

/// An integer of any size: little-endian limbs, without leading zeros.
#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub struct Integer {
    pub negative: bool,
    pub limbs: Rc<[u32]>,
}

impl Integer {
    pub fn to_i128(&self) -> Option<i128> {
        let magnitude = || self.limbs.iter().rev().fold(0, |n, limb| n << 32 | i128::from(*limb));
        (self.limbs.len() <= 3).then(|| if self.negative { -magnitude() } else { magnitude() })
    }
}

#[derive(Clone, PartialEq, Eq, Hash, Debug)]
pub enum Literal {
    Int(Integer),
    Word(Integer),
    /// In Rust's notation. It is rounded once its type is known.
    Real(Name),
    Char(u8),
    String(Rc<[u8]>),
}

pub struct Type {
    pub kind: TypeKind,
    pub span: Span,
}

pub enum TypeKind {
    Var(Name),
    Record(Vec<(Ident, Type)>),
    Tuple(Vec<Type>),
    Con(Vec<Type>, LongIdent),
    Arrow(Box<Type>, Box<Type>),
}

pub struct Pat {
    pub kind: PatKind,
    pub span: Span,
}

pub enum PatKind {
    Wild,
    Literal(Literal),
    Ident(LongIdent),
    Record { fields: Vec<(Ident, Pat)>, flexible: bool },
    Tuple(Vec<Pat>),
    List(Vec<Pat>),
    Con(LongIdent, Box<Pat>),
    Typed(Box<Pat>, Type),
    Layered(Ident, Box<Pat>),
}

pub struct Exp {
    pub kind: ExpKind,
    pub span: Span,
}

pub type Rules = Vec<(Pat, Exp)>;

pub enum ExpKind {
    Literal(Literal),
    Ident(LongIdent),
    Record(Vec<(Ident, Exp)>),
    Selector(Name),
    Tuple(Vec<Exp>),
    List(Vec<Exp>),
    Sequence(Vec<Exp>),
    Let(Vec<Dec>, Box<Exp>),
    App(Box<Exp>, Box<Exp>),
    Typed(Box<Exp>, Type),
    AndAlso(Box<Exp>, Box<Exp>),
    OrElse(Box<Exp>, Box<Exp>),
    Handle(Box<Exp>, Rules),
    Raise(Box<Exp>),
    If(Box<Exp>, Box<Exp>, Box<Exp>),
    While(Box<Exp>, Box<Exp>),
    Case(Box<Exp>, Rules),
    Fn(Rules),
    /// `_prim "name" : type`, in the Basis only.
    Primitive(Name, Type),
    /// The Basis's `_import "symbol" : type`, which neither converts its arguments nor takes blame.
    TrustedImport(Name, Type),
    Import(Name, Type),
}

/// The type variables of a value declaration.
pub struct TypeVars {
    pub explicit: Vec<Ident>,
    /// Those that occur in it outside any smaller value declaration.
    pub unguarded: Vec<Name>,
}

pub enum Dec {
    Val {
        vars: TypeVars,
        plain: Rules,
        recursive: Rules,
    },
    Fun(TypeVars, Vec<FunBind>),
    Type(Vec<TypeBind>),
    Datatype(Datatypes),
    Replicate(Ident, LongIdent),
    Abstype(Datatypes, Vec<Dec>),
    Exception(Vec<(Ident, ExnBind)>),
    Local(Vec<Dec>, Vec<Dec>),
    Open(Vec<LongIdent>),
    Structure(Vec<(Ident, StrExp)>),
    Signature(Vec<(Ident, SigExp)>),
    Functor(Vec<Rc<FunctorBind>>),
    /// `_overload name : type as A.f and B.f`, in the Basis only. The first is the default.
    Overload(Ident, Type, Vec<LongIdent>),
    /// `_struct` or `_union`.
    Aggregates(Vec<Aggregate>),
}

pub struct Aggregate {
    pub name: Ident,
    pub is_union: bool,
    /// Each with its type, and its number of elements.
    pub fields: Vec<(Ident, Type, u32)>,
}

pub struct FunBind {
    pub name: Ident,
    pub clauses: Vec<Clause>,
}

pub struct Clause {
    pub params: Vec<Pat>,
    pub result: Option<Type>,
    pub body: Exp,
}

pub struct TypeHead {
    pub params: Vec<Ident>,
    pub name: Ident,
}

pub type TypeBind = (TypeHead, Type);

pub struct Datatypes {
    pub binds: Vec<(TypeHead, Vec<ConBind>)>,
    pub withtype: Vec<TypeBind>,
}

pub type ConBind = (Ident, Option<Type>);

pub enum ExnBind {
    New(Option<Type>),
    Copy(LongIdent),
}

pub struct StrExp {
    pub kind: StrExpKind,
    pub span: Span,
}

pub enum StrExpKind {
    Struct(Vec<Dec>),
    Ident(LongIdent),
    Ascribe { inner: Box<StrExp>, signature: SigExp, opaque: bool },
    Apply(Ident, Box<StrExp>),
    Let(Vec<Dec>, Box<StrExp>),
}

pub struct FunctorBind {
    pub name: Ident,
    /// `None` when the parameter is written as specifications, which the body sees opened.
    pub param: Option<Ident>,
    pub signature: SigExp,
    pub body: StrExp,
}

pub enum SigExp {
    Sig(Vec<Spec>),
    Ident(Ident),
    Where { inner: Box<SigExp>, params: Vec<Ident>, name: LongIdent, definition: Type },
}

pub enum Spec {
    Val(Vec<(Ident, Type)>),
    Type { binds: Vec<(TypeHead, Option<Type>)>, equality: bool },
    Datatype(Datatypes),
    Replicate(Ident, LongIdent),
    Exception(Vec<ConBind>),
    Structure(Vec<(Ident, SigExp)>),
    Include(SigExp, Span),
    ShareTypes(Vec<LongIdent>),
    ShareStructures(Vec<LongIdent>),
}

impl Type {
    /// Appends the type variables that `found` lacks, from left to right.
    pub fn variables(&self, found: &mut Vec<Name>) {
        match &self.kind {
            TypeKind::Var(name) if found.contains(name) => {}
            TypeKind::Var(name) => found.push(name.clone()),
            TypeKind::Record(fields) => fields.iter().for_each(|(_, ty)| ty.variables(found)),
            TypeKind::Tuple(types) | TypeKind::Con(types, _) => {
                types.iter().for_each(|ty| ty.variables(found));
            }
            TypeKind::Arrow(from, to) => {
                from.variables(found);
                to.variables(found);
            }
        }
    }
}
