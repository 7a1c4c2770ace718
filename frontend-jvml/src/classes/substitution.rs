//! Merges each class marked `@Replaces` into the JDK class that it names.
//!
//! The rules are stated in `java/common/jflint/Replaces.java`. All substitutions are merged up
//! front, so one that does not fit the JDK is reported whether or not a program reaches it.

use rustc_hash::FxHashMap;

use super::{Field, Flags, Method, Name, Origin, Support};
use crate::classfile::{Annotations, ClassFile, NEWEST_VERSION, Renaming};
use crate::classpath::{Error, Jdk};

/// The support classes and the merged targets, by name.
pub(super) fn prepare(
    jdk: &Jdk,
    support: &Support,
) -> Result<FxHashMap<Name, (ClassFile, Origin)>, Error> {
    let parse = |name: Name, bytes, renaming: &Renaming| {
        ClassFile::parse_support(bytes, &name, renaming).map_err(|e| misfit(jdk, name, e.message))
    };
    let release = jdk.feature_version().into();
    let mut renaming = Renaming::default();
    for (&name, bytes) in &support.classes {
        let class = parse(name, bytes, &Renaming::default())?;
        let target = class.annotations.marker("Replaces").and_then(|marker| marker.string("value"));
        if let Some(target) = given_name(&class.annotations, release).or(target) {
            renaming.0.insert(name, Name::new(&target.replace('.', "/")));
        }
    }
    let (mut prepared, mut misfits) = (FxHashMap::default(), Vec::new());
    for (&name, bytes) in &support.classes {
        let Some(class) = for_release(parse(name, bytes, &renaming)?, release) else {
            continue;
        };
        if class.name == name {
            prepared.insert(name, (class, Origin::Support));
            continue;
        }
        let target = match prepared.remove(&class.name) {
            Some((target, _)) => Ok(target),
            None => read_target(jdk, class.name),
        };
        let causes = match target {
            Ok(mut target) => {
                let causes = merge(&mut target, class);
                prepared.insert(target.name, (target, Origin::Jdk));
                causes
            }
            Err(cause) => vec![cause],
        };
        misfits.extend(causes.into_iter().map(|cause| misfit(jdk, name, cause).0));
    }
    if misfits.is_empty() { Ok(prepared) } else { Err(Error(misfits.join("\n"))) }
}

/// Applies `@Since`, `@Before` and `@Named`.
fn for_release(mut class: ClassFile, release: i32) -> Option<ClassFile> {
    let applies = |annotations: &Annotations| {
        let bound = |marker| annotations.marker(marker).and_then(|marker| marker.int("value"));
        (bound("Since").unwrap_or(0)..bound("Before").unwrap_or(i32::MAX)).contains(&release)
    };
    class.fields.retain(|field| applies(&field.annotations));
    class.methods.retain(|method| applies(&method.annotations));
    for method in &mut class.methods {
        if let Some(name) = given_name(&method.annotations, release) {
            method.name = Name::new(&name);
        }
    }
    applies(&class.annotations).then_some(class)
}

fn given_name(annotations: &Annotations, release: i32) -> Option<String> {
    let named = annotations.marker("Named")?;
    named.string("value").filter(|_| named.int("since").is_none_or(|since| since <= release))
}

fn misfit(jdk: &Jdk, substitute: Name, cause: String) -> Error {
    let cause = format!("the substitution {} does not fit this JDK: {cause}", substitute.dotted());
    Error::in_file(jdk.home(), cause)
}

fn read_target(jdk: &Jdk, name: Name) -> Result<ClassFile, String> {
    let missing = || format!("there is no class {}", name.dotted());
    let module = jdk.module_of_package(name.package()).ok_or_else(missing)?;
    let bytes = jdk.resource(&module, &format!("{name}.class")).map_err(|error| error.0)?;
    ClassFile::parse(&bytes.ok_or_else(missing)?, &name, NEWEST_VERSION).map_err(|e| e.message)
}

/// Gives the reason for each member that does not fit.
fn merge(target: &mut ClassFile, mut substitute: ClassFile) -> Vec<String> {
    let replaces = substitute.annotations.marker("Replaces");
    if replaces.and_then(|marker| marker.boolean("initializer")) == Some(false) {
        target.methods.retain(|method| !method.is_class_initializer());
    }
    let constructors = substitute.methods.iter().filter(|m| m.is_constructor()).count();
    if constructors == 1 {
        substitute.methods.retain(|method| !is_default_constructor(method));
    }
    let fields = substitute.fields.into_iter().filter_map(|field| merge_field(target, field).err());
    let mut misfits: Vec<_> = fields.collect();
    // Copies are taken before anything is replaced.
    substitute.methods.sort_by_key(|method| copied_name(method).is_none());
    let methods = substitute.methods.into_iter();
    misfits.extend(methods.filter_map(|method| merge_method(target, method).err()));
    target.annotations.markers.extend(substitute.annotations.markers);
    misfits
}

/// Whether it is no more than `aload_0; invokespecial; return`, without annotations.
fn is_default_constructor(method: &Method) -> bool {
    method.is_constructor()
        && method.descriptor.parameters().is_empty()
        && method.annotations.markers.is_empty()
        && method.code.as_ref().is_some_and(|code| code.bytes.len() == 5)
}

fn merge_field(target: &mut ClassFile, field: Field) -> Result<(), String> {
    let shown = format!("field {} {}", field.ty, field.name);
    let own = target.fields.iter_mut().find(|own| own.name == field.name);
    match (own, field.annotations.has_marker("Original")) {
        (None, false) => target.fields.push(field),
        (Some(_), false) if field.flags.is_synthetic() => {}
        (Some(_), false) => return Err(format!("{shown} exists, so it must be marked @Original")),
        (Some(own), true)
            if own.ty == field.ty && own.flags.is_static() == field.flags.is_static() =>
        {
            own.annotations.markers.extend(field.annotations.markers);
        }
        (_, true) => return Err(format!("there is no {shown}")),
    }
    Ok(())
}

fn copied_name(method: &Method) -> Option<String> {
    method.annotations.marker("Original")?.string("value")
}

fn merge_method(target: &mut ClassFile, method: Method) -> Result<(), String> {
    if let Some(name) = copied_name(&method) {
        let own = (target.methods.iter())
            .find(|own| own.name == &*name && own.descriptor == method.descriptor)
            .ok_or_else(|| format!("there is no method '{}'", method.descriptor.external(&name)))?;
        let (name, annotations) = (method.name, method.annotations);
        let flags = own.flags.without(Flags::PUBLIC | Flags::PROTECTED) | Flags::PRIVATE;
        target.methods.push(Method { name, flags, annotations, ..own.clone() });
        return Ok(());
    }
    let shown = format!("method '{}'", method.descriptor.external(&method.name));
    let [is_original, is_added] = ["Original", "Added"].map(|m| method.annotations.has_marker(m));
    let key = (method.name, method.descriptor);
    let Some(own) = target.methods.iter_mut().find(|own| (own.name, own.descriptor) == key) else {
        if !(is_added
            || method.annotations.has_marker("Varies")
            || method.flags.is_synthetic()
            || method.is_class_initializer())
        {
            return Err(format!("there is no {shown}; a new one must be marked @Added"));
        }
        target.methods.push(method);
        return Ok(());
    };
    if is_added {
        return Err(format!("{shown} exists, so it cannot be @Added"));
    }
    if own.flags.is_static() != method.flags.is_static() {
        return Err(format!("{shown} is static in only one of the two"));
    }
    own.annotations.markers.extend(method.annotations.markers);
    if !is_original {
        let of_body = Flags::NATIVE | Flags::ABSTRACT | Flags::SYNCHRONIZED;
        own.flags = own.flags.without(of_body) | method.flags.only(of_body);
        own.code = method.code;
        own.source_file = method.source_file;
    }
    Ok(())
}
