//! What the back end refuses, and the words that it uses.

use jflint_backend::{Options, Target};

const MAIN: &str = "fn @main : fn() = {\nb0:\n  return\n}\nentry @main";

#[track_caller]
fn check(text: &str, options: Options, expected: &str) {
    let (module, _) = jflint_ir::text::parse(&format!("jflint_il 1\n{text}")).unwrap();
    assert!(jflint_typecheck::check(&module).is_ok());
    let error = jflint_backend::object(&module, &options).unwrap_err();
    assert!(!error.is_bug() && error.to_string().contains(expected), "{error}");
}

#[test]
fn an_unknown_triple_lists_the_supported_ones() {
    let message = "riscv64-linux".parse::<Target>().unwrap_err().to_string();
    assert!(message.contains("`riscv64-linux`"), "{message}");
    assert!(Target::ALL.iter().all(|target| message.contains(target.triple())), "{message}");
}

#[test]
fn a_cross_build_cannot_use_this_processor() {
    let target = Target::ALL.into_iter().find(|target| !target.is_host()).unwrap();
    check(MAIN, Options { target, native_cpu: true, ..Options::default() }, "--cpu=native");
}

#[test]
fn a_program_needs_an_entry() {
    check(&MAIN.replace("entry @main", ""), Options::default(), "no entry function");
}

#[test]
fn code_needs_representations() {
    let generic = "fn @generic : forall<a: any> fn() = <t0: any> {\nb0:\n  return\n}\n";
    let text = generic.to_owned() + &MAIN.replace("return", "tail call @generic<i32>");
    check(&text, Options::default(), "`generic` has a type parameter of kind `any`");
}

#[test]
fn primary_ancestors_form_one_chain() {
    let tags = "tag @a : {}\ntag @b : {}\ntag @face : {} secondary parent @a by identity<{}>\n\
        tag @torn : {} parent @b by identity<{}> parent @face by identity<{}>\n";
    let text = tags.to_owned() + &MAIN.replace("return", "v0 = @torn\n  return");
    check(&text, Options::default(), "the tag `torn` do not form one chain");
}
