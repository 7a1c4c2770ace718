//! Runs a function over a set of states.

use std::collections::BTreeSet;

use super::context::{Frame, hash};
use super::merge::Meeting;
use super::state::{Place, Range, Root, Selector, Shape, State, Value};
use super::{Call, Context, Domain, Returns};
use crate::Name;
use crate::c::model::*;

const MAX_DEPTH: u8 = 10;
/// After this many instructions, an entry point steps into no more calls.
const INLINING_STEPS: usize = 200_000;
/// And after this many it is abandoned.
pub const MAX_STEPS: usize = 2_000_000;

/// Holds a function's result while the states that return are merged.
const RESULT: VariableId = VariableId::MAX;

impl<D: Domain> Context<'_, D> {
    /// Runs the function of the innermost frame, whose parameters are set.
    pub(super) fn run(&mut self, states: Vec<State<D>>) -> Returns<D> {
        let (depth, top) = (self.depth(), self.frames.len() - 1);
        let (body, context) = (self.body(depth), self.frames[top].context);
        self.record.entered.insert(self.frames[top].function);
        let mut meetings: Vec<Meeting<D>> =
            body.blocks.iter().map(|_| Meeting::default()).collect();
        let mut returned = Meeting::default();
        states.into_iter().for_each(|state| meetings[0].pass(state));
        let mut work = BTreeSet::from([0]);
        while let Some(id) = work.pop_first().filter(|_| self.steps < MAX_STEPS) {
            let block = &body.blocks[id];
            self.frames[top].is_in_loop = block.is_in_loop;
            let mut states =
                if block.predecessors > 1 { meetings[id].fresh() } else { meetings[id].drain() };
            for (index, (instruction, at)) in block.instructions.iter().enumerate() {
                (self.frames[top].at, self.site) = (*at, hash((context, id, index)));
                self.steps += states.len();
                match instruction {
                    Instruction::Call(to, callee, arguments) => {
                        states = self.call(states, *to, *callee, arguments);
                    }
                    _ => states.iter_mut().for_each(|state| self.step(state, instruction)),
                }
            }
            (self.frames[top].at, self.site) = (block.exit.1, hash((context, id)));
            self.steps += states.len();
            for state in states {
                for (next, mut state) in self.exit(state, &block.exit.0, &mut returned) {
                    let target = &body.blocks[next];
                    state.cells.retain(|(place, _)| match place.root {
                        Root::Local(d, variable) if d == depth => {
                            target.live.binary_search(&variable).is_ok()
                        }
                        _ => true,
                    });
                    if target.predecessors <= 1 {
                        meetings[next].pass(state);
                    } else if !meetings[next].add(self.domain, &self.paths, state) {
                        continue;
                    }
                    work.insert(next);
                }
            }
        }
        let split = |mut state: State<D>| {
            let (_, result) = state.cells.pop().expect("the result is the last cell");
            (state, result)
        };
        returned.drain().into_iter().map(split).collect()
    }

    fn exit(
        &mut self,
        mut state: State<D>,
        exit: &Exit,
        returned: &mut Meeting<D>,
    ) -> Vec<(BlockId, State<D>)> {
        let mut result = match *exit {
            Exit::Jump(target) => return vec![(target, state)],
            Exit::Branch(left, test, right, [yes, no]) => {
                let (left, right) = (self.peek(&mut state, left), self.peek(&mut state, right));
                self.domain.compare(self, [&left, &right]);
                let mut arms = vec![(yes, state.clone()), (no, state)];
                let mut tests = [test, test.negated()].into_iter();
                arms.retain_mut(|(_, state)| {
                    tests.next().is_some_and(|test| self.assume(state, &left, test, &right))
                });
                return arms;
            }
            Exit::Lost => return Vec::new(),
            Exit::Return(result) => {
                Some(self.evaluate(&mut state, result.unwrap_or(Operand::Unknown)))
            }
            Exit::FallOff => None,
        };
        let depth = self.depth();
        let outlives = |place: &Place| !matches!(place.root, Root::Local(d, _) if d == depth);
        state.cells.retain(|(place, _)| outlives(place));
        self.domain.leave(self, &mut state, result.as_mut());
        if depth > 0 {
            let mut result = result.unwrap_or(self.unknown(&UNKNOWN_TYPE));
            for value in state.cells.iter_mut().map(|cell| &mut cell.1).chain([&mut result]) {
                value.origin = value.origin.min(depth - 1);
            }
            state.held.iter_mut().for_each(|held| held.depth = held.depth.min(depth - 1));
            state.set(self.local(RESULT), result);
            returned.add(self.domain, &self.paths, state);
        }
        Vec::new()
    }

    /// Learns that `left test right` holds, and says whether it can.
    pub fn assume(
        &mut self,
        state: &mut State<D>,
        left: &Value<D::Fact>,
        test: Comparison,
        right: &Value<D::Fact>,
    ) -> bool {
        match (left.integer(), right.integer()) {
            (_, Some(n)) => {
                let Some(range) = left.range().restrict(test, n) else { return false };
                if let Shape::Number(_) = left.shape {
                    state.copies(left.id).for_each(|copy| copy.shape = Shape::Number(range));
                }
                if range == Range::exactly(0) {
                    state.release(left);
                }
                self.domain.assume(self, state, left, test, n)
            }
            (Some(_), None) => self.assume(state, right, test.mirrored(), left),
            (None, None) => self.relate(state, left, test, right),
        }
    }

    /// Remembers the outcome of comparing two unknown values.
    fn relate(
        &mut self,
        state: &mut State<D>,
        left: &Value<D::Fact>,
        test: Comparison,
        right: &Value<D::Fact>,
    ) -> bool {
        match (left.shape, right.shape, test) {
            (Shape::Address(a), Shape::Address(b), _) if a == b => return test.holds(0, 0),
            _ if left.id == right.id && left.id != 0 => return test.holds(0, 0),
            // Memory that was just acquired is at no address that was known before.
            (_, Shape::Address(_) | Shape::Text(_), Comparison::Equal) if state.holds(left.id) => {
                return false;
            }
            (Shape::Address(_) | Shape::Text(_), _, Comparison::Equal) if state.holds(right.id) => {
                return false;
            }
            _ if left.id == 0 || right.id == 0 => return true,
            _ => {}
        }
        let is_positive =
            matches!(test, Comparison::Equal | Comparison::Less | Comparison::Greater);
        let selector = Selector::Test(if is_positive { test } else { test.negated() }, right.id);
        let memo = self.paths.select(Place::whole(Root::Pointee(left.id)), selector);
        let outcome = i64::from(is_positive);
        let is_possible = state.get(memo).is_none_or(|known| known.range().contains(outcome));
        state.set(memo, self.integer(outcome));
        is_possible
    }

    fn step(&mut self, state: &mut State<D>, instruction: &Instruction) {
        let variables = &self.body(self.depth()).variables;
        let type_of = |variable: &VariableId| variables[*variable as usize].ty;
        let (to, value) = match instruction {
            Instruction::Store(to, from, ty) => {
                let (target, value) = (self.target(state, to, ty), self.evaluate(state, *from));
                return self.store(state, &target, value);
            }
            Instruction::Load(to, from) => {
                let target = self.target(state, from, type_of(to));
                (to, self.load(state, &target))
            }
            Instruction::Address(to, of) => {
                let target = self.target(state, of, type_of(to));
                let shape = target.place.map_or(Shape::Number(Range::NONZERO), Shape::Address);
                let mut value = self.value(shape, D::Fact::default());
                if let Some(pointer) = target.pointer {
                    let index = of.steps.is_empty().then_some(0);
                    (value.fact, value.origin) =
                        (self.domain.offset(&pointer.fact, index), pointer.origin);
                }
                (to, value)
            }
            Instruction::Convert { to, from, source, is_explicit } => {
                let mut value = self.evaluate(state, *from);
                value.fact = self.domain.convert(self, &value, source, type_of(to), *is_explicit);
                if let Class::Float { .. } = type_of(to).class {
                    (value.id, value.shape) = (0, Shape::Number(Range::ALL));
                }
                (to, value)
            }
            Instruction::Binary(to, operator, left, right) => {
                // The distance between two pointers reads nothing through them.
                let is_distance = matches!(right, Operand::Variable(v) if type_of(v).class == Class::Pointer)
                    && type_of(to).is_integer();
                let read = if is_distance { Self::peek } else { Self::evaluate };
                let (left, right) = (read(self, state, *left), read(self, state, *right));
                match type_of(to).class {
                    Class::Pointer => (to, self.advance(state, *operator, left, right)),
                    _ => (to, self.arithmetic(state, *operator, left, right)),
                }
            }
            Instruction::Switch(subject, cases) => {
                let subject = self.peek(state, *subject);
                return cases
                    .iter()
                    .for_each(|&case| self.domain.compare(self, [&subject, &self.integer(case)]));
            }
            Instruction::Call(..) => unreachable!("a call is run on all states at once"),
        };
        state.set(self.local(*to), value);
    }

    fn advance(
        &mut self,
        state: &mut State<D>,
        operator: Operator,
        pointer: Value<D::Fact>,
        mut by: Value<D::Fact>,
    ) -> Value<D::Fact> {
        self.domain.index(self, &by);
        if operator == Operator::Subtract {
            let negated = by.integer().and_then(i64::checked_neg);
            by = negated.map_or(self.unknown(&UNKNOWN_TYPE), |n| self.integer(n));
        }
        let is_row = |cx: &Self, place| cx.is_table_row(state, place);
        let is_pinned = matches!(pointer.shape, Shape::Address(place) if is_row(self, place));
        // Elsewhere than in a table, a pointer that a loop advances would take ever new addresses.
        let place = match self.element(&pointer, &by) {
            Some(_)
                if !is_pinned
                    && matches!(pointer.shape, Shape::Address(_))
                    && by.integer() == Some(1) =>
            {
                self.element(&pointer, &self.unknown(&UNKNOWN_TYPE))
            }
            place => place,
        };
        let shape = place.map_or(Shape::Number(Range::NONZERO), Shape::Address);
        let fact = self.domain.offset(&pointer.fact, by.integer());
        Value { id: 0, shape, fact, is_pinned, ..pointer }
    }

    fn arithmetic(
        &mut self,
        state: &mut State<D>,
        operator: Operator,
        left: Value<D::Fact>,
        right: Value<D::Fact>,
    ) -> Value<D::Fact> {
        let fact = self.domain.arithmetic(self, operator, [&left, &right]);
        if let (Some(a), Some(b)) = (left.integer(), right.integer()) {
            let range = operator.apply(a, b).map_or(Range::ALL, Range::exactly);
            let is_pinned = left.is_pinned && operator == Operator::Add && (0..256).contains(&a);
            return Value { is_pinned, ..self.value(Shape::Number(range), fact) };
        }
        let mut value = self.fresh(state, fact);
        // A counter that starts above zero stays there.
        if operator == Operator::Add && left.range().low >= 0 && right.range().low >= 0 {
            let low = left.range().low.max(right.range().low).min(1);
            value.shape = Shape::Number(Range { low, ..Range::ALL });
        }
        if let Some(n) = right.integer().filter(|_| operator != Operator::Add) {
            self.recall(state, &left, operator, n, &mut value);
        }
        value
    }

    /// Makes `result` the value that `left operator n` gave before, so that a test of it is not
    /// forgotten.
    pub fn recall(
        &mut self,
        state: &mut State<D>,
        left: &Value<D::Fact>,
        operator: Operator,
        n: i64,
        result: &mut Value<D::Fact>,
    ) {
        let memo =
            self.paths.select(Place::whole(Root::Pointee(left.id)), Selector::Result(operator, n));
        match state.get(memo).filter(|known| known.id != 0) {
            Some(known) => (result.id, result.shape) = (known.id, known.shape),
            None if left.id != 0 => state.set(memo, *result),
            None => {}
        }
    }

    fn call(
        &mut self,
        states: Vec<State<D>>,
        to: VariableId,
        callee: Callee,
        arguments: &[(Operand, Type)],
    ) -> Vec<State<D>> {
        let depth = self.depth();
        let (Callee::Value(pointer) | Callee::Member { pointer, .. }) = callee;
        let mut returns = Vec::new();
        let mut entering: Vec<(Frame<D::Fact>, Vec<_>)> = Vec::new();
        for mut state in states {
            let id = match self.peek(&mut state, pointer).shape {
                Shape::Function(id) => Some(id),
                _ => None,
            };
            let function = id.map(|id| &self.program.functions[id]);
            let (record, name) = match (function, callee) {
                (Some(function), _) => (None, function.name),
                (None, Callee::Member { record, name, .. }) => (Some(record), name),
                (None, Callee::Value(_)) => (None, Name::new("")),
            };
            let read = if self.domain.only_inspects(name) { Self::peek } else { Self::evaluate };
            let call = Call {
                name,
                record,
                function,
                arguments: arguments
                    .iter()
                    .map(|(argument, _)| read(self, &mut state, *argument))
                    .collect(),
                types: arguments.iter().map(|(_, ty)| *ty).collect(),
                result: self.body(depth).variables[to as usize].ty,
            };
            match id.filter(|&id| self.steps_into(id)) {
                Some(id) => {
                    let frame = self.enter(&mut state, id, &call);
                    let is_same =
                        |other: &Frame<D::Fact>| other.function == id && frame.variadic.is_none();
                    match entering.iter_mut().find(|(other, _)| is_same(other)) {
                        Some((_, states)) => states.push(state),
                        None => entering.push((frame, vec![state])),
                    }
                }
                None => {
                    let outcomes = self.domain.call(self, state, &call);
                    if !function.is_some_and(|function| function.never_returns) {
                        returns.extend(outcomes);
                    }
                }
            }
        }
        for (frame, states) in entering {
            self.frames.push(frame);
            returns.extend(self.run(states));
            self.frames.pop();
        }
        let assign = |(mut state, result): (State<D>, _)| {
            state.set(self.local(to), result);
            state
        };
        returns.into_iter().map(assign).collect()
    }

    fn steps_into(&self, id: FunctionId) -> bool {
        self.is_relevant[id]
            && self.domain.follows(self, &self.program.functions[id])
            && self.depth() < MAX_DEPTH
            && self.steps < INLINING_STEPS
            && self.frames.iter().all(|frame| frame.function != id)
    }

    /// Passes the arguments, and gives the frame in which to run the callee.
    fn enter(&mut self, state: &mut State<D>, id: FunctionId, call: &Call<D>) -> Frame<D::Fact> {
        let function = &self.program.functions[id];
        let mut arguments = call.arguments.iter().copied().zip(call.types.iter().copied());
        for (index, (ty, (mut value, _))) in
            function.parameters.iter().zip(&mut arguments).enumerate()
        {
            value.fact = self.domain.pass(self, &value, ty);
            state.set(Place::whole(Root::Local(self.depth() + 1, index as VariableId)), value);
        }
        let variadic = function.is_variadic.then(|| arguments.collect());
        Frame {
            function: id,
            at: function.at,
            context: hash((self.site, id)),
            variadic,
            is_in_loop: false,
        }
    }

    /// The usual effect of a function that is not followed.
    pub fn opaque(&mut self, mut state: State<D>, call: &Call<D>) -> Returns<D> {
        for (index, (argument, ty)) in call.arguments.iter().zip(&call.types).enumerate() {
            let parameter = call.function.and_then(|function| function.parameters.get(index));
            self.clobber(&mut state, argument, parameter.unwrap_or(ty));
        }
        let result = self.fresh(&mut state, self.domain.unknown(call.result));
        vec![(state, result)]
    }
}
