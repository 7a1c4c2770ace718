//! The universe of classes: loading, resolution and selection as in chapter 5 of the JVMS.
//!
//! [`Classes`] loads on demand, from any number of threads, and never forgets. Whatever the JVM
//! would throw is returned as a [`LinkageError`], for the caller to report or compile.
//!
//! Ids are handed out in the order of loading, which depends on thread timing. Nothing that is
//! written out may be ordered by them: use [`Classes::method_key`] and the names of classes.

mod access;
mod facts;
mod hierarchy;
mod load;
mod main_method;
mod resolve;
mod select;
mod substitution;
mod support;

use std::ops::{Deref, Index};
use std::sync::{OnceLock, RwLock};

use rustc_hash::FxHashMap;

use crate::classfile::ClassFile;
pub use crate::classfile::{
    ArrayBase, ArrayType, Descriptor, ErrorClass, Field, FieldAccess, FieldRef, Flags, InvokeKind,
    JavaType, LinkageError, Method, MethodRef, Name, Primitive,
};
use crate::classpath::{ClassPath, Error, Jdk};
pub(crate) use facts::{jdk_data, jdk_facts};
pub use main_method::Main;
pub use support::Support;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ClassId(u32);

impl ClassId {
    /// A small number for indexing tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct MethodId {
    /// The declaring class.
    pub class: ClassId,
    /// Into its `methods`; the same in every run.
    pub index: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FieldId {
    /// The declaring class.
    pub class: ClassId,
    /// Into its `fields`; the same in every run.
    pub index: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// From the JDK, perhaps with substitutions merged in.
    Jdk,
    /// From the Java sources that are part of jflint.
    Support,
    ClassPath,
}

/// A loaded class or interface, whose supertypes are all loaded. It dereferences to its file.
#[derive(Debug)]
pub struct Class {
    pub id: ClassId,
    pub file: ClassFile,
    /// A hidden class has the origin and module of its host.
    pub origin: Origin,
    /// `None` on the class path.
    pub module: Option<Name>,
    /// For a hidden class, the class whose `invokedynamic` instruction it stands for.
    pub host: Option<ClassId>,
    /// `Object` for an interface.
    pub superclass: Option<ClassId>,
    pub interfaces: Vec<ClassId>,
    /// All superinterfaces, those of superclasses included, each after its own and in the same
    /// order in every run.
    pub all_interfaces: Vec<ClassId>,
    /// The number of superclasses.
    pub depth: u32,
    method_index: FxHashMap<(Name, Descriptor), u32>,
    /// For each method, the number of `invokedynamic` instructions in the methods before it.
    pub(crate) call_sites_before: OnceLock<Vec<u32>>,
}

impl Deref for Class {
    type Target = ClassFile;

    fn deref(&self) -> &ClassFile {
        &self.file
    }
}

impl Class {
    /// Trusted code is exempt from access checks.
    pub fn is_trusted(&self) -> bool {
        self.origin != Origin::ClassPath || self.host.is_some()
    }

    /// Whether it is part of the JDK's public interface.
    pub fn is_exported(&self) -> bool {
        self.flags.is_public() && is_in_exported_package(&self.name)
    }

    pub fn method_ids(&self) -> impl Iterator<Item = MethodId> + use<> {
        let class = self.id;
        (0..self.methods.len() as u32).map(move |index| MethodId { class, index })
    }

    pub fn field_ids(&self) -> impl Iterator<Item = FieldId> + use<> {
        let class = self.id;
        (0..self.fields.len() as u32).map(move |index| FieldId { class, index })
    }

    /// The method that this class itself declares.
    pub fn declared_method(&self, name: Name, descriptor: Descriptor) -> Option<MethodId> {
        let index = *self.method_index.get(&(name, descriptor))?;
        Some(MethodId { class: self.id, index })
    }

    /// [`Self::declared_method`], by text.
    pub fn find_method(&self, name: &str, descriptor: &str) -> Option<MethodId> {
        self.declared_method(Name::new(name), Descriptor::parse(descriptor)?)
    }

    /// The first field of that name that this class itself declares.
    pub fn find_field(&self, name: &str) -> Option<FieldId> {
        self.field_ids().find(|id| self.fields[id.index as usize].name == name)
    }

    pub fn initializer(&self) -> Option<MethodId> {
        self.find_method("<clinit>", "()V")
    }
}

/// As in `jflint/Modules.java`.
pub(crate) fn is_in_exported_package(name: &str) -> bool {
    const ROOTS: [&str; 7] = [
        "java/",
        "javax/",
        "org/w3c/",
        "org/xml/",
        "sun/misc/",
        "sun/reflect/Re",
        "com/sun/management/",
    ];
    ROOTS.iter().any(|root| name.starts_with(root))
}

/// Whether a program finds a module's classes by name, or as providers, with no `--include`. It does not
/// find the JDK's tools and network services, as on a trimmed JRE: a mere probe would bring them all in.
pub(crate) fn is_found_by_name(module: Name) -> bool {
    const ABSENT: [&str; 10] = [
        "jdk.compiler",
        "jdk.j",
        "jdk.internal.",
        "jdk.hotspot",
        "jdk.attach",
        "jdk.naming",
        "jdk.management",
        "java.rmi",
        "java.management.rmi",
        "java.security",
    ];
    !ABSENT.iter().any(|start| module.starts_with(start))
}

/// Index it with a [`ClassId`], [`MethodId`] or [`FieldId`].
pub struct Classes {
    jdk: Jdk,
    class_path: ClassPath,
    /// Support classes and merged targets of substitutions, as they are to be loaded.
    prepared: FxHashMap<Name, (ClassFile, Origin)>,
    loaded: boxcar::Vec<Class>,
    by_name: RwLock<FxHashMap<Name, Result<ClassId, LinkageError>>>,
    object: ClassId,
}

impl Classes {
    /// Fails if a substitution does not fit the JDK.
    pub fn new(jdk: Jdk, class_path: ClassPath, support: &Support) -> Result<Classes, Error> {
        let mut classes = Classes {
            prepared: substitution::prepare(&jdk, support)?,
            jdk,
            class_path,
            loaded: boxcar::Vec::new(),
            by_name: RwLock::default(),
            object: ClassId(0),
        };
        classes.object = (classes.load(Name::new("java/lang/Object")))
            .map_err(|cause| Error::in_file(classes.jdk.home(), cause))?;
        Ok(classes)
    }

    pub fn jdk(&self) -> &Jdk {
        &self.jdk
    }

    pub fn class_path(&self) -> &ClassPath {
        &self.class_path
    }

    /// `java.lang.Object`.
    pub fn object(&self) -> ClassId {
        self.object
    }

    /// The classes loaded so far, sorted by name.
    pub fn loaded(&self) -> Vec<&Class> {
        let mut classes: Vec<_> = self.loaded.iter().map(|(_, class)| class).collect();
        classes.sort_by_key(|class| class.name);
        classes
    }

    /// A key that orders methods alike in every run.
    pub fn method_key(&self, method: MethodId) -> (Name, u32) {
        (self[method.class].name, method.index)
    }

    /// A key that orders fields alike in every run.
    pub fn field_key(&self, field: FieldId) -> (Name, u32) {
        (self[field.class].name, field.index)
    }

    /// `java.lang.String.charAt(I)C`.
    pub fn method_name(&self, id: MethodId) -> String {
        format!("{}.{}{}", self[id.class].name.dotted(), self[id].name, self[id].descriptor)
    }

    /// As in HotSpot's messages: `char java.lang.String.charAt(int)`.
    pub fn external_name(&self, id: MethodId) -> String {
        let name = format!("{}.{}", self[id.class].name.dotted(), self[id].name);
        self[id].descriptor.external(&name)
    }
}

impl Index<ClassId> for Classes {
    type Output = Class;

    fn index(&self, id: ClassId) -> &Class {
        &self.loaded[id.index()]
    }
}

impl Index<MethodId> for Classes {
    type Output = Method;

    fn index(&self, id: MethodId) -> &Method {
        &self[id.class].methods[id.index as usize]
    }
}

impl Index<FieldId> for Classes {
    type Output = Field;

    fn index(&self, id: FieldId) -> &Field {
        &self[id.class].fields[id.index as usize]
    }
}
