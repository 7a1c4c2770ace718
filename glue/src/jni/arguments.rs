//! The arguments of calls into Java: direct, in a `va_list`, or in an array of `jvalue`.

use jflint_frontend_jvml::classes::JavaType;
use jflint_frontend_jvml::classfile::Primitive;

use super::Checker;
use super::domain::{Cx, JniState, JniValue};
use super::natives::{c_name, is_reference};
use super::uses::Member;
use crate::c::model::{Class, Type};
use crate::flow::{Blame, Call, Fault, Root, Shape};
use crate::report::{Kind, count};

impl<'a> Checker<'a> {
    /// Checks what follows the method ID, which is at `position`.
    pub(super) fn arguments_fault(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &JniState<'a>,
        call: &Call<Self>,
        position: usize,
        member: &Member,
    ) -> Option<Fault> {
        let (wanted, title) = (member.descriptor?.parameters(), &member.title);
        let mut origin = call.arguments[position].origin;
        let mut given: Vec<_> = call
            .arguments
            .iter()
            .copied()
            .zip(call.types.iter().copied())
            .skip(position + 1)
            .collect();
        let mut blame: fn(u8) -> Blame = Blame::LikelyCaller;
        if call.name.ends_with('A') {
            return self.array_fault(cx, state, &given.first()?.0, wanted, title);
        } else if call.name.ends_with('V') {
            let depth = cx.frames.iter().rposition(|frame| frame.variadic.is_some())?;
            (given, origin, blame) =
                (cx.frames[depth].variadic.clone()?, depth as u8 - 1, Blame::Caller);
        }
        if given.len() != wanted.len() {
            let message = format!(
                "{title} takes {}, but is given {}",
                count(wanted.len(), "argument"),
                given.len()
            );
            return Some(Fault::new(Kind::Argument, message, blame(origin)));
        }
        given.iter().zip(wanted).enumerate().find_map(|(index, ((value, c), &java))| {
            let role = format!("argument {} of {title}", index + 1);
            if passes_as(value, c, java) {
                return self.mismatch(cx, value, java, &role);
            }
            let message = format!(
                "{role} must be a `{}`, but is passed as `{}`",
                c_name(Some(java)),
                c.spelling
            );
            Some(Fault::new(Kind::Argument, message, blame(origin)))
        })
    }

    /// Checks the members of `jvalue` through which an array of arguments was filled.
    fn array_fault(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &JniState<'a>,
        array: &JniValue,
        wanted: &[JavaType],
        title: &str,
    ) -> Option<Fault> {
        let Shape::Address(start) = array.shape else { return None };
        let (_, ty) = cx.variable(start).filter(|_| matches!(start.root, Root::Local(..)))?;
        let blame = Blame::LikelyCaller(array.origin);
        if let (Class::Array(Some(length)), Some(Class::Record(_))) =
            (ty.class, ty.inner.map(|element| element.class))
            && length < wanted.len()
        {
            let message = format!(
                "{title} takes {}, but the array holds {length}",
                count(wanted.len(), "argument")
            );
            return Some(Fault::new(Kind::Argument, message, blame));
        }
        wanted.iter().enumerate().find_map(|(index, &java)| {
            let element = cx.element(array, &cx.integer(index as i64))?;
            let letter = if java.is_reference() { "l".into() } else { java.descriptor().to_lowercase() };
            let role = format!("argument {} of {title}", index + 1);
            let set = cx.parts(state, element);
            match set.iter().find(|(member, _)| member.is_err_and(|name| name == letter.as_str())) {
                Some((_, value)) => self.mismatch(cx, value, java, &role),
                None => {
                    // `{0}` clears the union through its first member.
                    let member = set.iter().find(|(_, value)| !value.is_null())?.0.err()?;
                    Some(Fault::new(Kind::Argument, format!("{role} is read from the member `{letter}` of its jvalue, but `{member}` is set"), blame))
                }
            }
        })
    }
}

/// Whether a variadic argument of this C type, as promoted, is read right as the Java type.
fn passes_as(value: &JniValue, c: Type, java: JavaType) -> bool {
    match (java, c.class) {
        (_, Class::Other) => true,
        (JavaType::Primitive(Primitive::Float | Primitive::Double), class) => {
            matches!(class, Class::Float { .. })
        }
        (JavaType::Primitive(Primitive::Long), Class::Integer { bits, .. }) => bits == 64,
        (JavaType::Primitive(Primitive::Long), Class::Pointer) => {
            !is_reference(c) && value.text().is_none()
        }
        // The low half of a `size_t` is read right on every 64-bit ABI, but a `jlong` is a slip.
        (JavaType::Primitive(_), Class::Integer { bits, .. }) => {
            bits <= 32
                || !c.is_alias("jlong")
                    && (c.aliases.iter().any(|alias| alias.ends_with("size_t"))
                        || c.spelling == "unsigned long")
        }
        (JavaType::Primitive(_), _) => false,
        (_, Class::Pointer) => {
            is_reference(c) || c.inner.is_some_and(|inner| inner.class == Class::Void)
        }
        _ => value.is_null(),
    }
}
