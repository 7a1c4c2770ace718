//! Resolution of symbolic references (JVMS 5.4.3), with the linking checks of the instructions
//! that use them.

use super::{
    ClassId, Classes, Descriptor, ErrorClass, FieldAccess, FieldId, FieldRef, Flags, InvokeKind,
    JavaType, LinkageError, MethodId, MethodRef, Name,
};

type Result<T> = std::result::Result<T, LinkageError>;

fn incompatible<T>(message: String) -> Result<T> {
    Err(ErrorClass::IncompatibleClassChange.with(message))
}

impl Classes {
    /// Loads a class that code in `from` names, and checks that it may.
    pub fn resolve_class(&self, from: ClassId, name: Name) -> Result<ClassId> {
        let id = self.load(name)?;
        let (from, class) = (&self[from], &self[id]);
        if from.can_access(class) {
            return Ok(id);
        }
        let (name, user, place) = (name.dotted(), from.name.dotted(), class.whereabouts_with(from));
        let message = format!("failed to access class {name} from class {user} ({place})");
        Err(ErrorClass::IllegalAccess.with(message))
    }

    /// Resolves the class that a type mentions, if it mentions one.
    pub fn resolve_type(&self, from: ClassId, ty: JavaType) -> Result<Option<ClassId>> {
        let resolved = ty.base_class().map(|name| self.resolve_class(from, name)).transpose();
        resolved.map_err(|error| match ty.base_class() {
            Some(base) if error.class == ErrorClass::NoClassDefFound && base == &*error.message => {
                error.class.with(ty.internal_name())
            }
            _ => error,
        })
    }

    /// Resolves the operand of `new`.
    pub fn resolve_instantiable(&self, from: ClassId, name: Name) -> Result<ClassId> {
        let id = self.resolve_class(from, name)?;
        match self[id].flags.is_abstract() {
            true => Err(ErrorClass::Instantiation.with(name.dotted())),
            false => Ok(id),
        }
    }

    pub fn resolve_field(
        &self,
        from: MethodId,
        access: FieldAccess,
        reference: &FieldRef,
    ) -> Result<FieldId> {
        let named = self.resolve_class(from.class, reference.class)?;
        let Some(id) = self.look_up_field(named, reference.name, reference.ty) else {
            let FieldRef { class, name, ty } = reference;
            return Err(ErrorClass::NoSuchField.with(match self.jdk.feature_version() {
                ..21 => name.to_string(),
                _ => format!("Class {} does not have member field '{ty} {name}'", class.dotted()),
            }));
        };
        let flags = self[id].flags;
        if !self.can_access_member(from.class, named, id.class, flags) {
            let member = format!("field {}.{}", self[id.class].name.dotted(), reference.name);
            return Err(self.access_denied(from.class, id.class, flags, &member));
        }
        let sort = if access.is_static() { "static" } else { "non-static" };
        let field = || format!("{}.{}", reference.class.dotted(), reference.name);
        if flags.is_static() != access.is_static() {
            return incompatible(format!("Expected {sort} field {}", field()));
        }
        let user = &self[from.class];
        if access.is_put() && flags.is_final() && !user.is_trusted() {
            let (method, initializer) =
                (self[from].name, if flags.is_static() { "<clinit>" } else { "<init>" });
            let place = if from.class != id.class {
                format!("class ({}) than the field's declaring class", user.name.dotted())
            } else if user.major_version >= 53 && method != initializer {
                format!("method ({method}) than the initializer method {initializer} ")
            } else {
                return Ok(id);
            };
            let message = format!(
                "Update to {sort} final field {} attempted from a different {place}",
                field()
            );
            return Err(ErrorClass::IllegalAccess.with(message));
        }
        Ok(id)
    }

    /// JVMS 5.4.3.2: the class, then its interfaces, then its superclass.
    pub fn look_up_field(&self, class: ClassId, name: Name, ty: JavaType) -> Option<FieldId> {
        let class = &self[class];
        let own = class.field_ids().find(|&id| self[id].name == name && self[id].ty == ty);
        let mut supertypes = class.interfaces.iter().chain(&class.superclass);
        own.or_else(|| supertypes.find_map(|&supertype| self.look_up_field(supertype, name, ty)))
    }

    /// Resolves the operand of an invocation; constructors go by [`InvokeKind::Special`]. The
    /// methods of an array type are `Object`'s.
    pub fn resolve_method(
        &self,
        from: ClassId,
        kind: InvokeKind,
        reference: &MethodRef,
    ) -> Result<MethodId> {
        let MethodRef { class, name, descriptor, is_interface } = *reference;
        let named = match (class, self.resolve_type(from, class)?) {
            (JavaType::Class(_), Some(named)) => named,
            _ => self.object,
        };
        let external = || descriptor.external(&format!("{}.{name}", class.binary_name()));
        // A substitute need not be the same sort of class as its target.
        let is_exempt = self[from].origin != super::Origin::ClassPath;
        if self[named].is_interface() != is_interface && !is_exempt {
            return incompatible(match (kind, is_interface) {
                (InvokeKind::Virtual, _) => {
                    format!("Found interface {class}, but class was expected")
                }
                (InvokeKind::Interface, _) => {
                    format!("Found class {class}, but interface was expected")
                }
                (_, true) => format!("Method '{}' must be Methodref constant", external()),
                (_, false) => {
                    format!("Method '{}' must be InterfaceMethodref constant", external())
                }
            });
        }
        let id = (self.look_up_method(named, name, descriptor))
            .filter(|id| id.class == named || name != "<init>")
            .ok_or_else(|| ErrorClass::NoSuchMethod.with(format!("'{}'", external())))?;
        let flags = self[id].flags;
        let clones_array = matches!(class, JavaType::Array(_)) && name == "clone";
        if !clones_array && !self.can_access_member(from, named, id.class, flags) {
            let member = format!("method '{}'", self.external_name(id));
            return Err(self.access_denied(from, id.class, flags, &member));
        }
        let expectation = match (kind, flags.is_static()) {
            (InvokeKind::Static, true) => return Ok(id),
            (InvokeKind::Static, false) => "Expected static",
            (_, false) => return Ok(id),
            (InvokeKind::Virtual, true) => "Expecting non-static",
            (_, true) => "Expected instance not static",
        };
        incompatible(format!("{expectation} method '{}'", self.external_name(id)))
    }

    /// JVMS 5.4.3.3 for a class, and 5.4.3.4 for an interface.
    pub fn look_up_method(
        &self,
        class: ClassId,
        name: Name,
        descriptor: Descriptor,
    ) -> Option<MethodId> {
        let is_interface = self[class].is_interface();
        let declared = self.ancestry(class).find_map(|ancestor| {
            let found = (ancestor.declared_method(name, descriptor))
                .or_else(|| self.polymorphic_method(ancestor.id, name))?;
            let flags = self[found].flags;
            let inherited = !is_interface || flags.is_public() && !flags.is_static();
            (ancestor.id == class || inherited).then_some(found)
        });
        declared.or_else(|| {
            let candidates = self.maximally_specific(class, name, descriptor);
            match self.concrete(&candidates)[..] {
                [only] => Some(only),
                _ => candidates.first().copied(),
            }
        })
    }

    /// JVMS 2.9.3: such a method takes any descriptor, so a call must go by its reference's.
    pub fn is_signature_polymorphic(&self, id: MethodId) -> bool {
        let method = &self[id];
        has_polymorphic_methods(self[id.class].name)
            && method.flags.is_varargs()
            && method.flags.is_native()
            && method.descriptor.text().starts_with("([Ljava/lang/Object;)")
    }

    fn polymorphic_method(&self, class: ClassId, name: Name) -> Option<MethodId> {
        let class = Some(&self[class]).filter(|class| has_polymorphic_methods(class.name))?;
        class.method_ids().find(|&id| self[id].name == name && self.is_signature_polymorphic(id))
    }

    fn access_denied(
        &self,
        from: ClassId,
        owner: ClassId,
        flags: Flags,
        member: &str,
    ) -> LinkageError {
        let modifiers: String = [
            (flags.is_abstract(), "abstract "),
            (flags.is_protected(), "protected "),
            (flags.is_private(), "private "),
        ]
        .iter()
        .filter_map(|&(applies, word)| applies.then_some(word))
        .collect();
        let (user, place) = (self[from].name.dotted(), self[from].whereabouts_with(&self[owner]));
        let message = format!("class {user} tried to access {modifiers}{member} ({place})");
        ErrorClass::IllegalAccess.with(message)
    }
}

fn has_polymorphic_methods(class: Name) -> bool {
    class == "java/lang/invoke/MethodHandle" || class == "java/lang/invoke/VarHandle"
}
