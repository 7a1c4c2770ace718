package jflint;

/** What jflint adds to and changes in {@code Object}. A cast to this class costs nothing. */
@Replaces("java.lang.Object")
public class Header {
    /** The identity hash and the lock; see {@link Monitors}. */
    int word;

    /** Each class that is {@code Cloneable} gets its own, which copies its fields. */
    @Added @Intrinsic public native Object shallowCopy();

    /** {@code clone} on what is statically an array. */
    @Added @Intrinsic final native Object cloneArray();

    @Override
    public int hashCode() {
        return Monitors.identityHash(this);
    }

    @Override
    protected Object clone() throws CloneNotSupportedException {
        Object self = this;
        if (!(self instanceof Cloneable)) {
            throw new CloneNotSupportedException(getClass().getName());
        }
        if (!getClass().isArray()) {
            return shallowCopy();
        }
        int length = java.lang.reflect.Array.getLength(self);
        Object copy = java.lang.reflect.Array.newInstance(getClass().getComponentType(), length);
        System.arraycopy(self, 0, copy, 0, length);
        return copy;
    }

    // Java lets no class declare these four under their own names.

    @Original @Intrinsic @Named("getClass") final native Class<?> getClass_();

    @Named("notify")
    final void notify_() {
        Monitor.signal(this, false);
    }

    @Named("notifyAll")
    final void notifyAll_() {
        Monitor.signal(this, true);
    }

    @Named("wait")
    final void wait_(long milliseconds) throws InterruptedException {
        Monitor.await(this, milliseconds);
    }
}
