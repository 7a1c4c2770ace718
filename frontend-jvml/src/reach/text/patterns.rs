//! Recognises the strings that need the large families of locale data: see `jflint/LocaleNeeds.java`.

/// A locale with an extension, or a pattern with quarters or periods of the day.
pub fn asks_for_formats(text: &str) -> bool {
    let is_tag = !text.contains(' ') && text.contains("-u-") && !text.starts_with('-');
    is_tag
        || pattern_letters(text).is_some_and(|runs| {
            runs.iter()
                .any(|run| run.starts_with("QQQ") || run.starts_with("qqq") || run.starts_with('B'))
        })
}

pub fn asks_for_zones(text: &str) -> bool {
    pattern_letters(text).is_some_and(|runs| runs.iter().any(|run| run.starts_with(['z', 'v'])))
}

/// The runs of letters outside quotes, if the text looks like a pattern of dates: each run repeats
/// one letter, and one of them is a year, a minute or a long name.
fn pattern_letters(text: &str) -> Option<Vec<&str>> {
    let unquoted = text.split('\'').step_by(2);
    let words = unquoted.flat_map(|part| part.split(|c: char| !c.is_ascii_alphabetic()));
    let runs: Vec<_> = words
        .flat_map(|word| word.as_bytes().chunk_by(u8::eq))
        .filter_map(|run| str::from_utf8(run).ok())
        .collect();
    let is_sure =
        |run: &&str| ["yyyy", "uuuu", "mm", "zzzz", "vvvv", "QQQ", "QQQQ", "BBBB"].contains(run);
    let is_letter =
        |run: &&str| run.starts_with(|c| "GuyDMLdQqYwWEecFaBhKkHmsSAnNVvzOXxZ".contains(c));
    (runs.iter().any(is_sure) && runs.iter().all(is_letter)).then_some(runs)
}
