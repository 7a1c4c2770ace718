//! Explains why a method is reachable.

use super::{Cause, Reach, Reached};
use crate::classes::{MethodId, Origin};
use crate::link::Action;

impl Reach<'_> {
    /// The chain of calls from a root to the first reachable method that `pattern` names: `a.b.C.m`,
    /// with or without its descriptor and its package.
    pub fn why(&self, pattern: &str) -> Option<Vec<String>> {
        let (name, descriptor) = pattern.split_at(pattern.find('(').unwrap_or(pattern.len()));
        let name = format!(".{}", name.replace('/', "."));
        let matches = |id: &MethodId| {
            let own =
                format!(".{}.{}", self.classes[id.class].name.dotted(), self.classes[*id].name);
            own.ends_with(&name) && self.classes[*id].descriptor.text().starts_with(descriptor)
        };
        let target = self.methods.iter().map(|method| method.id).find(matches)?;
        // A call in the user's own code explains more than the first one that was found.
        let own = self
            .methods
            .iter()
            .filter(|method| self.classes[method.id.class].origin == Origin::ClassPath);
        let mut calls = own
            .flat_map(|method| self.callees(method).into_iter().map(|callee| (method.id, callee)));
        let (mut next, mut chain) =
            match calls.find(|(caller, callee)| matches(callee) && !matches(caller)) {
                Some((caller, callee)) => (Some(caller), vec![self.classes.method_name(callee)]),
                None => (Some(target), Vec::new()),
            };
        while let Some(method) = next {
            let mut line = self.classes.method_name(method);
            next = match self.reached(method)?.cause {
                Cause::Root => None,
                Cause::Method(caller) => Some(caller),
                Cause::Dispatch(caller, class) => {
                    line += &format!(", on a {}", self.classes[class].name.dotted());
                    if let Some(Cause::Method(maker)) = self.facts[&class].instantiated {
                        line += &format!(" from {}", self.classes.method_name(maker));
                    }
                    Some(caller)
                }
            };
            chain.push(line);
        }
        chain.reverse();
        Some(chain)
    }

    fn callees(&self, method: &Reached) -> Vec<MethodId> {
        let Some(Ok(folded)) = &method.code else { return Vec::new() };
        let blocks = folded.actions.iter();
        let actions = blocks
            .flat_map(|(block, actions)| &actions[..method.progress[block].unwrap_or(0) as usize]);
        let targets = actions.flat_map(|action| match *action {
            Action::Call(callee) => vec![callee],
            Action::Dispatch(site) => self.targets(site).iter().flatten().copied().collect(),
            _ => Vec::new(),
        });
        targets.collect()
    }
}
