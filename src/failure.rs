//! How a command fails, and the exit status that says whose fault it was.

use std::any::Any;
use std::fmt::Display;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use jflint_optimize::Abandoned;

pub type Result<T> = std::result::Result<T, Failure>;

pub enum Failure {
    /// The input or the machine is at fault.
    Input(String),
    /// Likewise, with a message that is complete as it stands, such as `a.sml:1:2: error: ...`.
    Diagnostic(String),
    Usage(String),
    Bug(String),
}

const INPUT: u8 = 1;
const USAGE: u8 = 2;
const BUG: u8 = 70;

impl Failure {
    pub fn input(message: impl Display) -> Failure {
        Failure::Input(message.to_string())
    }

    pub fn in_file(path: &Path, cause: impl Display) -> Failure {
        Failure::Input(format!("{}: {cause}", path.display()))
    }

    pub fn of_panic(payload: &(dyn Any + Send)) -> Failure {
        match payload.downcast_ref() {
            Some(Abandoned::TooLarge(message)) => Failure::input(message),
            Some(Abandoned::Panicked(pass)) => Failure::Bug(format!("the pass `{pass}` panicked")),
            None => Failure::Bug("the compiler panicked".into()),
        }
    }

    pub fn report(self) -> ExitCode {
        let (status, text) = match self {
            Failure::Input(message) => (INPUT, format!("error: {message}")),
            Failure::Diagnostic(text) => (INPUT, text),
            Failure::Usage(message) => {
                (USAGE, format!("error: {message}\n\nFor more information, try '--help'."))
            }
            Failure::Bug(message) => (
                BUG,
                format!("internal error: {message}\nThis is a bug in jflint, not in your program."),
            ),
        };
        say(&text);
        ExitCode::from(status)
    }
}

impl From<jflint_backend::Error> for Failure {
    fn from(error: jflint_backend::Error) -> Failure {
        if error.is_bug() { Failure::Bug(error.to_string()) } else { Failure::input(error) }
    }
}

impl From<jflint_frontend_jvml::classpath::Error> for Failure {
    fn from(error: jflint_frontend_jvml::classpath::Error) -> Failure {
        Failure::input(error)
    }
}

/// Writes to standard error. If nobody listens, the exit status must still be the right one.
pub fn say(text: &str) {
    let _ = writeln!(std::io::stderr(), "{}", text.trim_end());
}

/// The panic then unwinds to `main`, which removes temporary files on the way.
pub fn report_panics_as_bugs() {
    let describe = std::panic::take_hook();
    let first = std::sync::Once::new();
    // Parallel workers tend to meet the same bug at once.
    std::panic::set_hook(Box::new(move |panic| first.call_once(|| describe(panic))));
}
