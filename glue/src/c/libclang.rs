//! Finds libclang, and the headers that are built into clang.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};

use crate::Error;

/// Names the library or its folder. Without it, loading searches every library folder, slowly.
pub const LIBCLANG_PATH: &str = "LIBCLANG_PATH";

const ADVICE: &str = "install it (on Debian: apt-get install libclang-dev), or set LIBCLANG_PATH \
                      to the library or its folder";

/// The library that `LIBCLANG_PATH` names, or else the newest that is installed.
pub fn find_libclang() -> Result<PathBuf, Error> {
    if let Some(stated) = env::var_os(LIBCLANG_PATH).filter(|path| !path.is_empty()) {
        let stated = PathBuf::from(stated);
        let found = if stated.is_file() { Some(stated.clone()) } else { library_in(&stated) };
        return found.ok_or_else(|| {
            Error::Setup(format!("no libclang at {LIBCLANG_PATH}={}: {ADVICE}", stated.display()))
        });
    }
    let versioned =
        children(Path::new("/usr/lib"), "llvm").into_iter().map(|llvm| llvm.join("lib"));
    let multiarch = format!("/usr/lib/{}-linux-gnu", env::consts::ARCH);
    let plain = [&multiarch, "/usr/local/lib", "/usr/lib64", "/usr/lib"].map(PathBuf::from);
    let mut libraries = versioned.chain(plain).filter_map(|folder| library_in(&folder));
    let newest = libraries.next().ok_or_else(|| Error::Setup(format!("no libclang: {ADVICE}")))?;
    // Other packages bring in the library without its headers.
    let complete = |library: &PathBuf| resource_folder(library).is_some();
    Ok(if complete(&newest) { newest } else { libraries.find(complete).unwrap_or(newest) })
}

pub(super) fn unusable(library: &Path, cause: &str) -> Error {
    Error::Setup(format!("cannot load libclang from {} ({cause}): {ADVICE}", library.display()))
}

/// The folder whose `include` holds `stddef.h`, which libclang cannot find by itself.
pub(super) fn resource_folder(library: &Path) -> Option<PathBuf> {
    let real = library.canonicalize().ok()?;
    let debian = PathBuf::from(format!("/usr/lib/llvm-{}/lib", version(&real)));
    [library.parent()?, real.parent()?, &debian]
        .into_iter()
        .flat_map(|folder| children(&folder.join("clang"), ""))
        .find(|folder| folder.join("include/stddef.h").is_file())
}

pub(super) fn advice(header: &str) -> Option<&'static str> {
    ["stddef.h", "stdarg.h", "stdbool.h", "float.h"]
        .contains(&header)
        .then_some("install clang's built-in headers (on Debian: apt-get install libclang-dev)")
}

fn library_in(folder: &Path) -> Option<PathBuf> {
    children(folder, "libclang").into_iter().find(|path| {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        name.contains(".so") && !name.contains("-cpp") && path.is_file()
    })
}

/// The entries whose names start with `prefix`, the highest version first.
fn children(folder: &Path, prefix: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix))
        .map(|entry| entry.path())
        .collect();
    paths.sort_by_key(|path| (std::cmp::Reverse(version(path)), path.clone()));
    paths
}

/// The first number in the file's name.
fn version(path: &Path) -> u32 {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.split(|c: char| !c.is_ascii_digit()).find_map(|digits| digits.parse().ok()).unwrap_or(0)
}
