//! Supplies the parts of the library that only a string can ask for: see `jflint/KeptFor.java`.

use crate::classes::*;
use crate::image::{Image, Value};
use crate::reach::text::patterns::{asks_for_formats, asks_for_zones};
use crate::reach::{Cause, Reach};
use crate::vm::{known_class, known_field};

impl Reach<'_> {
    pub(in crate::reach) fn note_static_read(&mut self, field: FieldId) {
        if self.classes[field].annotations.has_marker("KeptFor") {
            self.reflection.features.push(field);
        }
    }

    pub(super) fn supply_features(&mut self, image: &mut Image) {
        for field in std::mem::take(&mut self.reflection.features) {
            let marker = self.classes[field].annotations.marker("KeptFor");
            let [patterns, uses] = ["value", "uses"]
                .map(|key| marker.and_then(|own| own.string(key)).unwrap_or_default());
            let texts = &self.reflection.own_texts;
            let is_asked = patterns.split(' ').any(|pattern| match pattern.strip_suffix('*') {
                None if pattern == "%formats" => texts.iter().any(|text| asks_for_formats(text)),
                None if pattern == "%zones" => texts.iter().any(|text| asks_for_zones(text)),
                Some(start) => texts.iter().any(|text| text.starts_with(start)),
                None => texts.contains(pattern),
            });
            let is_used = uses.split_whitespace().any(|start| self.uses_member(start));
            if is_asked
                || is_used
                || image.settings.includes.contains(&self.classes[field].ty.binary_name())
            {
                self.supply(image, field);
            } else {
                self.reflection.features.push(field);
            }
        }
    }

    /// Formats count wherever they are, and however long.
    pub(super) fn supply_features_for(&mut self, image: &mut Image, text: &str) {
        if has_date_conversion(text) {
            let class = known_class(self.classes, "jflint/DateConversions");
            self.supply(image, known_field(self.classes, class, "kept"));
        }
    }

    fn supply(&mut self, image: &mut Image, field: FieldId) {
        let class = known_class(self.classes, &self.classes[field].ty.internal_name());
        let instance = Value::Ref(image.singleton(class));
        image.set_static(field, instance);
        self.value(instance, Cause::Root);
    }
}

/// Whether a format has a specifier such as `%tY` or `%1$-5TB`.
fn has_date_conversion(format: &str) -> bool {
    format.split('%').skip(1).any(|specifier| {
        let conversion =
            specifier.trim_start_matches(|c: char| c.is_ascii_digit() || "$<-".contains(c));
        conversion
            .strip_prefix(['t', 'T'])
            .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_alphabetic()))
    })
}
