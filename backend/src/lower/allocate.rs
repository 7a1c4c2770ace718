//! Lowers allocation to a bump of the thread's pointer, with a call out of line when that fails.
//!
//! Records that a block allocates with no safepoint between them share one bump and one test.

use super::Lowering;
use super::memory::{Exemption, Region};
use crate::layout::{Described, Elements, HEADER_SIZE, Layout, Repr};
use crate::statics::Statics;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64, I64X2};
use cranelift_codegen::ir::{self as clif, BlockArg, InstBuilder};
use jflint_abi::header::{DESCRIPTION_ALIGN, Form};
use jflint_abi::thread::{ALLOCATION_SLACK, Mutator};
use jflint_ir::{Inst, Op, Primitive, Scalar, Type, Value};
use smallvec::SmallVec;
use std::mem::offset_of;

const TOP: u32 = offset_of!(Mutator, top) as u32;
const LIMIT: u32 = offset_of!(Mutator, limit) as u32;
const ADDRESS: Repr = Repr::Number(Scalar::I64);
const LENGTH: Repr = Repr::Number(Scalar::I32);

/// The most that records which share a bump may take together.
const MAX_CLAIM: u32 = 512;
/// The largest array that is cleared by a loop in line, rather than by the runtime.
const MAX_INLINE_ARRAY: u32 = 1024;
/// The largest array of constant length that is initialised without a loop.
const MAX_UNROLLED_ARRAY: usize = 128;

/// Memory that has been allocated and not yet made into objects.
#[derive(Default)]
pub struct Claim {
    base: Option<clif::Value>,
    used: u32,
    size: u32,
}

/// A value to write into a new object.
struct Initial {
    offset: u32,
    repr: Repr,
    region: Region,
    value: clif::Value,
}

impl Lowering<'_> {
    /// The size of what `op` allocates, if it is a plain record.
    fn record_size(&mut self, op: Op) -> Option<u32> {
        let layout = match op {
            Op::New(ty) => self.layouts.record(ty),
            Op::Variant(sum, number) => self.layouts.variant(sum, number as usize),
            _ => return None,
        };
        let is_shared = matches!(op, Op::Variant(..)) && layout.is_bare_variant();
        (layout.elements.is_none() && !layout.is_table).then_some(if is_shared {
            0
        } else {
            layout.size
        })
    }

    /// If the first instruction allocates a record, claims memory for those that follow it too.
    pub(super) fn claim_for(&mut self, insts: &[Inst]) {
        if self.claim.used < self.claim.size {
            return;
        }
        let Some(mut size) = self.record_size(insts[0].op).filter(|size| *size != 0) else {
            return;
        };
        for inst in &insts[1..] {
            match self.record_size(inst.op) {
                Some(more) if size + more <= MAX_CLAIM => size += more,
                _ if inst.op.may_throw() || matches!(inst.op, Op::CallC(_)) => break,
                _ if matches!(
                    inst.op,
                    Op::Primitive(Primitive::Collect | Primitive::StackCapture)
                ) =>
                {
                    break;
                }
                _ => {}
            }
        }
        self.claim = Claim { base: Some(self.bump(size)), used: 0, size };
    }

    fn bump(&mut self, size: u32) -> clif::Value {
        let thread = self.thread();
        let top = self.load(ADDRESS, Region::Top, thread, TOP);
        let end = self.cursor.ins().iadd_imm_u(top, i64::from(size));
        self.store(ADDRESS, Region::Top, thread, TOP, end);
        let limit = self.load(ADDRESS, Region::Collector, thread, LIMIT);
        let is_full = self.cursor.ins().icmp(IntCC::UnsignedGreaterThan, end, limit);

        let (slow, done, cold) = (self.new_block(), self.new_block(), self.is_cold());
        let base = self.add_param(done, ADDRESS);
        self.cursor.ins().brif(is_full, slow, &[], done, &[BlockArg::Value(top)]);
        self.start(slow, true);
        let size = self.word(size);
        let found = self.call_collecting("jflint_allocate", &[size], ADDRESS);
        self.jump(done, &[found]);
        self.start(done, cold);
        base
    }

    fn allocate(&mut self, size: u32) -> clif::Value {
        let Some(base) = self.claim.base.filter(|_| self.claim.used < self.claim.size) else {
            return self.bump(size);
        };
        let offset = self.claim.used;
        self.claim.used += size;
        if offset == 0 { base } else { self.cursor.ins().iadd_imm_u(base, i64::from(offset)) }
    }

    pub(super) fn new_variant(&mut self, sum: Type, number: u32, args: &[Value]) -> clif::Value {
        let layout = self.layouts.variant(sum, number as usize);
        if layout.is_bare_variant() {
            return self.word(Statics::bare_variant(number));
        }
        let number = Some(self.integer(I32, number.into()));
        let fields: SmallVec<[_; 8]> =
            [number].into_iter().chain(args.iter().map(|arg| self.values[*arg])).collect();
        self.new_record(&layout, &fields)
    }

    pub(super) fn new_object(&mut self, ty: Type, args: &[Value]) -> clif::Value {
        let layout = self.layouts.record(ty);
        let args: SmallVec<[_; 8]> = args.iter().map(|arg| self.values[*arg]).collect();
        let (fields, rest) = args.split_at(layout.fields.len());
        match layout.elements {
            None => self.new_record(&layout, fields),
            Some(elements) => {
                let length = rest.first().copied().flatten();
                let length = length.unwrap_or_else(|| self.integer(I32, 0));
                self.new_array(&layout, elements, fields, length, rest.get(1).copied().flatten())
            }
        }
    }

    fn new_record(&mut self, layout: &Layout, fields: &[Option<clif::Value>]) -> clif::Value {
        let object = if layout.is_table {
            let size = self.word(layout.size);
            self.call_collecting("jflint_allocate_immortal", &[size], ADDRESS)
        } else {
            self.allocate(layout.size)
        };
        let initials = self.initials(layout, fields);
        self.initialise(object, &initials);
        self.publish(layout, object)
    }

    fn new_array(
        &mut self,
        layout: &Layout,
        elements: Elements,
        fields: &[Option<clif::Value>],
        length: clif::Value,
        initial: Option<clif::Value>,
    ) -> clif::Value {
        let initial = initial.filter(|value| self.constant(*value) != Some(0));
        let count = self
            .constant(length)
            .filter(|count| elements.array_size(*count as usize) <= MAX_UNROLLED_ARRAY);
        let count = count.map(|count| count as u32);
        let object = match count {
            Some(count) => self.bump(elements.array_size(count as usize) as u32),
            None => self.allocate_cleared(elements, length),
        };
        let mut initials = self.initials(layout, fields);
        initials.push(Initial {
            offset: elements.length_offset,
            repr: LENGTH,
            region: Region::Immutable,
            value: length,
        });
        if let Some((count, repr)) = count.zip(elements.first.repr) {
            let value = initial.unwrap_or_else(|| {
                if let Repr::Number(scalar) = repr { self.number(scalar, 0) } else { self.word(0) }
            });
            let (region, first) =
                (Region::of_elements(elements.first, repr), elements.first.offset);
            initials.extend((0..count).map(|index| Initial {
                offset: first + index * repr.size(),
                repr,
                region,
                value,
            }));
        }
        self.initialise(object, &initials);
        if let Some(value) = initial.filter(|_| count.is_none()) {
            // A new array needs no barrier, so references are filled in as numbers.
            let start = self.cursor.ins().iadd_imm_u(object, i64::from(elements.first.offset));
            self.fill_bits(start, length, elements.element.log2_size(), value);
        }
        self.publish(layout, object)
    }

    fn allocate_cleared(&mut self, elements: Elements, length: clif::Value) -> clif::Value {
        let (start, log2_size) = (elements.first.offset, elements.element.log2_size());
        let bytes = self.scale(length, log2_size);
        let unrounded = self.cursor.ins().iadd_imm_u(bytes, i64::from(start + 7));
        let size = self.cursor.ins().band_imm_s(unrounded, -8);

        let (slow, clear, done, cold) =
            (self.new_block(), self.new_block(), self.new_block(), self.is_cold());
        let (object, position) = (self.add_param(done, ADDRESS), self.add_param(clear, ADDRESS));
        let is_long = self.cursor.ins().icmp_imm_u(
            IntCC::UnsignedGreaterThan,
            length,
            i64::from(MAX_INLINE_ARRAY >> log2_size),
        );
        self.leave_if(is_long, &slow.into());
        let thread = self.thread();
        let top = self.load(ADDRESS, Region::Top, thread, TOP);
        let end = self.cursor.ins().iadd(top, size);
        let limit = self.load(ADDRESS, Region::Collector, thread, LIMIT);
        let is_full = self.cursor.ins().icmp(IntCC::UnsignedGreaterThan, end, limit);
        self.leave_if(is_full, &slow.into());
        self.store(ADDRESS, Region::Top, thread, TOP, end);
        self.jump(clear, &[top]);

        self.start(clear, cold);
        let (zero, flags) = (self.word(0), Region::Immutable.flags(self.cursor.func));
        let zeros = self.cursor.ins().splat(I64X2, zero);
        for offset in (0..ALLOCATION_SLACK as i32).step_by(16) {
            self.cursor.ins().store(flags, zeros, position, offset);
        }
        let next = self.cursor.ins().iadd_imm_u(position, ALLOCATION_SLACK as i64);
        let has_more = self.cursor.ins().icmp(IntCC::UnsignedLessThan, next, end);
        self.cursor.ins().brif(
            has_more,
            clear,
            &[BlockArg::Value(next)],
            done,
            &[BlockArg::Value(top)],
        );

        self.start(slow, true);
        let is_negative = self.cursor.ins().icmp_imm_s(IntCC::SignedLessThan, length, 0);
        let too_much = self.word(1i64 << 62);
        let size = self.cursor.ins().select(is_negative, too_much, size);
        let found = self.call_collecting("jflint_allocate_cleared", &[size], ADDRESS);
        self.jump(done, &[found]);
        self.start(done, cold);
        object
    }

    /// The header and the fields, in order of offset.
    fn initials(
        &mut self,
        layout: &Layout,
        fields: &[Option<clif::Value>],
    ) -> SmallVec<[Initial; 8]> {
        let header = match layout.describe() {
            Described::Inline(header) => self.integer(I32, header.0.into()),
            Described::OutOfLine(bytes) => {
                let description = self.constant_address(bytes, DESCRIPTION_ALIGN);
                let header = self.cursor.ins().bor_imm_u(description, Form::Described as i64);
                self.cursor.ins().ireduce(I32, header)
            }
        };
        const { assert!(HEADER_SIZE == 4) };
        let header = Initial { offset: 0, repr: LENGTH, region: Region::Collector, value: header };
        let fields = layout.fields.iter().zip(fields).filter_map(|(member, value)| {
            let repr = member.repr?;
            Some(Initial {
                offset: member.offset,
                repr,
                region: Region::of_field(*member, repr),
                value: (*value)?,
            })
        });
        [header].into_iter().chain(fields).collect()
    }

    /// Constants that share a word are written together. Nothing has read the new object yet, so
    /// the region of such a store cannot mislead Cranelift.
    fn initialise(&mut self, object: clif::Value, initials: &[Initial]) {
        for word in initials.chunk_by(|a, b| a.offset / 8 == b.offset / 8) {
            let bits = word.iter().try_fold(0, |bits, it| {
                Some(bits | self.constant(it.value)? << (8 * (it.offset % 8)))
            });
            if let Some(bits) = bits.filter(|_| word.len() > 1) {
                let bits = self.cursor.ins().iconst(I64, bits as i64);
                self.store(ADDRESS, Region::Immutable, object, word[0].offset & !7, bits);
            } else {
                word.iter()
                    .for_each(|it| self.store(it.repr, it.region, object, it.offset, it.value));
            }
        }
    }

    /// Whether another thread could see this one's stores out of order.
    pub(super) fn may_reorder_stores(&self) -> bool {
        self.program.is_threaded && self.program.target.reorders_stores()
    }

    pub(super) fn order_stores(&mut self) {
        if self.may_reorder_stores() {
            self.cursor.ins().fence();
        }
    }

    /// From here on the object is whole, and another thread that is handed it must see it so.
    fn publish(&mut self, layout: &Layout, object: clif::Value) -> clif::Value {
        self.order_stores();
        if layout.is_table {
            return object;
        }
        self.note_unwatched(object, Exemption::New);
        self.typed(object, Repr::Reference)
    }
}
