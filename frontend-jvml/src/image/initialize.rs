//! Runs class initialisers at build time where no program could tell.
//!
//! An initialiser qualifies if it writes only its own statics and objects, reads only those and
//! what can never change, calls no native method with an effect, throws nothing, and needs only
//! classes that qualify too. Its result then does not depend on when it runs, or whether.

use super::interpret::Run;
use super::{Image, Value};
use crate::classes::*;
use crate::classfile::Bytecode;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Running,
    Done,
    AtRunTime,
}

/// The types that are initialised before `class`, in order (JVMS 5.5).
pub(crate) fn prerequisites(classes: &Classes, class: ClassId) -> Vec<ClassId> {
    let class = &classes[class];
    let Some(superclass) = class.superclass.filter(|_| !class.is_interface()) else {
        return Vec::new();
    };
    let has_default = |&id: &ClassId| {
        classes[id].methods.iter().any(|m| !m.flags.is_static() && !m.flags.is_abstract())
    };
    let own =
        class.all_interfaces.iter().copied().filter(|&id| !classes.is_subtype(superclass, id));
    [superclass].into_iter().chain(own.filter(has_default)).collect()
}

/// A charset's tables are several times smaller as the strings that its initialisers expand.
fn expands_tables(class: &Class) -> bool {
    let is_wide = ["EUC_TW$", "HKSCS$", "GB18030$"].iter().any(|name| class.name.contains(name));
    class.name.starts_with("sun/nio/cs/") && (class.name.ends_with("Holder") || is_wide)
}

impl Image<'_> {
    /// Whether the class is initialised when the program starts.
    pub fn is_initialized(&mut self, class: ClassId) -> bool {
        self.is_ready(class, None)
    }

    /// Whether the initialiser of `running`, if there is one, may go on to use `class`.
    ///
    /// Two initialisers that use each other give results that depend on which starts first, so the
    /// inner one is refused, and the outer one with it.
    pub(super) fn is_ready(&mut self, class: ClassId, running: Option<ClassId>) -> bool {
        match self.status.get(&class) {
            Some(Status::Running) => return running == Some(class),
            Some(&status) => return status == Status::Done,
            None => {}
        }
        let needs = prerequisites(self.classes, class);
        let Some(initializer) = self.classes[class].initializer() else {
            let ready = needs.iter().all(|&need| self.is_ready(need, running));
            if ready && needs.iter().all(|need| self.status.get(need) == Some(&Status::Done)) {
                self.status.insert(class, Status::Done);
            }
            return ready;
        };
        self.status.insert(class, Status::Running);
        let done = needs.iter().all(|&need| self.is_ready(need, None))
            && !expands_tables(&self.classes[class])
            && self.verify(class).is_ok()
            && Run::new(self, Some(class)).call(initializer, &[]).is_some();
        for field in self.classes[class].field_ids() {
            if !done {
                self.statics.remove(&field);
            } else if let Some(&Value::Ref(array)) = self.statics.get(&field) {
                // javac only ever reads the arrays that it makes for `values` and enum switches.
                self.objects[array].frozen |= self.classes[field].flags.is_synthetic();
            }
        }
        for (field, _) in self.published.iter().filter(|&&(_, by)| by == class && !done) {
            self.statics.remove(field);
        }
        self.status.insert(class, if done { Status::Done } else { Status::AtRunTime });
        done
    }

    pub fn verify(&self, class: ClassId) -> Result<(), LinkageError> {
        self.linker.verify(class)
    }

    /// Whether a static field keeps the value that its class's initialiser leaves.
    pub fn is_constant(&mut self, field: FieldId) -> bool {
        let (class, own) = (&self.classes[field.class], &self.classes[field]);
        // Before version 53, any method of the class may set a final field.
        let set_later = || {
            let methods = class.methods.iter().filter(|method| !method.is_class_initializer());
            let code = methods.filter_map(|method| method.code.as_ref()?.decode().ok()).flatten();
            code.filter_map(|(_, op)| {
                if let Bytecode::Field(FieldAccess::PutStatic, to) = op {
                    Some(to.name)
                } else {
                    None
                }
            })
            .collect()
        };
        own.flags.is_final()
            && (class.major_version >= 53
                || !self.set_later.entry(field.class).or_insert_with(set_later).contains(&own.name))
    }

    /// Runs a static or exact call now, if that is as good as running it later.
    pub fn evaluate(&mut self, method: MethodId, arguments: &[Value]) -> Option<Value> {
        Run::new(self, None).call(method, arguments)
    }
}
