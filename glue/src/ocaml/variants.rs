//! The fields of blocks, and what tests tell about a value's constructor.

use super::Checker;
use super::domain::{Cx, MlState, MlValue};
use super::fact::*;
use super::reading::View;
use super::types::{Layout, Ty, UNKNOWN};
use crate::c::model::Comparison;
use crate::flow::{Blame, Identity, Returns};
use crate::report::{Kind, count};

impl<'a> Checker<'a> {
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
