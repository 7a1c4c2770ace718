//! Links a program's object file with the runtime, through the system's C compiler.

use crate::emit::STATIC_SECTION;
use crate::{Error, Target, runtime};
use jflint_abi::STATIC_BASE;
use object::write::{Object, Relocation, StandardSection, Symbol, SymbolSection};
use object::{BinaryFormat, Endianness, RelocationFlags, SymbolFlags, SymbolKind, SymbolScope};
use std::borrow::Cow;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// The symbol of the data that refers to each required symbol.
const REQUIRED: &str = "jflint_required";

/// What a program links with besides the runtime, libc and libm.
#[derive(Clone, Debug, Default)]
pub struct Libraries {
    /// Objects, archives, shared libraries and C sources.
    pub files: Vec<PathBuf>,
    /// As for `cc -l`.
    pub names: Vec<OsString>,
    /// Where to look for `names`, at the link and when the program starts.
    pub folders: Vec<PathBuf>,
    /// Functions that must be defined, even if the program never calls them.
    pub required: Vec<String>,
}

impl Libraries {
    /// Paths are absolute and names are joined to their flag, so that none can pass for an option.
    fn arguments(&self) -> std::io::Result<Vec<OsString>> {
        let joined =
            |flag: &str, text: &std::ffi::OsStr| [flag.as_ref(), text].into_iter().collect();
        let (mut arguments, mut searched) = (Vec::<OsString>::new(), Vec::new());
        for file in &self.files {
            let file = std::path::absolute(file)?;
            if file.file_name().is_some_and(|name| name.to_string_lossy().contains(".so")) {
                searched.extend(file.parent().map(Path::to_owned));
            }
            arguments.push(file.into());
        }
        for folder in &self.folders {
            let folder = std::path::absolute(folder)?;
            arguments.push(joined("-L", folder.as_ref()));
            searched.push(folder);
        }
        for folder in searched {
            arguments.extend(["-Xlinker".into(), joined("-rpath=", folder.as_ref())]);
        }
        arguments.extend(self.names.iter().map(|name| joined("-l", name)));
        Ok(arguments)
    }

    /// The first required symbol that the linker's messages call undefined.
    fn undefined_in(&self, messages: &str) -> Option<usize> {
        let complaints = messages.lines().filter_map(|line| Some(line.rsplit_once("undefined")?.1));
        let words: Vec<_> = complaints.filter_map(|rest| rest.rsplit([' ', '`']).next()).collect();
        let is_named =
            |symbol: &String| words.iter().any(|word| word.trim_end_matches('\'') == symbol);
        self.required.iter().position(is_named)
    }
}

/// The tools for one target. Finding them first makes a missing one fail before any compilation.
pub struct Linker {
    target: Target,
    driver: PathBuf,
    /// A faster linker than the driver's default, if one is installed.
    flavour: Option<&'static str>,
    runtime: Cow<'static, [u8]>,
}

impl Linker {
    pub fn find(target: Target) -> Result<Linker, Error> {
        let driver = on_path(target.linker()).ok_or(Error::MissingLinker(target))?;
        // A cross driver looks for these under other names.
        let flavours = ["mold", "lld"].into_iter().filter(|_| target.is_host());
        let flavour = flavours.into_iter().find(|name| on_path(&format!("ld.{name}")).is_some());
        Ok(Linker { target, driver, flavour, runtime: runtime::object(target)? })
    }

    /// Gives the bytes of the executable.
    pub fn link(&self, object: &[u8]) -> Result<Vec<u8>, Error> {
        self.link_with(object, &Libraries::default())
    }

    /// Likewise, with further libraries.
    pub fn link_with(&self, object: &[u8], libraries: &Libraries) -> Result<Vec<u8>, Error> {
        let failed = |error| Error::Io("link in a temporary folder".into(), error);
        let folder = tempfile::tempdir().map_err(failed)?;
        fs::write(folder.path().join("program.o"), object).map_err(failed)?;
        fs::write(folder.path().join("runtime.o"), &self.runtime).map_err(failed)?;
        let mut inputs = libraries.arguments().map_err(failed)?;
        if !libraries.required.is_empty() {
            let references = self.references(&libraries.required)?;
            fs::write(folder.path().join("required.o"), references).map_err(failed)?;
            inputs.splice(..0, ["required.o", "-u", REQUIRED].map(OsString::from));
        }
        // An old driver may not know the faster linker.
        let linked = self.run(folder.path(), self.flavour, &inputs);
        let linked = linked.or_else(|error| match self.flavour {
            Some(_) => self.run(folder.path(), None, &inputs),
            None => Err(error),
        });
        if let Err(Error::Link(messages)) = &linked
            && let Some(index) = libraries.undefined_in(messages)
        {
            return Err(Error::Undefined(index, libraries.required[index].clone()));
        }
        linked?;
        fs::read(folder.path().join("program")).map_err(failed)
    }

    /// An object file that holds the address of each of `symbols`.
    fn references(&self, symbols: &[String]) -> Result<Vec<u8>, Error> {
        let bug = |error| Error::Internal(format!("cannot write an object file: {error}"));
        let mut object =
            Object::new(BinaryFormat::Elf, self.target.architecture(), Endianness::Little);
        let data = object.section_id(StandardSection::Data);
        object.set_section_data(data, vec![0; 8 * symbols.len()], 8);
        let symbol = |name: &str, kind, section| Symbol {
            name: name.into(),
            value: 0,
            size: 0,
            kind,
            scope: SymbolScope::Dynamic,
            weak: false,
            section,
            flags: SymbolFlags::None,
        };
        object.add_symbol(symbol(REQUIRED, SymbolKind::Data, SymbolSection::Section(data)));
        for (offset, name) in (0..).step_by(8).zip(symbols) {
            let symbol =
                object.add_symbol(symbol(name, SymbolKind::Text, SymbolSection::Undefined));
            let flags = RelocationFlags::Generic {
                kind: object::RelocationKind::Absolute,
                encoding: object::RelocationEncoding::Generic,
                size: 64,
            };
            object
                .add_relocation(data, Relocation { offset, symbol, addend: 0, flags })
                .map_err(bug)?;
        }
        object.add_section(Vec::new(), b".note.GNU-stack".to_vec(), object::SectionKind::Other);
        object.write().map_err(bug)
    }

    /// Names are relative, so that the folder's random one cannot reach the output.
    fn run(&self, folder: &Path, flavour: Option<&str>, inputs: &[OsString]) -> Result<(), Error> {
        let output = Command::new(&self.driver)
            .current_dir(folder)
            .env("LC_ALL", "C")
            .args(flavour.map(|name| format!("-fuse-ld={name}")))
            .args(["-O2", "-no-pie", "-o", "program", "program.o", "runtime.o"])
            .args(inputs)
            .arg(format!("-Wl,--section-start={STATIC_SECTION}={STATIC_BASE:#x}"))
            .args(["-Wl,--gc-sections,--as-needed,-z,noexecstack", "-lm"])
            .output()
            .map_err(|error| Error::Io(format!("run {}", self.driver.display()), error))?;
        if output.status.success() {
            Ok(())
        } else {
            Err(Error::Link(String::from_utf8_lossy(&output.stderr).into_owned()))
        }
    }
}

fn on_path(name: &str) -> Option<PathBuf> {
    let path = env::var_os("PATH")?;
    let found =
        env::split_paths(&path).map(|folder| folder.join(name)).find(|file| file.is_file())?;
    std::path::absolute(found).ok()
}
