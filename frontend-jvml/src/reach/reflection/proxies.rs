//! Chooses the proxy classes to define.

use rustc_hash::FxHashSet;

use super::{Deed, Interest, Need};
use crate::classes::*;
use crate::image::Image;
use crate::link::synthetic;
use crate::reach::Reach;

impl Reach<'_> {
    /// A proxy class for each interface that may be asked for, for the likely lists of them, and one
    /// for them all, which serves any other list.
    pub(super) fn define_proxies(&mut self, image: &mut Image) {
        let (classes, reflection) = (self.classes, &self.reflection);
        let own = reflection
            .visible
            .iter()
            .map(|&id| &classes[id])
            .filter(|class| class.origin == Origin::ClassPath);
        let groups = reflection
            .literal_groups
            .iter()
            .map(|(_, group)| group)
            .chain(own.map(|class| &class.interfaces));
        let likely: FxHashSet<_> = groups.clone().flatten().collect();
        let eligible = |&id: &ClassId| {
            let class = &classes[id];
            let wanted = match reflection.has(Need::Proxies) {
                _ if class.flags.is_annotation() => {
                    reflection.has(Need::Annotations) || reflection.has(Need::Proxies)
                }
                true => {
                    class.origin == Origin::ClassPath
                        || reflection.interests.get(&id) == Some(&Interest::Whole)
                        || likely.contains(&id)
                }
                false => false,
            };
            wanted
                && class.is_interface()
                && class.permitted_subclasses.is_none()
                && self.linker.verify(id).is_ok()
        };
        let all: Vec<_> = reflection.visible.iter().copied().filter(eligible).collect();
        let mut lists: Vec<_> = all.iter().map(|&interface| vec![interface]).collect();
        if reflection.has(Need::Proxies) {
            for group in groups.map(|group| {
                group.iter().copied().filter(|id| all.contains(id)).collect::<Vec<_>>()
            }) {
                let subsets = (1usize..1 << group.len().min(4)).map(|mask| {
                    (0..4).filter(|bit| mask >> bit & 1 == 1).map(|bit| group[bit]).collect()
                });
                lists.extend(subsets.chain([group.clone()]));
            }
            lists.push(all);
        }
        for list in lists {
            if !self.reflection.proxied.insert(list.clone()) {
                continue;
            }
            let Ok(proxy) = synthetic::proxy(classes, self.reflection.proxied.len() - 1, &list)
            else {
                continue;
            };
            self.reflection.proxies.push(proxy);
            self.deed(image, Deed::Allocate(proxy));
        }
        // A handler may pass each call on by reflection.
        let proxied =
            self.reflection.proxies.iter().flat_map(|&proxy| &classes[proxy].all_interfaces);
        for owner in proxied
            .copied()
            .chain(self.reflection.proxies.first().map(|_| classes.object()))
            .collect::<Vec<_>>()
        {
            let is_passed = |&method: &MethodId| synthetic::is_proxied(&classes[method]);
            if self.reflection.has(Need::Methods)
                && self.reflection.is_due(Need::Proxies, Some(owner))
            {
                classes[owner]
                    .method_ids()
                    .filter(is_passed)
                    .for_each(|method| self.deed(image, Deed::Invoke(method)));
            }
        }
    }
}
