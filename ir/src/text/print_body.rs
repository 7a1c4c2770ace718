//! Prints bodies and operations, and single instructions for messages.

use super::print::Printer;
use super::print_type::{put, quote};
use crate::*;

impl Printer<'_> {
    /// An instruction, or the terminator if `index` is past the last.
    pub fn instruction(&mut self, block: &BlockData, index: usize) -> String {
        self.fuel = 3;
        match block.insts.get(index) {
            Some(inst) => self.inst(inst),
            None => self.terminator(&block.terminator),
        }
        std::mem::take(&mut self.out)
    }

    pub(super) fn declare_positions(&mut self, body: &Body) {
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

    pub(super) fn body(&mut self, body: &Body) {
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

    fn lanes(&mut self, op: Lanes) {
        self.text("lanes ");
        match op {
            Lanes::Get(lane) => put(&mut self.out, format_args!("get {lane}")),
            Lanes::Unary(op) => self.text(op.mnemonic()),
            Lanes::Binary(op) => self.text(op.mnemonic()),
            Lanes::Load(bounds) => self.access("load", Slot::Element(bounds), Order::Plain),
            Lanes::Store(bounds) => self.access("store", Slot::Element(bounds), Order::Plain),
            Lanes::Compare(op) => self.text(op.mnemonic()),
            Lanes::Convert(op) => self.text(op.mnemonic()),
            _ => {
                let word = Lanes::WORDS.iter().find(|it| it.1 == op);
                self.text(word.expect("every other operation is one word").0);
            }
        }
    }

    pub(super) fn op(&mut self, op: Op) {
        match op {
            Op::Number(scalar, bits) => self.number(scalar, bits),
            Op::Null(ty) => self.annotated("null", &[ty]),
            Op::Function(id) => self.function("", id),
            Op::Global(id) => self.global("", id),
            Op::Unary(op) => self.text(op.mnemonic()),
            Op::Binary(op) => self.text(op.mnemonic()),
            Op::Compare(op) => self.text(op.mnemonic()),
            Op::Lanes(op) => self.lanes(op),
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
            Op::Intern(ty, id) => {
                self.function("intern ", id);
                self.annotated("", &[ty]);
            }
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
