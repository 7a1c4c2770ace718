//! `jflint diff`: runs a program on the JVM and natively, and compares standard output and exit
//! status. If they differ at `-O2`, it looks for the cause.

use std::ffi::OsString;
use std::fs::File;
use std::io::{self, Read, Write};
use std::os::fd::OwnedFd;
use std::process::{Child, Command, ExitCode, Output, Stdio};
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::{Duration, Instant};

use crate::bisect::Search;
use crate::cli::{Level, Options};
use crate::failure::{Failure, Result, say};
use crate::input::{Input, Source};
use crate::progress::Progress;
use crate::run::{Executable, cannot_run};

/// How much of a long line is shown on each side of the difference, in bytes.
const CONTEXT: usize = 60;

/// A build that is tried in the search counts as wrong if it takes this many times as long as the
/// first two runs did, and a few seconds more.
const PATIENCE: u32 = 20;
const GRACE: Duration = Duration::from_secs(5);
const MAX_TRIAL_OUTPUT: u64 = 1 << 30;

pub fn diff(options: &Options, arguments: &[OsString]) -> Result<ExitCode> {
    let source = Input::of(options)?.open(options)?;
    let Source::Java(java) = &source else {
        return Err(Failure::Usage("`diff` needs a Java program, to run on the JVM".into()));
    };
    let mut reference = java.reference_command(options)?;
    let executable = Executable::build(&source, options)?;
    let stdin = Arc::new(RecordedStdin::default());
    let start = Instant::now();
    let expected = capture(reference.args(arguments), &stdin, None)?;
    let actual = capture(executable.command().args(arguments), &stdin, None)?;
    let limit = start.elapsed() * PATIENCE + GRACE;

    let mut report = first_difference(&expected.stdout, &actual.stdout).unwrap_or_default();
    if expected.status != actual.status {
        report += &format!(
            "exit status differs\n  jvm:    {}\n  jflint: {}\n",
            expected.status, actual.status
        );
    }
    if report.is_empty() {
        say(&format!("no difference: {} bytes of output, {}", actual.stdout.len(), actual.status));
        return Ok(ExitCode::SUCCESS);
    }
    // The exit status tells the result even if standard output is closed.
    let _ = io::stdout().write_all(report.as_bytes());
    for (side, output) in [("the JVM", &expected), ("the executable", &actual)] {
        if !output.stderr.is_empty() {
            say(&format!("standard error of {side}:\n{}", String::from_utf8_lossy(&output.stderr)));
        }
    }
    if options.level == Level::O2 {
        let is_right = |build: &Executable| {
            let output = capture(build.command().args(arguments), &stdin, Some(limit))?;
            Ok((&output.stdout, output.status) == (&expected.stdout, expected.status))
        };
        let progress = Progress::start();
        let module = java.lower(options, &progress)?;
        let verdict = Search { options, progress: &progress, is_right: &is_right }.run(module)?;
        drop(progress);
        let _ = writeln!(io::stdout(), "{verdict}");
    }
    Ok(ExitCode::FAILURE)
}

fn capture(
    command: &mut Command,
    stdin: &Arc<RecordedStdin>,
    limit: Option<Duration>,
) -> Result<Output> {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(|cause| cannot_run(command, cause))?;
    let (stdin, pipe) = (stdin.clone(), child.stdin.take().expect("it is piped"));
    // Never joined: it may wait for input that the program does not want.
    thread::spawn(move || stdin.replay(pipe));
    match limit {
        Some(limit) => wait_within(child, limit),
        None => child.wait_with_output(),
    }
    .map_err(|cause| cannot_run(command, cause))
}

/// Keeps standard output alone, and kills a program that overruns.
fn wait_within(mut child: Child, limit: Duration) -> io::Result<Output> {
    let [stdout, stderr] =
        [child.stdout.take().map(OwnedFd::from), child.stderr.take().map(OwnedFd::from)]
            .map(|pipe| File::from(pipe.expect("it is piped")));
    thread::spawn(move || io::copy(&mut &stderr, &mut io::sink()));
    let reader = thread::spawn(move || {
        let mut bytes = Vec::new();
        stdout.take(MAX_TRIAL_OUTPUT).read_to_end(&mut bytes).map(|_| bytes)
    });
    let start = Instant::now();
    while child.try_wait()?.is_none() {
        if start.elapsed() > limit {
            child.kill()?;
        }
        thread::sleep(Duration::from_millis(5));
    }
    let stdout = reader.join().expect("reading does not panic")?;
    Ok(Output { status: child.wait()?, stdout, stderr: Vec::new() })
}

/// Standard input, read no sooner than a program's pipe takes it, and kept for the next program.
#[derive(Default)]
struct RecordedStdin(Mutex<Vec<u8>>);

impl RecordedStdin {
    fn replay(&self, mut pipe: impl Write) -> io::Result<()> {
        let record = || self.0.lock().expect("recording does not panic");
        let (mut sent, mut buffer) = (0, vec![0; 1 << 16]);
        loop {
            let unsent = record()[sent..].to_vec();
            pipe.write_all(&unsent)?;
            sent += unsent.len();
            let mut stdin = io::stdin().lock();
            // The previous program's thread may have held the lock, and read more meanwhile.
            if record().len() == sent {
                match stdin.read(&mut buffer)? {
                    0 => return Ok(()),
                    length => record().extend(&buffer[..length]),
                }
            }
        }
    }
}

fn first_difference(expected: &[u8], actual: &[u8]) -> Option<String> {
    let at = expected.iter().zip(actual).take_while(|(a, b)| a == b).count();
    if at == expected.len() && at == actual.len() {
        return None;
    }
    let line = 1 + expected[..at].iter().filter(|&&byte| byte == b'\n').count();
    let line_start = expected[..at].iter().rposition(|&byte| byte == b'\n').map_or(0, |i| i + 1);
    let excerpt = |output: &[u8]| {
        let rest = output[at..].split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        let shown =
            &output[line_start.max(at.saturating_sub(CONTEXT))..at + rest.len().min(CONTEXT)];
        let ending = if rest.is_empty() { " (end of output)" } else { "" };
        match std::str::from_utf8(shown) {
            Ok(text) => format!("{text:?}{ending}"),
            Err(_) => format!("\"{}\"{ending}", shown.escape_ascii()),
        }
    };
    Some(format!(
        "standard output differs at line {line}, byte {}\n  jvm:    {}\n  jflint: {}\n",
        at - line_start + 1,
        excerpt(expected),
        excerpt(actual)
    ))
}
