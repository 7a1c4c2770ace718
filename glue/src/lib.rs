//! Static checkers for C glue code, after Furr and Foster's J-Saffire and O-Saffire.
//!
//! In go C files, with class files or OCaml declarations; out come [`report::Finding`]s. `c` turns
//! C into control-flow graphs, `flow` interprets those abstractly, and `jni` and `ocaml` give the
//! interpreter the meaning of each foreign interface. Of the compiler, this crate uses only the
//! class-file reader. `docs/glue.md` is the manual.

#![forbid(unsafe_code)]

pub mod c;
mod flow;
pub mod jni;
pub mod ocaml;
pub mod report;

/// An interned string.
use jflint_frontend_jvml::classfile::Name;

/// Why nothing could be checked.
#[derive(Debug)]
pub enum Error {
    /// A file or tool is missing or unreadable.
    Setup(String),
    /// A source is malformed. Each line is complete: `a.c:1:2: error: ...`.
    Source(String),
}

/// A source file as UTF-8, whatever it was saved as.
fn read_text(path: &std::path::Path) -> Result<String, Error> {
    const MAX_MEGABYTES: u64 = 256;
    match jflint_text::read(path, MAX_MEGABYTES) {
        Ok(bytes) => Ok(String::from_utf8_lossy(&bytes).into_owned()),
        Err(cause) => Err(Error::Setup(format!("{}: {cause}", path.display()))),
    }
}
