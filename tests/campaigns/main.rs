//! The seeded campaigns of `docs/trust.md`: planted bugs, mutants, random programs and fuzzing.
//!
//! Each has a short form, which always runs, and a long one, which `scripts/campaign` selects. What
//! a failure needs to be tried by hand stays in the folder that its message names.

mod fuzz;
mod generate;
mod mutants;
mod planted;
mod random;
#[path = "../support/mod.rs"]
mod support;

use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs};

use generate::Language;
use jflint_frontend_jvml::classpath::Jdk;
use libtest_mimic::{Arguments, Failed, Trial};

type Outcome<T = ()> = Result<T, Failed>;

fn main() {
    let trials = vec![
        Trial::test("planted::fit", planted::fit_the_sources),
        Trial::test("planted::bugs", planted::stop_the_build).with_ignored_flag(true),
        Trial::test("mutants::java", || mutants::run(Language::Java)),
        Trial::test("mutants::sml", || mutants::run(Language::Sml)),
        Trial::test("random::java", || random::run(Language::Java)),
        Trial::test("random::kernels", || random::run(Language::Kernels)),
        Trial::test("random::streams", || random::run(Language::Streams)),
        Trial::test("random::sml", || random::run(Language::Sml)),
        Trial::test("fuzz::classes", fuzz::classes),
        Trial::test("fuzz::jars", fuzz::jars),
        Trial::test("fuzz::sml", fuzz::sml),
        Trial::test("fuzz::mlb", fuzz::mlb),
        Trial::test("fuzz::il", fuzz::il),
    ];
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn is_long() -> bool {
    env::var("JFLINT_CAMPAIGN").is_ok_and(|length| length == "long")
}

/// The seeds of a campaign's short or long form.
fn seeds(short: u64, long: u64) -> std::ops::Range<u64> {
    let first = env::var("JFLINT_SEED").map_or(0, |seed| seed.parse().expect("a seed is a number"));
    first..first + if is_long() { long } else { short }
}

/// An empty folder that outlasts the run.
fn workspace(name: &str) -> Outcome<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("campaigns").join(name);
    if folder.exists() {
        fs::remove_dir_all(&folder)?;
    }
    fs::create_dir_all(&folder)?;
    Ok(folder)
}

fn tool(name: &str) -> Outcome<Command> {
    let tool = Jdk::find(None)?.command(name)?;
    let mut command = support::limited(tool.get_program());
    command.args(tool.get_args());
    Ok(command)
}

/// Runs a program that may well loop, print or allocate without end, until it has had its share.
/// It is an error if it dies of a fault.
fn run_contained(executable: &Path, argument: u64) -> Outcome<Output> {
    const FAULTS: [i32; 6] = [4, 5, 6, 7, 8, 11];
    let script =
        r#"ulimit -t 1 -f 2000 -c 0; exec timeout --signal=KILL 20 "$0" "$1" >"$0.out" 2>&1"#;
    let mut command = Command::new("bash");
    command.args(["-c", script]).arg(executable).arg(argument.to_string());
    command.env("JFLINT_MAX_HEAP", "64m").env("JFLINT_GC_STRESS", "257");
    let mut output = command.current_dir(executable.with_file_name("")).output()?;
    output.stdout = fs::read(executable.with_added_extension("out"))?;
    let signal = output.status.signal().or(output.status.code().map(|code| code - 128));
    let is_runtime_bug = String::from_utf8_lossy(&output.stdout).contains("a bug in jflint");
    if is_runtime_bug || signal.is_some_and(|signal| FAULTS.contains(&signal)) {
        return Err(
            format!("`{} {argument}` ended with {}", executable.display(), output.status).into()
        );
    }
    Ok(output)
}
