//! Makes a proxy seem to be of a class with just its own interfaces: see `jflint/ProxyType.java`.

use jflint_ir::Block;

use super::code::{Code, Operand, Reference};
use crate::classes::{ClassId, JavaType};

impl Code<'_, '_, '_> {
    /// The class of all proxies, if the object may be one and this code is not the disguise itself.
    fn possible_proxy(&self, object: Reference) -> Option<ClassId> {
        let proxy = *self.cx.reach.reflection.proxies.last()?;
        let may_be = self.cx.is_below(self.cx.java_type(proxy), object.ty);
        (may_be && self.class != Some(self.cx.vm.proxy_class.class)).then_some(proxy)
    }

    /// `getClass`, where the vtable may not tell.
    pub fn class_of_possible_proxy(&mut self, object: Reference) -> Option<Operand> {
        self.possible_proxy(object)?;
        self.invoke(self.cx.vm.proxy_class, &[object.into()])
    }

    /// Goes to `other` if the object, whose tag has passed the test for `ty`, is a proxy that was not
    /// made for it.
    pub fn unless_other_proxy(&mut self, object: Reference, ty: JavaType, other: Block) {
        let (Some(proxy), JavaType::Class(_)) = (self.possible_proxy(object), ty) else { return };
        if !self.cx.classes[proxy].all_interfaces.contains(&self.cx.class_of(ty))
            || ty.is_class("java/io/Serializable")
        {
            return;
        }
        let (next, mark) = (self.b.add_block(&[]), self.mark());
        let proxy = self.unless_other(object, self.cx.java_type(proxy), next);
        let interface = self.mirror(ty);
        let verdict = self.invoke(self.cx.vm.proxy_test, &[proxy.into(), interface]);
        self.b.branch(verdict.expect("it has a result").number(), next, other);
        self.forget_since(mark);
        self.b.block = next;
    }
}
