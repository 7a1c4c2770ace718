//! Decides what to keep for look-up by name. A program pays only for the kinds of reflection that it
//! reaches: each is a [`Need`], which a Java method marked `@Needs` raises.
//!
//! | Of | A program keeps |
//! |---|---|
//! | classes | those that a string, a service file or a small resource names, whole or by a prefix; those that a kept member's type mentions; all of a small class path, once its own code looks up a name that is not a constant |
//! | members of a class on the class path | all, if its `Class` is reachable |
//! | members of a class of the JDK | the public ones that a string of the class path's code names, if that code mentions the class; the constructors of a class that is named |
//! | either | whatever `--include` matches |

mod members;
mod names;
mod proxies;

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cause, Reach};
use crate::classes::*;
use crate::image::{Image, ObjectId, Value};
use crate::link::Site;
use crate::vm::{known_class, known_field, known_method};

/// A longer string is no name.
const MAX_NAME: usize = 200;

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
    pub own_texts: FxHashSet<String>,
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
