//! The names of the C functions that implement native methods.

use jflint_frontend_jvml::classes::{Class, Method};

fn mangle(text: &str) -> String {
    let mut mangled = String::new();
    for unit in text.encode_utf16() {
        match char::from_u32(unit.into()) {
            Some('/') => mangled.push('_'),
            Some('_') => mangled += "_1",
            Some(';') => mangled += "_2",
            Some('[') => mangled += "_3",
            Some(c) if c.is_ascii_alphanumeric() => mangled.push(c),
            _ => mangled += &format!("_0{unit:04x}"),
        }
    }
    mangled
}

pub fn prefix(class: &str) -> String {
    format!("Java_{}_", mangle(class))
}

pub fn short_name(class: &Class, method: &Method) -> String {
    prefix(&class.name) + &mangle(&method.name)
}

/// The name that tells overloads apart.
pub fn long_name(class: &Class, method: &Method) -> String {
    let parameters: String =
        method.descriptor.parameters().iter().map(|ty| ty.descriptor()).collect();
    format!("{}__{}", short_name(class, method), mangle(&parameters))
}

/// The parts between the separators of a name, without `Java_` and any parameters.
pub fn parts(function: &str) -> Vec<String> {
    let mut parts = vec![Vec::new()];
    let mut rest = function.strip_prefix("Java_").unwrap_or(function).as_bytes();
    loop {
        let hex = |digits| u16::from_str_radix(str::from_utf8(digits).ok()?, 16).ok();
        let (unit, length) = match rest {
            [] | [b'_', b'_'] => break,
            [b'_', b'_', next, ..] if !matches!(next, b'0' | b'1') => break,
            [b'_', b'1', ..] => (u16::from(b'_'), 2),
            [b'_', b'0', tail @ ..] if let Some(unit) = tail.get(..4).and_then(hex) => (unit, 6),
            [b'_', ..] => {
                parts.push(Vec::new());
                rest = &rest[1..];
                continue;
            }
            [plain, ..] => (u16::from(*plain), 1),
        };
        parts.last_mut().expect("it starts with one").push(unit);
        rest = &rest[length..];
    }
    parts.iter().map(|units| String::from_utf16_lossy(units)).collect()
}

/// What is left of a name if its escapes, separators and capitals are all got wrong.
pub fn skeleton(function: &str) -> String {
    parts(function)
        .concat()
        .replace("00024", "")
        .to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}
