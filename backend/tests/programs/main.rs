//! Builds and runs each IL file in this folder, and some generated programs, for every target.
//!
//! A file is joined with `prelude.il`, and says what to expect in comments:
//!
//! | Comment | Meaning |
//! |---|---|
//! | `#> TEXT` | at the end of any line: the next line of standard output |
//! | `# status: N` | the exit status, if not 0 |
//! | `# stderr: TEXT` | standard error contains this |
//! | `# env: NAME=VALUE` | run with this variable |
//! | `# stress: N` | the second run collects every N allocations, rather than at each |
//! | `# ulimit: FLAGS` | run under these limits; such a program is not emulated |
//! | `# resident: MB` | the peak of resident memory stays below this; nor is this one emulated |

mod constants;
mod random;

use jflint_backend::{Linker, Options, Target};
use libtest_mimic::{Arguments, Failed, Trial};
use std::path::Path;
use std::process::Command;
use std::{fs, io::Write};

const PRELUDE: &str = include_str!("prelude.il");
const RANDOM_PROGRAMS: u64 = 4;

fn main() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/programs");
    let mut programs = vec![("constants".to_owned(), constants::program())];
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        if path.extension().is_some_and(|extension| extension == "il") && name != "prelude" {
            programs.push((name, fs::read_to_string(path).unwrap()));
        }
    }
    programs.sort();
    let seeds =
        std::env::var("JFLINT_TEST_SEEDS").map_or(RANDOM_PROGRAMS, |count| count.parse().unwrap());
    programs.extend((0..seeds).map(|seed| (format!("random_{seed}"), random::program(seed))));

    let mut trials = Vec::new();
    for (name, text) in programs {
        let needs_host =
            ["ulimit", "resident"].iter().any(|key| settings(&text, key).next().is_some());
        for target in Target::ALL
            .into_iter()
            .filter(|it| it.is_host() || *it == Target::Aarch64 && !needs_host)
        {
            for (level, optimize) in
                [("O0", false), ("O2", true)].into_iter().skip((!target.is_host()).into())
            {
                let (text, options) = (
                    text.clone(),
                    Options { target, optimize, verify_clif: true, ..Options::default() },
                );
                trials.push(Trial::test(format!("{name}::{target}::{level}"), move || {
                    check(&text, &options)
                }));
            }
        }
    }
    libtest_mimic::run(&Arguments::from_args(), trials).exit();
}

fn settings<'a>(text: &'a str, key: &'a str) -> impl Iterator<Item = &'a str> {
    text.lines()
        .filter_map(move |line| line.strip_prefix("# ")?.strip_prefix(key)?.strip_prefix(": "))
}

fn check(text: &str, options: &Options) -> Result<(), Failed> {
    let (module, lines) = jflint_ir::text::parse(&format!("jflint_il 1 {text}{PRELUDE}"))?;
    jflint_typecheck::check(&module)
        .map_err(|error| format!("line {}: {}", lines.of(error.place), error.describe(&module)))?;
    let object = jflint_backend::object(&module, options)?;
    if object != jflint_backend::object(&module, options)? {
        return Err("two builds gave different objects".into());
    }
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("program");
    install(&path, &Linker::find(options.target)?.link(&object)?)?;
    for stress in ["0", settings(text, "stress").next().unwrap_or("1")] {
        run(text, &path, options.target, stress)
            .map_err(|error| format!("with stress {stress}: {}", error.message().unwrap()))?;
    }
    Ok(())
}

/// Another process writes the file: one that this process held open could not be executed while a
/// concurrent test's child still shared the descriptor.
fn install(path: &Path, bytes: &[u8]) -> Result<(), Failed> {
    let mut command = Command::new("sh");
    command
        .args(["-c", r#"cat > "$0" && chmod +x "$0""#])
        .arg(path)
        .stdin(std::process::Stdio::piped());
    let mut child = command.spawn()?;
    child.stdin.take().unwrap().write_all(bytes)?;
    if child.wait()?.success() { Ok(()) } else { Err("cannot write the executable".into()) }
}

fn run(text: &str, path: &Path, target: Target, stress: &str) -> Result<(), Failed> {
    let limits: String =
        settings(text, "ulimit").map(|flags| format!("ulimit {flags}; ")).collect();
    let output = Command::new("sh")
        .args(["-c", &format!(r#"{limits}exec timeout 120 "$@""#), "sh"])
        .args(target.emulator().into_iter().flatten())
        .arg(path)
        .env("JFLINT_GC_STRESS", stress)
        .envs(settings(text, "env").filter_map(|pair| pair.split_once('=')))
        .output()?;
    let (stdout, stderr) =
        (String::from_utf8_lossy(&output.stdout), String::from_utf8_lossy(&output.stderr));
    let status = settings(text, "status").next().map_or(Ok(0), str::parse)?;
    if output.status.code() != Some(status) {
        return Err(format!("{}\n{stdout}{stderr}", output.status).into());
    }
    let mut lines = stdout.lines();
    for (number, line) in (1..).zip(text.lines()) {
        if let Some((_, expected)) = line.split_once("#> ") {
            match lines.next() {
                Some(found) if found == expected => {}
                found => {
                    return Err(
                        format!("line {number} expects {expected:?}, but found {found:?}").into()
                    );
                }
            }
        }
    }
    if let Some(megabytes) = settings(text, "resident").next() {
        let peak: u64 = lines.next().ok_or("the program did not call @print_peak")?.parse()?;
        if peak > megabytes.parse::<u64>()? << 10 {
            return Err(format!("{peak} KB were resident").into());
        }
    }
    match (lines.next(), settings(text, "stderr").find(|part| !stderr.contains(part))) {
        (Some(extra), _) => Err(format!("unexpected output {extra:?}").into()),
        (_, Some(part)) => Err(format!("standard error lacks {part:?}:\n{stderr}").into()),
        _ => Ok(()),
    }
}
