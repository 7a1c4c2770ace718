//! The kinds of finding. Their names are stable: comments and SARIF rules use them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    /// Wrong or misleading, though it does no harm today.
    Warning,
    /// Not a fault, but a place where the analysis could not tell.
    Note,
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Note => "note",
        }
    }
}

macro_rules! kinds {
    ($($kind:ident $name:literal $severity:ident $summary:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Kind { $($kind,)* }

        impl Kind {
            pub const ALL: &[Kind] = &[$(Kind::$kind,)*];

            pub fn name(self) -> &'static str {
                match self { $(Kind::$kind => $name,)* }
            }

            pub fn severity(self) -> Severity {
                match self { $(Kind::$kind => Severity::$severity,)* }
            }

            pub fn summary(self) -> &'static str {
                match self { $(Kind::$kind => $summary,)* }
            }
        }
    };
}

// Of two findings at one place, the kind that comes first here is kept.
kinds! {
    NativeName "native-name" Error "A function's name fails to bind it to the native method it is meant for",
    Arity "arity" Error "A function takes more or fewer parameters than it is given",
    Signature "signature" Error "A parameter or result has the wrong C type",
    Registration "registration" Error "An entry for RegisterNatives names no native method",
    ClassName "class-name" Error "A class is misspelt or missing",
    Member "member" Error "A field or method is looked up that the class does not have",
    NotAClass "not-a-class" Error "An object is used as a class",
    Accessor "accessor" Error "A field or method is used with the wrong JNI function",
    Receiver "receiver" Error "A field or method is used on an object or class that does not have it",
    Argument "argument" Error "A reference or argument has the wrong Java type",
    PendingException "pending-exception" Error "A JNI function is called while an exception may be pending",
    LocalReference "local-reference" Error "A local reference is kept in a global",
    Unreleased "unreleased" Error "Characters or elements are not released on some path",
    Bytecode "bytecode" Error "The bytecode form of an external is missing or wrong",
    Tagging "tagging" Error "A C integer is used as an OCaml value, or the reverse",
    Pointer "pointer" Error "A C pointer is used as an OCaml value, or the reverse",
    Representation "representation" Error "A value is read or built as a type that it does not have",
    Shape "shape" Error "A field or tag is used that the type does not have",
    Untested "untested" Error "A variant is read without a test of its constructor",
    ExceptionResult "exception-result" Error "A callback's result is used without a test for an exception",
    Noalloc "noalloc" Error "A noalloc external allocates, raises or releases the runtime",
    Unregistered "unregistered" Error "A value is live across a collection and is not registered",
    RootsKept "roots-kept" Error "A function returns with its local roots still registered",
    GlobalRoot "global-root" Error "A value is kept in a global that is not registered",
    RaiseLeak "raise-leak" Error "A raise leaks C memory",
    NoNativeMethod "no-native-method" Warning "A function is named like a native method that does not exist",
    Alias "alias" Warning "A reference is declared with a misleading alias of jobject",
    ClassDescriptor "class-descriptor" Warning "FindClass is given a descriptor and not a name",
    DroppedUnit "dropped-unit" Warning "A function lacks the parameter for a final unit argument",
    Polymorphic "polymorphic" Warning "A polymorphic parameter is used at one type",
    Undecided "undecided" Note "The analysis cannot tell whether this is right",
}
