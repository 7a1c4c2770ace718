//! The commands `check-jni` and `check-ocaml`.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::os::unix::process::CommandExt;
use std::path::PathBuf;
use std::process::{self, ExitCode};

use clap::{Args, ValueEnum};
use jflint_frontend_jvml::classes::{Classes, Support};
use jflint_frontend_jvml::classpath::{ClassPath, Jdk};
use jflint_glue::c::{LIBCLANG_PATH, Sources, find_libclang};
use jflint_glue::report::{self, Finding, Severity};

use crate::failure::{Failure, Result, say};

#[derive(Args)]
pub struct JniOptions {
    #[arg(value_name = "FILE.c", required = true)]
    files: Vec<PathBuf>,
    /// Folders, jars and dir/*, separated by colons; also -cp [default: CLASSPATH, or .]
    #[arg(long, value_name = "PATH")]
    class_path: Option<OsString>,
    /// The JDK whose library and headers to use [default: JAVA_HOME, then java on PATH]
    #[arg(long, value_name = "DIR")]
    jdk: Option<PathBuf>,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
pub struct OcamlOptions {
    /// The .ml and .mli files that declare the externals and their types, and the .c files
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
struct Common {
    /// How to print the findings; json and sarif go to standard output
    #[arg(long, default_value = "human")]
    format: Format,
    /// Also print what the analysis cannot decide
    #[arg(long)]
    undecided: bool,
    /// The compile_commands.json to take flags from, or its folder [default: the nearest]
    #[arg(short = 'p', long, value_name = "PATH")]
    compile_commands: Option<PathBuf>,
    /// Flags for clang, such as -I and -D
    #[arg(last = true, value_name = "CFLAGS")]
    flags: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    Human,
    Short,
    Json,
    Sarif,
}

impl From<jflint_glue::Error> for Failure {
    fn from(error: jflint_glue::Error) -> Failure {
        match error {
            jflint_glue::Error::Setup(message) => Failure::Input(message),
            jflint_glue::Error::Source(text) => Failure::Diagnostic(text),
        }
    }
}

pub fn check_jni(options: &JniOptions) -> Result<ExitCode> {
    name_libclang()?;
    let jdk = Jdk::find(options.jdk.as_deref())?;
    let list = options.class_path.clone().or(env::var_os("CLASSPATH")).unwrap_or(".".into());
    let mut class_path = ClassPath::new(&jdk);
    class_path.add_list(&list)?;
    let classes = Classes::new(jdk, class_path, &Support::default())?;
    let sources = options.common.sources(options.files.clone());
    options.common.print(jflint_glue::jni::check(&sources, &classes)?)
}

pub fn check_ocaml(options: &OcamlOptions) -> Result<ExitCode> {
    let is_ocaml = |file: &PathBuf| file.extension().is_some_and(|own| own == "ml" || own == "mli");
    let (modules, files): (Vec<_>, Vec<_>) = options.files.iter().cloned().partition(is_ocaml);
    if modules.is_empty() || files.is_empty() {
        return Err(Failure::Usage("check-ocaml needs a .ml or .mli file, and a .c file".into()));
    }
    name_libclang()?;
    options.common.print(jflint_glue::ocaml::check(&modules, &options.common.sources(files))?)
}

/// The crate that loads libclang can be told where it is only through the environment, and its own
/// search takes longer than most checks. A process with threads cannot safely change its
/// environment, so it starts again with the variable set.
fn name_libclang() -> Result<()> {
    let library = find_libclang()?;
    if env::var_os(LIBCLANG_PATH).is_some_and(|stated| stated == library) {
        return Ok(());
    }
    let cause = env::current_exe().map_or_else(
        |cause| cause,
        |own| {
            process::Command::new(own)
                .args(env::args_os().skip(1))
                .env(LIBCLANG_PATH, &library)
                .exec()
        },
    );
    Err(Failure::input(format_args!(
        "cannot restart ({cause}); set {LIBCLANG_PATH}={}",
        library.display()
    )))
}

impl Common {
    fn sources(&self, files: Vec<PathBuf>) -> Sources {
        Sources { files, flags: self.flags.clone(), database: self.compile_commands.clone() }
    }

    fn print(&self, mut findings: Vec<Finding>) -> Result<ExitCode> {
        let is_fault = |finding: &Finding| finding.kind.severity() != Severity::Note;
        findings.retain(|finding| self.undecided || is_fault(finding));
        let write = |text: String| match io::stdout().write_all(text.as_bytes()) {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                Err(Failure::input(format_args!("cannot write the findings: {cause}")))
            }
            _ => Ok(()),
        };
        let is_coloured = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none();
        match self.format {
            Format::Json => write(report::json(&findings))?,
            Format::Sarif => write(report::sarif(&findings))?,
            _ if findings.is_empty() => {}
            Format::Human => say(&report::human(&findings, is_coloured)),
            Format::Short => say(&report::short(&findings)),
        }
        Ok(ExitCode::from(u8::from(findings.iter().any(is_fault))))
    }
}
