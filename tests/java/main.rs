//! Runs each Java program in this folder on the JVM and, built at each level, natively.
//!
//! Besides the settings of `support`, `// through: ir` also builds a program from its `--emit=ir`.
//! `// level: O0` builds it at one level only, which suits a large one that tests the library.
//! The programs may use the classes in `lib/`, those that `assembled` writes, and XZ for Java.
//! After they are compiled, the classes in `changed/` replace their namesakes, and every class
//! with `Deleted` in its name is deleted.
//!
//! `JAVA_HOME` selects the JDK. The programs in `25/` need JDK 25, and run only with it.
//!
//! The classes stay in `target/tmp/java/classes`, or `java-25/classes`, to try a program by hand.

mod assembled;

#[path = "../support/mod.rs"]
mod support;

use std::ffi::OsString;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, LazyLock, OnceLock};

use jflint_frontend_jvml::classpath::Jdk;
use libtest_mimic::{Arguments, Failed, Trial};
use support::{LEVELS, Program, repository, succeed};

static JDK: LazyLock<Jdk> = LazyLock::new(|| Jdk::find(None).unwrap());
static CLASS_PATH: LazyLock<Result<OsString, Failed>> = LazyLock::new(compile_all);

struct Case {
    program: Program,
    /// What the JVM prints.
    expected: OnceLock<Result<Vec<u8>, Failed>>,
}

fn main() {
    let mut trials = Vec::new();
    let folders = ["tests/java"].into_iter().chain(is_recent().then_some("tests/java/25"));
    for program in folders.flat_map(|folder| Program::all_in(folder, "java")) {
        let case = Arc::new(Case { program, expected: OnceLock::new() });
        let through_ir = case.program.settings("through").any(|stage| stage == "ir");
        let only = case.program.settings("level").next();
        let levels = LEVELS.into_iter().filter(|level| only.is_none_or(|only| only == *level));
        for mode in levels.chain(through_ir.then_some("ir")) {
            let case = case.clone();
            trials.push(Trial::test(format!("{}::{mode}", case.program.name), move || {
                case.check(mode)
            }));
        }
    }

    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn is_recent() -> bool {
    JDK.feature_version() >= 25
}

impl Case {
    fn check(&self, mode: &str) -> Result<(), Failed> {
        let class_path = CLASS_PATH.clone()?;
        let expected = self.expected.get_or_init(|| self.run_on_jvm(&class_path)).clone()?;
        let folder = tempfile::tempdir()?;
        let executable = folder.path().join("program");
        let build = |level, output: &Path| {
            let mut build = support::build(level, output);
            build
                .args(self.program.words("flags"))
                .arg("-cp")
                .arg(&class_path)
                .arg(&self.program.name);
            build
        };
        if mode == "ir" {
            let text = folder.path().join("program.il");
            succeed(build("O2", &text).arg("--emit=ir"))?;
            succeed(support::jflint().arg("verify").arg(&text))?;
            succeed(support::build("O0", &executable).arg(&text))?;
        } else {
            succeed(&mut build(mode, &executable))?;
        }
        self.program.check(&executable, &[], &expected)
    }

    fn run_on_jvm(&self, class_path: &OsString) -> Result<Vec<u8>, Failed> {
        let mut java = support::limited(JDK.tool("java")?);
        // Without the last flag, compiled code throws exceptions that have no message.
        java.args([
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-OmitStackTraceInFastThrow",
        ]);
        java.args(self.program.settings("heap").map(|size| format!("-Xmx{size}")));
        java.args(self.program.words("flags")).arg("-cp").arg(class_path).arg(&self.program.name);
        match self.program.run(&mut java) {
            Ok(output) if output.is_empty() => Err("the program prints nothing to compare".into()),
            outcome => {
                outcome.map_err(|error| format!("on the JVM: {}", error.message().unwrap()).into())
            }
        }
    }
}

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> =
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
        .into_iter()
        .flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] })
        .collect()
}

/// Compiles the programs, unless that was done for the same sources, and gives their class path.
fn compile_all() -> Result<OsString, Failed> {
    let root = repository().join("tests/java");
    let work = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let work = work.join(if is_recent() { "java-25" } else { "java" });
    let (classes, stamp) = (work.join("classes"), work.join("stamp"));
    let xz = succeed(Command::new(repository().join("scripts/fetch-debian")).arg("libxz-java"))?;
    let class_path = std::env::join_paths([
        classes.clone(),
        Path::new(xz.trim()).join("usr/share/java/xz.jar"),
    ])?;

    let files = files_under(&root);
    let mut hasher = DefaultHasher::new();
    JDK.identity().hash(&mut hasher);
    files.iter().for_each(|path| (path, fs::read(path).ok()).hash(&mut hasher));
    let hash = hasher.finish().to_string();
    if fs::read_to_string(&stamp).is_ok_and(|old| old == hash) {
        return Ok(class_path);
    }
    if work.exists() {
        fs::remove_dir_all(&work)?;
    }
    fs::create_dir_all(classes.join("asm"))?;
    for (name, bytes) in assembled::classes() {
        fs::write(classes.join(format!("{name}.class")), bytes)?;
    }
    let sources = files.iter().filter(|path| path.extension().is_some_and(|e| e == "java"));
    let (changed, first): (Vec<_>, Vec<_>) =
        sources.partition(|path| path.starts_with(root.join("changed")));
    let (recent, first): (Vec<_>, Vec<_>) =
        first.into_iter().partition(|path| path.starts_with(root.join("25")));
    // Each program is linted by the oldest JDK that compiles it.
    let rounds = [(first, !is_recent()), (changed, !is_recent())];
    for (sources, is_linted) in rounds.into_iter().chain(is_recent().then_some((recent, true))) {
        let mut javac = Command::new(JDK.tool("javac")?);
        javac.args(["-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-proc:none"]);
        // The programs do these things on purpose.
        let lint = ["-Werror", "-Xlint:all,-fallthrough,-finally,-path,-serial,-static,-try"];
        javac.args(if is_linted { &lint[..] } else { &[] });
        succeed(javac.arg("-cp").arg(&class_path).arg("-d").arg(&classes).args(sources))?;
    }
    for path in files_under(&classes) {
        if path.file_name().is_some_and(|name| name.to_string_lossy().contains("Deleted")) {
            fs::remove_file(path)?;
        }
    }
    fs::write(stamp, hash)?;
    Ok(class_path)
}
