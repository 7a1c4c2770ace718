//! Builds and runs test programs, whatever their language.
//!
//! A program says what it needs in comment lines of the form `KEY: VALUE`:
//!
//! | Key | Meaning |
//! |---|---|
//! | `args` | its arguments, separated by spaces |
//! | `stdin` | a line of its standard input |
//! | `locale` | its `LC_ALL`, if not `C.UTF-8` |
//! | `flags` | further flags for the build |
//! | `heap` | the limit of its heap, such as `64m` |
//! | `status` | its exit status, if not 0 |
//! | `stderr` | text that its standard error must contain |
//! | `stress` | how many allocations lie between forced collections in the second run |
//!
//! `JFLINT_TEST_TARGET` selects another target, whose programs run under its emulator.
//! `JFLINT_TEST_RUNS` repeats the run with forced collections, each time at another interval.
//! `JFLINT_TEST_COMPILER` names another `jflint` than the one that Cargo built for the tests.

// Each test crate uses its own part of this module.
#![allow(dead_code)]

use std::ffi::OsStr;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

use jflint_backend::Target;
use libtest_mimic::Failed;

pub const LEVELS: [&str; 2] = ["O0", "O2"];
const DEFAULT_STRESS: &str = "13";
/// Only there to end a program that hangs.
const TIME_LIMIT: &str = "120";

/// A test program's source file.
pub struct Program {
    pub name: String,
    pub path: PathBuf,
    pub text: String,
}

impl Program {
    /// The files in a folder of the repository that have the given extension, sorted.
    pub fn all_in(folder: &str, extension: &str) -> Vec<Program> {
        let entries = fs::read_dir(repository().join(folder)).unwrap();
        let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
        paths.retain(|path| path.extension().is_some_and(|own| own == extension));
        paths.sort();
        let read = |path: PathBuf| Program {
            name: path.file_stem().unwrap().to_str().unwrap().into(),
            text: String::from_utf8_lossy(&fs::read(&path).unwrap()).into(),
            path,
        };
        paths.into_iter().map(read).collect()
    }

    /// The values of `// KEY: VALUE` and `(* KEY: VALUE *)` lines.
    pub fn settings<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a str> {
        self.text.lines().filter_map(move |line| {
            let in_ml = || line.strip_prefix("(* ")?.strip_suffix(" *)");
            line.strip_prefix("// ").or_else(in_ml)?.strip_prefix(key)?.strip_prefix(": ")
        })
    }

    pub fn words<'a>(&'a self, key: &'a str) -> impl Iterator<Item = &'a str> {
        self.settings(key).flat_map(str::split_whitespace)
    }

    /// Runs `command` with the program's arguments and input, and checks its status and standard
    /// error. Gives its standard output.
    pub fn run(&self, command: &mut Command) -> Result<Vec<u8>, Failed> {
        let mut stdin = tempfile::tempfile()?;
        self.settings("stdin").try_for_each(|line| writeln!(stdin, "{line}"))?;
        stdin.rewind()?;
        let locale = self.settings("locale").next().unwrap_or("C.UTF-8");
        let Output { status, stdout, stderr } =
            command.args(self.words("args")).env("LC_ALL", locale).stdin(stdin).output()?;
        let stderr = String::from_utf8_lossy(&stderr);
        if status.code() != Some(self.settings("status").next().map_or(Ok(0), str::parse)?) {
            let stdout = String::from_utf8_lossy(&stdout);
            let last = stdout.lines().last().unwrap_or_default();
            return Err(format!("{status}, after the line {last:?}\n{}", head(&stderr)).into());
        }
        match self.settings("stderr").find(|part| !stderr.contains(part)) {
            Some(part) => Err(format!("standard error lacks {part:?}:\n{}", head(&stderr)).into()),
            None => Ok(stdout),
        }
    }

    /// Runs an executable of this program, plainly and with collections forced. `leading` goes
    /// before the program's own arguments.
    pub fn check(
        &self,
        executable: &Path,
        leading: &[&str],
        expected: &[u8],
    ) -> Result<(), Failed> {
        let least: usize = self.settings("stress").next().unwrap_or(DEFAULT_STRESS).parse()?;
        let runs: usize = env::var("JFLINT_TEST_RUNS").map_or(Ok(1), |runs| runs.parse())?;
        for stress in [0].into_iter().chain(least..least + runs) {
            let mut words = target()
                .emulator()
                .into_iter()
                .flatten()
                .map(OsStr::new)
                .chain([executable.as_ref()]);
            let mut command = limited(words.next().unwrap());
            command.args(words).args(leading).env("JFLINT_GC_STRESS", stress.to_string());
            command.envs(self.settings("heap").map(|size| ("JFLINT_MAX_HEAP", size)));
            let outcome = self.run(&mut command).and_then(|actual| compare(expected, &actual));
            outcome.map_err(|error| {
                format!("with JFLINT_GC_STRESS={stress}: {}", error.message().unwrap())
            })?;
        }
        Ok(())
    }
}

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

pub fn target() -> Target {
    env::var("JFLINT_TEST_TARGET").map_or(Target::host(), |triple| triple.parse().unwrap())
}

pub fn jflint() -> Command {
    Command::new(env::var_os("JFLINT_TEST_COMPILER").unwrap_or(env!("CARGO_BIN_EXE_jflint").into()))
}

/// `jflint build` for the tests' target, with the checker after every pass. Inputs are to be added.
pub fn build(level: &str, output: &Path) -> Command {
    let mut command = jflint();
    command.args(["build", &format!("-{level}"), "--verify=each", "--target", target().triple()]);
    command.arg("-o").arg(output);
    command
}

/// A command that is ended if it hangs.
pub fn limited(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new("timeout");
    command.args(["--kill-after=5", TIME_LIMIT]).arg(program);
    command
}

/// Runs a tool that must succeed, and gives its standard output.
pub fn succeed(command: &mut Command) -> Result<String, Failed> {
    let output = command.output().map_err(|cause| format!("{command:?}: {cause}"))?;
    if !output.status.success() {
        let stderr = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{}\n{command:?}: {}", head(&stderr), output.status).into());
    }
    Ok(String::from_utf8_lossy(&output.stdout).into())
}

/// Reports the first few lines that differ.
pub fn compare(expected: &[u8], actual: &[u8]) -> Result<(), Failed> {
    if expected == actual {
        return Ok(());
    }
    let [expected, actual] = [expected, actual].map(String::from_utf8_lossy);
    let [expected, actual] = [&expected, &actual].map(|text| text.split('\n').collect::<Vec<_>>());
    let show = |lines: &[&str], index| {
        lines.get(index).map_or("the end".into(), |line: &&str| format!("{line:?}"))
    };
    let differences = (0..expected.len().max(actual.len()))
        .filter(|&index| expected.get(index) != actual.get(index))
        .take(5)
        .map(|i| {
            format!(
                "\nline {}: expected {}\n{:>12} {}",
                i + 1,
                show(&expected, i),
                "found",
                show(&actual, i)
            )
        });
    Err(format!("the output differs{}", differences.collect::<String>()).into())
}

fn head(text: &str) -> String {
    text.lines().take(30).collect::<Vec<_>>().join("\n")
}
