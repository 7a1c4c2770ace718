//! Settles the flags of each C file, from `compile_commands.json` and the command line.

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::Error;

/// The C side of a binding.
pub struct Sources {
    pub files: Vec<PathBuf>,
    /// These follow the flags that the compilation database gives.
    pub flags: Vec<String>,
    /// The database or its folder. By default it is sought in each file's folder, in those above
    /// it, and in the `build` folders of these.
    pub database: Option<PathBuf>,
}

const DATABASE: &str = "compile_commands.json";
const FOLDER_FLAGS: [&str; 4] = ["-I", "-isystem", "-iquote", "-idirafter"];

type Database = FxHashMap<PathBuf, Vec<String>>;

impl Sources {
    /// Each file once, with its flags.
    pub(super) fn commands(&self) -> Result<Vec<(PathBuf, Vec<String>)>, Error> {
        let mut databases = FxHashMap::default();
        let (mut commands, mut seen) = (Vec::new(), Vec::new());
        for file in &self.files {
            let fail = |cause: &str| Error::Setup(format!("{}: {cause}", file.display()));
            let real = file.canonicalize().map_err(|cause| fail(&cause.to_string()))?;
            if !real.is_file() {
                return Err(fail("not a file"));
            } else if real.to_str().is_none() || file.to_str().is_none() {
                return Err(fail("the path is not UTF-8"));
            } else if file.extension().is_none_or(|e| e != "c" && e != "h" && e != "i") {
                return Err(fail("not a C file; only C is checked, and not C++"));
            } else if seen.contains(&real) {
                continue;
            }
            let mut flags = Vec::new();
            if let Some(path) = self.database_for(&real) {
                if !databases.contains_key(&path) {
                    databases.insert(path.clone(), read_database(&path)?);
                }
                flags.extend(databases[&path].get(&real).into_iter().flatten().cloned());
            }
            flags.extend(self.flags.iter().cloned());
            commands.push((file.clone(), flags));
            seen.push(real);
        }
        Ok(commands)
    }

    fn database_for(&self, file: &Path) -> Option<PathBuf> {
        if let Some(stated) = &self.database {
            return Some(if stated.is_dir() { stated.join(DATABASE) } else { stated.clone() });
        }
        (file.ancestors().skip(1).chain([Path::new(".")]))
            .flat_map(|folder| [folder.join(DATABASE), folder.join("build").join(DATABASE)])
            .find(|path| path.is_file())
    }
}

fn read_database(path: &Path) -> Result<Database, Error> {
    let fail = |cause: &dyn std::fmt::Display| Error::Setup(format!("{}: {cause}", path.display()));
    let entries: Vec<Value> =
        serde_json::from_str(&crate::read_text(path)?).map_err(|cause| fail(&cause))?;
    let mut database = Database::default();
    for entry in &entries {
        let words = match &entry["arguments"] {
            Value::Array(words) => words.iter().map(|w| w.as_str().map(String::from)).collect(),
            _ => entry["command"].as_str().and_then(shlex::split),
        };
        let (Some(words), Some(file)) = (words, entry["file"].as_str()) else {
            return Err(fail(&"an entry lacks `file`, or both `command` and `arguments`"));
        };
        let folder = path.with_file_name("").join(entry["directory"].as_str().unwrap_or("."));
        if let Ok(file) = folder.join(file).canonicalize() {
            database.entry(file).or_insert_with(|| language_flags(&words, &folder));
        }
    }
    Ok(database)
}

/// The flags that decide what the source means. The rest may be another compiler's, or write files.
fn language_flags(words: &[String], folder: &Path) -> Vec<String> {
    const KEPT: [&str; 9] = [
        "-std=",
        "-ansi",
        "-pthread",
        "-m32",
        "-m64",
        "-funsigned-char",
        "-fms-extensions",
        "--sysroot=",
        "--target=",
    ];
    let mut flags = Vec::new();
    let mut words = words.iter().skip(1);
    while let Some(word) = words.next() {
        let valued = FOLDER_FLAGS.iter().chain(&["-include", "-imacros", "-D", "-U"]);
        if let Some((flag, joined)) =
            valued.filter_map(|f| Some((*f, word.strip_prefix(f)?))).next()
        {
            let value = if joined.is_empty() { words.next().map_or("", |w| w) } else { joined };
            let path = folder.join(value);
            let is_path = !matches!(flag, "-D" | "-U") && path.exists();
            flags.push(flag.into());
            flags.push(if is_path { path.display().to_string() } else { value.into() });
        } else if KEPT.iter().any(|kept| word.starts_with(kept)) {
            flags.push(word.clone());
        }
    }
    flags
}

pub(super) fn header_folders(flags: &[String]) -> Vec<PathBuf> {
    let folder = |(i, word): (usize, &String)| match FOLDER_FLAGS
        .iter()
        .find_map(|flag| word.strip_prefix(flag))?
    {
        "" => flags.get(i + 1).map(PathBuf::from),
        joined => Some(joined.into()),
    };
    flags.iter().enumerate().filter_map(folder).collect()
}
