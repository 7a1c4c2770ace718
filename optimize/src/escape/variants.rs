//! Passes a variant's fields to a join that only reads them, if a way in has just made the variant.
//!
//! That is what threading leaves of `case f x of SOME y => …`, where `f` has several `SOME`s.

use super::accessed;
use super::rewrite::split_edges;
use crate::clean;
use jflint_ir::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// The body must be clean, and stays so. Says whether it has changed.
pub fn body(body: &mut Body) -> bool {
    let mut readers = joins(body);
    if readers.is_empty() {
        return false;
    }
    for data in body.blocks.values() {
        for inst in &data.insts {
            let field = accessed(inst).filter(|_| inst.result.is_some());
            match (field, inst.args.first().and_then(|it| readers.get_mut(it))) {
                (Some(field), Some((_, fields))) if !fields.contains(&field) => fields.push(field),
                (Some(_), _) => {}
                (None, _) => inst.args.iter().for_each(|arg| _ = readers.remove(arg)),
            }
        }
        data.terminator.uses().for_each(|arg| _ = readers.remove(&arg));
    }
    if readers.is_empty() {
        return false;
    }
    let mut parts = FxHashMap::default();
    let mut readers: Vec<_> = readers.into_iter().collect();
    readers.sort_unstable();
    for (record, (join, fields)) in &readers {
        let passed = pass_fields(body, *join, fields);
        parts.extend(fields.iter().map(|&field| (*record, field)).zip(passed));
    }
    let mut same = FxHashMap::default();
    for data in body.blocks.values_mut() {
        data.insts.retain(|inst| {
            let part = accessed(inst).and_then(|field| parts.get(&(inst.args[0], field)));
            same.extend(inst.result.zip(part.copied()));
            part.is_none()
        });
    }
    let name = |value| same.get(&value).copied().unwrap_or(value);
    body.blocks.values_mut().for_each(|data| clean::map_uses(data, name));
    clean::body(body);
    true
}

/// The immutable records that a join takes from the `case` of a new variant, each with room for its fields.
fn joins(body: &Body) -> FxHashMap<Value, (Block, Vec<u32>)> {
    let insts = body.blocks.values().flat_map(|block| &block.insts);
    let made: FxHashSet<_> =
        insts.filter(|it| matches!(it.op, Op::Variant(..))).filter_map(|it| it.result).collect();
    if made.is_empty() {
        return FxHashMap::default();
    }
    let incoming = clean::incoming_edges(body);
    let ends = body.blocks.values().map(|block| &block.terminator);
    let edges = ends
        .filter(|end| end.exit == Exit::Case && made.contains(&end.args[0]))
        .flat_map(|end| &end.edges);
    let join = |edge: &Edge| {
        let (record, ty) = body.blocks[edge.block].params[0];
        let is_immutable = ty.fields()?.0.iter().all(|field| !field.mutable);
        (incoming[edge.block.index()] > 1 && is_immutable)
            .then(|| (record, (edge.block, Vec::new())))
    };
    edges.filter_map(join).collect()
}

/// Makes each way into the join load these fields of its first parameter. Gives the parameters that take them.
fn pass_fields(body: &mut Body, join: Block, fields: &[u32]) -> Vec<Value> {
    let ways: Vec<_> = body.blocks.keys().flat_map(|from| split_edges(body, from, join)).collect();
    let mut b = Builder { body: std::mem::take(body), block: join, pos: Pos::NONE };
    for way in ways {
        b.block = way;
        let mut args = b.params(way);
        let record = args.remove(0);
        args.extend(fields.iter().map(|&field| b.emit(Op::load(field), &[record])));
        b.jump(join, &args);
    }
    *body = b.finish();
    let (_, record) = body.blocks[join].params.remove(0);
    let all = record.fields().expect("a variant is a record").0;
    let parts: Vec<_> =
        fields.iter().map(|&field| (body.fresh_value(), all[field as usize].ty)).collect();
    body.blocks[join].params.extend(parts.iter().copied());
    parts.into_iter().map(|(part, _)| part).collect()
}
