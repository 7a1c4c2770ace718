//! Writes the ELF object file: code, static data, and the tables that describe the code.

mod tables;

use crate::compile::{Compiled, Relocation};
use crate::lower::{External, Program};
use crate::{Error, target};
use jflint_abi::code::{self, PROGRAM_SYMBOL};
use jflint_ir::{FuncId, SecondaryMap};
use object::write::{self, Object, SectionId, StandardSection, Symbol, SymbolId, SymbolSection};
use object::{
    BinaryFormat, Endianness, RelocationFlags, SectionKind, SymbolFlags, SymbolKind, SymbolScope,
};
use rustc_hash::FxHashMap;
use std::mem::offset_of;
use tables::Tables;

/// The section that the linker must place at `STATIC_BASE`.
pub const STATIC_SECTION: &str = ".jflint.data";

const DEFAULT_STACK: u64 = 8 << 20;

struct Writer<'a> {
    program: &'a Program<'a>,
    object: Object<'a>,
    text: SectionId,
    rodata: SectionId,
    /// Each function's offset in `text`.
    starts: &'a SecondaryMap<FuncId, u32>,
    /// A symbol and an offset from it, for each external other than a function.
    externals: FxHashMap<&'a External, (SymbolId, i64)>,
}

pub fn object(program: &Program, functions: &[Compiled]) -> Result<Vec<u8>, Error> {
    let mut object =
        Object::new(BinaryFormat::Elf, program.target.architecture(), Endianness::Little);
    let (text, rodata) = (
        object.section_id(StandardSection::Text),
        object.section_id(StandardSection::ReadOnlyData),
    );
    object.add_section(Vec::new(), b".note.GNU-stack".to_vec(), SectionKind::Other);
    let (starts, code_size) = place(functions);
    let mut writer =
        Writer { program, object, text, rodata, starts: &starts, externals: FxHashMap::default() };
    let (written, tables) = rayon::join(
        || writer.code(functions, code_size).and_then(|()| writer.statics()),
        || Tables::of(&program.module.defs, functions, &starts, code_size),
    );
    written?;
    writer.descriptor(tables, code_size)?;
    writer.object.write().map_err(bug)
}

/// The offset of each function's code, and the size of it all.
fn place(functions: &[Compiled]) -> (SecondaryMap<FuncId, u32>, u32) {
    let (mut starts, mut end) = (SecondaryMap::new(), 0u32);
    for function in functions {
        starts[function.id] = end.next_multiple_of(function.alignment);
        end = starts[function.id] + function.code.len() as u32;
    }
    (starts, end)
}

fn bug(error: write::Error) -> Error {
    Error::Internal(format!("cannot write the object file: {error}"))
}

impl<'a> Writer<'a> {
    fn code(&mut self, functions: &'a [Compiled], size: u32) -> Result<(), Error> {
        let mut code = Vec::with_capacity(size as usize);
        for function in functions {
            let start = u64::from(self.starts[function.id]);
            code.resize(start as usize, self.program.target.padding());
            code.extend(&function.code);
            let name = self.program.name(function.id).replace('\0', " ");
            let extent = (start, function.code.len() as u64);
            self.symbol(
                &name,
                SymbolKind::Text,
                SymbolScope::Compilation,
                SymbolSection::Section(self.text),
                extent,
            );
        }
        for function in functions {
            for relocation in &function.relocations {
                self.relocate(&mut code, self.starts[function.id] + relocation.offset, relocation)?;
            }
        }
        self.object.set_section_data(self.text, code, 64);
        Ok(())
    }

    fn symbol(
        &mut self,
        name: &str,
        kind: SymbolKind,
        scope: SymbolScope,
        section: SymbolSection,
        (value, size): (u64, u64),
    ) -> SymbolId {
        let name = name.as_bytes().to_vec();
        self.object.add_symbol(Symbol {
            name,
            value,
            size,
            kind,
            scope,
            weak: false,
            section,
            flags: SymbolFlags::None,
        })
    }

    fn relocate(
        &mut self,
        code: &mut [u8],
        offset: u32,
        relocation: &'a Relocation,
    ) -> Result<(), Error> {
        let Relocation { kind, target, addend, .. } = relocation;
        if let External::Function(id) = target
            && let Some(field) = code[offset as usize..].first_chunk_mut()
            && target::resolve(
                *kind,
                field,
                i64::from(self.starts[*id]) + addend - i64::from(offset),
            )
        {
            return Ok(());
        }
        let r_type = self.program.target.relocation(*kind);
        let r_type =
            r_type.ok_or_else(|| Error::Internal(format!("unknown kind of relocation {kind}")))?;
        let (symbol, base) = self.locate(target);
        self.add_relocation(self.text, offset.into(), r_type, (symbol, base + addend))
    }

    fn add_relocation(
        &mut self,
        section: SectionId,
        offset: u64,
        r_type: u32,
        (symbol, addend): (SymbolId, i64),
    ) -> Result<(), Error> {
        let relocation =
            write::Relocation { offset, symbol, addend, flags: RelocationFlags::Elf { r_type } };
        self.object.add_relocation(section, relocation).map_err(bug)
    }

    /// Has the linker put a 32-bit address in data.
    fn add_address(
        &mut self,
        section: SectionId,
        offset: u64,
        address: (SymbolId, i64),
    ) -> Result<(), Error> {
        self.add_relocation(section, offset, self.program.target.address_relocation(), address)
    }

    fn function(&mut self, id: FuncId) -> (SymbolId, i64) {
        (self.object.section_symbol(self.text), self.starts[id].into())
    }

    fn constant(&mut self, bytes: &[u8], align: u64) -> (SymbolId, i64) {
        let offset = self.object.append_section_data(self.rodata, bytes, align);
        (self.object.section_symbol(self.rodata), offset as i64)
    }

    fn words(&mut self, words: &[u32]) -> (SymbolId, i64) {
        self.constant(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>(), 4)
    }

    fn locate(&mut self, external: &'a External) -> (SymbolId, i64) {
        if let Some(known) = self.externals.get(external) {
            return *known;
        }
        let place = match external {
            External::Function(id) => return self.function(*id),
            External::Constant { bytes, align } => self.constant(bytes, *align as u64),
            External::Symbol(name) => (
                self.symbol(
                    name,
                    SymbolKind::Text,
                    SymbolScope::Dynamic,
                    SymbolSection::Undefined,
                    (0, 0),
                ),
                0,
            ),
        };
        self.externals.insert(external, place);
        place
    }

    fn statics(&mut self) -> Result<(), Error> {
        let statics = &self.program.statics;
        let section = self.object.add_section(Vec::new(), STATIC_SECTION.into(), SectionKind::Data);
        self.object.set_section_data(section, &statics.image, 64);
        for &(offset, id) in &statics.code_pointers {
            let address = self.function(id);
            self.add_address(section, offset.into(), address)?;
        }
        // Code names static data by number, so only this keeps the linker from dropping it.
        let (anchor, start) = (self.words(&[0]).1, self.object.section_symbol(section));
        self.add_address(self.rodata, anchor as u64, (start, 0))
    }

    fn descriptor(&mut self, tables: Tables, code_size: u32) -> Result<(), Error> {
        let defs = &self.program.module.defs;
        // The first entry is for code that has no way to report a failure.
        let failures =
            self.constant(&vec![0; (defs.faults.len() + 1) * size_of::<code::Failures>()], 4);
        for (index, faults) in (1..).zip(&defs.faults) {
            let entry = failures.1 as usize + index * size_of::<code::Failures>();
            for (field, maker) in [
                (offset_of!(code::Failures, stack_overflow), faults.stack_overflow),
                (offset_of!(code::Failures, out_of_memory), faults.out_of_memory),
            ] {
                let address = self.function(maker);
                self.add_address(self.rodata, (entry + field) as u64, address)?;
            }
        }

        let addresses = [
            (offset_of!(code::Program, entry), self.function(self.program.entry)),
            (offset_of!(code::Program, code), (self.object.section_symbol(self.text), 0)),
            (offset_of!(code::Program, buckets), self.words(&tables.buckets)),
            (offset_of!(code::Program, sites), self.constant(&tables.sites, 1)),
            (offset_of!(code::Program, frames), self.words(&tables.frames)),
            (offset_of!(code::Program, scopes), self.words(&tables.scopes)),
            (offset_of!(code::Program, strings), self.constant(&tables.strings, 1)),
            (offset_of!(code::Program, failures), failures),
        ];
        let mut bytes = [0; size_of::<code::Program>()];
        let mut put =
            |offset: usize, value: &[u8]| bytes[offset..][..value.len()].copy_from_slice(value);
        put(offset_of!(code::Program, version), &code::VERSION.to_le_bytes());
        put(offset_of!(code::Program, code_size), &code_size.to_le_bytes());
        put(
            offset_of!(code::Program, stack_size),
            &defs.stack_bytes.unwrap_or(DEFAULT_STACK).to_le_bytes(),
        );
        let start = self.constant(&bytes, 8).1 as u64;
        let extent = (start, bytes.len() as u64);
        self.symbol(
            PROGRAM_SYMBOL,
            SymbolKind::Data,
            SymbolScope::Linkage,
            SymbolSection::Section(self.rodata),
            extent,
        );
        addresses.into_iter().try_for_each(|(field, address)| {
            self.add_address(self.rodata, start + field as u64, address)
        })
    }
}
