//! Checks what C reads from a value against the value's type, and learns from tests.

use super::Checker;
use super::domain::{Cx, MlState, MlValue};
use super::fact::*;
use super::signatures::is_value;
use super::types::{Layout, Ty, UNKNOWN};
use crate::c::model::{Class, Comparison, Type};
use crate::flow::{Blame, Fault, Identity, Key, Returns};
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

    fn complain(&self, cx: &mut Cx<'_, 'a>, ty: Ty, kind: Kind, message: String, blame: Blame) {
        let notes = self.notes(cx, ty);
        cx.report(Fault::new(kind, message, blame).noting(notes));
    }

    /// Reports a tagged value that stands where a C integer belongs. Unless the place `is_narrow`, it
    /// may hold a value on purpose, and only one that can be nothing but an integer is suspect.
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

    /// For each constructor among `cases`, the type of its field, if it has that.
    pub(super) fn field_types(&self, ty: Ty, cases: Cases, index: Option<i64>) -> Vec<Option<Ty>> {
        let Layout::Sum { blocks, .. } = &*self.types.layout(ty) else { return Vec::new() };
        let possible = blocks.iter().enumerate().filter(|(tag, _)| cases & case(*tag as i64) != 0);
        let field = |(_, fields): (usize, &Vec<Ty>)| match index {
            Some(index) => fields.get(usize::try_from(index).ok()?).copied(),
            None => Some(if fields.iter().all(|&field| field == fields[0]) {
                fields[0]
            } else {
                UNKNOWN
            }),
        };
        possible.map(field).collect()
    }

    /// Checks that a block has the field that is read or written, and gives what it holds.
    pub(super) fn field(
        &self,
        cx: &mut Cx<'_, 'a>,
        pointer: &MlValue,
        block: Ml,
        index: Option<i64>,
    ) -> Fact {
        let whole = MlValue { fact: Fact::Value(block), ..*pointer };
        if self.view(cx, &whole, "Field", View::Fields).is_none() {
            return Fact::Unknown;
        }
        let received = |ty| Fact::Value(Ml::received(&self.types, ty));
        let lacks = |cx: &mut Cx<'_, 'a>, kind, what: String| {
            let message = format!("field {} is used, but {what}", index.unwrap_or(0));
            self.complain(cx, block.ty, kind, message, Blame::LikelyHere(pointer.origin));
            Fact::Unknown
        };
        let built = self.representation(cx, block).filter(|_| !block.is_tested).unwrap_or(block);
        match (built.made, &*self.types.layout(block.ty)) {
            (Made::Block { size: Some(size), at, .. }, _)
                if index.is_some_and(|index| index >= size.into()) =>
            {
                self.overrun.borrow_mut().insert(at);
                lacks(
                    cx,
                    Kind::Shape,
                    format!("the block was allocated with {}", count(size as usize, "field")),
                )
            }
            (_, Layout::Array(element)) => received(*element),
            (_, Layout::Hashed(_)) if index.is_some_and(|index| index > 1) => lacks(
                cx,
                Kind::Shape,
                "a polymorphic variant has only its hash and its argument".into(),
            ),
            (_, Layout::Hashed(_)) if index == Some(0) => Fact::made(Made::Elsewhere),
            (_, Layout::Hashed(_)) => received(UNKNOWN),
            (_, Layout::Sum { blocks, .. }) => {
                let (types, name) =
                    (self.field_types(block.ty, block.blocks, index), self.types.spell(block.ty));
                match types[..] {
                    [] => Fact::Unknown,
                    [None] if blocks.len() == 1 => lacks(
                        cx,
                        Kind::Shape,
                        format!("`{name}` has {}", count(blocks[0].len(), "field")),
                    ),
                    _ if types.iter().all(Option::is_none) => lacks(
                        cx,
                        Kind::Shape,
                        format!("this constructor of `{name}` does not have it"),
                    ),
                    _ if types.contains(&None) => lacks(
                        cx,
                        Kind::Untested,
                        format!("only some constructors of `{name}` have it; test Tag_val first"),
                    ),
                    [Some(ty), ..] if types.iter().all(|&other| other == Some(ty)) => {
                        let is_counted = ty == block.ty
                            && (block.is_counted || block.is_tested)
                            && self.types.is_standard(ty, "list")
                            && cx.is_in_loop();
                        Fact::Value(Ml { is_counted, ..Ml::received(&self.types, ty) })
                    }
                    _ => {
                        let payload = index.map(|index| Payload {
                            of: pointer.owner(),
                            ty: block.ty,
                            blocks: block.blocks,
                            index: index as u8,
                        });
                        Fact::Value(Ml { payload, ..Ml::received(&self.types, UNKNOWN) })
                    }
                }
            }
            _ => Fact::made(Made::Elsewhere),
        }
    }

    /// Keeps only some constructors of a value, and says whether any is left.
    fn narrow(
        &self,
        state: &mut MlState<'a>,
        id: Identity,
        constants: Cases,
        blocks: Cases,
    ) -> bool {
        let mut is_possible = true;
        for (_, value) in state.cells.iter_mut().filter(|_| id != 0) {
            let owner = value.owner();
            let Some(ml) = value.fact.block_mut() else { continue };
            if owner == id {
                (ml.constants, ml.blocks, ml.is_tested) =
                    (ml.constants & constants, ml.blocks & blocks, true);
                is_possible &= ml.constants | ml.blocks != 0;
            } else if let Some(payload) = ml.payload.as_mut().filter(|payload| payload.of == id) {
                payload.blocks &= blocks;
                if let [Some(ty)] =
                    self.field_types(payload.ty, payload.blocks, Some(payload.index.into()))[..]
                {
                    *ml = Ml { stale: ml.stale, ..Ml::received(&self.types, ty) };
                }
            }
        }
        is_possible
    }

    /// `Is_long`.
    pub(super) fn test_boxedness(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: MlState<'a>,
        value: &MlValue,
    ) -> Returns<Self> {
        let ml = match value.fact {
            Fact::Value(ml) if !matches!(ml.made, Made::Naked { .. }) => ml,
            _ => Ml::made(Made::Elsewhere),
        };
        let outcomes = [(1, ml.constants, 0), (0, 0, ml.blocks)].into_iter();
        let outcome = |(answer, constants, blocks)| {
            let mut state = state.clone();
            self.narrow(&mut state, value.id, constants, blocks);
            (constants | blocks != 0).then(|| (state, cx.integer(answer)))
        };
        outcomes.filter_map(outcome).collect()
    }

    /// Learns from the comparison of a value, its tag or its number with a constant.
    pub(super) fn refine(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut MlState<'a>,
        value: &MlValue,
        test: Comparison,
        n: i64,
    ) -> bool {
        let passing = |scale: i64, shift: i64| {
            let exact = (0..63)
                .filter(|&index| test.holds(index * scale + shift, n))
                .fold(0, |cases, index| cases | case(index));
            exact | if test == Comparison::Equal && n < 63 * scale { 0 } else { case(63) }
        };
        let (id, ty, index, constants, blocks) = match value.fact {
            Fact::TagOf(id, ty) => (id, ty, n, 0, passing(1, 0)),
            Fact::ConstantOf(id, ty) => (id, ty, n, passing(1, 0), 0),
            Fact::Value(ml) if n % 2 != 0 => {
                if self.is_exception_result(cx, ml) {
                    return true;
                }
                (
                    value.id,
                    ml.ty,
                    n >> 1,
                    passing(2, 1),
                    if test == Comparison::Equal { 0 } else { Cases::MAX },
                )
            }
            _ => return true,
        };
        let is_tag = matches!(value.fact, Fact::TagOf(..));
        let Layout::Sum { constants: constant_count, blocks: constructors } =
            &*self.types.layout(ty)
        else {
            let blocks = if is_tag || matches!(value.fact, Fact::ConstantOf(..)) {
                Cases::MAX
            } else {
                blocks
            };
            return self.narrow(state, id, Cases::MAX, blocks)
                || !matches!(value.fact, Fact::Value(_));
        };
        let (noun, total) = if is_tag {
            ("tag", constructors.len())
        } else {
            ("constant constructor", *constant_count)
        };
        if test == Comparison::Equal
            && index >= total as i64
            && !(is_tag && index >= FIRST_SPECIAL_TAG.into())
        {
            let message = format!(
                "`{}` has no {noun} {index}: it has {}",
                self.types.spell(ty),
                count(total, noun)
            );
            self.complain(cx, ty, Kind::Shape, message, Blame::LikelyHere(value.origin));
            return false;
        }
        cx.checking();
        self.narrow(state, id, constants, blocks)
    }
}
