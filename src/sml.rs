//! Standard ML as input.

use std::path::PathBuf;

use jflint_ir::Module;

use crate::cli::Options;
use crate::failure::{Failure, Result};
use crate::progress::Progress;

/// Lowers `.sml` and `.mlb` files, in order, to IL.
pub fn lower(paths: &[PathBuf], _options: &Options, progress: &Progress) -> Result<Module> {
    progress.stage("elaborate");
    let output = jflint_frontend_sml::compile(paths).map_err(Failure::Diagnostic)?;
    output.warnings.iter().for_each(|warning| progress.say(warning));
    if !output.java.is_empty() {
        return Err(Failure::input("calling Java from ML is not supported yet"));
    }
    Ok(output.module)
}
