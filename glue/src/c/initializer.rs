//! Takes initialisers apart into the scalars that they set.

use clang::{EntityKind as Kind, TypeKind};

use super::model::{Constant, GlobalId, Operand, Step};
use super::syntax::Node;
use super::unit::Unit;
use crate::Name;

impl<'tu> Unit<'_, 'tu> {
    /// Each scalar expression, with the path to what it sets.
    pub fn scalars<'n>(&mut self, node: &'n Node<'tu>) -> Vec<(Vec<Step>, &'n Node<'tu>)> {
        let list = node.bare();
        let ty = list.entity.get_type().map(|ty| ty.get_canonical_type());
        let (Kind::InitListExpr, Some(ty)) = (list.kind, ty) else {
            return vec![(Vec::new(), node)];
        };
        let fields = ty.get_fields().unwrap_or_default();
        let mut scalars = Vec::new();
        let mut position = 0;
        for mut element in &list.children {
            let mut inner_steps = Vec::new();
            let is_void = element.entity.get_type().is_some_and(|t| t.get_kind() == TypeKind::Void);
            if let (true, [first, rest @ .., value]) = (is_void, &element.children[..]) {
                let field = first.entity.get_reference().filter(|_| first.kind == Kind::MemberRef);
                let index = match field {
                    Some(field) => fields.iter().position(|&candidate| candidate == field),
                    None => first.integer().map(|index| index as usize),
                };
                let Some(index) = index else { continue };
                inner_steps.extend(rest.iter().map(|designator| self.designator(designator)));
                (position, element) = (index, value);
            }
            let step = match fields.get(position) {
                Some(&field) => Some(self.field(field)),
                None => {
                    ty.get_element_type().map(|_| Step::Index(Operand::Integer(position as i64)))
                }
            };
            for (steps, scalar) in self.scalars(element) {
                scalars.push(([step.as_slice(), &inner_steps, &steps].concat(), scalar));
            }
            position += 1;
        }
        scalars
    }

    fn designator(&mut self, node: &Node<'tu>) -> Step {
        match node.entity.get_reference().filter(|_| node.kind == Kind::MemberRef) {
            Some(field) => self.field(field),
            None => Step::Index(node.integer().map_or(Operand::Unknown, Operand::Integer)),
        }
    }

    pub fn constants(&mut self, initializer: &Node<'tu>) -> Vec<(Vec<Step>, Constant)> {
        let scalars = self.scalars(initializer).into_iter();
        scalars.filter_map(|(steps, node)| Some((steps, self.constant(node)?))).collect()
    }

    fn constant(&mut self, node: &Node<'tu>) -> Option<Constant> {
        let node = node.bare();
        let plain = match (node.kind, &node.children[..]) {
            (Kind::CStyleCastExpr, [inner]) => match node.integer() {
                Some(n) => Operand::Integer(n),
                None => return self.constant(inner),
            },
            (Kind::UnaryOperator, [inner]) if node.operator == "&" => {
                return match self.static_place(inner) {
                    Some((global, steps)) => Some(Constant::Address(global, steps)),
                    None => self.constant(inner),
                };
            }
            (Kind::StringLiteral, _) => {
                Operand::Text(Name::new(&node.text()?), self.start_of(node.entity))
            }
            (Kind::DeclRefExpr, _) if node.is_lvalue() && node.is_pointer() => {
                let (global, _) = self.static_place(node)?;
                return Some(Constant::Address(global, vec![Step::Index(Operand::Integer(0))]));
            }
            _ => match node.entity.get_reference().filter(|to| to.get_kind() == Kind::FunctionDecl)
            {
                Some(function) => Operand::Function(self.function(function)),
                None => Operand::Integer(node.integer()?),
            },
        };
        Some(Constant::Plain(plain))
    }

    fn static_place(&mut self, node: &Node<'tu>) -> Option<(GlobalId, Vec<Step>)> {
        let node = node.bare();
        let step = match (node.kind, &node.children[..]) {
            (Kind::DeclRefExpr, _) if node.is_lvalue() => {
                return Some((self.global(node.entity.get_reference()?), Vec::new()));
            }
            (Kind::MemberRefExpr, [_]) => self.field(node.entity.get_reference()?),
            (Kind::ArraySubscriptExpr, [_, index]) => {
                Step::Index(Operand::Integer(index.integer()?))
            }
            _ => return None,
        };
        let (global, mut steps) = self.static_place(&node.children[0])?;
        steps.push(step);
        Some((global, steps))
    }
}
