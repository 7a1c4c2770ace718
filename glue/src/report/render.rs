//! The four formats.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use serde_json::{Value, json};

use super::{Finding, Kind, Location, Severity, Texts, count};

const JSON_VERSION: u32 = 1;

pub fn short(findings: &[Finding]) -> String {
    let line = |Finding { at, kind, message, .. }: &Finding| {
        let line = format!("{at}: {}: {message} [{}]", kind.severity().name(), kind.name());
        line.replace(char::is_control, " ") + "\n"
    };
    findings.iter().map(line).collect()
}

pub fn human(findings: &[Finding], is_coloured: bool) -> String {
    let renderer = if is_coloured { Renderer::styled() } else { Renderer::plain() };
    let mut texts = Texts::default();
    let mut text = String::new();
    for finding in findings {
        let level = match finding.kind.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let title = level.primary_title(&finding.message).id(finding.kind.name());
        let mut groups = vec![excerpt(Group::with_title(title), finding.at, &mut texts)];
        for note in &finding.notes {
            let title = Level::NOTE.secondary_title(&note.message);
            groups.push(excerpt(Group::with_title(title), note.at, &mut texts));
        }
        text += &renderer.render(&groups);
        text += "\n\n";
    }
    let total = |severity| findings.iter().filter(|f| f.kind.severity() == severity).count();
    match (total(Severity::Error), total(Severity::Warning)) {
        (0, 0) => text,
        (errors, warnings) => {
            format!("{text}found {} and {}\n", count(errors, "error"), count(warnings, "warning"))
        }
    }
}

/// Adds the source line, with the word at that place underlined.
fn excerpt<'a>(group: Group<'a>, at: Location, texts: &mut Texts) -> Group<'a> {
    let Some(line) = texts.line(at.file, at.line) else {
        return group.element(Origin::path(at.file.as_str()));
    };
    let start = line.floor_char_boundary(at.column.saturating_sub(1) as usize);
    let is_word = |c: char| c.is_alphanumeric() || c == '_';
    let length = line[start..].find(|c| !is_word(c)).unwrap_or(line.len() - start);
    let snippet =
        Snippet::source(line.to_owned()).line_start(at.line as usize).path(at.file.as_str());
    group.element(snippet.annotation(AnnotationKind::Primary.span(start..start + length)))
}

pub fn json(findings: &[Finding]) -> String {
    let located = |at: Location, message: &str| json!({ "file": at.file.as_str(), "line": at.line, "column": at.column, "message": message });
    let finding = |finding: &Finding| {
        let mut object = located(finding.at, &finding.message);
        object["kind"] = finding.kind.name().into();
        object["severity"] = finding.kind.severity().name().into();
        object["notes"] =
            finding.notes.iter().map(|note| located(note.at, &note.message)).collect();
        object
    };
    let findings: Value = findings.iter().map(finding).collect();
    format!("{:#}\n", json!({ "version": JSON_VERSION, "findings": findings }))
}

pub fn sarif(findings: &[Finding]) -> String {
    let rule = |kind: &Kind| {
        json!({
            "id": kind.name(),
            "shortDescription": { "text": kind.summary() },
            "defaultConfiguration": { "level": kind.severity().name() },
        })
    };
    let result = |finding: &Finding| {
        let related = finding.notes.iter().enumerate().map(|(id, note)| {
            json!({ "id": id, "physicalLocation": physical(note.at), "message": { "text": note.message } })
        });
        json!({
            "ruleId": finding.kind.name(),
            "level": finding.kind.severity().name(),
            "message": { "text": finding.message },
            "locations": [{ "physicalLocation": physical(finding.at) }],
            "relatedLocations": related.collect::<Value>(),
        })
    };
    let rules: Value = Kind::ALL.iter().map(rule).collect();
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": { "name": "jflint", "version": env!("CARGO_PKG_VERSION"), "rules": rules } },
            "results": findings.iter().map(result).collect::<Value>(),
        }],
    });
    format!("{log:#}\n")
}

fn physical(at: Location) -> Value {
    let mut uri = String::from(if at.file.starts_with('/') { "file://" } else { "" });
    for byte in at.file.bytes() {
        match byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            true => uri.push(byte.into()),
            false => uri += &format!("%{byte:02X}"),
        }
    }
    let mut location = json!({ "artifactLocation": { "uri": uri } });
    if at.line > 0 {
        location["region"] = json!({ "startLine": at.line, "startColumn": at.column });
    }
    location
}
