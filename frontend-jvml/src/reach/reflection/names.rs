//! Finds the classes that a program may look up by name.

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::{Interest, LARGE, Need};
use crate::classes::*;
use crate::image::Image;
use crate::reach::Reach;

/// Once an unknown name is looked up, the smallest jars and folders are kept, up to this many classes.
const MAX_UNNAMED_CLASSES: usize = 300;
/// A prefix or a supertype that matches more classes than this says too little about which are meant.
const MAX_MATCHES: usize = 250;
/// The modules that find their own classes by name. Substitutions see to it that `java.base` does not.
const SELF_NAMING_MODULES: [&str; 3] = ["java.logging", "java.sql", "java.xml"];
/// Larger resources are data, and are not searched for the names of classes.
const MAX_NAMING_RESOURCE: usize = 256 << 10;

impl Reach<'_> {
    pub(super) fn find_named_classes(&mut self, image: &mut Image) {
        let classes = self.classes;
        let own = self.reflection.class_path.take().unwrap_or_else(|| {
            let names = classes.class_path().names();
            let mut own = class_names(names.iter().map(|name| &**name));
            own.sort();
            own
        });
        let is_own = |name: &String| own.binary_search(name).is_ok();
        let mut named = self.providers(image);
        if self.reflection.is_due(Need::UnknownClasses, None) {
            named.extend(classes_of_small_roots(classes));
            self.reflection.unsearched = searchable_resources(classes);
            // Their prefixes count now.
            self.reflection.tried = 0;
        }
        for text in &self.reflection.texts[self.reflection.tried..] {
            if text.len() < 2 || !text.chars().all(|c| c.is_alphanumeric() || "._$/".contains(c)) {
                continue;
            }
            let name = text.replace('.', "/");
            // A resource bundle's classes add `_fr` to its name; other names are composed at will.
            let composed = name.contains('/') && self.reflection.has(Need::UnknownClasses);
            let prefix = if composed { name.clone() } else { format!("{name}_") };
            let matches = own[own.partition_point(|own| *own < prefix)..].iter();
            let matches = matches.take_while(|own| own.starts_with(&prefix));
            let in_package =
                |own: &&String| own[prefix.len()..].rfind('/').is_none_or(|at| at == 0);
            named.extend(unless_many(matches.filter(in_package).cloned()));
            if is_own(&name) || self.names_jdk_class(text, &name) {
                named.push(name);
            }
        }
        self.reflection.tried = self.reflection.texts.len();
        if self.reflection.has(Need::UnknownClasses) {
            named.extend(self.names_in_resources(own.len() > LARGE).into_iter().filter(is_own));
            named.extend(self.plug_ins(&own));
        }
        self.reflection.class_path = Some(own);
        named.iter().for_each(|name| self.keep(image, name, Interest::Named));
    }

    fn names_jdk_class(&self, text: &str, name: &str) -> bool {
        let package = name.rsplit_once('/').map_or("", |(package, _)| package);
        self.classes.jdk().module_of_package(package).is_some_and(|module| {
            let is_usable = module == "java.base" || is_in_exported_package(name);
            SELF_NAMING_MODULES.contains(&module.as_str())
                || self.reflection.own_texts.contains(text)
                    && text != name
                    && is_usable
                    && is_found_by_name(module)
        })
    }

    /// The words of the resources that are yet to be searched. On a large class path a resource waits
    /// until a string, or another resource, gives its name or its folder's.
    fn names_in_resources(&mut self, is_large: bool) -> Vec<String> {
        let (class_path, mut found) = (self.classes.class_path(), Vec::new());
        let texts = self.reflection.own_texts.iter();
        let mut clues: FxHashSet<_> =
            texts.map(|text| text.trim_matches('/').replace('.', "/")).collect();
        loop {
            let is_due = |name: &mut String| {
                let (folder, file) = name.rsplit_once('/').unwrap_or(("", name));
                let stems = [name.as_str(), file]
                    .map(|name| name.rsplit_once('.').map_or(name, |(stem, _)| stem));
                let mut spellings = [name.as_str(), file, folder].into_iter().chain(stems);
                !is_large
                    || spellings
                        .any(|text| !text.is_empty() && clues.contains(&text.replace('.', "/")))
            };
            let due: Vec<_> = self.reflection.unsearched.extract_if(.., is_due).collect();
            if due.is_empty() {
                return found;
            }
            let files = due.iter().flat_map(|name| class_path.find_all(name).flatten());
            for file in files.filter(|file| file.bytes.len() <= MAX_NAMING_RESOURCE) {
                let words = words(&file.bytes);
                clues.extend(words.iter().filter(|word| word.contains('/')).cloned());
                found.extend(words);
            }
        }
    }

    /// The classes that service files and the JDK's modules offer for the services that are new.
    fn providers(&mut self, image: &mut Image) -> Vec<String> {
        let (classes, mut named) = (self.classes, Vec::new());
        for service in self.reflection.visible.clone() {
            if self.reflection.is_due(Need::Classes, Some(service)) {
                let path = format!("META-INF/services/{}", classes[service].name.dotted());
                let files = classes.class_path().find_all(&path).flatten();
                named.extend(files.flat_map(|file| words(&file.bytes)));
            }
        }
        let loader = classes.load(Name::new("java/util/ServiceLoader"));
        if !loader.is_ok_and(|loader| self.is_inhabited(loader)) {
            return named;
        }
        let mut services = self.reflection.services.clone();
        services.retain(|&service| {
            classes[service].origin == Origin::Jdk
                && self.reflection.is_due(Need::Constructors, Some(service))
        });
        if services.is_empty() {
            return named;
        }
        let facts = jdk_facts(classes.jdk(), "Services").map_err(|error| image.error = Some(error));
        for line in facts.unwrap_or_default().lines() {
            let [service, provider, module] = line.split(' ').collect::<Vec<_>>()[..] else {
                continue;
            };
            let is_wanted = is_found_by_name(Name::new(module)) && module != "java.naming"
                || image.settings.includes.iter().any(|pattern| pattern == provider);
            let service = services.iter().find(|&&id| classes[id].name.dotted() == service);
            if let Some(&service) = service.filter(|_| is_wanted) {
                self.reflection.providers.push((service, provider.into()));
                named.push(provider.replace('.', "/"));
            }
        }
        named
    }

    /// The classes of the class path that fit where it casts an instance that reflection has made.
    fn plug_ins(&mut self, own: &[String]) -> Vec<String> {
        let (classes, mut types) = (self.classes, self.reflection.plug_ins.clone());
        types.retain(|&ty| self.reflection.is_due(Need::Instances, Some(ty)));
        if types.is_empty() {
            return Vec::new();
        }
        let loaded: Vec<_> =
            own.par_iter().filter_map(|name| classes.load(Name::new(name)).ok()).collect();
        let is_candidate = |&&id: &&ClassId| {
            !classes[id].flags.is_abstract() && classes[id].enclosing_method.is_none()
        };
        let below = |ty| {
            let fits = loaded.iter().filter(is_candidate).filter(|&&id| classes.is_subtype(id, ty));
            unless_many(fits.map(|&id| classes[id].name.to_string()))
        };
        types.into_iter().flat_map(below).collect()
    }
}

fn unless_many(names: impl Iterator<Item = String>) -> Vec<String> {
    let names: Vec<_> = names.take(MAX_MATCHES + 1).collect();
    if names.len() > MAX_MATCHES { Vec::new() } else { names }
}

fn class_names<'a>(files: impl Iterator<Item = &'a str>) -> Vec<String> {
    let names = files.filter_map(|name| name.strip_suffix(".class"));
    names.filter(|name| !name.starts_with("META-INF/")).map(str::to_owned).collect()
}

fn classes_of_small_roots(classes: &Classes) -> Vec<String> {
    let roots = classes.class_path().names_by_root();
    let mut roots: Vec<_> =
        roots.map(|root| class_names(root.iter().map(|name| &**name))).collect();
    roots.sort_by_key(Vec::len);
    let mut total = 0;
    let small = roots.into_iter().take_while(|root| {
        total += root.len();
        total <= MAX_UNNAMED_CLASSES
    });
    let mut names: Vec<_> = small.flatten().collect();
    names.sort();
    names
}

/// The words of a text that could be qualified names, as internal names.
fn words(bytes: &[u8]) -> Vec<String> {
    let text = String::from_utf8_lossy(bytes);
    let words = text.split(|c: char| !(c.is_alphanumeric() || "._$".contains(c)));
    // In a binary file, the last byte of a string's length may look like its first letter.
    let is_binary = bytes.contains(&0);
    let words = words.flat_map(|word| [word, word.get(1..).filter(|_| is_binary).unwrap_or("")]);
    words.filter(|word| !word.is_empty()).map(|word| word.replace('.', "/")).collect()
}

/// This covers configuration files of all kinds, but not those that describe the jar itself.
fn searchable_resources(classes: &Classes) -> Vec<String> {
    const DESCRIPTIONS: [&str; 3] =
        ["META-INF/MANIFEST", "META-INF/native-image/", "META-INF/maven/"];
    let class_path = classes.class_path();
    let names = class_path.names();
    let resources = names.iter().filter(|name| {
        !name.ends_with(".class")
            && !name.ends_with(".java")
            && !DESCRIPTIONS.iter().any(|start| name.starts_with(start))
    });
    resources.map(|name| name.to_string()).collect()
}
