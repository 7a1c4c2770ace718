//! The ways into Java code: the program's start, calls from another language, and the runtime's faults.

use jflint_ir::{Exit, Faults, FuncId, Inline, Type, Value};

use super::Lowering;
use super::code::{Code, Operand, Reference};
use crate::classes::{ClassId, MethodId};
use crate::image::ObjectId;
use crate::vm::{Helper, callback_methods};

/// A function that throws nothing, and passes a `jflint.Start` and its own parameter, if it has
/// one, to a Java method that catches everything.
#[derive(Clone, Copy)]
pub(crate) struct Export {
    /// `None` for the program's entry, which is yet to be declared.
    pub function: Option<FuncId>,
    pub method: MethodId,
    pub start: ObjectId,
}

impl Lowering<'_, '_> {
    pub fn export(&mut self, export: Export) {
        let function = export.function.unwrap_or_else(|| {
            let entry = self.module.declare("main", Type::code(&[], None, None));
            *self.module.defs.entry.insert(entry)
        });
        let (ty, descriptor) =
            (self.module.defs.functions[function].ty, self.classes[export.method].descriptor);
        // Its callees throw what it cannot.
        self.module.defs.functions[function].inline = Inline::Never;
        let (mut code, params) = Code::new(self, ty);
        code.forbid_exceptions();
        let given = params.first().zip(descriptor.parameters().get(1));
        let argument = given
            .map_or(Operand::Null, |(&value, &ty)| Reference { value, ty, nullable: false }.into());
        let operands = [code.image_object(export.start).into(), argument];
        let result = code.invoke(export.method, &operands[..descriptor.parameters().len()]);
        let result = result.zip(descriptor.result()).map(|(operand, ty)| code.pass(operand, ty));
        code.b.ret(result);
        self.module.bodies[function] = code.b.finish();
    }

    pub(super) fn define_faults(&mut self) {
        let exception = self.throwable();
        let [stack_overflow, out_of_memory] =
            [Helper::StackOverflow, Helper::OutOfMemory].map(|helper| {
                let (method, ty) =
                    (self.vm.helper(helper), Type::code(&[], Some(exception), Some(exception)));
                let function =
                    self.module.declare(format!("fault.{}", self.classes[method].name), ty);
                let (mut code, _) = Code::new(self, ty);
                let made = code.invoke(method, &[]).expect("it returns the error");
                let made = code.require(made, code.cx.java_type(code.cx.vm.throwable));
                code.b.ret(Some(made.value));
                self.module.bodies[function] = code.b.finish();
                function
            });
        self.module.defs.faults.push(Faults { exception, stack_overflow, out_of_memory });
    }
}

impl Code<'_, '_, '_> {
    fn forbid_exceptions(&mut self) {
        let escaped = self.b.add_cold_block(&[self.cx.throwable()]);
        self.aside(escaped, |code| {
            code.b.exit(Exit::Trap("an exception escaped from Java".into()), &[], [])
        });
        self.landing = Some(escaped);
    }

    pub(super) fn callback(&mut self, class: ClassId, argument: Value) {
        let [run, recover] = callback_methods(self.cx.classes, class);
        let landing = self.b.add_cold_block(&[self.cx.throwable()]);
        self.forbid_exceptions();
        self.aside(landing, |code| {
            let ty = code.cx.java_type(code.cx.vm.throwable);
            let thrown = Reference { value: code.b.param(landing, 0), ty, nullable: false };
            let result = code.invoke(recover, &[thrown.into()]);
            code.b.ret(result.map(Operand::number));
        });
        self.landing = Some(landing);
        let result = self.invoke(run, &[argument.into()]);
        self.b.ret(result.map(Operand::number));
    }
}
