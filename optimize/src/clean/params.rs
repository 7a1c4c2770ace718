//! Replaces a parameter that can only ever hold one value by that value.
//!
//! The search is optimistic, so it finds values that are merely passed round nested loops.

use jflint_ir::*;

/// The blocks must be reachable and in reverse postorder.
pub fn remove_trivial(body: &mut Body) {
    // Each value's replacement: itself if it has none, and `None` while nothing has arrived.
    let mut same: Vec<_> = (0..body.value_count as usize).map(|it| Some(Value::new(it))).collect();
    let mut flows = Vec::new();
    for data in body.blocks.values() {
        for edge in &data.terminator.edges {
            let params = body.blocks[edge.block].params.iter().rev().map(|&(param, _)| param);
            let mut args = edge.args.iter().rev();
            // What the exit produces has no argument.
            flows.extend(params.map(|param| (edge.block, param, args.next().copied())));
        }
    }
    flows.sort_unstable();
    flows.iter().for_each(|&(_, param, _)| same[param.index()] = None);
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for group in flows.chunk_by(|a, b| a.1 == b.1) {
            let param = group[0].1;
            if same[param.index()] == Some(param) {
                continue;
            }
            let arriving = |&(_, _, arg): &(Block, Value, Option<Value>)| match arg {
                Some(arg) if arg == param => None,
                Some(arg) => same[arg.index()],
                None => Some(param),
            };
            let mut values = group.iter().filter_map(arriving);
            let first = values.next();
            let now = if values.all(|other| Some(other) == first) { first } else { Some(param) };
            changed |= std::mem::replace(&mut same[param.index()], now) != now;
        }
    }
    let replacement = |value: Value| same[value.index()].unwrap_or(value);
    if flows.iter().any(|&(_, param, _)| replacement(param) != param) {
        super::retain_params(body, |param| replacement(param) == param);
        body.blocks.values_mut().for_each(|block| super::map_uses(block, replacement));
    }
}
