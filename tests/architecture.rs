//! Holds the crates to the dependencies that `docs/architecture.md` gives.

mod support;

use std::fs;
use std::path::Path;
use std::process::Command;

use serde_json::Value;
use support::{repository, succeed};

/// Each crate, with all of ours that it may use. The driver alone sees more.
const ALLOWED: [(&str, &[&str]); 10] = [
    ("abi", &[]),
    ("text", &[]),
    ("ir", &[]),
    ("typecheck", &["ir"]),
    ("optimize", &["ir", "typecheck"]),
    ("backend", &["abi", "ir", "typecheck"]),
    ("runtime", &["abi"]),
    ("frontend-jvml", &["ir", "text"]),
    ("frontend-sml", &["ir", "text"]),
    ("glue", &["frontend-jvml", "text"]),
];

#[test]
fn crates_depend_only_as_the_design_says() {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(repository()).args([
        "metadata",
        "--no-deps",
        "--offline",
        "--format-version=1",
    ]);
    let metadata: Value = serde_json::from_str(&succeed(&mut cargo).unwrap()).unwrap();
    let ours = |item: &Value| Some(item["name"].as_str()?.strip_prefix("jflint-")?.to_owned());
    let packages = metadata["packages"].as_array().unwrap();
    assert_eq!(packages.len(), ALLOWED.len() + 1, "each crate must be listed");
    for (name, allowed) in ALLOWED {
        let package =
            packages.iter().find(|package| ours(package).as_deref() == Some(name)).unwrap();
        for used in package["dependencies"].as_array().unwrap().iter().filter_map(ours) {
            assert!(allowed.contains(&&*used), "{name} must not depend on {used}");
        }
    }
}

#[test]
fn the_middle_and_the_back_end_name_no_source_language() {
    fn search(path: &Path) {
        if path.is_dir() {
            return fs::read_dir(path).unwrap().for_each(|entry| search(&entry.unwrap().path()));
        }
        let text = fs::read_to_string(path).unwrap().to_lowercase();
        let mut words = text.split(|c: char| !c.is_alphanumeric());
        let found = words.find(|word| ["java", "jvm", "jvml", "ml", "sml"].contains(word));
        assert_eq!(found, None, "in {}", path.display());
    }
    for name in ["ir", "typecheck", "optimize", "backend"] {
        search(&repository().join(name).join("src"));
    }
}
