//! Binds C functions to externals, and checks their headers.

use super::Checker;
use super::declarations::{External, Slot};
use super::types::{Layout, Ty};
use crate::Name;
use crate::c::model::{Class, Function, FunctionId, Type};
use crate::report::{Finding, Kind, Note, count};

/// With more arguments than this, bytecode passes an array.
const MAX_DIRECT_ARGUMENTS: usize = 5;

pub fn is_value(ty: Type) -> bool {
    ty.is_alias("value")
}

#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    Native,
    /// Everything is a `value`.
    Boxed,
    /// It takes `argv` and `argn`.
    Array,
}

pub struct Binding<'a> {
    pub external: &'a External,
    pub form: Form,
    pub arguments: Vec<Ty>,
    pub result: Ty,
    /// Its header has no fault that would echo through its body.
    pub is_sound: bool,
}

impl Binding<'_> {
    pub fn note(&self) -> Note {
        Note::new(self.external.at, format!("OCaml declares `{}` here", self.external.name))
    }

    pub fn is_raw(&self, slot: &Slot) -> bool {
        slot.is_raw && self.form == Form::Native
    }
}

impl<'a> Checker<'a> {
    fn definitions(
        &self,
        name: Name,
    ) -> impl Iterator<Item = (FunctionId, &'a Function)> + use<'a> {
        let functions = self.program.functions.iter().enumerate();
        functions.filter(move |(_, function)| function.name == name && function.is_defined)
    }

    pub(super) fn bind(&mut self, externals: &'a [External]) -> Vec<Finding> {
        let mut findings = Vec::new();
        for external in externals {
            let is_many = external.arguments.len() > MAX_DIRECT_ARGUMENTS;
            let bytecode_form = if is_many { Form::Array } else { Form::Boxed };
            let forms = match external
                .native
                .filter(|&native| native != external.bytecode || is_many)
            {
                Some(native) => vec![(external.bytecode, bytecode_form), (native, Form::Native)],
                None => vec![(external.bytecode, Form::Native)],
            };
            for (name, form) in forms {
                for (id, function) in self.definitions(name) {
                    let ty = |slot: &Slot| self.types.of(&slot.ty, &external.scope, None);
                    let (arguments, result) =
                        (external.arguments.iter().map(ty).collect(), ty(&external.result));
                    let mut binding = Binding { external, form, arguments, result, is_sound: true };
                    let is_restated = |earlier: &Binding| {
                        earlier.external.name == external.name
                            && earlier.external.at.file != external.at.file
                            && external.at.file.ends_with(".mli")
                    };
                    if self.bindings.get(&id).is_some_and(|earlier| earlier.iter().any(is_restated))
                    {
                        continue;
                    }
                    if let Some((kind, message)) = self.header_fault(function, &binding) {
                        binding.is_sound = kind == Kind::DroppedUnit;
                        findings.push(
                            Finding::new(function.at, kind, message).noting([binding.note()]),
                        );
                    }
                    self.bindings.entry(id).or_default().push(binding);
                }
            }
        }
        findings
    }

    fn header_fault(&self, function: &Function, binding: &Binding) -> Option<(Kind, String)> {
        let (external, name, parameters) = (binding.external, function.name, &function.parameters);
        let (arity, title) = (external.arguments.len(), &external.name);
        if function.is_static {
            return Some((
                Kind::Signature,
                format!("`{name}` is static, so OCaml cannot link to it"),
            ));
        } else if binding.form == Form::Array {
            let is_right = matches!(parameters[..], [argv, argn] if argv.inner.is_some_and(is_value) && argn.is_integer());
            let message = format!(
                "`{title}` has {arity} arguments, so bytecode calls `{name}` as `value {name}(value *argv, int argn)`"
            );
            return (!is_right || !is_value(function.result)).then_some((Kind::Bytecode, message));
        } else if arity > MAX_DIRECT_ARGUMENTS && external.native.is_none() {
            let message = format!(
                "`{title}` has {arity} arguments, so it must name two functions: one for bytecode that takes `(value *argv, int argn)`, and one for native code"
            );
            return Some((Kind::Bytecode, message));
        } else if parameters.len() + 1 == arity
            && binding.arguments.last().is_some_and(|&ty| self.types.is_standard(ty, "unit"))
        {
            return Some((
                Kind::DroppedUnit,
                format!("`{name}` lacks a parameter for the final `unit` argument of `{title}`"),
            ));
        } else if parameters.len() != arity {
            let taken = count(parameters.len(), "parameter");
            return Some((
                Kind::Arity,
                format!(
                    "`{name}` takes {taken}, but `{title}` passes {}",
                    count(arity, "argument")
                ),
            ));
        }
        let is_declared =
            |wanted| self.program.functions.iter().any(|function| function.name == wanted);
        if binding.form == Form::Native && !is_declared(external.bytecode) {
            return Some((
                Kind::Bytecode,
                format!("`{}`, the bytecode form of `{name}`, is not defined", external.bytecode),
            ));
        }
        let slots = external.arguments.iter().zip(&binding.arguments).zip(parameters);
        let slots = slots
            .enumerate()
            .map(|(index, ((slot, ty), c))| (format!("parameter {}", index + 1), slot, *ty, *c));
        let mut slots =
            slots.chain([("the result".into(), &external.result, binding.result, function.result)]);
        slots.find_map(|(what, slot, ty, c)| {
            let (wanted, fits) = match binding.is_raw(slot) {
                true => self.raw_type(ty, c)?,
                false => ("value", is_value(c) || c.class == Class::Void && function.never_returns),
            };
            let manner = if binding.is_raw(slot) { "raw, " } else { "" };
            let message = format!(
                "{what} of `{name}` is `{}`, but OCaml passes `{}` {manner}as `{wanted}`",
                c.spelling,
                self.types.spell(ty)
            );
            (!fits).then_some((Kind::Signature, message))
        })
    }

    /// The C type of an unboxed or untagged value, and whether `c` is that.
    fn raw_type(&self, ty: Ty, c: Type) -> Option<(&'static str, bool)> {
        let is_integer =
            |width| matches!(c.class, Class::Integer { bits, .. } if bits == width) && !is_value(c);
        Some(match *self.types.layout(ty) {
            Layout::Float => ("double", c.class == Class::Float { bits: 64 }),
            Layout::Custom(name) if name == "int32" => ("int32_t", is_integer(32)),
            Layout::Custom(name) if name == "int64" => ("int64_t", is_integer(64)),
            Layout::Custom(_) | Layout::Int | Layout::Sum { .. } => ("intnat", is_integer(64)),
            _ => return None,
        })
    }
}
