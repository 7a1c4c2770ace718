//! The errors that the JVM throws while it loads and links, as values.

use std::fmt;

/// A subclass of `java.lang.LinkageError`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum ErrorClass {
    AbstractMethod,
    ClassCircularity,
    ClassFormat,
    IllegalAccess,
    IncompatibleClassChange,
    Instantiation,
    NoClassDefFound,
    NoSuchField,
    NoSuchMethod,
    UnsupportedClassVersion,
    Verify,
}

impl ErrorClass {
    /// The internal name of the class.
    pub fn name(self) -> &'static str {
        match self {
            ErrorClass::AbstractMethod => "java/lang/AbstractMethodError",
            ErrorClass::ClassCircularity => "java/lang/ClassCircularityError",
            ErrorClass::ClassFormat => "java/lang/ClassFormatError",
            ErrorClass::IllegalAccess => "java/lang/IllegalAccessError",
            ErrorClass::IncompatibleClassChange => "java/lang/IncompatibleClassChangeError",
            ErrorClass::Instantiation => "java/lang/InstantiationError",
            ErrorClass::NoClassDefFound => "java/lang/NoClassDefFoundError",
            ErrorClass::NoSuchField => "java/lang/NoSuchFieldError",
            ErrorClass::NoSuchMethod => "java/lang/NoSuchMethodError",
            ErrorClass::UnsupportedClassVersion => "java/lang/UnsupportedClassVersionError",
            ErrorClass::Verify => "java/lang/VerifyError",
        }
    }

    pub fn with(self, message: impl Into<String>) -> LinkageError {
        LinkageError { class: self, message: message.into() }
    }
}

/// What the JVM would throw, with HotSpot's wording wherever a program could rely on it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct LinkageError {
    pub class: ErrorClass,
    pub message: String,
}

impl fmt::Display for LinkageError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}: {}", self.class.name().replace('/', "."), self.message)
    }
}

impl std::error::Error for LinkageError {}
