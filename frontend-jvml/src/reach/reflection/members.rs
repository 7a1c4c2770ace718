//! Chooses the members of a class that reflection may use.

use super::{Deed, Interest, Need};
use crate::classes::*;
use crate::image::{Image, metadata};
use crate::reach::Reach;

impl Reach<'_> {
    pub(super) fn keep_members(&mut self, image: &mut Image, id: ClassId) {
        let (classes, class) = (self.classes, &self.classes[id]);
        let serial = self.reflection.has(Need::Serialization)
            && id != self.vm.class
            && self.is_inhabited(id)
            && class
                .all_interfaces
                .iter()
                .any(|&interface| classes[interface].name == "java/io/Serializable");
        let is_annotation = class.flags.is_annotation() && self.reflection.has(Need::Annotations);
        let interest = match class.origin {
            _ if class.host.is_some()
                || class.origin == Origin::Support
                || self.linker.admit(id).is_err() =>
            {
                return;
            }
            Origin::ClassPath => Interest::Whole,
            _ if is_annotation => Interest::Whole,
            _ => self.reflection.interests.get(&id).copied().unwrap_or(Interest::None),
        };
        if interest == Interest::None && !serial {
            return;
        }
        let (whole, named) = (interest == Interest::Whole, interest >= Interest::Named);
        class
            .superclass
            .iter()
            .chain(&class.interfaces)
            .filter(|_| interest > Interest::None)
            .for_each(|&above| self.reflection.mention(above));
        if named && self.reflection.has(Need::Initializers) && !image.is_initialized(id) {
            self.deed(image, Deed::Initialize(id));
        }
        if whole && self.reflection.is_due(Need::Annotations, Some(id)) {
            metadata::annotation_types(class).into_iter().for_each(|ty| self.keep_type(image, ty));
        }
        let concrete = !class.flags.is_abstract();
        let makes = self.reflection.has(Need::Constructors) && named
            || self.reflection.has(Need::Instances) && whole;
        if concrete && (makes || serial && self.is_instantiated(id)) {
            self.deed(image, Deed::Allocate(id));
        }
        for method in class.method_ids() {
            let own = &classes[method];
            let wanted = match own.name.as_str() {
                "<clinit>" => false,
                _ if own.annotations.has_marker("Added") => false,
                "<init>" => {
                    self.reflection.has(Need::Constructors)
                        && (whole || named && own.flags.is_public())
                }
                "readObject" | "writeObject" | "readResolve" | "writeReplace" if serial => true,
                name => {
                    self.reflection.has(Need::Methods)
                        && (whole
                            || interest > Interest::None
                                && own.flags.is_public()
                                && self.reflection.own_texts.contains(name))
                }
            };
            if wanted {
                self.deed(image, Deed::Invoke(method));
            }
        }
        if serial {
            let plain = classes.ancestry(id).find(|above| {
                !above.all_interfaces.iter().any(|&i| classes[i].name == "java/io/Serializable")
            });
            plain
                .and_then(|above| above.find_method("<init>", "()V"))
                .into_iter()
                .for_each(|init| self.deed(image, Deed::Invoke(init)));
        }
        for field in
            class.field_ids().filter(|_| self.reflection.has(Need::Fields)).collect::<Vec<_>>()
        {
            let own = &classes[field];
            let stored = serial
                && if own.flags.is_static() {
                    own.name.starts_with("serial")
                } else {
                    !own.flags.is_transient()
                };
            let is_ours = own.ty.base_class().is_some_and(|name| name.starts_with("jflint/"));
            if !is_ours
                && (whole
                    || stored
                    || own.flags.is_public()
                        && self.reflection.own_texts.contains(own.name.as_str()))
            {
                image.expose(field);
            }
        }
        if whole && self.reflection.is_due(Need::Fields, Some(id)) {
            for field in &class.fields {
                let generic = field
                    .signature
                    .iter()
                    .flat_map(|signature| metadata::classes_in_signature(signature));
                generic.chain([field.ty]).for_each(|ty| self.keep_type(image, ty));
            }
        }
        if whole && self.reflection.is_due(Need::Methods, Some(id)) {
            let types = class.methods.iter().flat_map(|method| {
                method.descriptor.parameters().iter().copied().chain(method.descriptor.result())
            });
            types.for_each(|ty| self.keep_type(image, ty));
        }
    }

    fn keep_type(&mut self, image: &mut Image, ty: JavaType) {
        if let Some(name) = ty.base_class() {
            self.keep(image, &name, Interest::None);
        }
    }
}
