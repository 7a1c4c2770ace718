//! Standard ML as input.

use std::path::PathBuf;

use jflint_ir::Module;

use crate::cli::Options;
use crate::failure::{Failure, Result};
use crate::progress::Progress;

/// Lowers `.sml` and `.mlb` files, in order, to IL.
pub fn lower(paths: &[PathBuf], _options: &Options, progress: &Progress) -> Result<Module> {
    progress.stage("elaborate");
    let message = format!("{}:1:1: error: Standard ML is not supported yet", paths[0].display());
    Err(Failure::Diagnostic(message))
}
