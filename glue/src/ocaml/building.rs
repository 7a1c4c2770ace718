//! Checks the values that C hands to OCaml against the types that OCaml expects.

use super::Checker;
use super::domain::{Cx, MlState, MlValue};
use super::fact::*;
use super::signatures::Binding;
use super::types::{Layout, Ty, UNKNOWN};
use crate::flow::{Blame, Fault, Key, Place, Root};
use crate::report::{Kind, Location, count};

/// How deep the blocks that C has nested are followed.
const MAX_DEPTH: usize = 6;

/// Where a value is handed over, and as what.
#[derive(Clone, Copy)]
pub struct Handover<'r> {
    pub role: &'r str,
    pub at: Location,
    pub depth: usize,
}

impl<'a> Checker<'a> {
    pub(super) fn check_result(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &MlState<'a>,
        result: &MlValue,
        binding: &Binding,
    ) {
        let is_built = match result.fact {
            Fact::Value(ml) => ml.made != Made::Received && ml.made != Made::Elsewhere,
            _ => false,
        };
        // A null that was only a variable's first value is on a path that the code rules out.
        if result.is_null() && result.fact != Fact::Untagged(cx.at()) {
            return;
        }
        let at = if is_built { result.at } else { cx.at() };
        self.conform(
            cx,
            state,
            result,
            binding.result,
            Handover { role: "the result", at, depth: 0 },
        );
    }

    pub(super) fn store_field(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &MlState<'a>,
        pointer: &MlValue,
        value: &mut MlValue,
    ) {
        let Fact::Inside(block, index) = pointer.fact else { return };
        let wanted = match self.field(cx, pointer, block, index) {
            Fact::Value(field) => field.ty,
            _ => return,
        };
        let is_scanned = match block.made {
            Made::Block { tag, .. } => tag.is_some_and(|tag| tag < NO_SCAN_TAG),
            _ => wanted != UNKNOWN,
        };
        // A wrapper that stores what it is given is not the one that chose it.
        value.at = cx.frames[value.origin.min(cx.depth()) as usize].at;
        if is_scanned {
            self.conform(
                cx,
                state,
                value,
                wanted,
                Handover { role: "the field", at: value.at, depth: 0 },
            );
        }
        if cx.is_in_loop()
            && matches!((block.made, value.fact), (Made::Block { .. }, Fact::Value(_)))
        {
            self.elements.borrow_mut().insert((pointer.owner(), value.at), *value);
        }
        if !matches!(value.fact, Fact::Value(_)) {
            value.fact = Fact::Unknown;
        } else if let (Fact::Value(ml), true) = (&mut value.fact, wanted != UNKNOWN) {
            *ml = Ml::received(&self.types, wanted);
        }
    }

    /// Reports how a value fails to be of a type.
    pub(super) fn conform(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &MlState<'a>,
        value: &MlValue,
        ty: Ty,
        handover: Handover,
    ) {
        let layout = self.types.layout(ty);
        let Handover { role, mut at, depth } = handover;
        let wanted = || match ty {
            UNKNOWN => format!("{role} must be a value"),
            _ => format!("{role} must be of type `{}`", self.types.spell(ty)),
        };
        let is_odd = value.integer().is_some_and(|n| n % 2 != 0);
        let (kind, problem) = match value.fact {
            // Hashes are written as plain numbers, and often kept in tables of them.
            _ if matches!(*layout, Layout::Hashed(_)) && !matches!(value.fact, Fact::Value(_)) => {
                return;
            }
            Fact::Untagged(_) | Fact::Integer
                if (is_odd || value.is_null())
                    && matches!(*layout, Layout::Unknown | Layout::Abstract(_)) =>
            {
                return;
            }
            fact if fact.is_integer() || matches!(fact, Fact::Untagged(_)) => {
                if let Fact::Untagged(stored) = fact {
                    at = stored;
                }
                (Kind::Tagging, "is a C integer; use Val_int".into())
            }
            Fact::Arithmetic { is_odd: Some(false) } => (
                Kind::Tagging,
                "comes from arithmetic on tagged integers; use Int_val and Val_int".into(),
            ),
            Fact::Value(ml) if self.is_exception_result(cx, ml) => return,
            Fact::Value(ml) => match (ml.made, &*layout) {
                (Made::Elsewhere, _) | (_, Layout::Unknown | Layout::Variable) => return,
                (made, Layout::Abstract(_)) => {
                    let declaration = self
                        .types
                        .simple_abstract(ty)
                        .filter(|_| made != Made::Received || ml.ty != ty && ml.ty != UNKNOWN);
                    return declaration
                        .into_iter()
                        .for_each(|id| cx.publish(Key::Domain(id as u32), value));
                }
                (Made::Naked { is_pointer: false }, Layout::Hashed(_)) => return,
                (Made::Naked { is_pointer }, _) => (
                    if is_pointer { Kind::Pointer } else { Kind::Tagging },
                    format!("is {}", self.describe(ml)),
                ),
                (Made::Tagged, Layout::Sum { constants: total @ 1.., .. }) => {
                    match value.integer().map(|n| n >> 1) {
                        Some(n) if !(0..*total as i64).contains(&n) => (
                            Kind::Shape,
                            format!(
                                "is the constant {n}, and the type has {}",
                                count(*total, "constant constructor")
                            ),
                        ),
                        _ => return,
                    }
                }
                (Made::Tagged, Layout::Int | Layout::Hashed(_))
                | (Made::Custom, Layout::Custom(_)) => return,
                (Made::Block { size, tag, at: allocation }, _) => match self
                    .block_fault(&layout, size, tag)
                {
                    Ok(fields) => {
                        let mut parts = cx.parts(state, Place::whole(Root::Pointee(value.id)));
                        if let Layout::Array(_) = *layout {
                            let elements = self.elements.borrow();
                            let own = elements.iter().filter(|((block, _), _)| *block == value.id);
                            parts.extend(own.map(|(_, element)| (Ok(0), *element)));
                        }
                        for (index, part) in parts.into_iter().filter(|_| depth < MAX_DEPTH) {
                            if let Some(ty) = index.ok().and_then(|index| fields(index as usize)) {
                                let role = &match *layout {
                                    Layout::Array(_) => format!("an element of {role}"),
                                    _ => format!("field {} of {role}", index.unwrap_or(0)),
                                };
                                self.conform(
                                    cx,
                                    state,
                                    &part,
                                    ty,
                                    Handover { role, at: part.at, depth: depth + 1 },
                                );
                            }
                        }
                        return;
                    }
                    // The store beyond its end has been reported.
                    Err(Some(_)) if self.overrun.borrow().contains(&allocation) => return,
                    Err(Some(problem)) => {
                        at = allocation;
                        (Kind::Shape, problem)
                    }
                    Err(None) => (Kind::Representation, format!("is {}", self.describe(ml))),
                },
                (Made::Received | Made::Boxed, _) if self.agree(ml, ty, MAX_DEPTH) => return,
                _ => (Kind::Representation, format!("is {}", self.describe(ml))),
            },
            _ => return,
        };
        let notes = self.notes(cx, ty);
        cx.report(
            Fault::new(kind, format!("{}, but {problem}", wanted()), Blame::At(at)).noting(notes),
        );
    }

    /// The types of the fields of a block that has the layout; or else what is wrong with its size
    /// or tag, unless the type has no such blocks at all.
    fn block_fault<'l>(
        &self,
        layout: &'l Layout,
        size: Option<u32>,
        tag: Option<u8>,
    ) -> Result<impl Fn(usize) -> Option<Ty> + use<'l>, Option<String>> {
        let sized = |wanted: usize| match size {
            Some(size) if size as usize != wanted => Err(Some(format!(
                "is allocated with {}, not {wanted}",
                count(size as usize, "field")
            ))),
            _ => Ok(()),
        };
        let (mut fields, mut element): (&[Ty], _) = (&[], None);
        match (layout, tag) {
            (Layout::Sum { blocks, .. }, _) if blocks.is_empty() => return Err(None),
            (Layout::Sum { blocks, .. }, Some(tag @ ..FIRST_SPECIAL_TAG)) => {
                let lacking = || {
                    Some(format!(
                        "is allocated with the tag {tag}, and the type has {}",
                        count(blocks.len(), "tag")
                    ))
                };
                fields = blocks.get(tag as usize).ok_or_else(lacking)?;
                sized(fields.len())?;
            }
            (Layout::Floats(Some(length)), Some(DOUBLE_ARRAY_TAG)) => sized(*length)?,
            (Layout::Hashed(true), Some(0)) => sized(2)?,
            (Layout::Array(ty), Some(0)) => element = Some(*ty),
            (Layout::Floats(None), Some(0)) if size == Some(0) => {}
            (Layout::Array(ty), Some(DOUBLE_ARRAY_TAG))
                if matches!(
                    *self.types.layout(*ty),
                    Layout::Unknown | Layout::Variable | Layout::Abstract(_)
                ) => {}
            (Layout::Floats(None), Some(DOUBLE_ARRAY_TAG))
            | (Layout::Float, Some(DOUBLE_TAG))
            | (Layout::String, Some(STRING_TAG)) => {}
            (Layout::Int | Layout::Hashed(false), _) => return Err(None),
            (Layout::Exception | Layout::Closure(..), _) | (_, None) => {}
            _ => return Err(None),
        }
        Ok(move |index: usize| fields.get(index).copied().or(element))
    }

    /// Whether a value that has one type may stand for another.
    fn agree(&self, ml: Ml, wanted: Ty, depth: usize) -> bool {
        let inner =
            |a: Ty, b: Ty| depth == 0 || self.agree(Ml::received(&self.types, a), b, depth - 1);
        match (&*self.types.layout(ml.ty), &*self.types.layout(wanted)) {
            _ if ml.ty == wanted => true,
            (Layout::Unknown | Layout::Variable | Layout::Abstract(_), _)
            | (_, Layout::Unknown | Layout::Variable | Layout::Abstract(_)) => true,
            (Layout::Hashed(_), Layout::Hashed(_)) | (Layout::Closure(..), Layout::Closure(..)) => {
                true
            }
            (Layout::Int | Layout::Sum { .. } | Layout::Hashed(_), other) if ml.blocks == 0 => {
                matches!(
                    other,
                    Layout::Int | Layout::Sum { constants: 1.., .. } | Layout::Hashed(_)
                )
            }
            (Layout::Sum { blocks: own, .. }, Layout::Sum { constants, blocks: theirs }) => {
                let mut possible =
                    own.iter().enumerate().filter(|(tag, _)| ml.blocks & case(*tag as i64) != 0);
                (ml.constants == 0 || *constants > 0)
                    && possible.all(|(tag, own)| {
                        theirs.get(tag).is_some_and(|theirs| {
                            own.len() >= theirs.len()
                                && own
                                    .iter()
                                    .zip(theirs)
                                    .all(|(&a, &b)| depth < MAX_DEPTH - 1 || inner(a, b))
                        })
                    })
            }
            (Layout::Array(a), Layout::Array(b)) => inner(*a, *b),
            (Layout::Array(element), Layout::Floats(_))
            | (Layout::Floats(_), Layout::Array(element)) => {
                inner(*element, self.types.standard("float"))
            }
            (Layout::Floats(_), Layout::Floats(_)) => true,
            (a, b) => a == b,
        }
    }
}
