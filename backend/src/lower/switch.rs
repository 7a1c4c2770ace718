//! Lowers a choice among numbered cases to comparisons or a jump table.
//!
//! Comparisons are preferred for all but the largest. Processors learn long patterns of branches better
//! than patterns of one jump's targets: a bytecode interpreter ran up to three times as fast on an AMD
//! EPYC, while a random choice among 16 took a quarter longer.

use super::Lowering;
use super::control::Destination;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self as clif, BlockCall, InstBuilder, JumpTableData};
use jflint_ir::Heat;
use std::ops::RangeInclusive;

/// So few cases are tested one by one.
const MAX_IN_A_ROW: usize = 4;
/// The most runs of cases that are searched by halves, in code that may run often.
const MAX_SEARCHED: usize = 64;

/// A number and where it leads, or the least number of a run that leads there.
type Case<'a> = (i64, &'a Destination);

impl Lowering<'_> {
    /// `cases` are sorted by their signed values, and the subject is among the `possible`.
    pub(super) fn switch(
        &mut self,
        subject: clif::Value,
        cases: &[Case],
        default: &Destination,
        possible: RangeInclusive<i64>,
    ) {
        let ty = self.machine_type(subject);
        if cases.len() <= MAX_IN_A_ROW {
            for (value, to) in cases {
                let value = self.integer(ty, *value);
                let equal = self.cursor.ins().icmp(IntCC::Equal, subject, value);
                self.leave_if(equal, to);
            }
            return self.go(default);
        }
        if cases[cases.len() - 1].0.abs_diff(cases[0].0) >= 4 * cases.len() as u64 {
            let (low, high) = cases.split_at(cases.len() / 2);
            return self.split(subject, [low, high], |this, half| {
                this.switch(subject, half, default, possible.clone())
            });
        }
        let greatest = i64::MAX >> (64 - ty.bits());
        let runs = runs(
            cases,
            default,
            (!greatest).max(*possible.start())..=greatest.min(*possible.end()),
        );
        if runs.len() <= MAX_SEARCHED && !self.is_cold() && self.heat != Heat::Cold {
            self.search(subject, &runs)
        } else {
            self.jump_table(subject, cases, default)
        }
    }

    fn search(&mut self, subject: clif::Value, runs: &[Case]) {
        match runs {
            [(_, only)] => self.go(only),
            _ => {
                let (low, high) = runs.split_at(runs.len() / 2);
                self.split(subject, [low, high], |this, half| this.search(subject, half))
            }
        }
    }

    /// Tests which half the subject is in, and lowers each with `choose`.
    fn split(
        &mut self,
        subject: clif::Value,
        [low, high]: [&[Case]; 2],
        choose: impl Fn(&mut Self, &[Case]),
    ) {
        let (upper, cold) = (self.new_block(), self.is_cold());
        let pivot = self.integer(self.machine_type(subject), high[0].0);
        let is_high = self.cursor.ins().icmp(IntCC::SignedGreaterThanOrEqual, subject, pivot);
        self.leave_if(is_high, &upper.into());
        choose(self, low);
        self.start(upper, cold);
        choose(self, high);
    }

    fn jump_table(&mut self, subject: clif::Value, cases: &[Case], default: &Destination) {
        let (ty, least) = (self.machine_type(subject), cases[0].0);
        let mut slots = vec![default; (cases[cases.len() - 1].0 - least) as usize + 1];
        for (value, to) in cases {
            slots[(value - least) as usize] = to;
        }
        let base = self.integer(ty, least);
        let mut index = self.cursor.ins().isub(subject, base);
        if ty == I64 {
            let outside = self.cursor.ins().icmp_imm_u(
                IntCC::UnsignedGreaterThanOrEqual,
                index,
                slots.len() as i64,
            );
            self.leave_if(outside, default);
            index = self.cursor.ins().ireduce(I32, index);
        } else if ty != I32 {
            index = self.cursor.ins().uextend(I32, index);
        }
        let pool = &mut self.cursor.func.dfg.value_lists;
        let mut call = |to: &Destination| BlockCall::new(to.block, to.args.iter().copied(), pool);
        let (default, slots) = (call(default), slots.into_iter().map(call).collect::<Vec<_>>());
        let table = self.cursor.func.create_jump_table(JumpTableData::new(default, &slots));
        self.cursor.ins().br_table(index, table);
    }
}

/// Divides the `possible` numbers into the longest runs that each lead to one place.
fn runs<'a>(
    cases: &[Case<'a>],
    default: &'a Destination,
    possible: RangeInclusive<i64>,
) -> Vec<Case<'a>> {
    let mut runs = vec![(*possible.start(), default)];
    for &(value, to) in cases {
        runs.pop_if(|last| last.0 == value);
        runs.push((value, to));
        runs.extend((value < *possible.end()).then(|| (value + 1, default)));
    }
    runs.dedup_by(|next, last| (next.1.block, &next.1.args) == (last.1.block, &last.1.args));
    runs
}
