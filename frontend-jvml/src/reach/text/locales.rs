//! Decides whether a program needs the two large families of locale data: see `jflint/LocaleNeeds.java`.

use super::Use;
use crate::image::{Image, Value};
use crate::reach::Reach;
use crate::vm::{known_class, known_field};

/// The starts of the names of members that depend on formats beyond Gregorian dates and plain numbers.
const FORMAT_USES: [&str; 15] = [
    "java/time/chrono/Chronology.of",
    "java/time/chrono/Chronology.getAvailable",
    "java/time/chrono/Hijrah",
    "java/time/chrono/Japanese",
    "java/time/chrono/Minguo",
    "java/time/chrono/ThaiBuddhist",
    "java/time/format/DateTimeFormatter.ofLocalizedPattern",
    "java/time/format/DateTimeFormatterBuilder.appendDayPeriodText",
    "java/time/temporal/ChronoField.getDisplayName",
    "java/time/temporal/TemporalField.getDisplayName",
    "java/text/ListFormat.",
    "java/text/NumberFormat.getCompact",
    "java/util/Calendar$Builder.setCalendarType",
    "java/util/Locale$Builder.setExtension",
    "java/util/Locale$Builder.setUnicodeLocaleKeyword",
];

/// Likewise for the names of time zones. The long styles of a time have one.
const ZONE_USES: [&str; 9] = [
    "java/text/DateFormat.getDateTimeInstance",
    "java/text/DateFormat.getTimeInstance",
    "java/text/DateFormatSymbols.getZoneStrings",
    "java/time/ZoneId.getDisplayName",
    "java/time/format/DateTimeFormatter.ofLocalizedDateTime",
    "java/time/format/DateTimeFormatter.ofLocalizedTime",
    "java/time/format/DateTimeFormatterBuilder.appendGenericZoneText",
    "java/time/format/DateTimeFormatterBuilder.appendZoneText",
    "java/util/TimeZone.getDisplayName",
];

impl Reach<'_> {
    pub(super) fn keep_locale_data(&mut self, image: &mut Image) {
        let families: [(_, &[_], fn(&str) -> bool); _] =
            [("Formats", &FORMAT_USES, asks_for_formats), ("Zones", &ZONE_USES, asks_for_zones)];
        for (family, starts, asks) in families {
            let classes = self.classes;
            let class = known_class(classes, &format!("jflint/LocaleNeeds${family}"));
            let field = known_field(classes, class, "kept");
            if !self.field_use(field).read || image.static_value(field) != Value::Null {
                continue;
            }
            let mut uses = self.text.uses.iter().map(|&used| match used {
                Use::Call(id, _) => format!("{}.{}", classes[id.class].name, classes[id].name),
                Use::Field(id) => format!("{}.{}", classes[id.class].name, classes[id].name),
            });
            if uses.any(|used| starts.iter().any(|start| used.starts_with(start)))
                || self.reflection.own_texts.iter().any(|text| asks(text))
                || image.settings.includes.contains(&classes[class].name.dotted())
            {
                let instance = image.singleton(class);
                self.publish(image, field, instance);
            }
        }
    }
}

/// A locale with an extension or another calendar, or a pattern with quarters or periods of the day.
fn asks_for_formats(text: &str) -> bool {
    let is_tag = !text.contains(' ') && text.contains("-u-") && !text.starts_with('-');
    is_tag
        || ["JP", "TH", "th-TH", "th_TH"].contains(&text)
        || pattern_letters(text).is_some_and(|runs| {
            runs.iter()
                .any(|run| run.starts_with("QQQ") || run.starts_with("qqq") || run.starts_with('B'))
        })
}

fn asks_for_zones(text: &str) -> bool {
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
