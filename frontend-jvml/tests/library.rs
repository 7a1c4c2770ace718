//! Translates and checks real code: everything in `java.base` must be accepted.
//!
//! `JAVA_HOME` selects the JDK, and `CLASSPATH` adds jars to go through as well.

use jflint_frontend_jvml::classes::{Classes, ErrorClass, Name, Support};
use jflint_frontend_jvml::classpath::{ClassPath, Jdk};
use jflint_frontend_jvml::lambda_jvm::{NullMessages, Op, check, translate};
use rayon::prelude::*;

/// What is wrong with a class, or with the hidden classes that it gives rise to.
fn complaints(classes: &Classes, name: Name) -> Vec<String> {
    let class = match classes.load(name) {
        Ok(class) => &classes[class],
        Err(error)
            if error.class == ErrorClass::NoClassDefFound && classes.location(name).is_some() =>
        {
            return Vec::new();
        }
        Err(error) => return vec![format!("{name}: {error}")],
    };
    let mut found = Vec::new();
    for method in class.method_ids().filter(|&id| classes[id].code.is_some()) {
        let body = match translate(classes, method)
            .and_then(|body| check(classes, &body).map(|()| body))
        {
            Ok(body) => body,
            Err(error) => {
                found.push(error.to_string());
                continue;
            }
        };
        let messages = NullMessages::of(classes, method);
        for instruction in body.instructions() {
            let problem = match &instruction.op {
                Op::Unsupported(what) => Some(what.to_string()),
                Op::Field(access, field) if class.is_trusted() => {
                    classes.resolve_field(method, *access, field).err().map(|e| e.to_string())
                }
                Op::Invoke(kind, target) if class.is_trusted() => {
                    classes.resolve_method(class.id, *kind, target).err().map(|e| e.to_string())
                }
                Op::ArrayLength => (messages.as_ref())
                    .filter(|messages| messages.at(instruction.position.offset).is_none())
                    .map(|_| "no message for a null array".to_owned()),
                _ => None,
            };
            found.extend(
                problem.map(|problem| format!("{}: {problem}", classes.method_name(method))),
            );
        }
    }
    found
}

#[test]
fn every_method_translates_checks_and_resolves() {
    let jdk = Jdk::find(None).unwrap();
    let mut class_path = ClassPath::new(&jdk);
    if let Some(list) = std::env::var_os("CLASSPATH") {
        class_path.add_list(&list).unwrap();
    }
    let in_base = jdk.resource_names().into_iter().filter(|(module, _)| *module == "java.base");
    let names: Vec<_> = (in_base.map(|(_, name)| name.into()).chain(class_path.names()))
        // Versioned entries repeat classes, and `Holder` classes name some that are made at run time.
        .filter(|name| !name.contains('-') && !name.ends_with("Form$Holder.class"))
        .filter_map(|name| name.strip_suffix(".class").map(Name::new))
        .collect();
    assert!(names.len() > 5000);
    let classes = Classes::new(jdk, class_path, &Support::default()).unwrap();
    let all = |names: &[Name]| -> Vec<_> {
        names.par_iter().flat_map(|&name| complaints(&classes, name)).collect()
    };
    assert_eq!(all(&names), [""; 0]);

    let hidden: Vec<_> =
        classes.loaded().iter().filter(|c| c.host.is_some()).map(|c| c.name).collect();
    assert!(hidden.len() > 500);
    assert_eq!(all(&hidden), [""; 0]);
}
