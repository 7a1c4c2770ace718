//! The meaning of each JNI function.

use jflint_frontend_jvml::classes::JavaType;
use jflint_frontend_jvml::classfile::Primitive;

use super::Checker;
use super::domain::{Cx, JniState, JniValue};
use super::fact::{Bound, Fact, Pending, Reference};
use super::hierarchy::Fit;
use super::natives::is_reference;
use super::uses::{Access, Dispatch, Sort, Wanted};
use crate::c::model::{Class, Comparison};
use crate::flow::{Call, Range, Returns, Shape};

fn primitive(word: &str) -> Option<Primitive> {
    Primitive::ALL.into_iter().find(|primitive| primitive.keyword().eq_ignore_ascii_case(word))
}

fn sort(word: &str) -> Option<Sort> {
    match word {
        "Void" => Some(Sort::Void),
        "Object" => Some(Sort::Object),
        _ => primitive(word).map(Sort::Primitive),
    }
}

/// Reads a name such as `CallStaticIntMethodA` or `GetLongField`.
fn access(name: &str, verb: &str, noun: &str) -> Option<Access> {
    let rest = name.strip_prefix(verb)?.trim_end_matches(['A', 'V']).strip_suffix(noun)?;
    let (dispatch, word) = match (rest.strip_prefix("Static"), rest.strip_prefix("Nonvirtual")) {
        (Some(word), _) => (Dispatch::Static, word),
        (_, Some(word)) => (Dispatch::Nonvirtual, word),
        _ => (Dispatch::Instance, rest),
    };
    Some(Access { dispatch, sort: sort(word)? })
}

/// The array type that a name such as `GetIntArrayRegion` speaks of.
fn primitive_array(name: &str) -> Option<JavaType> {
    let rest = ["Get", "Set", "Release", "New"].iter().find_map(|verb| name.strip_prefix(verb))?;
    JavaType::Primitive(primitive(rest.split_once("Array")?.0)?).array_of().map(JavaType::Array)
}

impl<'a> Checker<'a> {
    pub(super) fn jni_call(
        &self,
        cx: &mut Cx<'_, 'a>,
        mut state: JniState<'a>,
        call: &Call<Self>,
    ) -> Returns<Self> {
        self.check_pending(cx, &mut state, call.name);
        match (call.name.as_str(), call.arguments.get(1..).unwrap_or_default()) {
            ("FatalError", _) => return Vec::new(),
            ("ExceptionCheck" | "ExceptionOccurred", _) => {
                return self.test_exception(cx, state, call);
            }
            ("IsInstanceOf", [object, class]) => {
                return self.test_instance(cx, state, call, object, class);
            }
            ("IsSameObject" | "IsAssignableFrom", [a, b]) => {
                return self.test_classes(cx, state, call, a, b);
            }
            _ => {}
        }
        let fact = self.result(cx, &mut state, call);
        // Output buffers and flags.
        for (argument, ty) in call.arguments.iter().zip(&call.types).skip(1) {
            if ty.inner.is_some_and(|inner| !matches!(inner.class, Class::Record(_))) {
                cx.clobber(&mut state, argument, ty);
            }
        }
        let mut result = cx.fresh(&mut state, fact);
        match (call.name.as_str(), &call.arguments[..]) {
            // These stand for their arguments, so whoever gave a wrong one answers for them.
            (
                "GetObjectClass" | "NewGlobalRef" | "NewWeakGlobalRef" | "NewLocalRef"
                | "FindClass",
                [_, from],
            )
            | (
                "GetFieldID" | "GetStaticFieldID" | "GetMethodID" | "GetStaticMethodID",
                [.., from],
            ) => {
                result.origin = from.origin;
            }
            _ => {}
        }
        self.track_resources(cx, &mut state, call, &result);
        vec![(state, result)]
    }

    /// Checks the arguments, and gives the fact about the result.
    fn result(&self, cx: &mut Cx<'_, 'a>, state: &mut JniState<'a>, call: &Call<Self>) -> Fact {
        let (name, arguments) = (call.name.as_str(), call.arguments.get(1..).unwrap_or_default());
        let class = JavaType::class;
        let (string, throwable) = (class("java/lang/String"), class("java/lang/Throwable"));
        let expect = |cx: &mut Cx<'_, 'a>, value, wanted| self.expect(cx, name, value, wanted);
        match (name, arguments) {
            ("FindClass", [text]) => return self.find_class(cx, state, text),
            ("DefineClass", _) => return Fact::class(None, 0),
            ("GetObjectClass", [object]) => {
                return Fact::class(object.fact.reference().bound, object.id);
            }
            ("GetSuperclass", [subclass]) => {
                let exact = self.class_argument(cx, name, subclass).filter(|bound| bound.is_exact);
                let parent = exact.and_then(|bound| self.java.class(bound.ty)?.superclass);
                return Fact::class(parent.map(|parent| Bound::exact(self.java.owner(parent))), 0);
            }
            (
                "GetFieldID" | "GetStaticFieldID" | "GetMethodID" | "GetStaticMethodID",
                [class, member, descriptor],
            ) => {
                return self.look_up(cx, state, name, [class, member, descriptor]);
            }
            ("NewGlobalRef" | "NewWeakGlobalRef" | "NewLocalRef" | "PopLocalFrame", [object]) => {
                let is_local = !name.contains("Global");
                return Fact::Reference(Reference { is_local, ..object.fact.reference() });
            }
            ("NewObject" | "NewObjectA" | "NewObjectV", [class, ..]) => {
                self.construct(cx, state, call);
                return Fact::local(class.fact.reference().denotes);
            }
            ("AllocObject", [class]) => return Fact::local(self.class_argument(cx, name, class)),
            ("Throw", [object]) => expect(cx, object, Wanted::Instance(throwable)),
            ("ThrowNew", [class, _]) => self.expect_throwable(cx, class),
            ("RegisterNatives", [class, table, length]) => {
                self.class_argument(cx, name, class);
                self.register(cx, state, [class, table, length]);
            }
            (
                "UnregisterNatives" | "GetModule" | "ToReflectedMethod" | "ToReflectedField",
                [class, ..],
            ) => {
                self.class_argument(cx, name, class);
            }
            ("NewString" | "NewStringUTF", _) => return Fact::local(Some(Bound::exact(string))),
            ("NewDirectByteBuffer", _) => {
                return Fact::declared(Some(class("java/nio/ByteBuffer")));
            }
            ("GetDirectBufferAddress" | "GetDirectBufferCapacity", [buffer]) => {
                expect(cx, buffer, Wanted::Instance(class("java/nio/Buffer")));
            }
            ("GetArrayLength", [array]) => expect(cx, array, Wanted::Array),
            ("GetPrimitiveArrayCritical", [array, ..]) => expect(cx, array, Wanted::PrimitiveArray),
            ("NewObjectArray", [_, class, initial]) => {
                let element = self.class_argument(cx, name, class);
                element
                    .into_iter()
                    .for_each(|element| expect(cx, initial, Wanted::Instance(element.ty)));
                let array = |element: Bound| {
                    Some(Bound { ty: JavaType::Array(element.ty.array_of()?), ..element })
                };
                return Fact::local(
                    element
                        .and_then(array)
                        .or(JavaType::parse("[Ljava/lang/Object;").map(Bound::upper)),
                );
            }
            ("GetObjectArrayElement" | "SetObjectArrayElement", [array, _, stored @ ..]) => {
                expect(cx, array, Wanted::ObjectArray);
                let element = match array.fact.reference().bound.map(|bound| bound.ty) {
                    Some(JavaType::Array(array)) => {
                        Some(array.component()).filter(|ty| ty.is_reference())
                    }
                    _ => None,
                };
                element
                    .into_iter()
                    .zip(stored)
                    .for_each(|(ty, stored)| expect(cx, stored, Wanted::Instance(ty)));
                return Fact::local(element.map(Bound::upper));
            }
            (_, [text, ..]) if name.starts_with("GetString") => {
                expect(cx, text, Wanted::Instance(string))
            }
            (_, [first, ..]) if let Some(array) = primitive_array(name) => match name {
                _ if name.starts_with("New") => return Fact::local(Some(Bound::exact(array))),
                // A release is checked against its acquisition.
                _ if name.starts_with("Release") => {}
                _ => expect(cx, first, Wanted::Instance(array)),
            },
            _ if let Some(access) = access(name, "Call", "Method") => {
                return self.invoke(cx, state, call, access);
            }
            _ if let Some(access) =
                access(name, "Get", "Field").or(access(name, "Set", "Field")) =>
            {
                return self.use_field(cx, call, access);
            }
            _ => {}
        }
        if is_reference(call.result) { Fact::local(None) } else { Fact::Unknown }
    }

    fn narrow(&self, state: &mut JniState, id: u32, change: impl Fn(Reference) -> Reference) {
        state
            .copies(id)
            .for_each(|copy| copy.fact = Fact::Reference(change(copy.fact.reference())));
    }

    /// The tighter of what is known and what a test has shown.
    fn meet(&self, known: Option<Bound>, shown: Option<Bound>) -> Option<Bound> {
        match (known, shown) {
            (Some(known), Some(shown))
                if !shown.is_exact && self.java.fit(known, shown.ty) == Fit::Always =>
            {
                Some(known)
            }
            _ => shown,
        }
    }

    fn test_instance(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: JniState<'a>,
        call: &Call<Self>,
        object: &JniValue,
        class: &JniValue,
    ) -> Returns<Self> {
        let class = self.class_argument(cx, &call.name, class);
        let (mut yes, mut no) = (state.clone(), state);
        let fit = class.map_or(Fit::Perhaps, |class| {
            self.java.reference_fit(object.fact.reference(), class.ty)
        });
        // After a test against an unknown class, the object may be used as anything.
        let shown = class.map(|class| Bound::upper(class.ty));
        self.narrow(&mut yes, object.id, |known| Reference {
            bound: self.meet(known.bound, shown),
            is_not: None,
            ..known
        });
        if let Some(class) = class.filter(|class| class.is_exact) {
            self.narrow(&mut no, object.id, |known| Reference { is_not: Some(class.ty), ..known });
        }
        let mut returns = vec![(yes, cx.integer(1))];
        // Null is an instance of every class.
        let can_fail = fit != Fit::Always || class.is_some_and(|class| !class.is_exact);
        if can_fail && cx.assume(&mut no, object, Comparison::Unequal, &cx.integer(0)) {
            returns.push((no, cx.integer(0)));
        }
        returns
    }

    /// `IsSameObject` and `IsAssignableFrom`, which tell about an object through its class.
    fn test_classes(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: JniState<'a>,
        call: &Call<Self>,
        a: &JniValue,
        b: &JniValue,
    ) -> Returns<Self> {
        let is_same = call.name == "IsSameObject";
        if !is_same {
            self.class_argument(cx, &call.name, a);
            self.class_argument(cx, &call.name, b);
        }
        let (mut yes, no) = (state.clone(), state);
        let (a, b) = if is_same && b.fact.reference().class_of != 0 { (b, a) } else { (a, b) };
        let shown = b
            .fact
            .reference()
            .denotes
            .map(|bound| Bound { is_exact: is_same && bound.is_exact, ..bound });
        if is_same && b.is_null() {
            // A weak reference whose object is gone is not null, but one that is null is the same.
            let mut no = no;
            let can_differ = cx.assume(&mut no, a, Comparison::Unequal, b);
            if a.fact.reference().is_local {
                cx.assume(&mut yes, a, Comparison::Equal, b);
            }
            return [(yes, cx.integer(1))]
                .into_iter()
                .chain(can_differ.then(|| (no, cx.integer(0))))
                .collect();
        }
        if a.fact.reference().denotes.is_some() || shown.is_some() {
            self.narrow(&mut yes, a.id, |known| Reference {
                denotes: self.meet(known.denotes, shown),
                ..known
            });
            let object = a.fact.reference().class_of;
            self.narrow(&mut yes, object, |known| Reference {
                bound: self.meet(known.bound, shown),
                ..known
            });
        }
        vec![(yes, cx.integer(1)), (no, cx.integer(0))]
    }

    fn test_exception(
        &self,
        cx: &mut Cx<'_, 'a>,
        mut state: JniState<'a>,
        call: &Call<Self>,
    ) -> Returns<Self> {
        let constructing = state.effects.constructing.take();
        let pending = state.effects.pending.take().or(constructing);
        let mut thrown = state.clone();
        thrown.effects.pending =
            pending.map(|pending| Pending { is_certain: true, result: 0, ..pending });
        let mut exception = cx.integer(1);
        if call.name == "ExceptionOccurred" {
            exception =
                cx.fresh(&mut thrown, Fact::declared(Some(JavaType::class("java/lang/Throwable"))));
            exception.shape = Shape::Number(Range::NONZERO);
        }
        // An acquisition that threw gave nothing.
        if let Some(latest) = thrown.effects.acquired.take() {
            thrown.held.retain(|held| held.id != latest);
            thrown.copies(latest).for_each(|copy| copy.shape = Shape::Number(Range::exactly(0)));
        }
        state.effects.acquired = None;
        let can_be_clear = !pending.is_some_and(|pending| pending.is_certain);
        [(thrown, exception)]
            .into_iter()
            .chain(can_be_clear.then(|| (state, cx.integer(0))))
            .collect()
    }
}
