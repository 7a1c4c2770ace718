package java.util;

import jflint.Original;
import jflint.Replaces;

/** Providers come from the service files of the class path. */
@Replaces("java.util.ServiceLoader")
final class ServiceLoader_ {
    @Replaces("java.util.ServiceLoader$LazyClassPathLookupIterator")
    static final class OnClassPath {
        @Original OnClassPath(ServiceLoader<?> owner) {}
    }

    Iterator<?> newLookupIterator() {
        return (Iterator<?>) (Object) new OnClassPath((ServiceLoader<?>) (Object) this);
    }
}
