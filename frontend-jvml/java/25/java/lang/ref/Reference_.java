package java.lang.ref;

import jflint.Added;
import jflint.Machine;
import jflint.NoInline;
import jflint.Original;
import jflint.Replaces;

/** Soft references are strong. The others hold a weak pointer of the IL. */
@Replaces(value = "java.lang.ref.Reference", initializer = false)
class Reference_ {
    @Original Object referent;
    @Original ReferenceQueue<?> queue;

    private Machine.Weak weak;

    Reference_(Object referent, ReferenceQueue<?> queue) {
        this.queue = queue == null ? ReferenceQueue.NULL_QUEUE : queue;
        Object self = this;
        if (self instanceof SoftReference) {
            this.referent = referent;
        } else if (referent != null) {
            weak = Machine.newWeak(referent);
            if (queue != null) {
                ((ReferenceQueue_) (Object) queue).watch(this);
            }
        }
    }

    @Added
    final Object target() {
        return weak == null ? referent : Machine.getWeak(weak);
    }

    /** Whether the collector has yet to clear it. */
    @Added
    final boolean isActive() {
        return weak != null;
    }

    Object get() {
        return target();
    }

    boolean refersTo0(Object object) {
        return target() == object;
    }

    void clear0() {
        forget();
    }

    @Added
    final void forget() {
        referent = null;
        weak = null;
    }

    @NoInline
    static void reachabilityFence(Object object) {}
}
