//! What Java knows, and the optimiser could not find out: which fields keep their values, and which
//! methods are the plumbing of streams.

use crate::classes::{Class, Classes, FieldId, JavaType, MethodId, Origin};
use jflint_ir::Inline;

/// The classes of `java.lang` whose final fields HotSpot too takes at their word.
const VALUES: [&str; 10] = [
    "String",
    "Enum",
    "Boolean",
    "Byte",
    "Character",
    "Short",
    "Integer",
    "Long",
    "Float",
    "Double",
];

/// Reflection and deserialisation can change a final field, except in records, in hidden classes and
/// in those of the JDK that it keeps to itself.
pub fn is_set_once(classes: &Classes, field: FieldId) -> bool {
    let class = &classes[field.class];
    let is_value =
        class.name.as_str().strip_prefix("java/lang/").is_some_and(|it| VALUES.contains(&it));
    let is_record = class.record_components.is_some()
        && class.superclass.is_some_and(|it| classes[it].name == "java/lang/Record");
    classes[field].flags.is_final()
        && (class.host.is_some() || is_record || is_value || is_plumbing(class))
}

pub fn inlining(classes: &Classes, id: MethodId) -> Inline {
    let method = &classes[id];
    let marked = |marker| method.annotations.has_marker(marker);
    let gives_stream = matches!(
        method.descriptor.result(),
        Some(JavaType::Class(name)) if names_plumbing(name.as_str()) && classes[id.class].origin != Origin::ClassPath
    );
    match () {
        () if marked("Inline") => Inline::Always,
        () if marked("NoInline") || method.is_class_initializer() => Inline::Never,
        () if is_plumbing(&classes[id.class]) && !method.flags.is_static() => Inline::Stage,
        () if is_plumbing(&classes[id.class]) || gives_stream => Inline::Source,
        () => Inline::Auto,
    }
}

fn is_plumbing(class: &Class) -> bool {
    class.origin != Origin::ClassPath && names_plumbing(class.name.as_str())
}

fn names_plumbing(class: &str) -> bool {
    class.starts_with("java/util/stream/")
        || class.starts_with("java/") && class.contains("Spliterator")
}
