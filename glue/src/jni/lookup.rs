//! Look-ups of classes, fields and methods by name.

use jflint_frontend_jvml::classes::{Class, Descriptor, JavaType, Origin};

use super::Checker;
use super::domain::{Cx, JniState, JniValue};
use super::fact::{Bound, Fact};
use super::hierarchy::{Absence, is_near, spell};
use crate::Name;
use crate::flow::{Blame, Fault};
use crate::report::{Kind, Note};

/// A member as the C code asks for it.
#[derive(Clone, Copy)]
struct Request {
    name: Name,
    descriptor: Name,
    is_method: bool,
    is_static: bool,
}

/// A member that a class declares.
struct Member {
    fact: Fact,
    name: Name,
    descriptor: Name,
}

impl<'a> Checker<'a> {
    pub(super) fn find_class(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut JniState<'a>,
        argument: &JniValue,
    ) -> Fact {
        let Some(text) = argument.text() else {
            cx.undecided("the name given to FindClass is not known");
            return Fact::class(None, 0);
        };
        cx.checking();
        let exact = |ty| Fact::class(Some(Bound::exact(ty)), 0);
        let fault = |kind, message| {
            let note = (argument.at.line != cx.at().line)
                .then(|| Note::new(argument.at, "the name is written here"));
            Fault::new(kind, message, Blame::Caller(argument.origin))
                .noting(note)
                .caused_by(argument.at)
        };
        let wrapped = text.strip_prefix('L').and_then(|rest| rest.strip_suffix(';'));
        let ty =
            JavaType::from_class_constant(wrapped.unwrap_or(&text)).filter(|_| !text.contains('.'));
        let Some(ty) = ty else {
            let advice = match text.contains('.') {
                true => format!(
                    "packages are separated by slashes, as in \"{}\"",
                    text.replace('.', "/")
                ),
                false => "it is neither a class name nor an array descriptor".into(),
            };
            cx.report(fault(
                Kind::ClassName,
                format!("FindClass cannot find \"{text}\": {advice}"),
            ));
            return Fact::class(None, 0);
        };
        match (ty.base_class().map(|name| (name, self.java.load(name))), wrapped) {
            (Some((_, Err(Absence::Unusable))), _) => Fact::class(None, 0),
            (Some((name, Err(Absence::Missing))), _) => {
                let near = self.near_class(name);
                let advice = match near {
                    Some(near) => format!("did you mean \"{near}\"?"),
                    None => "correct the name, or add the class's folder or jar to -cp".into(),
                };
                cx.report(fault(
                    Kind::ClassName,
                    format!("FindClass cannot find class \"{text}\": {advice}"),
                ));
                state.effects.probe = near.is_none().then(|| cx.at());
                Fact::class(None, 0)
            }
            (_, Some(name)) => {
                let message = format!(
                    "FindClass is given the descriptor \"{text}\"; the class's name is \"{name}\""
                );
                cx.report(fault(Kind::ClassDescriptor, message));
                exact(ty)
            }
            (_, None) => exact(ty),
        }
    }

    fn near_class(&self, name: Name) -> Option<Name> {
        let simple = |name: &Name| name.as_str().rsplit(['/', '$']).next().unwrap_or_default();
        let nested = name.rsplit_once('/').map(|(outer, inner)| format!("{outer}${inner}"));
        let moved = ["lang", "io", "util", "nio", "net"]
            .map(|package| format!("java/{package}/{}", simple(&name)));
        let mut guesses = nested.iter().chain(&moved).map(|guess| Name::new(guess));
        guesses.find(|&guess| self.java.classes.load(guess).is_ok()).or_else(|| {
            let mut names = self.java.application_names();
            if let Some(module) = self.java.classes.jdk().module_of_package(name.package()) {
                let resources = self.java.classes.jdk().resource_names();
                let in_module = resources.iter().filter(|(owner, _)| *owner == module);
                names.extend(
                    in_module.filter_map(|(_, file)| file.strip_suffix(".class")).map(Name::new),
                );
            }
            let is_meant = |other: &Name| {
                is_near(other, &name)
                    || simple(other) == simple(&name) && other.package() != name.package()
            };
            names
                .into_iter()
                .filter(is_meant)
                .min_by_key(|other| (strsim::osa_distance(other, &name), *other))
        })
    }

    /// `Get[Static]FieldID` and `Get[Static]MethodID`.
    pub(super) fn look_up(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &mut JniState<'a>,
        function: &str,
        [class, name, descriptor]: [&JniValue; 3],
    ) -> Fact {
        let (is_method, is_static) = (function.contains("Method"), function.contains("Static"));
        let retried = state
            .effects
            .retry
            .take()
            .filter(|&(_, earlier, is_cleared)| is_cleared && name.text() == Some(earlier));
        self.probes.borrow_mut().extend(retried.map(|(at, ..)| at));
        let bound = self.class_argument(cx, function, class);
        let noun = if is_method { "method" } else { "field" };
        let Some(text) = descriptor.text() else {
            cx.undecided(format!("the descriptor given to {function} is not known"));
            return Fact::Unknown;
        };
        let is_valid = if is_method {
            Descriptor::parse(&text).is_some()
        } else {
            JavaType::parse(&text).is_some()
        };
        let found = name.text().zip(bound.and_then(|bound| self.java.class(bound.ty)));
        if !is_valid || text.contains('.') {
            let namesakes = found.into_iter().flat_map(|(name, class)| {
                self.members(class, is_method).into_iter().filter(move |member| member.name == name)
            });
            let message = format!("\"{text}\" is not a {noun} descriptor");
            let fault = Fault::new(Kind::Member, message, Blame::Caller(descriptor.origin));
            cx.report(fault.noting(namesakes.filter_map(|member| self.declaration(member.fact))));
            return Fact::Unknown;
        }
        let unresolved = Fact::Unresolved { descriptor: text, is_static };
        let (Some((member_name, owner)), Some(bound)) = (found, bound) else {
            cx.undecided(format!("the class or name given to {function} is not known"));
            return unresolved;
        };
        cx.checking();
        let request = Request { name: member_name, descriptor: text, is_method, is_static };
        if let Some(fact) = self.resolve(owner, request) {
            return fact;
        }
        let is_open =
            !bound.is_exact && !owner.flags.is_final() && matches!(bound.ty, JavaType::Class(_));
        if is_open
            && self.java.subclasses(owner).any(|class| self.resolve(class, request).is_some())
        {
            return unresolved;
        }
        let members = self.members(owner, is_method);
        let namesakes: Vec<_> =
            members.iter().filter(|member| member.name == member_name).collect();
        let near: Vec<_> =
            members.iter().filter(|member| is_near(&member.name, &member_name)).collect();
        // Any class anywhere may extend one of the JDK's, and add the member.
        let is_general = owner.origin != Origin::ClassPath
            && (owner.superclass.is_none()
                || owner.flags.is_abstract()
                || owner.name.ends_with("Throwable")
                || owner.name.ends_with("Exception"));
        if is_open
            && is_general
            && (near.is_empty()
                || owner.superclass.is_none() && (namesakes.is_empty() || member_name == "<init>"))
        {
            cx.undecided(format!(
                "only a subclass of {} can have the {noun} `{member_name}`",
                spell(bound.ty)
            ));
            return unresolved;
        }
        state.effects.retry = Some((cx.at(), member_name, false));
        let owner_name = spell(bound.ty);
        let (message, blame) = if namesakes.iter().any(|member| member.descriptor == text) {
            let (is, wanted) = match is_static {
                true => ("not static", function.replace("Static", "")),
                false => ("static", function.replace("Get", "GetStatic")),
            };
            (
                format!("{noun} `{member_name}` of {owner_name} is {is}; look it up with {wanted}"),
                Blame::Caller(name.origin),
            )
        } else if !namesakes.is_empty() {
            let actual: Vec<_> =
                namesakes.iter().map(|member| format!("\"{}\"", member.descriptor)).collect();
            let message = format!(
                "{noun} `{member_name}` of {owner_name} has the descriptor {}, not \"{text}\"",
                actual.join(" or ")
            );
            let blame = match descriptor.origin.min(name.origin) {
                origin if origin < cx.depth() => Blame::Caller(origin),
                _ => Blame::LikelyHere(class.origin),
            };
            (message, blame)
        } else {
            state.effects.probe = near.is_empty().then(|| cx.at());
            let is_elsewhere =
                || self.java.application().any(|class| self.resolve(class, request).is_some());
            let blame = match name.origin {
                origin if origin < cx.depth() => Blame::Caller(origin),
                _ if class.origin < cx.depth() && near.is_empty() && is_elsewhere() => {
                    Blame::Caller(class.origin)
                }
                _ => Blame::LikelyHere(class.origin),
            };
            let advice = near
                .first()
                .map(|near| format!("; did you mean `{}`?", near.name))
                .unwrap_or_default();
            (
                format!(
                    "{owner_name} has no {noun} `{member_name}` with the descriptor \"{text}\"{advice}"
                ),
                blame,
            )
        };
        let shown = if namesakes.is_empty() { near } else { namesakes };
        let mut notes: Vec<_> =
            shown.iter().take(4).filter_map(|member| self.declaration(member.fact)).collect();
        if notes.is_empty() {
            notes.push(self.java.note(owner.id, format!("Java declares {owner_name}")));
        }
        cx.report(Fault::new(Kind::Member, message, blame).noting(notes));
        Fact::Unknown
    }

    fn resolve(&self, class: &'a Class, request: Request) -> Option<Fact> {
        let classes = self.java.classes;
        // Constructors are not inherited.
        let mut searched =
            self.java.supertypes(class).take(if request.name == "<init>" { 1 } else { usize::MAX });
        if request.is_method {
            let descriptor = Descriptor::parse(&request.descriptor)?;
            let method =
                searched.find_map(|class| class.declared_method(request.name, descriptor))?;
            return (classes[method].flags.is_static() == request.is_static)
                .then_some(Fact::Method(method));
        }
        let wanted = (request.name, JavaType::parse(&request.descriptor)?, request.is_static);
        let mut fields = searched.flat_map(Class::field_ids);
        fields
            .find(|&id| (classes[id].name, classes[id].ty, classes[id].flags.is_static()) == wanted)
            .map(Fact::Field)
    }

    fn members(&self, class: &'a Class, are_methods: bool) -> Vec<Member> {
        let classes = self.java.classes;
        let supertypes = self.java.supertypes(class);
        if are_methods {
            let methods = supertypes.flat_map(Class::method_ids);
            let member = |id| Member {
                fact: Fact::Method(id),
                name: classes[id].name,
                descriptor: classes[id].descriptor.text(),
            };
            return methods
                .filter(|&id| id.class == class.id || !classes[id].is_constructor())
                .map(member)
                .collect();
        }
        let member = |id| Member {
            fact: Fact::Field(id),
            name: classes[id].name,
            descriptor: Name::new(&classes[id].ty.descriptor()),
        };
        supertypes.flat_map(Class::field_ids).map(member).collect()
    }

    pub(super) fn declaration(&self, id: Fact) -> Option<Note> {
        match id {
            Fact::Field(field) => Some(self.java.field_note(field)),
            Fact::Method(method) => Some(self.java.method_note(method)),
            _ => None,
        }
    }
}
