//! Questions about supertypes.

use super::{Class, ClassId, Classes, JavaType, LinkageError, Name};

/// The classes and interfaces that every array is an instance of.
fn is_array_supertype(name: Name) -> bool {
    matches!(&*name, "java/lang/Object" | "java/lang/Cloneable" | "java/io/Serializable")
}

impl Classes {
    /// The class, then its superclasses up to `Object`.
    pub fn ancestry(&self, class: ClassId) -> impl Iterator<Item = &Class> {
        std::iter::successors(Some(&self[class]), |class| Some(&self[class.superclass?]))
    }

    /// Whether `class` is, extends or implements `supertype`.
    pub fn is_subtype(&self, class: ClassId, supertype: ClassId) -> bool {
        if self[supertype].is_interface() {
            return class == supertype || self[class].all_interfaces.contains(&supertype);
        }
        let distance = self[class].depth.checked_sub(self[supertype].depth);
        let ancestor = distance.and_then(|distance| self.ancestry(class).nth(distance as usize));
        ancestor.is_some_and(|ancestor| ancestor.id == supertype)
    }

    /// The nearest class that both are or extend.
    pub fn common_superclass(&self, a: ClassId, b: ClassId) -> ClassId {
        let mut candidates = self.ancestry(a).filter(|class| !class.is_interface());
        candidates.find(|class| self.is_subtype(b, class.id)).map_or(self.object, |class| class.id)
    }

    /// The rule of `checkcast`.
    pub fn is_assignable(&self, from: JavaType, to: JavaType) -> Result<bool, LinkageError> {
        Ok(match (from, to) {
            _ if from == to => true,
            (JavaType::Class(from), JavaType::Class(to)) => {
                self.is_subtype(self.load(from)?, self.load(to)?)
            }
            (JavaType::Array(_), JavaType::Class(to)) => is_array_supertype(to),
            (JavaType::Array(from), JavaType::Array(to)) => {
                self.is_assignable(from.component(), to.component())?
            }
            _ => false,
        })
    }

    /// The verifier's rule, which is laxer: any class fits any interface, also as the element of
    /// an array, and a class that cannot be loaded is given the benefit of the doubt.
    pub fn verifier_accepts(&self, from: JavaType, to: JavaType) -> bool {
        match (from, to) {
            _ if from == to => true,
            (JavaType::Class(from), JavaType::Class(to)) => match self.load(to) {
                Ok(to) if to != self.object && !self[to].is_interface() => {
                    self.load(from).ok().is_none_or(|from| self.is_subtype(from, to))
                }
                _ => true,
            },
            (JavaType::Array(_), JavaType::Class(to)) => is_array_supertype(to),
            (JavaType::Array(from), JavaType::Array(to)) => {
                self.verifier_accepts(from.component(), to.component())
            }
            _ => false,
        }
    }
}
