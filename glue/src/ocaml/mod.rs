//! `check-ocaml`: gives each `value` in C its OCaml type, and tracks what tests have shown of it.
//!
//! A value that comes from OCaml carries its type and the constructors that it may still be. A
//! value that C builds carries how it was built, and is compared with a type when it is handed
//! over.

mod building;
mod collector;
mod declarations;
mod domain;
mod fact;
mod headers;
mod lexer;
mod macros;
mod reading;
mod runtime;
mod signatures;
mod type_syntax;
mod types;
mod variants;

use std::cell::RefCell;
use std::collections::BTreeMap;

use std::path::PathBuf;

use rustc_hash::FxHashSet;

use crate::c::model::{FunctionId, Program};
use crate::c::{self, Sources};
use crate::flow::{self, Identity, Key};
use crate::report::{self, Finding, Location};
use crate::{Error, Name};
use declarations::Declarations;
use domain::MlValue;
use signatures::Binding;
use types::{STDLIB, Types};

pub fn check(modules: &[PathBuf], sources: &Sources) -> Result<Vec<Finding>, Error> {
    let declarations = read(modules)?;
    let program = c::read(sources, &headers::Headers)?;
    let mut checker = Checker {
        program: &program,
        types: Types::new(&declarations),
        bindings: BTreeMap::new(),
        global_roots: RefCell::default(),
        global_stores: RefCell::default(),
        overrun: RefCell::default(),
        elements: RefCell::default(),
    };
    let mut findings = checker.bind(&declarations.externals);
    findings.extend(flow::explore(&program, &checker));
    findings.extend(checker.unregistered_globals());
    Ok(report::settle(findings))
}

struct Checker<'a> {
    program: &'a Program,
    types: Types<'a>,
    bindings: BTreeMap<FunctionId, Vec<Binding<'a>>>,
    /// What is registered with the collector, anywhere in the program.
    global_roots: RefCell<FxHashSet<Key>>,
    /// The stores of blocks into globals, each with the finding if the global is never registered.
    global_stores: RefCell<BTreeMap<(FunctionId, Key, Location), Finding>>,
    /// What loops store in new blocks. A state forgets that where the rounds meet.
    elements: RefCell<BTreeMap<(Identity, Location), MlValue>>,
    /// The allocations of blocks that are used beyond their ends.
    overrun: RefCell<FxHashSet<Location>>,
}

fn read(files: &[PathBuf]) -> Result<Declarations, Error> {
    let mut declarations = Declarations::default();
    declarations.read(Name::new("stdlib.ml"), STDLIB, include_str!("prelude.ml"))?;
    // Implementations come first: they know more than their signatures.
    let mut files: Vec<_> = files.iter().collect();
    files.sort_by_key(|file| file.extension().is_some_and(|extension| extension == "mli"));
    for file in files {
        let text = crate::read_text(file)?;
        let mut module = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        module.get_mut(..1).into_iter().for_each(str::make_ascii_uppercase);
        declarations.read(Name::new(&file.to_string_lossy()), &module, &text)?;
    }
    Ok(declarations)
}
