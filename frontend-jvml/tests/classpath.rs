//! Folders, jars and manifests.

use std::fs;
use std::io::{Cursor, Write};
use std::path::Path;

use jflint_frontend_jvml::classpath::{ClassPath, Jdk};
use zip::write::SimpleFileOptions;

const MANIFEST: &str = "META-INF/MANIFEST.MF";

fn jar(entries: &[(&str, &str)], zip64: bool) -> Vec<u8> {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in entries {
        writer.start_file(name, SimpleFileOptions::default().large_file(zip64)).unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

fn text(class_path: &ClassPath, name: &str) -> Option<String> {
    class_path.find(name).unwrap().map(|resource| String::from_utf8(resource.bytes).unwrap())
}

fn open(list: &Path) -> Result<ClassPath, String> {
    let mut class_path = ClassPath::new(&Jdk::find(None).unwrap());
    class_path.add_list(list.as_os_str()).map_err(|error| error.0)?;
    Ok(class_path)
}

#[test]
fn an_application_jar_brings_its_dependencies() {
    let folder = tempfile::tempdir().unwrap();
    let manifest = "Main-Class: a.Ma\r\n in\r\nClass-Path: gone.jar my%20lib.jar\r\n  data/\r\n\r\nName: x\r\nMain-Class: b\r\n";
    let launcher = Vec::from("#!/bin/sh\nexec java -jar \"$0\"\n");
    let app = folder.path().join("app.jar");
    fs::write(&app, [launcher, jar(&[(MANIFEST, manifest), ("both", "app")], false)].concat())
        .unwrap();
    let library = jar(&[(MANIFEST, "Class-Path: app.jar\n"), ("both", "lib"), ("l", "lib")], true);
    fs::write(folder.path().join("my lib.jar"), library).unwrap();
    fs::create_dir_all(folder.path().join("data/d")).unwrap();
    fs::write(folder.path().join("data/d/e"), "data").unwrap();

    let (class_path, main) = ClassPath::of_application(&Jdk::find(None).unwrap(), &app).unwrap();
    assert_eq!(main, "a.Main");
    let found = ["both", "l", "d/e", "../app.jar"].map(|name| text(&class_path, name));
    assert_eq!(
        found.each_ref().map(Option::as_deref),
        [Some("app"), Some("lib"), Some("data"), None]
    );
    assert_eq!(class_path.find_all("both").count(), 2);
    assert_eq!(Vec::from_iter(class_path.names()), [MANIFEST, "both", "d/e", "l"]);
}

#[test]
fn a_multi_release_jar_gives_the_newest_usable_entry() {
    let folder = tempfile::tempdir().unwrap();
    for (name, manifest) in [("a", "Multi-Release: true\n"), ("b", "")] {
        let versions =
            [9, 11, 99].map(|v| (format!("META-INF/versions/{v}/{name}"), v.to_string()));
        let mut entries = vec![(MANIFEST, manifest), (name, "base")];
        entries.extend(versions.iter().map(|(name, text)| (name.as_str(), text.as_str())));
        fs::write(folder.path().join(format!("{name}.jar")), jar(&entries, false)).unwrap();
    }
    let class_path = open(&folder.path().join("*")).unwrap();
    assert_eq!(["a", "b"].map(|name| text(&class_path, name).unwrap()), ["11", "base"]);
}

#[test]
fn faults_name_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let (bytes, path) = (jar(&[("a", "text")], false), folder.path().join("cut.jar"));
    fs::write(&path, &bytes[..bytes.len() - 10]).unwrap();
    assert!(open(&path).err().unwrap().contains("cut.jar: not a jar, or truncated"));

    assert!(Jdk::open(folder.path()).err().unwrap().0.contains("not a JDK"));
    fs::write(folder.path().join("release"), "JAVA_VERSION=\"1.8.0_402\"\n").unwrap();
    assert!(Jdk::open(folder.path()).err().unwrap().0.contains("JDK 8 is not supported"));
}
