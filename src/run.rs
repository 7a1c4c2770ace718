//! `jflint run`.

use std::ffi::OsString;
use std::fs::File;
use std::os::fd::AsRawFd;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use jflint_backend::Target;
use tempfile::TempDir;

use crate::cli::Options;
use crate::failure::{Failure, Result};
use crate::input::{Input, Source};
use crate::output::Output;
use crate::pipeline;

/// A program in a temporary folder.
pub struct Executable {
    path: PathBuf,
    target: Target,
    _folder: TempDir,
}

impl Executable {
    pub fn build(source: &Source, options: &Options) -> Result<Executable> {
        Executable::install(
            &pipeline::compile(source, options, None)?.bytes,
            pipeline::target(options)?,
        )
    }

    pub fn install(bytes: &[u8], target: Target) -> Result<Executable> {
        let folder = temporary_folder()?;
        let path = folder.path().join("program");
        Output::prepare(&path, &[])?.write(bytes, true)?;
        Ok(Executable { path, target, _folder: folder })
    }

    /// Runs it, under an emulator if it is for another machine.
    pub fn command(&self) -> Command {
        let Some([emulator, flags @ ..]) = self.target.emulator() else {
            return Command::new(&self.path);
        };
        let mut command = Command::new(emulator);
        command.args(flags).arg(&self.path);
        command
    }
}

pub fn temporary_folder() -> Result<TempDir> {
    tempfile::tempdir()
        .map_err(|cause| Failure::input(format_args!("cannot make a temporary folder: {cause}")))
}

pub fn cannot_run(command: &Command, cause: std::io::Error) -> Failure {
    Failure::input(format_args!("cannot run {}: {cause}", command.get_program().display()))
}

pub fn run(options: &Options, arguments: &[OsString]) -> Result<ExitCode> {
    let executable = Executable::build(&Input::of(options)?.open(options)?, options)?;
    if executable.target.is_host() && Path::new("/proc/self/fd").is_dir() {
        return Err(replace_process(executable, arguments));
    }
    let mut command = executable.command();
    let status = command.args(arguments).status().map_err(|cause| cannot_run(&command, cause))?;
    let code = status.code().or(status.signal().map(|signal| 128 + signal));
    Ok(ExitCode::from(code.unwrap_or(1) as u8))
}

/// Deletes the file and runs it through its descriptor. So signals reach the program itself, the
/// compiler's memory is given back, and nothing is left behind however the program ends.
fn replace_process(executable: Executable, arguments: &[OsString]) -> Failure {
    let file = match File::open(&executable.path) {
        Ok(file) => file,
        Err(cause) => return Failure::in_file(&executable.path, cause),
    };
    drop(executable);
    let path = format!("/proc/self/fd/{}", file.as_raw_fd());
    let cause = Command::new(path).arg0("program").args(arguments).exec();
    Failure::input(format_args!("cannot run the program from a temporary folder: {cause}"))
}
