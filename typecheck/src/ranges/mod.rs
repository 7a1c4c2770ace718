//! Derives that an index is in bounds from the tests that dominate its use.
//!
//! Every claim has the form `a <= b + k`, between the signed values of two integers and in exact
//! arithmetic. A fact about SSA values that holds on entry to a block holds in every block that it
//! dominates, and an array's length never changes and is never negative. The search is bounded, and
//! failing is always safe.

mod search;

use crate::ValueTypes;
use jflint_ir::*;
use rustc_hash::FxHashMap;
use search::Reach;
use smallvec::SmallVec;

/// How many definitions or tests are looked through.
const MAX_EXTENSIONS: u32 = 9;
const MAX_TESTS: usize = 1000;
/// How many of the latest facts about a value are tried.
const FACTS: usize = 24;

#[derive(Clone, Copy, Default)]
enum Source<'a> {
    #[default]
    Unknown,
    Op(Op, &'a [Value]),
    /// Another name for this value.
    Alias(Value),
    Param(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Term {
    Number(i64),
    /// Of the array with this root.
    Length(Value),
    Value(Value),
}

/// `low < high` or `low <= high`.
#[derive(Clone, Copy)]
struct Fact {
    low: Term,
    high: Term,
    strict: bool,
    signed: bool,
}

/// A fact, with the block from which on it holds and the search that uses it.
type PlacedFact = (Block, Fact, Reach);

pub struct Ranges<'a> {
    defs: &'a Definitions,
    body: &'a Body,
    flow: &'a Flow,
    types: &'a ValueTypes,
    sources: SecondaryMap<Value, Source<'a>>,
    homes: SecondaryMap<Value, Option<Block>>,
    /// The facts that mention each term other than a number.
    facts: FxHashMap<Term, SmallVec<[PlacedFact; 2]>>,
    /// For each `low` and `high`, the blocks from which on `low` is below `high`, unsigned.
    tested: FxHashMap<(Term, Term), SmallVec<[Block; 1]>>,
    /// The values that subtract the second term from the first.
    differences: FxHashMap<(Term, Term), SmallVec<[Value; 1]>>,
    /// The first value that extends each term with zeros.
    extensions: FxHashMap<Term, Value>,
}

impl<'a> Ranges<'a> {
    /// The body must be well typed, apart from its claims about bounds.
    pub fn new(
        defs: &'a Definitions,
        body: &'a Body,
        flow: &'a Flow,
        types: &'a ValueTypes,
    ) -> Ranges<'a> {
        let (sources, homes, facts, tested, differences, extensions) = Default::default();
        let mut ranges = Ranges {
            defs,
            body,
            flow,
            types,
            sources,
            homes,
            facts,
            tested,
            differences,
            extensions,
        };
        for &block in flow.order() {
            for (index, &(param, _)) in body.blocks[block].params.iter().enumerate() {
                (ranges.sources[param], ranges.homes[param]) = (Source::Param(index), Some(block));
            }
            if let [only] = *flow.predecessors(block) {
                ranges.name_produced(&body.blocks[only].terminator, block);
            }
            // Any other edge comes round a loop, which cannot define the values that were tested.
            let mut entries =
                flow.predecessors(block).iter().filter(|&&it| !flow.dominates(block, it));
            if let (Some(&only), None) = (entries.next(), entries.next()) {
                ranges.learn(&body.blocks[only].terminator, block);
            }
            for inst in &body.blocks[block].insts {
                let Some(result) = inst.result else { continue };
                ranges.homes[result] = Some(block);
                ranges.sources[result] = match inst.args.last() {
                    Some(&subject) if inst.op.is_view() => Source::Alias(ranges.root(subject)),
                    _ => Source::Op(inst.op, &inst.args),
                };
                if let Some((Binary::Sub, x, y)) = ranges.operation(Term::Value(result)) {
                    ranges.differences.entry((x, y)).or_default().push(result);
                } else if let (Op::Convert(Convert::ZExt, _), &[narrow]) = (inst.op, &inst.args[..])
                    && types[narrow] == Type::i32()
                {
                    ranges.extensions.entry(ranges.term(narrow)).or_insert(result);
                }
            }
        }
        ranges
    }

    /// Notes what an edge of `terminator` produces for `block`, which has no other way in.
    fn name_produced(&mut self, terminator: &'a Terminator, block: Block) {
        let first = terminator.edges[0].block == block;
        let produced = self.body.blocks[block].params.first().map(|&(param, _)| param);
        match (&terminator.exit, produced) {
            (Exit::IfNull, Some(param)) if !first => {
                self.sources[param] = Source::Alias(self.root(terminator.args[0]));
            }
            (&Exit::Try(op @ Op::New(_)), Some(param)) if first => {
                self.sources[param] = Source::Op(op, &terminator.args);
            }
            _ => {}
        }
    }

    /// Notes what is known in `block`, which is entered by an edge of `terminator`.
    fn learn(&mut self, terminator: &Terminator, block: Block) {
        let Some(fact) = self.fact_on(terminator, terminator.edges[0].block == block) else {
            return;
        };
        let inner = [fact.low, fact.high].map(|term| self.offset(term).map(|(rest, _)| rest));
        let reach = if self.flow.predecessors(block).len() == 1 { Reach::Near } else { Reach::Far };
        let inner = inner.into_iter().flatten().map(|term| (term, Reach::Far));
        for (term, reach) in [(fact.low, reach), (fact.high, reach)].into_iter().chain(inner) {
            if !matches!(term, Term::Number(_)) {
                self.facts.entry(term).or_default().push((block, fact, reach));
            }
        }
        if fact.strict && !fact.signed {
            self.tested.entry((fact.low, fact.high)).or_default().push(block);
        }
    }

    /// What holds on the first or the second edge of a branch.
    fn fact_on(&self, terminator: &Terminator, first: bool) -> Option<Fact> {
        let condition = *terminator.args.first().filter(|_| terminator.exit == Exit::Branch)?;
        let (a, b, strict, signed) = match self.sources[condition] {
            Source::Op(Op::Compare(Compare::SLt), &[a, b]) => {
                (self.term(a), self.term(b), true, true)
            }
            Source::Op(Op::Compare(Compare::SLe), &[a, b]) => {
                (self.term(a), self.term(b), false, true)
            }
            Source::Op(Op::Compare(Compare::ULt), &[a, b]) => {
                (self.term(a), self.term(b), true, false)
            }
            Source::Op(Op::Compare(Compare::ULe), &[a, b]) => {
                (self.term(a), self.term(b), false, false)
            }
            _ => (Term::Number(0), self.term(condition), true, false),
        };
        let (low, high, strict) = if first { (a, b, strict) } else { (b, a, !strict) };
        Some(Fact { low, high, strict, signed })
    }

    fn is_defined_before(&self, value: Value, at: Block) -> bool {
        self.homes[value].is_some_and(|home| home != at && self.flow.dominates(home, at))
    }

    fn root(&self, value: Value) -> Value {
        if let Source::Alias(root) = self.sources[value] { root } else { value }
    }

    /// Extending a number keeps its signed value, and so keeps the outcome of every comparison.
    fn term(&self, mut value: Value) -> Term {
        for _ in 0..MAX_EXTENSIONS {
            value = match self.sources[value] {
                Source::Op(Op::Number(_, number), _) => return Term::Number(number),
                Source::Op(Op::Length, &[array]) => match self.allocated_length(array) {
                    Some(length) => length,
                    None => return self.length(array),
                },
                Source::Op(Op::Convert(Convert::SExt, _), &[narrow]) => narrow,
                Source::Op(Op::Convert(Convert::ZExt, _), &[narrow])
                    if matches!(self.sources[narrow], Source::Op(Op::Length, _)) =>
                {
                    narrow
                }
                _ => break,
            };
        }
        Term::Value(value)
    }

    /// The operand that gave an allocated array its length.
    fn allocated_length(&self, array: Value) -> Option<Value> {
        let Source::Op(Op::New(ty), args) = self.sources[self.root(array)] else { return None };
        args.get(ty.fields()?.0.len()).copied()
    }

    fn length(&self, array: Value) -> Term {
        if let Source::Op(Op::Global(id), _) = self.sources[self.root(array)]
            && let GlobalDef::Data(data) = &self.defs.globals[id].def
            && let Some(length) = data.length()
        {
            return Term::Number(length as i64);
        }
        Term::Length(self.root(array))
    }

    /// Whether an access to elements, in the block `at`, touches only those that its array has.
    pub fn is_safe(&self, access: &Inst, at: Block) -> bool {
        let (array, index) = (access.args[0], access.args[1]);
        let Op::Lanes(_) = access.op else { return self.in_bounds(array, index, at) };
        let lane = self.types[array].element().and_then(|it| it.ty.as_scalar());
        lane.is_some_and(|it| self.spans(index, it.lanes().into(), self.length_of(array), at))
    }

    /// Whether `0 <= index < length(array)` throughout the block `at`.
    pub fn in_bounds(&self, array: Value, index: Value, at: Block) -> bool {
        let length = self.length_of(array);
        let within = |index, length| {
            let tests = self.tested.get(&(self.term(index), length)).into_iter().flatten();
            tests.rev().take(MAX_TESTS).any(|&block| self.flow.dominates(block, at))
                || self.spans(index, 1, length, at)
        };
        // A length is not negative, so it is the same number when it is extended with zeros.
        let extended = self.extensions.get(&length).filter(|&&it| self.is_defined_before(it, at));
        within(index, length)
            || match self.sources[index] {
                Source::Op(Op::Convert(Convert::Wrap, _), &[wide]) => {
                    within(wide, length)
                        || extended.is_some_and(|&it| within(wide, Term::Value(it)))
                }
                _ => false,
            }
    }

    /// Whether `0 <= low < high` throughout the block `at`.
    pub fn is_within(&self, low: Value, high: Value, at: Block) -> bool {
        self.spans(low, 1, self.term(high), at)
    }

    /// Whether `low < high`, or if not `strict` `low <= high`, as signed numbers throughout `at`.
    pub fn is_less(&self, low: Value, high: Value, strict: bool, at: Block) -> bool {
        self.derive(self.term(low), self.term(high), -i128::from(strict), at)
    }

    /// Whether adding a constant to `value` cannot overflow in the block `at`.
    pub fn can_add(&self, value: Value, constant: i128, at: Block) -> bool {
        let (term, zero, limit) = (self.term(value), Term::Number(0), 1 << (self.width(value) - 1));
        if constant < 0 {
            self.derive(zero, term, limit + constant, at)
        } else {
            self.derive(term, zero, limit - 1 - constant, at)
        }
    }

    /// Whether `0 <= index` and `index + count <= limit`.
    fn spans(&self, index: Value, count: i128, limit: Term, at: Block) -> bool {
        let term = self.term(index);
        self.spans_with_offset(index, count, limit, at)
            || self.derive(term, limit, -count, at) && self.derive(Term::Number(0), term, 0, at)
    }

    /// For an index `x + y + k`: whether `x + k` keeps between two values that were computed as `0 - y`
    /// and `limit - y`. Any of these operations may have wrapped. But the second value is then above
    /// the first, and by `limit` exactly, so the index is its exact distance from the first.
    fn spans_with_offset(&self, index: Value, count: i128, limit: Term, at: Block) -> bool {
        let (sum, k) = self.offset(Term::Value(index)).unwrap_or((Term::Value(index), 0));
        let (Term::Value(whole), Some((Binary::Add, x, y))) = (sum, self.operation(sum)) else {
            return false;
        };
        let difference = |from| {
            let all = self.differences.get(&(from, y)).into_iter().flatten().rev().take(FACTS);
            let is_usable = |value: &Value| {
                self.width(*value) == self.width(index) && self.is_defined_before(*value, at)
            };
            all.copied().find(is_usable).map(Term::Value)
        };
        let zero = Term::Number(0);
        difference(zero).zip(difference(limit)).is_some_and(|(start, end)| {
            self.width(whole) == self.width(index)
                && self.derive(zero, limit, 0, at)
                && self.derive(start, x, k, at)
                && self.derive(x, end, -k - count, at)
        })
    }

    fn length_of(&self, array: Value) -> Term {
        self.allocated_length(array).map_or_else(|| self.length(array), |it| self.term(it))
    }
}
