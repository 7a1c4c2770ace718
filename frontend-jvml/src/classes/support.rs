//! Compiles jflint's own Java sources with the user's `javac`, and caches the classes.
//!
//! They are compiled as part of `java.base`, so they see its package-private and internal classes.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::{self, Write};
use std::os::unix::fs::{DirBuilderExt, MetadataExt};
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::classfile::Name;
use crate::classpath::{Error, Jdk, files_under};

/// The path under `java/` and the text of every source.
pub(super) const SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/java_sources.rs"));

type Text = Cow<'static, str>;

const JAVAC_FLAGS: &[&str] = &[
    "-g:source,lines",
    "-XDstringConcat=inline",
    "-encoding",
    "UTF-8",
    "-proc:none",
    "-nowarn",
    "-XDignore.symbol.file",
];

/// A cache file is this line, then a line `NAME LENGTH` and the bytes for each class, then `end`.
const CACHE_HEADER: &str = "jflint support classes 1\n";
const CACHE_TRAILER: &str = "end\n";

/// Compiled support classes and substitutions.
#[derive(Default)]
pub struct Support {
    pub(super) classes: BTreeMap<Name, Vec<u8>>,
}

impl Support {
    /// The sources in `java/common` and in the folder named after the JDK's feature version. A
    /// file in the latter hides one with the same path in the former.
    pub fn for_jdk(jdk: &Jdk) -> Result<Support, Error> {
        let library = library()?;
        let mut sources = BTreeMap::new();
        for folder in ["common/".to_owned(), format!("{}/", jdk.feature_version())] {
            let in_folder = library
                .iter()
                .filter_map(|(path, text)| Some((path.strip_prefix(&folder)?, &**text)));
            sources.extend(in_folder);
        }
        let sources: Vec<_> = sources.into_iter().collect();

        let mut hasher = DefaultHasher::new();
        (&sources, JAVAC_FLAGS, jdk.identity()).hash(&mut hasher);
        let name = format!("support-{}-{:016x}", jdk.feature_version(), hasher.finish());
        let cache = cache_folder().map(|folder| folder.join(name));
        if let Some(support) = cache.as_deref().and_then(Support::read_cache) {
            return Ok(support);
        }
        let support = Support::compile(jdk, &sources)?;
        if let Some(cache) = cache {
            // Without a cache the next build is slower, and no more than that.
            let _ = support.write_cache(&cache);
        }
        Ok(support)
    }

    /// Compiles pairs of a relative path and a source text, without the cache.
    pub fn compile(jdk: &Jdk, sources: &[(&str, &str)]) -> Result<Support, Error> {
        let javac = jdk.tool("javac")?;
        let failed = |cause| Error(format!("cannot compile jflint's Java sources: {cause}"));
        let folder = tempfile::tempdir().map_err(failed)?;
        let (input, output) = (folder.path().join("java"), folder.path().join("classes"));
        for (path, text) in sources {
            let path = input.join(path);
            path.parent().map_or(Ok(()), fs::create_dir_all).map_err(failed)?;
            fs::write(path, text).map_err(failed)?;
        }
        let unsealed = folder.path().join("unsealed");
        for (path, bytes) in unsealed_superclasses(jdk, sources) {
            write_whole(&unsealed.join(path), &bytes).map_err(failed)?;
        }
        let run = jdk
            .command("javac")?
            .args(JAVAC_FLAGS)
            .arg(format!("--patch-module=java.base={}:{}", input.display(), unsealed.display()))
            .arg("-d")
            .arg(&output)
            .args(sources.iter().map(|(path, _)| input.join(path)))
            .env_remove("CLASSPATH")
            .output()
            .map_err(|cause| Error::in_file(&javac, cause))?;
        if !run.status.success() {
            let report = String::from_utf8_lossy(&run.stderr);
            let report = report.replace(&format!("{}/", input.display()), "");
            let cause = format!("cannot compile jflint's Java sources:\n{}", report.trim_end());
            return Err(Error::in_file(&javac, cause));
        }
        let mut classes = BTreeMap::new();
        for path in files_under(&output) {
            if let Some(name) = path.strip_suffix(".class") {
                classes.insert(Name::new(name), fs::read(output.join(&path)).map_err(failed)?);
            }
        }
        Ok(Support { classes })
    }

    fn read_cache(path: &Path) -> Option<Support> {
        let bytes = fs::read(path).ok()?;
        let mut rest = bytes.strip_prefix(CACHE_HEADER.as_bytes())?;
        let mut classes = BTreeMap::new();
        while rest != CACHE_TRAILER.as_bytes() {
            let end = rest.iter().position(|&byte| byte == b'\n')?;
            let (name, length) = std::str::from_utf8(&rest[..end]).ok()?.split_once(' ')?;
            let (class, after) = rest[end + 1..].split_at_checked(length.parse().ok()?)?;
            classes.insert(Name::new(name), class.to_vec());
            rest = after;
        }
        Some(Support { classes })
    }

    fn write_cache(&self, path: &Path) -> io::Result<()> {
        let mut bytes = Vec::from(CACHE_HEADER);
        for (name, class) in &self.classes {
            writeln!(bytes, "{name} {}", class.len())?;
            bytes.extend(class);
        }
        bytes.extend(CACHE_TRAILER.as_bytes());
        write_whole(path, &bytes)
    }
}

/// The embedded sources, or those in the folder `JFLINT_LIBRARY`, which lets a change to them be
/// tried without building jflint again.
fn library() -> Result<Vec<(Text, Text)>, Error> {
    let Some(folder) = env::var_os("JFLINT_LIBRARY").map(PathBuf::from) else {
        return Ok(SOURCES.iter().map(|&(path, text)| (path.into(), text.into())).collect());
    };
    let read = |name: String| {
        let path = folder.join(&name);
        let text = fs::read_to_string(&path).map_err(|cause| Error::in_file(&path, cause))?;
        Ok((name.into(), text.into()))
    };
    files_under(&folder).into_iter().filter(|name| name.ends_with(".java")).map(read).collect()
}

/// Copies, for `javac` to see, of the sealed classes that the sources extend within their packages.
/// An attribute is ignored once its name is one that nobody knows.
fn unsealed_superclasses(jdk: &Jdk, sources: &[(&str, &str)]) -> BTreeMap<PathBuf, Vec<u8>> {
    const SEAL: &[u8] = b"PermittedSubclasses";
    let named = sources.iter().flat_map(|&(path, text)| {
        let names =
            text.split(" extends ").skip(1).filter_map(|rest| rest.split([' ', '<']).next());
        names.map(move |name| Path::new(path).with_file_name(format!("{name}.class")))
    });
    let unseal = |path: PathBuf| {
        let mut bytes = jdk.resource("java.base", path.to_str()?).ok()??.into_owned();
        let at = bytes.windows(SEAL.len()).position(|window| window == SEAL)?;
        bytes[at] = b'_';
        Some((path, bytes))
    };
    named.filter_map(unseal).collect()
}

/// The file appears whole by a rename, so concurrent builds may race to write it.
pub(super) fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let folder = path.parent().ok_or(io::ErrorKind::NotFound)?;
    fs::create_dir_all(folder)?;
    let mut file = tempfile::NamedTempFile::new_in(folder)?;
    file.write_all(bytes)?;
    file.persist(path)?;
    Ok(())
}

pub(super) fn cache_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let base = variable("XDG_CACHE_HOME").or_else(|| Some(variable("HOME")?.join(".cache")));
    let usual = base.map(|base| base.join("jflint"));
    usual.filter(|folder| fs::create_dir_all(folder).is_ok()).or_else(private_temporary_folder)
}

/// It must be this user's alone, or another could plant classes in it.
fn private_temporary_folder() -> Option<PathBuf> {
    let user = tempfile::tempfile().ok()?.metadata().ok()?.uid();
    let folder = env::temp_dir().join(format!("jflint-{user}"));
    // It may exist already; what counts is what is there afterwards.
    let _ = fs::DirBuilder::new().mode(0o700).create(&folder);
    let found = fs::symlink_metadata(&folder).ok()?;
    (found.is_dir() && found.uid() == user && found.mode() & 0o077 == 0).then_some(folder)
}
