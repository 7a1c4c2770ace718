package java.lang.ref;

import jflint.Replaces;

@Replaces("java.lang.ref.PhantomReference")
final class PhantomReference_ {
    boolean refersTo0(Object object) {
        return ((Reference_) (Object) this).target() == object;
    }

    void clear0() {
        ((Reference_) (Object) this).forget();
    }
}
