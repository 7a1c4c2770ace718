//! ML types as C sees them. Both targets are LP64 and align each number to its size, so one set of
//! layouts serves.

use super::{Definition, Ty, TyCon, Type, Types};

#[derive(Clone, Copy)]
pub struct Layout {
    pub size: u64,
    pub alignment: u64,
}

#[derive(Clone, Copy)]
pub enum CType {
    /// A number, a `bool` or a pointer, of this many bytes.
    Scalar(u64),
    Aggregate(Layout),
    /// A functor's parameter, which each application settles.
    Unsettled,
}

impl CType {
    pub fn layout(self) -> Layout {
        match self {
            CType::Scalar(size) => Layout { size, alignment: size },
            CType::Aggregate(layout) => layout,
            CType::Unsettled => Layout { size: 1, alignment: 1 },
        }
    }
}

impl Types {
    /// The outermost form of `ty`, seen through signatures.
    pub fn revealed(&mut self, ty: Ty) -> Type {
        let node = self.head(ty).1;
        if let Type::Con(tycon, args) = &node
            && let Definition::Opaque(body) = self.tycons[*tycon].definition
            && !matches!(*tycon, TyCon::POINTER | TyCon::VOID)
            && !self.aggregates.contains_key(tycon)
        {
            let body = self.substitute(body, &self.tycons[*tycon].params.clone(), args);
            return self.revealed(body);
        }
        node
    }

    /// What `ty` is in C's memory, if it can be there.
    pub fn c_type(&mut self, ty: Ty) -> Option<CType> {
        let Type::Con(tycon, _) = self.revealed(ty) else { return None };
        Some(match (tycon, tycon.machine_integer()) {
            (_, Some((bits, _))) => CType::Scalar(u64::from(bits / 8)),
            (TyCon::REAL | TyCon::POINTER, _) => CType::Scalar(8),
            (TyCon::FLOAT | TyCon::BOOL, _) => CType::Scalar(4),
            _ if tycon.as_u32() < TyCon::BUILTIN.len() as u32 => return None,
            _ if matches!(self.tycons[tycon].definition, Definition::Abstract) => CType::Unsettled,
            _ => CType::Aggregate(*self.aggregates.get(&tycon)?),
        })
    }

    /// What the first pointer among a function's parameters, or else its result, points to.
    pub fn pointee(&mut self, function: Ty) -> Option<Ty> {
        let Type::Arrow(from, to) = self.revealed(function) else { return None };
        let first = match self.revealed(from) {
            Type::Record(fields) => fields.first().map_or(to, |(_, ty)| *ty),
            _ => from,
        };
        [first, to].into_iter().find_map(|ty| match self.revealed(ty) {
            Type::Con(TyCon::POINTER, args) => Some(args[0]),
            _ => None,
        })
    }
}
