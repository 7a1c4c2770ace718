//! `jflint diff`: runs a program on the JVM and natively, and compares standard output and exit
//! status.

use std::ffi::OsString;
use std::io::{self, Read, Write};
use std::process::{Command, ExitCode, Output, Stdio};
use std::sync::{Arc, Mutex};

use crate::cli::Options;
use crate::failure::{Failure, Result, say};
use crate::input::{Input, Source};
use crate::run::{Executable, cannot_run};

/// How much of a long line is shown on each side of the difference, in bytes.
const CONTEXT: usize = 60;

pub fn diff(options: &Options, arguments: &[OsString]) -> Result<ExitCode> {
    let source = Input::of(options)?.open(options)?;
    let Source::Java(java) = &source else {
        return Err(Failure::Usage("`diff` needs a Java program, to run on the JVM".into()));
    };
    let mut reference = java.reference_command(options)?;
    let executable = Executable::build(&source, options)?;
    let stdin = Arc::new(RecordedStdin::default());
    let expected = capture(reference.args(arguments), &stdin)?;
    let actual = capture(executable.command().args(arguments), &stdin)?;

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
    Ok(ExitCode::FAILURE)
}

fn capture(command: &mut Command, stdin: &Arc<RecordedStdin>) -> Result<Output> {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().map_err(|cause| cannot_run(command, cause))?;
    let (stdin, pipe) = (stdin.clone(), child.stdin.take().expect("it is piped"));
    // Never joined: it may wait for input that the program does not want.
    std::thread::spawn(move || stdin.replay(pipe));
    child.wait_with_output().map_err(|cause| cannot_run(command, cause))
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
