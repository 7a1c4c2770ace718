//! Builds the tables that describe code to the runtime. `jflint_abi::code` gives their format.

use crate::compile::{Compiled, Frame, Site};
use jflint_abi::code::{self, BUCKET_SHIFT};
use jflint_ir::{Definitions, FuncId, Pos, SecondaryMap, Symbol};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Tables {
    pub buckets: Vec<u32>,
    pub sites: Vec<u8>,
    pub frames: Vec<u32>,
    pub scopes: Vec<u32>,
    pub strings: Vec<u8>,
    known_frames: FxHashMap<Frame, u32>,
    known_scopes: FxHashMap<(Symbol, Symbol, Pos), u32>,
    known_strings: FxHashMap<Symbol, u32>,
}

impl Tables {
    pub fn of(
        defs: &Definitions,
        functions: &[Compiled],
        starts: &SecondaryMap<FuncId, u32>,
        code_size: u32,
    ) -> Tables {
        let mut tables = Tables::default();
        for function in functions {
            let (name, start) = (defs.functions[function.id].name, starts[function.id]);
            function.sites.iter().for_each(|site| tables.add(name, start, site));
        }
        tables.open_buckets((code_size >> BUCKET_SHIFT) + 1);
        tables
    }

    /// Adds a site of the function `name`, which starts at `start`. Sites come in order of address.
    fn add(&mut self, name: Symbol, start: u32, site: &Site) {
        let offset = start + site.offset;
        self.open_buckets(offset >> BUCKET_SHIFT);
        let (scope, line) = match site.pos.get() {
            Some(at) => (self.scope(at.function, at.file, at.caller), at.line),
            None => (self.scope(name, Symbol::new(""), Pos::NONE), 0),
        };
        let handler = site.handler.map(|handler| handler as i32 - site.offset as i32);
        let frame = self.frame(&site.frame);
        code::Site { offset: offset as u8, frame, handler, scope, line }.encode(&mut self.sites);
    }

    fn open_buckets(&mut self, last: u32) {
        self.buckets.resize(last as usize + 1, self.sites.len() as u32);
    }

    fn frame(&mut self, frame: &Frame) -> u32 {
        if let Some(index) = self.known_frames.get(frame) {
            return *index;
        }
        let index = self.frames.len() as u32;
        self.frames.extend([frame.size, frame.failures, frame.roots.len() as u32]);
        self.frames.extend(&frame.roots);
        self.known_frames.insert(frame.clone(), index);
        index
    }

    fn scope(&mut self, function: Symbol, file: Symbol, caller: Pos) -> u32 {
        if let Some(index) = self.known_scopes.get(&(function, file, caller)) {
            return *index;
        }
        let (outer, line) = caller
            .get()
            .map_or((0, 0), |at| (self.scope(at.function, at.file, at.caller) + 1, at.line));
        let scope = [self.string(function), self.string(file), outer, line];
        self.scopes.extend(scope);
        let index = self.known_scopes.len() as u32;
        self.known_scopes.insert((function, file, caller), index);
        index
    }

    fn string(&mut self, text: Symbol) -> u32 {
        *self.known_strings.entry(text).or_insert_with(|| {
            let offset = self.strings.len() as u32;
            self.strings.extend(text.as_str().bytes().chain([0]));
            offset
        })
    }
}
