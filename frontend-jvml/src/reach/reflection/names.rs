//! Finds the classes that a program may look up by name.

use super::{Interest, Need};
use crate::classes::*;
use crate::image::Image;
use crate::reach::Reach;

/// A class path with no more classes than this is kept whole once it looks up an unknown name.
const SMALL_CLASS_PATH: usize = 300;
/// A prefix that matches more classes than this says too little about which are meant.
const MAX_PREFIX_MATCHES: usize = 250;
/// The modules whose classes the JDK's own strings may name; the rest are its tools and its desktop.
const CORE_MODULES: [&str; 4] = ["java.base", "java.logging", "java.sql", "java.xml"];
/// Larger resources are data, and are not searched for the names of classes.
const MAX_NAMING_RESOURCE: usize = 64 << 10;

impl Reach<'_> {
    pub(super) fn find_named_classes(&mut self, image: &mut Image) {
        let classes = self.classes;
        let own = self.reflection.class_path.take().unwrap_or_else(|| {
            let names = classes.class_path().names();
            names.iter().filter_map(|name| name.strip_suffix(".class")).map(str::to_owned).collect()
        });
        let mut named = Vec::new();
        if self.reflection.is_due(Need::Classes, None) && !image.settings.includes.is_empty() {
            let of_jdk = classes.jdk().resource_names();
            let all = own
                .iter()
                .map(String::as_str)
                .chain(of_jdk.iter().filter_map(|(_, name)| name.strip_suffix(".class")));
            for name in all.filter(|name| {
                image.settings.includes.iter().any(|pattern| includes_class(pattern, name))
            }) {
                self.keep(image, name, Interest::Whole);
            }
        }
        if self.reflection.is_due(Need::UnknownClasses, None) {
            named.extend(own.iter().filter(|_| own.len() <= SMALL_CLASS_PATH).cloned());
            named.extend(
                names_in_resources(classes)
                    .into_iter()
                    .filter(|name| own.binary_search_by(|own| compare(own, name)).is_ok()),
            );
        }
        for text in &self.reflection.texts[self.reflection.tried..] {
            let looks_like_a_name =
                text.len() > 1 && text.chars().all(|c| c.is_alphanumeric() || "._$/".contains(c));
            let name = text.replace('.', "/");
            if !looks_like_a_name {
                continue;
            }
            // A resource bundle's classes add `_fr` to its name; other names are composed at will.
            let composed = name.contains('/') && self.reflection.has(Need::UnknownClasses);
            let prefix = if composed { name.clone() } else { format!("{name}_") };
            let matches = own[own.partition_point(|own| compare(own, &prefix).is_lt())..]
                .iter()
                .take_while(|own| own.starts_with(&prefix));
            let matches: Vec<_> = matches
                .filter(|own| own[prefix.len()..].rfind('/').is_none_or(|at| at == 0))
                .take(MAX_PREFIX_MATCHES + 1)
                .collect();
            named.extend(
                matches
                    .iter()
                    .filter(|_| matches.len() <= MAX_PREFIX_MATCHES)
                    .map(|&own| own.clone()),
            );
            let module = name
                .rsplit_once('/')
                .and_then(|(package, _)| classes.jdk().module_of_package(package));
            let of_jdk = module.is_some_and(|module| {
                CORE_MODULES.contains(&module.as_str()) || self.reflection.own_texts.contains(text)
            });
            if of_jdk || own.binary_search_by(|own| compare(own, &name)).is_ok() {
                named.push(name);
            }
        }
        self.reflection.tried = self.reflection.texts.len();
        self.reflection.class_path = Some(own);
        for service in self.reflection.visible.clone() {
            if classes[service].flags.is_abstract()
                && self.reflection.is_due(Need::Classes, Some(service))
            {
                let files = classes
                    .class_path()
                    .find_all(&format!("META-INF/services/{}", classes[service].name.dotted()))
                    .flatten()
                    .collect::<Vec<_>>();
                named.extend(files.iter().flat_map(|file| words(&file.bytes)));
            }
        }
        named.iter().for_each(|name| self.keep(image, name, Interest::Named));
    }
}

/// Whether an `--include` pattern takes in a class: `a.b.C`, or `a.b.*` for a package.
fn includes_class(pattern: &str, name: &str) -> bool {
    let pattern = pattern.replace('.', "/");
    pattern == name
        || pattern
            .strip_suffix('*')
            .and_then(|package| name.strip_prefix(package))
            .is_some_and(|rest| !rest.contains('/'))
}

/// Orders names as the class path's files are, each of which ends in `.class`.
fn compare(own: &str, name: &str) -> std::cmp::Ordering {
    own.bytes().chain(*b".").cmp(name.bytes().chain(*b"."))
}

/// The words of a text that could be qualified names, as internal names.
fn words(bytes: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(bytes);
    let words = text.split(|c: char| !(c.is_alphanumeric() || "._$".contains(c)));
    words.filter(|word| !word.is_empty()).map(|word| word.replace('.', "/")).collect()
}

/// This covers configuration files of all kinds, and those of `META-INF/native-image`.
fn names_in_resources(classes: &Classes) -> Vec<String> {
    let class_path = classes.class_path();
    let names = class_path.names();
    let resources = names.iter().filter(|name| {
        !name.ends_with(".class")
            && !name.ends_with(".java")
            && !name.starts_with("META-INF/MANIFEST")
    });
    let texts = resources
        .filter_map(|name| class_path.find(name).ok()?)
        .filter(|resource| resource.bytes.len() <= MAX_NAMING_RESOURCE);
    texts.flat_map(|resource| words(&resource.bytes)).collect()
}
