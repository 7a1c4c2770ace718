//! Lowers Java class files to jflint's IL.
//!
//! Data flows one way: [`classpath`] finds bytes, [`classfile`] parses them, [`classes`] links
//! classes, [`lambda_jvm`] puts methods in SSA form, `link` resolves their references, `reach` finds
//! what the program needs while `image` runs what it can at build time, and `lower` writes the IL.
//! The crate knows nothing of the checker, the passes or the other front end.

pub mod classes;
pub mod classfile;
pub mod classpath;
mod image;
pub mod lambda_jvm;
mod link;
mod lower;
mod program;
mod reach;
mod vm;

pub use program::{Call, Compiler, Entry, Program, Settings};
