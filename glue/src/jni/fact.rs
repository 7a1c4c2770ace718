//! What is known about JNI values and paths.

use jflint_frontend_jvml::classes::{FieldId, JavaType, MethodId};

use crate::Name;
use crate::flow::{Identity, Place};
use crate::report::Location;

#[derive(Clone, Copy, PartialEq, Default)]
pub enum Fact {
    #[default]
    Unknown,
    Reference(Reference),
    Field(FieldId),
    Method(MethodId),
    /// An ID of which only the field's type or the method's descriptor is known.
    Unresolved {
        descriptor: Name,
        is_static: bool,
    },
}

/// A type, and whether its subtypes are ruled out.
#[derive(Clone, Copy, PartialEq)]
pub struct Bound {
    pub ty: JavaType,
    pub is_exact: bool,
}

#[derive(Clone, Copy, PartialEq, Default)]
pub struct Reference {
    pub bound: Option<Bound>,
    /// For a `Class` object, the class that it stands for.
    pub denotes: Option<Bound>,
    /// For the result of `GetObjectClass`, the object.
    pub class_of: Identity,
    /// A type that `IsInstanceOf` has ruled out.
    pub is_not: Option<JavaType>,
    pub is_local: bool,
}

impl Bound {
    pub fn upper(ty: JavaType) -> Bound {
        Bound { ty, is_exact: false }
    }

    pub fn exact(ty: JavaType) -> Bound {
        Bound { ty, is_exact: true }
    }
}

impl Fact {
    pub fn local(bound: Option<Bound>) -> Fact {
        Fact::Reference(Reference { bound, is_local: true, ..Reference::default() })
    }

    /// A value that Java declares with this type.
    pub fn declared(ty: Option<JavaType>) -> Fact {
        ty.filter(|ty| ty.is_reference())
            .map_or(Fact::Unknown, |ty| Fact::local(Some(Bound::upper(ty))))
    }

    pub fn class(denotes: Option<Bound>, class_of: Identity) -> Fact {
        let bound = Some(Bound::exact(JavaType::class("java/lang/Class")));
        Fact::Reference(Reference { bound, denotes, class_of, is_not: None, is_local: true })
    }

    pub fn reference(self) -> Reference {
        if let Fact::Reference(reference) = self { reference } else { Reference::default() }
    }
}

#[derive(Clone, PartialEq, Default)]
pub struct Effects {
    pub pending: Option<Pending>,
    /// The constructor call that was made last, which threw if its result is null.
    pub constructing: Option<Pending>,
    /// What the last call acquired, unless it threw.
    pub acquired: Option<Identity>,
    /// A member that was not found, and whether the exception has been cleared since.
    pub retry: Option<(Location, Name, bool)>,
    /// A look-up that has just failed, with a name that is no near miss.
    pub probe: Option<Location>,
    /// The globals that hold local references, with the stores that put them there.
    pub cached: Vec<(Place, Location)>,
}

/// An exception that may be pending.
#[derive(Clone, Copy, PartialEq)]
pub struct Pending {
    /// The call that threw, in the innermost frame that has been running since, and its depth.
    pub at: Location,
    pub depth: u8,
    pub is_certain: bool,
    /// A result that is null if the call threw.
    pub result: Identity,
}
