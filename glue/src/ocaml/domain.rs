//! OCaml's interface as a domain of the interpreter.

use super::Checker;
use super::fact::{Effects, Fact, Made, Ml};
use super::runtime::{is_allocator, is_runtime};
use super::signatures::{Binding, Form, is_value};
use super::types::{Layout, UNKNOWN};
use crate::Name;
use crate::c::model::{Class, Comparison, Function, FunctionId, Operator, Type};
use crate::flow::{Blame, Call, Context, Difference, Domain, Fault, Returns, State, Target, Value};
use crate::report::Kind;

pub(super) type Cx<'p, 'a> = Context<'p, Checker<'a>>;
pub(super) type MlState<'a> = State<Checker<'a>>;
pub(super) type MlValue = Value<Fact>;

impl<'a> Checker<'a> {
    /// The external that the entry point is being run as.
    pub(super) fn binding(&self, cx: &Cx<'_, 'a>) -> Option<&Binding<'a>> {
        self.bindings.get(&cx.frames[0].function)?.get(cx.binding?)
    }

    /// The fact about a value that is put into a variable or parameter of a type.
    fn placed(&self, cx: &mut Cx<'_, 'a>, value: &MlValue, ty: Type) -> Fact {
        let is_number =
            value.fact.is_integer() || value.fact == Fact::Unknown && value.integer().is_some();
        match value.fact {
            _ if !ty.is_integer() => value.fact,
            _ if is_number && is_value(ty) => Fact::Untagged(cx.at()),
            Fact::Unknown if is_number => Fact::Integer,
            Fact::Untagged(_) if !is_value(ty) => Fact::Integer,
            _ if !is_value(ty) && self.misused_as_number(cx, value, false) => Fact::Unknown,
            fact => fact,
        }
    }

    fn join_values(&self, a: &Ml, b: &Ml) -> Ml {
        let (constants, blocks) = (a.constants | b.constants, a.blocks | b.blocks);
        let is_same = (a.ty, a.made) == (b.ty, b.made);
        let is_known = |ml: &Ml| ml.made != Made::Elsewhere;
        let made = if is_same {
            a.made
        } else if is_known(a) && is_known(b) {
            Made::Received
        } else {
            Made::Elsewhere
        };
        let widen = |cases| if is_same || cases == 0 { cases } else { u64::MAX };
        Ml {
            ty: if is_same { a.ty } else { UNKNOWN },
            made,
            constants: widen(constants),
            blocks: widen(blocks),
            is_tested: a.is_tested || b.is_tested,
            is_counted: a.is_counted || b.is_counted,
            payload: a.payload.filter(|_| a.payload == b.payload),
            stale: a.stale.or(b.stale),
            exception: a.exception.or(b.exception),
        }
    }
}

impl Domain for Checker<'_> {
    type Fact = Fact;
    type Effects = Effects;

    const UNROLLS_TABLES: bool = false;

    fn concerns(&self, function: &Function) -> bool {
        is_runtime(function)
            || is_allocator(&function.name)
            || function.name == "free"
            || is_value(function.result)
            || function.parameters.iter().any(|&ty| is_value(ty))
    }

    fn follows(&self, cx: &Context<Self>, callee: &Function) -> bool {
        // A bytecode function only passes its arguments on, and the native one is checked by
        // itself.
        self.binding(cx).is_none_or(|binding| {
            binding.form == Form::Native || binding.external.native != Some(callee.name)
        })
    }

    fn bindings(&self, function: FunctionId) -> Vec<Vec<Fact>> {
        let facts = |binding: &Binding| {
            let argument = |(slot, &ty)| match binding.is_raw(slot) {
                true => Fact::Unknown,
                false => Fact::Value(Ml::received(&self.types, ty)),
            };
            match binding.form {
                _ if !binding.is_sound => {
                    vec![Fact::Unknown; self.program.functions[function].parameters.len()]
                }
                Form::Array => vec![Fact::Arguments(Some(0))],
                _ => binding
                    .external
                    .arguments
                    .iter()
                    .zip(&binding.arguments)
                    .map(argument)
                    .collect(),
            }
        };
        self.bindings.get(&function).into_iter().flatten().map(facts).collect()
    }

    fn unknown(&self, ty: Type) -> Fact {
        match ty.class {
            _ if is_value(ty) => Fact::made(Made::Elsewhere),
            Class::Integer { .. } => Fact::Integer,
            _ => Fact::Unknown,
        }
    }

    fn difference(&self, a: &Fact, b: &Fact) -> Difference {
        match (a, b) {
            _ if a == b => Difference::None,
            (Fact::Value(a), Fact::Value(b)) | (Fact::Inside(a, _), Fact::Inside(b, _)) => {
                match (a.ty, a.made, a.exception.is_some()) == (b.ty, b.made, b.exception.is_some())
                {
                    true => Difference::Refinement,
                    false => Difference::Essential,
                }
            }
            (Fact::Value(_) | Fact::Inside(..), _) | (_, Fact::Value(_) | Fact::Inside(..)) => {
                Difference::Essential
            }
            _ => Difference::None,
        }
    }

    fn join(&self, a: &Fact, b: &Fact) -> Fact {
        match (a, b) {
            _ if a == b => *a,
            (Fact::Value(a), Fact::Value(b)) => Fact::Value(self.join_values(a, b)),
            (Fact::Inside(a, i), Fact::Inside(b, j)) => {
                Fact::Inside(self.join_values(a, b), i.filter(|_| i == j))
            }
            (Fact::Untagged(_), Fact::Untagged(_)) => *a,
            _ if a.is_integer() && b.is_integer() => Fact::Integer,
            _ => Fact::Unknown,
        }
    }

    fn join_effects(&self, a: &Effects, b: &Effects) -> Effects {
        let mut frames: Vec<_> = a.frames.iter().take(b.frames.len()).cloned().collect();
        for (own, other) in frames.iter_mut().zip(&b.frames) {
            let missing: Vec<_> =
                other.variables.iter().filter(|root| !own.variables.contains(root)).collect();
            own.variables.extend(missing);
        }
        Effects { frames }
    }

    fn lasting(&self, fact: &Fact) -> Fact {
        match *fact {
            // The program may know more about what it stored than its type says.
            Fact::Value(ml)
                if ml.made == Made::Received && ml.constants != 0 && ml.blocks != 0
                    || ml.blocks > 1 && matches!(*self.types.layout(ml.ty), Layout::Sum { .. }) =>
            {
                Fact::made(Made::Elsewhere)
            }
            Fact::Value(ml) => {
                Fact::Value(Ml { stale: None, exception: None, payload: None, ..ml })
            }
            _ => Fact::Unknown,
        }
    }

    fn call(&self, cx: &mut Context<Self>, state: State<Self>, call: &Call<Self>) -> Returns<Self> {
        self.external_call(cx, state, call)
    }

    fn assume(
        &self,
        cx: &mut Context<Self>,
        state: &mut State<Self>,
        value: &MlValue,
        test: Comparison,
        n: i64,
    ) -> bool {
        self.refine(cx, state, value, test, n)
    }

    fn compare(&self, cx: &mut Context<Self>, operands: [&MlValue; 2]) {
        for (value, other) in [(operands[0], operands[1]), (operands[1], operands[0])] {
            let is_even =
                other.fact == Fact::Unknown && other.integer().is_some_and(|n| n % 2 == 0);
            let is_variable = other.fact.is_integer() && other.integer().is_none_or(|n| n % 2 == 0);
            if is_even || is_variable {
                self.misused_as_number(cx, value, false);
            }
        }
    }

    fn index(&self, cx: &mut Context<Self>, value: &MlValue) {
        self.misused_as_number(cx, value, true);
    }

    fn store(
        &self,
        cx: &mut Context<Self>,
        state: &mut State<Self>,
        target: &Target<Fact>,
        value: &mut MlValue,
    ) {
        value.fact = self.placed(cx, value, target.ty);
        match target.pointer {
            Some(pointer @ Value { fact: Fact::Inside(..), .. }) if is_value(target.ty) => {
                self.store_field(cx, state, &pointer, value);
            }
            _ => self.store_global(cx, target, value),
        }
    }

    fn leave(&self, cx: &mut Context<Self>, state: &mut State<Self>, result: Option<&mut MlValue>) {
        self.check_roots_dropped(cx, state, result.is_some());
        let Some(result) = result else { return };
        let (depth, ty) = (cx.depth(), cx.function(cx.depth()).result);
        let binding = self.binding(cx).filter(|_| depth == 0);
        if binding.is_some_and(|binding| !binding.is_sound) {
            return;
        }
        result.fact = self.placed(cx, result, ty);
        if depth > 0 {
            result.at = cx.frames[depth as usize - 1].at;
        } else if let Some(binding) =
            binding.filter(|binding| !binding.is_raw(&binding.external.result))
        {
            self.check_result(cx, state, result, binding);
        }
    }

    fn only_inspects(&self, callee: Name) -> bool {
        matches!(callee.as_str(), "jflint_Long_val" | "jflint_Is_long")
    }

    fn used(&self, cx: &mut Context<Self>, name: Option<Name>, value: &mut MlValue) {
        self.check_fresh(cx, name, value);
    }

    fn load(&self, cx: &mut Context<Self>, target: &Target<Fact>) -> Option<Fact> {
        let pointer = target.pointer?;
        match pointer.fact {
            Fact::TagOf(..) => Some(pointer.fact),
            Fact::Inside(block, index) if is_value(target.ty) => {
                Some(self.field(cx, &pointer, block, index))
            }
            Fact::Arguments(Some(index)) => {
                let binding = self.binding(cx)?;
                let Some(&ty) = binding.arguments.get(index as usize) else {
                    let message = format!(
                        "`argv[{index}]` is read, but there are only {} arguments",
                        binding.arguments.len()
                    );
                    cx.report(
                        Fault::new(Kind::Bytecode, message, Blame::Here).noting([binding.note()]),
                    );
                    return Some(Fact::Unknown);
                };
                Some(Fact::Value(Ml::received(&self.types, ty)))
            }
            _ => None,
        }
    }

    fn offset(&self, pointer: &Fact, by: Option<i64>) -> Fact {
        let moved = |index: Option<i64>| index?.checked_add(by?);
        match *pointer {
            Fact::Inside(block, index) => Fact::Inside(block, moved(index)),
            Fact::Arguments(index) => Fact::Arguments(moved(index)),
            Fact::TagOf(..) => *pointer,
            _ => Fact::Unknown,
        }
    }

    fn pass(&self, cx: &mut Context<Self>, value: &MlValue, to: Type) -> Fact {
        self.placed(cx, value, to)
    }

    fn convert(
        &self,
        cx: &mut Context<Self>,
        value: &MlValue,
        from: Type,
        to: Type,
        is_explicit: bool,
    ) -> Fact {
        match (value.fact, from.class, to.class) {
            (Fact::Value(ml), Class::Integer { .. }, Class::Pointer) => {
                self.cast_to_pointer(cx, value, ml, to)
            }
            (Fact::Inside(block, _), _, Class::Pointer) if !to.inner.is_some_and(is_value) => {
                Fact::Inside(block, None)
            }
            (fact, Class::Pointer, Class::Pointer) => fact,
            (Fact::Inside(block, Some(0)), _, _) if is_value(to) => Fact::Value(block),
            (Fact::Inside(..), ..) => Fact::Unknown,
            // A value may travel as a `void *`.
            (_, Class::Pointer, _) if is_value(to) => {
                match from.inner.is_some_and(|inner| inner.class == Class::Void)
                    && value.fact != Fact::Allocated
                {
                    true => Fact::made(Made::Elsewhere),
                    false => Fact::made(Made::Naked { is_pointer: true }),
                }
            }
            (fact @ Fact::Value(Ml { made: Made::Tagged, .. }), _, Class::Integer { .. }) => fact,
            (
                Fact::Value(_) | Fact::Arithmetic { .. },
                _,
                Class::Integer { bits: ..64, .. } | Class::Float { .. },
            ) => {
                self.misused_as_number(cx, value, true);
                Fact::Unknown
            }
            (fact @ (Fact::Value(_) | Fact::Arithmetic { .. }), _, Class::Integer { .. }) => fact,
            (_, _, Class::Integer { .. }) if is_explicit && is_value(to) => match value.integer() {
                Some(n) if n % 2 != 0 => Fact::made(Made::Tagged),
                _ if value.fact == Fact::Unknown => Fact::made(Made::Elsewhere),
                _ => Fact::made(Made::Naked { is_pointer: false }),
            },
            (Fact::Untagged(_), _, Class::Integer { .. })
            | (_, Class::Float { .. }, Class::Integer { .. }) => Fact::Integer,
            (fact, Class::Integer { .. }, Class::Integer { .. }) => fact,
            _ => Fact::Unknown,
        }
    }

    fn arithmetic(
        &self,
        _: &mut Context<Self>,
        operator: Operator,
        operands: [&MlValue; 2],
    ) -> Fact {
        let is_tagged = |value: &MlValue| match value.fact {
            Fact::Value(ml) => ml.made == Made::Tagged || *self.types.layout(ml.ty) == Layout::Int,
            fact => matches!(fact, Fact::Arithmetic { .. }),
        };
        let parity = |value: &MlValue| match value.fact {
            Fact::Arithmetic { is_odd } => is_odd,
            _ if is_tagged(value) => Some(true),
            _ => value.integer().map(|n| n % 2 != 0),
        };
        let is_number = |value: &MlValue| {
            value.fact.is_integer()
                || matches!(value.fact, Fact::Untagged(_))
                || value.fact == Fact::Unknown && value.integer().is_some()
        };
        let [a, b] = operands;
        match operator {
            // Tagging by hand.
            Operator::ShiftLeft if b.integer() == Some(1) => Fact::Unknown,
            _ if is_number(a) && is_number(b) => Fact::Integer,
            _ if !is_tagged(a) && !is_tagged(b) => Fact::Unknown,
            Operator::Add | Operator::Subtract => {
                Fact::Arithmetic { is_odd: parity(a).zip(parity(b)).map(|(a, b)| a != b) }
            }
            Operator::Multiply if parity(a) == Some(false) || parity(b) == Some(false) => {
                Fact::Arithmetic { is_odd: Some(false) }
            }
            Operator::Multiply | Operator::Divide | Operator::Remainder => {
                Fact::Arithmetic { is_odd: None }
            }
            _ => Fact::Unknown,
        }
    }
}
