package java.util.concurrent.atomic;

import jflint.Fold;
import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.util.concurrent.atomic.AtomicReferenceFieldUpdater")
final class AtomicReferenceFieldUpdater_ {
    @Replaces("java.util.concurrent.atomic.AtomicReferenceFieldUpdater$AtomicReferenceFieldUpdaterImpl")
    static final class Implementation {
        @Original long offset;
        @Original Class<?> cclass;
        @Original Class<?> tclass;
        @Original Class<?> vclass;

        Implementation(Class<?> holder, Class<?> type, String name, Class<?> caller) throws NoSuchFieldException {
            offset = Lookups.fieldOffset(holder, name);
            cclass = tclass = holder;
            vclass = type;
        }
    }

    @Original @Fold static native AtomicReferenceFieldUpdater<?, ?> newUpdater(Class<?> holder, Class<?> type, String name);
}
