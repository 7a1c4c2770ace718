//! The elaborated program: core declarations in order of execution, with modules gone, every
//! variable unique and every phrase typed.
//!
//! A use of a polymorphic value carries only its type, from which the instantiation follows. So
//! signature matching, which may narrow a type scheme, generates no code.

use crate::source::Span;
use crate::syntax::ast::{Literal, Name};
use crate::types::{Ty, TyCon, TyVar};
use cranelift_entity::entity_impl;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Var(u32);
entity_impl!(Var);

pub struct VarInfo {
    pub name: Name,
    pub ty: Ty,
    pub uses: u32,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Constructor {
    Data(TyCon, usize),
    Exception(Var),
    Ref,
}

impl Constructor {
    pub const FALSE: Self = Constructor::Data(TyCon::BOOL, 0);
    pub const TRUE: Self = Constructor::Data(TyCon::BOOL, 1);
    pub const NIL: Self = Constructor::Data(TyCon::LIST, 0);
    pub const CONS: Self = Constructor::Data(TyCon::LIST, 1);
}

pub struct Exp {
    pub kind: ExpKind,
    pub ty: Ty,
    pub span: Span,
}

pub enum ExpKind {
    Literal(Literal),
    Var(Var),
    Constructor(Constructor),
    /// The variable whose type is that of the expression.
    Overloaded(Rc<[Var]>),
    Selector(Name),
    Primitive(Name),
    TrustedImport(Name),
    Foreign(Foreign),
    /// Fields in order of evaluation.
    Record(Vec<(Name, Exp)>),
    List(Vec<Exp>),
    Sequence(Vec<Exp>),
    Let(Vec<Dec>, Box<Exp>),
    App(Box<Exp>, Box<Exp>),
    Fn(Function),
    Case(Box<Exp>, Vec<Clause>),
    If(Box<[Exp; 3]>),
    While(Box<[Exp; 2]>),
    Raise(Box<Exp>),
    Handle(Box<Exp>, Vec<Clause>),
}

/// An operation on C, which the expression's type determines further.
pub enum Foreign {
    Import(Name),
    /// From a pointer to a struct, the pointer to its field at this offset.
    Field(u64),
    Pointer(PointerOp),
}

/// The members of the structure `C` that depend on the type or the position of their use.
#[derive(Clone, Copy, PartialEq)]
pub enum PointerOp {
    Null,
    New,
    Alloc,
    Free,
    SizeOf,
    Add,
    Diff,
    Get,
    Set,
    Sub,
    Update,
    ToString,
    Read,
    Write,
}

impl PointerOp {
    pub fn of_primitive(name: &str) -> Option<PointerOp> {
        Some(match name {
            "c_null" => Self::Null,
            "c_new" => Self::New,
            "c_alloc" => Self::Alloc,
            "c_free" => Self::Free,
            "c_size_of" => Self::SizeOf,
            "c_add" => Self::Add,
            "c_diff" => Self::Diff,
            "c_get" => Self::Get,
            "c_set" => Self::Set,
            "c_sub" => Self::Sub,
            "c_update" => Self::Update,
            "c_to_string" => Self::ToString,
            "c_read" => Self::Read,
            "c_write" => Self::Write,
            _ => return None,
        })
    }

    /// Whether it loads or stores what its pointer points to.
    pub fn is_access(self) -> bool {
        matches!(self, Self::Get | Self::Set | Self::Sub | Self::Update)
    }

    /// Whether it must know what its pointer points to.
    pub fn needs_layout(self) -> bool {
        !matches!(self, Self::Null | Self::Free | Self::ToString | Self::Read | Self::Write)
    }
}

/// One pattern for each curried argument, and a body.
pub struct Clause {
    pub pats: Vec<Pat>,
    pub body: Exp,
}

pub struct Function {
    pub name: Name,
    pub clauses: Vec<Clause>,
    pub ty: Ty,
    pub span: Span,
    /// The number of expressions in it.
    pub size: u32,
    /// How often the declaration that binds it mentions it.
    pub recursive_uses: u32,
}

pub enum Pat {
    Wild,
    Bind(Var, Box<Pat>),
    Literal(Literal),
    Constructor(Constructor, Option<Box<Pat>>),
    /// Fields that are left out match anything.
    Record(Vec<(Name, Pat)>),
}

pub enum Dec {
    Val(Pat, Exp),
    /// A polymorphic binding of a non-expansive expression, which each use evaluates anew by
    /// calling a function of no arguments.
    Polymorphic {
        vars: Rc<[TyVar]>,
        pat: Pat,
        thunk: Function,
    },
    Functions(Rc<[TyVar]>, Vec<(Var, Function)>),
    Exception(Var),
}

impl Pat {
    pub fn variables(&self, found: &mut Vec<Var>) {
        match self {
            Pat::Bind(var, inner) => {
                found.push(*var);
                inner.variables(found);
            }
            Pat::Constructor(_, Some(inner)) => inner.variables(found),
            Pat::Record(fields) => fields.iter().for_each(|(_, pat)| pat.variables(found)),
            Pat::Wild | Pat::Literal(_) | Pat::Constructor(_, None) => {}
        }
    }

    /// The variable, if the pattern is nothing else.
    pub fn as_variable(&self) -> Option<Var> {
        match self {
            Pat::Bind(var, inner) if matches!(**inner, Pat::Wild) => Some(*var),
            _ => None,
        }
    }

    /// Matching it can neither fail nor read the store, so it may be put off.
    pub fn is_inert(&self) -> bool {
        match self {
            Pat::Wild => true,
            Pat::Bind(_, inner) => inner.is_inert(),
            Pat::Record(fields) => fields.iter().all(|(_, pat)| pat.is_inert()),
            Pat::Literal(_) | Pat::Constructor(..) => false,
        }
    }
}

impl Exp {
    /// The Definition's section 4.7.
    pub fn is_nonexpansive(&self) -> bool {
        match &self.kind {
            ExpKind::Record(fields) => fields.iter().all(|(_, exp)| exp.is_nonexpansive()),
            ExpKind::List(items) => items.iter().all(Exp::is_nonexpansive),
            ExpKind::App(function, argument) => {
                matches!(function.kind, ExpKind::Constructor(con) if con != Constructor::Ref)
                    && argument.is_nonexpansive()
            }
            ExpKind::Literal(_)
            | ExpKind::Var(_)
            | ExpKind::Constructor(_)
            | ExpKind::Overloaded(_)
            | ExpKind::Selector(_)
            | ExpKind::Primitive(_)
            | ExpKind::TrustedImport(_)
            | ExpKind::Foreign(_)
            | ExpKind::Fn(_) => true,
            _ => false,
        }
    }
}
