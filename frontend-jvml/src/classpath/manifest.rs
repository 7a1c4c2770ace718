//! The main section of a jar's manifest.

use std::path::{Path, PathBuf};

#[derive(Default)]
pub(super) struct Manifest {
    attributes: Vec<(String, String)>,
}

impl Manifest {
    pub fn parse(bytes: &[u8]) -> Manifest {
        // Lines are joined as bytes, because a break may fall inside a character.
        let mut lines: Vec<Vec<u8>> = Vec::new();
        let mut rest = bytes;
        while !rest.is_empty() {
            let end = rest.iter().position(|b| matches!(b, b'\r' | b'\n')).unwrap_or(rest.len());
            let (line, after) = rest.split_at(end);
            rest = after.strip_prefix(b"\r\n").or(after.get(1..)).unwrap_or_default();
            match (line, lines.last_mut()) {
                ([], _) => break,
                ([b' ', continuation @ ..], Some(last)) => last.extend(continuation),
                _ => lines.push(line.into()),
            }
        }
        let attributes = lines.iter().filter_map(|line| {
            let line = String::from_utf8_lossy(line);
            let (key, value) = line.split_once(':')?;
            Some((key.to_owned(), value.trim().to_owned()))
        });
        Manifest { attributes: attributes.collect() }
    }

    pub fn get(&self, key: &str) -> Option<&str> {
        let found = self.attributes.iter().rfind(|(own, _)| own.eq_ignore_ascii_case(key));
        found.map(|(_, value)| value.as_str())
    }

    /// The entries of `Class-Path`, which are URLs relative to the jar's folder.
    pub fn class_path(&self, folder: &Path) -> Vec<PathBuf> {
        let urls = self.get("Class-Path").unwrap_or_default().split_ascii_whitespace();
        urls.map(|url| folder.join(percent_decode(url.strip_prefix("file:").unwrap_or(url))))
            .collect()
    }
}

fn percent_decode(text: &str) -> String {
    let mut parts = text.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        match part.get(..2).and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([&[byte], &part.as_bytes()[2..]].concat()),
            None => bytes.extend([b"%", part.as_bytes()].concat()),
        }
    }
    String::from_utf8_lossy(&bytes).into_owned()
}
