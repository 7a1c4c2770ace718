//! Variables, pointers, loads and stores.

use super::state::{Key, Place, Range, Root, Selector, Shape, State, Value};
use super::{Context, Domain, Target};
use crate::Name;
use crate::c::model::{Base, Class, Constant, Lvalue, Operand, Step, Type, VariableId};

/// An element's index, or else a field's name.
type Part = Result<i64, Name>;

impl<D: Domain> Context<'_, D> {
    pub(super) fn load_initializers(&mut self) {
        for (id, global) in self.program.globals.iter().enumerate() {
            for (steps, constant) in &global.initial {
                let value = match constant {
                    Constant::Plain(operand) => self.peek(&mut State::empty(), *operand),
                    Constant::Address(target, steps) => {
                        let place = self.follow(
                            &mut State::empty(),
                            Place::whole(Root::Global(*target)),
                            steps,
                        );
                        self.value(Shape::Address(place), D::Fact::default())
                    }
                };
                // Code that is not among the files may set a plain number.
                if value.integer().is_none() || !steps.is_empty() || global.ty.is_const {
                    let place = self.follow(
                        &mut State::empty(),
                        Place::whole(Root::Global(id as u32)),
                        steps,
                    );
                    self.initial.insert(place, value);
                }
            }
        }
    }

    pub(super) fn local(&self, variable: VariableId) -> Place {
        Place::whole(Root::Local(self.depth(), variable))
    }

    /// The value of an operand, which is about to be tested.
    pub(super) fn peek(&mut self, state: &mut State<D>, operand: Operand) -> Value<D::Fact> {
        let nothing = D::Fact::default();
        match operand {
            Operand::Integer(n) => self.integer(n),
            Operand::Text(text, at) => Value { at, ..self.value(Shape::Text(text), nothing) },
            Operand::Function(function) => self.value(Shape::Function(function), nothing),
            Operand::Unknown => self.value(Shape::Number(Range::ALL), nothing),
            Operand::Variable(variable) => {
                let place = self.local(variable);
                let mut value = state.get(place).copied().unwrap_or_else(|| {
                    self.unknown(self.body(self.depth()).variables[variable as usize].ty)
                });
                if value.id == 0 {
                    value.id = self.identity(state, variable + 1);
                    state.set(place, value);
                }
                value
            }
        }
    }

    /// The value of an operand, which is about to be used.
    pub(super) fn evaluate(&mut self, state: &mut State<D>, operand: Operand) -> Value<D::Fact> {
        let mut value = self.peek(state, operand);
        if let Operand::Variable(variable) = operand {
            let (fact, name) =
                (value.fact, self.body(self.depth()).variables[variable as usize].name);
            self.domain.used(self, name, &mut value);
            if value.fact != fact {
                state.set(self.local(variable), value);
            }
        }
        value
    }

    pub(super) fn unknown(&self, ty: Type) -> Value<D::Fact> {
        self.value(Shape::Number(Range::ALL), self.domain.unknown(ty))
    }

    fn follow(&mut self, state: &mut State<D>, mut place: Place, steps: &[Step]) -> Place {
        for step in steps {
            let selector = match *step {
                Step::Field { record, name } => Selector::Field(record, name),
                Step::Index(index) => {
                    let index = self.peek(state, index);
                    index.integer().map_or(Selector::At(index.id), Selector::Index)
                }
            };
            place = self.paths.select(place, selector);
        }
        place
    }

    /// The place of `pointer[index]`.
    pub fn element(&mut self, pointer: &Value<D::Fact>, index: &Value<D::Fact>) -> Option<Place> {
        let (array, start) = match pointer.shape {
            Shape::Address(place) if index.is_null() => return Some(place),
            Shape::Address(place) => match self.paths.split(place)? {
                (array, Selector::Index(start)) => (array, Some(start)),
                (array, _) => (array, None),
            },
            Shape::Number(_) if pointer.id != 0 => {
                (Place::whole(Root::Pointee(pointer.id)), Some(0))
            }
            _ => return None,
        };
        let selector = match (start, index.integer()) {
            (Some(start), Some(index)) => Selector::Index(start.checked_add(index)?),
            (Some(0), None) => Selector::At(index.id),
            _ => Selector::At(0),
        };
        Some(self.paths.select(array, selector))
    }

    pub fn member(&mut self, place: Place, record: Name, name: Name) -> Place {
        self.paths.select(place, Selector::Field(record, name))
    }

    /// The fields and elements directly inside a place that have been set, with their names or
    /// indices.
    pub fn parts(&self, state: &State<D>, whole: Place) -> Vec<(Part, Value<D::Fact>)> {
        let part = |(place, value): &(Place, Value<D::Fact>)| match self.paths.split(*place)? {
            (parent, Selector::Index(index)) if parent == whole => Some((Ok(index), *value)),
            (parent, Selector::Field(_, name)) if parent == whole => Some((Err(name), *value)),
            _ => None,
        };
        state.cells.iter().filter(|(place, _)| place.root == whole.root).filter_map(part).collect()
    }

    /// What a place is known to hold, by the state or by its initialiser.
    pub fn contents(&self, state: &State<D>, place: Place) -> Option<Value<D::Fact>> {
        state.get(place).or(self.initial.get(&place)).copied()
    }

    /// A pointer to an array of characters, as the text that the array still holds.
    pub fn spelt_out(&mut self, state: &State<D>, pointer: &Value<D::Fact>) -> Value<D::Fact> {
        let Shape::Address(place) = pointer.shape else { return *pointer };
        let Some((array, Selector::Index(0))) = self.paths.split(place) else { return *pointer };
        let is_written =
            matches!(array.root, Root::Global(_)) && self.summary(Key::Global(array)).is_some();
        let text = self.contents(state, array).filter(|text| text.text().is_some() && !is_written);
        text.map_or(*pointer, |text| Value { origin: pointer.origin, ..text })
    }

    /// Whether an element is of an array of names, functions or addresses.
    pub(super) fn is_table_row(&self, state: &State<D>, row: Place) -> bool {
        let is_entry = |place: &Place, value: &Value<D::Fact>| {
            !matches!(value.shape, Shape::Number(_)) && self.paths.contains(row, *place)
        };
        let is_element = matches!(self.paths.split(row), Some((_, Selector::Index(_))));
        D::UNROLLS_TABLES
            && is_element
            && match row.root {
                Root::Global(_) => self.initial.iter().any(|(place, value)| is_entry(place, value)),
                Root::Local(..) => state.cells.iter().any(|(place, value)| is_entry(place, value)),
                Root::Pointee(_) => false,
            }
    }

    pub(super) fn target(
        &mut self,
        state: &mut State<D>,
        lvalue: &Lvalue,
        ty: Type,
    ) -> Target<D::Fact> {
        let (start, pointer) = match lvalue.base {
            Base::Local(variable) => (Some(self.local(variable)), None),
            Base::Global(global) => (Some(Place::whole(Root::Global(global))), None),
            Base::Pointer(pointer, index) => {
                let (mut pointer, position) =
                    (self.evaluate(state, pointer), self.evaluate(state, index));
                self.domain.index(self, &position);
                let place = self.element(&pointer, &position);
                if let (Operand::Variable(_), Some(row)) = (index, place)
                    && !position.is_pinned
                    && self.is_table_row(state, row)
                {
                    state.copies(position.id).for_each(|copy| copy.is_pinned = true);
                }
                pointer.fact = self.domain.offset(&pointer.fact, position.integer());
                (place, Some(pointer))
            }
        };
        Target { place: start.map(|start| self.follow(state, start, &lvalue.steps)), pointer, ty }
    }

    /// The summary that covers a place. An array that is indexed by unknown numbers has just one.
    fn key(&mut self, place: Place) -> Option<Key> {
        let is_exact =
            !self.paths.upward(place).any(|(_, selector)| matches!(selector, Selector::At(_)));
        match (place.root, self.paths.split(place)) {
            (Root::Global(_), _) if is_exact => Some(Key::Global(place)),
            (Root::Global(_), _) => Some(Key::Global(Place::whole(place.root))),
            (Root::Pointee(_), Some((_, Selector::Field(record, name)))) => {
                Some(Key::Field(record, name))
            }
            _ => None,
        }
    }

    /// What stands for a place together with its fellows in any array.
    pub fn family(&self, place: Place) -> Option<Key> {
        match self.paths.upward(place).find(|(_, selector)| matches!(selector, Selector::Field(..)))
        {
            Some((_, Selector::Field(record, name))) => Some(Key::Field(record, name)),
            _ => {
                matches!(place.root, Root::Global(_)).then(|| Key::Global(Place::whole(place.root)))
            }
        }
    }

    pub(super) fn load(
        &mut self,
        state: &mut State<D>,
        target: &Target<D::Fact>,
    ) -> Value<D::Fact> {
        let mut value = self.unknown(target.ty);
        let modelled = self.domain.load(self, target);
        let Some(place) = target.place else {
            return self.fresh(state, modelled.unwrap_or(value.fact));
        };
        if target.ty.is_aggregate() {
            // The copy is not followed, so what it holds counts as handed on.
            let parts = state.cells.iter().filter(|(part, _)| self.paths.contains(place, *part));
            let parts: Vec<_> = parts.map(|(_, value)| *value).collect();
            parts.iter().for_each(|part| _ = state.release(part));
            return value;
        }
        match (state.get(place), modelled) {
            (Some(known), _) if known.id != 0 => return *known,
            (Some(known), _) => value = *known,
            (None, Some(fact)) => {
                value.fact = fact;
                value.origin = target.pointer.map_or(value.origin, |pointer| pointer.origin);
            }
            (None, None) => {
                if let Some(summary) = self.summarised(place, target.ty) {
                    value.shape = summary.shape;
                    value.at = summary.at;
                    value.origin = target.pointer.map_or(value.origin, |pointer| pointer.origin);
                    if summary.fact != D::Fact::default() {
                        value.fact = summary.fact;
                    }
                }
            }
        }
        value.id = self.identity(state, 0);
        if !self.paths.upward(place).any(|(_, selector)| selector == Selector::At(0)) {
            state.set(place, value);
        }
        value
    }

    fn summarised(&mut self, place: Place, ty: Type) -> Option<Value<D::Fact>> {
        let key = self.key(place)?;
        let is_exact = key == Key::Global(place);
        let stored = self.summary(key);
        let whole = Key::Global(Place::whole(place.root));
        let is_clobbered = is_exact && key != whole && self.summary(whole).is_some();
        match (stored, self.initial.get(&place)) {
            _ if is_clobbered || !is_exact && key == whole => None,
            (None, Some(initial))
                if !initial.is_null() || ty.class == Class::Pointer || ty.is_const =>
            {
                Some(*initial)
            }
            (Some(stored), None) if !stored.is_null() => {
                // It may be read before it is set, so only a name is taken to be there.
                let shape = if is_exact && stored.text().is_some() {
                    stored.shape
                } else {
                    Shape::Number(Range::ALL)
                };
                Some(Value { shape, ..stored })
            }
            (Some(stored), Some(initial)) if initial.is_null() && !stored.is_null() => {
                Some(Value { shape: Shape::Number(Range::ALL), ..stored })
            }
            _ => None,
        }
    }

    pub(super) fn store(
        &mut self,
        state: &mut State<D>,
        target: &Target<D::Fact>,
        mut value: Value<D::Fact>,
    ) {
        self.domain.store(self, state, target, &mut value);
        let Some(place) = target.place else {
            state.release(&value);
            return;
        };
        let is_local = matches!(place.root, Root::Local(..));
        if place.is_whole() && is_local && !target.ty.is_aggregate() {
            return state.set(place, value);
        }
        let selectors = || self.paths.upward(place);
        if !is_local || selectors().any(|(_, selector)| !matches!(selector, Selector::Field(..))) {
            state.release(&value);
        }
        // An unknown index may be any of its neighbours.
        let vague = selectors().filter(|(_, selector)| matches!(selector, Selector::At(_))).last();
        let overwritten = vague.map_or(place, |(array, _)| array);
        state.cells.retain(|(cell, _)| {
            !self.paths.contains(overwritten, *cell) && !self.paths.contains(*cell, place)
        });
        if let Some(key) = self.key(place) {
            self.publish(key, &value);
        }
        if let (false, Some((_, Selector::Field(record, name)))) =
            (matches!(place.root, Root::Pointee(_)), self.paths.split(place))
        {
            self.publish(Key::Field(record, name), &value);
        }
        if vague.is_none() {
            state.set(place, value);
        }
    }

    /// Writes through a pointer, as a function that the domain models does.
    pub fn write(
        &mut self,
        state: &mut State<D>,
        pointer: &Value<D::Fact>,
        value: Value<D::Fact>,
        ty: Type,
    ) {
        let place = self.element(pointer, &self.integer(0));
        self.store(state, &Target { place, pointer: Some(*pointer), ty }, value);
    }

    /// Forgets what a function that is not followed may write through a pointer.
    pub fn clobber(&mut self, state: &mut State<D>, pointer: &Value<D::Fact>, ty: Type) {
        let Some(pointee) = ty.inner.filter(|pointee| !pointee.is_const) else { return };
        let Some(place) = self.element(pointer, &self.integer(0)) else { return };
        let place = match self.paths.split(place) {
            Some((array, Selector::Index(_) | Selector::At(_))) => array,
            _ => place,
        };
        let (gone, kept): (Vec<_>, _) =
            state.cells.iter().partition(|(cell, _)| self.paths.contains(place, *cell));
        state.cells = kept;
        gone.iter().for_each(|(_, value)| _ = state.release(value));
        if let Root::Global(_) = place.root {
            self.publish(Key::Global(place), &self.unknown(pointee));
        }
    }
}
