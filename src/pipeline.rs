//! From a source to the bytes of an executable, or of the stage that `--emit` names.

use std::borrow::Borrow;

use jflint_backend::{Libraries, Linker, Target};
use jflint_frontend_sml::CImport;
use jflint_ir::Module;
use jflint_optimize as optimize;

use crate::cli::{Cpu, Emit, Level, Options, Verify};
use crate::failure::{Failure, Result};
use crate::input::Source;
use crate::progress::Progress;
use crate::report::Built;
use crate::{il, sml};

pub fn target(options: &Options) -> Result<Target> {
    Ok(options.target.as_deref().map_or(Ok(Target::host()), str::parse)?)
}

/// A source that is given rather than lent is freed as soon as it has been lowered.
pub fn compile(
    source: impl Borrow<Source> + Send,
    options: &Options,
    emit: Option<Emit>,
) -> Result<Built> {
    let progress = Progress::start();
    let built = run_stages(source, options, emit, &progress)?;
    if options.timings {
        progress.report_timings();
    }
    Ok(built)
}

fn run_stages(
    source: impl Borrow<Source> + Send,
    options: &Options,
    emit: Option<Emit>,
    progress: &Progress,
) -> Result<Built> {
    let (passes, backend) = (pass_options(options), backend_options(options)?);
    passes.validate().map_err(Failure::Usage)?;
    progress.stage("find tools");
    let linker = emit.is_none().then(|| Linker::find(backend.target)).transpose()?;

    for path in &options.linked_files {
        std::fs::metadata(path).map_err(|cause| Failure::in_file(path, cause))?;
    }

    let mut imports = Vec::new();
    let module = match (source.borrow(), emit) {
        (Source::Java(java), Some(Emit::Jvml)) => {
            return Ok(java.print_jvml(options, progress)?.into());
        }
        (_, Some(Emit::Jvml)) => {
            return Err(Failure::Usage("--emit=jvml needs a Java program".into()));
        }
        (Source::Java(java), _) => java.lower(options, progress)?,
        (Source::Sml(paths), _) => sml::lower(paths, options, progress, &mut imports)?,
        (Source::Il(path), _) => {
            progress.stage("read IL");
            let module = il::read(path)?;
            if module.defs.entry.is_none() && emit != Some(Emit::Ir) {
                return Err(Failure::in_file(
                    path,
                    "there is no `entry`, so this is not a program",
                ));
            }
            module
        }
    };
    // The process ends soon, and freeing a large module takes a noticeable time.
    let module: &mut Module = Box::leak(Box::new(module));
    let optimised = rayon::in_place_scope(|scope| {
        scope.spawn(|_| drop(source));
        optimize::run(module, &passes, &mut &*progress)
    });
    optimised.map_err(|error| Failure::Bug(error.to_string()))?;

    if emit == Some(Emit::Ir) {
        progress.stage("print IL");
        return Ok(jflint_ir::text::print(module).into());
    }
    progress.stage("generate code");
    if emit == Some(Emit::Clif) {
        return Ok(jflint_backend::clif(module, &backend)?.into());
    }
    let (mut bytes, sizes) = jflint_backend::measured_object(module, &backend, &|_| true)?;
    if let Some(linker) = linker {
        progress.stage("link");
        bytes = link(&linker, &bytes, options, &imports)?;
    }
    Ok(Built { bytes, sizes: Some(sizes) })
}

pub fn link(
    linker: &Linker,
    object: &[u8],
    options: &Options,
    imports: &[CImport],
) -> Result<Vec<u8>> {
    let libraries = Libraries {
        files: options.linked_files.clone(),
        names: options.libraries.iter().map(Into::into).collect(),
        folders: options.library_folders.clone(),
        required: imports.iter().map(|import| import.symbol.clone()).collect(),
    };
    linker.link_with(object, &libraries).map_err(|error| match error {
        jflint_backend::Error::Undefined(index, _) => {
            Failure::Diagnostic(imports[index].if_undefined.clone())
        }
        error => error.into(),
    })
}

pub fn pass_options(options: &Options) -> optimize::Options {
    optimize::Options {
        level: match options.level {
            Level::O0 => optimize::Level::O0,
            Level::O2 => optimize::Level::O2,
        },
        verify: match options.verify {
            Verify::Each => optimize::Verify::Each,
            Verify::Final => optimize::Verify::Final,
        },
        dump_after: options.dump_after.clone(),
        disabled: options.disable_pass.clone(),
    }
}

pub fn backend_options(options: &Options) -> Result<jflint_backend::Options> {
    Ok(jflint_backend::Options {
        target: target(options)?,
        optimize: options.level == Level::O2,
        native_cpu: options.cpu == Cpu::Native,
        verify_clif: options.verify == Verify::Each,
    })
}
