//! The rules about order: pending exceptions, releases, and the life of local references.

use super::Checker;
use super::domain::{Cx, JniState, JniValue};
use super::fact::{Fact, Pending};
use crate::Name;
use crate::c::model::Comparison;
use crate::flow::{Blame, Call, Fault, Held, Root, Target};
use crate::report::{Finding, Kind, Note};

/// Whether the specification allows the function while an exception is pending.
fn is_allowed_when_pending(name: &str) -> bool {
    ["Exception", "Release", "Delete"].iter().any(|prefix| name.starts_with(prefix))
        || matches!(name, "MonitorExit" | "PushLocalFrame" | "PopLocalFrame" | "FatalError")
}

fn is_acquisition(name: &str) -> bool {
    name.starts_with("Get")
        && ["Chars", "Elements", "Critical"].iter().any(|end| name.ends_with(end))
}

fn release_for(acquisition: &str) -> String {
    acquisition.replacen("Get", "Release", 1)
}

const JNI_COMMIT: i64 = 1;

impl<'a> Checker<'a> {
    pub(super) fn check_pending(&self, cx: &mut Cx<'_, 'a>, state: &mut JniState<'a>, name: Name) {
        let effects = &mut state.effects;
        if matches!(name.as_str(), "ExceptionClear" | "ExceptionDescribe") {
            self.probes.borrow_mut().extend(effects.probe.take());
            effects.retry.iter_mut().for_each(|(_, _, is_cleared)| *is_cleared = true);
            (effects.pending, effects.constructing) = (None, None);
        }
        if is_allowed_when_pending(&name) {
            return;
        }
        (effects.probe, effects.acquired) = (None, None);
        effects.retry = effects.retry.filter(|_| name.ends_with("ID"));
        if effects.constructing.take().is_some() {
            cx.undecided(format!("{name} is called before the result of NewObject is tested"));
        }
        let Some(pending) = effects.pending.take() else { return };
        let (state, source) = match pending.is_certain {
            true => ("is", "the exception comes from here"),
            false => ("may be", "this call may throw; test ExceptionCheck after it"),
        };
        let message = format!("{name} is called while an exception {state} pending");
        let fault = Fault::new(Kind::PendingException, message, Blame::Caller(pending.depth));
        cx.report(fault.noting([Note::new(pending.at, source)]).caused_by(pending.at));
    }

    /// Records what a call leaves to be done.
    pub(super) fn track_resources(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut JniState<'a>,
        call: &Call<Self>,
        result: &JniValue,
    ) {
        let name = call.name.as_str();
        let pending = Pending { at: cx.at(), depth: cx.depth(), is_certain: false, result: 0 };
        if name.starts_with("Throw") {
            state.effects.pending = Some(Pending { is_certain: true, ..pending });
        } else if name.starts_with("Call") {
            let result = if name.contains("Object") { result.id } else { 0 };
            state.effects.pending = Some(Pending { result, ..pending });
        } else if name.starts_with("NewObject") && name != "NewObjectArray" {
            state.effects.constructing = Some(Pending { result: result.id, ..pending });
        } else if is_acquisition(name) {
            state.held.push(Held {
                id: result.id,
                source: call.name,
                at: cx.at(),
                depth: cx.depth(),
            });
            state.effects.acquired = Some(result.id);
            // The call would have crashed on null.
            if let Some(object) = call.arguments.get(1) {
                cx.assume(state, object, Comparison::Unequal, &cx.integer(0));
            }
        } else if let (true, [_, _, pointer, mode @ ..]) =
            (name.starts_with("Release"), &call.arguments[..])
        {
            let keeps = name.ends_with("Elements")
                && mode.first().and_then(JniValue::integer) == Some(JNI_COMMIT);
            if !keeps {
                self.release(cx, state, call, pointer);
            }
        }
    }

    fn release(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut JniState<'a>,
        call: &Call<Self>,
        pointer: &JniValue,
    ) {
        let name = call.name.as_str();
        let held = state.release(pointer).or_else(|| {
            // The pointer was not followed all the way. It may be any that is not known elsewhere.
            let is_candidate =
                |held: &Held| release_for(&held.source) == name && !state.refers_to(held.id);
            let index = state.held.iter().position(is_candidate).filter(|_| !pointer.is_null())?;
            Some(state.held.remove(index))
        });
        let Some(held) = held else { return };
        self.releases.borrow_mut().insert(held.at);
        state.effects.acquired = None;
        if release_for(&held.source) != name {
            let message = format!(
                "{name} is given the result of {}; use {}",
                held.source,
                release_for(&held.source)
            );
            let fault = Fault::new(Kind::Accessor, message, Blame::LikelyHere(pointer.origin));
            cx.report(fault.noting([Note::new(held.at, "it is acquired here")]));
        }
    }

    pub(super) fn track_cache(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut JniState<'a>,
        target: &Target<Fact>,
        value: &JniValue,
    ) {
        let Some(place) = target.place.filter(|place| matches!(place.root, Root::Global(_))) else {
            return;
        };
        state.effects.cached.retain(|(cell, _)| *cell != place);
        if value.fact.reference().is_local && !value.is_null() {
            // A wrapper that is told where to store the reference is not the one that chose a
            // global.
            let chooser =
                target.pointer.map_or(cx.depth(), |pointer| pointer.origin.max(value.origin));
            state.effects.cached.push((place, cx.frames[chooser.min(cx.depth()) as usize].at));
        }
    }

    pub(super) fn check_exit(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut JniState<'a>,
        result: Option<&JniValue>,
    ) {
        let depth = cx.depth();
        for held in state.held.clone() {
            let is_returned = result.is_some_and(|result| result.owner() == held.id);
            let is_lost =
                !is_returned && (depth == 0 || held.depth == depth && !state.refers_to(held.id));
            if is_lost {
                state.held.retain(|other| *other != held);
                let message = format!(
                    "this return leaks the result of {}; call {} first",
                    held.source,
                    release_for(&held.source)
                );
                cx.report(
                    Fault::new(Kind::Unreleased, message, Blame::Here)
                        .noting([Note::new(held.at, "it is acquired here")]),
                );
            }
        }
        if let Some(outer) = depth.checked_sub(1) {
            for pending in
                [&mut state.effects.pending, &mut state.effects.constructing].into_iter().flatten()
            {
                if pending.depth == depth {
                    // Seen from outside, it is the wrapper that throws.
                    let call = cx.frames[outer as usize].at;
                    *pending = Pending { depth: outer, at: call, ..*pending };
                }
            }
            return;
        }
        for &(place, at) in &state.effects.cached {
            if state.get(place).is_none_or(|value| !value.is_null()) {
                let name = cx.variable(place).and_then(|(name, _)| name).map_or("", Name::as_str);
                let message = format!(
                    "a local reference is kept in `{name}`, which outlives the native call; store the result of NewGlobalRef"
                );
                cx.report(Fault::new(Kind::LocalReference, message, Blame::At(at)));
            }
        }
    }

    /// What no path releases is one fault, however many returns leak it: only the last is reported.
    pub(super) fn weigh_leaks(&self, findings: &mut Vec<Finding>) {
        let acquisition = |finding: &Finding| {
            finding.notes.last().filter(|_| finding.kind == Kind::Unreleased).map(|note| note.at)
        };
        let leaks: Vec<_> = findings
            .iter()
            .filter_map(|finding| Some((acquisition(finding)?, finding.at)))
            .collect();
        findings.retain(|finding| {
            acquisition(finding).is_none_or(|own| {
                self.releases.borrow().contains(&own)
                    || !leaks.iter().any(|&(other, at)| other == own && at > finding.at)
            })
        });
    }
}
