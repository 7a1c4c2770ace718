//! Lays out constant tags, with their displays and their rows of secondary ancestors and of keys.
//!
//! A family is laid out as a tag too: the template that each of its applications copies.

use super::Statics;
use crate::Error;
use jflint_abi::WORD;
use jflint_abi::header::WATCHED;
use jflint_abi::tag::{self, DISPLAY, Entry, NO_COLUMN, NO_PROBE, Tag};
use jflint_ir::{Const, Definitions, GlobalDef, GlobalId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::mem::offset_of;

/// How code tests for descent from a constant tag.
#[derive(Clone, Copy)]
pub enum TagClass {
    /// Descendants hold it at this index of their displays.
    Primary(u32),
    Secondary,
    /// Many descendants do, but any other needs the runtime.
    Applied(u32),
}

pub struct Ancestry {
    /// The primary ancestors, the root first.
    chain: Vec<GlobalId>,
    /// Sorted, and with the tag itself if it is secondary.
    secondaries: Vec<GlobalId>,
    class: TagClass,
}

/// Keys or secondary tags, each with the address that it maps to.
type Row = Vec<(GlobalId, u32)>;

fn parents(defs: &Definitions, tag: GlobalId) -> Vec<GlobalId> {
    match &defs.globals[tag].def {
        GlobalDef::Tag(tag) => tag.parents.iter().map(|parent| parent.tag).collect(),
        GlobalDef::Family(family) => family.parents.iter().map(|(tag, _)| *tag).collect(),
        GlobalDef::AppliedTag { family, .. } => parents(defs, *family),
        _ => Vec::new(),
    }
}

impl Statics {
    pub fn tag_class(&self, tag: GlobalId) -> TagClass {
        self.tags[&tag].class
    }

    /// The column of a key or a secondary tag.
    pub fn column(&self, key: GlobalId) -> u32 {
        self.columns[key]
    }

    /// A tag's primary ancestors from the root on, and then the tag. An application is spelt out as its
    /// family and its argument's lineage.
    pub(super) fn lineage(&self, defs: &Definitions, tag: GlobalId) -> Vec<GlobalId> {
        let spell = |link: GlobalId| match defs.globals[link].def {
            GlobalDef::AppliedTag { family, argument, .. } => {
                [vec![family], self.lineage(defs, argument)].concat()
            }
            _ => vec![link],
        };
        self.tags[&tag].chain.iter().copied().chain([tag]).flat_map(spell).collect()
    }

    /// The tag is among them.
    pub(super) fn ancestors(&self, defs: &Definitions, tag: GlobalId) -> Vec<GlobalId> {
        let Ancestry { chain, secondaries, .. } = &self.tags[&tag];
        let mut ancestors = [chain, secondaries, &[tag][..]].concat();
        for &link in chain.iter().chain([&tag]) {
            if let GlobalDef::AppliedTag { family, argument, .. } = defs.globals[link].def {
                let wider = self.ancestors(defs, argument).into_iter();
                ancestors.extend(wider.filter_map(|it| self.applications.get(&(family, it))));
            }
        }
        ancestors.sort_unstable();
        ancestors.dedup();
        ancestors
    }

    /// Gives the tags and families among the globals, once their ancestry is known.
    pub(super) fn trace_tags(
        &mut self,
        defs: &Definitions,
        globals: &[GlobalId],
    ) -> Result<Vec<GlobalId>, Error> {
        let is_tag = |&id: &GlobalId| {
            defs.tagged_type(id).is_some() || matches!(defs.globals[id].def, GlobalDef::Family(_))
        };
        let tags = globals.iter().copied().filter(is_tag);
        tags.map(|id| self.trace_ancestry(defs, id).map(|()| id)).collect()
    }

    pub(super) fn lay_out_tags(
        &mut self,
        defs: &Definitions,
        globals: &[GlobalId],
        tags: Vec<GlobalId>,
    ) -> Result<(), Error> {
        for &id in globals.iter().filter(|&&id| matches!(defs.globals[id].def, GlobalDef::Key(_))) {
            self.addresses[id] = self.reserve(WORD, WORD)?;
        }
        for &id in &tags {
            let length = tag::display_length(self.tags[&id].chain.len() as u32);
            self.addresses[id] = self.reserve(DISPLAY + WORD * length as usize, WORD)?;
        }
        let rows: Vec<_> = tags.iter().map(|&id| self.rows_of(defs, id)).collect();
        let addresses = self.lay_out_rows(rows.as_flattened())?;
        for (id, rows) in tags.into_iter().zip(&rows) {
            self.write_tag(defs, id, rows.each_ref().map(|row| addresses[row]));
        }
        Ok(())
    }

    /// The checker has seen that no tag is its own ancestor.
    fn trace_ancestry(&mut self, defs: &Definitions, tag: GlobalId) -> Result<(), Error> {
        let mut pending = vec![tag];
        while let Some(&id) = pending.last() {
            let parents = parents(defs, id);
            if let Some(unknown) = parents.iter().find(|parent| !self.tags.contains_key(parent)) {
                pending.push(*unknown);
                continue;
            }
            pending.pop();
            let (mut chain, mut secondaries) = (Vec::new(), Vec::new());
            for parent in parents {
                let ancestry = &self.tags[&parent];
                secondaries.extend(&ancestry.secondaries);
                let mut inherited = ancestry.chain.clone();
                inherited
                    .extend((!matches!(ancestry.class, TagClass::Secondary)).then_some(parent));
                if inherited.starts_with(&chain) {
                    chain = inherited;
                } else if !chain.starts_with(&inherited) {
                    let name = defs.globals[id].name.as_str();
                    return Err(Error::Unsupported(format!(
                        "the primary ancestors of the tag `{name}` do not form one chain"
                    )));
                }
            }
            let class = match &defs.globals[id].def {
                GlobalDef::Tag(tag) if tag.secondary => TagClass::Secondary,
                GlobalDef::Tag(_) => TagClass::Primary(chain.len() as u32),
                _ => TagClass::Applied(chain.len() as u32),
            };
            if let GlobalDef::AppliedTag { family, argument, .. } = defs.globals[id].def {
                self.applications.insert((family, argument), id);
            }
            secondaries.extend(matches!(class, TagClass::Secondary).then_some(id));
            secondaries.sort_unstable();
            secondaries.dedup();
            self.tags.insert(id, Ancestry { chain, secondaries, class });
        }
        Ok(())
    }

    /// A tag's secondary ancestors and its dictionary.
    fn rows_of(&self, defs: &Definitions, id: GlobalId) -> [Row; 2] {
        let entries =
            if let GlobalDef::Tag(tag) = &defs.globals[id].def { &tag.entries[..] } else { &[] };
        let address = |table: &Const| table.erase().global().map_or(0, |it| self.addresses[it]);
        let mut dictionary: Row = entries.iter().map(|(key, it)| (*key, address(it))).collect();
        dictionary.sort_by_key(|&(key, _)| key);
        dictionary.dedup_by_key(|&mut (key, _)| key);
        [self.tags[&id].secondaries.iter().map(|&tag| (tag, 0)).collect(), dictionary]
    }

    /// Gives each key the first column that is free in all its rows, the commonest keys first.
    fn choose_columns(&mut self, rows: &[&Row]) {
        let mut users: BTreeMap<GlobalId, Vec<usize>> = BTreeMap::new();
        for (index, row) in rows.iter().enumerate() {
            row.iter().for_each(|&(key, _)| users.entry(key).or_default().push(index));
        }
        let mut users = Vec::from_iter(users);
        users.sort_by_key(|(_, rows)| Reverse(rows.len()));
        let mut taken = vec![FxHashSet::default(); rows.len()];
        for (key, rows) in users {
            let mut columns = (0..).step_by(size_of::<Entry>());
            let free = columns.find(|it| rows.iter().all(|&row| !taken[row].contains(it)));
            self.columns[key] = free.expect("columns are unbounded");
            rows.iter().for_each(|&row| _ = taken[row].insert(self.columns[key]));
        }
    }

    fn lay_out_rows<'a>(&mut self, rows: &'a [Row]) -> Result<FxHashMap<&'a Row, u32>, Error> {
        let mut addresses = FxHashMap::default();
        let distinct: Vec<_> =
            rows.iter().filter(|&row| addresses.insert(row, 0).is_none()).collect();
        self.choose_columns(&distinct);
        let mut longest = 0;
        for row in distinct {
            let last = row.iter().map(|&(key, _)| self.columns[key]).max().unwrap_or(0);
            let address = self.reserve(last as usize + size_of::<Entry>(), WORD)?;
            for &(key, value) in row {
                let entry = address + self.columns[key];
                self.write_u32(entry + offset_of!(Entry, key) as u32, self.addresses[key]);
                self.write_u32(entry + offset_of!(Entry, value) as u32, value);
            }
            addresses.insert(row, address);
            longest = longest.max(last);
        }
        if longest >= NO_COLUMN {
            let most = NO_COLUMN as usize / size_of::<Entry>();
            return Err(Error::Unsupported(format!(
                "the tags' keys and secondary ancestors need more than {most} columns"
            )));
        }
        self.reserve(longest as usize, WORD)?;
        Ok(addresses)
    }

    fn write_tag(&mut self, defs: &Definitions, id: GlobalId, [secondaries, dictionary]: [u32; 2]) {
        let (address, ancestry) = (self.addresses[id], &self.tags[&id]);
        let display = ancestry.chain.iter().chain([&id]).map(|link| self.addresses[*link]);
        let depth = ancestry.chain.len() as u32;
        let [family, argument] = match defs.globals[id].def {
            GlobalDef::AppliedTag { family, argument, .. } => {
                [family, argument].map(|it| self.addresses[it])
            }
            _ => [0; 2],
        };
        let (probe, column) = match ancestry.class {
            TagClass::Primary(depth) => (tag::primary_probe(depth), NO_COLUMN),
            TagClass::Secondary => (NO_PROBE, self.columns[id]),
            TagClass::Applied(_) => (NO_PROBE, NO_COLUMN),
        };
        let mut words = vec![
            (offset_of!(Tag, header), tag::HEADER.0 | WATCHED),
            (offset_of!(Tag, depth), depth),
            (offset_of!(Tag, probe), probe),
            (offset_of!(Tag, family), family),
            (offset_of!(Tag, secondaries), secondaries),
            (offset_of!(Tag, dictionary), dictionary),
            (offset_of!(Tag, argument), argument),
            (offset_of!(Tag, column), column),
            (offset_of!(Tag, length), tag::display_length(depth)),
        ];
        words.extend((DISPLAY..).step_by(WORD).zip(display));
        words.into_iter().for_each(|(offset, word)| self.write_u32(address + offset as u32, word));
    }
}
