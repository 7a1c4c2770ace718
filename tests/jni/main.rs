//! Runs Java programs with their C: against the JVM, and with each fault that `--checked-jni` finds.

#[path = "../support/mod.rs"]
mod support;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use jflint_backend::Target;
use jflint_frontend_jvml::classpath::Jdk;
use libtest_mimic::{Arguments, Failed, Trial};
use support::{Program, repository, succeed};
use tempfile::TempDir;

static JDK: LazyLock<Jdk> = LazyLock::new(|| Jdk::find(None).unwrap());

fn main() {
    let mut trials = vec![
        Trial::test("functions::O2", || functions("O2", &[])),
        Trial::test("functions::checked", || functions("O0", &["--checked-jni"])),
        Trial::test("faults", faults),
    ];
    // Debian's native parts are the host's.
    if support::target().is_host() {
        trials.push(Trial::test("real_libraries", real_libraries));
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

/// A program of this folder, compiled by javac.
struct Work {
    program: Program,
    folder: TempDir,
    class_path: OsString,
}

impl Work {
    fn new(name: &str, jars: &[PathBuf]) -> Result<Work, Failed> {
        let programs = Program::all_in("tests/jni", "java");
        let program = programs.into_iter().find(|program| program.name == name).unwrap();
        let folder = tempfile::tempdir()?;
        let classes = folder.path().join("classes");
        let class_path = env::join_paths([&classes].into_iter().chain(jars))?;
        let mut javac = Command::new(JDK.tool("javac")?);
        javac.args(["-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "-proc:none"]);
        javac.args(if JDK.feature_version() < 25 {
            &["-Werror", "-Xlint:all,-path"][..]
        } else {
            &[]
        });
        succeed(javac.arg("-cp").arg(&class_path).arg("-d").arg(classes).arg(&program.path))?;
        Ok(Work { program, folder, class_path })
    }

    /// Compiles the program's C, and gives the folder of the library.
    fn library(&self, target: Target) -> Result<PathBuf, Failed> {
        let (name, folder) =
            (self.program.name.to_lowercase(), self.folder.path().join(target.triple()));
        fs::create_dir_all(&folder)?;
        let mut compiler =
            Command::new(if target.is_host() { "cc" } else { "aarch64-linux-gnu-gcc" });
        compiler.args([
            "-O1",
            "-shared",
            "-fPIC",
            "-pthread",
            "-Wall",
            "-Wextra",
            "-Werror",
            "-Wno-unused-parameter",
        ]);
        for headers in ["include", "include/linux"] {
            compiler.arg("-I").arg(JDK.home().join(headers));
        }
        compiler.arg(self.program.path.with_file_name(format!("{name}.c")));
        succeed(compiler.arg("-o").arg(folder.join(format!("lib{name}.so"))))?;
        Ok(folder)
    }

    fn build(&self, level: &str, flags: &[&str]) -> Result<PathBuf, Failed> {
        let executable = self.folder.path().join("program");
        let mut build = support::build(level, &executable);
        succeed(build.args(flags).arg("-cp").arg(&self.class_path).arg(&self.program.name))?;
        Ok(executable)
    }

    /// The libraries are given for the JVM, and then for the executable.
    fn compare(&self, level: &str, flags: &[&str], libraries: [&Path; 2]) -> Result<(), Failed> {
        let [for_jvm, own] =
            libraries.map(|path| format!("-Djava.library.path={}", path.display()));
        let mut java = support::limited(JDK.tool("java")?);
        let expected = self
            .program
            .run(java.arg(for_jvm).arg("-cp").arg(&self.class_path).arg(&self.program.name))?;
        self.program.check(&self.build(level, &[flags, &[&own]].concat())?, &[], &expected)
    }
}

fn functions(level: &str, flags: &[&str]) -> Result<(), Failed> {
    let work = Work::new("Functions", &[])?;
    work.compare(level, flags, [&work.library(Target::host())?, &work.library(support::target())?])
}

fn real_libraries() -> Result<(), Failed> {
    let packages =
        ["libxerial-sqlite-jdbc-java", "libxerial-sqlite-jdbc-jni", "liblz4-java", "liblz4-jni"];
    let root = succeed(Command::new(repository().join("scripts/fetch-debian")).args(packages))?;
    let root = Path::new(root.trim()).join("usr");
    let jars = ["sqlite-jdbc.jar", "lz4-java.jar"].map(|jar| root.join("share/java").join(jar));
    let libraries = root.join(format!("lib/{}-linux-gnu/jni", env::consts::ARCH));
    Work::new("RealLibraries", &jars)?.compare("O0", &[], [&libraries, &libraries])
}

/// Each `FAULT` that has a comment above it, with the parts that its report must have.
fn expected_reports(source: &str) -> Vec<(&str, Vec<String>)> {
    let lines: Vec<_> = source.lines().map(str::trim).collect();
    let reports = lines.windows(2).filter_map(|pair| {
        let fault = pair[1].strip_prefix("FAULT(")?.split_once(')')?.0;
        let (call, text) = pair[0].strip_prefix("/* ")?.strip_suffix(" */")?.split_once(": ")?;
        let mut parts: Vec<_> = text.split(" | ").map(str::to_owned).collect();
        if !text.starts_with("JNI error") {
            parts.push("JNI error in Java_Faults_commit".into());
            parts.extend(
                (!text.ends_with("at exit"))
                    .then(|| "\tat Faults.commit(Native Method)\n\tat Faults.main(".into()),
            );
        }
        parts.push(format!(", at {call}\n"));
        Some((fault, parts))
    });
    reports.collect()
}

fn faults() -> Result<(), Failed> {
    let work = Work::new("Faults", &[])?;
    let (library, executable) =
        (work.library(support::target())?, work.build("O0", &["--checked-jni"])?);
    let source = fs::read_to_string(work.program.path.with_file_name("faults.c"))?;
    let mut cases = expected_reports(&source);
    assert!(cases.len() > 30, "the comments of faults.c were not understood");
    let others = [
        ("fatal", "FATAL ERROR in native method: given up\n\tat Faults.commit"),
        ("define", "cannot define a class"),
        ("left_out_class", "--include 'java.util.zip.Adler32'"),
        ("left_out_method", "--include 'java.lang.String'"),
    ];
    cases.extend(others.map(|(fault, part)| (fault, vec![part.into()])));
    let mut wrong = String::new();
    for (fault, parts) in cases.into_iter().chain([("none", Vec::new())]) {
        let mut words = support::target()
            .emulator()
            .into_iter()
            .flatten()
            .map(PathBuf::from)
            .chain([executable.clone()]);
        let mut command = support::limited(words.next().unwrap());
        let output = command.args(words).arg(fault).env("LD_LIBRARY_PATH", &library).output()?;
        let report = String::from_utf8_lossy(&output.stderr);
        let is_right = output.status.code() == Some(i32::from(!parts.is_empty()))
            && report.is_empty() == parts.is_empty();
        if !is_right || !parts.iter().all(|part| report.contains(part)) {
            wrong += &format!("{fault}: {}, and expected {parts:?} in:\n{report}\n", output.status);
        }
    }
    if wrong.is_empty() { Ok(()) } else { Err(wrong.into()) }
}
