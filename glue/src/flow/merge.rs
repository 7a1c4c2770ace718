//! Keeps the set of states at a point small, by joining those that differ in nothing that matters.

use super::state::{Paths, Range, Root, Selector, Shape, State, Value};
use super::{Difference, Domain};

/// Beyond this many states, those with the same effects are joined whatever else they differ in.
const CROWDED: usize = 12;
/// And beyond this many, any are.
const FULL: usize = 48;
/// How many rounds of a loop over a table are followed.
const UNROLLED: usize = 400;
/// How often a state grows before its ranges are widened.
const PATIENCE: u32 = 2;

struct Member<D: Domain> {
    state: State<D>,
    is_fresh: bool,
    growths: u32,
}

pub struct Meeting<D: Domain> {
    members: Vec<Member<D>>,
}

impl<D: Domain> Default for Meeting<D> {
    fn default() -> Self {
        Meeting { members: Vec::new() }
    }
}

impl<D: Domain> Meeting<D> {
    /// Adds a state that nothing else meets.
    pub fn pass(&mut self, state: State<D>) {
        self.members.push(Member { state, is_fresh: true, growths: 0 });
    }

    pub fn drain(&mut self) -> Vec<State<D>> {
        self.members.drain(..).map(|member| member.state).collect()
    }

    /// The states that are new or have grown since the last call.
    pub fn fresh(&mut self) -> Vec<State<D>> {
        let fresh = self.members.iter_mut().filter(|member| member.is_fresh);
        let take = |member: &mut Member<D>| {
            member.is_fresh = false;
            member.growths += 1;
            member.state.clone()
        };
        fresh.map(take).collect()
    }

    /// Says whether anything was learnt.
    pub fn add(&mut self, domain: &D, paths: &Paths, mut state: State<D>) -> bool {
        drop_unreachable(paths, &mut state);
        let unrolls = self.members.len() < UNROLLED;
        let peers: Vec<_> = (self.members.iter().enumerate())
            .filter(|(_, member)| !unrolls || pins(&member.state).eq(pins(&state)))
            .map(|(index, member)| (distance(domain, &member.state, &state), index))
            .collect();
        let is_near = |&&(distance, _): &&(u32, usize)| {
            let limit = match distance {
                0 => 0,
                1..FLAGS => CROWDED,
                FLAGS..EFFECTS => 2 * CROWDED,
                _ => FULL,
            };
            peers.len() >= limit
        };
        let Some(&(_, index)) = peers.iter().min().filter(is_near) else {
            self.pass(state);
            return true;
        };
        let member = &mut self.members[index];
        let has_grown = join(domain, &mut member.state, &state, member.growths >= PATIENCE);
        member.is_fresh |= has_grown;
        has_grown
    }
}

fn pins<D: Domain>(state: &State<D>) -> impl Iterator<Item = Shape> {
    state.cells.iter().filter(|(_, value)| value.is_pinned).map(|(_, value)| value.shape)
}

/// Forgets what lies behind pointers that no cell holds any longer.
fn drop_unreachable<D: Domain>(paths: &Paths, state: &mut State<D>) {
    while state.cells.iter().any(|(place, _)| matches!(place.root, Root::Pointee(_))) {
        let ids: Vec<_> = state.cells.iter().map(|(_, value)| value.owner()).collect();
        state.cells.retain(|(place, _)| match (place.root, paths.split(*place)) {
            (_, Some((_, Selector::At(id) | Selector::Test(_, id)))) if !ids.contains(&id) => false,
            (Root::Pointee(id), _) => ids.contains(&id),
            _ => true,
        });
        if state.cells.len() == ids.len() {
            break;
        }
    }
}

/// The distance between states in which a flag tells a fact.
const FLAGS: u32 = 1 << 8;
/// The distance between states whose effects differ.
const EFFECTS: u32 = 1 << 16;

/// How much joining two states would lose.
fn distance<D: Domain>(domain: &D, a: &State<D>, b: &State<D>) -> u32 {
    let mut essential = if a.effects == b.effects && a.held == b.held { 0 } else { EFFECTS };
    let (mut refinements, mut flags) = (0, 0);
    for (place, x) in &a.cells {
        let Some(y) = b.get(*place) else { continue };
        flags += u32::from(!x.range().meets(y.range()));
        if x.id != y.id && (a.holds(x.id) || b.holds(y.id)) {
            essential += 4;
        } else if !x.is_null() && !y.is_null() {
            let are_numbers = matches!((x.shape, y.shape), (Shape::Number(_), Shape::Number(_)));
            match domain.difference(&x.fact, &y.fact) {
                _ if x.shape != y.shape && !are_numbers => essential += 2,
                Difference::Essential => essential += 2,
                Difference::Refinement => refinements += 1,
                Difference::None => {}
            }
        }
    }
    essential + FLAGS * refinements.min(flags).min(16)
}

fn join<D: Domain>(domain: &D, into: &mut State<D>, other: &State<D>, widens: bool) -> bool {
    let (cells, held) = (into.cells.len(), into.held.len());
    let mut has_grown = false;
    let mut confused = Vec::new();
    into.cells.retain_mut(|(place, value)| {
        let Some(theirs) = other.get(*place) else { return false };
        if value.id != theirs.id {
            confused.extend([value.id, theirs.id]);
        }
        let joined = join_values(domain, value, theirs, widens);
        has_grown |= joined != std::mem::replace(value, joined);
        true
    });
    into.held.retain(|held| other.held.contains(held) && !confused.contains(&held.id));
    let effects = domain.join_effects(&into.effects, &other.effects);
    has_grown |= effects != into.effects;
    into.effects = effects;
    has_grown || into.cells.len() != cells || into.held.len() != held
}

pub fn join_values<D: Domain>(
    domain: &D,
    a: &Value<D::Fact>,
    b: &Value<D::Fact>,
    widens: bool,
) -> Value<D::Fact> {
    let (x, y) = (a.range(), b.range());
    let bound = |own, joined, limit| if widens && own != joined { limit } else { joined };
    let (low, high) =
        (bound(x.low, x.low.min(y.low), i64::MIN), bound(x.high, x.high.max(y.high), i64::MAX));
    let gap = [x.except, y.except, Some(0)].into_iter().flatten();
    let mut gap = gap.filter(|&n| low < n && n < high && !x.contains(n) && !y.contains(n));
    let is_same = a.shape == b.shape;
    // A null pointer has every type.
    let fact = match (a.is_null(), b.is_null()) {
        (true, false) => b.fact,
        (false, true) => a.fact,
        _ => domain.join(&a.fact, &b.fact),
    };
    Value {
        id: if a.id == b.id { a.id } else { 0 },
        shape: if is_same {
            a.shape
        } else {
            Shape::Number(Range { low, high, except: gap.next() })
        },
        fact,
        origin: if a.is_null() {
            b.origin
        } else if b.is_null() {
            a.origin
        } else {
            a.origin.max(b.origin)
        },
        is_pinned: a.is_pinned && b.is_pinned && is_same,
        at: if a.is_null() && !b.is_null() { b.at } else { a.at },
    }
}
