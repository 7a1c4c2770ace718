//! Defines the class of all proxies. It implements every interface that one may be asked for, and
//! `jflint/ProxyType.java` makes each instance seem to implement only its own.

use super::{Deed, Need};
use crate::classes::*;
use crate::image::Image;
use crate::link::synthetic;
use crate::reach::{Cause, Reach};

impl Reach<'_> {
    /// Interfaces that turn up later go into a subclass.
    pub(super) fn define_proxies(&mut self, image: &mut Image) {
        let (classes, latest) = (self.classes, self.reflection.proxies.last().copied());
        let is_new = |id| latest.is_none_or(|proxy| !classes.is_subtype(proxy, id));
        let mut interfaces = self.reflection.visible.clone();
        interfaces.retain(|&id| self.may_be_proxied(id) && is_new(id));
        if !interfaces.is_empty()
            && let Ok(proxy) =
                synthetic::proxy(classes, self.reflection.proxies.len(), latest, &interfaces)
        {
            self.reflection.proxies.push(proxy);
            self.deed(image, Deed::Allocate(proxy));
            for helper in [self.vm.proxy_class, self.vm.proxy_test] {
                self.call(image, helper, Cause::Root);
            }
        }
        if self.reflection.has(Need::Proxies) {
            self.keep_proxied_methods(image);
        }
    }

    fn may_be_proxied(&self, id: ClassId) -> bool {
        let (class, reflection) = (&self.classes[id], &self.reflection);
        let is_wanted = match class.origin {
            _ if class.flags.is_annotation() && reflection.has(Need::Annotations) => true,
            _ if !reflection.has(Need::Proxies) => false,
            Origin::ClassPath => true,
            Origin::Jdk => {
                class.is_exported()
                    && (reflection.interests.contains_key(&id) || self.is_inhabited(id))
            }
            Origin::Support => false,
        };
        is_wanted
            && class.is_interface()
            && class.permitted_subclasses.is_none()
            && self.linker.admit(id).is_ok()
    }

    /// A handler may pass on each call that it can get, or run a default method.
    fn keep_proxied_methods(&mut self, image: &mut Image) {
        let classes = self.classes;
        let Some(&latest) = self.reflection.proxies.last() else { return };
        for owner in classes[latest].all_interfaces.iter().chain([&classes.object()]) {
            for id in classes[*owner].method_ids().filter(|&id| synthetic::is_proxied(&classes[id]))
            {
                let target = classes.select(latest, id).ok();
                if target.is_none_or(|target| self.reached(target).is_none()) {
                    continue;
                }
                if self.reflection.has(Need::Methods) {
                    self.deed(image, Deed::Invoke(id));
                }
                if self.reflection.has(Need::Specials) && !classes[id].flags.is_abstract() {
                    self.deed(image, Deed::InvokeExactly(id));
                }
            }
        }
    }
}
