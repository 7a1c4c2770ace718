//! Derives that an index is in bounds from the tests that dominate its use.
//!
//! A fact about SSA values that holds on entry to a block holds in every block that it dominates,
//! and an array's length never changes and is never negative. The search is bounded, and failing
//! is always safe.

use jflint_ir::*;
use smallvec::SmallVec;

/// How many definitions and facts one derivation may pass through.
const DEPTH: u32 = 6;

#[derive(Clone, Copy, Default)]
enum Source<'a> {
    #[default]
    Unknown,
    Op(Op, &'a [Value]),
    /// Another name for this value.
    Alias(Value),
    Param(Block, usize),
}

/// `low < high` or `low <= high`, in `block` and the blocks that it dominates.
#[derive(Clone, Copy)]
struct Fact {
    block: Block,
    low: Value,
    high: Value,
    strict: bool,
    signed: bool,
}

pub struct Ranges<'a> {
    defs: &'a Definitions,
    body: &'a Body,
    flow: &'a Flow,
    sources: SecondaryMap<Value, Source<'a>>,
    /// The facts that mention each value.
    facts: SecondaryMap<Value, SmallVec<[Fact; 1]>>,
}

impl<'a> Ranges<'a> {
    /// The body must be well typed, apart from its claims about bounds.
    pub fn new(defs: &'a Definitions, body: &'a Body, flow: &'a Flow) -> Ranges<'a> {
        let (sources, facts) = (SecondaryMap::new(), SecondaryMap::new());
        let mut ranges = Ranges { defs, body, flow, sources, facts };
        for &block in flow.order() {
            for (index, &(param, _)) in body.blocks[block].params.iter().enumerate() {
                ranges.sources[param] = Source::Param(block, index);
            }
            if let [only] = *flow.predecessors(block) {
                ranges.learn(&body.blocks[only].terminator, block);
            }
            for inst in &body.blocks[block].insts {
                let Some(result) = inst.result else { continue };
                ranges.sources[result] = match inst.args.last() {
                    Some(&subject) if inst.op.is_view() => Source::Alias(ranges.root(subject)),
                    _ => Source::Op(inst.op, &inst.args),
                };
            }
        }
        ranges
    }

    /// Notes what is known in `block`, whose only way in is an edge of `terminator`.
    fn learn(&mut self, terminator: &'a Terminator, block: Block) {
        let first = terminator.edges[0].block == block;
        let produced = self.body.blocks[block].params.first().map(|&(param, _)| param);
        match (&terminator.exit, produced) {
            (Exit::IfNull, Some(param)) if !first => {
                self.sources[param] = Source::Alias(self.root(terminator.args[0]));
            }
            (&Exit::Try(op @ Op::New(_)), Some(param)) if first => {
                self.sources[param] = Source::Op(op, &terminator.args);
            }
            (Exit::Branch, _) => {
                let Source::Op(Op::Compare(compare), &[a, b]) = self.sources[terminator.args[0]]
                else {
                    return;
                };
                let (strict, signed) = match compare {
                    Compare::SLt => (true, true),
                    Compare::SLe => (false, true),
                    Compare::ULt => (true, false),
                    Compare::ULe => (false, false),
                    _ => return,
                };
                let (low, high, strict) = if first { (a, b, strict) } else { (b, a, !strict) };
                let fact = Fact { block, low, high, strict, signed };
                self.facts[low].push(fact);
                self.facts[high].push(fact);
            }
            _ => {}
        }
    }

    fn root(&self, value: Value) -> Value {
        if let Source::Alias(root) = self.sources[value] { root } else { value }
    }

    fn constant(&self, value: Value) -> Option<i64> {
        if let Source::Op(Op::Number(_, number), _) = self.sources[value] {
            Some(number)
        } else {
            None
        }
    }

    fn facts(&self, value: Value, at: Block) -> impl Iterator<Item = &Fact> {
        self.facts[value]
            .iter()
            .rev()
            .take(32)
            .filter(move |fact| self.flow.dominates(fact.block, at))
    }

    /// Whether `0 <= index < length(array)` throughout the block `at`.
    pub fn in_bounds(&self, array: Value, index: Value, at: Block) -> bool {
        let array = self.root(array);
        let within = |index| {
            self.non_negative(index, at, &[], DEPTH) && self.below(index, array, true, at, DEPTH)
        };
        within(index)
            || matches!(self.sources[index], Source::Op(Op::Convert(Convert::Wrap, _), &[wide]) if within(wide))
    }

    /// Whether `value` is less than the length of `array`, or at most that if not `strict`.
    fn below(&self, value: Value, array: Value, strict: bool, at: Block, depth: u32) -> bool {
        let Some(depth) = depth.checked_sub(1) else { return false };
        let is_length = |value: Value| match self.sources[value] {
            Source::Op(Op::Length, &[of]) => self.root(of) == array,
            _ => self.allocated_length(array) == Some(value),
        };
        let by_definition = match self.sources[value] {
            _ if is_length(value) => !strict,
            Source::Op(Op::Number(_, number), _) => self
                .constant_length(array)
                .is_some_and(|length| number <= length - i64::from(strict)),
            Source::Op(Op::Convert(Convert::SExt | Convert::ZExt, _), &[narrow]) => {
                !strict && is_length(narrow)
            }
            _ => false,
        };
        by_definition
            || self.facts(value, at).any(|fact| {
                fact.low == value
                    && (fact.signed || self.non_negative(fact.high, at, &[], depth))
                    && self.below(fact.high, array, strict && !fact.strict, at, depth)
            })
    }

    /// The operand that gave an allocated array its length.
    fn allocated_length(&self, array: Value) -> Option<Value> {
        let Source::Op(Op::New(ty), args) = self.sources[array] else { return None };
        args.get(ty.fields()?.0.len()).copied()
    }

    fn constant_length(&self, array: Value) -> Option<i64> {
        let Source::Op(Op::Global(id), _) = self.sources[array] else {
            return self.constant(self.allocated_length(array)?);
        };
        let GlobalDef::Data(data) = &self.defs.globals[id].def else { return None };
        Some(match data.elements.as_ref()? {
            Elements::Values(values) => values.len() as i64,
            Elements::Bytes(bytes) => {
                bytes.len() as i64 / i64::from(data.ty.element()?.ty.as_scalar()?.bytes())
            }
        })
    }

    /// Whether `value >= 0`, by induction on the block parameters in `assumed`.
    fn non_negative(&self, value: Value, at: Block, assumed: &[Value], depth: u32) -> bool {
        let Some(depth) = depth.checked_sub(1) else { return false };
        let holds = |value| self.non_negative(value, at, assumed, depth);
        let by_fact = || {
            self.facts(value, at).any(|fact| match fact.signed {
                true => fact.high == value && holds(fact.low),
                false => fact.low == value && holds(fact.high),
            })
        };
        match self.sources[value] {
            Source::Op(Op::Number(_, number), _) => number >= 0,
            Source::Op(Op::Length | Op::Convert(Convert::ZExt, _), _) => true,
            _ if assumed.contains(&value) || by_fact() => true,
            Source::Op(Op::Convert(Convert::SExt, _), &[narrow]) => holds(narrow),
            Source::Op(Op::Binary(Binary::And), &[a, b]) => holds(a) || holds(b),
            // Adding one cannot overflow what is less than something.
            Source::Op(Op::Binary(Binary::Add), &[a, b]) if self.constant(b) == Some(1) => {
                self.facts(a, at).any(|fact| fact.low == a && fact.strict && fact.signed)
                    && holds(a)
            }
            Source::Param(block, index)
                if (1..=4).contains(&self.flow.predecessors(block).len()) =>
            {
                let assumed = [assumed, &[value]].concat();
                self.incoming(block, index).all(|(from, arg)| {
                    arg.is_some_and(|arg| self.non_negative(arg, from, &assumed, depth))
                })
            }
            _ => false,
        }
    }

    /// What each edge passes for a parameter; `None` where the exit itself produces it.
    fn incoming(&self, block: Block, index: usize) -> impl Iterator<Item = (Block, Option<Value>)> {
        let from_end = self.body.blocks[block].params.len() - 1 - index;
        self.flow.predecessors(block).iter().flat_map(move |&from| {
            let edges = self.body.blocks[from]
                .terminator
                .edges
                .iter()
                .filter(move |edge| edge.block == block);
            edges.map(move |edge| (from, edge.args.iter().rev().nth(from_end).copied()))
        })
    }
}
