//! IL text as input.

use std::fs;
use std::path::Path;

use jflint_ir::Module;

use crate::failure::{Failure, Result};

/// Parses and checks a file. Here ill-typed IL is the input's fault.
pub fn read(path: &Path) -> Result<Module> {
    let text = fs::read_to_string(path).map_err(|cause| Failure::in_file(path, cause))?;
    let at = |line: u32, column: usize, message: &str| {
        Failure::Diagnostic(format!("{}:{line}:{column}: error: {message}", path.display()))
    };
    let (module, lines) = jflint_ir::text::parse(&text)
        .map_err(|error| at(error.line, error.column as usize, &error.message))?;
    jflint_typecheck::check(&module).map_err(|error| {
        let line = lines.of(error.place);
        let source = text.lines().nth(line.saturating_sub(1) as usize).unwrap_or_default();
        at(line, 1 + source.len() - source.trim_start().len(), &error.describe(&module))
    })?;
    Ok(module)
}
