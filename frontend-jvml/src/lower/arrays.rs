//! Making, reading and writing arrays.

use jflint_ir::{Block, Compare, Const, Exit, Op, Primitive, Type, Value};

use super::code::{Answer, Code, Operand, Question, Reference, Rows, View};
use super::generated::Generated;
use super::types::{TAG, VTABLE};
use crate::classes::{ArrayType, JavaType};
use crate::link::{object, objects};
use crate::vm::Helper;

/// HotSpot's largest array.
const MAX_LENGTH: i32 = i32::MAX - 2;

pub(super) fn component(array: Reference) -> JavaType {
    let JavaType::Array(ty) = array.ty else {
        unreachable!("λJVM has checked that it is an array")
    };
    ty.component()
}

impl Code<'_, '_, '_> {
    pub fn check_length(&mut self, length: Value) {
        let limit = self.int(MAX_LENGTH);
        let fits = self.b.emit(Op::Compare(Compare::ULe), &[length, limit]);
        self.guard(fits, |code| code.raise(Helper::BadArrayLength, &[length.into()]));
    }

    /// The bare record of a new array with this vtable.
    pub fn allocate_array(&mut self, record: Type, vtable: Value, length: Value) -> Value {
        let word = self.int(0);
        self.allocate(record, &[vtable, word, length])
    }

    pub fn new_array(&mut self, ty: ArrayType, lengths: &[Value]) -> Reference {
        let array = JavaType::Array(ty);
        lengths.iter().for_each(|&length| self.check_length(length));
        if lengths.len() > 1 {
            let (function, (ty, il)) = (
                self.cx.generated(Generated::NestedArrays(ty, lengths.len())),
                self.cx.reference(array),
            );
            let value =
                self.attempt(Op::call(function), lengths, Some(il)).expect("it returns the array");
            return Reference { value, ty, nullable: false };
        }
        let (vtable, record) = (self.cx.vtable(array), self.cx.shape(array).record);
        let vtable = self.emit_const(&vtable);
        let record = self.allocate_array(record, vtable, lengths[0]);
        self.adopt(record, array)
    }

    /// The operand, not null, as the array that an instruction takes it for.
    pub fn array(&mut self, operand: Operand, expected: JavaType) -> Reference {
        let array = self.require(operand, expected);
        if let JavaType::Array(_) = array.ty { array } else { self.at_least(array, expected) }
    }

    /// Opens an array and checks an index.
    pub fn element(&mut self, array: Reference, index: Value) -> View {
        let view = self.view(array);
        if self.recall(Question::Within(array.value, index)).is_none() {
            let length = self.b.emit(Op::Length, &[view.record]);
            let within = self.b.emit(Op::Compare(Compare::ULt), &[index, length]);
            let fail =
                |code: &mut Self| code.raise(Helper::OutOfBounds, &[index.into(), length.into()]);
            self.guard(within, fail);
            self.learn(Question::Within(array.value, index), Answer::Yes);
        }
        view
    }

    /// The type of a reference array's elements, and the evidence that they are its static ones.
    pub fn elements(&mut self, array: Reference, view: View) -> (Type, Value) {
        let Rows::Elements(t, evidence) = view.rows else {
            let t = self.cx.reference(component(array)).1;
            return (t, self.emit_const(&Const::from(Op::Identity(t))));
        };
        (t, evidence)
    }

    /// A value that was read from the array as an operand.
    pub fn loaded(&mut self, array: Reference, view: View, mut value: Value) -> Operand {
        if let Rows::Elements(_, evidence) = view.rows {
            let lifted = self.b.emit(Op::LiftNull, &[evidence]);
            value = self.b.emit(Op::Coerce, &[lifted, value]);
        }
        self.widen(value, component(array))
    }

    pub fn load_element(&mut self, array: Reference, index: Value) -> Operand {
        let view = self.element(array, index);
        let value = self.b.emit(Op::LOAD_ELEMENT, &[view.record, index]);
        let operand = self.loaded(array, view, value);
        if let Operand::Ref(loaded) = operand {
            self.learn(Question::Element(array.value, loaded.value), Answer::Value(value));
        }
        operand
    }

    pub fn element_tag(&mut self, view: View) -> Value {
        let index = self.cx.layout(self.cx.classes.object()).slot_end();
        self.vtable_entry(view, index)
    }

    /// `declared` is the array's type as the code knows it, interfaces and all.
    pub fn store_element(
        &mut self,
        array: Reference,
        declared: JavaType,
        index: Value,
        operand: Operand,
    ) {
        let view = self.element(array, index);
        let store =
            |code: &mut Self, value| code.b.effect(Op::STORE_ELEMENT, &[view.record, index, value]);
        let (Operand::Ref(value), JavaType::Array(declared)) = (operand, declared) else {
            let value = if let Operand::Null = operand {
                self.as_element(array, view, operand)
            } else {
                self.narrow(operand, component(array))
            };
            return store(self, value);
        };
        if let Some(Answer::Value(own)) = self.recall(Question::Element(array.value, value.value)) {
            return store(self, own);
        }
        let exact =
            if let Rows::Exact(JavaType::Array(exact)) = view.rows { Some(exact) } else { None };
        let likely = exact.unwrap_or(declared).component();
        if !self.cx.is_below(value.ty, likely) {
            return self.store_checked(array, index, operand);
        }
        if exact.is_some() {
            let value = self.pass(operand, likely);
            return store(self, value);
        }
        // Most arrays have just the element type that is declared, and then the value needs no test.
        let done = self.b.add_block(&[]);
        let other = self.b.add_block(&[]);
        self.aside(other, |code| {
            code.store_checked(array, index, operand);
            code.b.jump(done, &[]);
        });
        let (t, _) = self.elements(array, view);
        let (tag, own) = (Op::Global(self.cx.tag(likely)), self.element_tag(view));
        let (tag, same) = (
            self.b.emit(tag, &[]),
            self.b.add_block(&[Type::coercion(self.cx.reference(likely).1, t)]),
        );
        self.b.exit(Exit::IfSameTag, &[tag, own], [same.into(), other.into()]);
        self.aside(same, |code| {
            let evidence = code.b.param(same, 0);
            let (lifted, value) =
                (code.b.emit(Op::LiftNull, &[evidence]), code.pass(operand, likely));
            let value = code.b.emit(Op::Coerce, &[lifted, value]);
            store(code, value);
            code.b.jump(done, &[]);
        });
        self.b.block = done;
    }

    /// Stores into a new array of references, at an index that is in bounds, by a call: a long literal
    /// would otherwise repeat the write barrier for each element. Says whether the types allow that.
    pub fn store_by_call(&mut self, array: Reference, index: Value, operand: Operand) -> bool {
        let view = self.view(array);
        let (Rows::Exact(JavaType::Array(exact)), Operand::Ref(value)) = (view.rows, operand)
        else {
            return false;
        };
        let fits = self.cx.is_below(value.ty, exact.component());
        if fits {
            let args = [view.record, index, self.pass(operand, exact.component())];
            let function = self.cx.generated(Generated::StoreExactly(exact));
            self.attempt(Op::call(function), &args, None);
        }
        fits
    }

    fn store_checked(&mut self, array: Reference, index: Value, operand: Operand) {
        let args = [self.convert(array, objects()).value, index, self.pass(operand, object())];
        let function = self.cx.generated(Generated::StoreElement);
        self.attempt(Op::call(function), &args, None);
    }

    /// The operand at the type of the array's own elements; `ArrayStoreException` if it is none.
    pub fn as_element(&mut self, array: Reference, view: View, operand: Operand) -> Value {
        let (t, _) = self.elements(array, view);
        let null = self.b.emit(Op::Null(t), &[]);
        let Operand::Ref(mut value) = operand else { return null };
        let (join, mark) = (self.b.add_block(&[t.nullable()]), self.mark());
        if value.nullable {
            value = self.unless_null(value, jflint_ir::Edge::new(join, &[null]));
        }
        let failed = self.cold(|code| code.raise(Helper::BadArrayStore, &[value.into()]));
        let own = self.view(value);
        let (tags, own_type) =
            ([self.vtable_entry(own, TAG), self.element_tag(view)], self.self_type(own));
        let evidence = self.subtag(tags, Type::coercion(own_type, t), failed);
        let value = self.b.emit(Op::Coerce, &[evidence, own.exact]);
        let value = self.b.emit(Op::Some, &[value]);
        self.b.jump(join, &[value]);
        self.forget_since(mark);
        self.b.enter(join)
    }

    /// Goes to `other` unless the first tag descends from the second, and gives the evidence.
    pub fn subtag(&mut self, tags: [Value; 2], evidence: Type, other: Block) -> Value {
        let next = self.b.add_block(&[evidence]);
        self.b.exit(Exit::IfSubtag, &tags, [next.into(), other.into()]);
        self.b.enter(next)
    }

    pub fn clone_array(&mut self, array: Reference) -> Reference {
        let view = self.view(array);
        let (vtable, length) = (
            self.b.emit(Op::load(VTABLE), &[view.record]),
            self.b.emit(Op::Length, &[view.record]),
        );
        let shape = match view.rows {
            Rows::Elements(t, _) => self.cx.reference_array_shape(t),
            _ => self.cx.shape(array.ty),
        };
        let (copy, zero) = (self.allocate_array(shape.record, vtable, length), self.int(0));
        let element = shape.record.element().expect("an array has elements").ty;
        let same = self.b.emit(Op::Identity(element), &[]);
        self.b.effect(
            Op::Primitive(Primitive::ArrayCopy),
            &[same, view.record, zero, copy, zero, length],
        );
        let exact = self.b.emit(Op::Fold(shape.exact), &[copy]);
        if !component(array).is_reference() {
            return Reference {
                value: self.b.emit(Op::Fold(self.cx.reference(array.ty).1), &[exact]),
                ..array
            };
        }
        let ((t, evidence), element) =
            (self.elements(array, view), self.cx.reference(component(array)).1);
        Reference { value: self.cx.pack_array(&mut self.b, exact, evidence, t, element), ..array }
    }
}
