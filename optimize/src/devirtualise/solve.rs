//! Finds sets of origins that satisfy the constraints of the functions that can run.
//!
//! This is Andersen's analysis with one abstract object for each origin. Functions, static data and
//! the members of objects join in only once something reaches them.
//!
//! A set that grows large *saturates*: its origins join one common pool, and it holds just `ANY`,
//! which stands for them all. What is done to `ANY` is done once to the part of the pool that can
//! take it, however many places ask, so the work stays near linear.

use super::classes::{Classes, Filter, Selector};
use super::constraints::*;
use super::graph::{Graph, Node, POOL};
use super::set::Set;
use cranelift_entity::EntitySet;
use jflint_ir::*;
use rustc_hash::FxHashMap;

/// An index of `Solution::links`.
type Site = usize;

const THROWN: Node = 0;
/// The analysis gives up after this many steps for each constraint, which bounds its time.
const STEPS: usize = 200;

/// What is to be done with each origin that reaches a node and passes a filter.
#[derive(Clone, Copy)]
pub enum Use {
    Copy(Node),
    Load(Member, Node),
    Store(Member, Node),
    Call(Site),
    /// With the position of the receiver.
    Dispatch(Site, Selector, usize),
    /// Takes a dispatch's code from each table, for an object whose table is not a constant.
    Select(Selector, Node),
    /// Files a class under each ancestor of the tag in this field, and copies any other origin.
    File(u32, Node),
    /// Nothing, but the part of the pool that passes will be asked for.
    Note,
}

#[derive(Default)]
struct Cell {
    node: Option<Node>,
    /// The constants that it holds, until it gets a node.
    constants: Vec<Op>,
}

/// A call, or one that stands for all the dispatches on `ANY` with one selector.
#[derive(Default)]
struct Link {
    args: Vec<Option<Node>>,
    result: Option<Node>,
    targets: Vec<FuncId>,
    shared: Option<Site>,
    /// The tables of the receivers that have no class.
    tables: Option<Node>,
}

pub struct Solution<'a> {
    classes: Classes<'a>,
    constraints: &'a [Constraints],
    /// The first node of each function that can run.
    bases: SecondaryMap<FuncId, Option<Node>>,
    graph: Graph,
    /// By number; `ANY` has none.
    origins: Vec<Option<Origin>>,
    numbers: FxHashMap<Origin, u32>,
    cells: FxHashMap<(u32, Member), Cell>,
    /// The part of the pool that passes each filter.
    parts: FxHashMap<Filter, Node>,
    /// The classes of the pool whose tag in a field descends from a tag.
    descendants: FxHashMap<(u32, GlobalId), Node>,
    /// For each field by which the pool has been filed there, the origins that have no class.
    unfiled: FxHashMap<u32, Node>,
    /// What is loaded from, or with `true` stored to, a member of such a part.
    accesses: FxHashMap<(Node, Member, bool), Node>,
    links: Vec<Link>,
    first_links: SecondaryMap<FuncId, Site>,
    shared_links: FxHashMap<(Selector, usize), Site>,
    seen_data: EntitySet<GlobalId>,
    steps: usize,
    unread: Vec<FuncId>,
    unread_constants: Vec<(Op, Node)>,
}

impl<'a> Solution<'a> {
    /// `None` if it takes too long.
    pub fn of(classes: Classes<'a>, constraints: &'a [Constraints]) -> Option<Solution<'a>> {
        let (bases, graph, numbers, cells, parts, accesses, seen_data) = Default::default();
        let (links, first_links, shared_links, unread, unread_constants, steps) =
            Default::default();
        let (origins, (descendants, unfiled)) = (vec![None], Default::default());
        let mut this = Solution {
            classes,
            constraints,
            bases,
            graph,
            origins,
            numbers,
            cells,
            parts,
            descendants,
            unfiled,
            accesses,
            links,
            first_links,
            shared_links,
            seen_data,
            steps,
            unread,
            unread_constants,
        };
        // Nodes for cells come on top. Room that is never used is never touched either.
        this.graph.nodes.reserve(2 * constraints.iter().map(|it| it.count as usize).sum::<usize>());
        this.graph.fresh(2);
        this.graph.nodes[POOL as usize].is_unbounded = true;
        for root in crate::prune::roots(classes.defs) {
            let result = this.reach(root) + RESULT;
            this.graph.connect(result, THROWN);
        }
        let size: usize = constraints.iter().map(|it| 1 + it.simple.len() + it.calls.len()).sum();
        while this.steps < size * STEPS {
            if let Some(function) = this.unread.pop() {
                this.read(function);
            } else if let Some((constant, node)) = this.unread_constants.pop() {
                this.constant(constant, node);
            } else if let Some(node) = this.graph.changed.pop_front() {
                this.pass_on(node);
            } else {
                return Some(this);
            }
        }
        None
    }

    /// What a function's call, given by its index, may reach.
    pub fn targets(&self, function: FuncId, call: usize) -> &[FuncId] {
        let link = self.bases[function].map(|_| &self.links[self.first_links[function] + call]);
        link.map_or(&[], |link| &link.shared.map_or(link, |shared| &self.links[shared]).targets)
    }

    pub fn can_run(&self, function: FuncId) -> bool {
        self.bases[function].is_some()
    }

    /// The classes of a pointer's objects that pass a filter which was applied to it, and whether
    /// those are all its objects. `None` if there are more than `limit`, or one has no class.
    pub fn classes(
        &self,
        function: FuncId,
        local: Local,
        filter: Filter,
        limit: usize,
    ) -> Option<(Vec<GlobalId>, bool)> {
        let own = &self.graph.nodes[self.node(function, local) as usize].all;
        let passing = self.passing(function, local, filter)?.take(limit + 1);
        let classes: Vec<_> = passing
            .map(|it| if let Origin::Class(class, _) = it { Some(class) } else { None })
            .collect::<Option<_>>()?;
        let is_whole = !own.has_zero() && classes.len() == own.len() as usize;
        (classes.len() <= limit).then_some((classes, is_whole))
    }

    /// The classes of those of a pointer's objects that have one, and pass such a filter.
    pub fn some_classes(
        &self,
        function: FuncId,
        local: Local,
        filter: Filter,
    ) -> impl Iterator<Item = GlobalId> {
        let passing = self.passing(function, local, filter).into_iter().flatten();
        passing.filter_map(|it| if let Origin::Class(class, _) = it { Some(class) } else { None })
    }

    fn passing(
        &self,
        function: FuncId,
        local: Local,
        filter: Filter,
    ) -> Option<impl Iterator<Item = Origin>> {
        let own = &self.graph.nodes[self.node(function, local) as usize].all;
        let set = if own.has_zero() {
            &self.graph.nodes[*self.parts.get(&filter.outline())? as usize].all
        } else {
            own
        };
        let origins = set.iter().filter_map(|it| self.origins[it as usize]);
        Some(origins.filter(move |&it| own.has_zero() || self.classes.admits(filter, it)))
    }

    fn node(&self, function: FuncId, local: Local) -> Node {
        if local == EXCEPTION {
            THROWN
        } else {
            self.bases[function].expect("the function can run") + local
        }
    }

    fn reach(&mut self, function: FuncId) -> Node {
        self.bases[function].unwrap_or_else(|| {
            let base = self.graph.fresh(self.constraints[function.index()].count);
            self.bases[function] = Some(base);
            self.unread.push(function);
            base
        })
    }

    /// Adds an origin to a node, and gives its number.
    fn make(&mut self, origin: Origin, node: Node) -> u32 {
        let number = *self.numbers.entry(origin).or_insert_with(|| {
            self.origins.push(Some(origin));
            self.origins.len() as u32 - 1
        });
        self.graph.add(node, &Set::of(number));
        number
    }

    fn watch(&mut self, node: Node, filter: Option<Filter>, what: Use) {
        let state = &mut self.graph.nodes[node as usize];
        if !state.is_saturated() {
            // Most nodes have one use at most, and a first push would make room for four.
            state.uses.reserve_exact(state.uses.is_empty().into());
            state.uses.push((filter, what));
        }
        self.apply(node, filter, what, &self.graph.nodes[node as usize].all.clone());
    }

    fn pass_on(&mut self, node: Node) {
        let new = std::mem::take(&mut self.graph.nodes[node as usize].new);
        for at in 0..self.graph.nodes[node as usize].successors.len() {
            self.graph.add(self.graph.nodes[node as usize].successors[at], &new);
        }
        for at in 0..self.graph.nodes[node as usize].uses.len() {
            let (filter, what) = self.graph.nodes[node as usize].uses[at];
            self.apply(node, filter, what, &new);
        }
        let state = &mut self.graph.nodes[node as usize];
        if new.has_zero() && state.is_saturated() {
            (state.successors, state.uses) = Default::default();
        }
    }

    fn cell(&mut self, origin: u32, member: Member) -> Node {
        let cell = self.cells.entry((origin, member)).or_default();
        *cell.node.get_or_insert_with(|| {
            let node = self.graph.fresh(1);
            self.unread_constants.extend(cell.constants.drain(..).map(|constant| (constant, node)));
            if let (Some(Origin::Class(table, _)), Some(0)) =
                (self.origins[origin as usize], member)
            {
                self.unread_constants.push((Op::Global(table), node));
            }
            node
        })
    }

    fn constant(&mut self, constant: Op, node: Node) {
        let data = constant.global().and_then(|id| Some((id, self.classes.data(id)?)));
        let origin = match (constant, data) {
            (Op::Function(id), _) => Origin::Code(id),
            (_, Some((id, data))) => {
                class_of(self.classes.defs, data.ty, data.fields.first().map(Const::erase))
                    .unwrap_or(Origin::Data(id))
            }
            _ => return,
        };
        let origin = self.make(origin, node);
        let Some((_, data)) = data.filter(|(id, _)| self.seen_data.insert(*id)) else { return };
        let elements =
            if let Some(Elements::Values(values)) = &data.elements { &values[..] } else { &[] };
        for (member, held) in
            (0..).map(Some).zip(&data.fields).chain(elements.iter().map(|it| (None, it)))
        {
            if let held @ (Op::Global(_) | Op::Function(_)) = held.erase() {
                let cell = self.cells.entry((origin, member)).or_default();
                match cell.node {
                    Some(node) => self.unread_constants.push((held, node)),
                    None => cell.constants.push(held),
                }
            }
        }
    }

    fn entries(&mut self, key: GlobalId, node: Node) {
        self.unread_constants
            .extend(self.classes.tables(key).map(|table| (Op::Global(table), node)));
    }

    fn read(&mut self, function: FuncId) {
        let (constraints, base) = (&self.constraints[function.index()], self.reach(function));
        let node = |local: Local| if local == EXCEPTION { THROWN } else { base + local };
        for &constraint in &constraints.simple {
            match constraint {
                Constraint::Constant(op, to) => self.constant(op, node(to)),
                Constraint::Made(origin, to) => _ = self.make(origin, node(to)),
                Constraint::Copy(from, to) => self.graph.connect(node(from), node(to)),
                Constraint::Cast(from, field, tag, to) => {
                    self.watch(
                        node(from),
                        Some(Filter::Passes(field, Test::Descends(tag))),
                        Use::Copy(node(to)),
                    );
                }
                Constraint::Load(object, ty, member, to) => {
                    self.watch(node(object), Some(Filter::Fits(ty)), Use::Load(member, node(to)))
                }
                Constraint::Store(object, ty, member, from) => {
                    self.watch(node(object), Some(Filter::Fits(ty)), Use::Store(member, node(from)))
                }
                Constraint::Entries(key, to) => self.entries(key, node(to)),
            }
        }
        for &(_, tag, object, test) in &constraints.tests {
            self.watch(node(object), Some(Filter::Passes(tag.field, test)), Use::Note);
        }
        self.first_links[function] = self.links.len();
        for call in &constraints.calls {
            let args = call.args.iter().map(|arg| arg.map(node)).collect();
            self.links.push(Link { args, result: call.result.map(node), ..Link::default() });
        }
        for (site, call) in (self.first_links[function]..).zip(&constraints.calls) {
            match call.callee {
                Callee::Direct(callee) => self.call(site, callee, None),
                Callee::Pointer(code) => {
                    self.watch(node(code), Some(Filter::IsCode(call.args.len())), Use::Call(site))
                }
                Callee::Dispatched(dispatch) => {
                    let receiver = call.args[dispatch.receiver].expect("a receiver is a pointer");
                    self.watch(
                        node(receiver),
                        Some(Filter::Answers(dispatch.into())),
                        Use::Dispatch(site, dispatch.into(), dispatch.receiver),
                    );
                }
            }
        }
    }

    /// Links a call to a callee. With `receiver`, that argument is only of that origin.
    fn call(&mut self, site: Site, callee: FuncId, receiver: Option<(usize, u32)>) {
        let (base, params) = (self.reach(callee), &self.constraints[callee.index()].params);
        if let Some((at, origin)) = receiver {
            params[at].into_iter().for_each(|param| self.graph.add(base + param, &Set::of(origin)));
        }
        let link = &mut self.links[site];
        match link.targets.binary_search(&callee) {
            Err(at) => link.targets.insert(at, callee),
            Ok(_) if receiver.is_some() => return,
            Ok(_) => {}
        }
        for (at, (arg, param)) in link.args.iter().zip(params).enumerate() {
            if let Some((arg, param)) =
                arg.zip(*param).filter(|_| receiver.is_none_or(|it| it.0 != at))
            {
                self.graph.connect(arg, base + param);
            }
        }
        link.result.into_iter().for_each(|result| self.graph.connect(base + RESULT, result));
    }

    fn apply(&mut self, node: Node, filter: Option<Filter>, what: Use, origins: &Set) {
        if origins.has_zero() && node != POOL {
            self.apply_to_pool(filter, what);
        }
        for number in origins.iter().filter(|_| !matches!(what, Use::Note)) {
            self.steps += 1;
            let origin = self.origins[number as usize];
            let Some(origin) =
                origin.filter(|&it| filter.is_none_or(|filter| self.classes.admits(filter, it)))
            else {
                continue;
            };
            match (what, origin) {
                (Use::Load(member, to), _) => {
                    let cell = self.cell(number, member);
                    self.graph.connect(cell, to);
                }
                (Use::Store(member, from), _) => {
                    let cell = self.cell(number, member);
                    self.graph.connect(from, cell);
                }
                (Use::File(field, _), Origin::Class(class, _)) => {
                    let classes = self.classes;
                    for &ancestor in
                        classes.tag(class, field).map_or(&[][..], |it| classes.ancestors(it))
                    {
                        let descendants = self.descendants(field, ancestor);
                        self.graph.add(descendants, &Set::of(number));
                    }
                }
                (Use::Copy(to) | Use::File(_, to), _) => self.graph.add(to, &Set::of(number)),
                (Use::Call(site), Origin::Code(callee)) => self.call(site, callee, None),
                (Use::Dispatch(site, selector, receiver), Origin::Class(class, _)) => {
                    if let Some(Op::Function(callee)) = self.classes.code(class, selector) {
                        self.call(site, callee, Some((receiver, number)));
                    }
                }
                // The table is not a constant, so the call is followed like any other through a
                // pointer.
                (Use::Dispatch(site, selector, _), _) => {
                    let (own, tables) =
                        (self.cell(number, Some(0)), self.tables_of(site, selector));
                    self.graph.connect(own, tables);
                }
                (Use::Select(selector, code), Origin::Data(table)) => {
                    self.unread_constants
                        .extend(self.classes.code(table, selector).map(|it| (it, code)));
                }
                (Use::Select(selector, code), Origin::Allocated(ty))
                    if ty.kind() == Kind::Table =>
                {
                    let tables = self.graph.fresh(1);
                    match selector.key {
                        Some(key) => self.entries(key, tables),
                        None => self.graph.add(tables, &Set::of(number)),
                    }
                    self.watch(tables, None, Use::Load(Some(selector.slot), code));
                }
                _ => {}
            }
        }
    }

    /// The node for the tables of a dispatch's receivers that have no class.
    fn tables_of(&mut self, site: Site, selector: Selector) -> Node {
        self.links[site].tables.unwrap_or_else(|| {
            let (tables, code) = (self.graph.fresh(1), self.graph.unbounded());
            self.links[site].tables = Some(tables);
            let arity = self.links[site].args.len();
            self.watch(code, Some(Filter::IsCode(arity)), Use::Call(site));
            self.watch(tables, Some(Filter::Holds(selector)), Use::Select(selector, code));
            tables
        })
    }

    /// The part of the pool that passes an outlined filter.
    fn part(&mut self, filter: Filter) -> Node {
        self.parts.get(&filter).copied().unwrap_or_else(|| {
            let part = self.graph.unbounded();
            self.parts.insert(filter, part);
            let mut whole = filter.wider().map_or(POOL, |wider| self.part(wider));
            // Trying each class against each tag that is tested for would take quadratic time.
            if let Filter::Passes(field, Test::Descends(tag)) = filter
                && self.classes.declared(tag).is_some()
            {
                let descendants = self.descendants(field, tag);
                self.graph.connect(descendants, part);
                whole = self.file(whole, field);
            }
            self.watch(whole, Some(filter), Use::Copy(part));
            part
        })
    }

    fn descendants(&mut self, field: u32, tag: GlobalId) -> Node {
        *self.descendants.entry((field, tag)).or_insert_with(|| self.graph.unbounded())
    }

    /// Files the pool's objects that have a table by a field of it, and gives those that have no class.
    fn file(&mut self, objects: Node, field: u32) -> Node {
        self.unfiled.get(&field).copied().unwrap_or_else(|| {
            let rest = self.graph.unbounded();
            self.unfiled.insert(field, rest);
            self.watch(objects, None, Use::File(field, rest));
            rest
        })
    }

    fn share_dispatch(&mut self, site: Site, selector: Selector, receiver: usize, part: Node) {
        let shared = self.shared_links.get(&(selector, receiver)).copied().unwrap_or_else(|| {
            let (shared, arity) = (self.links.len(), self.links[site].args.len() as u32);
            let result = self.graph.fresh(1 + arity);
            let args = (1..=arity).map(|at| Some(result + at)).collect();
            self.links.push(Link { args, result: Some(result), ..Link::default() });
            self.shared_links.insert((selector, receiver), shared);
            self.watch(part, None, Use::Dispatch(shared, selector, receiver));
            shared
        });
        self.links[site].shared = Some(shared);
        let (own, shared) = (&self.links[site], &self.links[shared]);
        for (&from, &to) in own.args.iter().zip(&shared.args).chain([(&shared.result, &own.result)])
        {
            from.zip(to).into_iter().for_each(|(from, to)| self.graph.connect(from, to));
        }
    }

    fn apply_to_pool(&mut self, filter: Option<Filter>, what: Use) {
        let part = filter.map_or(POOL, |filter| self.part(filter.outline()));
        let mut access = |member, is_store| {
            self.accesses.get(&(part, member, is_store)).copied().unwrap_or_else(|| {
                let node = self.graph.fresh(1);
                self.accesses.insert((part, member, is_store), node);
                self.watch(
                    part,
                    None,
                    if is_store { Use::Store(member, node) } else { Use::Load(member, node) },
                );
                node
            })
        };
        let (from, to) = match what {
            Use::Copy(to) => (part, to),
            Use::Load(member, to) => (access(member, false), to),
            Use::Store(member, from) => (from, access(member, true)),
            Use::Note => return,
            Use::Dispatch(site, selector, receiver) => {
                return self.share_dispatch(site, selector.outline(), receiver, part);
            }
            _ => return self.watch(part, None, what),
        };
        self.graph.connect(from, to);
    }
}
