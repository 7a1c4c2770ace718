//! Jars as they really come: each builds, and behaves as under `java -jar`.

mod support;

use std::fs;
use std::io::{Cursor, Write};
use std::path::PathBuf;
use std::process::Command;

use jflint_frontend_jvml::classpath::Jdk;
use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

const MANIFEST: &str = "META-INF/MANIFEST.MF";

const MAIN: &str = r#"
package app.with.a.name.that.is.too.wide.to.fit.on.one.line.of.a.manifest;
public class Main {
    public static void main(String[] arguments) throws Exception {
        System.out.println(lib.Twice.which() + " " + lib.Shadowed.which() + " " + lib.Versioned.which() + " " + sig.Signed.which());
        try {
            lib.Optional.which();
        } catch (NoClassDefFoundError absent) {
            System.out.println(absent);
        }
        System.out.println(new String(Main.class.getResourceAsStream("/gr\u00fc\u00df.txt").readAllBytes()));
    }
}"#;
const MAIN_FILE: &str =
    "app/with/a/name/that/is/too/wide/to/fit/on/one/line/of/a/manifest/Main.class";

struct Workshop(tempfile::TempDir);

impl Workshop {
    /// Compiles `Main`, and five classes whose method `which` gives `first`.
    fn new() -> Workshop {
        let workshop = Workshop(tempfile::tempdir().unwrap());
        let mut sources = String::from("Main.java");
        workshop.write("Main.java", MAIN);
        for name in ["Twice", "Shadowed", "Versioned", "Signed", "Optional"] {
            let package = if name == "Signed" { "sig" } else { "lib" };
            let method = r#"public static String which() { return "first"; }"#;
            workshop.write(
                &format!("{name}.java"),
                format!("package {package}; public class {name} {{ {method} }}"),
            );
            sources += &format!(" {name}.java");
        }
        workshop.write("module-info.java", "module app { exports lib; }");
        workshop.tool("javac", &format!("-d . module-info.java {sources}"));
        workshop
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn tool(&self, name: &str, arguments: &str) -> String {
        let mut tool = Command::new(Jdk::find(None).unwrap().tool(name).unwrap());
        support::succeed(tool.current_dir(&self.0).args(arguments.split(' '))).unwrap()
    }

    /// A class of `lib`, whose method gives a word of five letters.
    fn class(&self, name: &str, word: &str) -> Vec<u8> {
        replaced(&self.read(&format!("lib/{name}.class")), b"first", word.as_bytes())
    }

    fn build(&self, jar: &str) -> Command {
        let mut build = support::jflint();
        build.current_dir(&self.0).args([
            "build",
            "-O0",
            "--verify=final",
            "-o",
            "out",
            "-jar",
            jar,
        ]);
        build
    }
}

fn replaced(bytes: &[u8], old: &[u8], new: &[u8]) -> Vec<u8> {
    let mut changed = bytes.to_vec();
    let places = bytes.windows(old.len()).enumerate().filter(|(_, window)| *window == old);
    places.for_each(|(at, _)| changed[at..][..old.len()].copy_from_slice(new));
    assert!(old == new || changed != bytes);
    changed
}

fn jar(method: CompressionMethod, entries: &[(&str, &[u8])]) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        writer.start_file(*name, SimpleFileOptions::default().compression_method(method)).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn manifest(attributes: &str) -> Vec<u8> {
    let main = MAIN_FILE.trim_end_matches(".class").replace('/', ".");
    let (start, rest) = main.split_at(58);
    format!("Manifest-Version: 1.0\r\nMain-Class: {start}\r\n {rest}\r\n{attributes}\r\n").into()
}

#[test]
fn an_application_with_every_quirk_runs_as_on_the_jvm() {
    let shop = Workshop::new();
    let packed = |entries: &[(&str, &[u8])]| jar(CompressionMethod::Deflated, entries);
    shop.write("signed.jar", packed(&[("sig/Signed.class", &shop.read("sig/Signed.class"))]));
    let key = "-keystore keys -storepass secret";
    shop.tool("keytool", &format!("-genkeypair {key} -keyalg EC -alias key -dname CN=test"));
    shop.tool("jarsigner", &format!("{key} signed.jar key"));
    fs::rename(shop.path("signed.jar"), shop.path("signed lib.jar")).unwrap();
    shop.write("late.jar", packed(&[("lib/Shadowed.class", &shop.class("Shadowed", "later"))]));
    shop.write("settings.properties", "not a jar");

    let class_path =
        "Class-Path: signed%20lib.jar absent.jar settings.prop\r\n erties late.jar\r\n";
    let application = packed(&[
        (MANIFEST, &manifest(&format!("Multi-Release: true\r\n{class_path}"))),
        (MAIN_FILE, &shop.read(MAIN_FILE)),
        ("module-info.class", &shop.read("module-info.class")),
        ("META-INF/versions/9/module-info.class", &shop.read("module-info.class")),
        ("lib/Shadowed.class", &shop.class("Shadowed", "first")),
        ("lib/Twice.class", &shop.class("Twice", "first")),
        ("lib/Again.class", &shop.class("Twice", "again")),
        ("lib/Versioned.class", &shop.class("Versioned", "plain")),
        ("META-INF/versions/11/lib/Versioned.class", &shop.class("Versioned", "newer")),
        ("META-INF/versions/99/lib/Versioned.class", b"of a future release"),
        // Shading leaves such things behind.
        ("shaded/lib/Twice.class", &shop.class("Twice", "moved")),
        ("META-INF/services/lib.Gone", b"lib.GoneToo"),
        ("gr____.txt", b"named in UTF-8, without the flag that says so"),
    ]);
    let application = replaced(&application, b"lib/Again", b"lib/Twice");
    let application = replaced(&application, b"gr____", "grüß".as_bytes());
    shop.write("tool", [b"#!/bin/sh\nexec java -jar \"$0\" \"$@\"\n", &application[..]].concat());

    let expected = shop.tool("java", "-jar tool");
    assert!(
        expected.starts_with("again first newer first\njava.lang.NoClassDefFoundError"),
        "{expected}"
    );
    let built = shop.build("tool").output().unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    assert_eq!(support::succeed(&mut Command::new(shop.path("out"))).unwrap(), expected);
}

#[test]
fn a_damaged_entry_stops_the_build() {
    let shop = Workshop::new();
    let entries: [(_, &[u8]); _] = [
        (MANIFEST, &manifest("")),
        (MAIN_FILE, &shop.read(MAIN_FILE)),
        ("lib/Twice.class", &shop.class("Twice", "sound")),
        ("lib/Shadowed.class", &shop.class("Shadowed", "first")),
        ("lib/Versioned.class", &shop.class("Versioned", "first")),
        ("sig/Signed.class", &shop.read("sig/Signed.class")),
        ("grüß.txt", b"whole"),
    ];
    let sound = jar(CompressionMethod::Stored, &entries);
    for (text, entry) in [(b"sound", "lib/Twice.class"), (b"whole", "grüß.txt")] {
        shop.write("app.jar", replaced(&sound, text, b"worn!"));
        let refused = shop.build("app.jar").output().unwrap();
        let message = String::from_utf8_lossy(&refused.stderr);
        assert_eq!(refused.status.code(), Some(1), "{message}");
        assert!(message.contains(&format!("app.jar!/{entry}: the entry is damaged")), "{message}");
        assert!(!shop.path("out").exists());
    }
}
