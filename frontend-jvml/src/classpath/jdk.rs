//! The user's JDK: where it is, which version it is, and the classes in its `lib/modules`.

use std::borrow::Cow;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::{env, fs};

use jimage_rs::JImage;
use rustc_hash::FxHashMap;

use super::Error;
use crate::classfile::Name;

/// Each has a folder in `java/`.
const SUPPORTED_VERSIONS: [u16; 2] = [17, 25];
const ADVICE: &str = "install a JDK such as OpenJDK 17, and name it with --jdk or JAVA_HOME";

pub struct Jdk {
    home: PathBuf,
    /// The text of the `release` file.
    release: String,
    feature_version: u16,
    image: JImage,
    /// The module of each package that holds classes.
    modules: FxHashMap<String, Name>,
}

impl Jdk {
    /// Opens `explicit`, or else `JAVA_HOME`, or else the JDK of the `java` on `PATH`.
    pub fn find(explicit: Option<&Path>) -> Result<Jdk, Error> {
        if let Some(home) = explicit {
            return Jdk::open(home);
        }
        if let Some(home) = env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
            return Jdk::open(Path::new(&home))
                .map_err(|error| Error(format!("JAVA_HOME={error}")));
        }
        let path = env::var_os("PATH").unwrap_or_default();
        let java = env::split_paths(&path).find_map(|dir| dir.join("java").canonicalize().ok());
        match java.as_deref().and_then(|java| java.ancestors().nth(2)) {
            Some(home) => Jdk::open(home),
            None => Err(Error(format!("no JDK found: there is no `java` on PATH; {ADVICE}"))),
        }
    }

    pub fn open(home: &Path) -> Result<Jdk, Error> {
        let not_a_jdk =
            |why: &str| Error::in_file(home, format_args!("not a JDK ({why}); {ADVICE}"));
        if !home.is_dir() {
            return Err(not_a_jdk("there is no such folder"));
        }
        let release = fs::read_to_string(home.join("release"))
            .map_err(|_| not_a_jdk("it has no `release` file"))?;
        let feature_version = release_property(&release, "JAVA_VERSION")
            .and_then(|version| version.trim_start_matches("1.").split(['.', '-', '+']).next())
            .and_then(|feature| feature.parse().ok())
            .ok_or_else(|| not_a_jdk("its `release` file gives no version"))?;
        if !SUPPORTED_VERSIONS.contains(&feature_version) {
            let supported = SUPPORTED_VERSIONS.map(|version| version.to_string()).join(" and ");
            let cause =
                format!("JDK {feature_version} is not supported, only {supported}; {ADVICE}");
            return Err(Error::in_file(home, cause));
        }
        let path = home.join("lib/modules");
        if !path.is_file() {
            return Err(not_a_jdk("it has no lib/modules"));
        }
        if !is_whole_image(&path).unwrap_or(false) {
            return Err(Error::in_file(&path, "is truncated or damaged"));
        }
        let damaged = |cause| Error::in_file(&path, format_args!("cannot be read ({cause})"));
        let image = JImage::open(&path).map_err(damaged)?;
        let mut modules = FxHashMap::default();
        for name in image.resource_names_iter() {
            let name = name.map_err(damaged)?;
            let in_package = name.extension == "class" && !name.parent.is_empty();
            if in_package && !modules.contains_key(&*name.parent) {
                modules.insert(name.parent.into_owned(), Name::new(&name.module));
            }
        }
        Ok(Jdk { home: home.into(), release, feature_version, image, modules })
    }

    pub fn home(&self) -> &Path {
        &self.home
    }

    /// The path of a program such as `java` or `javac`.
    pub fn tool(&self, name: &str) -> Result<PathBuf, Error> {
        let path = self.home.join("bin").join(name);
        match path.is_file() {
            true => Ok(path),
            false => Err(Error::in_file(&self.home, format_args!("has no bin/{name}; {ADVICE}"))),
        }
    }

    /// A short run of `java` or of a tool. It starts quickly, and fits under `ulimit -v`.
    pub fn command(&self, name: &str) -> Result<std::process::Command, Error> {
        let flags = [
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:CompressedClassSpaceSize=96m",
            "-XX:ReservedCodeCacheSize=48m",
        ];
        let (mut command, prefix) =
            (std::process::Command::new(self.tool(name)?), if name == "java" { "" } else { "-J" });
        command.args(flags.map(|flag| format!("{prefix}{flag}"))).env("MALLOC_ARENA_MAX", "2");
        Ok(command)
    }

    /// 17 for JDK 17.0.9.
    pub fn feature_version(&self) -> u16 {
        self.feature_version
    }

    /// The newest major version of class files that this JDK's JVM loads.
    pub fn class_file_version(&self) -> u16 {
        self.feature_version + 44
    }

    /// A value from the `release` file, such as `JAVA_VERSION` or `IMPLEMENTOR`.
    pub fn release_property(&self, key: &str) -> Option<&str> {
        release_property(&self.release, key)
    }

    /// Text that differs between any two builds of the JDK that are likely to meet.
    pub fn identity(&self) -> String {
        let size = fs::metadata(self.home.join("lib/modules")).map_or(0, |file| file.len());
        format!("{}{size}", self.release)
    }

    /// The module that owns a package such as `java/lang`.
    pub fn module_of_package(&self, package: &str) -> Option<Name> {
        self.modules.get(package).copied()
    }

    /// A class file or other resource of a module.
    pub fn resource(&self, module: &str, name: &str) -> Result<Option<Cow<'_, [u8]>>, Error> {
        (self.image.find_resource(&format!("/{module}/{name}")))
            .map_err(|cause| Error::in_file(&self.home.join("lib/modules"), cause))
    }

    /// The module and name of every class file and resource, sorted.
    pub fn resource_names(&self) -> Vec<(Name, String)> {
        // Opening the JDK has read every name, so none fails now.
        let names = self.image.resource_names_iter().flatten().map(|name| {
            let slash = if name.parent.is_empty() { "" } else { "/" };
            let dot = if name.extension.is_empty() { "" } else { "." };
            let path = format!("{}{slash}{}{dot}{}", name.parent, name.base, name.extension);
            (Name::new(&name.module), path)
        });
        let mut names: Vec<_> = names.collect();
        names.sort();
        names
    }
}

/// Whether the file holds its index and every resource that this lists. The image's reader would
/// panic on one that does not.
fn is_whole_image(path: &Path) -> io::Result<bool> {
    const KIND_OFFSET: usize = 5;
    const KIND_COMPRESSED_SIZE: usize = 6;
    const KIND_SIZE: usize = 7;
    let mut file = fs::File::open(path)?;
    let mut header = [[0; 4]; 7];
    file.read_exact(header.as_flattened_mut())?;
    let [.., slots, locations, strings] = header.map(|word| u64::from(u32::from_ne_bytes(word)));
    let Some(data) = file.metadata()?.len().checked_sub(28 + 8 * slots + locations + strings)
    else {
        return Ok(false);
    };
    let mut index = vec![0; (8 * slots + locations) as usize];
    file.read_exact(&mut index)?;

    // A location is a run of attributes, each a byte of kind and length and then its value.
    let (mut rest, mut values) = (&index[8 * slots as usize..], [0u64; 32]);
    while let [first, after @ ..] = rest {
        let (kind, length) = (usize::from(first >> 3), usize::from(first & 7) + 1);
        if kind == 0 {
            let size = match values[KIND_COMPRESSED_SIZE] {
                0 => values[KIND_SIZE],
                compressed => compressed,
            };
            if values[KIND_OFFSET].saturating_add(size) > data {
                return Ok(false);
            }
            (rest, values) = (after, [0; 32]);
        } else if let Some((value, after)) = after.split_at_checked(length) {
            values[kind] = value.iter().fold(0, |high, &byte| high << 8 | u64::from(byte));
            rest = after;
        } else {
            return Ok(false);
        }
    }
    Ok(slots > 0)
}

fn release_property<'a>(release: &'a str, key: &str) -> Option<&'a str> {
    let value = release.lines().find_map(|line| line.strip_prefix(key)?.strip_prefix('='))?;
    Some(value.trim().trim_matches('"'))
}
