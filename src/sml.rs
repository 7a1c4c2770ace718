//! Standard ML as input, and its connection to the Java classes that it calls.

use std::path::PathBuf;

use jflint_frontend_jvml::classes::Name;
use jflint_frontend_jvml::{Call, Entry};
use jflint_frontend_sml::{CImport, JavaAction, JavaEntry, Output};
use jflint_ir::Module;

use crate::cli::Options;
use crate::failure::{Failure, Result};
use crate::java;
use crate::progress::Progress;

/// Lowers `.sml` and `.mlb` files, in order, to IL. Only a program that calls Java needs a JDK.
/// The C functions that it imports are added to `required`.
pub fn lower(
    paths: &[PathBuf],
    options: &Options,
    progress: &Progress,
    required: &mut Vec<CImport>,
) -> Result<Module> {
    progress.stage("elaborate");
    let Output { mut module, java, imports, warnings } =
        jflint_frontend_sml::compile(paths).map_err(Failure::Diagnostic)?;
    warnings.iter().for_each(|warning| progress.say(warning));
    required.extend(imports);
    if !java.is_empty() {
        let entry = Entry::Embedded(java.iter().map(call).collect());
        java::lower_into(&mut module, &java::open_class_path(options)?, entry, options, progress)?;
    }
    Ok(module)
}

fn call(&JavaEntry { ref class, action, function }: &JavaEntry) -> Call {
    let class = Name::new(&class.replace('.', "/"));
    Call { class, runs_main: action == JavaAction::Run, function }
}
