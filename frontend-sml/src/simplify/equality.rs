//! Polymorphic equality: a function is generated for each datatype that is compared, and an
//! equality type variable comes with a closure that compares its values.

use super::calls::dictionary_type;
use super::operand::Operand;
use super::{Dest, Simplifier};
use crate::cfg::{Block, End, Func, Linkage, Op, Shape, Type, Var};
use crate::source::Diagnostic;
use crate::types::TyCon;
use rustc_hash::FxHashMap;

/// If comparing a datatype needs it at ever deeper arguments this often, the chain has no end.
const MAX_DEPTHS: usize = 8;

/// Testing the second value takes an edge for every constructor. In a datatype with more than this
/// many, those whose fields have the same types share one such test.
const MAX_APART: usize = 16;

impl<'a> Simplifier<'a, '_> {
    pub fn dictionary(&mut self, ty: Type) -> Var {
        if let Some(dictionary) = self.dictionaries.get(&ty) {
            return *dictionary;
        }
        let code = self.closure_code("equal.closure", dictionary_type(ty), |this, pair| {
            let operands = this.fields(&pair);
            this.equal(&operands[0], &operands[1], Dest::Return);
        });
        self.emit(Op::Closure(code), Vec::new(), dictionary_type(ty))
    }

    pub fn equal(&mut self, a: &Operand<'a>, b: &Operand<'a>, dest: Dest) {
        let ty = self.type_of(a);
        crate::limits::check_stack(self.site);
        let pair = Operand::record(Type::pair(ty, ty), vec![a.clone(), b.clone()]);
        let test = match ty.shape() {
            _ if !self.is_reached() => return,
            Shape::Var { .. } => {
                return self.apply(&Operand::Var(self.dictionaries[&ty]), pair, dest);
            }
            Shape::Record(_) => {
                let (a, b) = (self.fields(a), self.fields(b));
                return self.all_equal(a, b, dest);
            }
            Shape::Con(TyCon::VECTOR, _) => {
                let name = if ty == Type::string() { "stringEqual" } else { "vectorEqual" };
                let function = self.runtime_value(name, Some(dictionary_type(ty)));
                return self.apply(&function, pair, dest);
            }
            Shape::Con(TyCon::REF | TyCon::ARRAY, _) => "same",
            Shape::Con(tycon, _)
                if self.program.datatypes.get(tycon).is_some_and(|it| !it.is_enumeration()) =>
            {
                let (a, b) = (self.build(a), self.build(b));
                return self.equal_data(a, b, ty, dest);
            }
            _ => "eq",
        };
        let (a, b) = (self.build(a), self.build(b));
        let result = self.compare(test, a, b);
        self.deliver(Operand::Var(result), dest);
    }

    fn all_equal(&mut self, mut a: Vec<Operand<'a>>, mut b: Vec<Operand<'a>>, dest: Dest) {
        let (last, differ) = (a.pop().zip(b.pop()), self.block(&[]));
        for (a, b) in a.iter().zip(&b) {
            let next = self.block(&[]);
            self.equal(a, b, Dest::Branch(next, differ));
            self.enter(next);
        }
        match last {
            Some((a, b)) => self.equal(&a, &b, dest),
            None => self.answer(true, dest),
        }
        self.enter(differ);
        self.answer(false, dest);
    }

    fn answer(&mut self, truth: bool, dest: Dest) {
        let truth = self.truth(truth);
        self.deliver(truth, dest);
    }

    fn equal_data(&mut self, a: Var, b: Var, ty: Type, dest: Dest) {
        for (subject, constant) in [(a, b), (b, a)] {
            if let Some(&Op::Construct(index)) = self.constant_op(constant)
                && self.program.payload(ty, index).fields().is_empty()
            {
                let differ = self.block(&[]);
                let same = self.case(subject, |other| (other != index).then_some(differ))[index];
                for (block, truth) in [(same, true), (differ, false)] {
                    self.enter(block);
                    self.answer(truth, dest);
                }
                return;
            }
        }
        let same_datatype = self.comparing.iter().filter(|outer| outer.as_con().0 == ty.as_con().0);
        let mut depths: Vec<_> = same_datatype.map(|outer| outer.depth()).collect();
        depths.sort_unstable();
        depths.dedup();
        if depths.len() > MAX_DEPTHS && depths.last() < Some(&ty.depth()) || self.failure.is_some()
        {
            let name = self.program.datatypes[&ty.as_con().0].name;
            let message = format!(
                "equality on `{name}`, whose recursion changes its type arguments, is not supported"
            );
            self.failure.get_or_insert(Diagnostic::new(self.site, message));
        } else {
            self.comparing.push(ty);
            let function = self.equality_function(ty);
            self.comparing.pop();
            let types = self.program.functions[function].type_params.clone();
            self.emit_call(Op::Call(function, types), vec![a, b], Type::simple(TyCon::BOOL), dest);
        }
    }

    fn equality_function(&mut self, ty: Type) -> Func {
        if let Some(function) = self.equalities.get(&ty) {
            return *function;
        }
        let mut vars = Vec::new();
        ty.variables(&mut vars);
        let name = format!("{}.equal", self.program.datatypes[&ty.as_con().0].name);
        let function =
            self.declare(&name, vars, &[ty, ty], Type::simple(TyCon::BOOL), Linkage::Known(None));
        self.equalities.insert(ty, function);
        self.define(function, |this, params| {
            let (head, params) = this.loop_head(params);
            this.cursor.head = Some(head);
            if this.has_substructure(ty) {
                let (identical, other) = (this.block(&[]), this.block(&[]));
                let same = this.compare("same", params[0], params[1]);
                this.end(End::Branch(same, identical, other));
                this.enter(identical);
                this.answer(true, Dest::Return);
                this.enter(other);
            }
            let differ = this.block(&[]);
            for group in this.constructor_groups(ty, params[0]) {
                this.equal_in_group(&group, params[1], differ);
            }
            this.enter(differ);
            this.answer(false, Dest::Return);
        });
        function
    }

    /// Whether values of `ty` are pointers that lead on to other datatypes' values. Those are often
    /// shared, and a value equals itself, as no real can be in it.
    fn has_substructure(&self, ty: Type) -> bool {
        let count = self.program.datatypes[&ty.as_con().0].constructors.len();
        let fields: Vec<_> =
            (0..count).flat_map(|index| self.program.payload(ty, index).fields()).collect();
        let is_data = |field: &Type| match field.shape() {
            Shape::Con(tycon, _) => {
                self.program.datatypes.get(tycon).is_some_and(|it| !it.is_enumeration())
            }
            _ => false,
        };
        (count > 1 || fields.len() > 1) && fields.iter().any(is_data)
    }

    /// Branches on `subject`. Each group is of constructors and the blocks that they lead to.
    fn constructor_groups(&mut self, ty: Type, subject: Var) -> Vec<Vec<(usize, Block)>> {
        let blocks = self.case(subject, |_| None);
        let (mut groups, mut places) = (Vec::<Vec<_>>::new(), FxHashMap::default());
        for (index, block) in blocks.iter().copied().enumerate() {
            let apart = (blocks.len() <= MAX_APART).then_some(index);
            let key = (apart, self.program.payload(ty, index).fields());
            let place = *places.entry(key).or_insert(groups.len());
            groups.resize(groups.len().max(place + 1), Vec::new());
            groups[place].push((index, block));
        }
        groups
    }

    /// Returns whether `other` equals the value that has taken one of the ways of `group`.
    fn equal_in_group(&mut self, group: &[(usize, Block)], other: Var, differ: Block) {
        let a = self.meet(group);
        let is_member = |index| group.binary_search_by_key(&index, |(own, _)| *own).is_ok();
        let blocks = self.case(other, |index| (!is_member(index)).then_some(differ));
        let ways: Vec<_> = group.iter().map(|&(index, _)| (index, blocks[index])).collect();
        let [a, b] =
            [a, self.meet(&ways)].map(|fields| fields.into_iter().map(Operand::Var).collect());
        self.all_equal(a, b, Dest::Return);
    }

    /// Goes on from all of `ways`, and gives the fields, after the constructor's index if that
    /// varies.
    fn meet(&mut self, ways: &[(usize, Block)]) -> Vec<Var> {
        let mut joined = None;
        for &(index, block) in ways {
            let mut fields = self.enter(block);
            if ways.len() == 1 {
                return fields;
            }
            fields.insert(
                0,
                self.constant(Op::Number(index as i64), Vec::new(), Type::simple(TyCon::INT)),
            );
            let types: Vec<_> = fields.iter().map(|field| self.program.vars[*field].ty).collect();
            let target = *joined.get_or_insert_with(|| self.block(&types));
            self.end(End::Jump(target, fields));
        }
        self.enter(joined.expect("a group is not empty"))
    }
}
