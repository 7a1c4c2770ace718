//! The rules of the collector: roots, `noalloc`, and what a raise leaves behind.
//!
//! A call that may collect marks each unregistered local that may point into the heap as stale. It
//! is a fault only if the local is then read, which is what being live means.

use super::Checker;
use super::domain::{Cx, MlState, MlValue};
use super::fact::{Fact, Made, Ml, Roots};
use super::signatures::Form;
use crate::Name;
use crate::c::model::Class;
use crate::flow::{Blame, Fault, Key, Place, Root, Shape, Target};
use crate::report::{Finding, Kind, Note};

impl<'a> Checker<'a> {
    fn may_move(&self, cx: &mut Cx<'_, 'a>, ml: Ml) -> bool {
        let is_unknown = ml.made == Made::Elsewhere;
        ml.blocks != 0
            && !is_unknown
            && self.representation(cx, ml).is_none_or(|built| built.blocks != 0)
    }

    /// A call that may run the collector.
    pub(super) fn collect(&self, cx: &mut Cx<'_, 'a>, state: &mut MlState<'a>, name: &str) {
        self.check_noalloc(cx, &format!("{name} may run the collector"));
        for (place, value) in &mut state.cells {
            let Root::Local(depth, _) = place.root else { continue };
            let is_root =
                state.effects.frames.iter().any(|roots| roots.variables.contains(&place.root));
            let is_updated = is_root && matches!(value.fact, Fact::Value(_));
            if let Some(ml) = value.fact.block_mut().filter(|ml| !is_updated && ml.stale.is_none())
                && self.may_move(cx, *ml)
            {
                ml.stale = Some(cx.frames[depth as usize].at);
            }
        }
    }

    pub(super) fn check_fresh(&self, cx: &mut Cx<'_, 'a>, name: Option<Name>, value: &mut MlValue) {
        let is_pointer = matches!(value.fact, Fact::Inside(..));
        let Some(ml) = value.fact.block_mut() else { return };
        let Some(collection) = ml.stale.take().filter(|_| ml.blocks != 0) else { return };
        let message = match (name, is_pointer) {
            (Some(name), false) => format!("this call may collect while `{name}` is live and not registered; use CAMLparam or CAMLlocal"),
            (Some(name), true) => format!("this call may collect, and move the block that `{name}` points into"),
            (None, _) => "this call may collect while another part of the expression holds a value; compute it first, into a CAMLlocal".into(),
        };
        let fault = Fault::new(Kind::Unregistered, message, Blame::At(collection));
        cx.report(
            fault.noting([Note::new(cx.at(), "it is used afterwards here")]).caused_by(value.at),
        );
    }

    fn check_noalloc(&self, cx: &mut Cx<'_, 'a>, deed: &str) {
        if let Some(binding) = self
            .binding(cx)
            .filter(|binding| binding.external.is_noalloc && binding.form == Form::Native)
        {
            let message = format!("{deed}, but `{}` is declared noalloc", binding.external.name);
            let fault =
                Fault::new(Kind::Noalloc, message, Blame::Caller(0)).noting([binding.note()]);
            cx.report(fault.caused_by(cx.function(0).at));
        }
    }

    /// A call that raises an exception.
    pub(super) fn raise(&self, cx: &mut Cx<'_, 'a>, state: &MlState<'a>, name: &str) {
        self.check_noalloc(cx, &format!("{name} raises"));
        for held in &state.held {
            let message =
                format!("this raise leaks the memory from {}; free it first", held.source);
            let fault = Fault::new(Kind::RaiseLeak, message, Blame::Caller(held.depth));
            cx.report(fault.noting([Note::new(held.at, "it is allocated here")]));
        }
    }

    pub(super) fn open_roots(&self, cx: &Cx<'_, 'a>, state: &mut MlState<'a>, is_nested: bool) {
        state.effects.frames.push(Roots {
            depth: cx.depth(),
            at: cx.at(),
            is_nested,
            variables: Vec::new(),
        });
    }

    pub(super) fn add_roots(&self, state: &mut MlState<'a>, addresses: &[MlValue]) {
        for address in addresses {
            let Shape::Address(place) = address.shape else { continue };
            // `CAMLlocal` starts a variable as unit, which no type should be held to.
            let is_unset = |(cell, value): &(Place, MlValue)| {
                cell.root == place.root && value.at == address.at && value.integer() == Some(1)
            };
            state.cells.retain(|cell| !is_unset(cell));
            if let Some(roots) = state
                .effects
                .frames
                .last_mut()
                .filter(|roots| !roots.variables.contains(&place.root))
            {
                roots.variables.push(place.root);
            }
        }
    }

    pub(super) fn check_roots_dropped(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut MlState<'a>,
        has_return: bool,
    ) {
        let depth = cx.depth();
        let open = state.effects.frames.iter().find(|roots| roots.depth == depth).cloned();
        state.effects.frames.retain(|roots| roots.depth < depth);
        // A function with a result ends without `return` only after a call that it knows to raise.
        let is_reached = has_return || cx.function(depth).result.class == Class::Void;
        if let Some(roots) = open.filter(|_| is_reached) {
            let (opening, closing) = if roots.is_nested {
                ("Begin_roots", "End_roots")
            } else {
                ("CAMLparam", "CAMLreturn")
            };
            let message = format!(
                "the function returns here with the roots of {opening} still registered; use {closing}"
            );
            cx.report(
                Fault::new(Kind::RootsKept, message, Blame::Here)
                    .noting([Note::new(roots.at, "they are registered here")]),
            );
        }
    }

    pub(super) fn register_global(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut MlState<'a>,
        address: &MlValue,
    ) {
        match address.shape {
            Shape::Address(Place { root: Root::Local(..), .. }) => {
                self.add_roots(state, &[*address])
            }
            Shape::Address(place) => self.global_roots.borrow_mut().extend(cx.family(place)),
            _ => {}
        }
    }

    pub(super) fn store_global(&self, cx: &mut Cx<'_, 'a>, target: &Target<Fact>, value: &MlValue) {
        let (Some(place), Fact::Value(ml)) = (target.place, value.fact) else { return };
        let (Root::Global(_), Some(key)) = (place.root, cx.family(place)) else { return };
        if self.may_move(cx, ml) {
            let name = cx.variable(place).and_then(|(name, _)| name).map_or("", Name::as_str);
            let message = format!(
                "a value is kept in `{name}`, which is never registered; use caml_register_generational_global_root"
            );
            let finding = Finding::new(cx.at(), Kind::GlobalRoot, message);
            self.global_stores.borrow_mut().insert((cx.frames[0].function, key, cx.at()), finding);
        } else {
            // An earlier round may have known less about the type.
            self.global_stores.borrow_mut().remove(&(cx.frames[0].function, key, cx.at()));
        }
    }

    /// One finding for each, at its first store.
    pub(super) fn unregistered_globals(&self) -> Vec<Finding> {
        let mut stores: Vec<(Key, Finding)> = self
            .global_stores
            .take()
            .into_iter()
            .map(|((_, key, _), finding)| (key, finding))
            .collect();
        stores.retain(|(key, _)| !self.global_roots.borrow().contains(key));
        stores.sort();
        stores.dedup_by_key(|(key, _)| *key);
        stores.into_iter().map(|(_, finding)| finding).collect()
    }
}
