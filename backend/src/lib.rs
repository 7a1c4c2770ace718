//! Turns a checked IL module into an executable.
//!
//! [`object`] erases types, derives layouts and stack maps from them, runs Cranelift over the
//! functions in parallel and writes an ELF object file; a [`Linker`] joins that with the embedded
//! runtime. The same module and options always give the same bytes. This crate depends on no front
//! end and knows no source language.

#![forbid(unsafe_code)]

mod compile;
mod emit;
mod error;
mod layout;
mod libraries;
mod link;
mod lower;
mod reach;
mod roots;
mod runtime;
mod statics;
mod target;

pub use error::Error;
pub use libraries::Libraries;
pub use link::Linker;
pub use target::Target;

use compile::Compiler;
use cranelift_codegen::isa::TargetIsa;
use jflint_ir::{Body, FuncId, Heat, Module};
use lower::Program;
use rayon::prelude::*;
use target::Effort;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub target: Target,
    /// Whether Cranelift optimises: `-O2` rather than `-O0`.
    pub optimize: bool,
    /// Whether to use every instruction that this machine has.
    pub native_cpu: bool,
    /// Whether to run Cranelift's verifier, which looks for bugs in this crate.
    pub verify_clif: bool,
}

impl Default for Options {
    fn default() -> Options {
        Options { target: Target::host(), optimize: true, native_cpu: false, verify_clif: false }
    }
}

/// The program as Cranelift IR, before Cranelift's own passes.
pub fn clif(module: &Module, options: &Options) -> Result<String, Error> {
    let program = Program::new(module, options.target)?;
    Ok(each_function(&program, options, &|_| true, |compiler, id, _| Ok(compiler.clif(id)))?
        .concat())
}

/// The program as an object file, which a [`Linker`] for the same target makes an executable. It
/// must have passed the checker.
pub fn object(module: &Module, options: &Options) -> Result<Vec<u8>, Error> {
    object_in_part(module, options, &|_| true)
}

/// Like [`object`], but Cranelift optimises only the `chosen` functions.
pub fn object_in_part(
    module: &Module,
    options: &Options,
    chosen: &(dyn Fn(FuncId) -> bool + Sync),
) -> Result<Vec<u8>, Error> {
    measured_object(module, options, chosen).map(|(bytes, _)| bytes)
}

/// Like [`object_in_part`], with the sizes of the object's parts.
pub fn measured_object(
    module: &Module,
    options: &Options,
    chosen: &(dyn Fn(FuncId) -> bool + Sync),
) -> Result<(Vec<u8>, Sizes), Error> {
    let program = Program::new(module, options.target)?;
    let functions =
        each_function(&program, options, chosen, |compiler, id, isa| compiler.compile(id, isa))?;
    let code = functions.iter().map(|own| (program.name(own.id).to_string(), own.code.len()));
    let sizes = Sizes { functions: code.collect(), data: program.statics.image.len() };
    Ok((emit::object(&program, &functions)?, sizes))
}

/// How many bytes the parts of a program take.
pub struct Sizes {
    /// The code of each function, with its name.
    pub functions: Vec<(String, usize)>,
    pub data: usize,
}

/// A program with fewer functions can afford to optimise a loop that is wrongly thought cold.
const MANY_FUNCTIONS: usize = 6000;

fn each_function<T: Send>(
    program: &Program,
    options: &Options,
    chosen: &(dyn Fn(FuncId) -> bool + Sync),
    action: impl Fn(&mut Compiler, FuncId, &dyn TargetIsa) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    let (quick, full) =
        (options.target.isa(options, Effort::Quick)?, options.target.isa(options, Effort::Full)?);
    let effort = |id: FuncId| {
        let is_cold = program.module.defs.functions[id].heat == Heat::Cold
            && (program.functions.len() > MANY_FUNCTIONS || !has_cycle(&program.module.bodies[id]));
        if options.optimize && !is_cold && chosen(id) { &*full } else { &*quick }
    };
    let functions = program.functions.par_iter();
    let results: Vec<_> = functions
        .map_init(|| Compiler::new(program), |compiler, id| action(compiler, *id, effort(*id)))
        .collect();
    // Collected first, so that the error reported is the same from run to run.
    results.into_iter().collect()
}

/// A cycle has an edge that leads to no later block.
fn has_cycle(body: &Body) -> bool {
    body.blocks
        .iter()
        .any(|(block, data)| data.terminator.edges.iter().any(|edge| edge.block <= block))
}
