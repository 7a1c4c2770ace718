//! Lowers tests on tags and look-ups in their dictionaries. `jflint_abi::tag` gives the layout.

use super::Lowering;
use super::control::Destination;
use super::memory::Region;
use crate::layout::Repr;
use crate::statics::TagClass;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I8;
use cranelift_codegen::ir::{InstBuilder, Value};
use jflint_abi::tag::{DISPLAY, Entry, HASH_SHIFT, KeyTable, MIN_DISPLAY, NO_PROBE, Tag};
use jflint_ir::{GlobalId, Scalar};
use std::mem::offset_of;

impl Lowering<'_> {
    /// A 32-bit field, zero-extended.
    fn tag_field(&mut self, base: Value, offset: usize) -> Value {
        self.load(Repr::Low, Region::Immutable, base, offset as u32)
    }

    /// Whether the word at an offset from `base` is `ancestor`.
    fn holds(&mut self, base: Value, offset: usize, ancestor: Value) -> Value {
        let entry = self.load(Repr::Number(Scalar::I64), Region::Immutable, base, offset as u32);
        self.cursor.ins().icmp(IntCC::Equal, entry, ancestor)
    }

    pub(super) fn branch_on_subtag(
        &mut self,
        tag: Value,
        ancestor: Value,
        yes: &Destination,
        no: &Destination,
    ) {
        let known =
            self.globals.get(&ancestor).map(|id| (*id, self.program.statics.tag_class(*id)));
        let descends = match known {
            Some((_, TagClass::Primary(depth))) => {
                if depth >= MIN_DISPLAY {
                    let own_depth = self.tag_field(tag, offset_of!(Tag, depth));
                    let is_shallower = self.cursor.ins().icmp_imm_u(
                        IntCC::UnsignedLessThan,
                        own_depth,
                        i64::from(depth),
                    );
                    self.leave_if(is_shallower, no);
                }
                self.holds(tag, DISPLAY + 8 * depth as usize, ancestor)
            }
            Some((id, TagClass::Secondary)) => {
                self.probe_table(tag, offset_of!(Tag, secondaries), id).0
            }
            Some((_, TagClass::Applied)) => self.ask_runtime(tag, ancestor, yes),
            None => {
                let probe = self.tag_field(ancestor, offset_of!(Tag, probe));
                let probed = self.cursor.ins().iadd(tag, probe);
                let found = self.holds(probed, 0, ancestor);
                self.leave_if(found, yes);
                let is_conclusive =
                    self.cursor.ins().icmp_imm_u(IntCC::NotEqual, probe, i64::from(NO_PROBE));
                self.leave_if(is_conclusive, no);
                self.ask_runtime(tag, ancestor, yes)
            }
        };
        self.branch(descends, yes, no);
    }

    fn ask_runtime(&mut self, tag: Value, ancestor: Value, yes: &Destination) -> Value {
        let (same, slow) = (self.cursor.ins().icmp(IntCC::Equal, tag, ancestor), self.new_block());
        self.branch(same, yes, &slow.into());
        self.start(slow, true);
        self.call_c("jflint_tag_test", &[tag, ancestor], Some(I8)).expect("a result was asked for")
    }

    /// Whether the tag's table at offset `table` has `key`, and the one entry that could hold it.
    fn probe_table(&mut self, tag: Value, table: usize, key: GlobalId) -> (Value, Value) {
        let key = i64::from(self.program.statics.address(key));
        let multiplier = self.tag_field(tag, table + offset_of!(KeyTable, multiplier));
        let product = self.cursor.ins().imul_imm_u(multiplier, key);
        let hash = self.cursor.ins().ushr_imm_u(product, i64::from(HASH_SHIFT));
        let mask = self.tag_field(tag, table + offset_of!(KeyTable, mask));
        let offset = self.cursor.ins().band(hash, mask);
        let entries = self.tag_field(tag, table + offset_of!(KeyTable, entries));
        let entry = self.cursor.ins().iadd(entries, offset);
        let found = self.load(
            Repr::Number(Scalar::I32),
            Region::Immutable,
            entry,
            offset_of!(Entry, key) as u32,
        );
        (self.cursor.ins().icmp_imm_u(IntCC::Equal, found, key), entry)
    }

    pub(super) fn look_up(&mut self, tag: Value, key: GlobalId) -> Value {
        let (found, entry) = self.probe_table(tag, offset_of!(Tag, dictionary), key);
        let (table, null) = (self.tag_field(entry, offset_of!(Entry, value)), self.word(0));
        let result = self.cursor.ins().select(found, table, null);
        self.lookups.insert(result, (found, table));
        result
    }
}
