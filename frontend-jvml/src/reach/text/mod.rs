//! Decides which charsets and how much of the locale data a program carries, from what the class
//! path's own code names and calls.

mod charsets;
mod locales;

use rustc_hash::FxHashSet;

use super::{Cause, Reach};
use crate::classes::*;
use crate::image::{Image, ObjectId, Value};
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
    /// Adds what the program has come to need, given all that is reachable so far.
    pub(super) fn keep_text(&mut self, image: &mut Image) {
        self.find_uses();
        self.keep_charsets(image);
        self.keep_locale_data(image);
    }

    fn find_uses(&mut self) {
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

    /// Sets a static field that no code writes.
    fn publish(&mut self, image: &mut Image, field: FieldId, object: ObjectId) {
        image.set_static(field, Value::Ref(object));
        self.value(Value::Ref(object), Cause::Root);
    }
}
