//! Chooses the charsets, beyond the standard six, that a program can look up.
//!
//! | A program whose own code | keeps |
//! |---|---|
//! | has a string that names one | that one; so does `-D`, and a string of the JDK if the charset is in `java.base` |
//! | uses the machine's charset, on JDK 17 | those of `java.base` that have a byte for each character |
//! | looks up a name that is not a constant | all of `java.base` |
//! | lists them | all of the JDK |

use rustc_hash::FxHashMap;

use super::Use;
use crate::classes::*;
use crate::classfile::opcode::{ARETURN, DUP, INVOKESPECIAL, NEW};
use crate::image::{Image, Value};
use crate::link::synthetic;
use crate::reach::{Cause, Reach};
use crate::vm::{known_class, known_field};

const KEPT: &str = "jflint/KeptCharsets";

/// How much of a program's use of charsets must be open for it to need one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Breadth {
    Named,
    Machine,
    Base,
    All,
}

struct Charset {
    class: Name,
    /// In lower case, each between spaces.
    names: String,
    breadth: Breadth,
    is_kept: bool,
}

#[derive(Default)]
pub(super) struct Catalogue {
    charsets: Vec<Charset>,
    by_name: FxHashMap<String, usize>,
}

impl Catalogue {
    /// Reads what `facts/Charsets.java` prints.
    fn parse(facts: &str) -> Catalogue {
        let mut catalogue = Catalogue::default();
        for line in facts.lines() {
            let [class, kind, names] = line.split('\t').collect::<Vec<_>>()[..] else { continue };
            let breadth = match kind {
                "narrow" => Breadth::Machine,
                "wide" => Breadth::Base,
                _ => Breadth::All,
            };
            let index = catalogue.charsets.len();
            catalogue.by_name.extend(names.split_whitespace().map(|name| (name.into(), index)));
            let class = Name::new(&class.replace('.', "/"));
            catalogue.charsets.push(Charset {
                class,
                names: names.into(),
                breadth,
                is_kept: false,
            });
        }
        catalogue
    }
}

impl Reach<'_> {
    pub(in crate::reach) fn keep_charsets(&mut self, image: &mut Image) {
        let classes = self.classes;
        let field = |name| known_field(classes, known_class(classes, KEPT), name);
        let breadth = self.text.uses.iter().map(|&used| breadth_of(classes, used)).max();
        let breadth = breadth.unwrap_or(Breadth::Named);
        let settings = image.settings;
        let given = settings.properties.iter().filter(|(key, _)| key.ends_with(".encoding"));
        let given: Vec<_> = given.map(|(_, value)| value).collect();
        if !self.field_use(field("looksUp")).written
            && breadth == Breadth::Named
            && given.is_empty()
        {
            return;
        }
        if self.text.charsets.charsets.is_empty() {
            match jdk_facts(classes.jdk(), "Charsets") {
                Ok(facts) => self.text.charsets = Catalogue::parse(&facts),
                Err(error) => return image.error = Some(error),
            }
        }
        let Catalogue { charsets, by_name } = &self.text.charsets;
        let find = |text: &String| by_name.get(&text.to_ascii_lowercase()).copied();
        let of_base = self.reflection.texts.iter().filter_map(find);
        let mut wanted: Vec<_> = of_base.filter(|&i| charsets[i].breadth < Breadth::All).collect();
        wanted.extend(self.reflection.own_texts.iter().chain(given).filter_map(find));
        wanted.extend((0..charsets.len()).filter(|&i| {
            charsets[i].breadth <= breadth
                || settings.includes.contains(&charsets[i].class.dotted())
        }));
        wanted.sort();
        for index in wanted {
            let charset = &mut self.text.charsets.charsets[index];
            if std::mem::replace(&mut charset.is_kept, true) {
                continue;
            }
            let Some(maker) = maker(classes, charset.class) else { continue };
            let (entry, names) = (image.singleton(maker), Value::Ref(image.text(&charset.names)));
            let next = image.static_value(field("first"));
            image.set(entry, field("names"), names);
            image.set(entry, field("next"), next);
            image.set_static(field("first"), Value::Ref(entry));
            self.value(Value::Ref(entry), Cause::Root);
        }
    }
}

fn breadth_of(classes: &Classes, used: Use) -> Breadth {
    let Use::Call(id, is_unknown) = used else { return Breadth::Named };
    let (class, method) = (classes[id.class].name.as_str(), &classes[id]);
    let descriptor = method.descriptor.text();
    let takes_name = match (class, method.name.as_str()) {
        ("java/nio/charset/Charset", "availableCharsets") => return Breadth::All,
        ("java/nio/charset/Charset", "forName" | "isSupported")
        | ("java/nio/channels/Channels", "newReader" | "newWriter") => true,
        ("java/util/Scanner", "<init>") => !descriptor.starts_with("(Ljava/lang/String;)"),
        _ => method.exceptions.iter().any(|name| *name == "java/io/UnsupportedEncodingException"),
    };
    let is_implicit = match (class, method.name.as_str()) {
        _ if takes_name || descriptor.contains("/charset/Charset") => {
            method.name == "defaultCharset"
        }
        ("java/lang/String", "<init>") => descriptor.starts_with("([B"),
        ("java/lang/String", "getBytes") => true,
        ("java/util/Scanner", "<init>") => descriptor.starts_with("(Ljava/io/"),
        ("java/io/InputStreamReader" | "java/io/OutputStreamWriter", "<init>")
        | ("java/io/FileReader" | "java/io/FileWriter", "<init>") => true,
        _ => false,
    };
    match () {
        _ if takes_name && is_unknown => Breadth::Base,
        _ if is_implicit && classes.jdk().feature_version() < 25 => Breadth::Machine,
        _ => Breadth::Named,
    }
}

/// A `jflint.KeptCharsets` that makes an instance of the class.
fn maker(classes: &Classes, name: Name) -> Option<ClassId> {
    let defined = synthetic::define(classes, classes.load(name).ok()?, "Kept", KEPT, |class| {
        class.method(Flags::PUBLIC, "make", "()Ljava/nio/charset/Charset;", |code| {
            code.class(NEW, &name)
                .op(DUP)
                .invoke(INVOKESPECIAL, &name, "<init>", "()V")
                .op(ARETURN);
        });
    });
    defined.ok()
}
