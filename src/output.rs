//! Writes the output file, which appears whole or not at all.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::{Failure, Result};

pub struct Output {
    /// As the user wrote it.
    name: PathBuf,
    /// With links followed, so that they are kept.
    path: PathBuf,
    /// A device or a pipe, such as `/dev/stdout`, must be written to rather than replaced.
    is_stream: bool,
}

impl Output {
    /// Fails now, rather than after a long build, if the path cannot be written.
    pub fn prepare(name: &Path, inputs: &[PathBuf]) -> Result<Output> {
        let path = name.canonicalize().unwrap_or_else(|_| name.into());
        let is_stream = fs::metadata(name).is_ok_and(|file| !file.is_file());
        let output = Output { name: name.into(), path, is_stream };
        if name.is_dir() || name.as_os_str().as_encoded_bytes().ends_with(b"/") {
            return Err(output.failure("it is a folder"));
        }
        if inputs.iter().any(|input| input.canonicalize().is_ok_and(|input| input == output.path)) {
            return Err(output.failure("it is also an input"));
        }
        if !is_stream {
            output.temporary(0o600).map_err(|cause| output.failure(describe(cause)))?;
        }
        Ok(output)
    }

    pub fn write(&self, bytes: &[u8], executable: bool) -> Result<()> {
        let written = match self.is_stream {
            true => fs::write(&self.name, bytes),
            false => self.replace(bytes, if executable { 0o777 } else { 0o666 }),
        };
        written.map_err(|cause| self.failure(describe(cause)))
    }

    fn replace(&self, bytes: &[u8], mode: u32) -> io::Result<()> {
        let mut file = self.temporary(mode)?;
        // After one large write, the kernel would map the running program two megabytes at a time.
        bytes.chunks(1 << 16).try_for_each(|piece| file.write_all(piece))?;
        file.persist(&self.path)?;
        Ok(())
    }

    /// In the output's own folder, because only a rename within one file system is atomic.
    fn temporary(&self, mode: u32) -> io::Result<NamedTempFile> {
        let folder = self.path.parent().ok_or(io::ErrorKind::InvalidFilename)?;
        let folder = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        tempfile::Builder::new()
            .prefix(".jflint")
            .permissions(Permissions::from_mode(mode))
            .tempfile_in(folder)
    }

    fn failure(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::Input(format!("cannot write {}: {cause}", self.name.display()))
    }
}

/// The cause alone: the error's own text would name the temporary file.
fn describe(error: io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "its folder does not exist, or takes no files".into(),
        kind => kind.to_string(),
    }
}
