//! Lowers loads and stores of fields and elements, with the write barrier.

use super::Lowering;
use crate::layout::{Member, Repr, scalar_type};
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I32, I64};
use cranelift_codegen::ir::{self as clif, AliasRegionData, InstBuilder, MemFlagsData};
use jflint_abi::header::{CARDED, WATCHED};
use jflint_abi::thread::{CARD_COUNT, CARD_SHIFT, Mutator};
use jflint_ir::{Bounds, Convert, Inst, Kind, Op, Order, Scalar, Slot, Value};
use std::mem::offset_of;

pub const OUT_OF_BOUNDS: &str = "an array index is out of bounds";

/// Mutable fields whose offsets differ modulo this many bytes are known not to alias. A bound keeps
/// Cranelift's tables small.
const OFFSET_CLASSES: u32 = 64;

/// How many objects to remember as having passed their barrier.
const MAX_UNWATCHED: usize = 8;

/// A part of memory that no store to another part can change. Since the IL has no casts, a place
/// has one representation, offset and mutability however it is reached.
///
/// Loads of immutable places are not marked as free to move: Cranelift could then hoist one above
/// the test that justifies it, or sink one below a collection that moves its object.
#[derive(Clone, Copy, Debug)]
pub enum Region {
    /// Written only when its object is made.
    Immutable,
    /// Headers and the thread's state, which only the runtime changes.
    Collector,
    /// The allocation pointer.
    Top,
    /// The frame's slots for references.
    Roots,
    /// The frame's word for copies, and cards.
    Scratch,
    Elements(Repr),
    Field(Repr, u32),
}

impl Region {
    pub fn of_field(member: Member, repr: Repr) -> Region {
        if member.mutable { Region::Field(repr, member.offset) } else { Region::Immutable }
    }

    pub fn of_elements(member: Member, repr: Repr) -> Region {
        if member.mutable { Region::Elements(repr) } else { Region::Immutable }
    }

    pub fn flags(self, function: &mut clif::Function) -> MemFlagsData {
        let class = |repr| match repr {
            Repr::Number(scalar) | Repr::Vector(scalar) => scalar as u32,
            Repr::Reference => 6,
            Repr::Low => 7,
        };
        let (user_id, description) = match self {
            Region::Immutable => (0, "immutable"),
            Region::Collector => (1, "collector"),
            Region::Top => (2, "top"),
            Region::Roots => (3, "roots"),
            Region::Scratch => (4, "scratch"),
            Region::Elements(repr) => (8 + class(repr), "elements"),
            Region::Field(repr, offset) => {
                (16 + class(repr) + 8 * (offset % OFFSET_CLASSES / 4), "fields")
            }
        };
        let region = function
            .dfg
            .alias_regions
            .insert(AliasRegionData { user_id, description: description.into() });
        MemFlagsData::new().with_notrap().with_alias_region(Some(region))
    }
}

/// Why stores to an object need no barrier until the next safepoint.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Exemption {
    New,
    /// Its elements, if it has any, still need their cards marked.
    Remembered,
}

/// A field or an element.
struct Place {
    object: clif::Value,
    /// The object, or for an element, the object plus its distance from the first.
    base: clif::Value,
    /// It is signed.
    offset: u32,
    repr: Repr,
    region: Region,
    is_element: bool,
}

impl Lowering<'_> {
    pub(super) fn load(
        &mut self,
        repr: Repr,
        region: Region,
        base: clif::Value,
        offset: u32,
    ) -> clif::Value {
        let flags = region.flags(self.cursor.func);
        if repr == Repr::Low {
            return self.cursor.ins().uload32(flags, base, offset as i32);
        }
        let value = self.cursor.ins().load(repr.in_register(), flags, base, offset as i32);
        self.typed(value, repr)
    }

    /// Stores without a barrier.
    pub(super) fn store(
        &mut self,
        repr: Repr,
        region: Region,
        base: clif::Value,
        offset: u32,
        value: clif::Value,
    ) {
        let flags = region.flags(self.cursor.func);
        let value = if repr == Repr::Low { self.cursor.ins().ireduce(I32, value) } else { value };
        self.cursor.ins().store(flags, value, base, offset as i32);
    }

    /// Checks any index. Gives `None` if the place holds evidence.
    fn place(&mut self, slot: Slot, args: &[Value]) -> Option<Place> {
        let (object, layout) = (self.value(args[0]), self.layouts.record(self.type_of(args[0])));
        let bounds = match slot {
            Slot::Element(bounds) => bounds,
            Slot::Field(index) => {
                let member = layout.fields[index as usize];
                let (repr, offset) = (member.repr?, member.offset);
                return Some(Place {
                    object,
                    base: object,
                    offset,
                    repr,
                    region: Region::of_field(member, repr),
                    is_element: false,
                });
            }
        };
        let (elements, index) =
            (layout.elements.expect("the checker saw elements"), self.value(args[1]));
        if bounds == Bounds::Trap {
            let length = self.array(args[0]).length;
            let outside = self.cursor.ins().icmp(IntCC::UnsignedGreaterThanOrEqual, index, length);
            self.trap_if(outside, OUT_OF_BOUNDS);
        }
        let repr = elements.first.repr?;
        let (base, offset) = self.element_at(object, elements, args[1]);
        Some(Place {
            object,
            base,
            offset,
            repr,
            region: Region::of_elements(elements.first, repr),
            is_element: true,
        })
    }

    /// The size in bytes of `count` elements, where `count` is an `i32` that is not negative.
    pub(super) fn scale(&mut self, count: clif::Value, log2_size: u32) -> clif::Value {
        let count = self.cursor.ins().uextend(I64, count);
        if log2_size == 0 {
            count
        } else {
            self.cursor.ins().ishl_imm_u(count, i64::from(log2_size))
        }
    }

    fn address(&mut self, place: &Place) -> clif::Value {
        self.cursor.ins().iadd_imm_s(place.base, i64::from(place.offset as i32))
    }

    pub(super) fn load_slot(
        &mut self,
        slot: Slot,
        order: Order,
        args: &[Value],
    ) -> Option<clif::Value> {
        let place = self.place(slot, args)?;
        if order == Order::Plain {
            let loaded = self.load(place.repr, place.region, place.base, place.offset);
            if self.optimises
                && slot == Slot::Field(0)
                && self.type_of(args[0]).kind() == Kind::Table
            {
                self.tables.insert(loaded, place.object);
            }
            return Some(loaded);
        }
        let (address, ty) =
            (self.address(&place), clif::Type::int_with_byte_size(place.repr.size() as u16)?);
        let bits = self.cursor.ins().atomic_load(ty, MemFlagsData::trusted(), address);
        Some(self.decode_atomic(bits, place.repr))
    }

    /// Lowers a load of a narrow integer together with the `next` instruction, if that extends it.
    pub(super) fn widening_load(
        &mut self,
        load: &Inst,
        next: Option<&Inst>,
    ) -> Option<clif::Value> {
        let next = next.filter(|next| next.args.first().copied() == load.result)?;
        let (Op::Load(slot, Order::Plain), Op::Convert(how @ (Convert::SExt | Convert::ZExt), to)) =
            (load.op, next.op)
        else {
            return None;
        };
        let (narrow, to) = (self.type_of(load.result?).as_scalar()?, scalar_type(to));
        (to.bytes() >= 4).then_some(())?;
        let Place { base, offset, region, .. } = self.place(slot, &load.args)?;
        let (flags, offset) = (region.flags(self.cursor.func), offset as i32);
        let ins = self.cursor.ins();
        let wide = match (how, narrow) {
            (Convert::ZExt, Scalar::I8) => ins.uload8(to, flags, base, offset),
            (Convert::ZExt, Scalar::I16) => ins.uload16(to, flags, base, offset),
            (Convert::ZExt, _) => ins.uload32(flags, base, offset),
            (_, Scalar::I8) => ins.sload8(to, flags, base, offset),
            (_, Scalar::I16) => ins.sload16(to, flags, base, offset),
            _ => ins.sload32(flags, base, offset),
        };
        let narrow = self.cursor.ins().ireduce(scalar_type(narrow), wide);
        self.extended.insert((narrow, next.op), wide);
        Some(narrow)
    }

    pub(super) fn store_slot(
        &mut self,
        slot: Slot,
        order: Order,
        args: &[Value],
    ) -> Option<clif::Value> {
        let place = self.place(slot, args)?;
        let value = self.value(*args.last()?);
        // Whoever finds this reference must also see what was stored in its object before.
        let publishes = self.may_reorder_stores() && self.out.traced.references.contains(value);
        if order == Order::Plain && !publishes {
            self.store(place.repr, place.region, place.base, place.offset, value);
        } else {
            let (address, bits) = (self.address(&place), self.encode_atomic(value, place.repr));
            let (flags, ty) = (MemFlagsData::trusted(), self.machine_type(bits));
            if self.program.target.reorders_stores() {
                self.cursor.ins().atomic_store(flags, bits, address);
            } else {
                // An exchange costs a quarter of the store and fence that Cranelift would emit.
                self.cursor.ins().atomic_rmw(ty, flags, clif::AtomicRmwOp::Xchg, address, bits);
            }
        }
        self.barrier(&place, value);
        None
    }

    pub(super) fn compare_exchange(&mut self, slot: Slot, args: &[Value]) -> Option<clif::Value> {
        let place = self.place(slot, args)?;
        let [expected, new] = self.operands(&args[args.len() - 2..]);
        let (expected, bits) =
            (self.encode_atomic(expected, place.repr), self.encode_atomic(new, place.repr));
        let (address, mut expected) = (self.address(&place), expected);
        if self.program.target.exchanges_whole_registers() && self.machine_type(expected) == I32 {
            let wide = self.cursor.ins().uextend(I64, expected);
            expected = self.cursor.ins().ireduce(I32, wide);
        }
        let old = self.cursor.ins().atomic_cas(MemFlagsData::trusted(), address, expected, bits);
        self.barrier(&place, new);
        Some(self.decode_atomic(old, place.repr))
    }

    /// Atomic instructions take integers as wide as the place.
    fn encode_atomic(&mut self, value: clif::Value, repr: Repr) -> clif::Value {
        if repr == Repr::Low { self.cursor.ins().ireduce(I32, value) } else { self.bits(value) }
    }

    fn decode_atomic(&mut self, bits: clif::Value, repr: Repr) -> clif::Value {
        match repr {
            Repr::Low => self.cursor.ins().uextend(I64, bits),
            Repr::Number(scalar) if scalar.is_float() => {
                self.cursor.ins().bitcast(repr.in_register(), MemFlagsData::new(), bits)
            }
            _ => self.typed(bits, repr),
        }
    }

    /// Tells the collector that `value` was stored, unless it cannot be young or cannot matter.
    fn barrier(&mut self, place: &Place, value: clif::Value) {
        let excused = |&(object, why): &(clif::Value, Exemption)| {
            object == place.object && (why == Exemption::New || !place.is_element)
        };
        if !self.out.traced.references.contains(value) || self.unwatched.iter().any(excused) {
            return;
        }
        let header = self.load(Repr::Number(Scalar::I8), Region::Collector, place.object, 0);
        let flags = if place.is_element { WATCHED | CARDED } else { WATCHED };
        let watched = self.cursor.ins().band_imm_u(header, i64::from(flags));
        self.unlikely(watched, |this, next| {
            if place.is_element {
                this.mark_card(place);
                let watched = this.cursor.ins().band_imm_u(header, i64::from(WATCHED));
                let first = this.new_block();
                this.cursor.ins().brif(watched, first, &[], next, &[]);
                this.start(first, true);
            }
            this.call_stub("jflint_remember", &[place.object]);
            this.jump(next, &[]);
        });
        if !place.is_element {
            self.note_unwatched(place.object, Exemption::Remembered);
        }
    }

    /// A short array needs no card, but marks one only as it is remembered, which does no harm.
    fn mark_card(&mut self, place: &Place) {
        let (thread, address) = (self.thread(), self.address(place));
        let cards =
            self.load(Repr::Low, Region::Collector, thread, offset_of!(Mutator, cards) as u32);
        let number = self.cursor.ins().ushr_imm_u(address, CARD_SHIFT as i64);
        let number = self.cursor.ins().band_imm_u(number, CARD_COUNT as i64 - 1);
        let (card, marked) = (self.cursor.ins().iadd(cards, number), self.integer(I8, 1));
        self.store(Repr::Number(Scalar::I8), Region::Scratch, card, 0, marked);
    }

    pub(super) fn note_unwatched(&mut self, object: clif::Value, why: Exemption) {
        if self.unwatched.len() == MAX_UNWATCHED {
            self.unwatched.remove(0);
        }
        self.unwatched.push((object, why));
    }
}
