//! Calls, with class-hierarchy analysis, and the checks that classes are initialised.

use jflint_ir::{Exit, Op, Value};

use super::code::{Answer, Code, Operand, Question, Reference};
use super::generated::Generated;
use super::types::{FIRST_SLOT, TAG};
use crate::classes::*;
use crate::link::{Failure, Implementation, Site};
use crate::vm::Helper;

impl Code<'_, '_, '_> {
    /// A static or exact call, as an instruction makes it.
    pub fn call(&mut self, method: MethodId, operands: &[Operand]) -> Option<Operand> {
        let own = &self.cx.classes[method];
        match Implementation::of(own) {
            Implementation::Code => {
                if own.flags.is_static() {
                    self.initialize(method.class);
                }
                self.invoke(method, operands)
            }
            Implementation::Nothing => None,
            Implementation::Op(op) => self.operation(op, own.descriptor, operands),
            Implementation::C(symbol) => self.call_c(symbol, own.descriptor, operands),
            Implementation::Intrinsic(intrinsic) => self.intrinsic(intrinsic, method, operands),
        }
    }

    /// Calls the function of a method that has one.
    pub fn invoke(&mut self, method: MethodId, operands: &[Operand]) -> Option<Operand> {
        let (own, function) = (&self.cx.classes[method], self.cx.function(method));
        if own.annotations.has_marker("Rare") {
            self.go_cold();
        }
        let receiver = (!own.flags.is_static()).then(|| {
            let owner = self.cx.java_type(method.class);
            let receiver = self.require(operands[0], owner);
            self.convert(receiver, owner).value
        });
        self.apply(Op::call(function), receiver.as_slice(), own.descriptor, operands)
    }

    /// Calls with `leading` and then those last operands that are the descriptor's parameters.
    pub fn apply(
        &mut self,
        op: Op,
        leading: &[Value],
        descriptor: Descriptor,
        operands: &[Operand],
    ) -> Option<Operand> {
        let (mut args, parameters) = (leading.to_vec(), descriptor.parameters());
        for (&operand, &ty) in operands[operands.len() - parameters.len()..].iter().zip(parameters)
        {
            args.push(self.pass(operand, ty));
        }
        let result = descriptor.result().map(|ty| self.cx.value_type(ty));
        let result = self.attempt(op, &args, result)?;
        Some(self.receive(result, descriptor.result()?))
    }

    /// A virtual or interface call. `Err` if it can only throw, and the block has ended.
    pub fn dispatch(&mut self, site: Site, operands: &[Operand]) -> Result<Option<Operand>, Ended> {
        let (classes, ty) = (self.cx.classes, self.cx.java_type(site.receiver));
        let erased = self.cx.reference(ty).0;
        let receiver = self.require(operands[0], ty);
        let receiver = self.at_least(receiver, erased);
        if let Some(slot) = self.cx.slots.of_site(site) {
            let pointer = self.slot(receiver, site.receiver, slot);
            let exact = self.view(receiver).exact;
            return Ok(self.apply(
                Op::CallIndirect,
                &[pointer, exact],
                classes[slot].descriptor,
                operands,
            ));
        }
        let target = match self.cx.reach.targets(site) {
            [Ok(target)] => *target,
            [Err(failure)] => return Err(self.fail(failure)),
            _ => unreachable!("a call on a class with instances has a target"),
        };
        // Only the test justifies a call into a subclass. It also stands for an interface's own.
        let tested = if classes.is_subtype(target.class, site.receiver) {
            self.cx.java_type(target.class)
        } else {
            ty
        };
        let receiver =
            self.cast(receiver, tested, |code, object| code.not_implemented(object, site.receiver));
        Ok(self.invoke(target, &[&[receiver.into()], &operands[1..]].concat()))
    }

    /// The code pointer for `method` in the receiver's vtable, or in its itable for `class`.
    fn slot(&mut self, receiver: Reference, class: ClassId, method: MethodId) -> Value {
        let view = self.view(receiver);
        let index = |slots: &[MethodId]| {
            slots.iter().position(|&own| own == method).expect("the call has a slot") as u32
        };
        if !self.cx.classes[class].is_interface() {
            let index = FIRST_SLOT + index(&self.cx.layout(class).slots);
            return self.vtable_entry(view, index);
        }
        let (tag, key, own) =
            (self.vtable_entry(view, TAG), self.cx.interface_key(class), self.self_type(view));
        let found = self.b.emit(Op::TagLookup(key), &[tag]);
        let missing = self.cold(|code| code.not_implemented(receiver, class));
        let next = self.b.add_block(&[self.cx.itable_type(class, own)]);
        self.b.exit(Exit::IfNull, &[found], [missing.into(), next.into()]);
        let itable = self.b.enter(next);
        let itable = self.b.emit(Op::Unfold, &[itable]);
        self.b.emit(Op::load(index(self.cx.slots.own(class))), &[itable])
    }

    /// Ends the block, where an object is found not to be the instance of `class` that a call needs.
    pub fn not_implemented(&mut self, object: Reference, class: ClassId) {
        if !self.cx.classes[class].is_interface() {
            return self.b.exit(Exit::Unreachable, &[], []);
        }
        let mirror = self.mirror(self.cx.java_type(class));
        self.raise(Helper::NotImplemented, &[object.into(), mirror]);
    }

    pub fn fail(&mut self, failure: &Failure) -> Ended {
        let message = self.text(&failure.message);
        self.invoke(self.cx.vm.thrower(self.cx.classes, failure), &[message]);
        self.b.exit(Exit::Unreachable, &[], []);
        Ended
    }

    pub fn initialize(&mut self, class: ClassId) {
        let classes = self.cx.classes;
        let started = |own| {
            own == class || (!classes[class].is_interface() && classes.is_subtype(own, class))
        };
        if self.class.is_some_and(started)
            || self.recall(Question::Initialized(class)).is_some()
            || self.cx.image.is_initialized(class)
        {
            return;
        }
        let mirror = self.cx.image.class_mirror(class);
        let (record, field) = (self.cx.record(mirror), self.cx.vm.initialization_state);
        let record = self.b.emit(record, &[]);
        let state = self.b.emit(Op::load(self.cx.layout(field.class).index_of(field)), &[record]);
        let next = self.b.add_block(&[]);
        let pending = self.cold(|code| {
            let initializer = code.cx.generated(Generated::Initializer(class));
            code.attempt(Op::call(initializer), &[], None);
            code.b.jump(next, &[]);
        });
        self.b.branch(state, pending, next);
        self.b.block = next;
        self.learn(Question::Initialized(class), Answer::Yes);
    }
}

/// Shows that the current block has been given its terminator.
pub(super) struct Ended;
