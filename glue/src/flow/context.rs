//! Where the interpreter stands, and what it has recorded: the domain's view of it.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::Domain;
use super::blame::{Blame, Fault, Sighting};
use super::merge::join_values;
use super::state::{Identity, Key, Paths, Place, Range, Root, Selector, Shape, State, Value};
use crate::c::model::{Body, Function, FunctionId, Program, Type};
use crate::report::{Kind, Location};

pub struct Frame<F> {
    pub function: FunctionId,
    /// The instruction that it is running.
    pub at: Location,
    /// A hash of the calls that led to it.
    pub context: u32,
    pub is_in_loop: bool,
    /// What its `...` stands for.
    pub variadic: Option<Vec<(Value<F>, Type)>>,
}

/// What running one entry point gave.
#[derive(Default)]
pub(super) struct Record<F> {
    pub sightings: Vec<Sighting>,
    pub checks: FxHashSet<(Location, u32)>,
    pub read: FxHashSet<Key>,
    pub stored: FxHashMap<Key, Value<F>>,
    pub entered: FxHashSet<FunctionId>,
}

pub struct Context<'p, D: Domain> {
    pub program: &'p Program,
    pub frames: Vec<Frame<D::Fact>>,
    /// Which of the entry point's bindings is being run, if it has any.
    pub binding: Option<usize>,
    pub(super) domain: &'p D,
    pub(super) paths: Paths,
    /// Whether each function is worth stepping into.
    pub(super) is_relevant: Vec<bool>,
    pub(super) initial: FxHashMap<Place, Value<D::Fact>>,
    pub(super) summaries: FxHashMap<Key, Value<D::Fact>>,
    pub(super) record: Record<D::Fact>,
    /// A hash of the current instruction and its context.
    pub(super) site: u32,
    pub(super) steps: usize,
}

pub(super) fn hash(key: impl std::hash::Hash) -> u32 {
    (FxBuildHasher.hash_one(key) >> 16) as u32 | 1
}

impl<'p, D: Domain> Context<'p, D> {
    pub fn depth(&self) -> u8 {
        self.frames.len() as u8 - 1
    }

    pub fn at(&self) -> Location {
        self.frames[self.frames.len() - 1].at
    }

    pub fn is_in_loop(&self) -> bool {
        self.frames.iter().any(|frame| frame.is_in_loop)
    }

    pub fn function(&self, depth: u8) -> &'p Function {
        &self.program.functions[self.frames[depth as usize].function]
    }

    pub fn body(&self, depth: u8) -> &'p Body {
        self.function(depth).body.as_ref().expect("only bodies are run")
    }

    pub fn report(&mut self, fault: Fault) {
        let caller = match fault.blame {
            Blame::Caller(depth) | Blame::LikelyCaller(depth) | Blame::LikelyHere(depth) => {
                (depth < self.depth()).then(|| self.frames[depth as usize].at)
            }
            Blame::Here | Blame::At(_) => None,
        };
        let (at, context) = (self.at(), self.frames[self.frames.len() - 1].context);
        let is_repeated = self.record.sightings.iter().rev().take(32).any(|seen| {
            (seen.at, seen.context, seen.fault.blame) == (at, context, fault.blame)
                && (seen.fault.kind, seen.fault.cause) == (fault.kind, fault.cause)
        });
        if !is_repeated {
            self.record.sightings.push(Sighting { fault, at, context, caller });
        }
    }

    pub fn undecided(&mut self, message: impl Into<String>) {
        self.report(Fault::new(Kind::Undecided, message, Blame::Here));
    }

    /// Notes that the instruction is being checked against something known. Unless a fault follows,
    /// that is evidence that the wrapper around it is right.
    pub fn checking(&mut self) {
        if let [_, .., frame] = &self.frames[..] {
            self.record.checks.insert((frame.at, frame.context));
        }
    }

    /// A value without identity.
    pub fn value(&self, shape: Shape, fact: D::Fact) -> Value<D::Fact> {
        Value { id: 0, shape, fact, origin: self.depth(), is_pinned: false, at: self.at() }
    }

    pub fn integer(&self, n: i64) -> Value<D::Fact> {
        self.value(Shape::Number(Range::exactly(n)), D::Fact::default())
    }

    /// The result of the current instruction.
    pub fn fresh(&self, state: &mut State<D>, fact: D::Fact) -> Value<D::Fact> {
        Value { id: self.identity(state, 0), ..self.value(Shape::Number(Range::ALL), fact) }
    }

    /// An identity for a value that this instruction makes. What it made in an earlier round of a
    /// loop loses that identity.
    pub(super) fn identity(&self, state: &mut State<D>, salt: u32) -> Identity {
        let id = hash((self.site, salt));
        if state.cells.iter().any(|(_, value)| value.owner() == id) {
            state.cells.retain(|(place, _)| {
                place.root != Root::Pointee(id)
                    && !self.paths.upward(*place).any(|(_, selector)| {
                        matches!(selector, Selector::At(of) | Selector::Test(_, of) if of == id)
                    })
            });
            let older = hash((id, "older"));
            state.copies(older).for_each(|value| value.id = 0);
            state.copies(id).for_each(|value| value.id = older);
            state.held.retain(|held| held.id != older);
        }
        state
            .held
            .iter_mut()
            .filter(|held| held.id == id)
            .for_each(|held| held.id = hash((id, "older")));
        state.held.dedup();
        id
    }

    pub fn summary(&mut self, key: Key) -> Option<Value<D::Fact>> {
        self.record.read.insert(key);
        self.summaries.get(&key).copied()
    }

    /// Adds a value to a summary.
    pub fn publish(&mut self, key: Key, value: &Value<D::Fact>) {
        let shape = match value.shape {
            Shape::Address(Place { root: Root::Local(..) | Root::Pointee(_), .. }) => {
                Shape::Number(Range::ALL)
            }
            Shape::Number(_) if !value.is_null() => Shape::Number(Range::ALL),
            shape => shape,
        };
        let fact = self.domain.lasting(&value.fact);
        let value = Value { id: 0, shape, fact, origin: 0, is_pinned: false, at: value.at };
        accumulate(self.domain, &mut self.record.stored, key, &value);
    }

    /// The variable that a place belongs to.
    pub fn variable(&self, place: Place) -> Option<(Option<crate::Name>, Type)> {
        match place.root {
            Root::Local(depth, variable) if depth <= self.depth() => {
                let variable = self.body(depth).variables.get(variable as usize)?;
                Some((variable.name, variable.ty))
            }
            Root::Global(global) => {
                let global = &self.program.globals[global as usize];
                Some((Some(global.name), global.ty))
            }
            _ => None,
        }
    }
}

/// Null says nothing about what else a cell may hold.
pub(super) fn accumulate<D: Domain>(
    domain: &D,
    summaries: &mut FxHashMap<Key, Value<D::Fact>>,
    key: Key,
    value: &Value<D::Fact>,
) {
    let known = summaries.entry(key).or_insert(*value);
    if known.is_null() {
        *known = *value;
    } else if !value.is_null() {
        *known = join_values(domain, known, value, true);
    }
}
