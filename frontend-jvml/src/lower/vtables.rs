//! Vtables and itables. A slot holds a method's own code pointer, coerced to take the exact type.

use jflint_ir::{Const, Data, GlobalDef, GlobalId, Kind, Op, Tail, Type, TypeDef};

use super::generated::Generated;
use super::types::{over_self, placeholder};
use super::{Key, Lowering};
use crate::classes::{ClassId, JavaType, MethodId};
use crate::link::Failure;

impl Lowering<'_, '_> {
    /// The vtable of a class or an array type, folded.
    pub(super) fn vtable(&mut self, ty: JavaType) -> Const {
        let shape = self.shape(ty);
        let table = self.global(Key::Vtable(ty), |this, _| {
            let mirror = this.image.mirror(Some(ty));
            let mut fields = vec![
                Op::Global(this.exact_tag(ty)).into(),
                this.object(mirror, this.java_type(this.vm.class)),
            ];
            let slots = this.layout(this.class_of(ty)).slots.clone();
            fields.extend(slots.into_iter().map(|method| this.slot(ty, method)));
            if let JavaType::Array(array) = ty
                && array.component().is_reference()
            {
                fields.push(Op::Global(this.tag(array.component())).into());
            }
            (
                format!("vtable.{ty}"),
                GlobalDef::Data(Data { ty: shape.table, fields, elements: None }),
            )
        });
        Const::new(Op::Fold(shape.vtable), [Op::Global(table).into()])
    }

    fn slot(&mut self, ty: JavaType, method: MethodId) -> Const {
        let (function, owner) = self.target(self.class_of(ty), method);
        let receiver = self.exact_upcast(ty, self.java_type(owner));
        self.lift_receiver(function, receiver)
    }

    /// The function that a slot holds in a class, and the class of its receiver.
    pub(super) fn target(
        &mut self,
        class: ClassId,
        method: MethodId,
    ) -> (jflint_ir::FuncId, ClassId) {
        let object = self.classes.object();
        if method == self.vm.shallow_copy {
            let cloneable = self
                .classes
                .is_assignable(self.java_type(class), JavaType::class("java/lang/Cloneable"));
            let class = if cloneable == Ok(true) { class } else { object };
            return (self.generated(Generated::ShallowCopy(class)), class);
        }
        match self.classes.select(class, method) {
            Ok(target) => (self.function(target), target.class),
            Err(error) => {
                let stub =
                    Generated::Failing(Failure::from(error), self.classes[method].descriptor);
                (self.generated(stub), object)
            }
        }
    }

    pub(super) fn lift_receiver(&self, function: jflint_ir::FuncId, receiver: Const) -> Const {
        let lifted =
            Const::new(Op::LiftCode(self.module.defs.functions[function].ty, 0), [receiver]);
        Const::new(Op::Coerce, [lifted, Op::Function(function).into()])
    }

    /// The type of an interface's itable for receivers of type `s`.
    pub(super) fn itable_type(&self, interface: ClassId, s: Type) -> Type {
        Type::named(format!("Itable[{}]", self.java_type(interface)).into(), Kind::Table, &[s])
    }

    fn itable_record(&mut self, interface: ClassId, s: Type) -> Type {
        let methods = self.slots.own(interface).to_vec();
        Type::table([], Tail::Open(self.method_row(0, &methods, s, Tail::End)))
    }

    /// The key under which a tag holds its itable for an interface.
    pub(super) fn interface_key(&mut self, interface: ClassId) -> GlobalId {
        self.global(Key::Interface(interface), |this, _| {
            let (name, s) = (this.java_type(interface), placeholder(7, Kind::Ref));
            let def = TypeDef::new(&[s], this.itable_record(interface, s));
            this.module.defs.types.insert(format!("Itable[{name}]").into(), def);
            (format!("key.{name}"), GlobalDef::Key(over_self(|s| this.itable_type(interface, s))))
        })
    }

    pub(super) fn itables(&mut self, ty: JavaType) -> Vec<(GlobalId, Const)> {
        let (classes, exact) = (self.classes, self.shape(ty).exact);
        let mut entries = Vec::new();
        for &interface in &classes[self.class_of(ty)].all_interfaces {
            let methods = self.slots.own(interface).to_vec();
            if methods.is_empty() {
                continue;
            }
            let fields = methods.into_iter().map(|method| self.slot(ty, method)).collect();
            let data = Data { ty: self.itable_record(interface, exact), fields, elements: None };
            let name = format!("itable.{ty}.{}", self.java_type(interface));
            let table = Op::Global(self.module.defs.add_global(name, GlobalDef::Data(data)));
            entries.push((
                self.interface_key(interface),
                Const::new(Op::Fold(self.itable_type(interface, exact)), [table.into()]),
            ));
        }
        entries
    }
}
