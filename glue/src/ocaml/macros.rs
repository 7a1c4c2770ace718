//! The meaning of OCaml's macros, which `headers` has turned into calls.

use super::Checker;
use super::domain::{Cx, MlState, MlValue};
use super::fact::*;
use super::reading::View;
use super::types::{Layout, UNKNOWN};
use crate::c::model::{Class, Operator};
use crate::flow::{Blame, Call, Fault, Range, Returns, Shape};
use crate::report::Kind;

impl<'a> Checker<'a> {
    pub(super) fn expand_macro(
        &self,
        cx: &mut Cx<'_, 'a>,
        mut state: MlState<'a>,
        name: &str,
        call: &Call<Self>,
    ) -> Returns<Self> {
        let skipped = usize::from(!matches!(name, "Val_long" | "Long_val"));
        let arguments = &call.arguments[skipped..];
        let mut result = cx.fresh(&mut state, Fact::Unknown);
        match (name, arguments) {
            ("CAMLparam" | "Begin_roots", roots) => {
                self.open_roots(cx, &mut state, name == "Begin_roots");
                self.add_roots(&mut state, roots);
            }
            ("CAMLxparam", roots) => self.add_roots(&mut state, roots),
            ("CAMLdrop", _) => state.effects.frames.retain(|roots| roots.depth < cx.depth()),
            ("End_roots", _) => _ = state.effects.frames.pop_if(|roots| roots.is_nested),
            ("Atom", [tag]) => {
                let made = Made::Block {
                    size: Some(0),
                    tag: tag.integer().map(|tag| tag as u8),
                    at: cx.at(),
                };
                result.fact = Fact::Value(Ml { blocks: 0, ..Ml::made(made) });
            }
            ("Is_long", [value]) => return self.test_boxedness(cx, state, value),
            ("Is_exception_result", [value]) => {
                let thrown = state.clone();
                self.settle_exception(&mut state, value);
                let can_throw = !matches!(
                    value.fact,
                    Fact::Value(Ml { made: Made::Received, exception: None, .. })
                );
                return [(state, cx.integer(0))]
                    .into_iter()
                    .chain(can_throw.then(|| (thrown, cx.integer(1))))
                    .collect();
            }
            ("Extract_exception", _) => {
                result.fact = Fact::Value(Ml::received(&self.types, self.types.standard("exn")))
            }
            ("Val_long", [number]) => self.tag(cx, &mut state, number, &mut result),
            (_, [value, index @ ..]) => {
                if call.types[skipped].class == Class::Pointer
                    && name != "Long_val"
                    && value.text().is_some()
                {
                    cx.report(Fault::new(
                        Kind::Pointer,
                        format!("{name} is given a C string, not a value"),
                        Blame::Here,
                    ));
                }
                self.access(cx, &mut state, name, value, index.first(), &mut result);
            }
            _ => {}
        }
        vec![(state, result)]
    }

    fn tag(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut MlState<'a>,
        number: &MlValue,
        result: &mut MlValue,
    ) {
        // A pointer may be kept as an integer.
        state.release(number);
        let (what, ty) = match number.fact {
            Fact::Value(ml) if !matches!(ml.made, Made::Elsewhere | Made::Naked { .. }) => {
                (self.describe(ml), ml.ty)
            }
            Fact::Arithmetic { .. } => {
                ("the result of arithmetic on tagged integers".into(), UNKNOWN)
            }
            _ => {
                let tagged = number.integer().and_then(|n| Some(n.checked_mul(2)? + 1));
                (result.fact, result.shape) = (
                    Fact::made(Made::Tagged),
                    Shape::Number(tagged.map_or(Range::NONZERO, Range::exactly)),
                );
                return;
            }
        };
        let message = format!(
            "Val_int is given {what}, which is an OCaml value already; Int_val converts the other way"
        );
        let notes = self.notes(cx, ty);
        cx.report(Fault::new(Kind::Tagging, message, Blame::Here).noting(notes));
    }

    /// The macros that read a value.
    fn access(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut MlState<'a>,
        name: &str,
        value: &MlValue,
        index: Option<&MlValue>,
        result: &mut MlValue,
    ) {
        index.into_iter().for_each(|index| _ = self.misused_as_number(cx, index, true));
        result.origin = value.origin;
        let view = match (name, value.fact) {
            // The block is checked when the field is read or written, and not if only its address
            // is taken.
            ("Field", Fact::Value(block)) => {
                let place = index.and_then(|index| cx.element(value, index));
                result.shape = place.map_or(result.shape, Shape::Address);
                (result.fact, result.at) =
                    (Fact::Inside(block, index.and_then(MlValue::integer)), value.at);
                return;
            }
            ("Field", _) => View::Fields,
            ("Long_val", _) => View::Int,
            ("Tag_val" | "Wosize_val", _) => View::Block,
            ("String_val", _) => View::String,
            ("Double_val", _) => View::Float,
            ("Double_field", _) => View::Floats,
            ("Data_custom_val", _) => View::Custom,
            ("Int32_val", _) => View::Boxed("int32"),
            ("Int64_val", _) => View::Boxed("int64"),
            ("Nativeint_val", _) => View::Boxed("nativeint"),
            _ => View::Fields,
        };
        let Some(ml) = self.view(cx, value, if view == View::Int { "Int_val" } else { name }, view)
        else {
            let is_number = matches!(name, "Long_val" | "Wosize_val") && !value.fact.is_integer();
            result.fact = if is_number { Fact::Integer } else { Fact::Unknown };
            return;
        };
        result.fact = match name {
            "Long_val" => Fact::ConstantOf(value.id, ml.ty),
            "Tag_val" => Fact::TagOf(value.id, ml.ty),
            "Wosize_val" => Fact::Integer,
            _ => Fact::Inside(ml, None),
        };
        match (name, value.integer()) {
            ("Long_val", Some(n)) => result.shape = Shape::Number(Range::exactly(n >> 1)),
            ("Long_val" | "Wosize_val", None) => cx.recall(
                state,
                value,
                Operator::ShiftRight,
                if view == View::Int { 1 } else { 10 },
                result,
            ),
            _ => result.shape = Shape::Number(Range::NONZERO),
        }
        let length = match (ml.made, &*self.types.layout(ml.ty)) {
            (Made::Block { size, .. }, _) => size.map(|size| size as usize),
            (_, Layout::Floats(length)) => *length,
            _ => None,
        };
        if let Some((length, index)) = length
            .zip(index.and_then(MlValue::integer))
            .filter(|&(length, index)| index >= length as i64)
        {
            let message = format!("float {index} is used, but {} has {length}", self.describe(ml));
            let notes = self.notes(cx, ml.ty);
            cx.report(
                Fault::new(Kind::Shape, message, Blame::LikelyHere(value.origin)).noting(notes),
            );
        }
    }
}
