//! Findings, and the comments that suppress them.

mod kind;
mod render;

use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

pub use kind::{Kind, Severity};
pub use render::{human, json, sarif, short};

use crate::Name;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Location {
    pub file: Name,
    /// From 1, as is the column. It is 0 where only the file is known.
    pub line: u32,
    pub column: u32,
}

impl Location {
    pub(crate) fn nowhere() -> Location {
        Location::whole("<unknown>")
    }

    pub(crate) fn whole(file: &str) -> Location {
        Location { file: Name::new(file), line: 0, column: 0 }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.line {
            0 => write!(f, "{}", self.file),
            _ => write!(f, "{}:{}:{}", self.file, self.line, self.column),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Finding {
    pub at: Location,
    pub kind: Kind,
    pub message: String,
    pub notes: Vec<Note>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Note {
    pub at: Location,
    pub message: String,
}

impl Note {
    pub(crate) fn new(at: Location, message: impl Into<String>) -> Note {
        Note { at, message: message.into() }
    }
}

impl Finding {
    pub(crate) fn new(at: Location, kind: Kind, message: impl Into<String>) -> Finding {
        Finding { at, kind, message: message.into(), notes: Vec::new() }
    }

    pub(crate) fn noting(mut self, notes: impl IntoIterator<Item = Note>) -> Finding {
        self.notes.extend(notes);
        self
    }
}

/// Source files, read when they are first wanted.
#[derive(Default)]
struct Texts(FxHashMap<Name, Vec<String>>);

impl Texts {
    fn line(&mut self, file: Name, line: u32) -> Option<&str> {
        let lines = self.0.entry(file).or_insert_with(|| {
            let text = crate::read_text(file.as_str().as_ref()).unwrap_or_default();
            text.lines().map(String::from).collect()
        });
        lines.get((line as usize).checked_sub(1)?).map(String::as_str)
    }

    fn suppresses(&mut self, finding: &Finding) -> bool {
        let Location { file, line, .. } = finding.at;
        let is_comment =
            |text: &&str| ["/*", "//", "(*", "* "].iter().any(|s| text.trim().starts_with(s));
        self.line(file, line).is_some_and(|text| ignores(text, finding.kind))
            || (self.line(file, line.saturating_sub(1)).filter(is_comment))
                .is_some_and(|text| ignores(text, finding.kind))
    }
}

/// Whether a line says `jflint: ignore`, or `jflint: ignore[a, b]` with this kind.
fn ignores(line: &str, kind: Kind) -> bool {
    let Some((_, rest)) = line.split_once("jflint:") else { return false };
    let Some(rest) = rest.trim_start().strip_prefix("ignore") else { return false };
    match rest.strip_prefix('[').and_then(|rest| rest.split_once(']')) {
        Some((kinds, _)) => kinds.split(',').any(|named| named.trim() == kind.name()),
        None => true,
    }
}

/// Sorts the findings, and keeps those that are neither repeated nor suppressed.
pub(crate) fn settle(mut findings: Vec<Finding>) -> Vec<Finding> {
    findings.sort();
    let mut texts = Texts::default();
    let mut lines = FxHashSet::default();
    // A second complaint about a line is nearly always an echo of the first.
    findings.retain(|finding| {
        let line = (finding.at.file, finding.at.line, finding.kind == Kind::Undecided);
        !texts.suppresses(finding) && lines.insert(line)
    });
    findings
}

/// `1 field`, `2 fields`.
pub(crate) fn count(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}
