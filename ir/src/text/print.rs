//! Prints a module's definitions, and single types for messages.

use super::print_type::{TypePrinter, is_bare, put, quote, type_name};
use super::{MAGIC, VERSION};
use crate::*;
use rustc_hash::{FxHashMap, FxHashSet};

pub fn print(module: &Module) -> String {
    Printer::new(&module.defs).module(module)
}

pub struct Printer<'a> {
    defs: &'a Definitions,
    pub(super) out: String,
    aliases: FxHashMap<Type, Symbol>,
    functions: PrimaryMap<FuncId, String>,
    globals: PrimaryMap<GlobalId, String>,
    pub(super) positions: FxHashMap<Pos, usize>,
    /// How deep to print types.
    pub(super) fuel: u32,
}

/// `@name`, with a number added if the name is taken.
fn unique_name(name: Symbol, taken: &mut FxHashSet<String>) -> String {
    let mut text = name.to_string();
    while !taken.insert(text.clone()) {
        text = format!("{text}${}", taken.len());
    }
    let mut out = String::from("@");
    if is_bare(&text) {
        out.push_str(&text)
    } else {
        quote(&mut out, text.as_bytes())
    }
    out
}

impl<'a> Printer<'a> {
    pub fn new(defs: &'a Definitions) -> Printer<'a> {
        let taken = &mut FxHashSet::default();
        Printer {
            defs,
            out: String::new(),
            aliases: defs.aliases.iter().rev().map(|&(name, ty)| (ty, name)).collect(),
            functions: defs.functions.values().map(|f| unique_name(f.name, taken)).collect(),
            globals: defs.globals.values().map(|g| unique_name(g.name, taken)).collect(),
            positions: FxHashMap::default(),
            fuel: u32::MAX,
        }
    }

    /// The type, with as much of its depth as fits a line.
    pub fn short_type(&mut self, ty: Type) -> String {
        let mut best = String::new();
        for fuel in 1..12 {
            self.fuel = fuel;
            self.types().ty(ty);
            let text = std::mem::take(&mut self.out);
            if fuel > 1 && text.len() > 160 {
                break;
            }
            best = text;
        }
        best
    }

    pub(super) fn types(&mut self) -> TypePrinter<'_> {
        TypePrinter { out: &mut self.out, aliases: &self.aliases, depth: 0, fuel: self.fuel }
    }

    pub(super) fn text(&mut self, text: &str) {
        self.out.push_str(text);
    }

    pub(super) fn ty(&mut self, before: &str, ty: Type) {
        self.text(before);
        self.types().ty(ty);
    }

    pub(super) fn global(&mut self, before: &str, id: GlobalId) {
        self.text(before);
        self.out.push_str(self.globals.get(id).map_or("@?", String::as_str));
    }

    pub(super) fn function(&mut self, before: &str, id: FuncId) {
        self.text(before);
        self.out.push_str(self.functions.get(id).map_or("@?", String::as_str));
    }

    pub(super) fn separated<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        each: impl Fn(&mut Self, T),
    ) {
        for (index, item) in items.into_iter().enumerate() {
            self.text(if index == 0 { "" } else { ", " });
            each(self, item);
        }
    }

    fn module(mut self, module: &Module) -> String {
        let defs = self.defs;
        put(&mut self.out, format_args!("{MAGIC} {VERSION}\n"));
        self.aliases.clear();
        for &(name, ty) in &defs.aliases {
            self.text("\nalias ");
            type_name(&mut self.out, name);
            self.ty(" = ", ty);
            self.aliases.entry(ty).or_insert(name);
        }
        let mut types: Vec<_> = defs.types.iter().collect();
        types.sort_by_key(|&(name, _)| name);
        for (&name, def) in types {
            self.text("\ntype ");
            type_name(&mut self.out, name);
            let mut printer = self.types();
            printer.binders(&def.params);
            put(printer.out, format_args!(": {} = ", def.kind));
            printer.ty(def.body);
        }
        if let Some(entry) = defs.entry {
            self.function("\nentry ", entry);
        }
        if let Some(bytes) = defs.stack_bytes {
            put(&mut self.out, format_args!("\nstack {bytes}"));
        }
        for faults in &defs.faults {
            self.ty("\nfaults ", faults.exception);
            self.function(" = ", faults.stack_overflow);
            self.function(", ", faults.out_of_memory);
        }
        for (id, global) in &defs.globals {
            self.global_def(id, &global.def);
        }
        for (id, function) in &defs.functions {
            self.text("\n");
            self.declare_positions(&module.bodies[id]);
            self.function("\nfn ", id);
            self.text(match function.inline {
                Inline::Auto => "",
                Inline::Always => " inline",
                Inline::Never => " noinline",
                Inline::Source => " source",
                Inline::Stage => " stage",
            });
            self.text(match function.heat {
                Heat::Unknown => "",
                Heat::Cold => " cold",
                Heat::Hot => " hot",
            });
            self.ty(" : ", function.ty);
            self.body(&module.bodies[id]);
        }
        self.out + "\n"
    }

    fn global_def(&mut self, id: GlobalId, def: &GlobalDef) {
        let mut head = |word: &str, ty: Type| {
            self.global(&format!("\n{word} "), id);
            self.ty(" : ", ty);
        };
        match def {
            GlobalDef::Data(data) => {
                head("data", data.ty);
                self.text(" = {");
                self.separated(&data.fields, Self::constant);
                self.text("}");
                match &data.elements {
                    None => {}
                    Some(Elements::Bytes(bytes)) => {
                        self.text(" ");
                        quote(&mut self.out, bytes);
                    }
                    Some(Elements::Values(values)) => {
                        self.text(" [");
                        self.separated(values, Self::constant);
                        self.text("]");
                    }
                }
            }
            GlobalDef::Coercion(ty, body) => {
                head("coercion", *ty);
                self.body(body);
            }
            GlobalDef::Tag(tag) => {
                head("tag", tag.ty);
                self.text(if tag.secondary { " secondary" } else { "" });
                for parent in &tag.parents {
                    self.global("\n  parent ", parent.tag);
                    self.text(" by ");
                    self.constant(&parent.coercion);
                }
                for (key, table) in &tag.entries {
                    self.global("\n  maps ", *key);
                    self.text(" to ");
                    self.constant(table);
                }
            }
            GlobalDef::AppliedTag { ty, family, argument } => {
                head("tag", *ty);
                self.global(" = ", *family);
                self.global("(", *argument);
                self.text(")");
            }
            GlobalDef::Family(family) => {
                head("family", family.function);
                self.global(" by ", family.variance);
                for &(tag, coercion) in &family.parents {
                    self.global("\n  parent ", tag);
                    self.global(" by ", coercion);
                }
            }
            GlobalDef::Key(function) => head("key", *function),
            GlobalDef::Import(import) => {
                head("import", Type::new(Shape::Code(import.signature)));
                self.text(" = ");
                quote(&mut self.out, import.symbol.as_str().as_bytes());
            }
        }
    }

    fn constant(&mut self, constant: &Const) {
        self.op(constant.op);
        if !constant.args.is_empty() {
            self.text("(");
            self.separated(&constant.args, Self::constant);
            self.text(")");
        }
    }
}
