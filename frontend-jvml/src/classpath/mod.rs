//! Where the bytes of classes and resources come from: the class path and the JDK.

mod jar;
mod jdk;
mod manifest;

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};
use std::{fmt, fs, io};

use jar::Jar;
pub use jdk::Jdk;

/// A fault in the user's input or installation, in words that name the file and the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub String);

impl Error {
    pub(crate) fn in_file(path: &Path, cause: impl fmt::Display) -> Error {
        Error(format!("{}: {cause}", path.display()))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

/// An ordered list of folders and jars.
pub struct ClassPath {
    /// Selects among the entries of multi-release jars.
    feature_version: u16,
    roots: Vec<Root>,
    /// Canonical paths, so that manifests which name each other do not loop.
    seen: BTreeSet<PathBuf>,
}

enum Root {
    Folder(PathBuf),
    Jar(Jar),
}

pub struct Resource {
    pub bytes: Vec<u8>,
    /// For messages: `classes/a/B.class` or `app.jar!/a/B.class`.
    pub location: String,
}

impl Resource {
    /// As text that an editor may have saved with a byte-order mark, or as UTF-16.
    fn decoded(self) -> Result<Resource, Error> {
        match jflint_text::decode(self.bytes) {
            Ok(bytes) => Ok(Resource { bytes, ..self }),
            Err(cause) => Err(Error(format!("{}: {cause}", self.location))),
        }
    }
}

impl ClassPath {
    pub fn new(jdk: &Jdk) -> ClassPath {
        ClassPath {
            feature_version: jdk.feature_version(),
            roots: Vec::new(),
            seen: BTreeSet::new(),
        }
    }

    /// Appends a path written as for `java -cp`.
    pub fn add_list(&mut self, list: &OsStr) -> Result<(), Error> {
        for entry in std::env::split_paths(list) {
            if entry.file_name().is_some_and(|name| name == "*") {
                jars_in(or_current(entry.parent())).iter().try_for_each(|jar| self.add(jar))?;
            } else {
                self.add(or_current(Some(&entry)))?;
            }
        }
        Ok(())
    }

    /// Appends a folder, or a jar and what its manifest names. Like the JVM, it ignores a path
    /// that does not exist, and a file that neither is an archive nor is named as one.
    pub fn add(&mut self, path: &Path) -> Result<(), Error> {
        let Ok(canonical) = path.canonicalize() else {
            return Ok(());
        };
        if !self.seen.insert(canonical.clone()) {
            return Ok(());
        }
        if path.is_dir() {
            self.roots.push(Root::Folder(path.into()));
            return Ok(());
        }
        let jar = match Jar::open(path, self.feature_version) {
            Err(_) if !claims_to_be_archive(path) => return Ok(()),
            jar => jar?,
        };
        let dependencies = jar.manifest.class_path(or_current(canonical.parent()));
        self.roots.push(Root::Jar(jar));
        dependencies.iter().try_for_each(|dependency| self.add(dependency))
    }

    /// Makes the class path of `java -jar`, and returns it with the jar's `Main-Class`.
    pub fn of_application(jdk: &Jdk, jar: &Path) -> Result<(ClassPath, String), Error> {
        fs::metadata(jar).map_err(|cause| Error::in_file(jar, cause))?;
        let mut class_path = ClassPath::new(jdk);
        class_path.add(jar)?;
        let Some(Root::Jar(opened)) = class_path.roots.first() else {
            return Err(Error::in_file(jar, "is not a jar"));
        };
        let main = opened.manifest.get("Main-Class").map(str::to_owned);
        let main = main.ok_or_else(|| Error::in_file(jar, "its manifest names no Main-Class"))?;
        Ok((class_path, main))
    }

    /// The first resource with a name such as `a/b/C.class`.
    pub fn find(&self, name: &str) -> Result<Option<Resource>, Error> {
        self.find_all(name).next().transpose()
    }

    /// Every resource of that name, in the order of the path.
    pub fn find_all(&self, name: &str) -> impl Iterator<Item = Result<Resource, Error>> {
        let found = self.roots.iter().filter_map(move |root| match root {
            Root::Folder(folder) => read_in_folder(folder, name).transpose(),
            Root::Jar(jar) => jar.read(name).transpose(),
        });
        let is_text = name.starts_with("META-INF/services/") && !name.ends_with(".class");
        found.map(move |resource| if is_text { resource?.decoded() } else { resource })
    }

    /// The names of all classes and resources, sorted and each once.
    pub fn names(&self) -> BTreeSet<Cow<'_, str>> {
        self.names_by_root().flatten().collect()
    }

    /// The names in each folder and jar, in no order.
    pub fn names_by_root(&self) -> impl Iterator<Item = Vec<Cow<'_, str>>> {
        self.roots.iter().map(|root| match root {
            Root::Folder(folder) => files_under(folder).into_iter().map(Cow::from).collect(),
            Root::Jar(jar) => jar.names().map(Cow::from).collect(),
        })
    }

    /// The manifest of the jar that a resource comes from.
    pub fn manifest_beside(&self, name: &str) -> Option<Resource> {
        self.roots.iter().find_map(|root| match root {
            Root::Folder(folder) => folder.join(name).is_file().then_some(None),
            Root::Jar(jar) => jar.has(name).then(|| jar.read(jar::MANIFEST).ok().flatten()),
        })?
    }

    /// Fails if an entry that has been asked for was damaged. Readers that can do without an entry
    /// pass over its error, but a program must not be built with a part missing.
    pub fn check_entries(&self) -> Result<(), Error> {
        let damage =
            |root: &Root| if let Root::Jar(jar) = root { jar.first_damage() } else { None };
        self.roots.iter().find_map(damage).map_or(Ok(()), Err)
    }

    /// The folders and jars, in order.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.roots.iter().map(|root| match root {
            Root::Folder(folder) => folder.as_path(),
            Root::Jar(jar) => &jar.path,
        })
    }
}

fn claims_to_be_archive(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["jar", "war", "zip"].iter().any(|known| extension.eq_ignore_ascii_case(known))
        || fs::read(path).is_ok_and(|bytes| bytes.windows(4).any(|word| word == b"PK\x03\x04"))
}

fn or_current(path: Option<&Path>) -> &Path {
    path.filter(|path| !path.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn children(folder: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut paths: Vec<_> = entries.map(|entry| entry.path()).collect();
    paths.sort();
    paths
}

fn jars_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths = children(folder);
    paths.retain(|path| path.extension().is_some_and(|e| e == "jar" || e == "JAR"));
    paths
}

/// The relative names of the files under `root`. A folder that links lead to is entered once.
pub(crate) fn files_under(root: &Path) -> Vec<String> {
    let (mut names, mut entered) = (Vec::new(), BTreeSet::new());
    let mut pending = vec![root.to_owned()];
    while let Some(path) = pending.pop() {
        if !path.is_dir() {
            names.extend(path.strip_prefix(root).ok().and_then(Path::to_str).map(String::from));
        } else if entered.insert(path.canonicalize().ok()) {
            pending.extend(children(&path).into_iter().rev());
        }
    }
    names
}

fn read_in_folder(folder: &Path, name: &str) -> Result<Option<Resource>, Error> {
    let stays_inside = Path::new(name).components().all(|c| matches!(c, Component::Normal(_)));
    let path = folder.join(name);
    if !stays_inside || !path.is_file() {
        return Ok(None);
    }
    match fs::read(&path) {
        Ok(bytes) => Ok(Some(Resource { bytes, location: path.display().to_string() })),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(Error::in_file(&path, cause)),
    }
}
