//! Runs each Standard ML program in this folder under Poly/ML and, built at each level, natively.
//!
//! `lib/show.sml` precedes each. A program that Poly/ML cannot judge has its output beside it, in
//! a file ending in `.expected`. Besides the settings of `support`, `(* warning: TEXT *)` is text
//! that the build must print; without one, it must print nothing.
//!
//! A program in `refused/` has `(* error: TEXT *)` on the line at which it must be refused.

#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{Arc, OnceLock};

use jflint_frontend_jvml::classpath::Jdk;
use libtest_mimic::{Arguments, Failed, Trial};
use support::{LEVELS, Program, repository, succeed};

struct Case {
    program: Program,
    expected: OnceLock<Result<Vec<u8>, Failed>>,
}

fn main() {
    let mut trials = Vec::new();
    let folders = [
        ("tests/sml", "sml"),
        ("tests/sml/projects/nested", "mlb"),
        ("tests/sml/java", "sml"),
        ("tests/sml/c", "sml"),
    ];
    for program in
        folders.into_iter().flat_map(|(folder, extension)| Program::all_in(folder, extension))
    {
        let case = Arc::new(Case { program, expected: OnceLock::new() });
        for level in LEVELS {
            let case = case.clone();
            trials.push(Trial::test(format!("{}::{level}", case.program.name), move || {
                case.check(level)
            }));
        }
    }
    for program in
        ["sml", "mlb"].into_iter().flat_map(|it| Program::all_in("tests/sml/refused", it))
    {
        trials.push(Trial::test(format!("refused::{}", program.name), move || refused(&program)));
    }
    trials.push(Trial::test("polymorphism_is_in_the_il", polymorphism_is_in_the_il));
    trials.push(Trial::test("the_example_drives_zlib", the_example_drives_zlib));
    trials.push(Trial::test("the_unused_basis_is_dropped", the_unused_basis_is_dropped));
    trials.push(Trial::test("the_build_repeats_without_a_jdk", the_build_repeats_without_a_jdk));
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn file(name: &str) -> PathBuf {
    repository().join("tests/sml").join(name)
}

impl Case {
    fn check(&self, level: &str) -> Result<(), Failed> {
        let expected = self.expected.get_or_init(|| self.reference_output()).clone()?;
        let folder = tempfile::tempdir()?;
        let executable = folder.path().join("program");
        let mut build = support::build(level, &executable);
        build.args(self.program.words("flags"));
        if self.program.text.contains("Java.") {
            let mut javac = Command::new(Jdk::find(None)?.tool("javac")?);
            succeed(javac.arg("-d").arg(folder.path()).arg(file("java/Tally.java")))?;
            build.arg("-cp").arg(folder.path());
        }
        let output = build.arg(file("lib/show.sml")).arg(&self.program.path).output()?;
        let messages = String::from_utf8_lossy(&output.stderr);
        let warnings: Vec<_> = self.program.settings("warning").collect();
        let as_expected = warnings.iter().all(|text| messages.contains(text))
            && warnings.is_empty() == messages.is_empty();
        if !output.status.success() || !as_expected {
            return Err(format!(
                "the build ended with {}, and printed:\n{messages}",
                output.status
            )
            .into());
        }
        self.program.check(&executable, &[], &expected)
    }

    fn reference_output(&self) -> Result<Vec<u8>, Failed> {
        if let Ok(stated) = fs::read(self.program.path.with_extension("expected")) {
            return Ok(stated);
        }
        // Poly/ML words its complaints in its own way.
        let lines = self.program.text.lines().filter(|line| !line.starts_with("(* stderr: "));
        let text = lines.collect::<Vec<_>>().join("\n");
        let program =
            Program { name: self.program.name.clone(), path: self.program.path.clone(), text };
        let mut poly = support::limited("poly");
        poly.arg("--script").args([file("lib/poly.sml"), file("lib/show.sml")]).arg(&program.path);
        program
            .run(&mut poly)
            .map_err(|error| format!("under Poly/ML: {}", error.message().unwrap()).into())
    }
}

fn refused(program: &Program) -> Result<(), Failed> {
    let mut lines = program.text.lines().zip(1..);
    let marked = lines.find_map(|(line, number)| {
        Some((line, number, line.rsplit_once("(* error: ")?.1.strip_suffix(" *)")?))
    });
    let (line, number, text) = marked.ok_or("no line is marked")?;
    let folder = tempfile::tempdir()?;
    let executable = folder.path().join("program");
    let output = support::build("O0", &executable).arg(&program.path).output()?;
    let message = String::from_utf8_lossy(&output.stderr);
    // The quoted line holds the expected text too, and must not count.
    let (quoted, said): (Vec<_>, Vec<_>) =
        message.lines().partition(|shown| shown.contains("(* error") || shown.contains(" | "));
    let placed = message.starts_with(&format!("{}:{number}:", program.path.display()));
    let marks = quoted.iter().any(|shown| shown.contains(&line[..line.len().min(12)]))
        && message.contains('^');
    if output.status.code() == Some(1)
        && placed
        && marks
        && said.join("\n").contains(text)
        && !executable.exists()
    {
        return Ok(());
    }
    Err(format!(
        "expected {text:?} at line {number}, but the build ended with {}:\n{message}",
        output.status
    )
    .into())
}

/// The IL of a test program as the front end leaves it, and after the last pass.
fn il(name: &str, output: &Path) -> Result<(String, String), Failed> {
    let mut build = support::build("O0", output);
    let result = build
        .args(["--emit=ir", "--dump-after", "frontend"])
        .args([file("lib/show.sml"), file(name)])
        .output()?;
    Ok((String::from_utf8([result.stdout, result.stderr].concat())?, fs::read_to_string(output)?))
}

fn polymorphism_is_in_the_il() -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    let (text, executable) = (folder.path().join("program.il"), folder.path().join("program"));
    let (before, after) = il("Combinators.sml", &text)?;
    let generic =
        |il: &str| il.lines().any(|line| line.starts_with("fn ") && line.contains(": any"));
    assert!(generic(&before) && before.contains("exists<") && !generic(&after));
    succeed(support::build("O0", &executable).arg(&text))?;
    let program = Program { name: String::new(), path: text, text: String::new() };
    program.check(&executable, &[], b"[SOME 7, SOME 90, NONE]\n")
}

/// On the host, which is the only machine whose zlib is installed.
fn the_example_drives_zlib() -> Result<(), Failed> {
    let source = repository().join("examples/gzip.sml");
    let mut run = support::jflint();
    run.args(["run", "-lz"]).arg(&source).stdin(fs::File::open(&source)?);
    let mut example = run.stdout(Stdio::piped()).spawn()?;
    let restored = succeed(Command::new("gzip").arg("-d").stdin(example.stdout.take().unwrap()))?;
    assert!(example.wait()?.success());
    support::compare(&fs::read(source)?, restored.as_bytes())
}

fn the_unused_basis_is_dropped() -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    let uses_big_integers =
        |name| il(name, &folder.path().join("il")).map(|(il, _)| il.contains("Magnitude."));
    assert!(uses_big_integers("BigIntegers.sml")? && !uses_big_integers("Hello.sml")?);
    Ok(())
}

fn the_build_repeats_without_a_jdk() -> Result<(), Failed> {
    let folder = tempfile::tempdir()?;
    let build = |name: &str| -> Result<Vec<u8>, Failed> {
        let executable = folder.path().join(name);
        let sources = [file("lib/show.sml"), file("Functors.sml")];
        succeed(support::build("O2", &executable).arg("--jdk").arg(folder.path()).args(sources))?;
        Ok(fs::read(executable)?)
    };
    assert!(build("first")? == build("second")?);
    Ok(())
}
