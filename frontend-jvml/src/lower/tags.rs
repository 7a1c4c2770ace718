//! Run-time tags: one for each type that can be tested for, and one for each vtable.

use jflint_ir::{Family, GlobalDef, GlobalId, Parent, TagDef, Type};

use super::types::{array_type, over_self};
use super::{Key, Lowering};
use crate::classes::JavaType;
use crate::link::object;

fn array_supertypes() -> [JavaType; 3] {
    [object(), JavaType::class("java/lang/Cloneable"), JavaType::class("java/io/Serializable")]
}

impl Lowering<'_, '_> {
    /// The tag of a reference type. An interface's is a secondary tag of `InstOf[Object]`.
    pub(super) fn tag(&mut self, ty: JavaType) -> GlobalId {
        self.global(Key::Tag(ty), |this, _| {
            let (erased, il) = this.reference(ty);
            let (supertypes, secondary) = match ty {
                JavaType::Array(array) if array.component().is_reference() => {
                    let (family, argument) = (this.array_family(), this.tag(array.component()));
                    return (
                        format!("tag.{ty}"),
                        GlobalDef::AppliedTag { ty: il, family, argument },
                    );
                }
                JavaType::Array(_) => (array_supertypes().to_vec(), false),
                _ => {
                    let class = &this.classes[this.class_of(ty)];
                    let above = class.superclass.iter().chain(&class.interfaces);
                    (above.map(|&id| this.java_type(id)).collect(), class.is_interface())
                }
            };
            let parent = |above| {
                let to = this.reference(above).0;
                Parent { tag: this.tag(above), coercion: this.upcast(erased, to) }
            };
            let parents = supertypes.into_iter().map(parent).collect();
            (
                format!("tag.{ty}"),
                GlobalDef::Tag(TagDef { ty: il, secondary, parents, entries: Vec::new() }),
            )
        })
    }

    /// The tag in the vtable of a class or array type. It maps each interface to its itable.
    pub(super) fn exact_tag(&mut self, ty: JavaType) -> GlobalId {
        self.global(Key::ExactTag(ty), |this, _| {
            let parents = vec![Parent { tag: this.tag(ty), coercion: this.exact_upcast(ty, ty) }];
            let def = TagDef {
                ty: this.shape(ty).exact,
                secondary: false,
                parents,
                entries: this.itables(ty),
            };
            (format!("exact.{ty}"), GlobalDef::Tag(def))
        })
    }

    pub(super) fn array_family(&mut self) -> GlobalId {
        self.global(Key::ArrayFamily, |this, _| {
            let function: Type = over_self(array_type);
            let parents =
                array_supertypes().map(|above| (this.tag(above), this.array_to_object())).to_vec();
            (
                "arrays".into(),
                GlobalDef::Family(Family { function, variance: this.array_variance(), parents }),
            )
        })
    }
}
