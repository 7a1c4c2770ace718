//! Removes blocks that do no work of their own.

use jflint_ir::*;

/// The message of a trap that is known never to be reached. The test that leads to it stays only
/// for as long as the value that it produces is needed.
pub const RULED_OUT: &str = "code that the optimiser ruled out was reached";

/// Drops unreachable blocks, and numbers the others in reverse postorder.
pub fn renumber(body: &mut Body) {
    let order = Flow::reverse_postorder(body);
    if order.iter().copied().eq(body.blocks.keys()) {
        return;
    }
    let mut names = vec![Block::ENTRY; body.blocks.len()];
    order.iter().enumerate().for_each(|(rank, block)| names[block.index()] = Block::new(rank));
    body.blocks = order.iter().map(|&block| std::mem::take(&mut body.blocks[block])).collect();
    let edges = body.blocks.values_mut().flat_map(|block| &mut block.terminator.edges);
    edges.for_each(|edge| edge.block = names[edge.block.index()]);
}

/// Leads edges past blocks that only jump, or only repeat the test that the edge comes from. Says
/// whether that made a test needless. The blocks must be in reverse postorder.
pub fn bypass_empty(body: &mut Body) -> bool {
    let mut uses = vec![0u32; body.value_count as usize];
    body.blocks.values().flat_map(super::uses).for_each(|value| uses[value.index()] += 1);
    // Nothing but its own jump may depend on the parameters of such a block.
    let forwards = |data: &BlockData| {
        data.insts.is_empty()
            && data.terminator.exit == Exit::Jump
            && data.params.iter().all(|&(param, _)| {
                data.terminator.uses().filter(|&it| it == param).count()
                    == uses[param.index()] as usize
            })
    };
    let forwards: Vec<_> = body.blocks.values().map(forwards).collect();
    let is_header = loop_headers(body);
    for block in body.blocks.keys().rev() {
        for index in 0..body.blocks[block].terminator.edges.len() {
            let edge = &body.blocks[block].terminator.edges[index];
            if edge.block > block
                && forwards[edge.block.index()]
                && let Some(onward) = beyond(body, edge)
            {
                body.blocks[block].terminator.edges[index] = onward;
            }
            let end = &body.blocks[block].terminator;
            if !is_header[end.edges[index].block.index()]
                && let Some(onward) = past_repetition(body, end, index)
            {
                body.blocks[block].terminator.edges[index] = onward;
            }
        }
    }
    let (incoming, mut folded) = (incoming_edges(body), false);
    for block in body.blocks.keys() {
        let end = &body.blocks[block].terminator;
        if let (Exit::Branch | Exit::Switch(_), [first, rest @ ..]) = (&end.exit, &end.edges[..])
            && rest.iter().all(|edge| edge == first)
        {
            jump(&mut body.blocks[block].terminator, 0);
            folded = true;
        } else if let Some(edge) = needless_test(body, end, &uses) {
            jump(&mut body.blocks[block].terminator, edge);
            folded = true;
        } else if let Some(edge) = needless_exit(body, end, &uses, &incoming) {
            let target = end.edges[edge].block;
            body.blocks[target].params.remove(0);
            jump(&mut body.blocks[block].terminator, edge);
            folded = true;
        }
    }
    folded
}

/// Makes a terminator jump along one of its edges, on which it must produce nothing.
pub fn jump(terminator: &mut Terminator, edge: usize) {
    let edges = [terminator.edges.swap_remove(edge)].into_iter().collect();
    *terminator = Terminator { exit: Exit::Jump, edges, ..Terminator::default() };
}

/// For a test whose two edges come to the same, the edge that produces nothing.
fn needless_test(body: &Body, end: &Terminator, uses: &[u32]) -> Option<usize> {
    let plain = match end.exit {
        Exit::IfNull => 0,
        Exit::IfSubtag | Exit::IfSameTag => 1,
        _ => return None,
    };
    let other = &body.blocks[end.edges[1 - plain].block];
    let agrees = matches!(other.params[..], [(produced, _)] if uses[produced.index()] == 0)
        && other.insts.is_empty()
        && other.terminator.exit == Exit::Jump
        && other.terminator.edges[0] == end.edges[plain];
    agrees.then_some(plain)
}

/// For an exit that is only there to produce a value that nothing uses, the edge that produces it.
fn needless_exit(body: &Body, end: &Terminator, uses: &[u32], incoming: &[u32]) -> Option<usize> {
    let target = |edge: usize| &body.blocks[end.edges[edge].block];
    let edge = match end.exit {
        Exit::Try(Op::Variant(..) | Op::Intern(..)) => 0,
        Exit::Try(Op::New(ty)) if ty.element().is_none() => 0,
        Exit::Case | Exit::IfNull | Exit::IfSubtag | Exit::IfSameTag => {
            let is_cut = |it: &BlockData| match it.terminator.exit {
                Exit::Trap(why) => why.as_str() == RULED_OUT,
                _ => false,
            };
            let mut live = (0..end.edges.len()).filter(|&edge| !is_cut(target(edge)));
            live.next().filter(|_| live.next().is_none())?
        }
        _ => return None,
    };
    let produced = target(edge)
        .params
        .first()
        .filter(|_| target(edge).params.len() > end.edges[edge].args.len())?;
    let is_unused = uses[produced.0.index()] == 0;
    (is_unused && incoming[end.edges[edge].block.index()] == 1).then_some(edge)
}

/// Whether an edge leads back to each block. The blocks must be in reverse postorder.
pub fn loop_headers(body: &Body) -> Vec<bool> {
    let mut is_header = vec![false; body.blocks.len()];
    for (block, data) in body.blocks.iter() {
        for edge in &data.terminator.edges {
            is_header[edge.block.index()] |= edge.block <= block;
        }
    }
    is_header
}

pub fn incoming_edges(body: &Body) -> Vec<u32> {
    let mut incoming = vec![0; body.blocks.len()];
    let edges = body.blocks.values().flat_map(|block| &block.terminator.edges);
    edges.for_each(|edge| incoming[edge.block.index()] += 1);
    incoming
}

/// The edge that a test's edge comes to, if its target only makes that test again.
fn past_repetition(body: &Body, end: &Terminator, index: usize) -> Option<Edge> {
    let produces_nothing = matches!((&end.exit, index), (Exit::Branch, _) | (Exit::IfNull, 0));
    let next = Some(&body.blocks[end.edges[index].block]).filter(|_| produces_nothing)?;
    let is_same = next.terminator.exit == end.exit && next.terminator.args == end.args;
    (is_same && next.insts.is_empty() && next.params.is_empty())
        .then(|| next.terminator.edges[index].clone())
}

/// The edge that `edge` comes to, if its target only jumps.
fn beyond(body: &Body, edge: &Edge) -> Option<Edge> {
    let middle = &body.blocks[edge.block];
    let onward = &middle.terminator.edges[0];
    if onward.block == edge.block || middle.cold && !body.blocks[onward.block].cold {
        return None;
    }
    let (produced, params) = middle.params.split_at(middle.params.len() - edge.args.len());
    let mut args = &onward.args[..];
    if let [(produced, _)] = *produced {
        args = args.strip_prefix(&[produced]).filter(|rest| !rest.contains(&produced))?;
    }
    let given =
        |arg: &Value| params.iter().position(|it| it.0 == *arg).map_or(*arg, |at| edge.args[at]);
    Some(Edge { block: onward.block, args: args.iter().map(given).collect() })
}

/// Appends a block to the only one that leads to it, if that jumps. The blocks must be reachable.
pub fn merge(body: &mut Body) {
    let incoming = incoming_edges(body);
    let mut same: SecondaryMap<Value, Option<Value>> = SecondaryMap::new();
    for block in body.blocks.keys() {
        while let (Exit::Jump, [edge]) =
            (&body.blocks[block].terminator.exit, &body.blocks[block].terminator.edges[..])
            && incoming[edge.block.index()] == 1
        {
            let edge = edge.clone();
            let mut next = std::mem::take(&mut body.blocks[edge.block]);
            for (&(param, _), &arg) in next.params.iter().zip(&edge.args) {
                same[param] = Some(arg);
            }
            body.blocks[block].insts.append(&mut next.insts);
            body.blocks[block].terminator = next.terminator;
        }
    }
    if !same.is_empty() {
        let last =
            |value| std::iter::successors(Some(value), |&it| same[it]).last().unwrap_or(value);
        body.blocks.values_mut().for_each(|block| super::map_uses(block, last));
    }
}
