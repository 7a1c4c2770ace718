//! Lowers the instructions of λJVM.

use jflint_ir::Op as Il;

use super::{Binding, Translation};
use crate::classes::*;
use crate::lambda_jvm::{self as jvm, ArrayElement, Instruction, Op};
use crate::link::{Action, array_of, object, objects};
use crate::lower::calls::Ended;
use crate::lower::code::{Answer, Operand, Question};

/// An array literal of this length or more is a table that is made once, so its size counts for
/// more than its speed.
const LONG_LITERAL: i32 = 32;

impl Translation<'_, '_, '_> {
    /// An instruction that cannot complete: it fails to link, or needs an object that there never is.
    pub(super) fn stop(&mut self, instruction: &Instruction, action: &Action) {
        if let Action::Fail(failure) = action {
            self.code.fail(failure);
            return;
        }
        let class = self
            .code
            .cx
            .reach
            .receiver_class(instruction, action)
            .expect("nothing else stops a block");
        let receiver = self.operand(instruction.operands[0]);
        let receiver = self.code.require(receiver, object());
        self.code.not_implemented(receiver, class);
    }

    pub(super) fn instruction(
        &mut self,
        instruction: &Instruction,
        action: &Action,
    ) -> Result<Binding, Ended> {
        match *action {
            Action::Folded => return Ok(Binding::Unset),
            Action::Initialize(class) => {
                self.code.initialize(class);
                return Ok(Binding::Unset);
            }
            _ => {}
        }
        let operands: Vec<_> =
            instruction.operands.iter().map(|&value| self.operand(value)).collect();
        let number = |index: usize| operands[index].number();
        let code = &mut self.code;
        let result = match (&instruction.op, action) {
            (op, Action::FailUnlessNull(failure)) => {
                let (reference, null) =
                    (code.as_reference(operands[0], object()), code.b.add_block(&[]));
                let mark = code.mark();
                if reference.nullable {
                    code.unless_null(reference, null);
                }
                code.fail(failure);
                code.forget_since(mark);
                code.b.block = null;
                Some(if let Op::InstanceOf(_) = op { code.int(0).into() } else { Operand::Null })
            }
            (op, &Action::Class(class)) => {
                code.initialize(class);
                Some(Operand::Ref(if let Op::Singleton(_) = op {
                    let singleton = code.cx.image.singleton(class);
                    code.image_object(singleton)
                } else {
                    code.new_object(class, |_, _, _| None)
                }))
            }
            (&Op::Field(access, _), &Action::Field(field)) => code.field(access, field, &operands),
            (Op::Initialize(_), &Action::Call(method)) => {
                code.call(method, &operands).or(Some(operands[0]))
            }
            (_, &Action::Call(method)) => code.call(method, &operands),
            (_, &Action::Dispatch(site)) => code.dispatch(site, &operands)?,
            (&Op::Binary(numeric, op), _) => {
                let not_zero = self.folded.constants[instruction.operands[1]]
                    .is_some_and(|divisor| divisor.bits() != Some(0));
                Some(code.binary(numeric, op, number(0), number(1), not_zero).into())
            }
            (&Op::Negate(numeric), _) => Some(code.negate(numeric, number(0)).into()),
            (&Op::Convert(from, to), _) => Some(code.convert_number(from, to, number(0)).into()),
            (&Op::Compare(comparison), _) => {
                return Ok(Binding::Comparison(comparison, number(0), number(1)));
            }
            (&Op::InstanceOf(ty), _) if code.is_empty(ty) => Some(code.int(0).into()),
            (&Op::InstanceOf(ty), _) => return Ok(Binding::InstanceOf(operands[0], ty)),
            (&Op::CheckCast(ty), _) => Some(match operands[0] {
                Operand::Ref(reference) => Operand::Ref(code.check_cast(reference, ty)),
                null => null,
            }),
            (op @ (Op::MonitorEnter | Op::MonitorExit), _) => {
                let object = code.require(operands[0], object()).into();
                if *op == Op::MonitorEnter {
                    code.lock(object)
                } else {
                    code.unlock(object)
                }
                None
            }
            _ => self.array_instruction(instruction, &operands),
        };
        Ok(result.map_or(Binding::Unset, Binding::Operand))
    }

    fn array_instruction(
        &mut self,
        instruction: &Instruction,
        operands: &[Operand],
    ) -> Option<Operand> {
        let constant = |at: usize| self.folded.constants[*instruction.operands.get(at)?]?.int();
        if let Op::NewArray(ty) = instruction.op {
            if let Some((array, length)) = instruction.result.zip(constant(0)) {
                self.lengths[array] = length;
            }
            let lengths: Vec<_> = operands.iter().map(|length| length.number()).collect();
            return Some(self.code.new_array(ty, &lengths).into());
        }
        let erased = self.java_type(instruction.operands[0]);
        let expected = match (erased, &instruction.op) {
            (JavaType::Array(_), _) => erased,
            (
                _,
                &(Op::ArrayLoad(ArrayElement::Primitive(p))
                | Op::ArrayStore(ArrayElement::Primitive(p))),
            ) => array_of(JavaType::Primitive(p)),
            _ => objects(),
        };
        let length = self.lengths[instruction.operands[0]];
        let is_within = constant(1).is_some_and(|index| (0..length).contains(&index));
        let array = self.code.array(operands[0], expected);
        if is_within {
            self.code.learn(Question::Within(array.value, operands[1].number()), Answer::Yes);
        }
        match instruction.op {
            Op::ArrayLoad(_) => {
                let loaded = self.code.load_element(array, operands[1].number());
                let always_null = instruction
                    .result
                    .is_some_and(|result| self.body.types[result] == jvm::Type::Null);
                Some(if always_null { Operand::Null } else { loaded })
            }
            Op::ArrayStore(_) => {
                let index = operands[1].number();
                if is_within
                    && length >= LONG_LITERAL
                    && self.code.store_by_call(array, index, operands[2])
                {
                    return None;
                }
                let loads = |ty: &JavaType| {
                    ty.base_class().is_none_or(|name| self.code.cx.classes.load(name).is_ok())
                };
                let declared = match *self.body.types[instruction.operands[0]].members() {
                    [only] if loads(&only) && self.code.cx.reference(only).0 == array.ty => only,
                    _ => array.ty,
                };
                self.code.store_element(array, declared, index, operands[2]);
                None
            }
            _ => {
                let record = self.code.view(array).record;
                Some(self.code.b.emit(Il::Length, &[record]).into())
            }
        }
    }
}
