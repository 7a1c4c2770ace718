//! Files as editors save them, and names that look like something else.

use super::{Folder, IL, OBJECT, main_class, run};

/// `text` has an `é` in a comment, if it can have comments.
fn variants(text: &str) -> Vec<Vec<u8>> {
    let (marked, windows) =
        (format!("\u{feff}{text}"), format!("\u{feff}{}", text.replace('\n', "\r\n")));
    vec![
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.trim_end().chars().map(|letter| letter as u8).collect(),
        windows.into(),
    ]
}

#[test]
fn ml_and_il_give_the_same_executable() {
    let folder = Folder::new();
    let build = |input: &str| {
        let outcome = run(folder.jflint("build -O0 -o out").arg(input), "");
        assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
        std::fs::read(folder.path("out")).unwrap()
    };
    let (project, source, il) = ("mon été/à b.MLB", "mon été/à b.sml", "mon été/à b.IL");
    let files = [
        (project, "(* é *)\n$(SML_LIB)/basis/basis.mlb\n\"c d.mlb\"\n".to_owned()),
        (source, "(* é *)\nval () = print \"a\\\n  \\b\"\nval _ = 1 div 0\n".to_owned()),
        (il, format!("# é\n{IL}")),
    ];
    folder.write("mon été/c d.mlb", "$(SML_LIB)/basis/basis.mlb \"à b.sml\"");
    files.iter().for_each(|(name, text)| _ = folder.write(name, text));
    for ((name, text), input) in files.iter().zip([project, project, il]) {
        let clean = build(input);
        for variant in variants(text) {
            folder.write(name, variant);
            assert!(build(input) == clean, "{name}");
        }
    }
}

#[test]
fn what_is_ambiguous_is_named() {
    let folder = Folder::new();
    folder.write("odd.sml", b"\xff\xfev\0a\0l").refuses("odd.sml", &["odd.sml", "UTF-16"]);
    folder
        .write("page.il", b"jflint_il 1\ndata @d : {[i8]} = {} \"\xe9\"")
        .refuses("page.il", &["page.il:2:24", "UTF-8"]);
}

#[test]
fn manifests_and_service_files_are_decoded() {
    use jflint_frontend_jvml::classpath::{ClassPath, Jdk};
    let (folder, jdk) = (Folder::new(), Jdk::find(None).unwrap());
    let services = variants("p.Main\n# é\n").into_iter();
    for (manifest, service) in variants("Main-Class: p.Main\n").into_iter().zip(services) {
        folder.write("META-INF/MANIFEST.MF", manifest).write("META-INF/services/p.S", service);
        folder.jar("cfM app.jar META-INF");
        let (class_path, main) = ClassPath::of_application(&jdk, &folder.path("app.jar")).unwrap();
        let service = class_path.find("META-INF/services/p.S").unwrap().unwrap().bytes;
        assert!(main == "p.Main" && service.starts_with(b"p.Main\n# "));
    }
}

#[test]
fn names_stay_text() {
    let folder = Folder::new();
    let odd = "-Wl,@x $(touch made) `touch made` \"'";
    folder.write(&format!("{odd}.c"), "int seven(void) { return 7; }");
    folder.write(
        &format!("{odd}.sml"),
        "val () = print (Int32.toString ((_import \"seven\" : unit -> Int32.int;) ()))",
    );
    let mut build = folder.jflint("build");
    build.args([
        format!("--link={odd}.c"),
        format!("-L{odd}"),
        format!("-o{odd}"),
        format!("./{odd}.sml"),
    ]);
    assert_eq!(run(&mut build, "").stderr, "");
    assert_eq!(run(&mut std::process::Command::new(folder.path(odd)), "").stdout, "7");
    assert!(!folder.path("made").exists());

    // A function may have any name, even that of one which it imports.
    for name in ["@\"putchar\\00 -x\\0a@@V1\"", "@jflint_program", "@\"\""] {
        folder.write("b.il", IL.replace("@main", name)).expect("run b.il", 3, "!");
    }
    folder.write("b.il", IL.replace("\"exit\"", "\"--help\""));
    assert!(folder.expect("run b.il", 1, "").contains("--help"));

    let class = "a b$(x)'\"é";
    folder.write(&format!("{class}.class"), main_class(class, OBJECT).finish());
    assert_eq!(
        run(folder.jflint("run -O0 --verify=final").arg(class).env("LC_ALL", "C.UTF-8"), "").stdout,
        class
    );
}
