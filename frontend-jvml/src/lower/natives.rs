//! The stubs through which Java calls the C function of a native method.
//!
//! A stub turns references into handles and back with the methods of `jflint/jni/NativeMethod.java`,
//! and calls C by address. C so sees only numbers, and what it returns is tested against its type.

use jflint_ir::{Body, Compare, Convert, Import, Op, Scalar, Value};

use super::code::{Code, Operand, Reference};
use crate::classes::*;
use crate::image::ObjectId;
use crate::vm::NativeHelpers;

impl Code<'_, '_, '_> {
    /// `binding` is the method's `NativeMethod`.
    pub fn native_stub(mut self, id: MethodId, binding: ObjectId, params: &[Value]) -> Body {
        let (method, owner) = (&self.cx.classes[id], self.cx.java_type(id.class));
        let (this, params) = params.split_at(usize::from(!method.flags.is_static()));
        let ty = self.cx.reference(owner).0;
        let this = this.first().map(|&value| Reference { value, ty, nullable: false }.into());
        let locked =
            method.flags.is_synchronized().then(|| this.unwrap_or_else(|| self.mirror(owner)));
        if let Some(locked) = locked {
            self.landing = Some(self.lock_for_method(locked));
        }
        let result = self.call_native(method.descriptor, binding, this, params);
        self.landing = None;
        locked.into_iter().for_each(|locked| self.unlock(locked));
        self.b.ret(result);
        self.b.finish()
    }

    fn call_native(
        &mut self,
        descriptor: Descriptor,
        binding: ObjectId,
        this: Option<Operand>,
        params: &[Value],
    ) -> Option<Value> {
        let helpers = NativeHelpers::of(self.cx.classes);
        let binding = Operand::from(self.image_object(binding));
        let call = |code: &mut Self, method, operands: &[Operand]| {
            code.invoke(method, operands).expect("it has a result")
        };
        let address = call(self, helpers.address, &[binding]);
        let env = call(self, helpers.env, &[]);
        let mark = call(self, helpers.enter, &[binding, env]);
        let receiver = match this {
            Some(this) => call(self, helpers.local, &[env, this]),
            None => call(self, helpers.owner, &[binding, env]),
        };
        let mut operands = vec![address, call(self, helpers.pointer, &[env]), receiver];
        let long = JavaType::Primitive(Primitive::Long);
        let mut types = vec![long; operands.len()];
        for (&value, &ty) in params.iter().zip(descriptor.parameters()) {
            let operand = self.receive(value, ty);
            operands.push(if ty.is_reference() {
                call(self, helpers.local, &[env, operand])
            } else {
                operand
            });
            types.push(match ty {
                JavaType::Primitive(Primitive::Long | Primitive::Float | Primitive::Double) => ty,
                // Some C compilers rely on a small argument being extended.
                JavaType::Primitive(_) => JavaType::INT,
                _ => long,
            });
        }
        let returned = descriptor.result().map(|ty| if ty.is_reference() { long } else { ty });
        let result =
            self.call_c(Import::INDIRECT.into(), Descriptor::new(&types, returned), &operands);
        match result.zip(descriptor.result()) {
            Some((handle, ty)) if ty.is_reference() => {
                let Operand::Ref(object) =
                    call(self, helpers.leave_with, &[binding, env, mark, handle])
                else {
                    unreachable!("it gives an object")
                };
                let object = self.check_cast(object, ty);
                Some(self.pass(object.into(), ty))
            }
            result => {
                self.invoke(helpers.leave, &[env, mark]);
                let (number, ty) = result?;
                if ty != JavaType::Primitive(Primitive::Boolean) {
                    return Some(number.number());
                }
                let zero = self.int(0);
                let truth = self.b.emit(Op::Compare(Compare::Ne), &[number.number(), zero]);
                Some(self.b.emit(Op::Convert(Convert::ZExt, Scalar::I32), &[truth]))
            }
        }
    }
}
