//! Rewrites the calls and tests of one body by the classes that can reach them.

use super::classes::{Classes, Filter};
use super::constraints::{Call, Callee, Constraints, Dispatch, TagOf, Test};
use super::solve::Solution;
use crate::clean::{self, RULED_OUT};
use jflint_ir::*;
use jflint_typecheck::{ValueTypes, infer};

/// How many tests may stand for one call in code that runs often. Elsewhere one may.
const MAX_GUARDS: usize = 12;

/// How many classes are guessed, and the share that each must have of those not yet tested for.
const MAX_GUESSES: usize = 2;
const LIKELY: f32 = 0.3;

/// How many classes one place's objects may have, for it to be looked at.
const MAX_CLASSES: usize = 32;

/// A test of the receiver's tag, and the code to call if it passes.
struct Guard {
    exact: bool,
    tag: GlobalId,
    code: Const,
}

struct Rewriter<'a> {
    classes: Classes<'a>,
    body: &'a mut Body,
    types: ValueTypes,
}

pub fn insert(
    classes: Classes,
    solution: &Solution,
    popularity: &SecondaryMap<GlobalId, f32>,
    id: FuncId,
    constraints: &Constraints,
    heat: Heat,
    body: &mut Body,
) {
    let is_dispatched = |call: &Call| matches!(call.callee, Callee::Dispatched(_));
    if constraints.tests.is_empty() && !constraints.calls.iter().any(is_dispatched) {
        return;
    }
    let known = |local, filter| solution.classes(id, local, filter, MAX_CLASSES);
    let flow = Flow::of(body);
    let (cold, depths) =
        (heat::cold_blocks(body, flow.order()), heat::loop_depths(&heat::loops(&flow)));
    let limit = |block| {
        if !cold.contains(block) && (heat == Heat::Hot || depths[block] > 0) {
            MAX_GUARDS
        } else {
            1
        }
    };
    let mut rewriter = Rewriter { classes, types: infer(classes.defs, body), body };
    let mut ends: SecondaryMap<Block, Option<Block>> = SecondaryMap::new();
    // Backwards, so that splitting a block moves no call that is still to come.
    for call in constraints.calls.iter().rev() {
        let Callee::Dispatched(dispatch) = &call.callee else { continue };
        let Some(receiver) = call.args[dispatch.receiver] else { continue };
        let (filter, limit) = (Filter::Answers((*dispatch).into()), limit(call.place.0));
        let all = known(receiver, filter).and_then(|(mut receivers, _)| {
            receivers.sort_by(|&a, &b| popularity[b].total_cmp(&popularity[a]));
            choose(classes, dispatch, &receivers, limit)
        });
        let is_complete = all.is_some();
        let guards = all.unwrap_or_else(|| match limit {
            1 => Vec::new(),
            _ => guess(classes, dispatch, solution.some_classes(id, receiver, filter), popularity),
        });
        if is_complete || !guards.is_empty() {
            let rest = rewriter.call(call.place, dispatch, &guards, is_complete);
            ends[call.place.0] = ends[call.place.0].or(rest);
        }
    }
    // A look-up whose calls have all gone now only decides a test.
    let used = used_values(rewriter.body);
    for &(block, tag, object, test) in &constraints.tests {
        if let Some(objects) = known(object, Filter::Passes(tag.field, test)) {
            rewriter.test(ends[block].unwrap_or(block), tag, test, objects, limit(block), &used);
        }
    }
    crate::bounds::forget(body);
    clean::body(body);
}

/// The values that are needed by something other than unneeded views and loads.
fn used_values(body: &Body) -> SecondaryMap<Value, bool> {
    let mut used = SecondaryMap::new();
    for &block in Flow::reverse_postorder(body).iter().rev() {
        body.blocks[block].terminator.uses().for_each(|value| used[value] = true);
        for inst in body.blocks[block].insts.iter().rev() {
            let is_passive =
                inst.op == Op::Unfold || matches!(inst.op, Op::Load(Slot::Field(_), Order::Plain));
            if !is_passive || inst.result.is_some_and(|result| used[result]) {
                inst.args.iter().for_each(|&arg| used[arg] = true);
            }
        }
    }
    used
}

/// At most `limit` guards that between them cover every receiver.
fn choose(
    classes: Classes,
    dispatch: &Dispatch,
    receivers: &[GlobalId],
    limit: usize,
) -> Option<Vec<Guard>> {
    // The tags that select each function, with the code that the first of them holds.
    let mut groups: Vec<(FuncId, Vec<(GlobalId, &Const)>)> = Vec::new();
    for &class in receivers {
        let Some((code, own)) = classes.method(class, (*dispatch).into()) else { continue };
        let (tag, callee) = (classes.tag(class, dispatch.tag.field)?, code.erase().function()?);
        fits(own, dispatch, classes.defs.tagged_type(tag)?).then_some(())?;
        match groups.iter().position(|group| group.0 == callee) {
            Some(at) => groups[at].1.push((tag, code)),
            None if groups.len() == limit => return None,
            None => groups.push((callee, vec![(tag, code)])),
        }
    }
    // A test for an ancestor must come after those for the other groups that descend from it.
    let mut guards = Vec::new();
    while !groups.is_empty() {
        let covering = |at: usize| {
            let (callee, members) = &groups[at];
            let own = classes.defs.functions[*callee].ty.as_code().filter(|_| members.len() > 1)?;
            let mut lineage = classes.lineage(members[0].0);
            let tag = lineage.find(|&tag| {
                classes.defs.tagged_type(tag).is_some_and(|ty| fits(own, dispatch, ty))
            })?;
            let mut all = groups
                .iter()
                .flat_map(|(target, members)| members.iter().map(move |it| (target, it.0)));
            all.all(|(target, member)| classes.descends(member, tag) == Some(target == callee))
                .then(|| Guard { exact: false, tag, code: Op::Function(*callee).into() })
        };
        let smallest = (0..groups.len()).min_by_key(|&at| groups[at].1.len())?;
        let shared = (0..groups.len()).find_map(|at| Some((at, covering(at)?)));
        if let Some((at, guard)) = shared.filter(|_| groups[smallest].1.len() > 1) {
            groups.remove(at);
            guards.push(guard);
        } else {
            let members = groups.remove(smallest).1.into_iter();
            guards.extend(members.map(|(tag, code)| Guard {
                exact: true,
                tag,
                code: code.clone(),
            }));
        }
    }
    (guards.len() <= limit).then_some(guards)
}

/// Guards for the receivers that are far commoner than the rest.
fn guess(
    classes: Classes,
    dispatch: &Dispatch,
    receivers: impl Iterator<Item = GlobalId>,
    popularity: &SecondaryMap<GlobalId, f32>,
) -> Vec<Guard> {
    let mut receivers: Vec<_> = receivers.collect();
    let mut rest: f32 = receivers.iter().map(|&class| popularity[class]).sum();
    let next = || {
        let best = (0..receivers.len())
            .max_by(|&a, &b| popularity[receivers[a]].total_cmp(&popularity[receivers[b]]))?;
        let class = receivers.swap_remove(best);
        (popularity[class] > LIKELY * rest).then(|| rest -= popularity[class])?;
        choose(classes, dispatch, &[class], 1)?.pop()
    };
    std::iter::from_fn(next).take(MAX_GUESSES).collect()
}

/// Whether code of this type can take the call, once the receiver is a `receiver`.
fn fits(code: Signature, dispatch: &Dispatch, receiver: Type) -> bool {
    let mut wanted = dispatch.signature.params.to_vec();
    wanted[dispatch.receiver] = receiver;
    *code.params == *wanted
        && (code.result, code.throws) == (dispatch.signature.result, dispatch.signature.throws)
}

fn exit(exit: Exit, args: &[Value], edges: impl IntoIterator<Item = Edge>) -> Terminator {
    Terminator {
        exit,
        args: Args::from_slice(args),
        edges: edges.into_iter().collect(),
        pos: Pos::NONE,
    }
}

impl Rewriter<'_> {
    fn emit(&mut self, block: Block, op: Op, args: &[Value]) -> Value {
        let result = self.body.fresh_value();
        self.body.blocks[block].insts.push(Inst {
            result: Some(result),
            op,
            args: Args::from_slice(args),
            pos: Pos::NONE,
        });
        result
    }

    fn constant(&mut self, block: Block, constant: &Const) -> Value {
        let args: Args = constant.args.iter().map(|arg| self.constant(block, arg)).collect();
        self.emit(block, constant.op, &args)
    }

    /// Ends `block` with a test of a tag. Gives the blocks for success and for failure.
    fn guard(&mut self, block: Block, own: TagOf, exact: bool, tag: GlobalId) -> (Block, Block) {
        let fields = self.types[own.table].fields().expect("a table has fields").0;
        let Shape::Tag(from) = *fields[own.field as usize].ty.shape() else {
            unreachable!("the field holds a tag")
        };
        let evidence =
            Type::coercion(from, self.classes.defs.tagged_type(tag).expect("the global is a tag"));
        let tags = [
            self.emit(block, Op::load(own.field), &[own.table]),
            self.emit(block, Op::Global(tag), &[]),
        ];
        let (passed, failed) = (self.body.add_block(&[evidence]), self.body.add_block(&[]));
        let test = if exact { Exit::IfSameTag } else { Exit::IfSubtag };
        self.body.blocks[block].terminator = exit(test, &tags, [passed.into(), failed.into()]);
        (passed, failed)
    }

    /// Replaces a call, which stays for other receivers unless the guards are complete. If the block goes on after it, gives the block that now holds the rest.
    fn call(
        &mut self,
        (mut block, index): (Block, usize),
        dispatch: &Dispatch,
        guards: &[Guard],
        is_complete: bool,
    ) -> Option<Block> {
        let mut end = std::mem::take(&mut self.body.blocks[block].terminator);
        let mut insts = self.body.blocks[block].insts.split_off(index);
        let call = (!insts.is_empty()).then(|| insts.remove(0));
        let rest = call.as_ref().map(|call| {
            let params = Vec::from_iter(call.result.zip(dispatch.signature.result));
            self.body.blocks.push(BlockData {
                params,
                insts,
                terminator: std::mem::take(&mut end),
                cold: false,
            })
        });
        let original = call.as_ref().map_or(&end.args, |call| &call.args).clone();
        let finish = |body: &mut Body, block: Block, args| {
            body.blocks[block].terminator = match call.as_ref().zip(rest) {
                Some((call, rest)) => {
                    let result = call.result.map(|_| body.fresh_value());
                    body.blocks[block].insts.push(Inst { result, args, ..call.clone() });
                    exit(Exit::Jump, &[], [Edge::new(rest, result.as_slice())])
                }
                None => Terminator { args, ..end.clone() },
            };
        };
        let mut insts = self.body.blocks[block].insts.iter().rev();
        let fetch = insts.find(|inst| inst.result == Some(original[0])).cloned();
        for guard in guards {
            let (passed, failed) = self.guard(block, dispatch.tag, guard.exact, guard.tag);
            let mut args = original.clone();
            let (evidence, receiver) =
                (self.body.blocks[passed].params[0].0, 1 + dispatch.receiver);
            args[0] = self.constant(passed, &guard.code);
            args[receiver] = self.emit(passed, Op::Coerce, &[evidence, args[receiver]]);
            finish(self.body, passed, args);
            block = failed;
        }
        if is_complete {
            self.body.blocks[block].terminator.exit = Exit::Trap(RULED_OUT.into());
        } else {
            // Only this way needs the code from the table, which is immutable.
            let mut args = original;
            args[0] = fetch.map_or(args[0], |fetch| self.emit(block, fetch.op, &fetch.args));
            finish(self.body, block, args);
        }
        rest
    }

    fn test(
        &mut self,
        block: Block,
        own: TagOf,
        test: Test,
        (passing, always): (Vec<GlobalId>, bool),
        limit: usize,
        used: &SecondaryMap<Value, bool>,
    ) {
        let certain = |class| {
            self.classes
                .tag(class, own.field)
                .filter(|&tag| self.classes.passes(tag, test) == Some(true))
        };
        let Some(passing) = passing.into_iter().map(certain).collect::<Option<Vec<_>>>() else {
            return;
        };
        let (end, success) =
            (self.body.blocks[block].terminator.clone(), usize::from(matches!(test, Test::Has(_))));
        let target = end.edges[success].block;
        let is_needed = used[self.body.blocks[target].params[0].0];
        if passing.is_empty() {
            clean::jump(&mut self.body.blocks[block].terminator, 1 - success);
        } else if always {
            let ruled_out = self.body.add_block(&[]);
            self.body.blocks[ruled_out].terminator.exit = Exit::Trap(RULED_OUT.into());
            self.body.blocks[block].terminator.edges[1 - success] = ruled_out.into();
        } else if !is_needed && passing.len() <= limit.min(2) && self.is_only_way_in(target) {
            // Only unneeded instructions use what the test produced, and they go with it.
            let mut gone = vec![self.body.blocks[target].params.remove(0).0];
            for each in Flow::reverse_postorder(self.body) {
                self.body.blocks[each].insts.retain(|inst| {
                    let goes = inst.args.iter().any(|arg| gone.contains(arg));
                    gone.extend(inst.result.filter(|_| goes));
                    !goes
                });
            }
            let mut block = block;
            for tag in passing {
                let (passed, failed) = self.guard(block, own, true, tag);
                self.body.blocks[passed].terminator =
                    exit(Exit::Jump, &[], [end.edges[success].clone()]);
                block = failed;
            }
            self.body.blocks[block].terminator =
                exit(Exit::Jump, &[], [end.edges[1 - success].clone()]);
        }
    }

    fn is_only_way_in(&self, target: Block) -> bool {
        let edges = self.body.blocks.values().flat_map(|block| &block.terminator.edges);
        edges.filter(|edge| edge.block == target).count() == 1
    }
}
