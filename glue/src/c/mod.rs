//! Reads C with libclang into the model that both checkers share.

mod expression;
mod flags;
mod function;
mod initializer;
mod libclang;
mod liveness;
pub(crate) mod model;
mod syntax;
mod unit;

use std::fs;
use std::path::{Path, PathBuf};

use clang::diagnostic::Severity;
use clang::{Clang, Index, TranslationUnit, Unsaved};

pub use flags::Sources;
pub use libclang::{LIBCLANG_PATH, find_libclang};

use crate::Error;
use model::Program;

/// What a foreign interface adds to the compilation of its glue.
pub(crate) trait Interface {
    /// Searched after the folders that the user names.
    fn header_folders(&self) -> Vec<PathBuf>;

    /// Headers to read with other contents, given all the folders that are searched.
    fn rewritten_headers(&self, _folders: &[PathBuf]) -> Vec<(PathBuf, String)> {
        Vec::new()
    }

    /// How to supply a missing header, if it is one of the interface's own.
    fn advice(&self, header: &str) -> Option<&'static str>;
}

pub(crate) fn read(sources: &Sources, interface: &dyn Interface) -> Result<Program, Error> {
    let commands = sources.commands()?;
    let library = find_libclang()?;
    let clang = Clang::new().map_err(|cause| libclang::unusable(&library, &cause))?;
    let index = Index::new(&clang, false, false);
    let mut system_folders = interface.header_folders();
    let mut builder = unit::Builder::default();
    let mut errors = Vec::new();
    let resources = libclang::resource_folder(&library);
    system_folders.retain(|folder| folder.is_dir());
    for (file, mut flags) in commands {
        let text = crate::read_text(&file)?;
        let searched = [flags::header_folders(&flags), system_folders.clone()].concat();
        let mut contents = interface.rewritten_headers(&searched);
        contents.extend(decoded(&file, text));
        flags.extend(system_folders.iter().map(|folder| format!("-isystem{}", folder.display())));
        flags.extend(resources.iter().map(|folder| format!("-resource-dir={}", folder.display())));
        flags.extend(["-w".into(), "-xc".into()]);
        let parsed = parse(&index, &file, &flags, contents)?;
        errors.extend(compile_errors(&parsed, interface));
        if errors.is_empty() {
            builder.add(&parsed);
        }
    }
    if errors.is_empty() { Ok(builder.finish()) } else { Err(Error::Source(errors.join("\n"))) }
}

/// The text to give clang for a file, unless it can have the file itself. It cannot be given a
/// zero.
fn decoded(file: &Path, text: String) -> Option<(PathBuf, String)> {
    let is_same = fs::read(file).is_ok_and(|bytes| bytes == text.as_bytes());
    (!is_same).then(|| (file.into(), text.replace('\0', " ")))
}

/// Clang stops at a header in UTF-16, and names it. It is then tried again with that decoded.
fn parse<'i>(
    index: &'i Index,
    file: &Path,
    flags: &[String],
    mut contents: Vec<(PathBuf, String)>,
) -> Result<TranslationUnit<'i>, Error> {
    loop {
        let unsaved: Vec<_> =
            contents.iter().map(|(path, text)| Unsaved::new(path, text)).collect();
        let parsed = index.parser(file).arguments(flags).unsaved(&unsaved).parse();
        let parsed = parsed.map_err(|cause| {
            Error::Setup(format!("{}: clang failed ({cause}); check the flags", file.display()))
        })?;
        let wide = parsed.get_diagnostics().iter().find_map(|diagnostic| {
            let text = diagnostic.get_text();
            let (_, rest) = text.split_once("byte order mark detected in '")?;
            Some(PathBuf::from(rest.rsplit_once("', but")?.0))
        });
        match wide.filter(|header| contents.iter().all(|(path, _)| path != header)) {
            Some(header) => {
                let text = crate::read_text(&header)?.replace('\0', " ");
                contents.push((header, text));
            }
            None => return Ok(parsed),
        }
    }
}

fn compile_errors(unit: &TranslationUnit, interface: &dyn Interface) -> Vec<String> {
    let mut lines = Vec::new();
    for diagnostic in unit.get_diagnostics() {
        if diagnostic.get_severity() < Severity::Error {
            continue;
        }
        let text = diagnostic.get_text();
        let place = diagnostic.get_location().get_file_location();
        lines.push(match place.file {
            Some(file) => {
                format!(
                    "{}:{}:{}: error: {text}",
                    file.get_path().display(),
                    place.line,
                    place.column
                )
            }
            None => format!("error: {text}"),
        });
        if let Some(header) = text.strip_suffix("' file not found").and_then(|t| t.get(1..)) {
            let advice = interface.advice(header).or(libclang::advice(header));
            let general =
                "name its folder after `--`, as in `-- -I DIR`, or in compile_commands.json";
            lines.push(format!("help: to supply {header}, {}", advice.unwrap_or(general)));
        }
    }
    lines
}
