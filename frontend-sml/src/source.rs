//! Source files, positions in them, and the diagnostics that point at those positions.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::rc::Rc;

/// How many bytes of a very long line are quoted before, in and after the marked place.
const CONTEXT: usize = 200;

/// A range of bytes. All files share one space of offsets, so a span also tells its file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }
}

pub struct Diagnostic {
    pub span: Span,
    pub message: String,
    pub notes: Vec<String>,
}

pub type Result<T> = std::result::Result<T, Diagnostic>;

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Diagnostic { span, message: message.into(), notes: Vec::new() }
    }

    pub fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }
}

pub fn error<T>(span: Span, message: impl Into<String>) -> Result<T> {
    Err(Diagnostic::new(span, message))
}

#[derive(Clone, Copy)]
pub enum Severity {
    Error,
    Warning,
}

pub struct File {
    pub name: String,
    /// Bytes, not text: string constants and comments may be in any encoding.
    pub bytes: Vec<u8>,
    pub base: u32,
    /// Part of the Basis, which may use primitives.
    pub library: bool,
    line_starts: Vec<u32>,
}

pub struct Location {
    pub file: usize,
    pub line: u32,
    pub column: u32,
}

#[derive(Default)]
pub struct Sources {
    pub files: Vec<Rc<File>>,
}

impl Sources {
    pub fn add(&mut self, name: String, bytes: Vec<u8>, library: bool) -> Rc<File> {
        let base = self.files.last().map_or(0, |file| file.base + file.bytes.len() as u32 + 1);
        let breaks = bytes.iter().enumerate().filter(|(_, byte)| **byte == b'\n');
        let line_starts = std::iter::once(0).chain(breaks.map(|(at, _)| at as u32 + 1)).collect();
        let file = Rc::new(File { name, bytes, base, library, line_starts });
        self.files.push(file.clone());
        file
    }

    fn index(&self, span: Span) -> usize {
        self.files.partition_point(|file| file.base <= span.start) - 1
    }

    pub fn in_library(&self, span: Span) -> bool {
        self.files[self.index(span)].library
    }

    pub fn locate(&self, span: Span) -> Location {
        let index = self.index(span);
        let file = &self.files[index];
        let offset = span.start - file.base;
        let line = file.line_starts.partition_point(|start| *start <= offset);
        Location { file: index, line: line as u32, column: offset - file.line_starts[line - 1] + 1 }
    }

    /// `file:line:column: severity: message`, then the first line of the span with the place
    /// marked.
    pub fn render(&self, diagnostic: &Diagnostic, severity: Severity) -> String {
        let Location { file, line, column } = self.locate(diagnostic.span);
        let file = &self.files[file];
        let rest = &file.bytes[file.line_starts[line as usize - 1] as usize..];
        let bytes = rest.split(|byte| *byte == b'\n').next().unwrap_or_default().trim_ascii_end();
        let start = (column as usize - 1).min(bytes.len());
        let length = diagnostic.span.end.saturating_sub(diagnostic.span.start) as usize;
        let end = (start + length).min(bytes.len());
        let end = end.min(start + CONTEXT);
        let [before, marked, after] = [
            &bytes[start.saturating_sub(CONTEXT)..start],
            &bytes[start..end],
            &bytes[end..bytes.len().min(end + CONTEXT)],
        ]
        .map(String::from_utf8_lossy);
        let text = format!("{before}{marked}{after} ");
        let mark = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        let (level, word) = match severity {
            Severity::Error => (Level::ERROR, "error"),
            Severity::Warning => (Level::WARNING, "warning"),
        };
        let title = format!("{}:{line}:{column}: {word}: {}", file.name, diagnostic.message);
        let group = level
            .no_name()
            .primary_title(title)
            .element(Snippet::source(text).line_start(line as usize).annotation(mark))
            .elements(diagnostic.notes.iter().map(|note| Level::NOTE.no_name().message(note)));
        Renderer::plain().render(&[group])
    }
}
