//! IL text as input.

use std::borrow::Cow;
use std::path::Path;

use jflint_ir::Module;

use crate::failure::{Failure, Result};

const MAX_MEGABYTES: u64 = 1024;

/// Parses and checks a file. Here ill-typed IL is the input's fault.
pub fn read(path: &Path) -> Result<Module> {
    let bytes =
        jflint_text::read(path, MAX_MEGABYTES).map_err(|cause| Failure::in_file(path, cause))?;
    let text = String::from_utf8_lossy(&bytes);
    let at = |line: u32, column: usize, message: &str| {
        Failure::Diagnostic(format!("{}:{line}:{column}: error: {message}", path.display()))
    };
    if let Cow::Owned(_) = text
        && let Some((line, column)) = undecoded_string(&bytes)
    {
        return Err(at(line, column, "this string is not UTF-8; write its bytes as `\\e9`"));
    }
    let (module, lines) = jflint_ir::text::parse(&text)
        .map_err(|error| at(error.line, error.column as usize, &error.message))?;
    jflint_typecheck::check(&module).map_err(|error| {
        let line = lines.of(error.place);
        let source = text.lines().nth(line.saturating_sub(1) as usize).unwrap_or_default();
        at(line, 1 + source.len() - source.trim_start().len(), &error.describe(&module))
    })?;
    Ok(module)
}

/// The place of the first byte outside a comment that is in some unknown code page.
fn undecoded_string(bytes: &[u8]) -> Option<(u32, usize)> {
    bytes.split(|&byte| byte == b'\n').zip(1..).find_map(|(line, number)| {
        let valid = &line[..str::from_utf8(line).err()?.valid_up_to()];
        let mut unquoted = valid.split(|&byte| byte == b'"').step_by(2);
        (!unquoted.any(|part| part.contains(&b'#'))).then_some((number, valid.len() + 1))
    })
}
