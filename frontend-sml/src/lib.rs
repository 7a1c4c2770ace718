//! The Standard ML front end: source files go in, and a module of the IL comes out.
//!
//! Data flows one way: `syntax`, `elaborate` (giving `typed`), `simplify` (giving `cfg`), `lower`.
//! The Basis is SML source in `basis/`, compiled with every program. This crate depends on the IL
//! alone. It declares the functions through which ML calls Java, and leaves them for the driver to
//! have defined.

mod basis;
mod cfg;
mod elaborate;
mod limits;
mod lower;
mod project;
mod simplify;
mod source;
mod syntax;
mod typed;
mod types;

use elaborate::{Elaborator, Scope};
use jflint_ir::{FuncId, Module};
use project::Project;
use source::{Diagnostic, Severity, Sources};
use std::path::PathBuf;

pub struct Output {
    /// Its functions may be polymorphic over kind `any`.
    pub module: Module,
    pub java: Vec<JavaEntry>,
    pub imports: Vec<CImport>,
    /// Each begins `file:line:column: warning:`.
    pub warnings: Vec<String>,
}

/// A C function that the program names with `_import`, whether or not it calls it.
pub struct CImport {
    pub symbol: String,
    /// The whole message to print if it does not link.
    pub if_undefined: String,
}

/// A function of the module that has no body yet.
///
/// With `Strings` for `{[mut {[mut i8]}?]}`, a `Load` is a `fn() -> Strings?` and a `Run` is a
/// `fn(Strings) -> Strings?`. Null is success; otherwise the elements are the class and the message
/// of what was thrown.
pub struct JavaEntry {
    pub class: String,
    pub action: JavaAction,
    pub function: FuncId,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum JavaAction {
    Load,
    Run,
}

/// The stages recurse on the program's nesting, and on the length of its lists.
/// A smaller stack serves where the address space is limited.
const STACK_BYTES: [usize; 3] = [384 << 20, 96 << 20, 24 << 20];

/// Compiles source and `.mlb` files, in order. An error is a whole message, ready to be printed.
pub fn compile(paths: &[PathBuf]) -> Result<Output, String> {
    std::thread::scope(|scope| {
        let start = |bytes| {
            let work = move || {
                let mut sources = Sources::default();
                limits::within(bytes, || compile_here(paths, &mut sources))
                    .unwrap_or_else(|error| Err(sources.render(&error, Severity::Error)))
            };
            std::thread::Builder::new().stack_size(bytes).spawn_scoped(scope, work).ok()
        };
        let thread =
            STACK_BYTES.into_iter().find_map(start).ok_or("error: cannot start a thread")?;
        thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

fn compile_here(paths: &[PathBuf], sources: &mut Sources) -> Result<Output, String> {
    let mut elaborator = Elaborator::new();
    let (basis, runtime) = basis::elaborate(sources, &mut elaborator);
    let library_decs = elaborator.decs.len();

    elaborator.scope = Scope::of(basis.clone());
    elaborator.scope.push();
    let mut project =
        Project { sources, elaborator: &mut elaborator, basis, descriptions: Default::default() };
    for path in paths {
        let bytes = jflint_text::read(path, limits::SOURCE_MEGABYTES)
            .map_err(|cause| format!("{}: error: cannot read it: {cause}", path.display()))?;
        project
            .add(path, bytes)
            .map_err(|error| project.sources.render(&error, Severity::Error))?;
    }

    let Elaborator { mut types, vars, decs, mut warnings, imports, .. } = elaborator;
    let input =
        simplify::Input { decs: &decs, library_decs, vars: &vars, sources, runtime: &runtime };
    let (mut program, main) = simplify::simplify(input, &mut types)
        .map_err(|error| sources.render(&error, Severity::Error))?;
    cfg::make_loops(&mut program);
    let (module, java) = lower::lower(&program, main);
    warnings.sort_by_key(|warning| warning.span.start);
    let warnings =
        warnings.iter().map(|warning| sources.render(warning, Severity::Warning)).collect();
    let imports = imports.into_iter().map(|(symbol, span)| {
        let error = Diagnostic::new(span, format!("no library defines the C function `{symbol}`"))
            .note("libc and libm are linked; add others with `-l NAME` or `--link FILE`");
        CImport {
            symbol: symbol.to_string(),
            if_undefined: sources.render(&error, Severity::Error),
        }
    });
    Ok(Output { module, java, imports: imports.collect(), warnings })
}
