//! The meaning of OCaml's runtime functions, and of C's allocator.

use super::Checker;
use super::building::Handover;
use super::domain::{Cx, MlState, MlValue};
use super::fact::*;
use super::reading::View;
use super::signatures::{Form, is_value};
use super::types::{Layout, Ty, UNKNOWN};
use crate::c::model::Function;
use crate::flow::{Blame, Call, Fault, Held, Range, Returns, Shape};
use crate::report::{Kind, count};

fn has_prefix(name: &str, prefixes: &[&str]) -> bool {
    prefixes.iter().any(|prefix| name.starts_with(prefix))
}

pub fn is_runtime(function: &Function) -> bool {
    !function.is_defined && (has_prefix(&function.name, &["caml_", "jflint_"]) || raises(function))
}

pub fn is_allocator(name: &str) -> bool {
    matches!(name, "malloc" | "calloc" | "realloc" | "strdup" | "strndup" | "aligned_alloc")
        || has_prefix(
            name,
            &["caml_stat_alloc", "caml_stat_calloc", "caml_stat_str", "caml_stat_resize"],
        )
}

fn raises(function: &Function) -> bool {
    let name = function.name.as_str();
    has_prefix(
        name,
        &["caml_failwith", "caml_invalid_argument", "caml_array_bound_error", "caml_sys_error"],
    ) || matches!(name, "uerror" | "unix_error" | "caml_uerror" | "caml_unix_error")
        || name.starts_with("caml_raise") && name != "caml_raise_if_exception"
        || function.never_returns
            && !function.is_system
            && ["raise", "fail"].iter().any(|word| name.contains(word))
}

fn collects(name: &str) -> bool {
    const PREFIXES: [&str; 15] = [
        "caml_alloc",
        "caml_copy_",
        "caml_callback",
        "caml_ba_alloc",
        "caml_enter_blocking_section",
        "caml_leave_blocking_section",
        "caml_minor_collection",
        "caml_gc_",
        "caml_check_urgent_gc",
        "caml_process_pending",
        "caml_input_val",
        "alloc_sockaddr",
        "alloc_inet",
        "unix_error_of_code",
        "caml_unix_alloc_",
    ];
    has_prefix(name, &PREFIXES) && name != "caml_alloc_dependent_memory"
}

/// Whether a function of a library, to judge by its name, frees or keeps the memory that it is
/// given.
fn takes_ownership(name: &str) -> bool {
    const WORDS: [&str; 16] = [
        "free", "destroy", "release", "close", "delete", "unref", "clean", "dispose", "add", "set",
        "push", "put", "insert", "register", "append", "create",
    ];
    let name = name.to_lowercase();
    let is_libc = matches!(name.as_str(), "memset" | "puts" | "fputs") || name.contains("addr");
    name.is_empty() || !is_libc && WORDS.iter().any(|word| name.contains(word))
}

impl<'a> Checker<'a> {
    pub(super) fn external_call(
        &self,
        cx: &mut Cx<'_, 'a>,
        mut state: MlState<'a>,
        call: &Call<Self>,
    ) -> Returns<Self> {
        let name = call.name.as_str();
        if let Some(name) = name.strip_prefix("jflint_") {
            return self.expand_macro(cx, state, name, call);
        }
        self.check_arguments(cx, &state, call);
        if call.function.is_some_and(raises) {
            self.raise(cx, &state, name);
            return Vec::new();
        }
        if let (
            "caml_modify" | "caml_initialize" | "caml_modify_generational_global_root",
            [pointer, value],
        ) = (name, &call.arguments[..])
        {
            cx.write(&mut state, pointer, *value, call.types[0].inner.unwrap_or(call.types[1]));
            return vec![(state, cx.integer(0))];
        }
        let fact = self.runtime_result(cx, &mut state, call);
        if collects(name) {
            self.collect(cx, &mut state, name);
        }
        let is_resize = name == "realloc" || name.starts_with("caml_stat_resize");
        let is_foreign =
            call.function.is_none_or(|function| function.is_defined) || takes_ownership(name);
        let mut was_held = false;
        if is_resize || is_foreign || name.starts_with("caml_ba_alloc") {
            call.arguments
                .iter()
                .for_each(|argument| was_held |= state.release(argument).is_some());
        }
        let mut returns = match fact {
            Some(fact) => {
                let result = cx.fresh(&mut state, fact);
                let shape = if fact == Fact::Allocated && !name.starts_with("caml_")
                    || name.ends_with("_noexc")
                {
                    result.shape
                } else {
                    Shape::Number(Range::NONZERO)
                };
                vec![(state, MlValue { shape, ..result })]
            }
            None => cx.opaque(state, call),
        };
        for (state, result) in &mut returns {
            if is_allocator(name)
                && (!is_resize || was_held || call.arguments.first().is_some_and(MlValue::is_null))
            {
                state.held.push(Held {
                    id: result.id,
                    source: call.name,
                    at: cx.at(),
                    depth: cx.depth(),
                });
            } else if let ("caml_alloc_some", [contents]) = (name, &call.arguments[..]) {
                let field = cx.element(result, &cx.integer(0));
                field
                    .into_iter()
                    .for_each(|field| state.set(field, MlValue { at: cx.at(), ..*contents }));
            }
        }
        returns
    }

    /// Checks arguments against a prototype; or, in a bytecode function, against the external.
    fn check_arguments(&self, cx: &mut Cx<'_, 'a>, state: &MlState<'a>, call: &Call<Self>) {
        let Some(function) = call.function else { return };
        let forwarded = self.binding(cx).filter(|binding| {
            binding.form != Form::Native
                && binding.is_sound
                && binding.external.native == Some(function.name)
        });
        let is_sound = |name| {
            self.bindings.iter().all(|(&id, bindings)| {
                self.program.functions[id].name != name
                    || bindings.iter().all(|binding| binding.is_sound)
            })
        };
        if forwarded.is_some() && !is_sound(function.name) {
            return;
        }
        for (index, (argument, &ty)) in call.arguments.iter().zip(&function.parameters).enumerate()
        {
            if is_value(ty)
                && !call.name.starts_with("caml_modify")
                && call.name != "caml_initialize"
            {
                let wanted = forwarded
                    .and_then(|binding| binding.arguments.get(index).copied())
                    .unwrap_or(UNKNOWN);
                let role = &format!("argument {} of {}", index + 1, call.name);
                if call.name != "caml_raise_if_exception" {
                    self.conform(
                        cx,
                        state,
                        argument,
                        wanted,
                        Handover { role, at: cx.at(), depth: 0 },
                    );
                }
            } else if ty.is_integer() && !is_value(ty) {
                self.misused_as_number(cx, argument, true);
            }
        }
        let is_printf = call.name.contains("printf") || call.name == "caml_ba_alloc_dims";
        for argument in call.arguments.iter().skip(function.parameters.len()).filter(|_| is_printf)
        {
            self.misused_as_number(cx, argument, false);
        }
    }

    /// The fact about the result of a function that is modelled.
    fn runtime_result(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut MlState<'a>,
        call: &Call<Self>,
    ) -> Option<Fact> {
        let (name, at) = (call.name.as_str(), cx.at());
        let boxed = |ty| {
            Fact::Value(Ml {
                made: Made::Boxed,
                ..Ml::received(&self.types, self.types.standard(ty))
            })
        };
        let block = |size: Option<i64>, tag: Option<i64>| {
            Fact::made(Made::Block {
                size: size.and_then(|n| n.try_into().ok()),
                tag: tag.and_then(|n| n.try_into().ok()),
                at,
            })
        };
        Some(match (name, &call.arguments[..]) {
            ("caml_alloc" | "caml_alloc_small" | "caml_alloc_shr", [size, tag]) => {
                block(size.integer(), tag.integer())
            }
            ("caml_alloc_tuple", [size]) => block(size.integer(), Some(0)),
            ("caml_alloc_some", _) => block(Some(1), Some(0)),
            ("caml_alloc_float_array", [size]) => {
                block(size.integer(), Some(DOUBLE_ARRAY_TAG.into()))
            }
            ("caml_alloc_array" | "caml_copy_string_array", _) => block(None, Some(0)),
            (
                "caml_copy_string"
                | "caml_alloc_string"
                | "caml_alloc_initialized_string"
                | "caml_alloc_sprintf",
                _,
            ) => boxed("string"),
            ("caml_copy_double", _) => boxed("float"),
            ("caml_copy_int32" | "caml_copy_int64" | "caml_copy_nativeint", _) => {
                boxed(name.trim_start_matches("caml_copy_"))
            }
            ("caml_ba_alloc" | "caml_ba_alloc_dims", _) => boxed("bigarray"),
            ("caml_alloc_custom" | "caml_alloc_custom_mem" | "caml_alloc_final", _) => {
                Fact::made(Made::Custom)
            }
            ("caml_hash_variant", _) => Fact::Value(Ml { blocks: 0, ..Ml::made(Made::Elsewhere) }),
            ("caml_string_length" | "caml_string_is_c_safe" | "caml_array_length", [value]) => {
                self.view(
                    cx,
                    value,
                    name,
                    if name.contains("string") { View::String } else { View::Array },
                );
                return None;
            }
            ("caml_register_global_root" | "caml_register_generational_global_root", [address]) => {
                self.register_global(cx, state, address);
                state.release(address);
                Fact::Unknown
            }
            ("caml_raise_if_exception", [value]) => {
                self.settle_exception(state, value);
                Fact::made(Made::Elsewhere)
            }
            (_, [closure, arguments @ ..]) if name.starts_with("caml_callback") => {
                let ty = if name.starts_with("caml_callbackN") {
                    UNKNOWN
                } else {
                    self.apply(cx, state, closure, arguments)
                };
                Fact::Value(Ml {
                    exception: name.ends_with("_exn").then_some(at),
                    ..Ml::received(&self.types, ty)
                })
            }
            _ if is_allocator(name) => Fact::Allocated,
            _ => return None,
        })
    }

    /// Checks a callback's arguments, and gives the type of its result.
    fn apply(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &MlState<'a>,
        closure: &MlValue,
        arguments: &[MlValue],
    ) -> Ty {
        let mut ty =
            self.view(cx, closure, "caml_callback", View::Closure).map_or(UNKNOWN, |ml| ml.ty);
        let whole = ty;
        for (index, argument) in arguments.iter().enumerate() {
            match *self.types.layout(ty) {
                Layout::Closure(from, to) => {
                    let role = &format!("argument {} of the callback", index + 1);
                    self.conform(
                        cx,
                        state,
                        argument,
                        from,
                        Handover { role, at: cx.at(), depth: 0 },
                    );
                    ty = to;
                }
                Layout::Unknown | Layout::Variable | Layout::Abstract(_) => return UNKNOWN,
                _ => {
                    let message = format!(
                        "a callback of type `{}` is given {}",
                        self.types.spell(whole),
                        count(arguments.len(), "argument")
                    );
                    let notes = self.notes(cx, whole);
                    cx.report(
                        Fault::new(Kind::Arity, message, Blame::LikelyHere(closure.origin))
                            .noting(notes),
                    );
                    return UNKNOWN;
                }
            }
        }
        ty
    }

    pub(super) fn settle_exception(&self, state: &mut MlState<'a>, value: &MlValue) {
        state
            .copies(value.id)
            .filter_map(|copy| copy.fact.block_mut())
            .for_each(|ml| ml.exception = None);
    }
}
