//! The targets of the calls that can run. Many calls share one list of targets, and work that is done
//! once for each list stays linear.

use super::constraints::Constraints;
use super::solve::Solution;
use jflint_ir::*;
use rustc_hash::FxHashMap;

pub struct Calls<'a> {
    lists: Vec<&'a [FuncId]>,
    /// Each call's function and block, and the index of its list.
    pub sites: Vec<(FuncId, Block, usize)>,
}

impl<'a> Calls<'a> {
    pub fn of(constraints: &[Constraints], solution: &'a Solution) -> Calls<'a> {
        let (mut lists, mut sites, mut places) = (Vec::new(), Vec::new(), FxHashMap::default());
        for (id, own) in (0..).map(FuncId::new).zip(constraints).filter(|it| solution.can_run(it.0))
        {
            for (at, call) in own.calls.iter().enumerate() {
                let targets = solution.targets(id, at);
                let identity = if let [only] = targets { Ok(only) } else { Err(targets.as_ptr()) };
                let list = *places.entry(identity).or_insert_with(|| {
                    lists.push(targets);
                    lists.len() - 1
                });
                sites.push((id, call.place.0, list));
            }
        }
        Calls { lists, sites }
    }

    /// What each function gets, if each list shares what it is `given` among its targets in
    /// proportion to their `claims`.
    pub fn share(
        &self,
        claims: &SecondaryMap<FuncId, f32>,
        given: impl Iterator<Item = (usize, f32)>,
    ) -> SecondaryMap<FuncId, f32> {
        let (mut amounts, mut shares) = (vec![0.0; self.lists.len()], SecondaryMap::new());
        given.for_each(|(list, amount)| amounts[list] += amount);
        for (targets, amount) in self.lists.iter().zip(amounts) {
            let total: f32 = targets.iter().map(|&target| claims[target]).sum();
            targets.iter().for_each(|&target| shares[target] += amount * claims[target] / total);
        }
        shares
    }
}
