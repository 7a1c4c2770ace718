//! Checks the types of imported functions and of operations on pointers, and lays out C's structs.

use super::environment::{Env, Meaning, Status, Value};
use super::{Elaborator, Undecided, bindable, distinct};
use crate::source::{Diagnostic, Result, Span, error};
use crate::syntax::ast::{self, Aggregate, Name};
use crate::typed::{Dec, Exp, ExpKind, Foreign, Pat, PointerOp};
use crate::types::{
    CType, Definition, Equality, Horizon, Layout, Printer, Ty, TyCon, Type, is_tuple,
};
use std::rc::Rc;

/// The address space of both targets.
const MAX_SIZE: u64 = 1 << 47;

const SCALARS: &str = "integers, words, `real`, `C.float`, `char`, `bool` and `C.ptr`";

impl Elaborator {
    pub(super) fn import(&mut self, symbol: &Name, written: &ast::Type) -> Result<(ExpKind, Ty)> {
        let (ty, span) = (self.ty(written)?, written.span);
        let Type::Arrow(from, to) = self.types.revealed(ty) else {
            return error(span, "an `_import` must have a function type");
        };
        let params = match self.types.revealed(from) {
            Type::Record(fields) if fields.is_empty() || is_tuple(&fields) => {
                fields.iter().map(|(_, ty)| *ty).collect()
            }
            _ => vec![from],
        };
        if let Some(param) = params.into_iter().find(|param| !self.can_pass(*param)) {
            return Err(self.about(span, "C cannot take", param, "").note(format!(
                "it takes {SCALARS}; strings; and vectors, arrays and references of those"
            )));
        }
        let is_unit = matches!(self.types.revealed(to), Type::Record(fields) if fields.is_empty());
        if !is_unit && !self.is_scalar(to) {
            return Err(self
                .about(span, "C cannot return", to, "")
                .note(format!("it returns `unit`, {SCALARS}")));
        }
        self.imports.push((symbol.clone(), span));
        Ok((ExpKind::Foreign(Foreign::Import(symbol.clone())), ty))
    }

    fn about(&self, span: Span, before: &str, ty: Ty, after: &str) -> Diagnostic {
        Diagnostic::new(span, format!("{before} `{}`{after}", Printer::new(&self.types).show(ty)))
    }

    fn is_scalar(&mut self, ty: Ty) -> bool {
        matches!(self.types.c_type(ty), Some(CType::Scalar(_) | CType::Unsettled))
    }

    fn can_pass(&mut self, ty: Ty) -> bool {
        match self.types.revealed(ty) {
            Type::Con(TyCon::REF, args) => self.is_scalar(args[0]),
            // ML packs a `bool` in a byte, and C's is an `int` here.
            Type::Con(TyCon::ARRAY | TyCon::VECTOR, args) => {
                self.is_scalar(args[0])
                    && !matches!(self.types.revealed(args[0]), Type::Con(TyCon::BOOL, _))
            }
            _ => self.is_scalar(ty),
        }
    }

    /// A use of `op` at the type `ty`. Like an overloaded name, it has one meaning, which the rest
    /// of the top-level declaration must settle.
    pub(super) fn pointer_operation(
        &mut self,
        op: PointerOp,
        ty: Ty,
        span: Span,
    ) -> Result<ExpKind> {
        if op.needs_layout() {
            let pointee = self.types.pointee(ty).expect("the Basis gives it a pointer");
            let horizon = Horizon { level: 0, ..self.types.horizon() };
            self.pin(span, "this cannot be polymorphic in what it points to", pointee, horizon)?;
            self.undecided.push(Undecided { ty: pointee, span, constant: None, pointer: Some(op) });
        }
        Ok(ExpKind::Foreign(Foreign::Pointer(op)))
    }

    pub(super) fn check_pointee(&mut self, op: PointerOp, pointee: Ty, span: Span) -> Result<()> {
        Err(match (self.types.c_type(pointee), self.types.revealed(pointee)) {
            (Some(CType::Aggregate(_)), _) if op.is_access() => self
                .about(span, "a whole", pointee, " cannot be loaded or stored")
                .note("select one of its fields"),
            (Some(_), _) => return Ok(()),
            (None, Type::Unknown(_)) => Diagnostic::new(span, "cannot tell what this points to")
                .note("add a type constraint, such as `: real C.ptr`"),
            (None, _) => self.no_layout(span, pointee),
        })
    }

    fn no_layout(&self, span: Span, ty: Ty) -> Diagnostic {
        self.about(span, "the type", ty, " has no layout in C")
            .note(format!("C's memory holds {SCALARS}, and earlier structs and unions"))
    }

    /// Binds a structure for each, with the type `t` and a function for each field.
    pub(super) fn aggregates(&mut self, aggregates: &[Aggregate]) -> Result<()> {
        distinct("structure", aggregates.iter().map(|aggregate| &aggregate.name))?;
        let mut declared = Vec::new();
        for Aggregate { name, .. } in aggregates {
            // No value has this type.
            let shown = format!("{}.t", self.qualified(&name.name)).into();
            let definition = Definition::Opaque(Ty::UNIT);
            let tycon = self.types.declare(shown, Rc::default(), Equality::Never, definition);
            let mut env = Env::default();
            env.bind_type("t".into(), tycon.into());
            self.scope.innermost().structures.insert(name.name.clone(), Rc::new(env.clone()));
            declared.push((tycon, env));
        }
        for (aggregate, (tycon, mut env)) in aggregates.iter().zip(declared) {
            self.fields(aggregate, tycon, &mut env)?;
            self.scope.innermost().structures.insert(aggregate.name.name.clone(), Rc::new(env));
        }
        Ok(())
    }

    fn fields(&mut self, aggregate: &Aggregate, tycon: TyCon, env: &mut Env) -> Result<()> {
        distinct("field", aggregate.fields.iter().map(|(label, ..)| label))?;
        let (whole, mut size, mut alignment) = (self.types.con(tycon, &[]), 0u64, 1);
        for (label, written, count) in &aggregate.fields {
            bindable(label, false)?;
            let field = self.ty(written)?;
            let c_type = self.types.c_type(field);
            let layout = c_type.ok_or_else(|| self.no_layout(written.span, field))?.layout();
            let offset =
                if aggregate.is_union { 0 } else { size.next_multiple_of(layout.alignment) };
            size = size.max(layout.size.saturating_mul((*count).into()).saturating_add(offset));
            alignment = alignment.max(layout.alignment);
            if size > MAX_SIZE {
                return error(label.span, "this field does not fit in the address space");
            }

            let [from, to] = [whole, field].map(|ty| self.types.con(TyCon::POINTER, &[ty]));
            let ty = self.types.arrow(from, to);
            let var = self.variable(&label.name, ty);
            let kind = ExpKind::Foreign(Foreign::Field(offset));
            let exp = Exp { kind, ty, span: label.span };
            self.decs.push(Dec::Val(Pat::Bind(var, Box::new(Pat::Wild)), exp));
            let value =
                Value { scheme: ty.into(), status: Status::Variable, meaning: Meaning::Var(var) };
            env.values.insert(label.name.clone(), value);
        }
        self.types
            .aggregates
            .insert(tycon, Layout { size: size.next_multiple_of(alignment), alignment });
        Ok(())
    }
}
