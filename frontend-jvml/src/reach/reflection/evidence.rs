//! Gathers what reachable code says about the names that the program may look up.

use super::{Interest, Need};
use crate::classes::*;
use crate::image::{Image, ObjectId, Value};
use crate::lambda_jvm::{BlockId, Op};
use crate::link::{Action, Site};
use crate::reach::{Cause, Folded, Reach};

impl Reach<'_> {
    /// Obeys the marks `@Needs` and `@Keeps` of a method that has been reached.
    pub(in crate::reach) fn read_marks(&mut self, image: &mut Image, method: MethodId) {
        let annotations = &self.classes[method].annotations;
        let words = |mark| annotations.marker(mark).and_then(|marker| marker.string("value"));
        for need in words("Needs").iter().flat_map(|needs| needs.split(' ')) {
            self.reflection.need(Need::named(need).expect("`@Needs` names a need"));
        }
        for name in words("Keeps").iter().flat_map(|names| names.split(' ')) {
            let string = image.text(name);
            self.reflection.note_string(string, true);
            self.value(Value::Ref(string), Cause::Method(method));
        }
    }

    /// Notes a constant that the class path's code uses.
    pub(in crate::reach) fn own_constant(&mut self, image: &Image, id: ObjectId) {
        let object = &image.objects[id];
        if let Some(class) = self.mirrored_class(image, Value::Ref(id)) {
            self.reflection.raise(class, Interest::Mentioned);
            self.reflection.given.insert(class);
            if self.classes[class].origin == Origin::Jdk {
                push_new(&mut self.reflection.services, class);
            }
        } else if object.class == self.vm.string {
            self.reflection.note_string(id, true);
        }
        self.reflection.raise(object.class, Interest::Mentioned);
    }

    fn mirrored_class(&self, image: &Image, mirror: Value) -> Option<ClassId> {
        let JavaType::Class(name) = image.objects[mirror.object()?].mirrors?? else { return None };
        self.classes.load(name).ok()
    }

    /// Notes an instruction that can complete.
    pub(in crate::reach) fn witness(
        &mut self,
        image: &Image,
        folded: &Folded,
        block: BlockId,
        index: usize,
    ) {
        let (classes, instructions) = (self.classes, &folded.body().blocks[block].instructions);
        let caller = &classes[folded.body().method.class];
        let is_own = caller.origin == Origin::ClassPath;
        match (&instructions[index].op, &folded.actions[block][index]) {
            (_, &(Action::Class(class) | Action::Initialize(class))) if is_own => {
                self.reflection.raise(class, Interest::Mentioned);
            }
            (&Op::CheckCast(JavaType::Class(name)), Action::Plain) if is_own => {
                let Ok(class) = classes.load(name) else { return };
                self.reflection.raise(class, Interest::Mentioned);
                let before = instructions[..index].last().map(|before| &before.op);
                if matches!(before, Some(Op::Invoke(_, call)) if call.name == "newInstance") {
                    push_new(&mut self.reflection.plug_ins, class);
                }
            }
            (_, &(Action::Call(method) | Action::Dispatch(Site { method, .. }))) => {
                let (owner, name) = (&classes[method.class], classes[method].name.as_str());
                let constants = || {
                    let operands = instructions[index].operands.iter();
                    operands.filter_map(|&operand| folded.constants[operand])
                };
                if is_own {
                    self.reflection.raise(method.class, Interest::Mentioned);
                }
                let literals = match (owner.name.as_str(), name) {
                    ("java/util/ServiceLoader", "load" | "loadInstalled") => true,
                    ("java/lang/Class", "asSubclass") if is_own => false,
                    (owner, name) => {
                        // `java.base` reflects only in ways that have their own needs.
                        if caller.module.is_none_or(|module| module != "java.base") {
                            let is_string =
                                |id: ObjectId| image.objects[id].class == self.vm.string;
                            let is_named = || constants().filter_map(Value::object).any(is_string);
                            let need = need_of_call(owner, name, is_own, is_named);
                            self.reflection.needs.extend(need);
                        }
                        return;
                    }
                };
                let Some(class) = constants().find_map(|value| self.mirrored_class(image, value))
                else {
                    return;
                };
                let reflection = &mut self.reflection;
                push_new(
                    if literals { &mut reflection.services } else { &mut reflection.plug_ins },
                    class,
                );
            }
            _ => {}
        }
    }
}

/// What a call needs beyond the names that the program's strings give.
fn need_of_call(
    owner: &str,
    name: &str,
    is_own: bool,
    is_named: impl FnOnce() -> bool,
) -> Option<Need> {
    const CLASS: &str = "java/lang/Class";
    const LOOKUP: &str = "java/lang/invoke/MethodHandles$Lookup";
    let unless_named = |need| (!is_named()).then_some(need);
    match (owner, name) {
        (CLASS, "getMethods" | "getDeclaredMethods" | "getRecordComponents") => {
            Some(Need::UnknownMethods)
        }
        (CLASS, "getFields" | "getDeclaredFields") => Some(Need::UnknownFields),
        _ if !is_own => None,
        (CLASS, "forName") | (LOOKUP, "findClass") | (_, "loadClass") => Some(Need::UnknownClasses),
        (CLASS, "getMethod" | "getDeclaredMethod")
        | (LOOKUP, "findVirtual" | "findStatic" | "findSpecial" | "bind") => {
            unless_named(Need::UnknownMethods)
        }
        (CLASS, "getField" | "getDeclaredField") => unless_named(Need::UnknownFields),
        (LOOKUP, _) if name.ends_with("etter") || name.ends_with("VarHandle") => {
            unless_named(Need::UnknownFields)
        }
        ("java/lang/System" | "java/lang/Runtime", "load" | "loadLibrary") => Some(Need::Native),
        (_, "newUpdater") => unless_named(Need::UnknownFields),
        _ => None,
    }
}

fn push_new(list: &mut Vec<ClassId>, class: ClassId) {
    if !list.contains(&class) {
        list.push(class);
    }
}
