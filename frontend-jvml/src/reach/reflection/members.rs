//! Chooses the members of a class that reflection may use.

use super::{Deed, Interest, LARGE, Need};
use crate::classes::*;
use crate::image::{Image, metadata};
use crate::reach::Reach;

/// The methods that serialization looks up.
const SERIAL_METHODS: [&str; 5] =
    ["readObject", "readObjectNoData", "writeObject", "readResolve", "writeReplace"];

/// The classes from which beans inherit properties.
const BEAN_ROOTS: [&str; 3] = ["java/lang/Object", "java/lang/Throwable", "java/lang/Enum"];

/// What is wanted of one class.
struct Wish<'a> {
    class: &'a Class,
    interest: Interest,
    is_own: bool,
    /// Whether its instances may be serialised.
    is_serial: bool,
}

impl Wish<'_> {
    /// Whether the class path's code could get access to a member.
    fn is_open(&self, flags: Flags) -> bool {
        self.is_own
            || flags.is_public()
            || flags.is_protected() && flags.is_static()
            || self.class.module.is_some_and(|m| m == "jdk.unsupported")
    }
}

impl Reach<'_> {
    pub(super) fn keep_members(&mut self, image: &mut Image, id: ClassId) {
        let (classes, class) = (self.classes, &self.classes[id]);
        if self.reflection.has(Need::ExceptionCopies) && self.is_instantiated(id) {
            self.keep_exception_copier(image, class);
        }
        let is_serial = self.reflection.has(Need::Serialization)
            && id != self.vm.class
            && self.is_inhabited(id)
            && is_serializable(classes, class);
        let is_own = class.origin == Origin::ClassPath && class.host.is_none();
        // On a large class path, being cast to or initialised does not count.
        let is_large = self.reflection.class_path.as_ref().is_some_and(|own| own.len() > LARGE);
        if is_own && is_large && !self.reflection.given.contains(&id) && !self.is_inhabited(id) {
            return;
        }
        let interest = match self.reflection.interest(id) {
            _ if class.host.is_some() || class.origin == Origin::Support => Interest::None,
            _ if class.flags.is_annotation() && self.reflection.has(Need::Annotations) => {
                Interest::Whole
            }
            interest if is_own => interest.max(Interest::Named),
            interest => interest,
        };
        if class.origin == Origin::Jdk && self.reflection.given.contains(&id) {
            self.keep_plain_constructors(image, class);
        }
        if (interest == Interest::None && !is_serial)
            || class.origin == Origin::Support
            || self.linker.admit(id).is_err()
        {
            return;
        }
        let wish = Wish { class, interest, is_own, is_serial };
        for &above in class.superclass.iter().chain(&class.interfaces) {
            self.reflection.raise(above, interest.min(Interest::Mentioned));
            self.reflection.given.insert(above);
        }
        let is_named = interest >= Interest::Named;
        if is_named && self.reflection.has(Need::Initializers) && !image.is_initialized(id) {
            self.deed(image, Deed::Initialize(id));
        }
        let makes = self.reflection.has(Need::Constructors) && is_named
            || self.reflection.has(Need::Instances) && (is_own || interest == Interest::Whole);
        if !class.flags.is_abstract() && (makes || is_serial && self.is_instantiated(id)) {
            self.deed(image, Deed::Allocate(id));
        }
        self.keep_methods(image, &wish);
        self.keep_fields(image, &wish);
        if is_serial {
            self.keep_serial_helpers(image, class);
        }
        if is_own || interest == Interest::Whole {
            self.keep_related_classes(image, class);
        }
    }

    /// The public constructor that takes a cause, or else the one that takes nothing.
    fn keep_exception_copier(&mut self, image: &mut Image, class: &Class) {
        let classes = self.classes;
        let is_exception =
            classes.ancestry(class.id).any(|above| above.name == "java/lang/Throwable");
        let mut constructors = (["(Ljava/lang/Throwable;)V", "()V"].into_iter())
            .filter_map(|descriptor| class.find_method("<init>", descriptor));
        if is_exception && let Some(id) = constructors.find(|&id| classes[id].flags.is_public()) {
            self.deed(image, Deed::Allocate(class.id));
            self.deed(image, Deed::Invoke(id));
        }
    }

    /// Data binders make the collections and values that a literal or a member's type gives them.
    fn keep_plain_constructors(&mut self, image: &mut Image, class: &Class) {
        let descriptors: &[&str] = match class.name.package() {
            "java/util" | "java/util/concurrent" | "java/util/concurrent/atomic" => &["()V"],
            "java/lang" | "java/math" => &["()V", "(Ljava/lang/String;)V"],
            _ => &[],
        };
        let is_binding = self.reflection.has(Need::Constructors)
            && (self.reflection.has(Need::UnknownFields)
                || self.reflection.has(Need::UnknownMethods));
        let is_plain =
            |&id: &MethodId| self.classes[id].flags.is_public() && !class.flags.is_abstract();
        let found =
            descriptors.iter().filter_map(|descriptor| class.find_method("<init>", descriptor));
        for id in found.filter(is_plain).filter(|_| is_binding).collect::<Vec<_>>() {
            self.deed(image, Deed::Allocate(class.id));
            self.deed(image, Deed::Invoke(id));
        }
    }

    fn keep_methods(&mut self, image: &mut Image, wish: &Wish) {
        for id in
            wish.class.method_ids().filter(|&id| self.wants_method(wish, id)).collect::<Vec<_>>()
        {
            self.deed(image, Deed::Invoke(id));
            let (method, flags) = (&self.classes[id], self.classes[id].flags);
            // Code that must also run on older JDKs reflects on the result in turn.
            if !wish.is_own
                && self.reflection.own_texts.contains(&*method.name)
                && let Some(result) = method.descriptor.result().and_then(JavaType::base_class)
            {
                self.keep(image, &result, Interest::Mentioned);
            }
            if self.reflection.has(Need::Specials)
                && wish.is_own
                && !flags.is_abstract()
                && Deed::Invoke(id).site(self.classes).is_some()
            {
                self.deed(image, Deed::InvokeExactly(id));
            }
        }
    }

    fn wants_method(&self, wish: &Wish, id: MethodId) -> bool {
        let (method, reflection) = (&self.classes[id], &self.reflection);
        match method.name.as_str() {
            "<clinit>" => false,
            _ if method.annotations.has_marker("Added") => false,
            name if wish.is_serial && SERIAL_METHODS.contains(&name) => true,
            _ if wish.interest == Interest::None || !wish.is_open(method.flags) => false,
            "<init>" => reflection.has(Need::Constructors) && wish.interest >= Interest::Named,
            _ if !reflection.has(Need::Methods) => false,
            name if wish.interest == Interest::Whole || reflection.own_texts.contains(name) => true,
            _ if !reflection.has(Need::UnknownMethods) => false,
            name if name.starts_with("get") && BEAN_ROOTS.contains(&&*wish.class.name) => true,
            // A template or a script may call what the program has anyway, at little cost.
            _ => wish.is_own || reflection.dispatched.contains(&id) || self.reached(id).is_some(),
        }
    }

    fn keep_fields(&mut self, image: &mut Image, wish: &Wish) {
        let reflection = &self.reflection;
        for id in wish.class.field_ids().filter(|_| reflection.has(Need::Fields)) {
            let field = &self.classes[id];
            let is_stored = match field.flags.is_static() {
                true => field.name.starts_with("serial"),
                false => !field.flags.is_transient() || wish.is_own,
            };
            let is_asked = wish.interest == Interest::Whole
                || wish.is_own && reflection.has(Need::UnknownFields)
                || wish.interest > Interest::None && reflection.own_texts.contains(&*field.name);
            let is_ours = field.ty.base_class().is_some_and(|name| name.starts_with("jflint/"));
            if !is_ours && (wish.is_serial && is_stored || is_asked && wish.is_open(field.flags)) {
                image.expose(id);
            }
        }
    }

    /// What makes an instance again: the constructor of the nearest plain superclass, or for a lambda
    /// a method of its host.
    fn keep_serial_helpers(&mut self, image: &mut Image, class: &Class) {
        let classes = self.classes;
        let plain = classes.ancestry(class.id).find(|above| !is_serializable(classes, above));
        let constructor = plain.and_then(|above| above.find_method("<init>", "()V"));
        let of_host = class.host.filter(|&host| {
            classes[host].origin == Origin::ClassPath
                || self.reflection.interest(host) > Interest::None
        });
        let of_host = of_host.and_then(|host| {
            let descriptor = "(Ljava/lang/invoke/SerializedLambda;)Ljava/lang/Object;";
            classes[host].find_method("$deserializeLambda$", descriptor)
        });
        constructor.into_iter().chain(of_host).for_each(|id| self.deed(image, Deed::Invoke(id)));
    }

    /// The classes that a class's annotations and members mention, or whose names follow from its own.
    fn keep_related_classes(&mut self, image: &mut Image, class: &Class) {
        let mut types = Vec::new();
        let mut is_due = |need| self.reflection.is_due(need, Some(class.id));
        if is_due(Need::Annotations) {
            types.extend(metadata::annotation_types(class));
            let info = format!("{}/package-info", class.name.package());
            types.extend(JavaType::from_class_constant(&info));
        }
        let mut signatures = Vec::new();
        if is_due(Need::UnknownFields) {
            types.extend(class.fields.iter().map(|field| field.ty));
            signatures.extend(class.fields.iter().map(|field| field.signature));
            signatures.push(class.signature);
        }
        if is_due(Need::UnknownMethods) {
            for method in &class.methods {
                types.extend(method.descriptor.parameters());
                types.extend(method.descriptor.result());
                signatures.push(method.signature);
            }
            signatures.push(class.signature);
        }
        for signature in signatures.into_iter().flatten() {
            types.extend(metadata::classes_in_signature(signature.as_str()));
        }
        if is_due(Need::UnknownClasses) {
            let nested = class.inner_classes.iter().filter(|inner| inner.outer == Some(class.name));
            types.extend(nested.map(|inner| JavaType::Class(inner.inner)));
        }
        for name in types.into_iter().filter_map(JavaType::base_class) {
            self.keep(image, &name, Interest::None);
        }
    }
}

fn is_serializable(classes: &Classes, class: &Class) -> bool {
    class.all_interfaces.iter().any(|&id| classes[id].name == "java/io/Serializable")
}
