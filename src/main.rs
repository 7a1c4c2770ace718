//! The `jflint` command: the only code that sees every crate.
//!
//! `pipeline` takes an `Input` through a front end, the passes and the back end. The other
//! modules are the commands and front ends around it. `docs/command-line.md` is the manual.

#![forbid(unsafe_code)]

mod bisect;
mod cli;
mod diff;
mod failure;
mod glue;
mod il;
mod input;
mod java;
mod javac;
mod output;
mod pipeline;
mod progress;
mod report;
mod run;
mod sml;
mod threads;

use std::io::IsTerminal;
use std::process::ExitCode;
use std::time::Instant;

use cli::Command;
use failure::{Failure, Result};
use input::Input;
use output::Output;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let command = cli::parse();
    failure::report_panics_as_bugs();
    let outcome = threads::start(|| execute(command)).and_then(|compiler| {
        compiler.join().unwrap_or_else(|panic| Err(Failure::of_panic(&*panic)))
    });
    outcome.unwrap_or_else(Failure::report)
}

fn execute(command: Command) -> Result<ExitCode> {
    match command {
        Command::Build { options, output: name, emit, sizes } => {
            let start = Instant::now();
            let input = Input::of(&options)?;
            let output = Output::prepare(&name, input.files())?;
            let built = pipeline::compile(input.open(&options)?, &options, emit)?;
            output.write(&built.bytes, emit.is_none())?;
            if sizes && let Some(table) = built.breakdown() {
                failure::say(&table);
            }
            // Scripts take silence for success.
            if sizes || std::io::stderr().is_terminal() {
                failure::say(&built.summary(&name, start.elapsed()));
            }
            Ok(ExitCode::SUCCESS)
        }
        Command::Run { options, arguments } => run::run(&options, &arguments),
        Command::Diff { options, arguments } => diff::diff(&options, &arguments),
        Command::CheckJni(options) => glue::check_jni(&options),
        Command::CheckOcaml(options) => glue::check_ocaml(&options),
        Command::Verify { file } => il::read(&file).map(|_| ExitCode::SUCCESS),
    }
}
