//! Java sources as input, through the JDK's `javac`.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use jflint_frontend_jvml::classes::Name;
use jflint_frontend_jvml::classfile::{ClassFile, NEWEST_VERSION};
use jflint_frontend_jvml::classpath::{ClassPath, Jdk};

use crate::failure::{Failure, Result, say};
use crate::run::cannot_run;

/// Compiles `sources` against `libraries` into `folder`, and gives the main class. Other sources
/// that they need are looked for beside the first.
pub fn compile(
    jdk: &Jdk,
    sources: &[PathBuf],
    libraries: &ClassPath,
    folder: &Path,
) -> Result<Name> {
    let libraries =
        std::env::join_paths(libraries.paths().chain([folder])).map_err(Failure::input)?;
    let mut javac = jdk.command("javac")?;
    javac.args(["-encoding", "UTF-8", "-proc:none"]);
    javac
        .arg("-d")
        .arg(folder)
        .arg("-cp")
        .arg(libraries)
        .arg("-sourcepath")
        .arg(source_root(&sources[0]));
    // A name that starts with `-` or `@` must not pass for an option, or a file of them.
    let plain = sources.iter().map(|source| match source.as_os_str().as_encoded_bytes() {
        [b'-' | b'@', ..] => Path::new(".").join(source),
        _ => source.clone(),
    });
    let output = javac.args(plain).output().map_err(|cause| cannot_run(&javac, cause))?;
    // A JVM that cannot start says so on standard output.
    let messages = [output.stdout, output.stderr].concat();
    let messages = String::from_utf8_lossy(&messages);
    if !output.status.success() {
        return Err(Failure::Diagnostic(messages.into_owned()));
    }
    if !messages.is_empty() {
        say(&messages);
    }
    main_class(jdk, sources, folder)
}

/// The folder that holds the source's package, going by its `package` line.
fn source_root(source: &Path) -> OsString {
    let text = fs::read_to_string(source).unwrap_or_default();
    let package =
        text.lines().find_map(|line| line.trim().strip_prefix("package ")?.split(';').next());
    let depth = package.map_or(0, |package| package.split('.').count());
    let folder = source.parent().filter(|folder| !folder.as_os_str().is_empty());
    let mut root = folder.unwrap_or(Path::new(".")).to_owned();
    let package_path = package.unwrap_or_default().trim().replace('.', "/");
    if root.canonicalize().is_ok_and(|folder| folder.ends_with(package_path)) {
        root.extend(std::iter::repeat_n("..", depth));
    }
    root.into()
}

/// The first class with a `main` method: earlier files come first, and in a file the class that
/// it is named after. Failing that, the first file's own class, which may inherit one.
fn main_class(jdk: &Jdk, sources: &[PathBuf], folder: &Path) -> Result<Name> {
    let mut compiled = ClassPath::new(jdk);
    compiled.add(folder)?;
    let mut candidates = Vec::new();
    for name in compiled.names() {
        let parsed =
            compiled.find(&name)?.map(|file| ClassFile::parse(&file.bytes, &name, NEWEST_VERSION));
        let Some(Ok(class)) = parsed else { continue };
        let is_its_file =
            |source: &PathBuf| class.source_file.is_some_and(|name| source.ends_with(&*name));
        if let Some(index) = sources.iter().position(is_its_file) {
            let has_main = class.methods.iter().any(|method| method.name == "main");
            let is_namesake =
                sources[index].file_stem().is_some_and(|stem| stem == class.simple_name());
            candidates.push((!has_main, index, !is_namesake, class.name));
        }
    }
    let best = candidates.into_iter().min().map(|candidate| candidate.3);
    best.ok_or_else(|| Failure::in_file(&sources[0], "declares no class"))
}
