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
mod order;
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
use jflint_ir::{FuncId, Module};
use lower::Program;
use rayon::prelude::*;

#[derive(Clone, Copy, Debug)]
pub struct Options {
    pub target: Target,
    /// Whether to choose faster instructions: `-O2` rather than `-O0`.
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
    Ok(each_function(&program, options, &|_| true, |compiler, id, optimises, _| {
        Ok(compiler.clif(id, optimises))
    })?
    .concat())
}

/// The program as an object file, which a [`Linker`] for the same target makes an executable. It
/// must have passed the checker.
pub fn object(module: &Module, options: &Options) -> Result<Vec<u8>, Error> {
    object_in_part(module, options, &|_| true)
}

/// Like [`object`], but optimises only the `chosen` functions.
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
    let functions = each_function(&program, options, chosen, |compiler, id, optimises, isa| {
        compiler.compile(id, optimises, isa)
    })?;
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

fn each_function<T: Send>(
    program: &Program,
    options: &Options,
    chosen: &(dyn Fn(FuncId) -> bool + Sync),
    action: impl Fn(&mut Compiler, FuncId, bool, &dyn TargetIsa) -> Result<T, Error> + Sync,
) -> Result<Vec<T>, Error> {
    let isa = options.target.isa(options)?;
    let functions = program.functions.par_iter();
    let results: Vec<_> = functions
        .map_init(
            || Compiler::new(program),
            |compiler, id| action(compiler, *id, options.optimize && chosen(*id), &*isa),
        )
        .collect();
    // Collected first, so that the error reported is the same from run to run.
    results.into_iter().collect()
}
