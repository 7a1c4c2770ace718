//! Compiles pattern matching to a backtracking automaton.
//!
//! Every row of a match lands in exactly one place, so the code is linear in the patterns, and the
//! tests that lead to a clause dominate its body: its variables need no block parameters.

use super::operand::Operand;
use super::scope::{Binding, ScopeId};
use super::{Dest, Simplifier};
use crate::cfg::{Block, End, Op, Payload, Shape, Type, Var};
use crate::source::Span;
use crate::syntax::ast::Literal;
use crate::typed::{self, Clause, Constructor, Pat};
use crate::types::TyCon;
use rustc_hash::FxHashMap;

/// What happens when nothing matches.
pub enum Failure {
    Raise(&'static str, Span),
    Reraise(Var),
}

struct Row<'a> {
    pats: Vec<&'a Pat>,
    bindings: Vec<(typed::Var, Operand<'a>)>,
    clause: usize,
}

/// One match: its scope, and the block in which each clause that can be chosen starts.
struct Automaton {
    scope: ScopeId,
    chosen: Vec<(usize, Block)>,
}

/// The rows that one test decides among. The tested column is gone from `subjects`, and is the
/// last of each row's patterns.
struct Test<'a> {
    subject: Var,
    subjects: Vec<Operand<'a>>,
    rows: Vec<Row<'a>>,
    otherwise: Block,
}

impl<'a> Simplifier<'a, '_> {
    pub fn clauses(
        &mut self,
        subjects: Vec<Operand<'a>>,
        clauses: &'a [Clause],
        scope: ScopeId,
        failure: Failure,
        dest: Dest,
    ) {
        for (clause, block) in
            self.choose(subjects, clauses.iter().map(|clause| &clause.pats[..]), scope, failure)
        {
            self.enter(block);
            self.expression(&clauses[clause].body, scope, dest);
        }
    }

    /// Binds the variables of `pat`, and continues where it has matched.
    pub fn destructure(&mut self, pat: &'a Pat, subject: Operand<'a>, scope: ScopeId, span: Span) {
        let chosen = self.choose(
            vec![subject],
            [std::slice::from_ref(pat)],
            scope,
            Failure::Raise("Bind", span),
        );
        self.cursor.block = chosen.first().map_or_else(|| self.block(&[]), |(_, block)| *block);
    }

    fn choose(
        &mut self,
        subjects: Vec<Operand<'a>>,
        rows: impl IntoIterator<Item = &'a [Pat]>,
        scope: ScopeId,
        failure: Failure,
    ) -> Vec<(usize, Block)> {
        let row = |(clause, pats): (usize, &'a [Pat])| Row {
            pats: pats.iter().collect(),
            bindings: Vec::new(),
            clause,
        };
        let (mut automaton, fail) = (Automaton { scope, chosen: Vec::new() }, self.block(&[]));
        self.rows(&mut automaton, subjects, rows.into_iter().enumerate().map(row).collect(), fail);
        self.enter(fail);
        match failure {
            _ if !self.is_reached() => {}
            Failure::Reraise(packet) => self.throw(packet),
            Failure::Raise(name, span) => {
                self.note(span);
                let packet = self.runtime_value(name, None);
                self.raise(packet);
            }
        }
        automaton.chosen.sort_by_key(|(clause, _)| *clause);
        automaton.chosen
    }

    fn rows(
        &mut self,
        automaton: &mut Automaton,
        mut subjects: Vec<Operand<'a>>,
        mut rows: Vec<Row<'a>>,
        fail: Block,
    ) {
        if !self.is_reached() {
            return;
        }
        crate::limits::check_stack(self.site);
        for row in &mut rows {
            for (pat, subject) in row.pats.iter_mut().zip(&subjects) {
                while let Pat::Bind(var, inner) = *pat {
                    row.bindings.push((*var, subject.clone()));
                    *pat = inner;
                }
            }
        }
        let Some(first) = rows.first_mut() else { return self.end(End::Jump(fail, Vec::new())) };
        let Some(column) = first.pats.iter().position(|pat| !matches!(pat, Pat::Wild)) else {
            for (var, operand) in std::mem::take(&mut first.bindings) {
                let operand = self.named(operand, self.input.vars[var].uses);
                self.bind(automaton.scope, var, Binding::Operand(operand));
            }
            return automaton.chosen.push((first.clause, self.cursor.block));
        };
        let leader = first.pats[column];
        if let Pat::Record(_) | Pat::Constructor(Constructor::Ref, _) = leader {
            self.expand(&mut subjects, &mut rows, column);
            return self.rows(automaton, subjects, rows, fail);
        }
        // Two exception names may stand for one exception, so their rows must keep their order.
        let joins_test = |pat: &Pat| match (leader, pat) {
            (
                Pat::Constructor(first @ Constructor::Exception(_), _),
                Pat::Constructor(other, _),
            ) => first == other,
            _ => !matches!(pat, Pat::Wild),
        };
        let later = rows.split_off(
            rows.iter().position(|row| !joins_test(row.pats[column])).unwrap_or(rows.len()),
        );
        let otherwise = if later.is_empty() { fail } else { self.block(&[]) };
        let mut remaining = subjects.clone();
        let subject = self.build(&remaining.remove(column));
        rows.iter_mut().for_each(|row| row.pats[column..].rotate_left(1));
        let test = Test { subject, subjects: remaining, rows, otherwise };
        match leader {
            Pat::Constructor(Constructor::Exception(var), _) => {
                self.test_exception(automaton, test, *var)
            }
            Pat::Constructor(..) => self.test_constructors(automaton, test),
            _ => self.test_literals(automaton, test),
        }
        if !later.is_empty() {
            self.enter(otherwise);
            self.rows(automaton, subjects, later, fail);
        }
    }

    /// Replaces a column of records by their fields, or one of references by their contents.
    fn expand(&mut self, subjects: &mut Vec<Operand<'a>>, rows: &mut [Row<'a>], column: usize) {
        let subject = subjects[column].clone();
        let ty = self.type_of(&subject);
        let parts = match ty.shape() {
            Shape::Con(_, contents) => {
                let cell = self.build(&subject);
                vec![Operand::Var(self.primitive("deref", vec![cell], contents[0]))]
            }
            _ => self.fields(&subject),
        };
        for row in rows {
            let mut pats = vec![&Pat::Wild; parts.len()];
            match row.pats[column] {
                Pat::Record(fields) => {
                    fields.iter().for_each(|(label, pat)| pats[ty.field_index(label)] = pat)
                }
                Pat::Constructor(_, Some(contents)) => pats[0] = contents,
                _ => {}
            }
            row.pats.splice(column..=column, pats);
        }
        subjects.splice(column..=column, parts);
    }

    /// Continues with `rows`, whose constructor has matched and has this argument.
    fn under(
        &mut self,
        automaton: &mut Automaton,
        test: &Test<'a>,
        mut rows: Vec<Row<'a>>,
        argument: Option<Operand<'a>>,
    ) {
        for row in &mut rows {
            if let Some(Pat::Constructor(_, Some(inner))) = row.pats.pop() {
                row.pats.insert(0, inner);
            }
        }
        self.rows(
            automaton,
            argument.into_iter().chain(test.subjects.iter().cloned()).collect(),
            rows,
            test.otherwise,
        );
    }

    fn test_constructors(&mut self, automaton: &mut Automaton, mut test: Test<'a>) {
        let ty = self.program.vars[test.subject].ty;
        let mut groups: Vec<Vec<Row>> = self.program.datatypes[&ty.as_con().0]
            .constructors
            .iter()
            .map(|_| Vec::new())
            .collect();
        for row in std::mem::take(&mut test.rows) {
            let Some(Pat::Constructor(Constructor::Data(_, index), _)) = row.pats.last() else {
                unreachable!("one column has one type")
            };
            groups[*index].push(row);
        }
        let targets =
            self.case(test.subject, |index| groups[index].is_empty().then_some(test.otherwise));
        for (index, rows) in groups.into_iter().enumerate().filter(|(_, rows)| !rows.is_empty()) {
            let mut fields: Vec<_> =
                self.enter(targets[index]).into_iter().map(Operand::Var).collect();
            let argument = match self.program.payload(ty, index) {
                Payload::Flat(record) => Some(Operand::record(record, fields)),
                _ => fields.pop(),
            };
            self.under(automaton, &test, rows, argument);
        }
    }

    /// Branches on a constructor. Those that `shared` has no block for get one that takes their
    /// fields.
    pub fn case(&mut self, subject: Var, shared: impl Fn(usize) -> Option<Block>) -> Vec<Block> {
        let ty = self.program.vars[subject].ty;
        let count = self.program.datatypes[&ty.as_con().0].constructors.len();
        let target = |index| {
            shared(index).unwrap_or_else(|| self.block(&self.program.payload(ty, index).fields()))
        };
        let targets: Vec<_> = (0..count).map(target).collect();
        for (index, &arm) in targets.iter().enumerate() {
            if let Some(&first) = self.program.blocks[arm].params.first() {
                self.arms.insert(first, (subject, index, arm));
            }
        }
        self.end(match self.constant_op(subject) {
            Some(&Op::Construct(index))
                if self.program.blocks[targets[index]].params.is_empty() =>
            {
                End::Jump(targets[index], Vec::new())
            }
            _ => End::Case(subject, targets.clone()),
        });
        targets
    }

    fn test_exception(
        &mut self,
        automaton: &mut Automaton,
        mut test: Test<'a>,
        exception: typed::Var,
    ) {
        let tag = self.tag(exception, automaton.scope);
        let Shape::Tag(argument) = self.program.vars[tag].ty.shape() else {
            unreachable!("an exception has a tag")
        };
        let yes = self.block(argument.as_slice());
        self.end(End::IfException { packet: test.subject, tag, yes, no: test.otherwise });
        let (argument, rows) =
            (self.enter(yes).pop().map(Operand::Var), std::mem::take(&mut test.rows));
        self.under(automaton, &test, rows, argument);
    }

    fn test_literals(&mut self, automaton: &mut Automaton, mut test: Test<'a>) {
        let mut groups: Vec<(&Literal, Block, Vec<Row>)> = Vec::new();
        let mut places = FxHashMap::default();
        for row in std::mem::take(&mut test.rows) {
            let Some(Pat::Literal(literal)) = row.pats.last().copied() else {
                unreachable!("one column has one type")
            };
            let place = *places.entry(literal).or_insert(groups.len());
            match groups.get_mut(place) {
                Some((.., rows)) => rows.push(row),
                None => groups.push((literal, self.block(&[]), vec![row])),
            }
        }
        let ty = self.program.vars[test.subject].ty;
        let mut cases = Vec::new();
        for (literal, block, _) in &groups {
            let constant = self.literal(literal, ty);
            if let Some(Op::Number(number)) = self.constant_op(constant) {
                cases.push((*number, *block));
            } else {
                let next = self.block(&[]);
                self.equal(
                    &Operand::Var(test.subject),
                    &Operand::Var(constant),
                    Dest::Branch(*block, next),
                );
                self.enter(next);
            }
        }
        let is_number = ty != Type::string() && ty != Type::simple(TyCon::INT_INF);
        self.end(if is_number {
            End::Switch(test.subject, cases, test.otherwise)
        } else {
            End::Jump(test.otherwise, Vec::new())
        });
        for (_, block, rows) in groups {
            self.enter(block);
            self.under(automaton, &test, rows, None);
        }
    }
}
