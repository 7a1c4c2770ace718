//! Access control (JVMS 5.4.4). Module boundaries are not enforced.

use super::{Class, ClassId, Classes, Flags};

impl Class {
    /// No package is split between the JDK and the class path, so names decide.
    pub fn shares_package(&self, other: &Class) -> bool {
        self.name.package() == other.name.package()
    }

    pub fn can_access(&self, other: &Class) -> bool {
        self.is_trusted() || other.flags.is_public() || self.shares_package(other)
    }

    /// As in HotSpot's messages: `module java.base of loader 'bootstrap'`.
    pub fn module_description(&self) -> String {
        match self.module {
            Some(module) => format!("module {module} of loader 'bootstrap'"),
            None => "unnamed module of loader 'app'".into(),
        }
    }

    pub(super) fn whereabouts(&self) -> String {
        format!("{} is in {}", self.name.dotted(), self.module_description())
    }

    pub(super) fn whereabouts_with(&self, other: &Class) -> String {
        if self.module == other.module {
            let (name, other) = (self.name.dotted(), other.name.dotted());
            format!("{name} and {other} are in {}", self.module_description())
        } else {
            format!("{}; {}", self.whereabouts(), other.whereabouts())
        }
    }
}

impl Classes {
    /// A class whose claim to a nest is not confirmed by the host is its own host.
    pub fn nest_host(&self, id: ClassId) -> ClassId {
        let class = &self[id];
        if let Some(host) = class.host {
            return self.nest_host(host);
        }
        let claimed = class.nest_host.and_then(|name| self.load(name).ok());
        claimed
            .filter(|&host| self[host].shares_package(class))
            .filter(|&host| self[host].nest_members.contains(&class.name))
            .unwrap_or(id)
    }

    /// Whether code in `from` may use a member of `declaring` that it names through `named`.
    pub(super) fn can_access_member(
        &self,
        from: ClassId,
        named: ClassId,
        declaring: ClassId,
        flags: Flags,
    ) -> bool {
        if flags.is_public() || from == declaring || self[from].is_trusted() {
            return true;
        }
        if flags.is_private() {
            return self.nest_host(from) == self.nest_host(declaring);
        }
        let related = || self.is_subtype(from, named) || self.is_subtype(named, from);
        self[from].shares_package(&self[declaring])
            || flags.is_protected()
                && self.is_subtype(from, declaring)
                && (flags.is_static() || related())
    }
}
