//! Provides the runtime's object file for a target.
//!
//! The host's is embedded. Any other is compiled from the embedded sources on first use, and cached
//! under a hash of those sources, so it can never be stale.

mod recipe;

use crate::{Error, Target};
use std::borrow::Cow;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

static HOST_OBJECT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/runtime.o"));
static SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

pub fn object(target: Target) -> Result<Cow<'static, [u8]>, Error> {
    if target.is_host() {
        return Ok(Cow::Borrowed(HOST_OBJECT));
    }
    let home = home(target);
    let cached = home.as_ref().map(|home| home.join(format!("runtime-{:016x}.o", fingerprint())));
    if let Some(bytes) = cached.as_ref().and_then(|path| fs::read(path).ok()) {
        return Ok(Cow::Owned(bytes));
    }
    let compilers = home.iter().map(|home| home.join("rustc")).chain([PathBuf::from("rustc")]);
    let rustc = compilers.into_iter().find(|rustc| supports(rustc, target));
    let bytes = build(&rustc.ok_or(Error::MissingRuntime(target))?, target)?;
    if let Some(path) = cached {
        // A cache that cannot be written only costs time.
        let _ = store(&path, &bytes);
    }
    Ok(Cow::Owned(bytes))
}

/// Where the setup script puts a target's Rust compiler.
fn home(target: Target) -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let data =
        || variable("XDG_DATA_HOME").or_else(|| Some(variable("HOME")?.join(".local/share")));
    let home = variable("JFLINT_HOME").or_else(|| Some(data()?.join("jflint")))?;
    std::path::absolute(home.join(target.triple())).ok()
}

fn fingerprint() -> u64 {
    let mut hasher = DefaultHasher::new();
    (SOURCES, include_str!("recipe.rs")).hash(&mut hasher);
    hasher.finish()
}

fn supports(rustc: &Path, target: Target) -> bool {
    let output =
        Command::new(rustc).args(["--print=target-libdir", "--target", target.triple()]).output();
    output.is_ok_and(|output| Path::new(String::from_utf8_lossy(&output.stdout).trim()).is_dir())
}

fn build(rustc: &Path, target: Target) -> Result<Vec<u8>, Error> {
    let failed = |error| Error::Io("build the runtime in a temporary folder".into(), error);
    let folder = tempfile::tempdir().map_err(failed)?;
    let root = std::path::absolute(folder.path()).map_err(failed)?;
    for (name, text) in SOURCES {
        store(&root.join(name), text.as_bytes()).map_err(failed)?;
    }
    recipe::compile(rustc, &root, target.triple(), &root)
        .map_err(|output| Error::RuntimeBuild(target, output))?;
    fs::read(root.join(recipe::OBJECT)).map_err(failed)
}

/// Writes a file whole or not at all, as other builds may be reading it.
fn store(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let file = tempfile::NamedTempFile::new_in(folder)?;
    fs::write(&file, bytes)?;
    Ok(file.persist(path).map(drop)?)
}
