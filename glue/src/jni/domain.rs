//! The JNI as a domain of the interpreter.

use jflint_frontend_jvml::classes::{JavaType, MethodId};

use super::Checker;
use super::fact::{Bound, Effects, Fact, Reference};
use super::natives::is_reference;
use crate::c::model::{Body, Callee, Comparison, Function, FunctionId, Instruction, Type};
use crate::flow::{Call, Context, Difference, Domain, Returns, State, Target, Value};

pub(super) type Cx<'p, 'a> = Context<'p, Checker<'a>>;
pub(super) type JniState<'a> = State<Checker<'a>>;
pub(super) type JniValue = Value<Fact>;

const FUNCTION_TABLE: &str = "JNINativeInterface_";

fn is_environment(ty: Type) -> bool {
    ty.inner.is_some_and(|inner| inner.points_to_record(FUNCTION_TABLE))
}

impl Domain for Checker<'_> {
    type Fact = Fact;
    type Effects = Effects;

    const UNROLLS_TABLES: bool = true;

    fn concerns(&self, function: &Function) -> bool {
        let is_jni = |instruction: &Instruction| match instruction {
            Instruction::Call(_, Callee::Member { record, .. }, _) => *record == FUNCTION_TABLE,
            _ => false,
        };
        function.body.iter().flat_map(Body::instructions).any(is_jni)
            || function.parameters.iter().any(|&ty| is_reference(ty))
    }

    fn bindings(&self, function: FunctionId) -> Vec<Vec<Fact>> {
        let facts = |&id: &MethodId| {
            let (method, owner) = (&self.java.classes[id], self.java.owner(id.class));
            let receiver = match method.flags.is_static() {
                true => Fact::class(Some(Bound::exact(owner)), 0),
                false => Fact::declared(Some(owner)),
            };
            let parameters =
                method.descriptor.parameters().iter().map(|&ty| Fact::declared(Some(ty)));
            let facts = [Fact::Unknown, receiver].into_iter().chain(parameters);
            let declared = &self.program.functions[function].parameters;
            // What the body does with a parameter that is declared wrongly would only echo that.
            let is_aligned = declared.len() == method.descriptor.parameters().len() + 2;
            let trusted = |(fact, &c): (Fact, &Type)| match fact.reference().bound {
                Some(java) if is_aligned && c.inner.is_some() && !self.misleads(c, java.ty) => fact,
                _ => Fact::Unknown,
            };
            facts.zip(declared).map(trusted).collect()
        };
        let natives = self.natives.borrow();
        let methods: &[MethodId] = natives.get(&function).map_or(&[], |methods| methods);
        methods.iter().map(facts).collect()
    }

    fn difference(&self, a: &Fact, b: &Fact) -> Difference {
        let essence = |fact: &Fact| match fact {
            Fact::Reference(reference) => {
                Fact::Reference(Reference { is_not: None, class_of: 0, ..*reference })
            }
            other => *other,
        };
        if essence(a) == essence(b) { Difference::None } else { Difference::Essential }
    }

    fn join(&self, a: &Fact, b: &Fact) -> Fact {
        match (a, b) {
            _ if a == b => *a,
            (Fact::Reference(a), Fact::Reference(b)) => Fact::Reference(Reference {
                bound: self.java.join(a.bound, b.bound),
                denotes: self.java.join(a.denotes, b.denotes),
                class_of: if a.class_of == b.class_of { a.class_of } else { 0 },
                is_not: a.is_not.filter(|_| a.is_not == b.is_not),
                is_local: a.is_local && b.is_local,
            }),
            _ => Fact::Unknown,
        }
    }

    fn join_effects(&self, a: &Effects, b: &Effects) -> Effects {
        Effects {
            pending: a.pending.filter(|_| b.pending.is_some()),
            constructing: a.constructing.filter(|_| a.constructing == b.constructing),
            acquired: a.acquired.or(b.acquired),
            retry: a.retry.or(b.retry),
            probe: a.probe.or(b.probe),
            cached: a.cached.iter().filter(|entry| b.cached.contains(entry)).copied().collect(),
        }
    }

    fn lasting(&self, fact: &Fact) -> Fact {
        match *fact {
            Fact::Reference(reference) => Fact::Reference(Reference {
                is_local: false,
                class_of: 0,
                is_not: None,
                ..reference
            }),
            other => other,
        }
    }

    fn call(
        &self,
        cx: &mut Context<Self>,
        mut state: State<Self>,
        call: &Call<Self>,
    ) -> Returns<Self> {
        if call.record.is_some_and(|record| record == FUNCTION_TABLE) {
            let arguments =
                call.arguments.iter().map(|value| cx.spelt_out(&state, value)).collect();
            return self.jni_call(
                cx,
                state,
                &Call { arguments, types: call.types.clone(), ..*call },
            );
        }
        // Given the environment, it may deal with an exception or release what it is given.
        if call.types.iter().any(|&ty| is_environment(ty))
            || call.function.is_some_and(|function| self.concerns(function))
        {
            (state.effects.pending, state.effects.constructing) = (None, None);
            call.arguments.iter().for_each(|argument| _ = state.release(argument));
        }
        cx.opaque(state, call)
    }

    fn assume(
        &self,
        _: &mut Context<Self>,
        state: &mut State<Self>,
        value: &JniValue,
        test: Comparison,
        n: i64,
    ) -> bool {
        let effects = &mut state.effects;
        effects.acquired = effects.acquired.filter(|&id| id != value.id);
        let is_null = !test.holds(1, n) && !test.holds(-1, n) && test.holds(0, n);
        if let Some(pending) = effects.constructing.filter(|pending| pending.result == value.id) {
            effects.constructing = None;
            effects.pending = is_null.then_some(pending);
        } else if effects.pending.is_some_and(|pending| pending.result == value.id && value.id != 0)
            && !test.holds(0, n)
        {
            effects.pending = None;
        }
        true
    }

    fn store(
        &self,
        cx: &mut Context<Self>,
        state: &mut State<Self>,
        target: &Target<Fact>,
        value: &mut JniValue,
    ) {
        self.track_cache(cx, state, target, value);
    }

    fn leave(
        &self,
        cx: &mut Context<Self>,
        state: &mut State<Self>,
        result: Option<&mut JniValue>,
    ) {
        let result = result.map(|result| *result);
        self.check_exit(cx, state, result.as_ref());
        let declared = cx.binding.filter(|_| cx.depth() == 0).and_then(|binding| {
            let method = self.natives.borrow()[&cx.frames[0].function][binding];
            let wanted: JavaType = self.java.classes[method].descriptor.result()?;
            Some((method, wanted))
                .filter(|_| self.check_header(cx.frames[0].function, method).is_none())
        });
        if let (Some(result), Some((method, wanted))) = (result, declared)
            && let Some(fault) = self.mismatch(cx, &result, wanted, "the result")
        {
            cx.report(fault.noting([self.java.method_note(method)]));
        }
    }
}
