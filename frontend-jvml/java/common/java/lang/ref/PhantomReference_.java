package java.lang.ref;

import jflint.Replaces;
import jflint.Since;

@Replaces("java.lang.ref.PhantomReference")
final class PhantomReference_ {
    boolean refersTo0(Object object) {
        return ((Reference_) (Object) this).target() == object;
    }

    @Since(25)
    void clear0() {
        ((Reference_) (Object) this).forget();
    }
}
