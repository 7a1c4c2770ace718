//! Substitutions are merged into their targets, and misfits are reported.

use jflint_frontend_jvml::classes::{Classes, Name, Origin, Support};
use jflint_frontend_jvml::classpath::{ClassPath, Error, Jdk};
use jflint_frontend_jvml::lambda_jvm::{check, print, translate};

fn with_substitution(source: &str) -> Result<Classes, Error> {
    let jdk = Jdk::find(None).unwrap();
    let sources = [
        ("jflint/Replaces.java", include_str!("../java/common/jflint/Replaces.java")),
        ("jflint/Added.java", include_str!("../java/common/jflint/Added.java")),
        ("jflint/Original.java", include_str!("../java/common/jflint/Original.java")),
        ("jflint/C.java", "package jflint; public @interface C { String value(); }"),
        ("java/util/Test.java", &format!("package java.util; import jflint.*; {source}")),
    ];
    let support = Support::compile(&jdk, &sources)?;
    let class_path = ClassPath::new(&jdk);
    Classes::new(jdk, class_path, &support)
}

#[test]
fn members_are_replaced_added_and_named() {
    let classes = with_substitution(
        r#"@Replaces(value = "java.util.Timer", initializer = false)
        final class Timer_ {
            @Original TaskQueue queue;
            int extra;
            @Original native int purge();
            @Added @C("getpid") static native int pid();
            synchronized void cancel() {
                Runnable lambda = () -> extra = purge();
                new Thread(lambda) { public void run() { queue.clear(); } };
            }
        }"#,
    )
    .unwrap();
    let timer = &classes[classes.load(Name::new("java/util/Timer")).unwrap()];
    assert_eq!(timer.origin, Origin::Jdk);
    assert!(timer.initializer().is_none() && timer.find_field("extra").is_some());
    let method = |name, descriptor| &classes[timer.find_method(name, descriptor).unwrap()];
    assert!(method("purge", "()I").code.is_some());
    assert_eq!(method("<init>", "()V").source_file.unwrap(), "Timer.java");
    assert_eq!(
        method("pid", "()I").annotations.marker("C").unwrap().string("value").unwrap(),
        "getpid"
    );
    let cancel = method("cancel", "()V");
    assert!(cancel.flags.is_public() && cancel.flags.is_synchronized());
    assert_eq!(cancel.source_file.unwrap(), "Test.java");

    let text_of = |class: &str| -> String {
        let class = &classes[classes.load(Name::new(class)).unwrap()];
        let bodies = class.method_ids().filter(|&id| classes[id].code.is_some()).map(|id| {
            let body = translate(&classes, id).unwrap();
            check(&classes, &body).unwrap();
            print(&classes, &body)
        });
        bodies.collect()
    };
    let body_of_lambda = "java.util.Timer.lambda$cancel$0$java$util$Timer_()V";
    assert!(text_of("java/util/Timer").contains(&format!("method {body_of_lambda}")));
    assert!(text_of("java/util/Timer$$Lambda$1").contains(body_of_lambda));
    assert!(text_of("java/util/Timer_$1").contains("getfield java.util.Timer.queue"));
}

#[test]
fn a_misspelt_member_is_reported() {
    let source = r#"@Replaces("java.util.Timer") class Timer_ { void cansel() {} }"#;
    let error = with_substitution(source).err().unwrap().0;
    assert!(
        error.contains("java.util.Timer_") && error.contains("no method 'void cansel()'"),
        "{error}"
    );
}

#[test]
fn the_built_in_substitutions_fit_the_jdk() {
    let jdk = Jdk::find(None).unwrap();
    let (support, class_path) = (Support::for_jdk(&jdk).unwrap(), ClassPath::new(&jdk));
    let classes = Classes::new(jdk, class_path, &support).unwrap();
    let marker = classes.load(Name::new("jflint/Replaces")).unwrap();
    assert_eq!(classes[marker].origin, Origin::Support);
}
