//! The search for a derivation of one claim.

use super::{FACTS, Fact, Ranges, Source, Term};
use jflint_ir::*;

/// Stored IL holds claims that a search has found, and a wider search may run out of fuel before it finds
/// them. So each stays as it is, and they are tried in turn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reach {
    Near,
    /// Also uses the test in front of a loop, and tests of a value plus a constant.
    Far,
}

/// For each search, how many steps it may take in all, and in a row.
const SEARCHES: [(Reach, u32, u32); 2] = [(Reach::Near, 400, 9), (Reach::Far, 500, 12)];
/// How deep a first look at the facts goes.
const GLANCE: u32 = 1;

/// Where a claim is made: in a block, or on an edge from it that adds a fact.
#[derive(Clone, Copy)]
struct At(Block, Option<Fact>);

struct Search {
    reach: Reach,
    fuel: u32,
    depth: u32,
    /// The claims about parameters that are being proved by induction.
    assumed: Vec<(Term, Term, i128)>,
}

impl Ranges<'_> {
    pub(super) fn derive(&self, a: Term, b: Term, k: i128, at: Block) -> bool {
        SEARCHES.into_iter().any(|(reach, fuel, depth)| {
            self.at_most(
                a,
                b,
                k,
                At(at, None),
                &mut Search { reach, fuel, depth, assumed: Vec::new() },
            )
        })
    }

    /// The least and the greatest value that a term's definition allows.
    fn limits(&self, term: Term) -> (i128, i128) {
        match term {
            Term::Number(number) => (number.into(), number.into()),
            Term::Length(_) => (0, i32::MAX.into()),
            Term::Value(value) => match (self.sources[value], self.width(value)) {
                (Source::Op(Op::Convert(Convert::ZExt, _), &[narrow]), _) => {
                    (0, (1 << self.width(narrow)) - 1)
                }
                (Source::Op(Op::Binary(Binary::UShr), &[_, by]), bits)
                    if let Term::Number(by @ 1..) = self.term(by)
                        && by < bits =>
                {
                    (0, (1 << (bits - by)) - 1)
                }
                (_, bits) => (-1 << (bits - 1), (1 << (bits - 1)) - 1),
            },
        }
    }

    pub(super) fn width(&self, value: Value) -> i64 {
        self.types[value].as_scalar().expect("a term is a number").bits().into()
    }

    /// Whether `a <= b + k`.
    fn at_most(&self, a: Term, b: Term, k: i128, at: At, search: &mut Search) -> bool {
        let is_assumed = |&(x, y, j): &(Term, Term, i128)| (x, y) == (a, b) && j <= k;
        if a == b
            || self.limits(a).1 <= self.limits(b).0 + k
            || search.assumed.iter().any(is_assumed)
        {
            return a != b || k >= 0;
        }
        if search.fuel == 0 || search.depth == 0 {
            return false;
        }
        (search.fuel, search.depth) = (search.fuel - 1, search.depth - 1);
        // A fact that settles it at once must not wait behind those that lead far astray.
        let depth = search.depth;
        search.depth = depth.min(GLANCE);
        let is_plain =
            search.reach == Reach::Far && depth > GLANCE && self.by_fact(a, b, k, at, search);
        search.depth = depth;
        let holds = is_plain
            || self.by_fact(a, b, k, at, search)
            || self.by_lower_definition(a, b, k, at, search)
            || self.by_upper_definition(a, b, k, at, search)
            || self.by_induction(a, b, k, search);
        search.depth += 1;
        holds
    }

    fn by_fact(&self, a: Term, b: Term, k: i128, at: At, search: &mut Search) -> bool {
        let from_below = matches!(a, Term::Number(_));
        let reach = search.reach;
        let about = self
            .facts
            .get(if from_below { &b } else { &a })
            .into_iter()
            .flatten()
            .rev()
            .filter(|it| it.2 <= reach)
            .take(FACTS);
        let known = about.filter(|it| self.flow.dominates(it.0, at.0)).map(|it| it.1);
        at.1.into_iter().chain(known).any(|Fact { low, high, strict, signed }| {
            let k_after = k + i128::from(strict);
            // An unsigned fact is a signed one too, and shows `low` not negative, if `high` is not.
            let follows = match from_below {
                true if !signed && low == b => self.at_most(a, Term::Number(0), k, at, search),
                true => self.distance(high, b, reach).is_some_and(|c| {
                    self.at_most(a, low, k_after - c, at, search)
                        && self.at_most(high, b, c, at, search)
                }),
                false => self.distance(low, a, reach).is_some_and(|c| {
                    self.at_most(high, b, k_after + c, at, search)
                        && self.at_most(a, low, -c, at, search)
                }),
            };
            follows && (signed || self.at_most(Term::Number(0), high, 0, at, search))
        })
    }

    /// The operation that defines a term, with its two operands.
    pub(super) fn operation(&self, term: Term) -> Option<(Binary, Term, Term)> {
        let Term::Value(value) = term else { return None };
        let Source::Op(Op::Binary(op), &[x, y]) = self.sources[value] else { return None };
        Some((op, self.term(x), self.term(y)))
    }

    /// A term that is defined by adding a constant, as the other operand and that constant.
    pub(super) fn offset(&self, term: Term) -> Option<(Term, i128)> {
        let (Binary::Add, rest, Term::Number(constant)) = self.operation(term)? else {
            return None;
        };
        Some((rest, constant.into()))
    }

    /// The constant by which `term` exceeds `base`, unless its addition wrapped.
    fn distance(&self, term: Term, base: Term, reach: Reach) -> Option<i128> {
        let added = || {
            self.offset(term)
                .filter(|&(rest, _)| rest == base && reach == Reach::Far)
                .map(|(_, it)| it)
        };
        (term == base).then_some(0).or_else(added)
    }

    /// By an upper bound that the definition of `a` gives.
    fn by_lower_definition(&self, a: Term, b: Term, k: i128, at: At, search: &mut Search) -> bool {
        let Some((op, x, y)) = self.operation(a) else { return false };
        let mut holds = |a, b, k| self.at_most(a, b, k, at, search);
        let zero = Term::Number(0);
        match (op, y) {
            // Wrapping upwards only makes the sum less; wrapping downwards must be ruled out.
            (Binary::Add, Term::Number(c)) => {
                let c = i128::from(c);
                holds(x, b, k - c) && (c >= 0 || holds(zero, x, c - self.limits(a).0))
            }
            (Binary::And, _) => {
                [y, x].into_iter().any(|mask| holds(mask, b, k) && holds(zero, mask, 0))
            }
            (Binary::SMin, _) => holds(x, b, k) || holds(y, b, k),
            (Binary::SRem | Binary::URem, _) => holds(y, b, k + 1) && holds(zero, y, 0),
            (Binary::SShr | Binary::UShr, _) => holds(x, b, k) && holds(zero, x, 0),
            _ => false,
        }
    }

    /// By a lower bound that the definition of `b` gives.
    fn by_upper_definition(&self, a: Term, b: Term, k: i128, at: At, search: &mut Search) -> bool {
        let Some((op, x, y)) = self.operation(b) else { return false };
        let is_far = search.reach == Reach::Far;
        let mut holds = |a, b, k| self.at_most(a, b, k, at, search);
        let zero = Term::Number(0);
        match (op, y) {
            (Binary::Add, Term::Number(c)) => {
                let c = i128::from(c);
                // A sum that has wrapped upwards is negative.
                holds(a, x, k + c)
                    && (c <= 0
                        || holds(x, zero, self.limits(b).1 - c)
                        || is_far && holds(zero, b, 0))
            }
            (Binary::And, _) => holds(a, zero, k) && (holds(zero, y, 0) || holds(zero, x, 0)),
            (Binary::SMax, _) => holds(a, x, k) || holds(a, y, k),
            (Binary::SRem | Binary::SShr | Binary::UShr, _) => {
                holds(a, zero, k) && holds(zero, x, 0)
            }
            _ => false,
        }
    }

    /// By showing the claim on every edge into the block of which `a` or `b` is a parameter.
    fn by_induction(&self, a: Term, b: Term, k: i128, search: &mut Search) -> bool {
        let home = |term| match term {
            Term::Number(_) => None,
            Term::Length(value) | Term::Value(value) => self.homes[value],
        };
        let index = |term| match term {
            Term::Length(value) | Term::Value(value)
                if let Source::Param(index) = self.sources[value] =>
            {
                Some(index)
            }
            _ => None,
        };
        // Each side must be a parameter of the later block, or be settled before that is entered.
        let Some(block) = home(a).into_iter().chain(home(b)).max_by_key(|&it| self.flow.rank(it))
        else {
            return false;
        };
        let is_fit = |term| {
            home(term).is_none_or(|it| {
                if it == block { index(term).is_some() } else { self.flow.dominates(it, block) }
            })
        };
        let predecessors = self.flow.predecessors(block);
        if !is_fit(a) || !is_fit(b) || !(1..=8).contains(&predecessors.len()) {
            return false;
        }
        search.assumed.push((a, b, k));
        let count = self.body.blocks[block].params.len();
        let holds = predecessors.iter().all(|&from| {
            let end = &self.body.blocks[from].terminator;
            end.edges.iter().enumerate().filter(|(_, edge)| edge.block == block).all(
                |(number, edge)| {
                    let passed = |term| {
                        let Some(index) = index(term).filter(|_| home(term) == Some(block)) else {
                            return Some(term);
                        };
                        let arg = *edge.args.iter().rev().nth(count - 1 - index)?;
                        Some(if let Term::Length(_) = term {
                            self.length_of(arg)
                        } else {
                            self.term(arg)
                        })
                    };
                    let at = At(from, self.fact_on(end, number == 0));
                    passed(a).zip(passed(b)).is_some_and(|(a, b)| self.at_most(a, b, k, at, search))
                },
            )
        });
        search.assumed.pop();
        holds
    }
}
