//! The values, constants and blocks from which the rest of lowering is built.

use super::Lowering;
use crate::layout::{Repr, scalar_type};
use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::immediates::{Ieee32, Ieee64};
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self as clif, BlockArg, InstBuilder};
use jflint_ir::{Block, GlobalId, Scalar, Type, Value};
use smallvec::SmallVec;

impl Lowering<'_> {
    pub(super) fn type_of(&self, value: Value) -> Type {
        self.types[value]
    }

    pub(super) fn value(&self, value: Value) -> clif::Value {
        self.values[value].expect("the checker saw an operand with a representation")
    }

    pub(super) fn operands<const N: usize>(&self, args: &[Value]) -> [clif::Value; N] {
        std::array::from_fn(|index| self.value(args[index]))
    }

    /// The values that are not evidence.
    pub(super) fn represented(&self, args: &[Value]) -> SmallVec<[clif::Value; 8]> {
        args.iter().filter_map(|arg| self.values[*arg]).collect()
    }

    /// Notes a new value that the collector may need to know about.
    pub(super) fn typed(&mut self, value: clif::Value, repr: Repr) -> clif::Value {
        if repr == Repr::Reference {
            self.out.traced.references.insert(value);
        }
        value
    }

    /// Read afresh for each use: one value for the whole function would take a second register.
    pub(super) fn thread(&mut self) -> clif::Value {
        self.cursor.ins().get_pinned_reg(I64)
    }

    pub(super) fn word(&mut self, value: impl Into<i64>) -> clif::Value {
        self.cursor.ins().iconst(I64, value.into())
    }

    pub(super) fn integer(&mut self, ty: clif::Type, value: i64) -> clif::Value {
        self.cursor.ins().iconst(ty, value & (u64::MAX >> (64 - ty.bits())) as i64)
    }

    pub(super) fn number(&mut self, scalar: Scalar, bits: i64) -> clif::Value {
        match scalar {
            Scalar::F32 => self.cursor.ins().f32const(Ieee32::with_bits(bits as u32)),
            Scalar::F64 => self.cursor.ins().f64const(Ieee64::with_bits(bits as u64)),
            _ => self.integer(scalar_type(scalar), bits),
        }
    }

    pub(super) fn global(&mut self, id: GlobalId) -> clif::Value {
        let address = self.word(self.program.statics.address(id));
        self.globals.insert(address, id);
        address
    }

    /// The bits of a literal, zero-extended.
    pub(super) fn constant(&self, value: clif::Value) -> Option<u64> {
        let dfg = &self.cursor.func.dfg;
        match dfg.insts[dfg.value_def(value).inst()?] {
            clif::InstructionData::UnaryImm { imm, .. } => Some(imm.bits() as u64),
            clif::InstructionData::UnaryIeee32 { imm, .. } => Some(imm.bits().into()),
            clif::InstructionData::UnaryIeee64 { imm, .. } => Some(imm.bits()),
            _ => None,
        }
    }

    pub(super) fn machine_type(&self, value: clif::Value) -> clif::Type {
        self.cursor.func.dfg.value_type(value)
    }

    pub(super) fn new_block(&mut self) -> clif::Block {
        self.cursor.func.dfg.make_block()
    }

    pub(super) fn add_param(&mut self, block: clif::Block, repr: Repr) -> clif::Value {
        let param = self.cursor.func.dfg.append_block_param(block, repr.in_register());
        self.typed(param, repr)
    }

    pub(super) fn declare_params(&mut self, block: Block, lowered: clif::Block) {
        for &(name, ty) in &self.body.blocks[block].params {
            self.values[name] = Repr::of(ty).map(|repr| self.add_param(lowered, repr));
        }
    }

    pub(super) fn is_cold(&self) -> bool {
        self.cursor.current_block().is_some_and(|block| self.cursor.func.layout.is_cold(block))
    }

    /// Goes on in a block that is not yet laid out.
    pub(super) fn start(&mut self, block: clif::Block, cold: bool) {
        self.cursor.func.layout.append_block(block);
        if cold {
            self.cursor.func.layout.set_cold(block);
        }
        self.cursor.goto_bottom(block);
        self.note_front();
    }

    pub(super) fn note_front(&mut self) {
        if let Some(block) = self.cursor.current_block() {
            self.out.traced.fronts[block] = self.front.filter(|_| !self.is_cold());
        }
    }

    pub(super) fn jump(&mut self, block: clif::Block, args: &[clif::Value]) {
        let args: SmallVec<[BlockArg; 4]> = args.iter().map(|arg| BlockArg::Value(*arg)).collect();
        self.cursor.ins().jump(block, &args);
    }

    /// Runs `rare` out of line if `condition` holds. It ends its own block, and is given the one
    /// in which lowering then goes on.
    pub(super) fn unlikely(
        &mut self,
        condition: clif::Value,
        rare: impl FnOnce(&mut Self, clif::Block),
    ) {
        let (aside, next, cold) = (self.new_block(), self.new_block(), self.is_cold());
        self.cursor.ins().brif(condition, aside, &[], next, &[]);
        self.start(aside, true);
        rare(self, next);
        self.start(next, cold);
    }

    pub(super) fn trap_if(&mut self, condition: clif::Value, message: &str) {
        self.unlikely(condition, |this, _| this.trap(message));
    }
}
