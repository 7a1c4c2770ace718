//! The formats, the flags, and bad input.

use std::fs;
use std::process::Command;

use libtest_mimic::Trial;
use serde_json::{Value, json};
use tempfile::TempDir;

use super::{CLASSES, CORRECT, FAULTY, check, jflint};

pub fn trials() -> Vec<Trial> {
    let tests: [(&str, fn()); 9] = [
        ("many_opens_and_deep_modules", many_opens_and_deep_modules),
        ("saved_files_and_odd_names", saved_files_and_odd_names),
        ("human", human),
        ("json", json),
        ("sarif", sarif),
        ("undecided", undecided),
        ("compile_commands", compile_commands),
        ("bad_c_and_missing_parts", bad_c_and_missing_parts),
        ("bad_ocaml", bad_ocaml),
    ];
    let trial = |(name, test): (&str, fn())| {
        Trial::test(format!("commands::{name}"), move || {
            test();
            Ok(())
        })
    };
    tests.into_iter().map(trial).collect()
}

fn project(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

#[track_caller]
fn expect(command: &mut Command, status: i32, phrases: &[&str]) {
    let output = command.output().unwrap();
    let text = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{text}");
    assert!(phrases.iter().all(|phrase| text.contains(phrase)), "{text}");
    assert_eq!(text.is_empty(), phrases.is_empty(), "{text}");
}

/// Sources in UTF-16 and in a code page give the findings of clean ones, under any name.
fn saved_files_and_odd_names() {
    let (folder, name) = (tempfile::tempdir().unwrap(), "é \"a\" #1\\.c");
    let files = [
        ("a.ml", "(* é *)\nexternal next : int -> int = \"next\"\n"),
        ("own.h", "/* é */\n#include <caml/mlvalues.h>\n"),
        (name, "/* é */\n#include \"own.h\"\nvalue next(value n) { return Field(n, 0); }\n"),
    ];
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.trim_end().chars().map(|letter| letter as u8).collect(),
    ];
    let findings = |format: &str| -> Value {
        let mut command = jflint(&["check-ocaml", "--format", format, "a.ml", name]);
        command.current_dir(&folder);
        serde_json::from_slice(&command.output().unwrap().stdout).unwrap()
    };
    let results = encodings.map(|encode| {
        files
            .iter()
            .for_each(|(name, text)| fs::write(folder.path().join(name), encode(text)).unwrap());
        findings("json")
    });
    assert!(results.iter().all(|result| *result == results[0]), "{results:#?}");
    assert_eq!(
        (&results[0]["findings"][0]["file"], &results[0]["findings"][0]["line"]),
        (&json!(name), &json!(3))
    );
    let place = &findings("sarif")["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(place["artifactLocation"]["uri"], "%C3%A9%20%22a%22%20%231%5C.c");
}

fn many_opens_and_deep_modules() {
    let opens: String = (0..40).map(|n| format!("open M{n}\n")).collect();
    let source = format!(
        "module A = struct module B = struct type t = int end end\nopen A\n{opens}open B\nexternal f : t -> t = \"f\""
    );
    let folder = project(&[
        ("a.ml", &source),
        ("deep.ml", &"module A = struct ".repeat(200_000)),
        ("a.c", "#include <caml/mlvalues.h>\nvalue f(value n) { return Field(n, 0); }"),
    ]);
    expect(jflint(&["check-ocaml", "a.ml", "a.c"]).current_dir(&folder), 1, &["a.c:2:"]);
    expect(
        jflint(&["check-ocaml", "deep.ml", "a.c"]).current_dir(&folder),
        1,
        &["deep.ml:1:", "nesting"],
    );
}

fn human() {
    let text = String::from_utf8(check("jni/header_arity.c", FAULTY, "human").stderr).unwrap();
    for phrase in
        ["error[arity]", "jni/header_arity.c:3:24", "demo.Shapes.add(int, int)", "1 error"]
    {
        assert!(text.contains(phrase), "{text}");
    }
}

fn json() {
    let parse = |side| {
        serde_json::from_slice::<Value>(&check("jni/header_arity.c", side, "json").stdout).unwrap()
    };
    assert_eq!(parse(CORRECT), json!({ "version": 1, "findings": [] }));
    let finding = &parse(FAULTY)["findings"][0];
    assert_eq!((&finding["line"], &finding["kind"]), (&json!(3), &json!("arity")));
    assert!(finding["notes"][0]["file"].as_str().unwrap().ends_with("demo/Shapes.class"));
}

fn sarif() {
    let log: Value =
        serde_json::from_slice(&check("jni/header_arity.c", FAULTY, "sarif").stdout).unwrap();
    let result = &log["runs"][0]["results"][0];
    assert_eq!((&log["version"], &result["ruleId"]), (&json!("2.1.0"), &json!("arity")));
    assert_eq!(result["locations"][0]["physicalLocation"]["region"]["startLine"], 3);
}

fn undecided() {
    let source = "#include <jni.h>\nvoid f(JNIEnv *e, const char *s) { (*e)->FindClass(e, s); }";
    let folder = project(&[("a.c", source)]);
    expect(jflint(&["check-jni", "a.c"]).current_dir(&folder), 0, &[]);
    expect(jflint(&["check-jni", "--undecided", "a.c"]).current_dir(&folder), 0, &["a.c:2:36"]);
}

fn compile_commands() {
    let source = "#include <own.h>\nvoid f(JNIEnv *e) { (*e)->FindClass(e, NAME); }";
    let folder = project(&[("src/a.c", source), ("include/own.h", "#include <jni.h>")]);
    let command = r#"gcc -c -fgcc-only -I include '-DNAME="a.B"' -o a.o src/a.c"#;
    let database = json!([{ "directory": folder.path(), "file": "src/a.c", "command": command }]);
    let run = |phrases| expect(jflint(&["check-jni", "src/a.c"]).current_dir(&folder), 1, phrases);
    run(&["'own.h' file not found", "-I DIR"]);
    fs::write(folder.path().join("compile_commands.json"), database.to_string()).unwrap();
    run(&["cannot find \"a.B\""]);
    fs::write(folder.path().join("compile_commands.json"), "[{").unwrap();
    run(&["compile_commands.json: EOF"]);
}

fn bad_c_and_missing_parts() {
    let native = "#include <jni.h>\nvoid Java_demo_Shapes_run(JNIEnv *e, jobject o) {}";
    let folder = project(&[
        ("bad.c", "int f(void) { return x; }"),
        ("a.c", native),
        ("a.cpp", native),
        ("broken/demo/Shapes.class", "not a class"),
    ]);
    let command = |arguments: &[&str]| {
        let mut command = jflint(&["check-jni"]);
        command.args(arguments).current_dir(&folder);
        command
    };
    expect(&mut command(&["-cp", &CLASSES, "a.c"]), 0, &[]);
    expect(&mut command(&["bad.c"]), 1, &["bad.c:1:22: error: use of undeclared identifier 'x'"]);
    expect(&mut command(&["none.c"]), 1, &["none.c: No such file"]);
    expect(&mut command(&["a.cpp"]), 1, &["a.cpp: not a C file"]);
    expect(&mut command(&["a.c"]), 1, &["class demo.Shapes is not on the class path", "-cp"]);
    expect(&mut command(&["-cp", "broken", "a.c"]), 1, &["cannot load class demo.Shapes"]);
    expect(
        command(&["a.c"]).env("LIBCLANG_PATH", "broken"),
        1,
        &["no libclang", "apt-get install"],
    );
    expect(command(&["a.c"]).env("LIBCLANG_PATH", "a.c"), 1, &["cannot load libclang"]);
    expect(&mut command(&[]), 2, &["FILE.c"]);
}

fn bad_ocaml() {
    let stub = "#include <caml/mlvalues.h>\nvalue f(value x) { return x; }";
    let folder = project(&[
        ("a.c", stub),
        ("a.ml", "external f : int -> int = \"f\""),
        ("comment.ml", "\n (* open"),
        ("type.ml", "external f : int -> = \"f\""),
    ]);
    let command = |arguments: &[&str]| {
        let mut command = jflint(&["check-ocaml"]);
        command.args(arguments).current_dir(&folder);
        command
    };
    expect(&mut command(&["a.ml", "a.c"]), 0, &[]);
    expect(&mut command(&["comment.ml", "a.c"]), 1, &["comment.ml:2:2: error:"]);
    expect(&mut command(&["type.ml", "a.c"]), 1, &["type.ml:1:21: error:"]);
    expect(&mut command(&["none.ml", "a.c"]), 1, &["none.ml: No such file"]);
    expect(command(&["a.ml", "a.c"]).env("OCAMLLIB", "."), 1, &["caml/mlvalues.h", "OCAMLLIB"]);
    expect(&mut command(&["a.c"]), 2, &[".ml"]);
    expect(&mut command(&["a.ml"]), 2, &[".c"]);
}
