//! From the typed program to control-flow graphs, by partial evaluation.
//!
//! An expression evaluates to an [`Operand`]: a variable, or a record or function that is still
//! known here and is built only if something needs it whole. So tuples that are taken apart, and
//! curried calls of known functions, cost nothing. A function's body is translated when something
//! first calls it, and so is a value of the Basis: what a program does not use is never looked at.

mod calls;
mod emit;
mod equality;
mod expressions;
mod foreign;
mod inline;
mod lists;
mod matches;
mod operand;
mod scope;
mod top_level;

use crate::cfg::{Block, Func, Program, Type, Var};
use crate::elaborate::Env;
use crate::source::{Diagnostic, Sources, Span};
use crate::typed::{self, VarInfo};
use crate::types::{Ty, Types};
use cranelift_entity::PrimaryMap;
use emit::Cursor;
use operand::{Operand, Source};
use rustc_hash::FxHashMap;
use scope::{Scope, ScopeId};
use std::rc::Rc;

pub struct Input<'a> {
    pub decs: &'a [typed::Dec],
    /// How many of `decs` are the Basis.
    pub library_decs: usize,
    pub vars: &'a PrimaryMap<typed::Var, VarInfo>,
    pub sources: &'a Sources,
    /// The structure through which the Basis serves the compiler.
    pub runtime: &'a Env,
}

/// Gives the program and its main function.
pub fn simplify(input: Input, types: &mut Types) -> Result<(Program, Func), Diagnostic> {
    let mut program = Program::default();
    let cursor = Cursor::main(&mut program);
    let mut this = Simplifier {
        input,
        types,
        program,
        cursor,
        scopes: [Scope::default()].into_iter().collect(),
        closed_types: FxHashMap::default(),
        type_var_count: 0,
        joins: Vec::new(),
        arms: FxHashMap::default(),
        pending: Vec::new(),
        library_inits: Vec::new(),
        dictionaries: FxHashMap::default(),
        equalities: FxHashMap::default(),
        comparing: Vec::new(),
        fuel: None,
        copying: inline::Copying::default(),
        edges: 0,
        site: Span::default(),
        failure: None,
    };
    let main = this.whole_program();
    this.failure.map_or(Ok((this.program, main)), Err)
}

struct Simplifier<'a, 't> {
    input: Input<'a>,
    types: &'t mut Types,
    program: Program,
    cursor: Cursor,
    scopes: PrimaryMap<ScopeId, Scope<'a>>,
    closed_types: FxHashMap<Ty, Type>,
    type_var_count: u32,
    /// For each open [`Dest::Join`], the blocks that arrive there and what they bring.
    joins: Vec<Vec<(Block, Operand<'a>)>>,
    /// For the first field of each matched constructor: the subject, the constructor and its block.
    arms: FxHashMap<Var, (Var, usize, Block)>,
    /// Functions that are called and have yet to be translated.
    pending: Vec<(Rc<Source<'a>>, Type, Func)>,
    /// The functions that evaluate values of the Basis, each with its declaration's index.
    library_inits: Vec<(usize, Func)>,
    /// The closure that compares values of each equality type variable.
    dictionaries: FxHashMap<Type, Var>,
    equalities: FxHashMap<Type, Func>,
    /// The types whose equality functions are being generated.
    comparing: Vec<Type>,
    /// How much more may be copied, while a function's body is being copied.
    fuel: Option<inline::Fuel>,
    copying: inline::Copying,
    edges: usize,
    /// The position that an exception raised here reports.
    site: Span,
    failure: Option<Diagnostic>,
}

/// What becomes of an expression's value.
#[derive(Clone, Copy, PartialEq)]
enum Dest {
    Return,
    Join(usize),
    Branch(Block, Block),
}

impl Simplifier<'_, '_> {
    /// Code of the Basis that is copied into the program reports the program's position.
    fn note(&mut self, span: Span) {
        if !self.input.sources.in_library(span) || self.input.sources.in_library(self.site) {
            self.site = span;
        }
    }
}
