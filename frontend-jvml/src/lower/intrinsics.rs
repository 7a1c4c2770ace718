//! The methods of jflint's Java sources that are written in place as IL.

use jflint_ir::{
    Const, Convert, GlobalDef, Import, Op, Order, Primitive, Scalar, Slot, Symbol, Type, TypeList,
    Value,
};

use super::Key;
use super::arrays::component;
use super::code::{Code, Operand, Reference};
use super::coercions::{compose, open_bounded};
use super::generated::Generated;
use super::types::{MIRROR, VTABLE, array_type, foreign_type, scalar_of};
use crate::classes::{Descriptor, FieldId, JavaType, MethodId};
use crate::link::{FieldOperation, Intrinsic, Numbered, Site, object, objects};

impl Code<'_, '_, '_> {
    /// An IL operation. An array stands for its record, and a small integer has its own width.
    pub fn operation(
        &mut self,
        op: Op,
        descriptor: Descriptor,
        operands: &[Operand],
    ) -> Option<Operand> {
        let mut args = Vec::new();
        for (index, (&operand, &ty)) in operands.iter().zip(descriptor.parameters()).enumerate() {
            let arg = match ty {
                JavaType::Array(array) => {
                    let reference = self.array(operand, ty);
                    if op == Op::Primitive(Primitive::ArrayCopy) && index == 0 {
                        args.push(
                            self.b.emit(Op::Identity(self.cx.stored_type(array.component())), &[]),
                        );
                    }
                    self.view(reference).record
                }
                JavaType::Class(_) if index == 0 => self.require(operand, ty).value,
                _ => self.narrow(operand, ty),
            };
            args.push(arg);
        }
        let Some(ty) = descriptor.result() else {
            self.b.effect(op, &args);
            return None;
        };
        if let (Op::New(_), Some(record)) = (op, foreign_type(ty)) {
            return Some(
                Reference { value: self.allocate(record, &args), ty, nullable: false }.into(),
            );
        }
        let mut value = self.b.emit(op, &args);
        // The bit counts of a `long` are `int`s.
        if matches!(op, Op::Unary(_)) && descriptor.parameters()[0] != ty {
            value = self.b.emit(Op::Convert(Convert::Wrap, Scalar::I32), &[value]);
        }
        Some(self.widen(value, ty))
    }

    /// An array is passed as the address of its elements. Nothing comes between that and the call.
    pub fn call_c(
        &mut self,
        symbol: Symbol,
        descriptor: Descriptor,
        operands: &[Operand],
    ) -> Option<Operand> {
        let (mut operands, mut types) = (operands.to_vec(), descriptor.parameters().to_vec());
        let mut records = Vec::new();
        for (index, ty) in types.iter_mut().enumerate().filter(|(_, ty)| ty.is_reference()) {
            let array = self.array(operands[index], *ty);
            records.push((index, self.view(array).record));
            *ty = JavaType::Primitive(crate::classes::Primitive::Long);
        }
        for (index, record) in records {
            operands[index] = self.b.emit(Op::Primitive(Primitive::ArrayAddress), &[record]).into();
        }
        let descriptor = Descriptor::new(&types, descriptor.result());
        let params: Vec<_> = types.iter().map(|&ty| self.cx.stored_type(ty)).collect();
        let ty = Type::code(&params, descriptor.result().map(|ty| self.cx.stored_type(ty)), None);
        let signature = ty.as_code().expect("it is a code type");
        let import = self.cx.global(Key::Import(symbol, ty), |_, _| {
            (format!("c.{symbol}"), GlobalDef::Import(Import { symbol, signature }))
        });
        self.operation(Op::CallC(import), descriptor, &operands)
    }

    pub fn intrinsic(
        &mut self,
        intrinsic: Intrinsic,
        method: MethodId,
        operands: &[Operand],
    ) -> Option<Operand> {
        let descriptor = self.cx.classes[method].descriptor;
        let parameter = |index: usize| descriptor.parameters()[index];
        let non_null = |value, ty| Operand::Ref(Reference { value, ty, nullable: false });
        let result = descriptor.result().unwrap_or(object());
        Some(match intrinsic {
            Intrinsic::GetClass => {
                let receiver = self.require(operands[0], object());
                if let Some(class) = self.class_of_possible_proxy(receiver) {
                    return Some(class);
                }
                let view = self.view(receiver);
                non_null(self.vtable_entry(view, MIRROR), result)
            }
            Intrinsic::ShallowCopy => {
                return self
                    .dispatch(Site { receiver: method.class, method }, operands)
                    .unwrap_or(None);
            }
            Intrinsic::CloneArray => {
                let array = self.array(operands[0], objects());
                self.clone_array(array).into()
            }
            Intrinsic::Initialize => unreachable!("reachability has replaced it"),
            Intrinsic::CopyOfRange => self.copy_of_range(operands).into(),
            Intrinsic::IsSubtag => {
                let [(a, _, s), (b, _, t)] =
                    [0, 1].map(|index| self.open_opaque(operands[index], parameter(index)));
                self.truth(|code, no| code.subtag([a, b], Type::coercion(s, t), no)).into()
            }
            Intrinsic::ArrayTag => {
                let (element, _, t) = self.open_opaque(operands[0], parameter(0));
                let tag = self.array_tag(element, t);
                let evidence =
                    self.b.emit(Op::Coercion(self.cx.array_to_object(), TypeList::new(&[t])), &[]);
                non_null(self.pack_opaque(tag, evidence, array_type(t), result), result)
            }
            Intrinsic::NewArrayVtable => {
                let mirror = self.require(operands[1], parameter(1)).value;
                let (element, evidence, t) = self.open_opaque(operands[0], parameter(0));
                let vtable = self.new_array_vtable(element, t, mirror);
                non_null(self.pack_opaque(vtable, evidence, t, result), result)
            }
            Intrinsic::NewArray => {
                self.check_length(operands[1].number());
                let (vtable, evidence, t) = self.open_opaque(operands[0], parameter(0));
                let (shape, element) = (self.cx.reference_array_shape(t), self.cx.object_type());
                let record = self.allocate_array(shape.record, vtable, operands[1].number());
                let exact = self.b.emit(Op::Fold(shape.exact), &[record]);
                non_null(self.cx.pack_array(&mut self.b, exact, evidence, t, element), objects())
            }
            Intrinsic::CopyReferences => self.copy_references(operands).into(),
            Intrinsic::RepeatElement => {
                let array = self.array(operands[0], objects());
                let (record, from) = (self.view(array).record, operands[1].number());
                let first = Op::Load(Slot::Element(jflint_ir::Bounds::Trap), Order::Plain);
                let args =
                    [record, from, operands[2].number(), self.b.emit(first, &[record, from])];
                self.b.effect(Op::Primitive(Primitive::ArrayFill), &args);
                return None;
            }
            Intrinsic::Element(operation) => {
                let (array, index) = (self.array(operands[0], objects()), operands[1].number());
                let view = self.element(array, index);
                let mut args = vec![view.record, index];
                args.extend(
                    operands[2..].iter().map(|&operand| self.as_element(array, view, operand)),
                );
                let op = operation.atomic(Slot::Element(jflint_ir::Bounds::Trap));
                if descriptor.result().is_none() {
                    self.b.effect(op, &args);
                    return None;
                }
                let old = self.b.emit(op, &args);
                self.loaded(array, view, old)
            }
            Intrinsic::Word(operation) => {
                let (record, slot, _) = self.field_place(operands[0], self.cx.vm.word);
                let numbers = operands[1..].iter().map(|operand| operand.number());
                let args: Vec<_> = [record].into_iter().chain(numbers).collect();
                self.b.emit(operation.atomic(slot), &args).into()
            }
            Intrinsic::Callback => {
                let function = self.cx.generated(Generated::Callback(method.class));
                let code = self.b.emit(Op::Function(function), &[]);
                self.b.emit(Op::Primitive(Primitive::CodeExport), &[code]).into()
            }
            Intrinsic::Numbered(what) => {
                if let Numbered::Field(operation) = what
                    && let Some(field) = self.constant_field(operands[1].number())
                {
                    let is_plain = self.cx.classes[method].name.starts_with("put");
                    return self.access_field(operation, is_plain, field, operands);
                }
                let function = self.cx.generated(Generated::Numbered(what, descriptor, None));
                return self.apply(Op::call(function), &[], descriptor, operands);
            }
            Intrinsic::NewPointer(primitive) => {
                let target = self.require(operands[0], object());
                let (target, ty) =
                    (self.convert(target, object()).value, self.cx.reference(result).1);
                non_null(self.attempt(Op::Primitive(primitive), &[target], Some(ty))?, result)
            }
            Intrinsic::GetWeak => {
                return self.operation(Op::Primitive(Primitive::WeakGet), descriptor, operands);
            }
            Intrinsic::Table(table) => {
                let table = self.cx.table(table);
                self.image_object(table).into()
            }
        })
    }

    /// Goes on in a cold block.
    pub fn go_cold(&mut self) {
        let cold = self.b.add_cold_block(&[]);
        self.b.jump(cold, &[]);
        self.b.block = cold;
    }

    /// The copy takes the vtable of the original, so its elements need no test.
    fn copy_of_range(&mut self, operands: &[Operand]) -> Reference {
        let array = self.array(operands[0], objects());
        let (view, [from, count, length]) =
            (self.view(array), [1, 2, 3].map(|at| operands[at].number()));
        let (t, evidence) = self.elements(array, view);
        let (shape, vtable) =
            (self.cx.reference_array_shape(t), self.b.emit(Op::load(VTABLE), &[view.record]));
        let (copy, zero) = (self.allocate_array(shape.record, vtable, length), self.int(0));
        let element = shape.record.element().expect("an array has elements").ty;
        let same = self.b.emit(Op::Identity(element), &[]);
        self.b.effect(
            Op::Primitive(Primitive::ArrayCopy),
            &[same, view.record, from, copy, zero, count],
        );
        let (exact, bound) =
            (self.b.emit(Op::Fold(shape.exact), &[copy]), self.cx.reference(component(array)).1);
        Reference { value: self.cx.pack_array(&mut self.b, exact, evidence, t, bound), ..array }
    }

    /// The field of an object that `number` stands for, if it is a constant and the field can be
    /// accessed in every way.
    fn constant_field(&self, number: Value) -> Option<FieldId> {
        let mut insts = self.b.body.blocks.values().flat_map(|block| &block.insts);
        let Op::Number(_, number) = insts.find(|inst| inst.result == Some(number))?.op else {
            return None;
        };
        let id = *self.cx.image.exposed.get(number as usize)?;
        let (field, reach) = (&self.cx.classes[id], self.cx.reach);
        let is_float = matches!(field.ty, JavaType::Primitive(it) if scalar_of(it).is_float());
        let is_special = is_float || field.flags.is_static() || field.flags.is_final();
        (!is_special && reach.field_use(id).written && reach.is_inhabited(id.class)).then_some(id)
    }

    /// The operands are the object, the field's number and the values. A number is its bits in a `long`.
    fn access_field(
        &mut self,
        operation: FieldOperation,
        is_plain: bool,
        field: FieldId,
        operands: &[Operand],
    ) -> Option<Operand> {
        let ty = self.cx.classes[field].ty;
        let narrow = match ty {
            JavaType::Primitive(it) => Some(scalar_of(it)).filter(|&it| it != Scalar::I64),
            _ => None,
        };
        let (record, slot, _) = self.field_place(operands[0], field);
        let mut args = vec![record];
        for &operand in &operands[2..] {
            args.push(match narrow {
                Some(scalar) => {
                    self.b.emit(Op::Convert(Convert::Wrap, scalar), &[operand.number()])
                }
                None => self.pass(operand, ty),
            });
        }
        let op = if is_plain { Op::Store(slot, Order::Plain) } else { operation.atomic(slot) };
        if operation == FieldOperation::Store {
            self.b.effect(op, &args);
            return None;
        }
        let value = self.b.emit(op, &args);
        Some(match narrow {
            Some(_) => self.b.emit(Op::Convert(Convert::SExt, Scalar::I64), &[value]).into(),
            None => self.receive(value, ty),
        })
    }

    /// 1 if `test` goes on, and 0 if it goes to the block that it is given.
    pub fn truth<T>(&mut self, test: impl FnOnce(&mut Self, jflint_ir::Block) -> T) -> Value {
        let (no, join, mark) =
            (self.b.add_block(&[]), self.b.add_block(&[Type::i32()]), self.mark());
        let answer = |code: &mut Self, answer| {
            let answer = code.int(answer);
            code.b.jump(join, &[answer]);
        };
        self.aside(no, |code| answer(code, 0));
        test(self, no);
        answer(self, 1);
        self.forget_since(mark);
        self.b.enter(join)
    }

    fn open_opaque(&mut self, operand: Operand, ty: JavaType) -> (Value, Value, Type) {
        let package = self.require(operand, ty).value;
        open_bounded(&mut self.b, package)
    }

    fn pack_opaque(
        &mut self,
        subject: Value,
        evidence: Value,
        witness: Type,
        ty: JavaType,
    ) -> Value {
        let attached = self.b.emit(Op::Attach, &[evidence, subject]);
        self.b.emit(Op::Pack(self.cx.reference(ty).1, TypeList::new(&[witness])), &[attached])
    }

    fn array_tag(&mut self, element: Value, t: Type) -> Value {
        let op = Op::TagApply(self.cx.array_family());
        self.attempt(op, &[element], Some(array_type(t).tag())).expect("it gives a tag")
    }

    /// The vtable of an array type that the program names only while it runs.
    fn new_array_vtable(&mut self, element: Value, t: Type, mirror: Value) -> Value {
        let (shape, object) = (self.cx.reference_array_shape(t), self.cx.classes.object());
        let at_t = |coercion| Const::from(Op::Coercion(coercion, TypeList::new(&[t])));
        let (hide, to_object) = (at_t(self.cx.hide_elements()), at_t(self.cx.array_to_object()));
        let (parent, evidence) =
            (self.array_tag(element, t), super::coercions::emit(&mut self.b, &hide));
        let tag = self.attempt(
            Op::Primitive(Primitive::TagChild),
            &[parent, evidence],
            Some(shape.exact.tag()),
        );
        let mut fields = vec![tag.expect("it gives a tag"), mirror];
        for &method in &self.cx.layout(object).slots {
            let function = self.cx.target(object, method).0;
            let slot = self.cx.lift_receiver(function, compose(hide.clone(), to_object.clone()));
            fields.push(super::coercions::emit(&mut self.b, &slot));
        }
        fields.push(element);
        let table = self.allocate(shape.table, &fields);
        self.b.emit(Op::Fold(shape.vtable), &[table])
    }

    /// Copies in bulk if every element of the source is sure to fit the target, and says whether.
    fn copy_references(&mut self, operands: &[Operand]) -> Value {
        let [(source, s), (target, t)] = [0, 2].map(|index| {
            let array = self.array(operands[index], objects());
            let view = self.view(array);
            (view, self.elements(array, view).0)
        });
        let [from, to, length] = [1, 3, 4].map(|index| operands[index].number());
        self.truth(|code, no| {
            let tags = [source, target].map(|view| code.element_tag(view));
            let evidence = code.subtag(tags, Type::coercion(s, t), no);
            let lifted = code.b.emit(Op::LiftNull, &[evidence]);
            code.b.effect(
                Op::Primitive(Primitive::ArrayCopy),
                &[lifted, source.record, from, target.record, to, length],
            );
        })
    }
}
