//! Brings a freshly built body into its final shape: blocks in reverse postorder, no trivial or
//! dead parameters, values numbered densely, and a set type for every reference.

use cranelift_entity::packed_option::PackedOption;
use cranelift_entity::{EntityRef, EntitySet, PrimaryMap, SecondaryMap};

use super::{ArrayElement, Block, BlockId, Body, Op, Type, Value, Values};
use crate::classfile::JavaType;

pub(super) fn run(mut body: Body) -> Body {
    sort_blocks(&mut body);
    let mut arguments = vec![Values::new(); body.types.len()];
    for edge in body.blocks.values().flat_map(Block::edges) {
        body.bindings(edge).for_each(|(parameter, value)| arguments[parameter.index()].push(value));
    }
    let stands_for = find_trivial_parameters(&body, &arguments);
    let kept = find_kept_parameters(&mut body, &arguments, &stands_for);
    renumber(&mut body, &stands_for, &kept);
    infer_reference_types(&mut body);
    // Bodies are kept until the whole program has been lowered.
    body.blocks.values_mut().for_each(|block| jflint_ir::trim(&mut block.instructions));
    body
}

fn sort_blocks(body: &mut Body) {
    let mut postorder = Vec::with_capacity(body.blocks.len());
    let mut seen = EntitySet::new();
    let mut path = vec![(Body::ENTRY, body.blocks[Body::ENTRY].edges())];
    while let Some((block, edges)) = path.last_mut() {
        match edges.find(|edge| seen.insert(edge.target)) {
            Some(edge) => path.push((edge.target, body.blocks[edge.target].edges())),
            None => {
                postorder.push(*block);
                path.pop();
            }
        }
    }
    drop(path);
    let mut sorted = PrimaryMap::<BlockId, _>::with_capacity(postorder.len());
    let mut new_id = SecondaryMap::with_default(Body::ENTRY);
    for &block in postorder.iter().rev() {
        new_id[block] = sorted.push(std::mem::take(&mut body.blocks[block]));
    }
    for edge in sorted.values_mut().flat_map(Block::edges_mut) {
        edge.target = new_id[edge.target];
    }
    body.blocks = sorted;
}

/// Maps each value to itself, or to the one value that it always equals.
fn find_trivial_parameters(body: &Body, arguments: &[Values]) -> Vec<Value> {
    fn resolve(stands_for: &[Value], mut value: Value) -> Value {
        while stands_for[value.index()] != value {
            value = stands_for[value.index()];
        }
        value
    }
    let mut stands_for: Vec<_> = body.types.keys().collect();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for &parameter in body.blocks.values().flat_map(|block| &block.parameters) {
            if stands_for[parameter.index()] != parameter {
                continue;
            }
            let sources = arguments[parameter.index()].iter().map(|&a| resolve(&stands_for, a));
            let mut sources = sources.filter(|&source| source != parameter);
            if let Some(first) = sources.next()
                && sources.all(|source| source == first)
            {
                stands_for[parameter.index()] = first;
                changed = true;
            }
        }
    }
    body.types.keys().map(|value| resolve(&stands_for, value)).collect()
}

/// The parameters that are neither trivial nor dead.
fn find_kept_parameters(
    body: &mut Body,
    arguments: &[Values],
    stands_for: &[Value],
) -> EntitySet<Value> {
    let mut pending: Vec<_> =
        body.blocks.values_mut().flat_map(Block::operands_mut).map(|v| *v).collect();
    // Those without arguments are the method's own and the handlers' exceptions.
    let parameters = body.blocks.values().flat_map(|block| &block.parameters);
    pending.extend(parameters.filter(|parameter| arguments[parameter.index()].is_empty()));
    let mut kept = EntitySet::with_capacity(body.types.len());
    while let Some(value) = pending.pop() {
        let value = stands_for[value.index()];
        if kept.insert(value) {
            pending.extend_from_slice(&arguments[value.index()]);
        }
    }
    kept
}

fn renumber(body: &mut Body, stands_for: &[Value], kept: &EntitySet<Value>) {
    let old_parameters: Vec<_> =
        body.blocks.values().map(|block| block.parameters.clone()).collect();
    let mut types = PrimaryMap::with_capacity(body.types.len());
    let mut new_value = SecondaryMap::<Value, PackedOption<Value>>::with_capacity(body.types.len());
    for block in body.blocks.values_mut() {
        block.parameters.retain(|parameter| kept.contains(*parameter));
        let results = block.instructions.iter_mut().filter_map(|i| i.result.as_mut());
        for value in block.parameters.iter_mut().chain(results) {
            let new = types.push(std::mem::replace(&mut body.types[*value], Type::Null));
            new_value[std::mem::replace(value, new)] = new.into();
        }
    }
    body.types = types;
    let rename = |value: &mut Value| {
        *value = new_value[stands_for[value.index()]].expect("what is used is kept");
    };
    for block in body.blocks.values_mut() {
        block.operands_mut().for_each(rename);
        for edge in block.edges_mut() {
            let parameters = &old_parameters[edge.target.index()];
            let mut parameters = parameters[parameters.len() - edge.arguments.len()..].iter();
            edge.arguments.retain(|_| parameters.next().is_some_and(|&p| kept.contains(p)));
            edge.arguments.iter_mut().for_each(rename);
        }
    }
}

/// Grows the types of parameters and of loaded elements from `Null` to a fixed point. It is
/// reached because only types that the code names, or their components, are ever added.
fn infer_reference_types(body: &mut Body) {
    let mut types = std::mem::take(&mut body.types);
    let mut members = Vec::new();
    let mut changed = true;
    while std::mem::take(&mut changed) {
        for block in body.blocks.values() {
            for instruction in &block.instructions {
                if let (Op::ArrayLoad(ArrayElement::Reference), Some(result)) =
                    (&instruction.op, instruction.result)
                {
                    members.extend(reference_components(&types[instruction.operands[0]]));
                    changed |= widen(&mut types[result], members.drain(..));
                }
            }
            for handler in &block.handlers {
                let exception = body.blocks[handler.edge.target].parameters[0];
                changed |= widen(&mut types[exception], [handler.caught()]);
            }
            for (parameter, argument) in block.edges().flat_map(|edge| body.bindings(edge)) {
                members.extend_from_slice(types[argument].members());
                changed |= widen(&mut types[parameter], members.drain(..));
            }
        }
    }
    body.types = types;
}

/// The element types of those members of `array` that are arrays of references.
pub(super) fn reference_components(array: &Type) -> impl Iterator<Item = JavaType> {
    array.members().iter().filter_map(|member| match member {
        JavaType::Array(array) => Some(array.component()).filter(|ty| ty.is_reference()),
        _ => None,
    })
}

fn widen(ty: &mut Type, additions: impl IntoIterator<Item = JavaType>) -> bool {
    let mut changed = false;
    for addition in additions {
        match ty {
            Type::Ref(members) if members.contains(&addition) => continue,
            Type::Ref(members) => {
                members.insert(members.partition_point(|m| *m < addition), addition)
            }
            _ => *ty = Type::of(addition),
        }
        changed = true;
    }
    changed
}
