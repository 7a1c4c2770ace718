//! Prints modules, and single instructions and types for messages.

use super::print_type::{TypePrinter, is_bare, put, quote, type_name};
use super::{MAGIC, VERSION};
use crate::*;
use rustc_hash::{FxHashMap, FxHashSet};

pub fn print(module: &Module) -> String {
    Printer::new(&module.defs).module(module)
}

pub struct Printer<'a> {
    defs: &'a Definitions,
    out: String,
    aliases: FxHashMap<Type, Symbol>,
    functions: PrimaryMap<FuncId, String>,
    globals: PrimaryMap<GlobalId, String>,
    positions: FxHashMap<Pos, usize>,
    /// How deep to print types.
    fuel: u32,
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

    /// An instruction, or the terminator if `index` is past the last.
    pub fn instruction(&mut self, block: &BlockData, index: usize) -> String {
        self.fuel = 3;
        match block.insts.get(index) {
            Some(inst) => self.inst(inst),
            None => self.terminator(&block.terminator),
        }
        std::mem::take(&mut self.out)
    }

    fn types(&mut self) -> TypePrinter<'_> {
        TypePrinter { out: &mut self.out, aliases: &self.aliases, depth: 0, fuel: self.fuel }
    }

    fn text(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn ty(&mut self, before: &str, ty: Type) {
        self.text(before);
        self.types().ty(ty);
    }

    fn global(&mut self, before: &str, id: GlobalId) {
        self.text(before);
        self.out.push_str(self.globals.get(id).map_or("@?", String::as_str));
    }

    fn function(&mut self, before: &str, id: FuncId) {
        self.text(before);
        self.out.push_str(self.functions.get(id).map_or("@?", String::as_str));
    }

    fn separated<T>(&mut self, items: impl IntoIterator<Item = T>, each: impl Fn(&mut Self, T)) {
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

    fn declare_positions(&mut self, body: &Body) {
        for block in printed_blocks(body) {
            let block = &body.blocks[block];
            for pos in block.insts.iter().map(|inst| inst.pos).chain([block.terminator.pos]) {
                self.declare_position(pos);
            }
        }
    }

    fn declare_position(&mut self, pos: Pos) {
        let Some(position) = pos.get().filter(|_| !self.positions.contains_key(&pos)) else {
            return;
        };
        self.declare_position(position.caller);
        put(&mut self.out, format_args!("\nposition !{} =", self.positions.len()));
        self.positions.insert(pos, self.positions.len());
        for name in [position.function, position.file] {
            self.text(" ");
            quote(&mut self.out, name.as_str().as_bytes());
        }
        put(&mut self.out, format_args!(" {} {}", position.line, position.column));
        self.position(position.caller);
    }

    fn position(&mut self, pos: Pos) {
        if let Some(number) = self.positions.get(&pos) {
            put(&mut self.out, format_args!(" !{number}"));
        }
    }

    fn vars(&mut self, vars: TypeList) {
        self.text("<");
        self.separated(vars.iter(), |p, var| {
            put(&mut p.out, format_args!("{var}: {}", var.kind()))
        });
        self.text(">");
    }

    fn body(&mut self, body: &Body) {
        self.text(" = ");
        if !body.type_params.is_empty() {
            self.vars(body.type_params);
            self.text(" ");
        }
        self.text("{");
        for id in printed_blocks(body) {
            let block = &body.blocks[id];
            put(&mut self.out, format_args!("\n{id}"));
            if !block.params.is_empty() {
                self.text("(");
                self.separated(&block.params, |p, (value, ty)| p.ty(&format!("{value}: "), *ty));
                self.text(")");
            }
            self.text(if block.cold { " cold:" } else { ":" });
            for inst in &block.insts {
                self.text("\n  ");
                self.inst(inst);
            }
            self.text("\n  ");
            self.terminator(&block.terminator);
        }
        self.text("\n}");
    }

    fn values(&mut self, values: &[Value]) {
        if !values.is_empty() {
            self.text("(");
            self.separated(values, |p, value| put(&mut p.out, format_args!("{value}")));
            self.text(")");
        }
    }

    fn inst(&mut self, inst: &Inst) {
        if let Some(result) = inst.result {
            put(&mut self.out, format_args!("{result} = "));
        }
        self.op(inst.op);
        self.values(&inst.args);
        self.position(inst.pos);
    }

    fn terminator(&mut self, terminator: &Terminator) {
        self.text(match terminator.exit {
            Exit::Jump => "jump",
            Exit::Branch => "branch",
            Exit::Switch(_) => "switch [",
            Exit::IfNull => "if_null",
            Exit::Case => "case",
            Exit::IfSubtag => "if_subtag",
            Exit::IfSameTag => "if_same_tag",
            Exit::Try(_) => "try ",
            Exit::Return => "return",
            Exit::TailCall(_) => "tail ",
            Exit::Throw => "throw",
            Exit::Trap(_) => "trap ",
            Exit::Unreachable => "unreachable",
        });
        match &terminator.exit {
            Exit::Switch(cases) => {
                self.separated(cases, |p, case| put(&mut p.out, format_args!("{case}")));
                self.text("]");
            }
            Exit::Try(op) | Exit::TailCall(op) => self.op(*op),
            Exit::Trap(message) => quote(&mut self.out, message.as_str().as_bytes()),
            _ => {}
        }
        self.values(&terminator.args);
        self.separated(&terminator.edges, |p, edge| {
            let space = if p.out.ends_with(' ') { "" } else { " " };
            put(&mut p.out, format_args!("{space}{}", edge.block));
            p.values(&edge.args);
        });
        self.position(terminator.pos);
    }

    fn annotated(&mut self, word: &str, types: &[Type]) {
        self.text(word);
        if !types.is_empty() {
            self.types().list("<", types, ">");
        }
    }

    fn access(&mut self, word: &str, slot: Slot, order: Order) {
        self.text(word);
        self.text(if order == Order::Atomic { " atomic" } else { "" });
        match slot {
            Slot::Field(index) => put(&mut self.out, format_args!(" {index}")),
            Slot::Element(Bounds::Trap) => self.text(" element"),
            Slot::Element(Bounds::Proven) => self.text(" proven"),
        }
    }

    fn op(&mut self, op: Op) {
        match op {
            Op::Number(scalar, bits) => self.number(scalar, bits),
            Op::Null(ty) => self.annotated("null", &[ty]),
            Op::Function(id) => self.function("", id),
            Op::Global(id) => self.global("", id),
            Op::Unary(op) => self.text(op.mnemonic()),
            Op::Binary(op) => self.text(op.mnemonic()),
            Op::Compare(op) => self.text(op.mnemonic()),
            Op::Primitive(op) => self.text(op.mnemonic()),
            Op::Convert(op, to) => self.annotated(op.mnemonic(), &[Type::scalar(to)]),
            Op::Inst(types) => self.annotated("inst", &types),
            Op::Fold(ty) => self.annotated("fold", &[ty]),
            Op::Pack(ty, witnesses) => self.annotated("pack", &[&[ty], &*witnesses].concat()),
            Op::Open(vars) => {
                self.text("open");
                self.vars(vars);
            }
            Op::Coercion(id, types) => {
                self.global("coercion ", id);
                self.annotated("", &types);
            }
            Op::Identity(ty) => self.annotated("identity", &[ty]),
            Op::LiftCode(ty, index) => self.annotated(&format!("lift_code {index} "), &[ty]),
            Op::New(ty) => self.annotated("new", &[ty]),
            Op::Variant(ty, index) => self.annotated(&format!("variant {index} "), &[ty]),
            Op::Load(slot, order) => self.access("load", slot, order),
            Op::Store(slot, order) => self.access("store", slot, order),
            Op::CompareExchange(slot) => self.access("compare_exchange", slot, Order::Plain),
            Op::Call(id, types) => {
                self.function("call ", id);
                self.annotated("", &types);
            }
            Op::CallC(id) => self.global("call_c ", id),
            Op::TagNew(ty) => self.annotated("tag.new", &[ty]),
            Op::TagApply(id) => self.global("tag.apply ", id),
            Op::TagLookup(id) => self.global("tag.lookup ", id),
            Op::ArrayRead(scalar) => self.annotated("array.read", &[Type::scalar(scalar)]),
            Op::RawLoad(scalar) => self.annotated("raw.load", &[Type::scalar(scalar)]),
            _ => {
                let word = BARE_OPS.iter().find(|&&(_, bare)| bare == op);
                self.text(word.expect("every other operation is a bare word").0);
            }
        }
    }

    fn number(&mut self, scalar: Scalar, bits: i64) {
        let (single, double) = (f32::from_bits(bits as u32), f64::from_bits(bits as u64));
        let text = match scalar {
            Scalar::F32 if single.is_finite() => format!("{single:?}"),
            Scalar::F64 if double.is_finite() => format!("{double:?}"),
            Scalar::F32 | Scalar::F64 => format!("bits {bits}"),
            _ => bits.to_string(),
        };
        put(&mut self.out, format_args!("{} {text}", scalar.mnemonic()));
    }
}

/// The operations that are one word and belong to no family of their own.
pub(super) const BARE_OPS: &[(&str, Op)] = &[
    ("unfold", Op::Unfold),
    ("coerce", Op::Coerce),
    ("some", Op::Some),
    ("length", Op::Length),
    ("call_indirect", Op::CallIndirect),
    ("lift_null", Op::LiftNull),
    ("same", Op::Same),
    ("select", Op::Select),
    ("attach", Op::Attach),
    ("detach", Op::Detach),
    ("evidence", Op::Evidence),
    ("compose", Op::Compose),
    ("fma", Op::Fma),
];

fn printed_blocks(body: &Body) -> Vec<Block> {
    if body.blocks.is_empty() { Vec::new() } else { Flow::reverse_postorder(body) }
}
