package jdk.internal.invoke;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import jflint.Fold;
import jflint.Original;
import jflint.Replaces;

@Replaces("jdk.internal.invoke.MhUtil")
final class MhUtil_ {
    @Original @Fold static native VarHandle findVarHandle(MethodHandles.Lookup lookup, String name, Class<?> type);
    @Original @Fold static native VarHandle findVarHandle(MethodHandles.Lookup lookup, Class<?> holder, String name, Class<?> type);
}
