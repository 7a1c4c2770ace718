//! Decides what to keep for look-up by name. A program pays only for the kinds of reflection that it
//! reaches: each is a [`Need`], which a Java method marked `@Needs` raises, or else a call in the
//! class path's code. `docs/java.md` states what is kept for each.

mod evidence;
mod features;
mod hints;
mod jni;
mod members;
mod names;
mod proxies;

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cause, Reach};
use crate::classes::*;
use crate::image::{Image, ObjectId, Value};
use crate::link::Site;
use crate::vm::{known_class, known_method};
use hints::Hints;

/// A longer string is no name.
const MAX_NAME: usize = 200;
/// A class path of more classes cannot afford the benefit of the doubt.
const LARGE: usize = 600;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Need {
    Classes,
    /// A name that is not a constant, and that may be any of the class path's, is looked up.
    UnknownClasses,
    Initializers,
    Fields,
    /// Fields are listed, or looked up by a name that is not a constant.
    UnknownFields,
    Methods,
    UnknownMethods,
    /// A method handle may bypass overriding.
    Specials,
    Constructors,
    Instances,
    Annotations,
    /// The program makes proxies other than annotations.
    Proxies,
    Serialization,
    /// An exception is made anew, to be thrown in another thread.
    ExceptionCopies,
    /// The class path's code loads a native library.
    Native,
}

impl Need {
    pub fn named(name: &str) -> Option<Need> {
        use Need::*;
        let classes = [Classes, UnknownClasses, Initializers, Instances, Annotations, Proxies];
        let members = [Fields, UnknownFields, Methods, UnknownMethods, Specials, Constructors];
        let mut all = classes.into_iter().chain(members).chain([Serialization, ExceptionCopies]);
        all.find(|need| format!("{need:?}") == name)
    }
}

/// Something that `Machine.perform` does, by its number.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Deed {
    Initialize(ClassId),
    Allocate(ClassId),
    /// A constructor runs on an object that has been allocated.
    Invoke(MethodId),
    /// As by `invokespecial`.
    InvokeExactly(MethodId),
}

impl Deed {
    /// The site through which it calls a method, unless the call is exact.
    pub fn site(self, classes: &Classes) -> Option<Site> {
        let Deed::Invoke(method) = self else { return None };
        let (own, flags) = (&classes[method], classes[method].flags);
        let exact =
            flags.is_static() || flags.is_private() || flags.is_final() || own.is_constructor();
        (!exact).then_some(Site { receiver: method.class, method })
    }
}

/// How much of a class is wanted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Interest {
    None,
    /// The class path's code uses it.
    Mentioned,
    /// A string names it.
    Named,
    /// All its members, as `--include` asks.
    Whole,
}

#[derive(Default)]
pub(crate) struct Reflection {
    needs: BTreeSet<Need>,
    /// The classes whose `Class` is reachable, oldest first.
    pub visible: Vec<ClassId>,
    /// Those of them that a literal, a name or a member gives, rather than a cast or an initialiser.
    given: FxHashSet<ClassId>,
    interests: FxHashMap<ClassId, Interest>,
    /// Reachable strings that have not been read yet, and whether the class path's code uses each.
    unread: Vec<(ObjectId, bool)>,
    seen_strings: FxHashSet<(ObjectId, bool)>,
    /// Every reachable string, oldest first, and how many of them have been tried as class names.
    pub texts: Vec<String>,
    tried: usize,
    pub own_texts: FxHashSet<String>,
    /// The static fields marked `@KeptFor` that are read, and are still null.
    features: Vec<FieldId>,
    /// Types that may be given to `ServiceLoader`, and those to which a new instance is cast.
    services: Vec<ClassId>,
    plug_ins: Vec<ClassId>,
    /// Each service with a provider that a module of the JDK declares.
    pub providers: Vec<(ClassId, String)>,
    /// The methods that some call selects by.
    pub dispatched: FxHashSet<MethodId>,
    pub hints: Hints,
    pub deeds: Vec<Deed>,
    numbers: FxHashMap<Deed, usize>,
    /// Each extends the one before it, and only the last has instances.
    pub proxies: Vec<ClassId>,
    class_path: Option<Vec<String>>,
    /// Resources that may name classes.
    unsearched: Vec<String>,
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

    pub fn has_unread(&self) -> bool {
        !self.unread.is_empty()
    }

    fn raise(&mut self, class: ClassId, interest: Interest) {
        let known = self.interests.entry(class).or_insert(interest);
        *known = interest.max(*known);
    }

    fn interest(&self, class: ClassId) -> Interest {
        self.interests.get(&class).copied().unwrap_or(Interest::None)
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
        for constant in std::mem::take(&mut image.own_constants) {
            self.own_constant(image, constant);
        }
        for (string, own) in std::mem::take(&mut self.reflection.unread) {
            let Some(text) = image.text_of(Value::Ref(string)) else { continue };
            self.supply_features_for(image, &text);
            if text.len() < MAX_NAME && own {
                self.reflection.own_texts.insert(text.clone());
            }
            self.reflection.texts.extend((text.len() < MAX_NAME).then_some(text));
        }
        self.supply_features(image);
        if self.reflection.needs.is_empty() {
            return;
        }
        self.keep_for_jni(image);
        self.follow_hints(image);
        if self.reflection.has(Need::Classes) {
            self.find_named_classes(image);
        }
        let mut next = 0;
        while let Some(&class) = self.reflection.visible.get(next) {
            next += 1;
            self.keep_members(image, class);
        }
        if self.is_settled(image) {
            self.define_proxies(image);
        }
    }

    fn keep(&mut self, image: &mut Image, name: &str, interest: Interest) {
        let Some(JavaType::Class(name)) = JavaType::from_class_constant(name) else { return };
        if let Ok(class) = self.classes.load(name) {
            self.reflection.raise(class, interest);
            self.reflection.given.insert(class);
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
            Deed::Invoke(method) | Deed::InvokeExactly(method) => {
                let descriptor = self.classes[method].descriptor;
                for ty in descriptor.parameters().iter().copied().chain(descriptor.result()) {
                    if let JavaType::Primitive(primitive) = ty {
                        boxing(self.classes, primitive)
                            .into_iter()
                            .for_each(|helper| self.call(image, helper, Cause::Root));
                    }
                }
                match deed.site(self.classes) {
                    Some(site) => self.dispatch(site, Cause::Root),
                    None => self.call(image, method, Cause::Root),
                }
            }
        }
    }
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
