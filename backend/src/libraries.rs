//! The C libraries and objects that a program asks for, as the linker must be told of them.

use crate::{Error, Target};
use object::write::{Object, Relocation, StandardSection, Symbol, SymbolSection};
use object::{BinaryFormat, Endianness, RelocationFlags, SymbolFlags, SymbolKind, SymbolScope};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

/// The symbol of the data that refers to each required symbol.
pub(crate) const REQUIRED: &str = "jflint_required";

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
    pub(crate) fn arguments(&self) -> std::io::Result<Vec<OsString>> {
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
    pub(crate) fn undefined_in(&self, messages: &str) -> Option<usize> {
        let complaints = messages.lines().filter_map(|line| Some(line.rsplit_once("undefined")?.1));
        let words: Vec<_> = complaints.filter_map(|rest| rest.rsplit([' ', '`']).next()).collect();
        let is_named =
            |symbol: &String| words.iter().any(|word| word.trim_end_matches('\'') == symbol);
        self.required.iter().position(is_named)
    }

    /// An object file that holds the address of each required symbol.
    pub(crate) fn references(&self, target: Target) -> Result<Vec<u8>, Error> {
        let bug = |error| Error::Internal(format!("cannot write an object file: {error}"));
        let mut object = Object::new(BinaryFormat::Elf, target.architecture(), Endianness::Little);
        let data = object.section_id(StandardSection::Data);
        object.set_section_data(data, vec![0; 8 * self.required.len()], 8);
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
        for (offset, name) in (0..).step_by(8).zip(&self.required) {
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
}
