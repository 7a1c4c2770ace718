//! Lowers the primitives on ranges of elements. Each checks its ranges, then calls the runtime.

use super::Lowering;
use super::memory::Region;
use crate::layout::{Elements, Repr, scalar_type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{self as clif, InstBuilder};
use jflint_ir::{Scalar, Value};

const OUT_OF_RANGE: &str = "a range of an array is out of bounds";

#[derive(Clone, Copy)]
pub struct Array {
    object: clif::Value,
    pub length: clif::Value,
    elements: Elements,
}

impl Array {
    fn log2_size(self) -> u32 {
        self.elements.element.log2_size()
    }

    fn region(self) -> Region {
        let first = self.elements.first;
        first.repr.map_or(Region::Immutable, |repr| Region::of_elements(first, repr))
    }
}

impl Lowering<'_> {
    pub(super) fn array(&mut self, array: Value) -> Array {
        let (object, layout) = (self.value(array), self.layouts.record(self.type_of(array)));
        let elements = layout.elements.expect("the checker saw elements");
        let length =
            self.load(Repr::Number(Scalar::I32), Region::Immutable, object, elements.length_offset);
        Array { object, length, elements }
    }

    /// The address of a range of elements, given by an `i32` index and count.
    fn element_range(
        &mut self,
        array: Array,
        index: clif::Value,
        count: clif::Value,
    ) -> clif::Value {
        // Taken as unsigned, a negative number exceeds every length, and the sum cannot wrap.
        let [start, count, length] =
            [index, count, array.length].map(|number| self.scale(number, 0));
        let end = self.cursor.ins().iadd(start, count);
        let outside = self.cursor.ins().icmp(IntCC::UnsignedGreaterThan, end, length);
        self.trap_if(outside, OUT_OF_RANGE);
        let offset = self.scale(index, array.log2_size());
        self.element_address(array, offset)
    }

    /// The address of a range of bytes, given by an `i64` offset and size.
    fn byte_range(&mut self, array: Array, offset: clif::Value, size: clif::Value) -> clif::Value {
        let total = self.scale(array.length, array.log2_size());
        if let Some(size) = self.constant(size).filter(|&size| size <= 16) {
            let outside = self.is_short_range_outside(offset, size as i64, total);
            self.trap_if(outside, OUT_OF_RANGE);
            return self.element_address(array, offset);
        }
        let starts_outside = self.cursor.ins().icmp(IntCC::UnsignedGreaterThan, offset, total);
        let (trap, cold) = (self.new_block(), self.is_cold());
        self.leave_if(starts_outside, &trap.into());
        let room = self.cursor.ins().isub(total, offset);
        let ends_outside = self.cursor.ins().icmp(IntCC::UnsignedGreaterThan, size, room);
        let next = self.new_block();
        self.branch(ends_outside, &trap.into(), &next.into());
        self.start(trap, true);
        self.trap(OUT_OF_RANGE);
        self.start(next, cold);
        self.element_address(array, offset)
    }

    /// An offset that is negative, or so large that its end wraps, has the sign bit in one of the two.
    fn is_short_range_outside(
        &mut self,
        offset: clif::Value,
        size: i64,
        total: clif::Value,
    ) -> clif::Value {
        let last = self.cursor.ins().iadd_imm_s(total, -size);
        let room = self.cursor.ins().isub(last, offset);
        let signs = self.cursor.ins().bor(room, offset);
        self.cursor.ins().icmp_imm_s(IntCC::SignedLessThan, signs, 0)
    }

    fn element_address(&mut self, array: Array, offset: clif::Value) -> clif::Value {
        let shifted = self.cursor.ins().iadd(array.object, offset);
        self.cursor.ins().iadd_imm_u(shifted, i64::from(array.elements.first.offset))
    }

    pub(super) fn array_copy(&mut self, args: &[Value]) {
        let (source, target) = (self.array(args[1]), self.array(args[3]));
        let [from, to, count] = [args[2], args[4], args[5]].map(|arg| self.value(arg));
        let (from, to) =
            (self.element_range(source, from, count), self.element_range(target, to, count));
        if target.elements.first.repr == Some(Repr::Reference) {
            let (thread, count) = (self.thread(), self.scale(count, 0));
            self.order_stores();
            self.call_c("jflint_copy_refs", &[thread, target.object, to, from, count], None);
        } else {
            let size = self.scale(count, target.log2_size());
            self.call_c("memmove", &[to, from, size], None);
        }
    }

    pub(super) fn array_fill(&mut self, args: &[Value]) {
        let (array, [index, count]) = (self.array(args[0]), self.operands(&args[1..]));
        let start = self.element_range(array, index, count);
        match self.values[args[3]] {
            Some(value) if self.out.traced.references.contains(value) => {
                let (thread, count) = (self.thread(), self.scale(count, 0));
                self.order_stores();
                self.call_c("jflint_fill_refs", &[thread, array.object, start, count, value], None);
            }
            Some(value) => self.fill_bits(start, count, array.log2_size(), value),
            None => {}
        }
    }

    /// Stores `value` in `count` elements from `start` on, without a barrier.
    pub(super) fn fill_bits(
        &mut self,
        start: clif::Value,
        count: clif::Value,
        log2_size: u32,
        value: clif::Value,
    ) {
        let (count, mut bits) = (self.scale(count, 0), self.bits(value));
        if self.machine_type(bits) != I64 {
            bits = self.cursor.ins().uextend(I64, bits);
        }
        let routine = ["jflint_fill_1", "jflint_fill_2", "jflint_fill_4", "jflint_fill_8"]
            [log2_size as usize];
        self.call_c(routine, &[start, count, bits], None);
    }

    pub(super) fn array_mismatch(&mut self, args: &[Value]) -> clif::Value {
        let size = self.value(args[4]);
        let [a, b] = [0, 2].map(|at| {
            let array = self.array(args[at]);
            self.byte_range(array, self.value(args[at + 1]), size)
        });
        self.call_c("jflint_mismatch", &[a, b, size], Some(I64)).expect("a result was asked for")
    }

    pub(super) fn array_read(&mut self, scalar: Scalar, args: &[Value]) -> clif::Value {
        let (array, size) = (self.array(args[0]), self.word(scalar.bytes()));
        let address = self.byte_range(array, self.value(args[1]), size);
        let flags = array.region().flags(self.cursor.func);
        self.cursor.ins().load(scalar_type(scalar), flags, address, 0)
    }

    pub(super) fn array_write(&mut self, args: &[Value]) {
        let (array, [offset, value]) = (self.array(args[0]), self.operands(&args[1..]));
        let size = self.word(self.machine_type(value).bytes());
        let address = self.byte_range(array, offset, size);
        let flags = array.region().flags(self.cursor.func);
        self.cursor.ins().store(flags, value, address, 0);
    }

    pub(super) fn array_raw(&mut self, outward: bool, args: &[Value]) {
        let (array, [offset, raw, size]) = (self.array(args[0]), self.operands(&args[1..]));
        let inside = self.byte_range(array, offset, size);
        self.call_c(
            "memmove",
            &if outward { [raw, inside, size] } else { [inside, raw, size] },
            None,
        );
    }

    pub(super) fn array_address(&mut self, array: Value) -> clif::Value {
        let (array, zero) = (self.array(array), self.word(0));
        self.element_address(array, zero)
    }

    /// The runtime walks the stack but does not collect, so the array stays where it is.
    pub(super) fn capture_stack(&mut self, args: &[Value]) -> clif::Value {
        let (array, zero) = (self.array(args[0]), self.word(0));
        let arguments = [self.element_address(array, zero), self.scale(array.length, 0)];
        self.call_collecting("jflint_stack_capture", &arguments, Repr::Number(Scalar::I32))
    }
}
