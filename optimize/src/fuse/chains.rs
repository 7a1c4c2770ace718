//! Peels the loop with which a function walks a chain of objects from its first argument on. Where
//! that chain was made in sight, `simplify` then decides each round, and never reaches the loop.

use crate::analysis::Outline;
use crate::loops::copy;
use jflint_ir::*;

const ROUNDS: usize = 10;

/// `None` if the body has no such loop.
pub fn peeled(defs: &Definitions, body: &Body, outline: &Outline) -> Option<Body> {
    let link = body.blocks[Block::ENTRY].params.first()?.1;
    let is_link = |&(_, ty): &(Value, Type)| ty.non_null().unwrap_or(ty) == link;
    let walks = |body: &Body| {
        let mut loops = heat::loops(&Flow::of(body));
        loops.retain(|each| body.blocks[each.header].params.iter().any(is_link));
        loops.into_iter().next_back().map(|each| (each.blocks.clone(), each.blocks))
    };
    (outline.has_loops && outline.reducible && link.kind() == Kind::Ref).then(|| walks(body))??;
    let mut body = body.clone();
    for _ in 0..ROUNDS {
        let region = walks(&body)?;
        copy::in_front(defs, &mut body, &[region]).then_some(())?;
    }
    Some(body)
}
