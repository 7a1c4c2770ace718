//! Overriding and method selection (JVMS 5.4.5 and 5.4.6).

use super::{
    ClassId, Classes, Descriptor, ErrorClass, JavaType, LinkageError, MethodId, MethodRef, Name,
};

type Result<T> = std::result::Result<T, LinkageError>;

impl Classes {
    /// Whether `method` can override `other`, which a supertype of its class declares.
    pub fn overrides(&self, method: MethodId, other: MethodId) -> bool {
        let (own, theirs) = (&self[method], &self[other]);
        if (own.name, own.descriptor) != (theirs.name, theirs.descriptor)
            || !self.is_inheritable(method)
            || !self.is_inheritable(other)
        {
            return false;
        }
        let is_open = |id: MethodId| self[id].flags.is_public() || self[id].flags.is_protected();
        let is_local = |id: MethodId| self[id.class].shares_package(&self[other.class]);
        // A package-private method is overridden from outside only through one that opens it up.
        is_open(other)
            || is_local(method)
            || (self.ancestry(method.class).skip(1))
                .take_while(|class| class.id != other.class)
                .filter_map(|class| class.declared_method(own.name, own.descriptor))
                .any(|between| {
                    self.is_inheritable(between) && is_open(between) && is_local(between)
                })
    }

    fn is_inheritable(&self, method: MethodId) -> bool {
        !self[method].flags.is_private() && !self[method].flags.is_static()
    }

    /// The method that `invokevirtual` or `invokeinterface` of `resolved` runs on an instance of
    /// exactly `receiver`. It is never abstract.
    pub fn select(&self, receiver: ClassId, resolved: MethodId) -> Result<MethodId> {
        let (name, descriptor) = (self[resolved].name, self[resolved].descriptor);
        if self[resolved].flags.is_private() {
            return Ok(resolved);
        }
        let selected = (self.ancestry(receiver))
            .filter_map(|class| class.declared_method(name, descriptor))
            .find(|&method| self.overrides(method, resolved));
        let Some(selected) = selected else {
            return self.select_default(receiver, resolved);
        };
        if self[resolved.class].is_interface() && !self[selected].flags.is_public() {
            let method = descriptor.external(&format!("{}.{name}", self[receiver].name.dotted()));
            return Err(ErrorClass::IllegalAccess.with(format!("'{method}'")));
        }
        match self[selected].flags.is_abstract() {
            true => Err(self.not_implemented(receiver, resolved, Some(selected))),
            false => Ok(selected),
        }
    }

    /// The method that `invokespecial` in `from` runs, where `reference` resolved to `resolved`.
    pub fn select_special(
        &self,
        from: ClassId,
        reference: &MethodRef,
        resolved: MethodId,
    ) -> Result<MethodId> {
        let (name, descriptor) = (self[resolved].name, self[resolved].descriptor);
        let (JavaType::Class(named), false) = (reference.class, name == "<init>") else {
            return Ok(resolved);
        };
        let (from, named) = (self[from].host.unwrap_or(from), self.load(named)?);
        let is_super_call =
            from != named && !self[named].is_interface() && self.is_subtype(from, named);
        let start = self[from].superclass.filter(|_| is_super_call).unwrap_or(named);
        let selected = (self.ancestry(start))
            .filter_map(|class| class.declared_method(name, descriptor))
            .filter(|&id| !self[id].flags.is_static())
            .find(|&id| {
                id.class == start || !self[start].is_interface() || self[id].flags.is_public()
            });
        let is_abstract =
            || ErrorClass::AbstractMethod.with(format!("'{}'", self.external_name(resolved)));
        match selected {
            Some(selected) if self[selected].flags.is_abstract() => Err(is_abstract()),
            Some(selected) => Ok(selected),
            None => self.select_default(start, resolved).map_err(|error| match error.class {
                ErrorClass::AbstractMethod => is_abstract(),
                _ => error,
            }),
        }
    }

    fn select_default(&self, class: ClassId, resolved: MethodId) -> Result<MethodId> {
        let (name, descriptor) = (self[resolved].name, self[resolved].descriptor);
        match self.concrete(&self.maximally_specific(class, name, descriptor))[..] {
            [] => Err(self.not_implemented(class, resolved, None)),
            [only] => Ok(only),
            ref rivals => {
                let names = rivals.iter().map(|id| format!(" {}.{name}", self[id.class].name));
                let message = format!("Conflicting default methods:{}", names.collect::<String>());
                Err(ErrorClass::IncompatibleClassChange.with(message))
            }
        }
    }

    /// The methods of superinterfaces that no other superinterface overrides.
    pub(super) fn maximally_specific(
        &self,
        class: ClassId,
        name: Name,
        descriptor: Descriptor,
    ) -> Vec<MethodId> {
        let candidates: Vec<_> = (self[class].all_interfaces.iter())
            .filter_map(|&interface| self[interface].declared_method(name, descriptor))
            .filter(|&method| self.is_inheritable(method))
            .collect();
        let is_hidden = |method: &MethodId| {
            candidates.iter().any(|other| self[other.class].all_interfaces.contains(&method.class))
        };
        candidates.iter().copied().filter(|method| !is_hidden(method)).collect()
    }

    pub(super) fn concrete(&self, methods: &[MethodId]) -> Vec<MethodId> {
        methods.iter().copied().filter(|&id| !self[id].flags.is_abstract()).collect()
    }

    fn not_implemented(
        &self,
        receiver: ClassId,
        resolved: MethodId,
        selected: Option<MethodId>,
    ) -> LinkageError {
        let (method, owner) = (&self[resolved], &self[resolved.class]);
        let sort = match (owner.is_interface(), owner.flags.is_abstract()) {
            (true, _) => "interface",
            (false, true) => "abstract class",
            (false, false) => "class",
        };
        let mut message = format!(
            "Receiver class {} does not define or inherit an implementation of the resolved method \
             '{}{}' of {sort} {}.",
            self[receiver].name.dotted(),
            if method.flags.is_abstract() { "abstract " } else { "" },
            method.descriptor.external(&method.name),
            owner.name.dotted(),
        );
        if let Some(selected) = selected.filter(|&selected| selected != resolved) {
            message += &format!(" Selected method is 'abstract {}'.", self.external_name(selected));
        }
        ErrorClass::AbstractMethod.with(message)
    }
}
