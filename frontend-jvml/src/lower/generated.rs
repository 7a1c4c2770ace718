//! Functions that no method stands for. They are ordinary IL, checked like the rest.

use jflint_ir::{
    Binary, Block, Body, Compare, Convert, Exit, FuncId, Inline, Op, Order, Scalar, Type, Value,
};

use super::code::{Code, Operand, Reference};
use super::types::scalar_of;
use super::{Job, Lowering};
use crate::classes::*;
use crate::image::prerequisites;
use crate::link::{Failure, FieldOperation, object, objects};
use crate::vm::Helper;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Generated {
    /// Initialises a class, unless that is under way.
    Initializer(ClassId),
    ShallowCopy(ClassId),
    /// Fills the slot of a method that cannot be selected.
    Failing(Failure, Descriptor),
    /// `multianewarray` with this many lengths, which have been checked.
    NestedArrays(ArrayType, usize),
    /// `aastore`, once the index has been checked.
    StoreElement,
    /// One of `Machine`'s accesses to a field that is given by its number.
    FieldAccess(FieldOperation, Descriptor),
}

impl Lowering<'_, '_> {
    pub(super) fn generated(&mut self, what: Generated) -> FuncId {
        if let Some(&known) = self.generated.get(&what) {
            return known;
        }
        let name = match &what {
            Generated::Initializer(class) => format!("initialize.{}", self.java_type(*class)),
            Generated::ShallowCopy(class) => format!("copy.{}", self.java_type(*class)),
            Generated::Failing(failure, _) => format!("throw.{}", failure.error),
            Generated::NestedArrays(ty, _) => format!("new.{}", JavaType::Array(*ty)),
            Generated::StoreElement => "store.element".into(),
            Generated::FieldAccess(operation, descriptor) => {
                format!("field.{operation:?}{descriptor}")
            }
        };
        let ty = self.generated_type(&what);
        let function = self.module.declare(name, ty);
        if let Generated::Initializer(_) = what {
            self.module.defs.functions[function].inline = Inline::Never;
        }
        self.jobs.push_back(Job::Generated(function, what.clone()));
        *self.generated.entry(what).or_insert(function)
    }

    fn generated_type(&mut self, what: &Generated) -> Type {
        let (any, throws) = (self.object_type(), Some(self.throwable()));
        match *what {
            Generated::Initializer(_) => Type::code(&[], None, throws),
            Generated::ShallowCopy(class) => {
                Type::code(&[self.instance_type(class)], Some(any.nullable()), throws)
            }
            Generated::Failing(_, descriptor) => self.code_type(Some(any), descriptor),
            Generated::NestedArrays(ty, count) => Type::code(
                &vec![Type::i32(); count],
                Some(self.reference(JavaType::Array(ty)).1),
                throws,
            ),
            Generated::StoreElement => Type::code(
                &[self.reference(objects()).1, Type::i32(), any.nullable()],
                None,
                throws,
            ),
            Generated::FieldAccess(_, descriptor) => self.code_type(None, descriptor),
        }
    }
}

pub(super) fn lower(cx: &mut Lowering, what: &Generated) -> Body {
    let ty = cx.generated_type(what);
    let (mut code, params) = Code::new(cx, ty);
    match *what {
        Generated::Initializer(class) => code.initializer(class),
        Generated::ShallowCopy(class) => {
            let view = code.view(Reference {
                value: params[0],
                ty: code.cx.java_type(class),
                nullable: false,
            });
            let word = code.cx.vm.word;
            let copy = code.new_object(class, |code, field, index| {
                (field != word).then(|| code.b.emit(Op::load(index), &[view.record]))
            });
            let copy = code.pass(copy.into(), object());
            code.b.ret(Some(copy));
        }
        Generated::Failing(ref failure, _) => drop(code.fail(failure)),
        Generated::NestedArrays(ty, _) => code.nested_arrays(ty, &params),
        Generated::StoreElement => {
            let array = Reference { value: params[0], ty: objects(), nullable: false };
            let (view, value) = (code.view(array), code.receive(params[2], object()));
            let value = code.as_element(array, view, value);
            code.b.effect(Op::STORE_ELEMENT, &[view.record, params[1], value]);
            code.b.ret(None);
        }
        Generated::FieldAccess(operation, descriptor) => {
            code.field_access(operation, descriptor, &params)
        }
    }
    code.b.finish()
}

impl Code<'_, '_, '_> {
    /// JVMS 5.5, with the states kept by `jflint.Vm`.
    fn initializer(&mut self, class: ClassId) {
        let (vm, mirror) = (self.cx.vm, self.mirror(self.cx.java_type(class)));
        let begun = self
            .invoke(vm.helper(Helper::BeginInitialization), &[mirror])
            .expect("it says whether");
        self.guard(begun.number(), |code| code.b.ret(None));
        let landing = self.b.add_cold_block(&[self.cx.throwable()]);
        self.aside(landing, |code| {
            let thrown = Reference {
                value: code.b.param(landing, 0),
                ty: code.cx.java_type(vm.throwable),
                nullable: false,
            };
            code.raise(Helper::FailInitialization, &[mirror, thrown.into()]);
        });
        self.landing = Some(landing);
        prerequisites(self.cx.classes, class).into_iter().for_each(|need| self.initialize(need));
        if let Some(initializer) = self.cx.classes[class].initializer() {
            self.invoke(initializer, &[]);
        }
        self.landing = None;
        self.invoke(vm.helper(Helper::EndInitialization), &[mirror]);
        self.b.ret(None);
    }

    fn nested_arrays(&mut self, ty: ArrayType, lengths: &[Value]) {
        let JavaType::Array(inner) = ty.component() else {
            unreachable!("there is a dimension for each length")
        };
        let (array, zero) = (self.new_array(ty, &lengths[..1]), self.int(0));
        let (header, round, done) =
            (self.b.add_block(&[Type::i32()]), self.b.add_block(&[]), self.b.add_block(&[]));
        self.b.jump(header, &[zero]);
        let index = self.b.enter(header);
        let more = self.b.emit(Op::Compare(Compare::SLt), &[index, lengths[0]]);
        self.b.branch(more, round, done);
        self.aside(done, |code| code.b.ret(Some(array.value)));
        self.b.block = round;
        let (element, record) = (self.new_array(inner, &lengths[1..]), self.view(array).record);
        let (element, one) = (self.pass(element.into(), ty.component()), self.int(1));
        self.b.effect(Op::STORE_ELEMENT, &[record, index, element]);
        let next = self.b.emit(Op::Binary(Binary::Add), &[index, one]);
        self.b.jump(header, &[next]);
    }

    /// A switch over the exposed fields, with a typed atomic access for each. The parameters are
    /// the object, the field's number and the values, which are either references or bits.
    fn field_access(
        &mut self,
        operation: FieldOperation,
        descriptor: Descriptor,
        params: &[Value],
    ) {
        let carrier = descriptor
            .result()
            .or(descriptor.parameters().last().copied())
            .expect("a value is passed");
        let (classes, reach) = (self.cx.classes, self.cx.reach);
        let fits = |&(_, field): &(usize, FieldId)| {
            classes[field].ty.is_reference() == carrier.is_reference()
                && reach.is_inhabited(field.class)
        };
        let fields: Vec<_> =
            self.cx.image.exposed.iter().copied().enumerate().filter(fits).collect();
        let case = |&(_, field): &(usize, FieldId)| {
            let block = self.b.add_block(&[]);
            self.aside(block, |code| code.access(operation, field, carrier, params));
            block
        };
        let mut targets: Vec<Block> = fields.iter().map(case).collect();
        targets.push(self.cold(|code| {
            code.b.exit(Exit::Trap("Unsafe was given the offset of no such field".into()), &[], [])
        }));
        let cases = fields.iter().map(|&(number, _)| number as i64).collect();
        self.b.exit(Exit::Switch(cases), &params[1..2], targets.into_iter().map(Into::into));
    }

    fn access(
        &mut self,
        operation: FieldOperation,
        field: FieldId,
        carrier: JavaType,
        params: &[Value],
    ) {
        let (ty, holder) = (self.cx.classes[field].ty, self.receive(params[0], object()));
        let (record, slot, _) = self.field_place(holder, field);
        let scalar =
            if let JavaType::Primitive(primitive) = ty { Some(scalar_of(primitive)) } else { None };
        // The ways from a `long` of bits to the field's type.
        let steps: &[_] = match scalar {
            None | Some(Scalar::I64) => &[],
            Some(Scalar::F64) => &[(Convert::Bitcast, Scalar::F64, Convert::Bitcast, Scalar::I64)],
            Some(Scalar::F32) => &[
                (Convert::Wrap, Scalar::I32, Convert::SExt, Scalar::I64),
                (Convert::Bitcast, Scalar::F32, Convert::Bitcast, Scalar::I32),
            ],
            Some(narrow) => &[(Convert::Wrap, narrow, Convert::SExt, Scalar::I64)],
        };
        let mut args = vec![record];
        for &param in &params[2..] {
            let operand = self.receive(param, carrier);
            let value = self.pass(operand, ty);
            args.push(
                steps
                    .iter()
                    .fold(value, |value, step| self.b.emit(Op::Convert(step.0, step.1), &[value])),
            );
        }
        let op = match operation {
            FieldOperation::Store => {
                return (self.b.effect(Op::Store(slot, Order::Atomic), &args), self.b.ret(None)).1;
            }
            FieldOperation::Exchange if scalar.is_some_and(Scalar::is_float) => {
                return self.b.exit(
                    Exit::Trap("jflint does not support compare-and-set on a float field".into()),
                    &[],
                    [],
                );
            }
            FieldOperation::Exchange => Op::CompareExchange(slot),
            FieldOperation::Load => Op::Load(slot, Order::Atomic),
        };
        let value = self.b.emit(op, &args);
        let value = steps
            .iter()
            .rfold(value, |value, step| self.b.emit(Op::Convert(step.2, step.3), &[value]));
        let operand: Operand = self.receive(value, ty);
        let result = self.pass(operand, carrier);
        self.b.ret(Some(result));
    }
}
