//! Decides where a fault is reported: in a wrapper or in its caller, and only once.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::report::{Finding, Kind, Location, Note};

/// Who answers for a fault. The number is the depth of the frame that supplied the wrong thing.
#[derive(Clone, Copy, PartialEq)]
pub enum Blame {
    /// The instruction itself.
    Here,
    /// The call that this frame is making.
    Caller(u8),
    /// That call, unless the wrapper has several callers and fails for them all.
    LikelyCaller(u8),
    /// The instruction, unless the wrapper works for some other caller.
    LikelyHere(u8),
    /// Some earlier place.
    At(Location),
}

pub struct Fault {
    pub kind: Kind,
    pub message: String,
    pub notes: Vec<Note>,
    pub blame: Blame,
    /// Of faults of one kind with one cause, only the first is reported.
    pub cause: Option<Location>,
}

impl Fault {
    pub fn new(kind: Kind, message: impl Into<String>, blame: Blame) -> Fault {
        Fault { kind, message: message.into(), notes: Vec::new(), blame, cause: None }
    }

    pub fn noting(mut self, notes: impl IntoIterator<Item = Note>) -> Fault {
        self.notes.extend(notes);
        self
    }

    pub fn caused_by(self, cause: Location) -> Fault {
        Fault { cause: Some(cause), ..self }
    }
}

/// A fault as one calling context met it.
pub struct Sighting {
    pub fault: Fault,
    pub at: Location,
    pub context: u32,
    /// The call that `fault.blame` names, if it is not the instruction itself.
    pub caller: Option<Location>,
}

/// `contexts` has each instruction that checked something, with each context in which it did.
pub fn settle(sightings: Vec<Sighting>, contexts: &FxHashSet<(Location, u32)>) -> Vec<Finding> {
    let faulty = || sightings.iter().filter(|sighting| sighting.fault.kind != Kind::Undecided);
    let failed: FxHashSet<_> = faulty().map(|sighting| (sighting.at, sighting.context)).collect();
    let works: FxHashSet<_> = contexts.difference(&failed).map(|(at, _)| *at).collect();
    let mut callers = FxHashMap::<_, BTreeSet<_>>::default();
    for sighting in faulty() {
        callers.entry(sighting.at).or_default().extend(sighting.caller);
    }
    let own: FxHashSet<_> =
        faulty().filter(|sighting| sighting.caller.is_none()).map(|sighting| sighting.at).collect();
    let mut findings = Vec::new();
    for Sighting { fault, at, caller, .. } in sightings {
        let caller = caller.filter(|_| match fault.blame {
            Blame::LikelyCaller(_) | Blame::LikelyHere(_) if own.contains(&at) => false,
            Blame::LikelyCaller(_) => works.contains(&at) || callers[&at].len() < 2,
            Blame::LikelyHere(_) => works.contains(&at),
            _ => true,
        });
        let mut finding = Finding::new(at, fault.kind, fault.message);
        if let Blame::At(earlier) = fault.blame {
            finding.at = earlier;
        } else if let Some(caller) = caller {
            finding.at = caller;
            finding.notes.push(Note::new(at, "the call leads here"));
        }
        findings.push((finding.noting(fault.notes), fault.cause));
    }
    findings.sort();
    let mut causes = FxHashSet::default();
    findings
        .retain(|(finding, cause)| cause.is_none_or(|cause| causes.insert((finding.kind, cause))));
    findings.into_iter().map(|(finding, _)| finding).collect()
}
