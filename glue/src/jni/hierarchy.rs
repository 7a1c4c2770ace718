//! Questions about Java's types, answered from the class files.

use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;

use jflint_frontend_jvml::classes::{
    Class, ClassId, Classes, ErrorClass, FieldId, JavaType, MethodId, Origin,
};

use super::fact::{Bound, Reference};
use crate::Name;
use crate::report::{Finding, Kind, Location, Note};

pub struct Hierarchy<'a> {
    pub classes: &'a Classes,
    /// Every class on the class path, loaded only when a question needs them all.
    application: OnceCell<Vec<ClassId>>,
    /// Classes that are present but could not be loaded, and why.
    broken: RefCell<BTreeMap<Name, String>>,
}

pub enum Absence {
    Missing,
    /// It is there, but cannot be loaded. If that is a fault, it has a finding of its own.
    Unusable,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fit {
    Always,
    Perhaps,
    Never,
}

impl<'a> Hierarchy<'a> {
    pub fn new(classes: &'a Classes) -> Self {
        Hierarchy { classes, application: OnceCell::new(), broken: RefCell::default() }
    }

    pub fn load(&self, name: Name) -> Result<&'a Class, Absence> {
        let error = match self.classes.load(name) {
            Ok(id) => return Ok(&self.classes[id]),
            Err(error) => error,
        };
        let reason = match error.class {
            ErrorClass::NoClassDefFound if name == error.message.as_str() => {
                // A launcher can patch such a class into a package of the JDK.
                let is_patched = self.classes.location(name).is_some();
                return Err(if is_patched { Absence::Unusable } else { Absence::Missing });
            }
            ErrorClass::NoClassDefFound if !error.message.contains(' ') => {
                format!(
                    "its supertype {} is missing; add its folder or jar to -cp",
                    error.message.replace('/', ".")
                )
            }
            _ => error.message,
        };
        self.broken.borrow_mut().insert(name, reason);
        Err(Absence::Unusable)
    }

    pub fn unreadable(&self) -> Vec<Finding> {
        let finding = |(name, reason): (&Name, &String)| {
            let at = Location::whole(&self.classes.location(*name).unwrap_or(name.to_string()));
            Finding::new(
                at,
                Kind::ClassName,
                format!("cannot load class {}: {reason}", name.dotted()),
            )
        };
        self.broken.borrow().iter().map(finding).collect()
    }

    /// The class that declares the members of a type.
    pub fn class(&self, ty: JavaType) -> Option<&'a Class> {
        match ty {
            JavaType::Class(name) => self.classes.load(name).ok().map(|id| &self.classes[id]),
            _ => Some(&self.classes[self.classes.object()]),
        }
    }

    pub fn application_names(&self) -> Vec<Name> {
        let names = self.classes.class_path().names();
        names.iter().filter_map(|name| name.strip_suffix(".class")).map(Name::new).collect()
    }

    pub fn application(&self) -> impl Iterator<Item = &'a Class> {
        let load = || {
            self.application_names()
                .into_iter()
                .filter_map(|name| self.classes.load(name).ok())
                .collect()
        };
        self.application.get_or_init(load).iter().map(|&id| &self.classes[id])
    }

    /// The classes of the class path that are the type or extend it.
    pub fn subclasses(&self, of: &Class) -> impl Iterator<Item = &'a Class> {
        self.application().filter(move |class| self.classes.is_subtype(class.id, of.id))
    }

    pub fn is_subtype(&self, from: JavaType, to: JavaType) -> bool {
        self.classes.is_assignable(from, to).unwrap_or(false)
    }

    /// Whether an object within the bound is an instance of `wanted`.
    pub fn fit(&self, bound: Bound, wanted: JavaType) -> Fit {
        match self.classes.is_assignable(bound.ty, wanted) {
            Ok(true) => Fit::Always,
            Ok(false) if bound.is_exact || !self.overlap(bound.ty, wanted) => Fit::Never,
            _ => Fit::Perhaps,
        }
    }

    pub fn reference_fit(&self, reference: Reference, wanted: JavaType) -> Fit {
        if reference.is_not.is_some_and(|excluded| self.is_subtype(wanted, excluded)) {
            return Fit::Never;
        }
        reference.bound.map_or(Fit::Perhaps, |bound| self.fit(bound, wanted))
    }

    /// Whether some object can have both types.
    pub fn overlap(&self, a: JavaType, b: JavaType) -> bool {
        let assignable = |from, to| self.classes.is_assignable(from, to).unwrap_or(true);
        match (a, b) {
            _ if assignable(a, b) || assignable(b, a) => true,
            (JavaType::Array(a), JavaType::Array(b)) => self.overlap(a.component(), b.component()),
            (JavaType::Class(_), JavaType::Class(_)) => {
                let (Some(a), Some(b)) = (self.class(a), self.class(b)) else { return true };
                let is_open =
                    |class: &Class, other: &Class| class.is_interface() && !other.flags.is_final();
                // The class path is taken to hold all subtypes of its own classes.
                let is_closed =
                    |class: &Class| class.origin == Origin::ClassPath && !class.is_interface();
                (is_open(a, b) || is_open(b, a))
                    && (!is_closed(a) && !is_closed(b)
                        || self.subclasses(a).any(|class| self.classes.is_subtype(class.id, b.id)))
            }
            _ => false,
        }
    }

    pub fn join(&self, a: Option<Bound>, b: Option<Bound>) -> Option<Bound> {
        let (a, b) = (a?, b?);
        let ty = match (a.ty, b.ty) {
            _ if a == b => return Some(a),
            (a, b) if self.is_subtype(a, b) => b,
            (a, b) if self.is_subtype(b, a) => a,
            (JavaType::Class(_), JavaType::Class(_)) => {
                let common =
                    self.classes.common_superclass(self.class(a.ty)?.id, self.class(b.ty)?.id);
                JavaType::Class(self.classes[common].name)
            }
            _ => return None,
        };
        Some(Bound::upper(ty))
    }

    /// The class and all its supertypes.
    pub fn supertypes(&self, class: &'a Class) -> impl Iterator<Item = &'a Class> {
        self.classes
            .ancestry(class.id)
            .chain(class.all_interfaces.iter().map(|&id| &self.classes[id]))
    }

    pub fn owner(&self, class: ClassId) -> JavaType {
        JavaType::Class(self.classes[class].name)
    }

    pub fn method_note(&self, id: MethodId) -> Note {
        let method = &self.classes[id];
        let modifiers =
            [(method.flags.is_static(), "static "), (method.flags.is_native(), "native ")];
        let modifiers: String =
            modifiers.iter().filter(|(is, _)| *is).map(|(_, word)| *word).collect();
        let text = format!(
            "{modifiers}{}`, with the descriptor {}",
            self.classes.external_name(id),
            method.descriptor
        );
        self.note(id.class, format!("Java declares `{text}"))
    }

    pub fn field_note(&self, id: FieldId) -> Note {
        let field = &self.classes[id];
        let modifier = if field.flags.is_static() { "static " } else { "" };
        let name = self.classes[id.class].name.dotted();
        let (ty, descriptor) = (spell(field.ty), field.ty.descriptor());
        self.note(
            id.class,
            format!(
                "Java declares `{modifier}{ty} {name}.{}`, with the descriptor {descriptor}",
                field.name
            ),
        )
    }

    /// Class files give no line for a field or a native method.
    pub fn note(&self, class: ClassId, mut message: String) -> Note {
        let class = &self.classes[class];
        let file =
            self.classes.location(class.name).unwrap_or(format!("jrt:/{}.class", class.name));
        message.extend(class.source_file.map(|source| format!(", in {source}")));
        Note::new(Location::whole(&file), message)
    }
}

/// A type as Java source writes it.
pub fn spell(ty: JavaType) -> String {
    match ty {
        JavaType::Primitive(primitive) => primitive.keyword().into(),
        JavaType::Class(name) => name.dotted(),
        JavaType::Array(array) => spell(array.component()) + "[]",
    }
}

/// Whether one name could be a slip for the other.
pub fn is_near(a: &str, b: &str) -> bool {
    let allowed = if a.len().min(b.len()) > 4 { 2 } else { 1 };
    a.len().abs_diff(b.len()) <= allowed
        && strsim::osa_distance(&a.to_lowercase(), &b.to_lowercase()) <= allowed
}
