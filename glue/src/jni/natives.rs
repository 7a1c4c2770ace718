//! Binds C functions to native methods, and checks their headers.

use jflint_frontend_jvml::classes::{Class, Descriptor, JavaType, MethodId};
use jflint_frontend_jvml::classfile::Primitive;

use super::Checker;
use super::domain::{Cx, JniState, JniValue};
use super::hierarchy::{Absence, is_near, spell};
use super::mangling;
use crate::Name;
use crate::c::model::{self, Constant, Function, FunctionId, Operand, Type};
use crate::flow::{Blame, Fault, Root, Shape};
use crate::report::{Finding, Kind, count};

pub fn is_reference(ty: Type) -> bool {
    ty.points_to_record("_jobject")
}

pub fn c_name(ty: Option<JavaType>) -> String {
    match ty {
        None => "void".into(),
        Some(JavaType::Primitive(primitive)) => format!("j{}", primitive.keyword()),
        Some(JavaType::Array(array)) if array.component().is_reference() => "jobjectArray".into(),
        Some(JavaType::Array(array)) => c_name(Some(array.component())) + "Array",
        Some(ty) if ty.is_class("java/lang/String") => "jstring".into(),
        Some(ty) if ty.is_class("java/lang/Class") => "jclass".into(),
        Some(_) => "jobject".into(),
    }
}

fn natives(class: &Class) -> impl Iterator<Item = MethodId> {
    class.method_ids().filter(|id| class.methods[id.index as usize].flags.is_native())
}

impl<'a> Checker<'a> {
    fn bind(&self, function: FunctionId, method: MethodId) {
        let mut natives = self.natives.borrow_mut();
        let methods = natives.entry(function).or_default();
        if !methods.contains(&method) {
            methods.push(method);
        }
    }

    fn is_defined(&self, name: &str) -> bool {
        self.program.functions.iter().any(|function| function.is_defined && function.name == name)
    }

    /// A function in a table is probably registered, perhaps by code that is not among the files.
    fn is_in_table(&self, function: FunctionId) -> bool {
        let mut constants = self.program.globals.iter().flat_map(|global| &global.initial);
        constants.any(|(_, constant)| match constant {
            Constant::Plain(Operand::Function(id)) => *id == function,
            _ => false,
        })
    }

    /// Gives the faults in names, which stand unless `RegisterNatives` binds the function.
    pub(super) fn bind_by_name(&self) -> Vec<(FunctionId, Finding)> {
        let mut findings: Vec<(FunctionId, Finding)> = Vec::new();
        for (id, function) in self.program.functions.iter().enumerate() {
            if function.is_defined
                && function.name.starts_with("Java_")
                && let Some(finding) = self.bind_function(id, function)
                && !self.is_in_table(id)
                && !findings.iter().any(|(_, earlier)| {
                    earlier.kind == Kind::ClassName && earlier.message == finding.message
                })
            {
                findings.push((id, finding));
            }
        }
        findings
    }

    fn bind_function(&self, id: FunctionId, function: &Function) -> Option<Finding> {
        let (classes, name) = (self.java.classes, function.name.as_str());
        let parts = mangling::parts(name);
        let class_name = Name::new(&parts[..parts.len() - 1].join("/"));
        let class = match self.java.load(class_name) {
            Ok(class) => class,
            Err(Absence::Unusable) => return None,
            Err(Absence::Missing) => return Some(self.unbound(function, None, class_name)),
        };
        let is_named = |&method: &MethodId| {
            mangling::short_name(class, &classes[method]) == name
                || mangling::long_name(class, &classes[method]) == name
        };
        let finding = |message: String, methods: &[MethodId]| {
            let notes = methods.iter().map(|&method| self.java.method_note(method));
            Some(Finding::new(function.at, Kind::NativeName, message).noting(notes))
        };
        match natives(class).filter(is_named).collect::<Vec<_>>()[..] {
            [] => Some(self.unbound(function, Some(class), class_name)),
            [method] if function.is_static => {
                finding(format!("`{name}` is static, so the JVM cannot find it"), &[method])
            }
            [method] => {
                self.bind(id, method);
                None
            }
            ref overloads => {
                let fitting =
                    overloads.iter().find(|&&method| self.check_header(id, method).is_none());
                let wanted =
                    mangling::long_name(class, &classes[*fitting.unwrap_or(&overloads[0])]);
                let total = overloads.len();
                finding(
                    format!("the JVM calls `{name}` for all {total} overloads; name it `{wanted}`"),
                    overloads,
                )
            }
        }
    }

    /// The finding for a function that implements nothing, with the method that was probably meant.
    fn unbound(&self, function: &Function, class: Option<&Class>, class_name: Name) -> Finding {
        let (classes, name) = (self.java.classes, function.name.as_str());
        let own = mangling::skeleton(name);
        let names = |method: MethodId| {
            let class = &classes[method.class];
            (
                mangling::short_name(class, &classes[method]),
                mangling::long_name(class, &classes[method]),
            )
        };
        let unqualified =
            |name: &str| mangling::parts(name).into_iter().rev().take(2).collect::<Vec<_>>();
        let distance = |method: MethodId| {
            let (short, long) = names(method);
            let theirs = mangling::skeleton(&short);
            let is_close = theirs == own
                || match class {
                    Some(_) => mangling::parts(name)
                        .last()
                        .is_some_and(|last| is_near(last, &classes[method].name)),
                    None => is_near(&own, &theirs) || unqualified(name) == unqualified(&short),
                };
            (is_close && !self.is_defined(&short) && !self.is_defined(&long)).then(|| {
                (strsim::osa_distance(name, &short).min(strsim::osa_distance(name, &long)), method)
            })
        };
        let candidates: Vec<_> = match class {
            Some(class) => natives(class).collect(),
            None => self.java.application().flat_map(natives).collect(),
        };
        if let Some((_, method)) =
            candidates.into_iter().filter_map(distance).min_by_key(|pair| pair.0)
        {
            let (short, long) = names(method);
            let is_overloaded =
                natives(&classes[method.class]).filter(|&other| names(other).0 == short).count()
                    > 1;
            let wanted = if is_overloaded { long } else { short };
            let message = format!("`{name}` matches no native method; name it `{wanted}`");
            return Finding::new(function.at, Kind::NativeName, message)
                .noting([self.java.method_note(method)]);
        }
        let Some(class) = class else {
            let message = format!(
                "this function matches no native method: class {} is not on the class path; add its folder or jar to -cp",
                class_name.dotted()
            );
            return Finding::new(function.at, Kind::ClassName, message);
        };
        let is_namesake = |&method: &MethodId| mangling::skeleton(&names(method).0) == own;
        let namesakes =
            class.method_ids().filter(is_namesake).map(|method| self.java.method_note(method));
        let message = format!("`{name}` matches no native method of {}", class.name.dotted());
        Finding::new(function.at, Kind::NoNativeMethod, message).noting(namesakes)
    }

    pub(super) fn check_header(&self, id: FunctionId, method: MethodId) -> Option<Finding> {
        let function = &self.program.functions[id];
        let declared = &self.java.classes[method];
        let receiver = match declared.flags.is_static() {
            true => JavaType::class("java/lang/Class"),
            false => self.java.owner(method.class),
        };
        let (kind, message) = self.header_fault(function, Some(receiver), declared.descriptor)?;
        Some(Finding::new(function.at, kind, message).noting([self.java.method_note(method)]))
    }

    fn header_fault(
        &self,
        function: &Function,
        receiver: Option<JavaType>,
        descriptor: Descriptor,
    ) -> Option<(Kind, String)> {
        let (name, wanted) = (function.name, descriptor.parameters());
        if !function.is_defined {
            return None;
        } else if function.parameters.len() != wanted.len() + 2 {
            let (taken, given) = (count(function.parameters.len(), "parameter"), wanted.len() + 2);
            let rest = count(wanted.len(), "argument");
            let message = format!(
                "`{name}` takes {taken}, but the JVM passes {given}: the environment, the receiver or class, and {rest}"
            );
            return Some((Kind::Arity, message));
        }
        let environment = function.parameters[0];
        let is_environment =
            |ty: Type| ty.class == model::Class::Void || ty.points_to_record("JNINativeInterface_");
        if !environment.inner.is_some_and(is_environment) {
            return Some((
                Kind::Signature,
                format!(
                    "the first parameter of `{name}` is `{}`, but must be `JNIEnv *`",
                    environment.spelling
                ),
            ));
        }
        let receiver = receiver.unwrap_or(JavaType::class("java/lang/Object"));
        let parameters =
            [receiver].into_iter().chain(wanted.iter().copied()).zip(&function.parameters[1..]);
        let parameters = parameters.enumerate().map(|(i, (java, c))| (Some(i + 2), Some(java), *c));
        let faults = parameters.chain([(None, descriptor.result(), function.result)]).filter_map(
            |(position, java, c)| {
                let kind = match java {
                    _ if !represents(c, java) => Kind::Signature,
                    Some(java) if self.misleads(c, java) => Kind::Alias,
                    _ => return None,
                };
                let what = position
                    .map_or("the result".into(), |position| format!("parameter {position}"));
                let (java, wanted) = (java.map_or("void".into(), spell), c_name(java));
                Some((
                    kind,
                    format!(
                        "{what} of `{name}` is `{}`, but Java's {java} is a `{wanted}`",
                        c.spelling
                    ),
                ))
            },
        );
        faults.min_by_key(|(kind, _)| *kind)
    }

    /// Whether the alias of `jobject` names a type that the declared one is not.
    pub(super) fn misleads(&self, c: Type, java: JavaType) -> bool {
        let is = |class| {
            !self.java.is_subtype(java, JavaType::class(class)) && self.java.class(java).is_some()
        };
        let misleads = |alias: &String| match alias.as_str() {
            "jstring" => Some(is("java/lang/String")),
            "jclass" => Some(is("java/lang/Class")),
            "jthrowable" => Some(is("java/lang/Throwable")),
            "jarray" => {
                Some(!matches!(java, JavaType::Array(_)) && !java.is_class("java/lang/Object"))
            }
            array if array.starts_with('j') && array.ends_with("Array") => {
                Some(c_name(Some(java)) != array)
            }
            _ => None,
        };
        java.is_reference() && c.aliases.iter().find_map(misleads).unwrap_or(false)
    }

    /// `RegisterNatives(env, class, table, count)`.
    pub(super) fn register(
        &self,
        cx: &mut Cx<'_, 'a>,
        state: &JniState<'a>,
        [class, table, length]: [&JniValue; 3],
    ) {
        let class = class.fact.reference().denotes.and_then(|bound| self.java.class(bound.ty));
        for index in 0..length.integer().unwrap_or(i64::MAX) {
            let Some(row) = cx.element(table, &cx.integer(index)) else { break };
            let [name, signature, function] = ["name", "signature", "fnPtr"].map(|field| {
                let place = cx.member(row, Name::new("JNINativeMethod"), Name::new(field));
                cx.contents(state, place)
            });
            let (Some(row), Some(signature), Some(function)) = (name, signature, function) else {
                let is_overrun = index > 0 && name.is_none() && length.integer().is_some();
                if is_overrun
                    && matches!(table.shape, Shape::Address(place) if !matches!(place.root, Root::Pointee(_)))
                {
                    let message = format!(
                        "RegisterNatives reads more entries than the {index} that the table has"
                    );
                    cx.report(Fault::new(
                        Kind::Registration,
                        message,
                        Blame::Caller(length.origin),
                    ));
                } else if index == 0 {
                    cx.undecided("the entries given to RegisterNatives are not known");
                }
                break;
            };
            if let (Some(name), Some(signature), Shape::Function(function)) =
                (row.text(), signature.text(), function.shape)
                && let Err((message, notes)) = self.register_row(class, name, signature, function)
            {
                let notes = notes.into_iter().map(|method| self.java.method_note(method));
                cx.report(Fault::new(Kind::Registration, message, Blame::At(row.at)).noting(notes));
            }
        }
    }

    fn register_row(
        &self,
        class: Option<&Class>,
        name: Name,
        signature: Name,
        function: FunctionId,
    ) -> Result<(), (String, Vec<MethodId>)> {
        let Some(descriptor) = Descriptor::parse(&signature).filter(|_| !signature.contains('.'))
        else {
            return Err((format!("`{signature}` is not a method descriptor"), Vec::new()));
        };
        let Some(class) = class else {
            let fault = self.header_fault(&self.program.functions[function], None, descriptor);
            return fault
                .filter(|(kind, _)| *kind != Kind::Alias)
                .map_or(Ok(()), |(_, message)| Err((message, Vec::new())));
        };
        let (classes, owner) = (self.java.classes, class.name.dotted());
        match classes.ancestry(class.id).find_map(|class| class.declared_method(name, descriptor)) {
            Some(method) if classes[method].flags.is_native() => {
                self.bind(function, method);
                Ok(())
            }
            Some(method) => Err((format!("`{name}` of {owner} is not native"), vec![method])),
            None => {
                let near = natives(class).filter(|&method| is_near(&classes[method].name, &name));
                Err((
                    format!(
                        "{owner} has no native method `{name}` with the descriptor {signature}"
                    ),
                    near.collect(),
                ))
            }
        }
    }
}

/// Whether the JVM passes the Java type as this C type.
fn represents(c: Type, java: Option<JavaType>) -> bool {
    let primitive = match java {
        None => return c.class == model::Class::Void,
        Some(JavaType::Primitive(primitive)) => primitive,
        Some(_) => {
            return is_reference(c)
                || c.inner.is_some_and(|inner| inner.class == model::Class::Void);
        }
    };
    let named = Primitive::ALL
        .into_iter()
        .find(|&other| c.is_alias(&c_name(Some(JavaType::Primitive(other)))));
    let width = match primitive {
        Primitive::Boolean | Primitive::Byte => 8,
        Primitive::Char | Primitive::Short => 16,
        Primitive::Int | Primitive::Float => 32,
        Primitive::Long | Primitive::Double => 64,
    };
    let is_float = matches!(primitive, Primitive::Float | Primitive::Double);
    match (named, c.class) {
        (Some(named), _) => named == primitive,
        (None, model::Class::Integer { bits, .. }) => !is_float && bits == width,
        (None, model::Class::Float { bits }) => is_float && bits == width,
        _ => false,
    }
}
