package java.util.concurrent.atomic;

import jflint.Fold;
import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.util.concurrent.atomic.AtomicLongFieldUpdater")
final class AtomicLongFieldUpdater_ {
    @Replaces("java.util.concurrent.atomic.AtomicLongFieldUpdater$CASUpdater")
    static final class Implementation {
        @Original long offset;
        @Original Class<?> cclass;
        @Original Class<?> tclass;

        Implementation(Class<?> holder, String name, Class<?> caller) throws NoSuchFieldException {
            offset = Lookups.fieldOffset(holder, name);
            cclass = tclass = holder;
        }
    }

    @Original @Fold static native AtomicLongFieldUpdater<?> newUpdater(Class<?> holder, String name);
}
