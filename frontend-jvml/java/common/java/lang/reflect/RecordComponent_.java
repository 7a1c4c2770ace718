package java.lang.reflect;

import jflint.Added;
import jflint.Original;
import jflint.Replaces;

@Replaces("java.lang.reflect.RecordComponent")
final class RecordComponent_ {
    @Original Class<?> clazz;
    @Original String name;
    @Original Class<?> type;
    @Original Method accessor;
    @Original String signature;
    @Original byte[] annotations;

    @Added
    RecordComponent_(Method accessor, String signature, byte[] annotations) {
        clazz = accessor.getDeclaringClass();
        name = accessor.getName();
        type = accessor.getReturnType();
        this.accessor = accessor;
        this.signature = signature;
        this.annotations = annotations;
    }
}
