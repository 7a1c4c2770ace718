//! Runs `check-jni` and `check-ocaml` on faulty programs and their correct twins.
//!
//! One C file holds both: `TWIN(faulty, correct)` picks a side, and `COMMA` stands for a comma in
//! either. A line that ends in `// KIND` must draw one finding of that kind in the faulty program.
//! No other line may, and the correct twin must draw none at all.

mod commands;

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Output};
use std::sync::LazyLock;
use std::{env, fs};

use jflint_frontend_jvml::classpath::Jdk;
use jflint_glue::report::{Kind, Severity};
use libtest_mimic::{Arguments, Failed, Trial};

const FAULTY: &str = "-DTWIN(faulty,correct)=faulty";
const CORRECT: &str = "-DTWIN(faulty,correct)=correct";

fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/glue")
}

static CLASSES: LazyLock<String> = LazyLock::new(|| {
    let classes = concat!(env!("CARGO_TARGET_TMPDIR"), "/glue-classes");
    let javac = Jdk::find(None).and_then(|jdk| jdk.tool("javac")).unwrap();
    let source = folder().join("java/demo/Shapes.java");
    assert!(Command::new(javac).args(["-d", classes]).arg(source).status().unwrap().success());
    classes.into()
});

fn jflint(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_jflint"));
    command.current_dir(folder()).args(arguments);
    command
}

/// Checks one side of a case such as `jni/names.c`.
fn check(case: &str, side: &str, format: &str) -> Output {
    let mut command = match case.starts_with("jni") {
        true => jflint(&["check-jni", "-cp", &CLASSES]),
        false => jflint(&["check-ocaml", &case.replace(".c", ".ml")]),
    };
    command.args(["--format", format, case, "--", side, "-DCOMMA=,"]).output().unwrap()
}

fn expected(case: &str) -> Vec<(usize, String)> {
    let text = fs::read_to_string(folder().join(case)).unwrap();
    let mark = |(index, line): (usize, &str)| Some((index + 1, line.rsplit_once("// ")?.1.into()));
    text.lines().enumerate().filter_map(mark).collect()
}

fn twins(case: &str) -> Result<(), Failed> {
    for (side, wanted, status) in [(FAULTY, expected(case), 1), (CORRECT, Vec::new(), 0)] {
        let output = check(case, side, "short");
        let text = String::from_utf8(output.stderr)?;
        let finding = |line: &str| {
            let number = line.strip_prefix(case)?.split(':').nth(1)?.parse().ok()?;
            Some((number, line.strip_suffix(']')?.rsplit_once('[')?.1.to_owned()))
        };
        let found: Option<Vec<_>> = text.lines().map(finding).collect();
        if found.as_ref() != Some(&wanted) || output.status.code() != Some(status) {
            return Err(format!("with {side}, expected {wanted:?}, but got\n{text}").into());
        }
    }
    Ok(())
}

fn cases() -> Vec<String> {
    let in_folder = |name| {
        let files = fs::read_dir(folder().join(name)).unwrap();
        files.map(move |file| format!("{name}/{}", file.unwrap().file_name().display()))
    };
    let mut cases: Vec<_> = ["jni", "ocaml"].into_iter().flat_map(in_folder).collect();
    cases.retain(|case| case.ends_with(".c"));
    cases.sort();
    cases
}

fn every_kind_is_tested_and_documented() -> Result<(), Failed> {
    let tested: Vec<_> = cases().iter().flat_map(|case| expected(case)).collect();
    let manual = fs::read_to_string(folder().join("../../docs/glue.md"))?;
    for kind in Kind::ALL.iter().filter(|kind| kind.severity() != Severity::Note) {
        assert!(tested.iter().any(|(_, name)| name == kind.name()), "{kind:?} has no test");
        assert!(manual.contains(&format!("`{}`", kind.name())), "{kind:?} is not in the manual");
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut trials: Vec<_> =
        cases().into_iter().map(|case| Trial::test(case.clone(), move || twins(&case))).collect();
    trials.push(Trial::test("kinds", every_kind_is_tested_and_documented));
    trials.extend(commands::trials());
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}
