//! Follows `--include`, and the metadata for native-image in `META-INF/native-image`.

use regex_lite::Regex;
use serde_json::Value as Json;

use super::Interest;
use crate::classes::*;
use crate::image::{Image, Value};
use crate::reach::{Cause, Reach};

#[derive(Default)]
pub(crate) struct Hints {
    are_read: bool,
    /// Entries for types, each of which waits for the class in its condition, if it has one.
    waiting: Vec<Json>,
    /// Each matches the whole names of resources.
    pub resources: Vec<Regex>,
}

impl Hints {
    /// Takes in a file of any of the kinds, or a part of one.
    fn read(&mut self, json: &Json) {
        let text = |key| json.get(key).and_then(Json::as_str);
        if let Some(pattern) = text("pattern").map(unquote).or(text("glob").map(from_glob)) {
            self.resources.extend(Regex::new(&format!("^(?:{pattern})$")));
        } else if ["name", "type", "interfaces", "bundle"].iter().any(|key| json.get(key).is_some())
        {
            self.waiting.push(json.clone());
        } else if let Json::Object(sections) = json {
            let sections = sections.iter().filter(|(key, _)| *key != "excludes");
            sections.for_each(|(_, section)| self.read(section));
        } else if let Json::Array(entries) = json {
            entries.iter().for_each(|entry| self.read(entry));
        }
    }
}

impl Reach<'_> {
    pub(super) fn follow_hints(&mut self, image: &mut Image) {
        if !std::mem::replace(&mut self.reflection.hints.are_read, true) {
            self.keep_included(image);
            self.read_metadata();
        }
        for entry in std::mem::take(&mut self.reflection.hints.waiting) {
            let conditions = entry["condition"].as_object().into_iter().flatten();
            let is_used = |name: &str| {
                let class = self.classes.load(Name::new(&name.replace('.', "/")));
                class.is_ok_and(|class| self.facts.contains_key(&class))
            };
            if conditions.filter_map(|(_, name)| name.as_str()).all(is_used) {
                self.follow_entry(image, &entry);
            } else {
                self.reflection.hints.waiting.push(entry);
            }
        }
    }

    fn keep_included(&mut self, image: &mut Image) {
        let patterns = &image.settings.includes;
        if patterns.is_empty() {
            return;
        }
        let (own, of_jdk) =
            (self.classes.class_path().names(), self.classes.jdk().resource_names());
        let files = own.iter().map(|name| &**name).chain(of_jdk.iter().map(|(_, name)| &**name));
        for name in files.filter_map(|name| name.strip_suffix(".class")) {
            if patterns.iter().any(|pattern| includes_class(pattern, name)) {
                self.keep(image, name, Interest::Whole);
            }
        }
    }

    fn read_metadata(&mut self) {
        let class_path = self.classes.class_path();
        let names = class_path.names();
        let is_metadata =
            |name: &str| name.starts_with("META-INF/native-image/") && name.ends_with(".json");
        let names = names.iter().filter(|name| is_metadata(name));
        for file in names.flat_map(|name| class_path.find_all(name)).flatten() {
            match serde_json::from_slice(&file.bytes) {
                Ok(json) => self.reflection.hints.read(&json),
                Err(cause) => {
                    self.warnings.insert(format!("{} is ignored: {cause}", file.location));
                }
            }
        }
    }

    /// The names of the entry's type and members count as strings of the class path's code.
    fn follow_entry(&mut self, image: &mut Image, entry: &Json) {
        fn list(json: &Json) -> impl Iterator<Item = &Json> + Clone {
            json.as_array().into_iter().flatten()
        }
        let types = [&entry["name"], &entry["type"], &entry["bundle"]].into_iter();
        let types = types.chain(list(&entry["interfaces"])).chain(list(&entry["type"]["proxy"]));
        let members = list(&entry["methods"]).chain(list(&entry["fields"])).map(|of| &of["name"]);
        let mut keys = entry.as_object().into_iter().flatten();
        let is_whole = keys.any(|(key, value)| key.starts_with("all") && *value == true);
        for name in types.clone().filter_map(Json::as_str) {
            let interest = if is_whole { Interest::Whole } else { Interest::Named };
            self.keep(image, &name.replace('.', "/"), interest);
        }
        for name in types.chain(members).filter_map(Json::as_str) {
            let string = image.text(name);
            self.reflection.note_string(string, true);
            self.value(Value::Ref(string), Cause::Root);
        }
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

/// Rewrites the quotations of a Java regular expression, which run from `\Q` to `\E`.
fn unquote(pattern: &str) -> String {
    let mut parts = pattern.split(r"\Q");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |done, part| {
        let (quoted, rest) = part.split_once(r"\E").unwrap_or((part, ""));
        done + &regex_lite::escape(quoted) + rest
    })
}

fn from_glob(glob: &str) -> String {
    let escaped = regex_lite::escape(glob).replace(r"\*\*/", "(?:.*/)?");
    escaped.replace(r"\*\*", ".*").replace(r"\*", "[^/]*")
}
