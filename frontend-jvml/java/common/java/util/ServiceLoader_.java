package java.util;

import jflint.Lookups;
import jflint.Original;
import jflint.Replaces;
import jflint.Resources;
import sun.nio.cs.ISO_8859_1;

/** Providers come from the JDK's modules, as the build has listed them, and then from service files. */
@Replaces("java.util.ServiceLoader")
final class ServiceLoader_ {
    @Replaces("java.util.ServiceLoader$LazyClassPathLookupIterator")
    static final class OnClassPath {
        @Original OnClassPath(ServiceLoader<?> owner) {}
    }

    private static final class InModule implements ServiceLoader.Provider<Object> {
        private final Class<?> type;

        InModule(Class<?> type) {
            this.type = type;
        }

        @Override
        public Class<?> type() {
            return type;
        }

        @Override
        public Object get() {
            try {
                return type.getConstructor().newInstance();
            } catch (ReflectiveOperationException failure) {
                throw new ServiceConfigurationError("Provider " + type.getName() + " could not be instantiated", failure);
            }
        }
    }

    private static final class Both implements Iterator<Object> {
        private final StringTokenizer first;
        private final Iterator<?> second;

        Both(byte[] first, Iterator<?> second) {
            this.first = new StringTokenizer(first == null ? "" : new String(first, ISO_8859_1.INSTANCE));
            this.second = second;
        }

        @Override
        public boolean hasNext() {
            return first.hasMoreTokens() || second.hasNext();
        }

        @Override
        public Object next() {
            return first.hasMoreTokens() ? new InModule(Lookups.find(first.nextToken())) : second.next();
        }
    }

    @Original Class<?> service;

    Iterator<?> newLookupIterator() {
        Object onClassPath = new OnClassPath((ServiceLoader<?>) (Object) this);
        return new Both(Resources.read("META-INF/jflint/providers/" + service.getName(), 0), (Iterator<?>) onClassPath);
    }
}
