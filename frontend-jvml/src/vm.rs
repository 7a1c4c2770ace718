//! The classes, methods and fields that compiled code relies on, most of them in `jflint/Vm.java`.

use crate::classes::{ClassId, Classes, FieldId, MethodId, Name};
use crate::link::Failure;

/// As in `jflint/Monitors.java`: an object's hash lies above this many bits of its word.
pub(crate) const LOCK_BITS: u32 = 4;

/// The static methods of `jflint.Vm` and `jflint.Monitors` that any method may come to call.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Helper {
    NullPointer,
    OutOfBounds,
    DivisionByZero,
    BadArrayLength,
    BadCast,
    BadArrayStore,
    NotImplemented,
    BeginInitialization,
    EndInitialization,
    FailInitialization,
    MonitorEnter,
    MonitorExit,
    NotOwner,
    StackOverflow,
    OutOfMemory,
}

const HELPERS: [&str; 15] = [
    "nullPointer",
    "outOfBounds",
    "divisionByZero",
    "badArrayLength",
    "badCast",
    "badArrayStore",
    "notImplemented",
    "beginInitialization",
    "endInitialization",
    "failInitialization",
    "monitorEnter",
    "monitorExit",
    "notOwner",
    "stackOverflow",
    "outOfMemory",
];

pub(crate) struct Vm {
    pub string: ClassId,
    pub class: ClassId,
    pub throwable: ClassId,
    pub helpers: [MethodId; HELPERS.len()],
    pub shallow_copy: MethodId,
    /// `getClass` and `instanceof` for what may be a proxy.
    pub proxy_class: MethodId,
    pub proxy_test: MethodId,
    /// The field of every object that holds its identity hash and its lock.
    pub word: FieldId,
    /// The static field that says whether there may be a second thread.
    pub shared: FieldId,
    pub string_value: FieldId,
    pub string_coder: FieldId,
    pub string_hash: FieldId,
    pub initialization_state: FieldId,
    errors: ClassId,
}

/// A class that is part of `java.base` or of jflint.
pub(crate) fn known_class(classes: &Classes, name: &str) -> ClassId {
    classes
        .load(Name::new(name))
        .unwrap_or_else(|error| panic!("the library lacks {name}: {error}"))
}

/// The only method of that name in such a class.
pub(crate) fn known_method(classes: &Classes, class: ClassId, name: &str) -> MethodId {
    let found = classes[class].method_ids().find(|&id| classes[id].name == name);
    found.unwrap_or_else(|| panic!("the library lacks {}.{name}", classes[class].name))
}

pub(crate) fn known_field(classes: &Classes, class: ClassId, name: &str) -> FieldId {
    classes[class]
        .find_field(name)
        .unwrap_or_else(|| panic!("the library lacks {}.{name}", classes[class].name))
}

/// For a class with the intrinsic `callback`: the method that C calls, from a `long` to a `long`, and
/// the one that gives the result if that throws.
pub(crate) fn callback_methods(classes: &Classes, class: ClassId) -> [MethodId; 2] {
    ["calledBack", "recover"].map(|name| known_method(classes, class, name))
}

/// The methods of `jflint/jni/NativeMethod.java` that the stubs of native methods call.
pub(crate) struct NativeHelpers {
    pub make: MethodId,
    pub address: MethodId,
    pub env: MethodId,
    pub pointer: MethodId,
    pub enter: MethodId,
    pub owner: MethodId,
    pub local: MethodId,
    pub leave: MethodId,
    pub leave_with: MethodId,
}

impl NativeHelpers {
    pub fn of(classes: &Classes) -> NativeHelpers {
        let class = known_class(classes, "jflint/jni/NativeMethod");
        let names =
            ["make", "address", "env", "pointer", "enter", "owner", "local", "leave", "leaveWith"];
        let [make, address, env, pointer, enter, owner, local, leave, leave_with] =
            names.map(|name| known_method(classes, class, name));
        NativeHelpers { make, address, env, pointer, enter, owner, local, leave, leave_with }
    }

    /// Those that run with the program.
    pub fn all(&self) -> [MethodId; 8] {
        [
            self.address,
            self.env,
            self.pointer,
            self.enter,
            self.owner,
            self.local,
            self.leave,
            self.leave_with,
        ]
    }
}

impl Vm {
    pub fn new(classes: &Classes) -> Vm {
        let [string, class, throwable, vm, monitors, errors] = [
            "java/lang/String",
            "java/lang/Class",
            "java/lang/Throwable",
            "jflint/Vm",
            "jflint/Monitors",
            "jflint/LinkageErrors",
        ]
        .map(|name| known_class(classes, name));
        let proxies = known_class(classes, "jflint/ProxyType");
        Vm {
            string,
            class,
            throwable,
            helpers: HELPERS.map(|name| {
                known_method(classes, if name.starts_with("monitor") { monitors } else { vm }, name)
            }),
            shared: known_field(classes, monitors, "shared"),
            shallow_copy: known_method(classes, classes.object(), "shallowCopy"),
            proxy_class: known_method(classes, proxies, "classOf"),
            proxy_test: known_method(classes, proxies, "isMadeFor"),
            word: known_field(classes, classes.object(), "word"),
            string_value: known_field(classes, string, "value"),
            string_coder: known_field(classes, string, "coder"),
            string_hash: known_field(classes, string, "hash"),
            initialization_state: known_field(classes, class, "initializationState"),
            errors,
        }
    }

    pub fn helper(&self, helper: Helper) -> MethodId {
        self.helpers[helper as usize]
    }

    /// The method that throws a failure's error, given its message.
    pub fn thrower(&self, classes: &Classes, failure: &Failure) -> MethodId {
        known_method(classes, self.errors, &format!("throw{}", failure.error))
    }
}
