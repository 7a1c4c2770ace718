//! Chooses the entry points, and reruns them until the summaries settle.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::context::{Frame, Record, accumulate, hash};
use super::execute::MAX_STEPS;
use super::state::{Key, Paths, Place, Root, State};
use super::{Context, Domain, blame};
use crate::c::model::*;
use crate::report::{Finding, Kind};

/// Each round follows one more link in a chain such as class, field ID, object, its class.
const ROUNDS: usize = 6;
/// A function that concerns no domain is still followed if it is this short: it may pick a name.
const SHORT: usize = 12;

/// What running an entry point gave, and the bindings that it was run with.
type Records<F> = BTreeMap<FunctionId, (Record<F>, Vec<Vec<F>>)>;

pub fn explore<D: Domain>(program: &Program, domain: &D) -> Vec<Finding> {
    let callees: Vec<_> = program.functions.iter().map(direct_callees).collect();
    let concerned = concerned(program, domain, &callees);
    let is_followed = |(function, &concerned): (&Function, &bool)| {
        let is_short = |body: &Body| body.instructions().count() <= SHORT;
        function.body.as_ref().is_some_and(|body| concerned || is_short(body))
    };
    let mut cx = Context {
        program,
        frames: Vec::new(),
        binding: None,
        domain,
        paths: Paths::default(),
        is_relevant: program.functions.iter().zip(&concerned).map(is_followed).collect(),
        initial: FxHashMap::default(),
        summaries: FxHashMap::default(),
        record: Record::default(),
        site: 0,
        steps: 0,
    };
    let candidates: Vec<_> =
        (0..program.functions.len()).filter(|&id| concerned[id] && cx.is_relevant[id]).collect();
    let called: FxHashSet<_> = candidates.iter().flat_map(|&id| &callees[id]).collect();
    let mut records = Records::new();
    if let Some(&first) = candidates.first() {
        cx.start(first);
        cx.load_initializers();
    }
    let mut changed = FxHashSet::default();
    for _ in 0..ROUNDS {
        let mut entered = FxHashSet::default();
        let mut previous = std::mem::take(&mut records);
        let mut has_run = false;
        // What the other language calls comes first. The rest is run by itself only if none of
        // that reaches it, callers before callees.
        for rank in 0..3 {
            for &id in &candidates {
                let bindings = domain.bindings(id);
                let is_due = match rank {
                    0 => !bindings.is_empty(),
                    _ => !entered.contains(&id) && (rank == 2 || !called.contains(&id)),
                };
                if !is_due {
                    continue;
                }
                let kept = previous.remove(&id).filter(|(record, earlier)| {
                    *earlier == bindings && record.read.is_disjoint(&changed)
                });
                has_run |= kept.is_none();
                let record = kept.map_or_else(|| cx.run_entry(id, &bindings), |(record, _)| record);
                entered.extend(record.entered.iter().copied());
                records.insert(id, (record, bindings));
            }
        }
        if !has_run {
            break;
        }
        changed = cx.summarise(&records);
    }
    let (mut sightings, mut checks) = (Vec::new(), FxHashSet::default());
    for (record, _) in records.into_values() {
        sightings.extend(record.sightings);
        checks.extend(record.checks);
    }
    let unread =
        program.functions.iter().filter(|function| function.is_defined && function.body.is_none());
    let unread = unread.map(|function| {
        let message =
            format!("`{}` uses syntax that is not understood, and is not checked", function.name);
        Finding::new(function.at, Kind::Undecided, message)
    });
    blame::settle(sightings, &checks).into_iter().chain(unread).collect()
}

fn direct_callees(function: &Function) -> Vec<FunctionId> {
    let callee = |instruction: &Instruction| match instruction {
        Instruction::Call(_, Callee::Value(Operand::Function(id)), _) => Some(*id),
        _ => None,
    };
    function.body.iter().flat_map(Body::instructions).filter_map(callee).collect()
}

/// The functions that concern the domain, and those that call them.
fn concerned<D: Domain>(program: &Program, domain: &D, callees: &[Vec<FunctionId>]) -> Vec<bool> {
    let own = |(id, function)| domain.concerns(function) || !domain.bindings(id).is_empty();
    let mut concerned: Vec<_> = program.functions.iter().enumerate().map(own).collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for (id, callees) in callees.iter().enumerate() {
            if !concerned[id] && callees.iter().any(|&callee| concerned[callee]) {
                (concerned[id], changed) = (true, true);
            }
        }
    }
    concerned
}

impl<D: Domain> Context<'_, D> {
    fn start(&mut self, function: FunctionId) {
        let at = self.program.functions[function].at;
        self.frames = vec![Frame {
            function,
            at,
            context: hash(function),
            variadic: None,
            is_in_loop: false,
        }];
        (self.site, self.steps) = (hash(function), 0);
    }

    fn run_entry(&mut self, id: FunctionId, bindings: &[Vec<D::Fact>]) -> Record<D::Fact> {
        let function = &self.program.functions[id];
        for index in 0..bindings.len().max(1) {
            self.start(id);
            self.binding = bindings.get(index).map(|_| index);
            let mut state = State::empty();
            for (parameter, ty) in function.parameters.iter().enumerate() {
                let mut value = self.unknown(ty);
                value.fact = *bindings
                    .get(index)
                    .and_then(|facts| facts.get(parameter))
                    .unwrap_or(&value.fact);
                state.set(Place::whole(Root::Local(0, parameter as VariableId)), value);
            }
            self.run(vec![state]);
            if self.steps >= MAX_STEPS {
                self.frames[0].at = function.at;
                self.undecided(format!(
                    "`{}` has too many paths, and is checked in part",
                    function.name
                ));
            }
        }
        std::mem::take(&mut self.record)
    }

    /// Renews the summaries, and gives those that changed.
    fn summarise(&mut self, records: &Records<D::Fact>) -> FxHashSet<Key> {
        let mut summaries = FxHashMap::default();
        for (key, value) in records.values().flat_map(|(record, _)| &record.stored) {
            accumulate(self.domain, &mut summaries, *key, value);
        }
        let old = std::mem::replace(&mut self.summaries, summaries);
        let keys = old.keys().chain(self.summaries.keys());
        keys.filter(|key| old.get(key) != self.summaries.get(key)).copied().collect()
    }
}
