//! Why the back end can fail.

use crate::Target;
use std::{fmt, io};

#[derive(Debug)]
pub enum Error {
    UnknownTarget(String),
    /// `--cpu=native` was asked for in a cross build.
    NativeCpuElsewhere(Target),
    MissingLinker(Target),
    MissingRuntime(Target),
    /// What the Rust compiler said about the runtime for another target.
    RuntimeBuild(Target, String),
    /// What the linker said.
    Link(String),
    /// The symbol at this index of [`crate::Libraries::required`], which nothing defines.
    Undefined(usize, String),
    /// What could not be done, and why.
    Io(String, io::Error),
    /// The program is well typed but beyond a limit of the back end, which the text names.
    Unsupported(String),
    /// A bug in jflint.
    Internal(String),
}

impl Error {
    /// Whether jflint is at fault, rather than its input or the machine.
    pub fn is_bug(&self) -> bool {
        matches!(self, Error::Internal(_))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Error::UnknownTarget(triple) => {
                let supported = Target::ALL.map(Target::triple).join(", ");
                write!(f, "unknown target `{triple}`; the supported targets are {supported}")
            }
            Error::NativeCpuElsewhere(target) => {
                write!(f, "--cpu=native describes this machine, so it cannot be used for {target}")
            }
            Error::MissingLinker(target) => write!(
                f,
                "cannot find the linker `{}`; install it with `sudo apt-get install {}`",
                target.linker(),
                target.linker_packages()
            ),
            Error::MissingRuntime(target) => {
                write!(
                    f,
                    "cannot build the runtime for {target}, as no Rust compiler here has that target; "
                )?;
                write!(f, "install it with `rustup target add {target}`")?;
                match target {
                    Target::Aarch64 => write!(f, " or with jflint's `scripts/setup-aarch64`"),
                    Target::X86_64 => Ok(()),
                }
            }
            Error::RuntimeBuild(target, output) => {
                write!(f, "cannot build the runtime for {target}:\n{}", output.trim_end())
            }
            Error::Link(output) => write!(f, "linking failed:\n{}", output.trim_end()),
            Error::Undefined(_, symbol) => write!(f, "no library defines the symbol `{symbol}`"),
            Error::Io(action, error) => write!(f, "cannot {action}: {error}"),
            Error::Unsupported(text) | Error::Internal(text) => f.write_str(text),
        }
    }
}

impl std::error::Error for Error {}
