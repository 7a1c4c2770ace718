//! Lowers the terminators of λJVM, with the tests that were put off until them.

use jflint_ir::{Exit, Op as Il};

use super::{Binding, Translation};
use crate::image;
use crate::lambda_jvm::{self as jvm, Condition, Terminator, Test};
use crate::link::object;

impl Translation<'_, '_, '_> {
    pub(super) fn terminator(&mut self, terminator: &Terminator) {
        match terminator {
            Terminator::Jump(edge) => self.take(edge, &[]),
            Terminator::Branch { test, then, otherwise } => self.branch(*test, then, otherwise),
            Terminator::Switch { value, cases, .. } => {
                let value = self.operand(*value).number();
                let edges: Vec<_> = terminator.edges().map(|edge| self.edge(edge, &[])).collect();
                self.code.b.exit(
                    Exit::Switch(cases.iter().map(|case| case.0.into()).collect()),
                    &[value],
                    edges,
                );
            }
            Terminator::Return(value) => {
                let ty = self.code.cx.classes[self.body.method].descriptor.result();
                let value = value
                    .map(|value| self.operand(value))
                    .zip(ty)
                    .map(|(operand, ty)| self.code.pass(operand, ty));
                if let Some((locked, _)) = self.lock {
                    self.code.landing = None;
                    self.code.unlock(locked);
                }
                self.code.b.ret(value);
            }
            Terminator::Throw(value) => {
                let (operand, ty) =
                    (self.operand(*value), self.code.cx.java_type(self.code.cx.vm.throwable));
                let thrown = self.code.require(operand, ty);
                let thrown = self.code.convert(thrown, ty);
                self.code.throw(thrown.value);
            }
        }
    }

    fn branch(&mut self, test: Test, then: &jvm::Edge, otherwise: &jvm::Edge) {
        let against_zero = |b| self.folded.constants[b] == Some(image::Value::Int(0));
        let (condition, holds) = match test {
            Test::IsNull(value) => {
                let operand = self.operand(value);
                let reference = self.code.as_reference(operand, object());
                let (null, mark) = (self.detour(then), self.code.mark());
                if reference.nullable {
                    self.code.unless_null(reference, null);
                }
                return self.take_knowing(otherwise, mark);
            }
            Test::Same(a, b) => {
                let operands = [a, b].map(|value| self.operand(value));
                let values =
                    operands.map(|operand| self.code.as_reference(operand, object()).value);
                (self.code.b.emit(Il::Same, &values), true)
            }
            Test::Ints(condition, a, b) => match (self.bindings[a], condition) {
                (Binding::InstanceOf(operand, ty), Condition::Eq | Condition::Ne)
                    if against_zero(b) =>
                {
                    let (yes, no) = if condition == Condition::Ne {
                        (then, otherwise)
                    } else {
                        (otherwise, then)
                    };
                    let (no, mark) = (self.detour(no), self.code.mark());
                    self.code.unless_instance(operand, ty, no);
                    return self.take_knowing(yes, mark);
                }
                (Binding::Comparison(comparison, x, y), _) if against_zero(b) => {
                    self.code.test_comparison(comparison, condition, x, y)
                }
                _ => {
                    let [a, b] = [a, b].map(|value| self.operand(value).number());
                    (self.code.test_integers(condition, a, b), true)
                }
            },
        };
        let [then, otherwise] = [then, otherwise].map(|edge| self.edge(edge, &[]));
        if holds {
            self.code.b.branch(condition, then, otherwise)
        } else {
            self.code.b.branch(condition, otherwise, then)
        }
    }
}
