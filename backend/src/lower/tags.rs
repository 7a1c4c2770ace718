//! Lowers tests on tags and look-ups in their dictionaries. `jflint_abi::tag` gives the layout.

use super::Lowering;
use super::control::Destination;
use super::memory::Region;
use crate::layout::Repr;
use crate::statics::{TagClass, TagTest};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I32};
use cranelift_codegen::ir::{InstBuilder, Value};
use jflint_abi::tag::{DISPLAY, Entry, MIN_DISPLAY, NO_PROBE, Tag};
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

    /// Decides a test by the address of the table that the tag came from, where that tells.
    fn test_table(&mut self, tag: Value, test: TagTest) -> Option<Value> {
        let (table, (first, last)) = (*self.tables.get(&tag)?, self.program.statics.span(test)?);
        let table = self.cursor.ins().ireduce(I32, table);
        if first == last {
            return Some(self.cursor.ins().icmp_imm_u(IntCC::Equal, table, i64::from(first)));
        }
        let distance = self.cursor.ins().iadd_imm_s(table, -i64::from(first));
        Some(self.cursor.ins().icmp_imm_u(
            IntCC::UnsignedLessThanOrEqual,
            distance,
            i64::from(last - first),
        ))
    }

    pub(super) fn is_same_tag(&mut self, tag: Value, other: Value) -> Value {
        let known = self.globals.get(&other).copied();
        let by_table = known.and_then(|id| self.test_table(tag, TagTest::Is(id)));
        by_table.unwrap_or_else(|| self.cursor.ins().icmp(IntCC::Equal, tag, other))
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
        let by_table = known.and_then(|(id, _)| self.test_table(tag, TagTest::Descends(id)));
        match (by_table, known) {
            (Some(descends), Some((_, TagClass::Applied(_)))) => self.leave_if(descends, yes),
            (Some(descends), _) => return self.branch(descends, yes, no),
            (None, _) => {}
        }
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
                self.probe_row(tag, offset_of!(Tag, secondaries), id).0
            }
            Some((_, TagClass::Applied(depth))) => {
                if depth < MIN_DISPLAY {
                    let found = self.holds(tag, DISPLAY + 8 * depth as usize, ancestor);
                    self.leave_if(found, yes);
                }
                self.ask_runtime(tag, ancestor, yes)
            }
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

    /// Whether the tag's row in the field at `row` has `key`, and where that row is.
    fn probe_row(&mut self, tag: Value, row: usize, key: GlobalId) -> (Value, Value) {
        let (row, statics) = (self.tag_field(tag, row), &self.program.statics);
        let offset = statics.column(key) + offset_of!(Entry, key) as u32;
        let found = self.load(Repr::Number(Scalar::I32), Region::Immutable, row, offset);
        (self.cursor.ins().icmp_imm_u(IntCC::Equal, found, i64::from(statics.address(key))), row)
    }

    pub(super) fn look_up(&mut self, tag: Value, key: GlobalId) -> Value {
        let (found, row) = self.probe_row(tag, offset_of!(Tag, dictionary), key);
        let found = self.test_table(tag, TagTest::Has(key)).unwrap_or(found);
        let offset = self.program.statics.column(key) as usize + offset_of!(Entry, value);
        let (table, null) = (self.tag_field(row, offset), self.word(0));
        let result = self.cursor.ins().select(found, table, null);
        self.lookups.insert(result, (found, table));
        result
    }
}
