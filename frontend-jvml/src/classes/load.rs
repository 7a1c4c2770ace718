//! Loading and deriving classes (JVMS 5.3).
//!
//! No lock is held while a class is read or its supertypes load. Two threads may therefore derive
//! the same class; the first to finish publishes it, and both get that one.

use std::sync::OnceLock;

use super::{Class, ClassId, Classes, ErrorClass, LinkageError, Name, Origin};
use crate::classfile::{ClassFile, NEWEST_VERSION};

type Result<T> = std::result::Result<T, LinkageError>;

/// A class file and where it came from.
struct Found {
    file: ClassFile,
    origin: Origin,
    module: Option<Name>,
    host: Option<ClassId>,
}

impl Classes {
    /// Loads the class with an internal name such as `java/lang/String`.
    pub fn load(&self, name: Name) -> Result<ClassId> {
        self.load_within(name, &mut Vec::new(), || self.find(name))
    }

    /// Defines a hidden class on behalf of `host`, unless that was done before. Afterwards
    /// [`Self::load`] finds it.
    pub fn define_hidden(
        &self,
        host: ClassId,
        name: Name,
        assemble: impl FnOnce() -> Vec<u8>,
    ) -> Result<ClassId> {
        self.load_within(name, &mut Vec::new(), || {
            let file = ClassFile::parse(&assemble(), &name, NEWEST_VERSION)?;
            let Class { origin, module, .. } = self[host];
            Ok(Found { file, origin, module, host: Some(host) })
        })
    }

    /// Where on the class path a class is, for messages.
    pub fn location(&self, name: Name) -> Option<String> {
        Some(self.class_path.find(&format!("{name}.class")).ok()??.location)
    }

    /// `subtypes` are the classes whose loading waits for this one.
    fn load_within(
        &self,
        name: Name,
        subtypes: &mut Vec<Name>,
        find: impl FnOnce() -> Result<Found>,
    ) -> Result<ClassId> {
        if let Some(known) = self.by_name.read().expect("loading does not panic").get(&name) {
            return known.clone();
        }
        if subtypes.contains(&name) {
            return Err(ErrorClass::ClassCircularity.with(name.as_str()));
        }
        subtypes.push(name);
        let derived = find().and_then(|found| self.derive(found, subtypes));
        subtypes.pop();
        // This error names the class at which the cycle was entered, so it is not remembered.
        if let Err(error) = &derived
            && error.class == ErrorClass::ClassCircularity
        {
            return Err(error.clone());
        }
        let mut by_name = self.by_name.write().expect("loading does not panic");
        let publish = |class| {
            let index = self.loaded.push_with(|i| Class { id: ClassId(i as u32), ..class });
            ClassId(index as u32)
        };
        by_name.entry(name).or_insert_with(|| derived.map(publish)).clone()
    }

    fn find(&self, name: Name) -> Result<Found> {
        let module = self.jdk.module_of_package(name.package());
        if let Some((file, origin)) = self.prepared.get(&name) {
            let module = module.or(Some(Name::new("java.base")));
            return Ok(Found { file: file.clone(), origin: *origin, module, host: None });
        }
        // A package of the JDK cannot be extended from the class path.
        let path = format!("{name}.class");
        let (origin, bytes) = match module {
            Some(module) => (Origin::Jdk, self.jdk.resource(&module, &path)),
            None => {
                let found = self.class_path.find(&path);
                (Origin::ClassPath, found.map(|found| Some(found?.bytes.into())))
            }
        };
        let bytes = bytes
            .map_err(|cause| ErrorClass::ClassFormat.with(cause.0))?
            .ok_or_else(|| ErrorClass::NoClassDefFound.with(name.as_str()))?;
        let file = ClassFile::parse(&bytes, &name, self.jdk.class_file_version());
        let file = match file {
            // The JDK marks those of its own classes that take part in previews.
            Err(_) if origin == Origin::Jdk && bytes.get(4..6) == Some(&[0xff; 2]) => {
                let unmarked = [&bytes[..4], &[0; 2], &bytes[6..]].concat();
                ClassFile::parse(&unmarked, &name, NEWEST_VERSION)?
            }
            file => file?,
        };
        if file.name != name {
            let message = format!("{name} (wrong name: {})", file.name);
            return Err(ErrorClass::NoClassDefFound.with(message));
        }
        Ok(Found { file, origin, module, host: None })
    }

    fn derive(&self, found: Found, subtypes: &mut Vec<Name>) -> Result<Class> {
        let Found { file, origin, module, host } = found;
        let mut load = |name: Name| self.load_within(name, subtypes, || self.find(name));
        let interfaces: Vec<_> =
            file.interface_names.iter().map(|&name| load(name)).collect::<Result<_>>()?;
        let superclass = file.superclass_name.map(load).transpose()?;
        let mut all_interfaces = superclass.map_or(Vec::new(), |s| self[s].all_interfaces.clone());
        for direct in &interfaces {
            for interface in self[*direct].all_interfaces.iter().chain([direct]) {
                if !all_interfaces.contains(interface) {
                    all_interfaces.push(*interface);
                }
            }
        }
        let class = Class {
            // Replaced when the class is published.
            id: ClassId(u32::MAX),
            method_index: file.methods.iter().map(|m| (m.name, m.descriptor)).zip(0..).collect(),
            file,
            origin,
            module,
            host,
            superclass,
            interfaces,
            all_interfaces,
            depth: superclass.map_or(0, |s| self[s].depth + 1),
            call_sites_before: OnceLock::new(),
        };
        for supertype in superclass.iter().chain(&class.interfaces) {
            check_supertype(&class, &self[*supertype])?;
        }
        if !class.is_trusted() {
            self.check_final_methods(&class)?;
        }
        Ok(class)
    }

    fn check_final_methods(&self, class: &Class) -> Result<()> {
        let overridable = |flags: super::Flags| !flags.is_static() && !flags.is_private();
        let ancestors: Vec<_> = class.superclass.iter().flat_map(|&s| self.ancestry(s)).collect();
        for method in class.methods.iter().filter(|m| overridable(m.flags)) {
            for ancestor in &ancestors {
                let Some(other) = ancestor.declared_method(method.name, method.descriptor) else {
                    continue;
                };
                let flags = self[other].flags;
                let visible =
                    flags.is_public() || flags.is_protected() || class.shares_package(ancestor);
                if flags.is_final() && overridable(flags) && visible {
                    let (class, other) = (class.name.dotted(), self.method_name(other));
                    let message = format!("class {class} overrides final method {other}");
                    return Err(ErrorClass::IncompatibleClassChange.with(message));
                }
            }
        }
        Ok(())
    }
}

fn check_supertype(class: &Class, supertype: &Class) -> Result<()> {
    let names = || (class.name.dotted(), supertype.name.dotted());
    let incompatible = |before: &str, after: &str| {
        let (class, supertype) = names();
        let message = format!("class {class} {before} {supertype}{after}");
        Err(ErrorClass::IncompatibleClassChange.with(message))
    };
    let is_superclass = class.superclass == Some(supertype.id);
    let permitted = supertype.permitted_subclasses.as_ref();
    let sealed_out = permitted.is_some_and(|names| !names.contains(&class.name));
    match (is_superclass, supertype.is_interface()) {
        (true, true) => incompatible("has interface", " as super class"),
        (false, false) => {
            let why = format!(", because it is not an interface ({})", supertype.whereabouts());
            incompatible("can not implement", &why)
        }
        _ if class.is_trusted() => Ok(()),
        _ if supertype.flags.is_final() => incompatible("cannot inherit from final class", ""),
        (true, _) if sealed_out => incompatible("cannot inherit from sealed class", ""),
        _ if sealed_out && class.is_interface() => {
            incompatible("cannot extend sealed interface", "")
        }
        _ if sealed_out => incompatible("cannot implement sealed interface", ""),
        _ if class.can_access(supertype) => Ok(()),
        _ => {
            let role = match (is_superclass, supertype.flags.is_abstract()) {
                (true, true) => "abstract superclass",
                (true, false) => "superclass",
                (false, _) => "superinterface",
            };
            let ((name, other), place) = (names(), class.whereabouts_with(supertype));
            let message = format!("class {name} cannot access its {role} {other} ({place})");
            Err(ErrorClass::IllegalAccess.with(message))
        }
    }
}
