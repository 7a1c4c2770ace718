//! Reflection and `Unsafe`, as switches over numbers with ordinary typed code in each case.
//!
//! The parameters are an object, a number, and then values. A long switch is split in two levels,
//! so that no function is huge. A program may have tens of thousands of cases, so those on one
//! class share the cast of the object, and the casts of values are calls.

use jflint_ir::{Binary, Block, Convert, Exit, Op, Scalar, Slot, Value};

use super::code::{Code, Operand};
use super::generated::Generated;
use super::types::scalar_of;
use crate::classes::*;
use crate::link::{FieldOperation, Numbered, erase, object, objects};
use crate::reach::{Deed, boxing};

/// A part holds the numbers that agree but for this many low bits.
const PART_BITS: u32 = 6;

type Case = (usize, Block);

impl Code<'_, '_, '_> {
    pub fn numbered(
        &mut self,
        what: Numbered,
        descriptor: Descriptor,
        part: Option<usize>,
        params: &[Value],
    ) {
        let carrier = descriptor
            .result()
            .or(descriptor.parameters().last().copied())
            .expect("a value is passed");
        let count = match what {
            Numbered::Deed => self.cx.reach.reflection.deeds.len(),
            Numbered::Field(_) => self.cx.image.exposed.len(),
        };
        let range =
            part.map_or(0..count, |part| part << PART_BITS..count.min((part + 1) << PART_BITS));
        let mut numbers: Vec<_> = range.collect();
        if let Numbered::Field(operation) = what {
            numbers.retain(|&at| self.has_case(operation, self.cx.image.exposed[at], carrier));
        }
        if numbers.len() > 1 << PART_BITS {
            numbers.iter_mut().for_each(|number| *number >>= PART_BITS);
            numbers.dedup();
            let shift = self.int(PART_BITS as i32);
            let selector = self.b.emit(Op::Binary(Binary::UShr), &[params[1], shift]);
            let cases = self.cases(&numbers, |code, part| {
                let part = code.cx.generated(Generated::Numbered(what, descriptor, Some(part)));
                code.b.exit(Exit::TailCall(Op::call(part)), params, []);
            });
            return self.switch(selector, cases);
        }
        let write = |code: &mut Self, number: usize| match what {
            Numbered::Field(operation) => {
                code.access(operation, code.cx.image.exposed[number], carrier, params)
            }
            Numbered::Deed => code.perform(code.cx.reach.reflection.deeds[number], params),
        };
        let mut cases = Vec::new();
        while let Some(&first) = numbers.first() {
            let holder = self.holder(what, first);
            let alike: Vec<_> =
                numbers.extract_if(.., |number| self.holder(what, *number) == holder).collect();
            let Some(holder) = holder.filter(|_| alike.len() > 1) else {
                cases.extend(self.cases(&alike, write));
                continue;
            };
            let shared = self.b.add_block(&[]);
            self.aside(shared, |code| {
                let (object, ty) = (code.receive(params[0], object()), code.cx.java_type(holder));
                let object = code.require(object, ty);
                let erased = code.cx.reference(ty).0;
                let object = code.at_least(object, erased);
                if let Numbered::Field(_) = what {
                    code.view(object);
                }
                let own = code.cases(&alike, write);
                code.switch(params[1], own);
            });
            cases.extend(alike.into_iter().map(|number| (number, shared)));
        }
        self.switch(params[1], cases);
    }

    /// A block for each number, which `write` fills.
    fn cases(&mut self, numbers: &[usize], write: impl Fn(&mut Self, usize)) -> Vec<Case> {
        let case = |&number: &usize| {
            let block = self.b.add_block(&[]);
            self.aside(block, |code| write(code, number));
            (number, block)
        };
        numbers.iter().map(case).collect()
    }

    fn switch(&mut self, selector: Value, cases: Vec<Case>) {
        let other = self.cold(|code| {
            code.b.exit(Exit::Trap("there is no such access to a field".into()), &[], [])
        });
        let numbers = cases.iter().map(|&(number, _)| number as i64).collect();
        let targets = cases.iter().map(|&(_, block)| block).chain([other]);
        self.b.exit(Exit::Switch(numbers), &[selector], targets.map(Into::into));
    }

    /// The class of which a case needs an instance.
    fn holder(&self, what: Numbered, number: usize) -> Option<ClassId> {
        let (class, flags) = match what {
            Numbered::Field(_) => {
                let field = self.cx.image.exposed[number];
                (field.class, self.cx.classes[field].flags)
            }
            Numbered::Deed => match self.cx.reach.reflection.deeds[number] {
                Deed::Invoke(id) | Deed::InvokeExactly(id) => (id.class, self.cx.classes[id].flags),
                Deed::Initialize(_) | Deed::Allocate(_) => return None,
            },
        };
        (!flags.is_static() && self.cx.reach.is_inhabited(class)).then_some(class)
    }

    fn has_case(&self, operation: FieldOperation, id: FieldId, carrier: JavaType) -> bool {
        let field = &self.cx.classes[id];
        let is_float =
            matches!(field.ty, JavaType::Primitive(Primitive::Float | Primitive::Double));
        let allowed = match operation {
            FieldOperation::Load => true,
            FieldOperation::Store => self.cx.reach.field_use(id).written,
            FieldOperation::Exchange => {
                self.cx.reach.field_use(id).written && !is_float && !field.flags.is_final()
            }
        };
        allowed
            && field.ty.is_reference() == carrier.is_reference()
            && (field.flags.is_static() || self.cx.reach.is_inhabited(id.class))
    }

    /// An atomic access. The values are references, or else bits in a `long`.
    fn access(
        &mut self,
        operation: FieldOperation,
        field: FieldId,
        carrier: JavaType,
        params: &[Value],
    ) {
        let (ty, holder) = (self.cx.classes[field].ty, self.receive(params[0], object()));
        let (record, slot) = if self.cx.classes[field].flags.is_static() {
            self.initialize(field.class);
            let cell = self.cx.static_cell(field);
            (self.b.emit(cell, &[]), Slot::Field(0))
        } else {
            let (record, slot, _) = self.field_place(holder, field);
            (record, slot)
        };
        // Each step from the bits to the field's type, and its way back.
        let narrowing =
            |to| [Op::Convert(Convert::Wrap, to), Op::Convert(Convert::SExt, Scalar::I64)];
        let bitcast =
            |to, from| [Op::Convert(Convert::Bitcast, to), Op::Convert(Convert::Bitcast, from)];
        let steps = match if let JavaType::Primitive(primitive) = ty {
            scalar_of(primitive)
        } else {
            Scalar::I64
        } {
            Scalar::I64 => vec![],
            Scalar::F64 => vec![bitcast(Scalar::F64, Scalar::I64)],
            Scalar::F32 => vec![narrowing(Scalar::I32), bitcast(Scalar::F32, Scalar::I32)],
            narrow => vec![narrowing(narrow)],
        };
        let mut args = vec![record];
        for &param in &params[2..] {
            let value = match erase(self.cx.classes, ty) {
                erased if erased.is_reference() && erased != object() => {
                    let cast = self.cx.generated(Generated::Cast(erased));
                    self.b.emit(Op::call(cast), &[param])
                }
                _ => param,
            };
            args.push(steps.iter().fold(value, |value, step| self.b.emit(step[0], &[value])));
        }
        let op = operation.atomic(slot);
        if operation == FieldOperation::Store {
            self.b.effect(op, &args);
            return self.b.ret(None);
        }
        let value = self.b.emit(op, &args);
        let value = steps.iter().rfold(value, |value, step| self.b.emit(step[1], &[value]));
        let operand = self.receive(value, ty);
        let result = self.pass(operand, carrier);
        self.b.ret(Some(result));
    }

    /// `Members.java` has checked the arguments, so the casts here do not fail.
    fn perform(&mut self, deed: Deed, params: &[Value]) {
        let result = match deed {
            Deed::Initialize(class) => {
                self.initialize(class);
                None
            }
            Deed::Allocate(class) => {
                self.initialize(class);
                Some(self.new_object(class, |_, _, _| None).into())
            }
            Deed::Invoke(method) | Deed::InvokeExactly(method) => {
                let own = &self.cx.classes[method];
                if !own.flags.is_static() && !self.cx.reach.is_inhabited(method.class) {
                    return;
                }
                let mut operands = Vec::from_iter(
                    (!own.flags.is_static()).then(|| self.receive(params[0], object())),
                );
                for (index, &ty) in own.descriptor.parameters().iter().enumerate() {
                    let take = self.cx.generated(Generated::Argument(erase(self.cx.classes, ty)));
                    let index = self.int(index as i32);
                    let argument = self.b.emit(Op::call(take), &[params[2], index]);
                    operands.push(self.receive(argument, ty));
                }
                let result = match deed.site(self.cx.classes) {
                    Some(site) => self.dispatch(site, &operands),
                    None => Ok(self.call(method, &operands)),
                };
                let Ok(result) = result else { return };
                result.zip(own.descriptor.result()).map(|(result, ty)| self.rebox(result, ty, 0))
            }
        };
        let result = self.pass(result.unwrap_or(Operand::Null), object());
        self.b.ret(Some(result));
    }

    /// The body of [`Generated::Argument`].
    pub fn take_argument(&mut self, ty: JavaType, params: &[Value]) {
        let arguments = self.receive(params[0], objects());
        let arguments = self.array(arguments, objects());
        let argument = self.load_element(arguments, params[1]);
        let argument = self.rebox(argument, ty, 1);
        let argument = self.pass(argument, ty);
        self.b.ret(Some(argument));
    }

    /// Applies one of the two methods of [`boxing`] if the type is primitive.
    fn rebox(&mut self, operand: Operand, ty: JavaType, which: usize) -> Operand {
        let JavaType::Primitive(primitive) = ty else { return operand };
        self.call(boxing(self.cx.classes, primitive)[which], &[operand]).expect("it has a result")
    }
}
