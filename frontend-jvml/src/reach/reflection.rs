//! Decides what to keep for look-up by name. A program pays only for the kinds of reflection that it
//! reaches: each is a [`Need`], which a Java method marked `@Needs` raises.
//!
//! | Of | A program keeps |
//! |---|---|
//! | classes | those that a string, a service file or a small resource names, whole or by a prefix; those that a kept member's type mentions; all of a small class path, once its own code looks up a name that is not a constant |
//! | members of a class on the class path | all, if its `Class` is reachable |
//! | members of a class of the JDK | the public ones that a string of the class path's code names, if that code mentions the class; the constructors of a class that is named |
//! | either | whatever `--include` matches |

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cause, Reach};
use crate::classes::*;
use crate::image::{Image, ObjectId, Value, metadata};
use crate::link::{Site, synthetic};
use crate::vm::{known_class, known_field, known_method};

/// A class path with no more classes than this is kept whole once it looks up an unknown name.
const SMALL_CLASS_PATH: usize = 300;
/// A prefix that matches more classes than this says too little about which are meant.
const MAX_PREFIX_MATCHES: usize = 250;
/// A longer string is no name.
const MAX_NAME: usize = 200;
/// The modules whose classes the JDK's own strings may name; the rest are its tools and its desktop.
const CORE_MODULES: [&str; 4] = ["java.base", "java.logging", "java.sql", "java.xml"];
/// Larger resources are data, and are not searched for the names of classes.
const MAX_NAMING_RESOURCE: usize = 64 << 10;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Need {
    Classes,
    /// The class path's own code looks up a name that is not a constant.
    UnknownClasses,
    Initializers,
    Fields,
    Methods,
    Constructors,
    Instances,
    Annotations,
    /// The class path's own code makes proxies.
    Proxies,
    Serialization,
}

impl Need {
    pub fn named(name: &str) -> Option<Need> {
        use Need::*;
        let all = [
            Classes,
            Initializers,
            Fields,
            Methods,
            Constructors,
            Instances,
            Annotations,
            Serialization,
        ];
        all.into_iter().find(|need| format!("{need:?}") == name)
    }
}

/// Something that `Machine.perform` does, by its number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Deed {
    Initialize(ClassId),
    Allocate(ClassId),
    /// A constructor runs on an object that has been allocated.
    Invoke(MethodId),
}

/// How much of a class of the JDK is wanted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Interest {
    None,
    /// The class path's code uses it.
    Mentioned,
    /// A string names it.
    Named,
    /// All its members: it is on the class path, or `--include` matches it.
    Whole,
}

#[derive(Default)]
pub(crate) struct Reflection {
    needs: BTreeSet<Need>,
    /// The classes whose `Class` is reachable, oldest first.
    pub visible: Vec<ClassId>,
    interests: FxHashMap<ClassId, Interest>,
    /// Reachable strings that have not been read yet, and whether the class path's code uses each.
    unread: Vec<(ObjectId, bool)>,
    /// Every reachable string, oldest first, and how many of them have been tried as class names.
    pub texts: Vec<String>,
    tried: usize,
    own_texts: FxHashSet<String>,
    seen_strings: FxHashSet<(ObjectId, bool)>,
    /// The interfaces that one method's class literals name, which may be meant for one proxy.
    literal_groups: Vec<(MethodId, Vec<ClassId>)>,
    pub deeds: Vec<Deed>,
    numbers: FxHashMap<Deed, usize>,
    pub proxies: Vec<ClassId>,
    proxied: FxHashSet<Vec<ClassId>>,
    class_path: Option<Vec<String>>,
    done: FxHashSet<(Need, Option<ClassId>)>,
}

impl Reflection {
    pub fn need(&mut self, need: Need) {
        self.needs.insert(need);
    }

    pub fn number(&self, deed: Deed) -> Option<usize> {
        self.numbers.get(&deed).copied()
    }

    pub fn note_string(&mut self, string: ObjectId, own: bool) {
        if self.seen_strings.insert((string, own)) {
            self.unread.push((string, own));
        }
    }

    pub fn mention(&mut self, class: ClassId) {
        self.raise(class, Interest::Mentioned);
    }

    pub fn note_literal(&mut self, method: MethodId, interface: ClassId) {
        match self.literal_groups.iter_mut().rfind(|(own, _)| *own == method) {
            Some((_, group)) if group.contains(&interface) => {}
            Some((_, group)) => group.push(interface),
            None => self.literal_groups.push((method, vec![interface])),
        }
    }

    fn raise(&mut self, class: ClassId, interest: Interest) {
        let known = self.interests.entry(class).or_insert(interest);
        *known = interest.max(*known);
    }

    fn has(&self, need: Need) -> bool {
        self.needs.contains(&need)
    }

    /// Whether the need is there, and has not yet been met for the class or for the program.
    fn is_due(&mut self, need: Need, class: Option<ClassId>) -> bool {
        self.has(need) && self.done.insert((need, class))
    }
}

/// Whether an `--include` pattern takes in a class: `a.b.C`, or `a.b.*` for a package.
fn includes_class(pattern: &str, name: &str) -> bool {
    let pattern = pattern.replace('.', "/");
    pattern == name
        || pattern
            .strip_suffix('*')
            .and_then(|package| name.strip_prefix(package))
            .is_some_and(|rest| !rest.contains('/'))
}

impl Reach<'_> {
    /// Adds what reflection needs, given all that is reachable so far.
    pub(super) fn reflect(&mut self, image: &mut Image) {
        let mut dates =
            image.settings.includes.iter().any(|pattern| pattern == "jflint.DateConversions");
        for (string, own) in std::mem::take(&mut self.reflection.unread) {
            let Some(text) = image.text_of(Value::Ref(string)) else { continue };
            dates |= has_date_conversion(&text);
            if text.len() < MAX_NAME && own {
                self.reflection.own_texts.insert(text.clone());
            }
            self.reflection.texts.extend((text.len() < MAX_NAME).then_some(text));
        }
        if dates {
            let class = known_class(self.classes, "jflint/DateConversions");
            let instance = Value::Ref(image.singleton(class));
            image.set_static(known_field(self.classes, class, "kept"), instance);
            self.value(instance, Cause::Root);
        }
        if self.reflection.needs.is_empty() {
            return;
        }
        if self.reflection.has(Need::Classes) {
            self.find_named_classes(image);
        }
        let mut next = 0;
        while let Some(&class) = self.reflection.visible.get(next) {
            next += 1;
            self.keep_members(image, class);
            // The name of a nested class is easily composed from that of its host.
            if self.reflection.has(Need::UnknownClasses)
                && self.classes[class].origin == Origin::ClassPath
            {
                let nested = self.classes[class]
                    .inner_classes
                    .iter()
                    .filter(|inner| inner.outer == Some(self.classes[class].name));
                nested.for_each(|inner| self.keep(image, &inner.inner, Interest::Named));
            }
        }
        if self.is_settled(image) {
            self.define_proxies(image);
        }
    }

    fn keep(&mut self, image: &mut Image, name: &str, interest: Interest) {
        let Some(JavaType::Class(name)) = JavaType::from_class_constant(name) else { return };
        if let Ok(class) = self.classes.load(name) {
            self.reflection.raise(class, interest);
            self.value(Value::Ref(image.class_mirror(class)), Cause::Root);
        }
    }

    fn find_named_classes(&mut self, image: &mut Image) {
        let classes = self.classes;
        let own = self.reflection.class_path.take().unwrap_or_else(|| {
            let names = classes.class_path().names();
            names.iter().filter_map(|name| name.strip_suffix(".class")).map(str::to_owned).collect()
        });
        let mut named = Vec::new();
        if self.reflection.is_due(Need::Classes, None) && !image.settings.includes.is_empty() {
            let of_jdk = classes.jdk().resource_names();
            let all = own
                .iter()
                .map(String::as_str)
                .chain(of_jdk.iter().filter_map(|(_, name)| name.strip_suffix(".class")));
            for name in all.filter(|name| {
                image.settings.includes.iter().any(|pattern| includes_class(pattern, name))
            }) {
                self.keep(image, name, Interest::Whole);
            }
        }
        if self.reflection.is_due(Need::UnknownClasses, None) {
            named.extend(own.iter().filter(|_| own.len() <= SMALL_CLASS_PATH).cloned());
            named.extend(
                names_in_resources(classes)
                    .into_iter()
                    .filter(|name| own.binary_search_by(|own| compare(own, name)).is_ok()),
            );
        }
        for text in &self.reflection.texts[self.reflection.tried..] {
            let looks_like_a_name =
                text.len() > 1 && text.chars().all(|c| c.is_alphanumeric() || "._$/".contains(c));
            let name = text.replace('.', "/");
            if !looks_like_a_name {
                continue;
            }
            // A resource bundle's classes add `_fr` to its name; other names are composed at will.
            let composed = name.contains('/') && self.reflection.has(Need::UnknownClasses);
            let prefix = if composed { name.clone() } else { format!("{name}_") };
            let matches = own[own.partition_point(|own| compare(own, &prefix).is_lt())..]
                .iter()
                .take_while(|own| own.starts_with(&prefix));
            let matches: Vec<_> = matches
                .filter(|own| own[prefix.len()..].rfind('/').is_none_or(|at| at == 0))
                .take(MAX_PREFIX_MATCHES + 1)
                .collect();
            named.extend(
                matches
                    .iter()
                    .filter(|_| matches.len() <= MAX_PREFIX_MATCHES)
                    .map(|&own| own.clone()),
            );
            let module = name
                .rsplit_once('/')
                .and_then(|(package, _)| classes.jdk().module_of_package(package));
            let of_jdk = module.is_some_and(|module| {
                CORE_MODULES.contains(&module.as_str()) || self.reflection.own_texts.contains(text)
            });
            if of_jdk || own.binary_search_by(|own| compare(own, &name)).is_ok() {
                named.push(name);
            }
        }
        self.reflection.tried = self.reflection.texts.len();
        self.reflection.class_path = Some(own);
        for service in self.reflection.visible.clone() {
            if classes[service].flags.is_abstract()
                && self.reflection.is_due(Need::Classes, Some(service))
            {
                let files = classes
                    .class_path()
                    .find_all(&format!("META-INF/services/{}", classes[service].name.dotted()))
                    .flatten()
                    .collect::<Vec<_>>();
                named.extend(files.iter().flat_map(|file| words(&file.bytes)));
            }
        }
        named.iter().for_each(|name| self.keep(image, name, Interest::Named));
    }

    fn keep_members(&mut self, image: &mut Image, id: ClassId) {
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

    fn deed(&mut self, image: &mut Image, deed: Deed) {
        if self.reflection.numbers.contains_key(&deed) {
            return;
        }
        self.reflection.numbers.insert(deed, self.reflection.deeds.len());
        self.reflection.deeds.push(deed);
        match deed {
            Deed::Initialize(class) => self.initialize(image, class, Cause::Root),
            Deed::Allocate(class) => {
                self.initialize(image, class, Cause::Root);
                self.instantiate(image, class, Cause::Root);
            }
            Deed::Invoke(method) => {
                let descriptor = self.classes[method].descriptor;
                for ty in descriptor.parameters().iter().copied().chain(descriptor.result()) {
                    if let JavaType::Primitive(primitive) = ty {
                        boxing(self.classes, primitive)
                            .into_iter()
                            .for_each(|helper| self.call(image, helper, Cause::Root));
                    }
                }
                match dispatch_of(self.classes, method) {
                    Some(site) => self.dispatch(site, Cause::Root),
                    None => self.call(image, method, Cause::Root),
                }
            }
        }
    }

    /// A proxy class for each interface that may be asked for, for the likely lists of them, and one
    /// for them all, which serves any other list.
    fn define_proxies(&mut self, image: &mut Image) {
        let (classes, reflection) = (self.classes, &self.reflection);
        let own = reflection
            .visible
            .iter()
            .map(|&id| &classes[id])
            .filter(|class| class.origin == Origin::ClassPath);
        let groups = reflection
            .literal_groups
            .iter()
            .map(|(_, group)| group)
            .chain(own.map(|class| &class.interfaces));
        let likely: FxHashSet<_> = groups.clone().flatten().collect();
        let eligible = |&id: &ClassId| {
            let class = &classes[id];
            let wanted = match reflection.has(Need::Proxies) {
                _ if class.flags.is_annotation() => {
                    reflection.has(Need::Annotations) || reflection.has(Need::Proxies)
                }
                true => {
                    class.origin == Origin::ClassPath
                        || reflection.interests.get(&id) == Some(&Interest::Whole)
                        || likely.contains(&id)
                }
                false => false,
            };
            wanted
                && class.is_interface()
                && class.permitted_subclasses.is_none()
                && self.linker.verify(id).is_ok()
        };
        let all: Vec<_> = reflection.visible.iter().copied().filter(eligible).collect();
        let mut lists: Vec<_> = all.iter().map(|&interface| vec![interface]).collect();
        if reflection.has(Need::Proxies) {
            for group in groups.map(|group| {
                group.iter().copied().filter(|id| all.contains(id)).collect::<Vec<_>>()
            }) {
                let subsets = (1usize..1 << group.len().min(4)).map(|mask| {
                    (0..4).filter(|bit| mask >> bit & 1 == 1).map(|bit| group[bit]).collect()
                });
                lists.extend(subsets.chain([group.clone()]));
            }
            lists.push(all);
        }
        for list in lists {
            if !self.reflection.proxied.insert(list.clone()) {
                continue;
            }
            let Ok(proxy) = synthetic::proxy(classes, self.reflection.proxied.len() - 1, &list)
            else {
                continue;
            };
            self.reflection.proxies.push(proxy);
            self.deed(image, Deed::Allocate(proxy));
        }
        // A handler may pass each call on by reflection.
        let proxied =
            self.reflection.proxies.iter().flat_map(|&proxy| &classes[proxy].all_interfaces);
        for owner in proxied
            .copied()
            .chain(self.reflection.proxies.first().map(|_| classes.object()))
            .collect::<Vec<_>>()
        {
            let is_passed = |&method: &MethodId| synthetic::is_proxied(&classes[method]);
            if self.reflection.has(Need::Methods)
                && self.reflection.is_due(Need::Proxies, Some(owner))
            {
                classes[owner]
                    .method_ids()
                    .filter(is_passed)
                    .for_each(|method| self.deed(image, Deed::Invoke(method)));
            }
        }
    }
}

/// Orders names as the class path's files are, each of which ends in `.class`.
fn compare(own: &str, name: &str) -> std::cmp::Ordering {
    own.bytes().chain(*b".").cmp(name.bytes().chain(*b"."))
}

/// The site through which reflection calls a method, unless the call is exact.
pub(crate) fn dispatch_of(classes: &Classes, method: MethodId) -> Option<Site> {
    let own = &classes[method];
    let exact = own.flags.is_static()
        || own.flags.is_private()
        || own.flags.is_final()
        || own.is_constructor();
    (!exact).then_some(Site { receiver: method.class, method })
}

/// The methods that box and unbox a primitive.
pub(crate) fn boxing(classes: &Classes, primitive: Primitive) -> [MethodId; 2] {
    let wrapper = &classes[known_class(classes, primitive.wrapper())];
    let value_of =
        wrapper.find_method("valueOf", &format!("({})L{};", primitive.letter(), wrapper.name));
    let unbox = known_method(
        classes,
        known_class(classes, "jflint/Boxes"),
        &format!("{}Of", primitive.keyword()),
    );
    [value_of.expect("each wrapper has it"), unbox]
}

/// The words of a text that could be qualified names, as internal names.
fn words(bytes: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(bytes);
    let words = text.split(|c: char| !(c.is_alphanumeric() || "._$".contains(c)));
    words.filter(|word| !word.is_empty()).map(|word| word.replace('.', "/")).collect()
}

/// This covers configuration files of all kinds, and those of `META-INF/native-image`.
fn names_in_resources(classes: &Classes) -> Vec<String> {
    let class_path = classes.class_path();
    let names = class_path.names();
    let resources = names.iter().filter(|name| {
        !name.ends_with(".class")
            && !name.ends_with(".java")
            && !name.starts_with("META-INF/MANIFEST")
    });
    let texts = resources
        .filter_map(|name| class_path.find(name).ok()?)
        .filter(|resource| resource.bytes.len() <= MAX_NAMING_RESOURCE);
    texts.flat_map(|resource| words(&resource.bytes)).collect()
}

/// Whether a format has a specifier such as `%tY` or `%1$-5TB`.
fn has_date_conversion(format: &str) -> bool {
    format.split('%').skip(1).any(|specifier| {
        let conversion =
            specifier.trim_start_matches(|c: char| c.is_ascii_digit() || "$<-".contains(c));
        conversion
            .strip_prefix(['t', 'T'])
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_alphabetic()))
    })
}
