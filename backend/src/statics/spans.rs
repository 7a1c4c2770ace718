//! Orders the tables that start with a tag by their tags' descent. The tables whose tags pass a test
//! then mostly lie together, and code can test a table's address without reading the tag.

use super::Statics;
use crate::reach::Reached;
use jflint_ir::{Data, Definitions, GlobalDef, GlobalId, Kind};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum TagTest {
    Is(GlobalId),
    Descends(GlobalId),
    Has(GlobalId),
}

/// The addresses of the first and the last table that pass a test, if all between them do.
pub type Spans = FxHashMap<TagTest, Option<(u32, u32)>>;

/// The tag in field 0, if this is a table that has one.
pub fn leading_tag(defs: &Definitions, data: &Data) -> Option<GlobalId> {
    let first = data.fields.first().filter(|_| data.ty.kind() == Kind::Table)?;
    first.erase().global().filter(|&tag| defs.tagged_type(tag).is_some())
}

impl Statics {
    /// The tables between these two addresses are those whose tag in field 0 passes the test. But
    /// others too may descend from an application.
    pub fn span(&self, test: TagTest) -> Option<(u32, u32)> {
        *self.spans.get(&test)?
    }

    /// `tables` are all that have a leading tag, with it, in order of address.
    pub(super) fn find_spans(
        &mut self,
        defs: &Definitions,
        reached: &Reached,
        tables: impl Iterator<Item = (GlobalId, GlobalId)>,
    ) {
        let Some(families) = &reached.table_families else { return };
        let (mut spans, mut previous) = (Spans::default(), 0);
        for (table, tag) in tables {
            let address = self.addresses[table];
            let entries = if let GlobalDef::Tag(tag) = &defs.globals[tag].def {
                &tag.entries[..]
            } else {
                &[]
            };
            let ancestors = self.ancestors(defs, tag).into_iter();
            let keys = entries.iter().map(|&(key, _)| TagTest::Has(key));
            for test in ancestors.map(TagTest::Descends).chain(keys).chain([TagTest::Is(tag)]) {
                let span = spans.entry(test).or_insert(Some((address, address)));
                *span = span.filter(|it| it.1 >= previous).map(|(first, _)| (first, address));
            }
            previous = address;
        }
        for ancestor in families.iter().flat_map(|&family| self.ancestors(defs, family)) {
            spans.remove(&TagTest::Descends(ancestor));
        }
        self.spans = spans;
    }
}
