//! Checks what C reads from a value against the value's type.

use super::Checker;
use super::domain::{Cx, MlValue};
use super::fact::*;
use super::signatures::is_value;
use super::types::{Layout, Ty, UNKNOWN};
use crate::c::model::{Class, Type};
use crate::flow::{Blame, Fault, Key};
use crate::report::{Kind, Note, count};

/// What an accessor takes a value for.
#[derive(Clone, Copy, PartialEq)]
pub enum View {
    Int,
    Block,
    Fields,
    String,
    Float,
    Floats,
    Array,
    Closure,
    Custom,
    /// `int32`, `int64`, `nativeint`.
    Boxed(&'static str),
    /// A block of C data, or a C pointer itself.
    Data,
}

fn fits(layout: &Layout, view: View) -> bool {
    match (layout, view) {
        (Layout::Unknown | Layout::Variable | Layout::Abstract(_), _) => true,
        (Layout::Int | Layout::Hashed(_), View::Int) => true,
        (Layout::Sum { constants, .. }, View::Int) => *constants > 0,
        (Layout::Sum { blocks, .. }, View::Block | View::Fields) => !blocks.is_empty(),
        (Layout::Hashed(has_blocks), View::Block | View::Fields) => *has_blocks,
        (Layout::Int, _) | (Layout::Sum { .. } | Layout::Hashed(_), _) => false,
        (_, View::Block)
        | (Layout::Array(_) | Layout::Closure(..) | Layout::Exception, View::Fields) => true,
        (Layout::Custom(name), View::Boxed(wanted)) => *name == wanted,
        (Layout::String, View::String)
        | (Layout::Float, View::Float)
        | (Layout::Custom(_), View::Custom) => true,
        (Layout::Floats(_), View::Floats | View::Array) | (Layout::Array(_), View::Array) => true,
        (layout, view) => matches!((layout, view), (Layout::Closure(..), View::Closure)),
    }
}

fn made_fits(made: Made, view: View) -> bool {
    match (made, view) {
        (Made::Tagged, view) => view == View::Int,
        (Made::Block { .. } | Made::Custom | Made::Naked { is_pointer: true }, View::Int) => false,
        (Made::Custom, view) => {
            matches!(view, View::Custom | View::Block | View::Fields | View::Boxed(_))
        }
        (Made::Naked { is_pointer: true }, View::Custom) => false,
        (
            Made::Block { tag: Some(..FIRST_SPECIAL_TAG), .. },
            View::String | View::Float | View::Floats | View::Custom | View::Boxed(_),
        ) => false,
        (Made::Block { tag: Some(DOUBLE_ARRAY_TAG), .. }, View::Fields) => false,
        _ => true,
    }
}

impl<'a> Checker<'a> {
    pub(super) fn describe(&self, ml: Ml) -> String {
        match ml.made {
            Made::Tagged => "an integer".into(),
            Made::Block { tag: Some(DOUBLE_ARRAY_TAG), .. } => "a block of floats".into(),
            Made::Block { size: Some(size), .. } => {
                format!("a block of {}", count(size as usize, "field"))
            }
            Made::Block { .. } => "a block".into(),
            Made::Custom => "a custom block".into(),
            Made::Naked { is_pointer } => {
                format!("a C {}", if is_pointer { "pointer" } else { "integer" })
            }
            _ => format!("a value of type `{}`", self.types.spell(ml.ty)),
        }
    }

    /// Notes that lead to the OCaml side.
    pub(super) fn notes(&self, cx: &Cx<'_, 'a>, ty: Ty) -> Vec<Note> {
        self.types
            .note(ty)
            .into_iter()
            .chain(self.binding(cx).map(|binding| binding.note()))
            .collect()
    }

    pub(super) fn complain(
        &self,
        cx: &mut Cx<'_, 'a>,
        ty: Ty,
        kind: Kind,
        message: String,
        blame: Blame,
    ) {
        let notes = self.notes(cx, ty);
        cx.report(Fault::new(kind, message, blame).noting(notes));
    }

    /// Reports a tagged value that stands where a C integer belongs. Unless the place `is_narrow`,
    /// it may hold a value on purpose, and only one that can be nothing but an integer is suspect.
    pub(super) fn misused_as_number(
        &self,
        cx: &mut Cx<'_, 'a>,
        value: &MlValue,
        is_narrow: bool,
    ) -> bool {
        let (ty, what) = match value.fact {
            Fact::Arithmetic { .. } => {
                (UNKNOWN, "the result of arithmetic on tagged integers".into())
            }
            Fact::Value(ml) if ml.made == Made::Received => match *self.types.layout(ml.ty) {
                Layout::Unknown | Layout::Variable | Layout::Abstract(_) | Layout::Hashed(_) => {
                    return false;
                }
                Layout::Int | Layout::Sum { constants: 1.., .. } => (ml.ty, self.describe(ml)),
                _ if is_narrow => (ml.ty, self.describe(ml)),
                _ => return false,
            },
            Fact::Value(Ml { made: Made::Tagged, .. })
                if is_narrow && value.integer().is_none() =>
            {
                (UNKNOWN, "the result of Val_int".into())
            }
            _ => return false,
        };
        let fault = Fault::new(
            Kind::Tagging,
            format!("{what} is used as a C number without being converted, as by Int_val"),
            Blame::Here,
        );
        let notes = self.notes(cx, ty);
        cx.report(fault.noting(notes).caused_by(value.at));
        true
    }

    /// Reports the use of a callback's result that may be an encoded exception.
    pub(super) fn is_exception_result(&self, cx: &mut Cx<'_, 'a>, ml: Ml) -> bool {
        let Some(callback) = ml.exception else { return false };
        let message = "this may be an exception result, which is not a value; test Is_exception_result, and use Extract_exception";
        let fault = Fault::new(Kind::ExceptionResult, message, Blame::Here)
            .noting([Note::new(callback, "it comes from this callback")]);
        cx.report(fault.caused_by(callback));
        true
    }

    /// Checks a use of a value, and gives the value if nothing is wrong.
    pub(super) fn view(
        &self,
        cx: &mut Cx<'_, 'a>,
        value: &MlValue,
        accessor: &str,
        view: View,
    ) -> Option<Ml> {
        let ml = match value.fact {
            Fact::Value(ml) => ml,
            Fact::Untagged(at)
                if !value.is_null() && value.integer().is_none_or(|n| n % 2 == 0) =>
            {
                let message = format!(
                    "a C integer is stored in a `value`, and then given to {accessor}; use Val_int"
                );
                self.complain(cx, UNKNOWN, Kind::Tagging, message, Blame::At(at));
                return None;
            }
            fact if fact.is_integer() && value.integer().is_none_or(|n| n % 2 == 0) => {
                let advice =
                    if view == View::Int { "; Val_int converts the other way" } else { "" };
                self.complain(
                    cx,
                    UNKNOWN,
                    Kind::Tagging,
                    format!("{accessor} is given a C integer, not a value{advice}"),
                    Blame::Here,
                );
                return None;
            }
            _ => return None,
        };
        if self.is_exception_result(cx, ml) {
            return None;
        }
        let layout = self.types.layout(ml.ty);
        if ml.ty != UNKNOWN {
            cx.checking();
        }
        let what = || self.describe(ml);
        let (kind, message, blame) = if let Some(payload) = ml.payload {
            let alternatives =
                self.field_types(payload.ty, payload.blocks, Some(payload.index.into()));
            if alternatives.iter().flatten().all(|&ty| fits(&self.types.layout(ty), view)) {
                return Some(ml);
            }
            let message = format!(
                "{accessor} suits only some constructors of `{}`; test Tag_val first",
                self.types.spell(payload.ty)
            );
            let notes = self.notes(cx, payload.ty);
            cx.report(
                Fault::new(Kind::Untested, message, Blame::LikelyHere(value.origin))
                    .noting(notes)
                    .caused_by(value.at),
            );
            return None;
        } else if *layout == Layout::Variable && !ml.is_tested && view != View::Block {
            self.monomorphic_use(cx, ml, accessor);
            return None;
        } else if self.types.is_standard(ml.ty, "option")
            && !matches!(view, View::Block | View::Fields)
            && (view != View::Int || ml.blocks != 0)
        {
            let message = format!(
                "{accessor} is given {}, not its contents; test Is_some, and use Some_val",
                what()
            );
            (Kind::Representation, message, Blame::LikelyCaller(value.origin))
        } else if !made_fits(ml.made, view)
            || !fits(&layout, view) && !self.may_be_floats(&layout, view)
        {
            let advice = if matches!((&*layout, view), (Layout::Floats(_), View::Fields)) {
                ", which holds its floats unboxed; use Double_field"
            } else {
                ""
            };
            let kind = if view == View::Data { Kind::Pointer } else { Kind::Representation };
            (
                kind,
                format!("{accessor} is given {}{advice}", what()),
                Blame::LikelyCaller(value.origin),
            )
        } else if let Some(built) = self
            .representation(cx, ml)
            .filter(|built| !ml.is_tested && !made_fits(built.made, view))
        {
            let message = format!(
                "{accessor} is given {}, which the C code builds as {}",
                what(),
                self.describe(built)
            );
            (Kind::Representation, message, Blame::LikelyCaller(value.origin))
        } else if matches!(*layout, Layout::Sum { .. })
            && (if view == View::Int { ml.blocks } else { ml.constants }) != 0
        {
            if view != View::Int
                && ml.blocks != 0
                && (ml.is_counted || ml.is_tested && self.types.is_standard(ml.ty, "list"))
            {
                cx.undecided(format!(
                    "{accessor} is given a list that is empty unless its length was counted"
                ));
                return Some(ml);
            }
            let may = if view == View::Int { "a block" } else { "a constant constructor" };
            let verb = if ml.constants != 0 && ml.blocks != 0 { "may be" } else { "here is" };
            let message =
                format!("{accessor} is given {}, which {verb} {may}; test Is_block first", what());
            (Kind::Untested, message, Blame::LikelyHere(value.origin))
        } else {
            return Some(ml);
        };
        let notes = self.notes(cx, ml.ty);
        let fault = Fault::new(kind, message, blame).noting(notes);
        cx.report(if kind == Kind::Untested { fault.caused_by(value.at) } else { fault });
        None
    }

    fn may_be_floats(&self, layout: &Layout, view: View) -> bool {
        let is_open = |ty| {
            matches!(
                *self.types.layout(ty),
                Layout::Unknown | Layout::Variable | Layout::Abstract(_)
            )
        };
        matches!((layout, view), (&Layout::Array(element), View::Floats) if is_open(element))
    }

    fn monomorphic_use(&self, cx: &mut Cx<'_, 'a>, ml: Ml, accessor: &str) {
        let mut types = self.binding(cx).into_iter().flat_map(|binding| &binding.arguments);
        if types.any(|&ty| self.types.witnesses(ty, ml.ty)) {
            return;
        }
        let (function, ty) = (cx.function(0), self.types.spell(ml.ty));
        let message = format!(
            "`{}` uses the polymorphic `{ty}` at one type, but OCaml may pass anything",
            function.name
        );
        let notes = [Note::new(cx.at(), format!("it is given to {accessor} here"))]
            .into_iter()
            .chain(self.notes(cx, ml.ty));
        let fault = Fault::new(Kind::Polymorphic, message, Blame::At(function.at)).noting(notes);
        cx.report(fault);
    }

    /// How the C code builds the values of an abstract type, if always in one way.
    pub(super) fn representation(&self, cx: &mut Cx<'_, 'a>, ml: Ml) -> Option<Ml> {
        let declaration = self.types.simple_abstract(ml.ty)?;
        match cx.summary(Key::Domain(declaration as u32))?.fact {
            Fact::Value(built) => Some(built),
            _ => None,
        }
    }

    pub(super) fn cast_to_pointer(
        &self,
        cx: &mut Cx<'_, 'a>,
        value: &MlValue,
        ml: Ml,
        to: Type,
    ) -> Fact {
        let layout = self.types.layout(ml.ty);
        let view = match to.inner.map_or(Class::Void, |inner| inner.class) {
            _ if to.inner.is_some_and(is_value) => return Fact::Inside(ml, Some(0)),
            // A value may travel as a `void *`, and the runtime's own macros read headers as words.
            Class::Void | Class::Integer { bits: 64, signed: false } => return Fact::Unknown,
            Class::Integer { bits: 8, .. } if *layout == Layout::String => View::String,
            // A type that is another name for a string may hold any C data.
            _ if *layout == Layout::String && self.types.note(ml.ty).is_some() => View::String,
            Class::Float { .. } | Class::Integer { bits: 64, .. }
                if matches!(*layout, Layout::Float | Layout::Floats(_) | Layout::Array(_)) =>
            {
                View::Block
            }
            _ if matches!(ml.made, Made::Block { .. } | Made::Boxed) => View::Block,
            _ => View::Data,
        };
        match self.view(cx, value, &format!("a cast to `{}`", to.spelling), view) {
            Some(ml) if view != View::Data => Fact::Inside(ml, None),
            _ => Fact::Unknown,
        }
    }
}
