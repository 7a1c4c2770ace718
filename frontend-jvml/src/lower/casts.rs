//! Upcasts, which are coercions, and downcasts and `instanceof`, which are tests of tags.

use jflint_ir::{Block, Const, Edge, Op, Type};

use super::code::{Answer, Code, Operand, Question, Reference};
use super::types::TAG;
use crate::classes::JavaType;
use crate::vm::Helper;

impl Code<'_, '_, '_> {
    /// Throws `ClassCastException` unless the reference is null or of type `ty`.
    pub fn check_cast(&mut self, reference: Reference, ty: JavaType) -> Reference {
        self.cast(reference, ty, |code, object| {
            let mirror = code.mirror(ty);
            code.raise(Helper::BadCast, &[object.into(), mirror]);
        })
    }

    /// The reference at the erasure of `ty`.
    pub fn convert(&mut self, reference: Reference, ty: JavaType) -> Reference {
        let to = self.cx.reference(ty).0;
        let reference = self.at_least(reference, to);
        if reference.ty == to {
            return reference;
        }
        let upcast = self.cx.upcast(reference.ty, to);
        let upcast = if reference.nullable { Const::new(Op::LiftNull, [upcast]) } else { upcast };
        Reference { value: self.coerce(upcast, reference.value), ty: to, ..reference }
    }

    /// The reference at the erased type `ty` or below. The verifier has shown that it is, unless it
    /// gave a missing class the benefit of the doubt; then this is a checked cast.
    pub fn at_least(&mut self, reference: Reference, ty: JavaType) -> Reference {
        if self.cx.is_below(reference.ty, ty) {
            return reference;
        }
        self.cast(reference, ty, |code, object| {
            code.raise(Helper::BadCast, &[object.into(), Operand::Null])
        })
    }

    /// `checkcast`, where `fail` writes what happens to an object that is no `ty`.
    pub fn cast(
        &mut self,
        reference: Reference,
        ty: JavaType,
        fail: impl FnOnce(&mut Self, Reference),
    ) -> Reference {
        if self.cx.is_below(reference.ty, ty) {
            return reference;
        }
        let reference = self.as_reference(reference.into(), ty);
        if let Some(Answer::Reference(known)) = self.recall(Question::Cast(reference.value, ty)) {
            return known;
        }
        let checked = |code: &mut Self, object: Reference| {
            let failed = code.cold(|code| fail(code, object));
            code.unless_other(object, ty, failed)
        };
        if !reference.nullable {
            return checked(self, reference);
        }
        let (erased, il) = self.cx.reference(ty);
        let (join, mark) = (self.b.add_block(&[il.nullable()]), self.mark());
        let null = self.b.emit(Op::Null(il), &[]);
        let object = self.unless_null(reference, Edge::new(join, &[null]));
        let object = checked(self, object);
        let value = self.pass(object.into(), erased);
        self.b.jump(join, &[value]);
        self.forget_since(mark);
        let result = Reference { value: self.b.enter(join), ty: erased, nullable: true };
        self.learn(Question::Cast(reference.value, ty), Answer::Reference(result));
        result
    }

    /// Goes to `other` unless the object, which is not null, is a `ty`.
    pub fn unless_other(&mut self, object: Reference, ty: JavaType, other: Block) -> Reference {
        if self.cx.is_below(object.ty, ty) {
            return object;
        }
        let (erased, il) = self.cx.reference(ty);
        let view = self.view(object);
        let coercion = Type::coercion(self.self_type(view), il);
        let (own, wanted) = (self.vtable_entry(view, TAG), Op::Global(self.cx.tag(ty)));
        let wanted = self.b.emit(wanted, &[]);
        let evidence = self.subtag([own, wanted], coercion, other);
        self.unless_other_proxy(object, ty, other);
        // A test for an interface shows nothing about the layout, so the class that is known stays.
        let result = match self.cx.is_below(object.ty, erased) {
            true => object,
            false => Reference {
                value: self.b.emit(Op::Coerce, &[evidence, view.exact]),
                ty: erased,
                nullable: false,
            },
        };
        self.learn(Question::Cast(object.value, ty), Answer::Reference(result));
        result
    }

    /// Goes to `other` unless the operand is an instance of `ty`.
    pub fn unless_instance(&mut self, operand: Operand, ty: JavaType, other: Block) -> Reference {
        let mut object = self.as_reference(operand, ty);
        if object.nullable {
            object = self.unless_null(object, other);
        }
        self.unless_other(object, ty, other)
    }

    /// Whether no object of the program is a `ty`.
    pub fn is_empty(&self, ty: JavaType) -> bool {
        matches!(ty, JavaType::Class(_)) && !self.cx.reach.is_inhabited(self.cx.class_of(ty))
    }
}
