//! Lays out constant tags, with their displays and collision-free hash tables.
//!
//! A family is laid out as a tag too: the template that each of its applications copies.

use super::Statics;
use crate::Error;
use jflint_abi::WORD;
use jflint_abi::header::WATCHED;
use jflint_abi::tag::{self, DISPLAY, Entry, KeyTable, NO_PROBE, Tag};
use jflint_ir::{Definitions, GlobalDef, GlobalId};
use rustc_hash::FxHashMap;
use std::mem::offset_of;

/// Multipliers tried at each size of table before it is doubled.
const ATTEMPTS: u32 = 200;

/// How code tests for descent from a constant tag.
#[derive(Clone, Copy)]
pub enum TagClass {
    /// Descendants hold it at this index of their displays.
    Primary(u32),
    Secondary,
    Applied,
}

pub struct Ancestry {
    /// The primary ancestors, the root first.
    chain: Vec<GlobalId>,
    /// Sorted, and with the tag itself if it is secondary.
    secondaries: Vec<GlobalId>,
    class: TagClass,
}

type Tables = FxHashMap<Vec<(u32, u32)>, KeyTable>;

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

    pub(super) fn lay_out_tags(
        &mut self,
        defs: &Definitions,
        globals: &[GlobalId],
    ) -> Result<(), Error> {
        let mut tags = Vec::new();
        for &id in globals {
            match defs.globals[id].def {
                GlobalDef::Key(_) => self.addresses[id] = self.reserve(WORD, WORD)?,
                GlobalDef::Tag(_) | GlobalDef::AppliedTag { .. } | GlobalDef::Family(_) => {
                    tags.push(id)
                }
                _ => {}
            }
        }
        for &id in &tags {
            self.trace_ancestry(defs, id)?;
            let length = tag::display_length(self.tags[&id].chain.len() as u32);
            self.addresses[id] = self.reserve(DISPLAY + WORD * length as usize, WORD)?;
        }
        let mut tables = Tables::default();
        tags.into_iter().try_for_each(|id| self.write_tag(defs, id, &mut tables))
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
                _ => TagClass::Applied,
            };
            secondaries.extend(matches!(class, TagClass::Secondary).then_some(id));
            secondaries.sort_unstable();
            secondaries.dedup();
            self.tags.insert(id, Ancestry { chain, secondaries, class });
        }
        Ok(())
    }

    fn write_tag(
        &mut self,
        defs: &Definitions,
        id: GlobalId,
        tables: &mut Tables,
    ) -> Result<(), Error> {
        let (address, ancestry) = (self.addresses[id], &self.tags[&id]);
        let display: Vec<u32> =
            ancestry.chain.iter().chain([&id]).map(|link| self.addresses[*link]).collect();
        let secondaries =
            ancestry.secondaries.iter().map(|tag| (self.addresses[*tag], 0)).collect();
        let (depth, class) = (ancestry.chain.len() as u32, ancestry.class);
        let (mut family, mut argument, mut dictionary) = (0, 0, Vec::new());
        match &defs.globals[id].def {
            GlobalDef::AppliedTag { family: applied, argument: to, .. } => {
                (family, argument) = (self.addresses[*applied], self.addresses[*to]);
            }
            GlobalDef::Tag(tag) => {
                for (key, table) in &tag.entries {
                    let table = table.erase().global().map_or(0, |table| self.addresses[table]);
                    dictionary.push((self.addresses[*key], table));
                }
            }
            _ => {}
        }

        let probe =
            if let TagClass::Primary(depth) = class { tag::primary_probe(depth) } else { NO_PROBE };
        let mut words = vec![
            (offset_of!(Tag, header), tag::HEADER.0 | WATCHED),
            (offset_of!(Tag, depth), depth),
            (offset_of!(Tag, probe), probe),
            (offset_of!(Tag, family), family),
            (offset_of!(Tag, argument), argument),
            (offset_of!(Tag, is_secondary), matches!(class, TagClass::Secondary).into()),
            (offset_of!(Tag, length), tag::display_length(depth)),
        ];
        for (offset, entries) in
            [(offset_of!(Tag, secondaries), secondaries), (offset_of!(Tag, dictionary), dictionary)]
        {
            let table = self.key_table(entries, tables)?;
            words.push((offset + offset_of!(KeyTable, multiplier), table.multiplier));
            words.push((offset + offset_of!(KeyTable, mask), table.mask));
            words.push((offset + offset_of!(KeyTable, entries), table.entries));
        }
        words.extend((DISPLAY..).step_by(WORD).zip(display));
        words.into_iter().for_each(|(offset, word)| self.write_u32(address + offset as u32, word));
        Ok(())
    }

    fn key_table(
        &mut self,
        mut entries: Vec<(u32, u32)>,
        tables: &mut Tables,
    ) -> Result<KeyTable, Error> {
        entries.sort_unstable();
        entries.dedup_by_key(|(key, _)| *key);
        if let Some(table) = tables.get(&entries) {
            return Ok(*table);
        }
        let mut table = perfect_hash(&entries);
        table.entries = self.reserve(table.mask as usize + size_of::<Entry>(), WORD)?;
        for &(key, value) in &entries {
            let entry = table.entries + table.offset(key);
            self.write_u32(entry + offset_of!(Entry, key) as u32, key);
            self.write_u32(entry + offset_of!(Entry, value) as u32, value);
        }
        tables.insert(entries, table);
        Ok(table)
    }
}

/// Finds a small table in which no two of these distinct keys collide.
fn perfect_hash(entries: &[(u32, u32)]) -> KeyTable {
    let mut slots = entries.len().next_power_of_two();
    loop {
        let mut last_used = vec![0; slots];
        for attempt in 1..=ATTEMPTS {
            let multiplier = attempt.wrapping_mul(0x9e37_79b9).rotate_left(attempt) | 1;
            let table = KeyTable {
                multiplier,
                mask: ((slots - 1) * size_of::<Entry>()) as u32,
                entries: 0,
            };
            let mut indices =
                entries.iter().map(|(key, _)| table.offset(*key) as usize / size_of::<Entry>());
            if indices.all(|index| std::mem::replace(&mut last_used[index], attempt) != attempt) {
                return table;
            }
        }
        slots *= 2;
    }
}
