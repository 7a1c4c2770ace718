//! `Class` objects. Each field of `jflint/Mirror.java` is worked out when something first reads it, so a
//! program carries only the descriptions that it asks for.

use super::{Image, Mirrored, ObjectId, Value};
use crate::classes::*;
use crate::link::{object, synthetic};

/// The bits of `Class.traits`.
const PRIMITIVE: i32 = 1;
const HIDDEN: i32 = 2;
const RECORD: i32 = 4;
const LOCAL: i32 = 8;
const ANONYMOUS: i32 = 16;
const ASSERTIONS: i32 = 32;
const SELF_COMPARABLE: i32 = 64;

impl Image<'_> {
    /// The type must be one that loads.
    pub fn mirror(&mut self, ty: Mirrored) -> ObjectId {
        if let Some(known) = self.existing_mirror(ty) {
            return known;
        }
        let mirror = self.instance(self.vm.class);
        self.objects[mirror].mirrors = Some(ty);
        *self.mirrors.entry(ty).or_insert(mirror)
    }

    pub fn existing_mirror(&self, ty: Mirrored) -> Option<ObjectId> {
        self.mirrors.get(&ty).copied()
    }

    pub fn class_mirror(&mut self, class: ClassId) -> ObjectId {
        self.mirror(Some(JavaType::Class(self.classes[class].name)))
    }

    pub fn has_assertions(&self, class: &Class) -> bool {
        self.settings.assertions && class.origin == Origin::ClassPath
    }

    fn named_mirror(&mut self, name: Name) -> Option<Value> {
        self.classes.load(name).ok().map(|class| Value::Ref(self.class_mirror(class)))
    }

    fn mirror_array(&mut self, names: impl IntoIterator<Item = Name>) -> Value {
        let mirrors = names.into_iter().filter_map(|name| self.named_mirror(name)).collect();
        Value::Ref(self.array(JavaType::class("java/lang/Class"), mirrors))
    }

    /// The value of a field, unless it is zero or null.
    pub(super) fn describe(&mut self, ty: Mirrored, field: &str) -> Option<Value> {
        let classes = self.classes;
        let base = ty
            .and_then(JavaType::base_class)
            .and_then(|name| classes.load(name).ok())
            .map(|id| &classes[id]);
        let closed = Flags::ABSTRACT | Flags::FINAL;
        Some(match (field, ty, base) {
            ("name", ..) => Value::Ref(self.text(&ty.map_or("void".into(), JavaType::binary_name))),
            // It stands for whatever code calls a method that asks who called it.
            ("moduleName", Some(ty), _) if ty.is_class("jflint/Start") => return None,
            ("moduleName", _, base) => Value::Ref(
                self.text(base.map_or(Some("java.base"), |c| c.module.map(Name::as_str))?),
            ),
            (_, Some(JavaType::Class(_)), Some(class)) => self.describe_class(class, field)?,
            ("flags", _, base) => {
                let visibility = Flags::PUBLIC | Flags::PROTECTED | Flags::PRIVATE;
                Value::Int(
                    (base.map_or(Flags::PUBLIC, |class| modifiers(class).only(visibility))
                        | closed)
                        .0
                        .into(),
                )
            }
            ("componentType", Some(JavaType::Array(array)), _) => {
                Value::Ref(self.mirror(Some(array.component())))
            }
            ("superclass", Some(JavaType::Array(_)), _) => Value::Ref(self.mirror(Some(object()))),
            ("interfaceList", Some(JavaType::Array(_)), _) => {
                self.mirror_array(["java/lang/Cloneable", "java/io/Serializable"].map(Name::new))
            }
            ("traits", None | Some(JavaType::Primitive(_)), _) => Value::Int(PRIMITIVE),
            _ => return None,
        })
    }

    fn describe_class(&mut self, class: &Class, field: &str) -> Option<Value> {
        let classes = self.classes;
        let entry = class.inner_class_entry();
        let outer =
            entry.and_then(|entry| entry.outer).filter(|_| class.enclosing_method.is_none());
        Some(match field {
            "flags" => Value::Int(modifiers(class).0.into()),
            "traits" => {
                let comparable = format!("Ljava/lang/Comparable<L{};>;", class.name);
                let traits = [
                    (HIDDEN, class.host.is_some()),
                    (RECORD, class.record_components.is_some()),
                    (LOCAL, class.enclosing_method.is_some()),
                    (ANONYMOUS, entry.is_some_and(|entry| entry.simple_name.is_none())),
                    (ASSERTIONS, self.has_assertions(class)),
                    (
                        SELF_COMPARABLE,
                        class.signature.is_some_and(|signature| signature.contains(&comparable)),
                    ),
                ];
                Value::Int(traits.iter().filter(|(_, holds)| *holds).map(|(bit, _)| bit).sum())
            }
            "superclass" if !class.is_interface() => {
                Value::Ref(self.class_mirror(class.superclass?))
            }
            "interfaceList" if !class.interfaces.is_empty() => {
                self.mirror_array(class.interface_names.clone())
            }
            "innerName" => Value::Ref(self.text(&entry?.simple_name?)),
            "declaringClass" => self.named_mirror(outer?)?,
            "enclosingClass" => {
                self.named_mirror(class.enclosing_method.map(|method| method.class).or(outer)?)?
            }
            "nestHost" => {
                Value::Ref(self.class_mirror(classes.nest_host(class.host.unwrap_or(class.id))))
            }
            "nestMembers" if !class.nest_members.is_empty() => {
                self.mirror_array(class.nest_members.clone())
            }
            "permittedSubclasses" => self.mirror_array(class.permitted_subclasses.clone()?),
            "memberClasses" => {
                let members =
                    class.inner_classes.iter().filter(|inner| inner.outer == Some(class.name));
                self.mirror_array(members.map(|inner| inner.inner))
            }
            "manifest" if class.origin == Origin::ClassPath => {
                let file = format!("{}.class", classes[class.host.unwrap_or(class.id)].name);
                let manifest = classes.class_path().manifest_beside(&file)?;
                Value::Ref(self.text(&versions_in(&manifest.bytes)))
            }
            "signature" => Value::Ref(self.text(&class.signature?)),
            "enumValues" if class.flags.is_enum() => {
                Value::Ref(self.singleton(synthetic::enum_values(classes, class.id)?))
            }
            _ => return None,
        })
    }
}

/// What `Class.getModifiers` returns.
fn modifiers(class: &Class) -> Flags {
    class.inner_class_entry().map_or(class.flags, |entry| entry.flags).without(Flags::SUPER)
}

/// The sections of a manifest that can describe packages, which leaves out a signed jar's digests.
fn versions_in(manifest: &[u8]) -> String {
    let text = String::from_utf8_lossy(manifest).replace("\r\n", "\n").replace("\n ", "");
    let is_kept = |line: &&str| {
        ["Name:", "Specification-", "Implementation-"].iter().any(|start| line.starts_with(start))
    };
    let sections =
        text.split("\n\n").map(|section| section.lines().filter(is_kept).collect::<Vec<_>>());
    let sections = sections.filter(|lines| lines.iter().any(|line| !line.starts_with("Name:")));
    sections.map(|lines| lines.join("\n")).collect::<Vec<_>>().join("\n")
}
