//! Which method the `java` command starts a class at (JLS 12.1.4).

use super::{ClassId, Classes, Descriptor, MethodId, Name};

#[derive(Clone, Copy)]
pub struct Main {
    pub method: MethodId,
    /// What makes the receiver, if the method is not static.
    pub constructor: Option<MethodId>,
}

impl Main {
    /// The error says what the class lacks.
    pub fn of(classes: &Classes, class: ClassId) -> Result<Main, String> {
        let (own, name) = (&classes[class], classes[class].name.dotted());
        // Since Java 25, `main` may also be an instance method, not public, or without parameters.
        let is_relaxed = classes.jdk().feature_version() >= 25;
        let find = |descriptor| {
            let descriptor = Descriptor::parse(descriptor).expect("it is well formed");
            classes.look_up_method(class, Name::new("main"), descriptor).filter(|&method| {
                let flags = classes[method].flags;
                if is_relaxed {
                    !flags.is_private()
                } else {
                    flags.is_public() && flags.is_static()
                }
            })
        };
        let method = find("([Ljava/lang/String;)V").or_else(|| find("()V").filter(|_| is_relaxed));
        let method = method.ok_or_else(|| {
            format!("the class {name} has no method `public static void main(String[])`")
        })?;
        if classes[method].flags.is_static() {
            return Ok(Main { method, constructor: None });
        }
        let constructor = (own.find_method("<init>", "()V"))
            .filter(|&constructor| !classes[constructor].flags.is_private());
        let fault = match constructor {
            _ if own.flags.is_abstract() => "is abstract",
            None => "has no constructor that takes nothing and is not private",
            Some(_) => return Ok(Main { method, constructor }),
        };
        Err(format!("the method `main` needs an instance, but the class {name} {fault}"))
    }
}
