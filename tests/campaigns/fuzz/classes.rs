//! Fuzzes class files and jars.
//!
//! A damaged class that the JVM links must not be refused. Those that pass are built into one
//! executable, in which none may fault, and each must end as it does on the JVM, unless
//! either meets a linkage error or its locks do not pair up, which a JVM need not notice.

use std::fs;
use std::path::Path;

use fastrand::Rng;
use jflint_frontend_jvml::classes::{Classes, Flags, Name, Support};
use jflint_frontend_jvml::classfile::assembler::ClassBuilder;
use jflint_frontend_jvml::classfile::{ClassFile, NEWEST_VERSION, opcode::*};
use jflint_frontend_jvml::classpath::{ClassPath, Jdk};
use jflint_frontend_jvml::lambda_jvm::verify_class;

use super::{campaign, damage};
use crate::support::{self, repository, succeed};
use crate::{Outcome, run_contained, seeds, tool, workspace};

const SEEDS: [&str; 2] = ["Old00000", "New00000"];
/// How many damaged classes share a run of the JVM and an executable.
const BATCH: usize = 2500;
/// The last version that has no stack maps, and so lets the JVM accept far more changed code.
const INFERRED_VERSION: u8 = 49;

fn compile(name: &str, folder: &Path) -> Outcome {
    let source = repository().join("tests/campaigns/programs").join(name);
    succeed(
        tool("javac")?
            .args(["--release", "17", "-cp"])
            .arg(folder)
            .arg("-d")
            .arg(folder)
            .arg(source),
    )
    .map(drop)
}

/// A damaged copy of a seed, and the name of the same length that it goes by.
fn damaged(originals: &[Vec<u8>; 2], seed: u64) -> (String, Vec<u8>) {
    let (random, which) = (&mut Rng::with_seed(seed), usize::from(seed % 3 == 2));
    let (name, mut bytes) =
        (format!("{}{:05}", &SEEDS[which][..3], seed % 100_000), originals[which].clone());
    for at in 0..bytes.len() {
        if bytes[at..].starts_with(SEEDS[which].as_bytes()) {
            bytes[at..at + name.len()].copy_from_slice(name.as_bytes());
        }
    }
    if seed.is_multiple_of(3) {
        bytes[7] = INFERRED_VERSION;
    }
    // The code lies in the second half.
    let mut part = bytes.split_off(if random.bool() { bytes.len() / 2 } else { 0 });
    damage(&mut part, random);
    (name, [bytes, part].concat())
}

pub fn classes() -> Outcome {
    let all: Vec<_> = seeds(300, 10_000).collect();
    let (mut linked, mut compared) = (0, 0);
    for batch in all.chunks(BATCH) {
        let folder = workspace("fuzz-classes")?;
        compile("Seeds.java", &folder)?;
        let originals = SEEDS.map(|name| fs::read(folder.join(format!("{name}.class"))).unwrap());
        let cases: Vec<_> = batch.iter().map(|&seed| damaged(&originals, seed)).collect();
        for (name, bytes) in &cases {
            fs::write(folder.join(format!("{name}.class")), bytes)?;
        }
        let accepted = verdicts(batch, &cases, &folder)?;
        fs::write(folder.join("Cases.class"), dispatcher(&cases, &accepted))?;
        compile("Judge.java", &folder)?;
        let links = succeed(
            tool("java")?.arg("-cp").arg(&folder).arg("Linker").args(cases.iter().map(|it| &it.0)),
        )?;
        let links: Vec<_> = links.lines().map(|line| line == "links").collect();
        let refused: Vec<_> = (0..cases.len())
            .filter(|&at| links[at] && !accepted[at])
            .map(|at| &cases[at].0)
            .collect();
        if !refused.is_empty() {
            return Err(format!(
                "the JVM links {refused:?} in {}, which are refused",
                folder.display()
            )
            .into());
        }
        linked += links.iter().filter(|&&links| links).count();
        compared += run(&folder, &accepted, &links)?;
    }
    eprintln!(
        "the JVM links {linked} of {}, and {compared} of those end, as they do there",
        all.len()
    );
    Ok(())
}

fn verdicts(seeds: &[u64], cases: &[(String, Vec<u8>)], folder: &Path) -> Outcome<Vec<bool>> {
    let jdk = Jdk::find(None)?;
    let mut class_path = ClassPath::new(&jdk);
    class_path.add(folder)?;
    let classes = Classes::new(jdk, class_path, &Support::default())?;
    let (file, mut accepted) = (folder.join("case"), Vec::new());
    let mut cases = cases.iter();
    campaign(seeds.iter().copied(), &file, |_| {
        let (name, bytes) = cases.next().unwrap();
        fs::write(&file, bytes)?;
        let verdict =
            classes.load(Name::new(name)).and_then(|id| verify_class(&classes, id)).is_ok();
        accepted.push(verdict);
        Ok(verdict)
    })?;
    Ok(accepted)
}

/// `Cases.run(n)` calls the `n`th class, if that was accepted.
fn dispatcher(cases: &[(String, Vec<u8>)], accepted: &[bool]) -> Vec<u8> {
    let mut class = ClassBuilder::new("Cases", "java/lang/Object");
    class.method(Flags::STATIC, "run", "(I)J", |code| {
        let chosen = (0..cases.len()).filter(|&at| accepted[at]);
        let labels: Vec<_> = chosen.map(|at| (at as i32, code.label())).collect();
        code.op(ILOAD_0).lookup_switch(&labels, labels[0].1);
        for (at, label) in labels {
            code.bind(label).invoke(INVOKESTATIC, &cases[at as usize].0, "run", "()J").op(LRETURN);
        }
    });
    class.finish()
}

/// Gives how many were compared with the JVM.
fn run(folder: &Path, accepted: &[bool], links: &[bool]) -> Outcome<usize> {
    let executable = folder.join("judge");
    succeed(
        support::jflint()
            .args(["build", "--verify=final", "Judge", "-cp"])
            .arg(folder)
            .arg("-o")
            .arg(&executable),
    )?;
    let (mut ended, mut actual) = (Vec::new(), Vec::new());
    for at in (0..accepted.len()).filter(|&at| accepted[at]) {
        let output = run_contained(&executable, at as u64)?;
        // How much fits in the heap differs, and so would take the JVM long to find.
        if links[at] && output.status.success() && !output.stdout.ends_with(b"OutOfMemoryError\n") {
            ended.push(at.to_string());
            actual.push(String::from_utf8_lossy(&output.stdout).into_owned());
        }
    }
    let expected = succeed(tool("java")?.arg("-cp").arg(folder).arg("Judge").args(&ended))?;
    let outcomes = ended.iter().zip(expected.lines().zip(&actual));
    let is_comparable = |line: &str| {
        !["linkage", "java.lang.IllegalMonitorStateException"].contains(&line.trim_end())
    };
    let outcomes: Vec<_> =
        outcomes.filter(|(_, (a, b))| is_comparable(a) && is_comparable(b)).collect();
    let differences: Vec<_> = outcomes
        .iter()
        .filter(|(_, (expected, actual))| *expected != actual.trim_end())
        .map(|(at, (expected, actual))| {
            format!("`{} {at}` gives {actual:?}, not {expected:?}", executable.display())
        })
        .collect();
    if differences.is_empty() { Ok(outcomes.len()) } else { Err(differences.join("\n").into()) }
}

pub fn jars() -> Outcome {
    let (folder, jdk) = (workspace("fuzz-jars")?, Jdk::find(None)?);
    for (name, bytes) in [
        (
            "manifest",
            b"Main-Class: A\nMulti-Release: true\nClass-Path: case.jar a%20b.jar\n".to_vec(),
        ),
        ("A.class", ClassBuilder::new("A", "java/lang/Object").finish()),
        ("META-INF/versions/11/A.class", ClassBuilder::new("A", "java/lang/Number").finish()),
        ("META-INF/services/A", b"A # itself\n".repeat(20)),
    ] {
        fs::create_dir_all(folder.join(name).parent().unwrap())?;
        fs::write(folder.join(name), bytes)?;
    }
    succeed(tool("jar")?.current_dir(&folder).args([
        "cfm",
        "whole.jar",
        "manifest",
        "A.class",
        "META-INF/services",
    ]))?;
    let (original, file) = (fs::read(folder.join("whole.jar"))?, folder.join("case.jar"));
    campaign(seeds(2000, 100_000), &file, |random| {
        let mut bytes = original.clone();
        damage(&mut bytes, random);
        fs::write(&file, bytes)?;
        let read = ClassPath::of_application(&jdk, &file).and_then(|(class_path, _)| {
            for name in class_path.names() {
                class_path
                    .find(&name)?
                    .map(|it| ClassFile::parse(&it.bytes, &name, NEWEST_VERSION));
            }
            Ok(())
        });
        match read {
            Err(error) if !error.0.contains("case.jar") => {
                Err(format!("no jar is named: {error}").into())
            }
            read => Ok(read.is_ok()),
        }
    })
}
