package java.lang.ref;

import jflint.Added;
import jflint.Machine;
import jflint.Monitors;
import jflint.NoInline;
import jflint.Original;
import jflint.Rare;
import jflint.Replaces;

/** A reference holds a weak pointer of the IL. Only a soft one that is made at build time is strong. */
@Replaces(value = "java.lang.ref.Reference", initializer = false)
class Reference_ {
    @Original Object referent;
    @Original volatile ReferenceQueue<?> queue;

    private Machine.Weak weak;

    Reference_(Object referent, ReferenceQueue<?> queue) {
        this.queue = queue == null ? ReferenceQueue_.none() : queue;
        Object self = this;
        if (referent != null) {
            weak = self instanceof SoftReference ? Machine.newSoft(referent) : Machine.newWeak(referent);
            if (weak == null) {
                this.referent = referent;
            } else if (queue != null) {
                ((ReferenceQueue_) (Object) queue).watch(this);
            }
        }
    }

    @Added
    final Object target() {
        Machine.Weak pointer = weak;
        return pointer == null ? referent : Machine.getWeak(pointer);
    }

    /** Whether the collector has yet to clear it. */
    @Added
    final boolean isActive() {
        return weak != null;
    }

    Object get() {
        return target();
    }

    boolean isEnqueued() {
        ((ReferenceQueue_) (Object) queue).catchUp();
        return queue == ReferenceQueue.ENQUEUED;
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

    /** The compiler cannot tell that the test fails, and so keeps the object for the call. */
    static void reachabilityFence(Object object) {
        if (object != null && Monitors.hasLastMonitor(object)) {
            use(object);
        }
    }

    @Added
    @NoInline
    @Rare
    private static void use(Object object) {}
}
