//! Values as far as they are known at compile time, and how to build them when they are needed.

use super::scope::ScopeId;
use super::{Dest, Simplifier};
use crate::cfg::{Block, Func, Home, Linkage, Op, Type, Var};
use crate::typed::{self, Exp, Foreign, Function};
use crate::types::TyVar;
use jflint_ir::Symbol;
use rustc_hash::FxHashMap;
use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

#[derive(Clone)]
pub enum Operand<'a> {
    Var(Var),
    Record(Rc<Record<'a>>),
    Known(Rc<Known<'a>>),
}

pub struct Record<'a> {
    pub ty: Type,
    pub fields: Vec<Operand<'a>>,
    pub built: Option<Var>,
}

/// A known function, with fewer arguments than it needs.
pub struct Known<'a> {
    pub callee: Callee<'a>,
    /// The callee's type at this use.
    pub ty: Type,
    pub supplied: Vec<Operand<'a>>,
    code: Cell<Option<Func>>,
}

#[derive(Clone)]
pub enum Callee<'a> {
    Function(Rc<Source<'a>>, Option<Rc<Recursion<'a>>>),
    Constructor(usize),
    Ref,
    Exception(Var, Symbol),
    Selector(&'a str),
    Primitive(&'a str),
    TrustedImport(&'a str),
    Foreign(&'a Foreign, &'a Exp),
    Java(usize),
}

/// A function of the typed program, with the scope of its declaration.
pub struct Source<'a> {
    pub function: &'a Function,
    pub var: Option<typed::Var>,
    pub type_vars: &'a [TyVar],
    pub scope: ScopeId,
    /// The type parameters of the function that declares it.
    pub outer_types: Vec<Type>,
    pub environment: Option<Var>,
    /// It may call itself by way of other functions.
    pub mutual: bool,
    /// It was declared by code that was itself a copy.
    pub in_copy: bool,
    /// It has one use, which has yet to be met.
    pub single_use: Cell<bool>,
    pub scheme: OnceCell<Scheme>,
    /// Its translations that know nothing of their arguments, by their types.
    pub generics: RefCell<FxHashMap<Type, Func>>,
}

/// A function's type over fresh variables, which stand for `sources`.
pub struct Scheme {
    pub sources: Vec<TyVar>,
    pub vars: Vec<Type>,
    pub ty: Type,
}

/// Where a function's calls of itself go, if they pass the known functions in `fixed` unchanged.
pub struct Recursion<'a> {
    pub fixed: Vec<Option<Rc<Known<'a>>>>,
    pub target: Target,
}

pub enum Target {
    Generic,
    Loop(Block),
    Copy(Func),
}

impl<'a> Operand<'a> {
    pub fn known(callee: Callee<'a>, ty: Type, supplied: Vec<Operand<'a>>) -> Self {
        Operand::Known(Rc::new(Known { callee, ty, supplied, code: Cell::new(None) }))
    }

    pub fn record(ty: Type, fields: Vec<Operand<'a>>) -> Self {
        Operand::Record(Rc::new(Record { ty, fields, built: None }))
    }

    pub fn unit() -> Self {
        Operand::record(Type::unit(), Vec::new())
    }

    fn holds_function(&self) -> bool {
        match self {
            Operand::Var(_) => false,
            Operand::Record(record) => {
                record.built.is_none() && record.fields.iter().any(Operand::holds_function)
            }
            Operand::Known(_) => true,
        }
    }

    /// Notes that the functions in it have more than one use.
    fn share(&self) {
        match self {
            Operand::Record(record) if record.built.is_none() => {
                record.fields.iter().for_each(Operand::share)
            }
            Operand::Known(known) => {
                if let Callee::Function(source, _) = &known.callee {
                    source.single_use.set(false);
                }
                known.supplied.iter().for_each(Operand::share);
            }
            _ => {}
        }
    }
}

impl<'a> Simplifier<'a, '_> {
    pub fn type_of(&self, operand: &Operand) -> Type {
        match operand {
            Operand::Var(var) => self.program.vars[*var].ty,
            Operand::Record(record) => record.ty,
            Operand::Known(known) => known.ty.uncurry(known.supplied.len()).1,
        }
    }

    /// Readies `operand` for several uses. A record is built now, so that no use builds it again;
    /// if none needs it whole, that is dead code.
    pub fn named(&mut self, operand: Operand<'a>, uses: u32) -> Operand<'a> {
        match &operand {
            Operand::Record(record) if record.built.is_none() && !operand.holds_function() => {
                let fields: Vec<_> =
                    record.fields.iter().map(|field| self.named(field.clone(), uses)).collect();
                let built = Some(self.build(&Operand::record(record.ty, fields.clone())));
                return Operand::Record(Rc::new(Record { ty: record.ty, fields, built }));
            }
            _ if uses > 1 => operand.share(),
            _ => {}
        }
        operand
    }

    pub fn field(&mut self, record: &Operand<'a>, index: usize) -> Operand<'a> {
        if let Operand::Record(record) = record {
            return record.fields[index].clone();
        }
        let var = self.build(record);
        let info = &self.program.vars[var];
        Operand::Var(match &info.definition {
            Some(definition) if info.home == Home::Constant => definition.args[index],
            _ => self.emit(Op::Field(index), vec![var], info.ty.fields()[index].1),
        })
    }

    pub fn fields(&mut self, record: &Operand<'a>) -> Vec<Operand<'a>> {
        (0..self.type_of(record).fields().len()).map(|index| self.field(record, index)).collect()
    }

    pub fn build_all(&mut self, operands: &[Operand<'a>]) -> Vec<Var> {
        operands.iter().map(|operand| self.build(operand)).collect()
    }

    pub fn build(&mut self, operand: &Operand<'a>) -> Var {
        match operand {
            Operand::Var(var) => *var,
            Operand::Record(record) => match record.built {
                Some(var) => var,
                None if record.fields.is_empty() => {
                    self.constant(Op::Number(0), Vec::new(), record.ty)
                }
                None => {
                    let fields = self.build_all(&record.fields);
                    self.immutable(Op::Record, fields, record.ty)
                }
            },
            Operand::Known(known) => {
                let ty = self.type_of(operand);
                let name = match &known.callee {
                    Callee::Function(source, _) if source.var.is_some() => {
                        format!("{}.closure", source.function.name)
                    }
                    _ => format!(
                        "{}.fn",
                        self.program.functions[self.cursor.function]
                            .name
                            .as_str()
                            .trim_end_matches(".fn")
                    ),
                };
                let code = known.code.get().unwrap_or_else(|| {
                    self.closure_code(&name, ty, |this, argument| {
                        this.apply(operand, argument, Dest::Return)
                    })
                });
                // Code that takes no types is valid wherever the operand is.
                known
                    .code
                    .set(Some(code).filter(|_| self.type_params().is_empty()).or(known.code.get()));
                self.emit(Op::Closure(code), Vec::new(), ty)
            }
        }
    }

    pub fn closure_code(
        &mut self,
        name: &str,
        ty: Type,
        body: impl FnOnce(&mut Self, Operand<'a>),
    ) -> Func {
        let (from, to) = ty.as_arrow();
        let code = self.declare(name, self.type_params(), &[from], to, Linkage::Closure);
        self.define(code, |this, params| body(this, Operand::Var(params[0])));
        code
    }
}
