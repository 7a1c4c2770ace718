//! Finds what the class path's own code names and calls of the JDK, which decides the charsets and
//! the locale data that a program carries.

mod charsets;
pub(super) mod patterns;

use rustc_hash::FxHashSet;

use super::Reach;
use crate::classes::*;
use crate::link::{Action, Site};

#[derive(Default)]
pub(super) struct Text {
    /// The members of the JDK that the class path's code uses.
    uses: FxHashSet<Use>,
    charsets: charsets::Catalogue,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Use {
    /// With whether the last of its arguments that are strings is unknown.
    Call(MethodId, bool),
    Field(FieldId),
}

impl Reach<'_> {
    /// Whether the class path's code uses a member whose qualified name starts so.
    pub(super) fn uses_member(&self, start: &str) -> bool {
        let (classes, (class, member)) = (self.classes, start.rsplit_once('.').unwrap_or_default());
        let (class, whole) = (class.replace('.', "/"), start.replace('.', "/"));
        self.text.uses.iter().any(|&used| {
            let (owner, name) = match used {
                Use::Call(id, _) => (classes[id.class].name, classes[id].name),
                Use::Field(id) => (classes[id.class].name, classes[id].name),
            };
            owner == &*class && name.starts_with(member) || owner.starts_with(&whole)
        })
    }

    /// Looks through all that is reachable so far.
    pub(super) fn find_uses(&mut self) {
        let classes = self.classes;
        let is_own = |class: ClassId| classes[class].origin == Origin::ClassPath;
        for method in self.methods.iter().filter(|method| is_own(method.id.class)) {
            let Some(Ok(folded)) = &method.code else { continue };
            let blocks =
                folded.body().blocks.iter().filter(|(id, _)| method.progress[*id].is_some());
            let instructions =
                blocks.flat_map(|(id, block)| block.instructions.iter().zip(&folded.actions[id]));
            self.text.uses.extend(instructions.filter_map(|(instruction, action)| match *action {
                Action::Call(method) | Action::Dispatch(Site { method, .. })
                    if !is_own(method.class) =>
                {
                    let parameters = classes[method].descriptor.parameters().iter().rev();
                    let mut arguments = parameters.zip(instruction.operands.iter().rev());
                    let last = arguments.find(|(ty, _)| ty.is_class("java/lang/String"));
                    Some(Use::Call(
                        method,
                        last.is_some_and(|(_, &value)| folded.constants[value].is_none()),
                    ))
                }
                Action::Field(field) if !is_own(field.class) => Some(Use::Field(field)),
                _ => None,
            }));
        }
    }
}
