//! The syntax of the command line.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::NonEmptyStringValueParser;
use clap::{Args, Parser, ValueEnum};

use crate::glue;

/// Compiles Java class files and Standard ML to stand-alone native executables.
#[derive(Parser)]
#[command(name = "jflint", version, args_override_self = true)]
pub enum Command {
    /// Compile a program to an executable
    Build {
        #[command(flatten)]
        options: Options,
        /// Where to write the result
        #[arg(short, long, value_name = "OUT", display_order = 0)]
        output: PathBuf,
        /// Write this stage instead of an executable
        #[arg(long, value_name = "STAGE", display_order = 0)]
        emit: Option<Emit>,
        /// Print the size of the result, broken down by package
        #[arg(long, display_order = 0)]
        sizes: bool,
    },
    /// Compile a program to a temporary file and run it
    Run {
        #[command(flatten)]
        options: Options,
        /// The program's arguments
        #[arg(last = true, value_name = "ARGS")]
        arguments: Vec<OsString>,
    },
    /// Run a Java program on the JVM and natively, and show where they differ
    Diff {
        #[command(flatten)]
        options: Options,
        /// The program's arguments
        #[arg(last = true, value_name = "ARGS")]
        arguments: Vec<OsString>,
    },
    /// Type-check IL text
    Verify {
        #[arg(value_name = "FILE.il")]
        file: PathBuf,
    },
    /// Find faults in the C side of Java's native methods
    CheckJni(glue::JniOptions),
    /// Find faults in the C side of OCaml's externals
    CheckOcaml(glue::OcamlOptions),
}

/// What to compile, and how.
#[derive(Args)]
pub struct Options {
    /// A main class (a.b.C), a .class, .jar, .mlb or .il file, or .java or .sml files
    #[arg(value_name = "INPUT", required_unless_present = "jar")]
    pub inputs: Vec<PathBuf>,
    /// Optimisation level
    #[arg(short = 'O', value_name = "LEVEL", default_value = "2")]
    pub level: Level,
    /// The machine to compile for [default: this one]
    #[arg(long, value_name = "TRIPLE")]
    pub target: Option<String>,
    /// Which instructions the executable may use
    #[arg(long, default_value = "baseline")]
    pub cpu: Cpu,

    /// Folders, jars and dir/*, separated by colons; also -cp [default: CLASSPATH, or .]
    #[arg(long, value_name = "PATH", help_heading = JAVA)]
    pub class_path: Option<OsString>,
    /// Compile the application that this jar's manifest describes; also -jar
    #[arg(long, value_name = "APP.jar", conflicts_with_all = ["inputs", "class_path"], help_heading = JAVA)]
    pub jar: Option<PathBuf>,
    /// The JDK whose library to use [default: JAVA_HOME, then java on PATH]
    #[arg(long, value_name = "DIR", help_heading = JAVA)]
    pub jdk: Option<PathBuf>,
    /// Set a system property
    #[arg(short = 'D', value_name = "KEY=VALUE", value_parser = property, help_heading = JAVA)]
    pub properties: Vec<(String, String)>,
    /// Check assertions outside the JDK; also -ea
    #[arg(long, help_heading = JAVA)]
    pub enable_assertions: bool,
    /// Check every call that C makes through the JNI, and stop at the first that is wrong
    #[arg(long, help_heading = JAVA)]
    pub checked_jni: bool,
    /// Keep a class (a.b.C), a package (a.b.*) or resources (dir/*.txt) for look-up by name
    #[arg(long = "include", value_name = "PATTERN", help_heading = JAVA)]
    pub includes: Vec<String>,
    /// Print the chain of calls that makes a method, such as java.lang.String.format, reachable
    #[arg(long, value_name = "METHOD", help_heading = JAVA)]
    pub why: Vec<String>,

    /// Link with a library, as `cc -l` does
    #[arg(short = 'l', value_name = "NAME", value_parser = NonEmptyStringValueParser::new(), help_heading = C)]
    pub libraries: Vec<String>,
    /// Look for libraries in this folder too, both now and when the program starts
    #[arg(short = 'L', value_name = "DIR", help_heading = C)]
    pub library_folders: Vec<PathBuf>,
    /// Link with an object, an archive, a shared library or a C source
    #[arg(long = "link", value_name = "FILE", help_heading = C)]
    pub linked_files: Vec<PathBuf>,

    /// When to type-check the IL
    #[arg(long, value_name = "WHEN", default_value = DEFAULT_VERIFY, help_heading = COMPILER)]
    pub verify: Verify,
    /// Print the IL after this pass, or after `frontend`, to standard error
    #[arg(long, value_name = "PASS", help_heading = COMPILER)]
    pub dump_after: Vec<String>,
    /// Leave a pass out
    #[arg(long, value_name = "PASS", help_heading = COMPILER)]
    pub disable_pass: Vec<String>,
    /// Print the time that each stage took
    #[arg(long, help_heading = COMPILER)]
    pub timings: bool,
}

const JAVA: &str = "Java";
const C: &str = "C";
const COMPILER: &str = "Looking into the compiler";
const DEFAULT_VERIFY: &str = if cfg!(debug_assertions) { "each" } else { "final" };

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Level {
    #[value(name = "0")]
    O0,
    #[value(name = "2")]
    O2,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Cpu {
    Baseline,
    Native,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Verify {
    Each,
    Final,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum Emit {
    Jvml,
    Ir,
    Clif,
    Obj,
}

fn property(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=').unwrap_or((text, "")) {
        ("", _) => Err("a property needs a name"),
        (key, value) => Ok((key.into(), value.into())),
    }
}

/// Reads the process's arguments, and exits with status 2 if they are wrong.
pub fn parse() -> Command {
    let mut arguments: Vec<_> = std::env::args_os().collect();
    // `java` spells these with one dash, which clap would read as bundles of letters.
    for argument in arguments.iter_mut().take_while(|argument| **argument != "--") {
        *argument = match argument.to_str() {
            Some("-cp" | "-classpath") => "--class-path".into(),
            Some("-jar") => "--jar".into(),
            Some("-ea" | "-enableassertions") => "--enable-assertions".into(),
            _ => continue,
        };
    }
    Command::parse_from(arguments)
}
