//! Unification, with the checks for equality, overloading, flexible records and scope.

use super::{
    Class, Equality, Fields, Horizon, Shape, Ty, TyCon, Type, Types, Unknown, label_order,
};

pub enum Mismatch {
    Different,
    Circular,
    NoEquality(Ty),
    /// A type variable or datatype would be seen outside its scope.
    Escapes(Ty),
}

type Outcome = Result<(), Mismatch>;

fn require(condition: bool, mismatch: Mismatch) -> Outcome {
    if condition { Ok(()) } else { Err(mismatch) }
}

impl Types {
    pub fn unify(&mut self, a: Ty, b: Ty) -> Outcome {
        let (written_a, written_b) = (self.follow(a), self.follow(b));
        let ((a, node_a), (b, node_b)) = (self.head(a), self.head(b));
        match (node_a, node_b) {
            _ if a == b => Ok(()),
            (Type::Unknown(x), Type::Unknown(y)) => self.merge(a, x, b, y),
            (Type::Unknown(unknown), node) => self.solve(a, unknown, written_b, node),
            (node, Type::Unknown(unknown)) => self.solve(b, unknown, written_a, node),
            (Type::Var(x), Type::Var(y)) if x == y => Ok(()),
            (Type::Arrow(a, r), Type::Arrow(b, s)) => {
                self.unify(a, b).and_then(|()| self.unify(r, s))
            }
            (Type::Record(xs), Type::Record(ys)) if xs.len() == ys.len() => self.include(&xs, &ys),
            (Type::Con(c, xs), Type::Con(d, ys)) if c == d => {
                xs.iter().zip(&*ys).try_for_each(|(x, y)| self.unify(*x, *y))
            }
            (Type::Con(TyCon::STRING, _), Type::Con(TyCon::VECTOR, element))
            | (Type::Con(TyCon::VECTOR, element), Type::Con(TyCon::STRING, _))
                if self.strings_are_vectors =>
            {
                self.unify(element[0], Ty::CHAR)
            }
            _ => Err(Mismatch::Different),
        }
    }

    /// Unifies each of `some` with the field of `all` that has its label.
    fn include(&mut self, some: &Fields, all: &Fields) -> Outcome {
        some.iter().try_for_each(|(label, ty)| {
            let found = all.binary_search_by(|(other, _)| label_order(other, label));
            self.unify(*ty, all[found.map_err(|_| Mismatch::Different)?].1)
        })
    }

    fn solve(&mut self, ty: Ty, unknown: Unknown, solution: Ty, node: Type) -> Outcome {
        self.confine(solution, Some(ty), unknown.horizon, unknown.equality)?;
        match (unknown.shape, node) {
            (Shape::Any, _) => {}
            (Shape::Overloaded(class), Type::Con(tycon, _)) if class.contains(tycon) => {}
            (Shape::Record(some), Type::Record(all)) => self.include(&some, &all)?,
            _ => return Err(Mismatch::Different),
        }
        self.nodes[ty] = Type::Link(solution);
        Ok(())
    }

    fn merge(&mut self, a: Ty, x: Unknown, b: Ty, y: Unknown) -> Outcome {
        let (horizon, equality) = (x.horizon.meet(y.horizon), x.equality || y.equality);
        for (shape, other) in [(&x.shape, b), (&y.shape, a)] {
            if let Shape::Record(fields) = shape {
                fields
                    .iter()
                    .try_for_each(|(_, ty)| self.confine(*ty, Some(other), horizon, equality))?;
            }
        }
        let shape = match (x.shape, y.shape) {
            (Shape::Any, shape) | (shape, Shape::Any) => shape,
            (Shape::Overloaded(c), Shape::Overloaded(d)) => {
                Shape::Overloaded(c.meet(d).ok_or(Mismatch::Different)?)
            }
            (Shape::Record(xs), Shape::Record(ys)) => {
                let mut fields = [xs, ys.clone()].concat();
                fields.sort_by(|a, b| label_order(&a.0, &b.0));
                fields.dedup_by(|a, b| a.0 == b.0);
                let fields = fields.into();
                self.include(&ys, &fields)?;
                Shape::Record(fields)
            }
            _ => return Err(Mismatch::Different),
        };
        // The older stays the root, which keeps chains of links short.
        let (root, other) = (a.min(b), a.max(b));
        self.nodes[root] = Type::Unknown(Unknown { horizon, equality, shape });
        self.nodes[other] = Type::Link(root);
        self.confine(root, None, horizon, equality)
    }

    /// Keeps `ty` from being generalised within `horizon`, and checks that it is in scope there.
    pub fn pin(&mut self, ty: Ty, horizon: Horizon) -> Outcome {
        self.confine(ty, None, horizon, false)
    }

    /// Makes `ty` fit to be the solution of `target`, an unknown of that horizon and equality.
    fn confine(&mut self, ty: Ty, target: Option<Ty>, horizon: Horizon, equality: bool) -> Outcome {
        let written = self.follow(ty);
        let (ty, node) = self.head(written);
        if written != ty && matches!(&self.nodes[written], Type::Con(_, args) if !args.is_empty()) {
            // An abbreviation may ignore an argument, which would then slip past these checks.
            self.nodes[written] = Type::Link(ty);
        }
        match node {
            Type::Unknown(mut unknown) => {
                require(Some(ty) != target, Mismatch::Circular)?;
                unknown.horizon = unknown.horizon.meet(horizon);
                unknown.equality |= equality;
                match &mut unknown.shape {
                    Shape::Overloaded(class) if equality => {
                        *class = class.meet(Class::EQUALITY).ok_or(Mismatch::NoEquality(ty))?;
                    }
                    Shape::Record(fields) => {
                        fields
                            .iter()
                            .try_for_each(|(_, ty)| self.confine(*ty, target, horizon, equality))?;
                    }
                    _ => {}
                }
                self.nodes[ty] = Type::Unknown(unknown);
                Ok(())
            }
            Type::Var(var) => {
                require(self.vars[var].level <= horizon.level, Mismatch::Escapes(ty))?;
                require(self.vars[var].equality || !equality, Mismatch::NoEquality(ty))
            }
            Type::Con(tycon, args) => {
                let admits = self.tycons[tycon].equality;
                require(tycon.0 < horizon.tycons, Mismatch::Escapes(ty))?;
                require(admits != Equality::Never || !equality, Mismatch::NoEquality(written))?;
                let equality = equality && admits == Equality::IfArguments;
                args.iter().try_for_each(|arg| self.confine(*arg, target, horizon, equality))
            }
            Type::Record(fields) => {
                fields.iter().try_for_each(|(_, ty)| self.confine(*ty, target, horizon, equality))
            }
            Type::Arrow(from, to) => {
                require(!equality, Mismatch::NoEquality(ty))?;
                [from, to].into_iter().try_for_each(|ty| self.confine(ty, target, horizon, false))
            }
            Type::Link(_) => unreachable!("`head` follows links"),
        }
    }
}
