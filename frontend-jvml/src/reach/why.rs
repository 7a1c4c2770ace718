//! Explains why a method is reachable.

use super::{Cause, Reach};
use crate::classes::MethodId;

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
        let mut next = Some(self.methods.iter().map(|method| method.id).find(matches)?);
        let mut chain = Vec::new();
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
}
