//! Uses of references, fields and methods.

use jflint_frontend_jvml::classes::{ClassId, Descriptor, JavaType};
use jflint_frontend_jvml::classfile::Primitive;

use super::Checker;
use super::domain::{Cx, JniState, JniValue};
use super::fact::{Bound, Fact};
use super::hierarchy::{Fit, spell};
use crate::flow::{Blame, Call, Fault};
use crate::report::Kind;

/// The type in the name of an accessor.
#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    Void,
    Object,
    Primitive(Primitive),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Dispatch {
    Instance,
    Nonvirtual,
    Static,
}

#[derive(Clone, Copy)]
pub struct Access {
    pub dispatch: Dispatch,
    pub sort: Sort,
}

#[derive(Clone, Copy)]
pub enum Wanted {
    Instance(JavaType),
    Array,
    PrimitiveArray,
    ObjectArray,
}

/// What an ID stands for.
pub struct Member {
    owner: Option<ClassId>,
    pub title: String,
    is_static: bool,
    /// A field's type, or a method's result.
    ty: Option<JavaType>,
    /// A field has none.
    pub descriptor: Option<Descriptor>,
}

impl Sort {
    fn of(ty: Option<JavaType>) -> Sort {
        match ty {
            None => Sort::Void,
            Some(JavaType::Primitive(primitive)) => Sort::Primitive(primitive),
            Some(_) => Sort::Object,
        }
    }

    fn word(self) -> String {
        match self {
            Sort::Void => "Void".into(),
            Sort::Object => "Object".into(),
            Sort::Primitive(primitive) => {
                primitive.keyword()[..1].to_uppercase() + &primitive.keyword()[1..]
            }
        }
    }
}

fn describe(value: &JniValue) -> String {
    let reference = value.fact.reference();
    match (reference.denotes, reference.bound, reference.is_not) {
        (Some(class), ..) => format!("the class {}", spell(class.ty)),
        (_, _, Some(excluded)) => {
            format!("an object that IsInstanceOf found not to be a {}", spell(excluded))
        }
        (_, Some(bound), _) => format!("a {}", spell(bound.ty)),
        _ => "an object".into(),
    }
}

impl<'a> Checker<'a> {
    /// The fault, if the value cannot be of the type.
    pub(super) fn mismatch(
        &self,
        cx: &mut Cx<'_, 'a>,
        value: &JniValue,
        wanted: JavaType,
        role: &str,
    ) -> Option<Fault> {
        let message =
            |verb| format!("{role} must be a {}, {verb} {}", spell(wanted), describe(value));
        match self.java.reference_fit(value.fact.reference(), wanted) {
            _ if value.is_null() || !wanted.is_reference() => None,
            Fit::Always => {
                cx.checking();
                None
            }
            Fit::Perhaps => {
                cx.undecided(message("and is known only to be"));
                None
            }
            Fit::Never => Some(Fault::new(
                Kind::Argument,
                message("but is"),
                Blame::LikelyCaller(value.origin),
            )),
        }
    }

    pub(super) fn expect(
        &self,
        cx: &mut Cx<'_, 'a>,
        function: &str,
        value: &JniValue,
        wanted: Wanted,
    ) {
        let role = format!("the argument of {function}");
        let (noun, references) = match wanted {
            Wanted::Instance(ty) => {
                return self
                    .mismatch(cx, value, ty, &role)
                    .into_iter()
                    .for_each(|fault| cx.report(fault));
            }
            Wanted::Array => ("an array", None),
            Wanted::PrimitiveArray => ("an array of primitives", Some(false)),
            Wanted::ObjectArray => ("an array of references", Some(true)),
        };
        let Some(bound) = value.fact.reference().bound.filter(|_| !value.is_null()) else { return };
        cx.checking();
        let fits = match bound.ty {
            JavaType::Array(array) => {
                references.is_none_or(|is| is == array.component().is_reference())
            }
            _ => JavaType::parse("[I").is_some_and(|any| self.java.fit(bound, any) != Fit::Never),
        };
        if !fits {
            let message = format!("{role} must be {noun}, but is {}", describe(value));
            cx.report(Fault::new(Kind::Argument, message, Blame::LikelyCaller(value.origin)));
        }
    }

    /// The class that an argument stands for, which must be a `Class` object.
    pub(super) fn class_argument(
        &self,
        cx: &mut Cx<'_, 'a>,
        function: &str,
        value: &JniValue,
    ) -> Option<Bound> {
        let reference = value.fact.reference();
        if reference.denotes.is_some() {
            cx.checking();
        } else if !value.is_null()
            && self.java.reference_fit(reference, JavaType::class("java/lang/Class")) == Fit::Never
        {
            let message = format!(
                "{function} needs a class, but is given {}; use GetObjectClass",
                describe(value)
            );
            cx.report(Fault::new(Kind::NotAClass, message, Blame::LikelyCaller(value.origin)));
        }
        reference.denotes.filter(|_| !value.is_null())
    }

    pub(super) fn expect_throwable(&self, cx: &mut Cx<'_, 'a>, class: &JniValue) {
        let bound = self.class_argument(cx, "ThrowNew", class);
        if bound.is_some_and(|bound| {
            self.java.fit(bound, JavaType::class("java/lang/Throwable")) == Fit::Never
        }) {
            let message =
                format!("ThrowNew needs a subclass of Throwable, but is given {}", describe(class));
            cx.report(Fault::new(Kind::Argument, message, Blame::Caller(class.origin)));
        }
    }

    fn member(&self, cx: &mut Cx<'_, 'a>, function: &str, id: &JniValue) -> Option<Member> {
        let classes = self.java.classes;
        let titled =
            |noun, class: ClassId, name| format!("{noun} {}.{name}", classes[class].name.dotted());
        let (owner, title, is_static, text) = match id.fact {
            _ if id.is_null() => return None,
            Fact::Field(id) => {
                let (field, title) = (&classes[id], titled("field", id.class, classes[id].name));
                (Some(id.class), title, field.flags.is_static(), field.ty.descriptor())
            }
            Fact::Method(id) => {
                let (method, title) = (&classes[id], titled("method", id.class, classes[id].name));
                (Some(id.class), title, method.flags.is_static(), method.descriptor.to_string())
            }
            Fact::Unresolved { descriptor, is_static } => (
                None,
                format!("the member with the descriptor \"{descriptor}\""),
                is_static,
                descriptor.to_string(),
            ),
            _ => {
                cx.undecided(format!("the ID given to {function} is not known"));
                return None;
            }
        };
        let descriptor = Descriptor::parse(&text);
        let ty = descriptor.map_or(JavaType::parse(&text), Descriptor::result);
        cx.checking();
        Some(Member { owner, title, is_static, ty, descriptor })
    }

    /// Whether the function suits the member, and the receiver has it.
    fn accessor_fault(
        &self,
        cx: &mut Cx<'_, 'a>,
        function: &str,
        access: Access,
        member: &Member,
        [receiver, id]: [&JniValue; 2],
    ) -> Option<Fault> {
        let (title, sort) = (&member.title, Sort::of(member.ty));
        let is_call = function.starts_with("Call");
        let wrong =
            |message| Some(Fault::new(Kind::Accessor, message, Blame::LikelyCaller(id.origin)));
        if is_call != member.descriptor.is_some() {
            return wrong(format!("{function} is given the ID of {title}"));
        } else if member.is_static != (access.dispatch == Dispatch::Static) {
            return wrong(format!(
                "{function} is used on {title}, which is {}static",
                if member.is_static { "" } else { "not " }
            ));
        } else if sort != access.sort {
            let (verb, ty) = (
                if is_call { "returns" } else { "has the type" },
                member.ty.map_or("void".into(), spell),
            );
            let wanted = function.replacen(&access.sort.word(), &sort.word(), 1);
            let advice = if sort == Sort::Void && !is_call {
                String::new()
            } else {
                format!("; use {wanted}")
            };
            return wrong(format!("{function} is used on {title}, which {verb} {ty}{advice}"));
        }
        let blame = Blame::LikelyCaller(receiver.origin.min(id.origin));
        if member.is_static {
            let class = self.class_argument(cx, function, receiver)?;
            let message =
                format!("{function} is given {}, which does not have {title}", describe(receiver));
            let fit = self.java.fit(class, self.java.owner(member.owner?));
            return (fit == Fit::Never).then(|| Fault::new(Kind::Receiver, message, blame));
        }
        let fault = self.mismatch(
            cx,
            receiver,
            self.java.owner(member.owner?),
            &format!("the receiver of {title}"),
        )?;
        Some(Fault { kind: Kind::Receiver, blame, ..fault })
    }

    pub(super) fn use_field(&self, cx: &mut Cx<'_, 'a>, call: &Call<Self>, access: Access) -> Fact {
        let unknown = if access.sort == Sort::Object { Fact::local(None) } else { Fact::Unknown };
        let [_, receiver, id, stored @ ..] = &call.arguments[..] else { return unknown };
        let Some(member) = self.member(cx, &call.name, id) else {
            if access.dispatch == Dispatch::Static {
                self.class_argument(cx, &call.name, receiver);
            }
            return unknown;
        };
        let fault =
            self.accessor_fault(cx, &call.name, access, &member, [receiver, id]).or_else(|| {
                self.mismatch(
                    cx,
                    stored.first()?,
                    member.ty?,
                    &format!("the new value of {}", member.title),
                )
            });
        let Some(fault) = fault else { return Fact::declared(member.ty) };
        cx.report(fault.noting(self.declaration(id.fact)));
        unknown
    }

    pub(super) fn invoke(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &JniState<'a>,
        call: &Call<Self>,
        access: Access,
    ) -> Fact {
        let unknown = if access.sort == Sort::Object { Fact::local(None) } else { Fact::Unknown };
        let position = if access.dispatch == Dispatch::Nonvirtual { 3 } else { 2 };
        let Some(id) = call.arguments.get(position) else { return unknown };
        let member = self.member(cx, &call.name, id);
        let class = (access.dispatch == Dispatch::Nonvirtual
            || access.dispatch == Dispatch::Static && member.is_none())
        .then(|| self.class_argument(cx, &call.name, &call.arguments[position - 1]));
        let Some(member) = member else { return unknown };
        let fault =
            (self.accessor_fault(cx, &call.name, access, &member, [&call.arguments[1], id]))
                .or_else(|| {
                    let fit = self.java.fit(class??, self.java.owner(member.owner?));
                    let message = format!(
                        "{} is given a class that does not have {}",
                        call.name, member.title
                    );
                    (fit == Fit::Never).then(|| {
                        Fault::new(Kind::Receiver, message, Blame::LikelyCaller(id.origin))
                    })
                })
                .or_else(|| self.arguments_fault(cx, state, call, position, &member));
        let Some(fault) = fault else { return Fact::declared(member.ty) };
        cx.report(fault.noting(self.declaration(id.fact)));
        unknown
    }

    pub(super) fn construct(&self, cx: &mut Cx<'_, 'a>, state: &JniState<'a>, call: &Call<Self>) {
        let [_, class, id, ..] = &call.arguments[..] else { return };
        let bound = self.class_argument(cx, &call.name, class);
        let Some(member) = self.member(cx, &call.name, id) else { return };
        let blame = Blame::LikelyCaller(id.origin.min(class.origin));
        let is_foreign =
            |(bound, owner)| self.java.fit(bound, self.java.owner(owner)) == Fit::Never;
        let is_abstract = |bound: Bound| {
            bound.is_exact
                && self.java.class(bound.ty).is_some_and(|class| class.flags.is_abstract())
        };
        let fault = if member.owner.is_some() && !member.title.ends_with(".<init>") {
            Some(Fault::new(
                Kind::Accessor,
                format!("{} needs a constructor, but is given {}", call.name, member.title),
                blame,
            ))
        } else if bound.zip(member.owner).is_some_and(is_foreign) {
            Some(Fault::new(
                Kind::Receiver,
                format!("{} is given {} with {}", call.name, describe(class), member.title),
                blame,
            ))
        } else if bound.is_some_and(is_abstract) {
            Some(Fault::new(
                Kind::Receiver,
                format!("{} is given {}, which is abstract", call.name, describe(class)),
                blame,
            ))
        } else {
            self.arguments_fault(cx, state, call, 2, &member)
        };
        fault.into_iter().for_each(|fault| cx.report(fault.noting(self.declaration(id.fact))));
    }
}
