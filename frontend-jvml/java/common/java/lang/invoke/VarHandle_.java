package java.lang.invoke;

import java.util.List;
import jflint.Added;
import jflint.Inline;
import jflint.Named;
import jflint.Replaces;

/** Each access mode gets its arguments boxed, and is sequentially consistent. */
@Replaces(value = "java.lang.invoke.VarHandle", initializer = false)
final class VarHandle_ {
    @Added
    @Inline
    private Variable variable() {
        return (Variable) (Object) this;
    }

    Class<?> varType() {
        return variable().type;
    }

    List<Class<?>> coordinateTypes() {
        return variable().coordinates();
    }

    @Named("toString")
    String describe() {
        return "VarHandle[varType=" + varType().getName() + ", coord=" + coordinateTypes() + "]";
    }

    @Added final Object getBoxed(Object[] arguments) { return variable().load(arguments); }
    @Added final Object getVolatileBoxed(Object[] arguments) { return variable().load(arguments); }
    @Added final Object getOpaqueBoxed(Object[] arguments) { return variable().load(arguments); }
    @Added final Object getAcquireBoxed(Object[] arguments) { return variable().load(arguments); }
    @Added final Object setBoxed(Object[] arguments) { return variable().store(arguments); }
    @Added final Object setVolatileBoxed(Object[] arguments) { return variable().store(arguments); }
    @Added final Object setOpaqueBoxed(Object[] arguments) { return variable().store(arguments); }
    @Added final Object setReleaseBoxed(Object[] arguments) { return variable().store(arguments); }
    @Added final Object compareAndSetBoxed(Object[] arguments) { return variable().swap(arguments); }
    @Added final Object weakCompareAndSetPlainBoxed(Object[] arguments) { return variable().swap(arguments); }
    @Added final Object weakCompareAndSetBoxed(Object[] arguments) { return variable().swap(arguments); }
    @Added final Object weakCompareAndSetAcquireBoxed(Object[] arguments) { return variable().swap(arguments); }
    @Added final Object weakCompareAndSetReleaseBoxed(Object[] arguments) { return variable().swap(arguments); }
    @Added final Object compareAndExchangeBoxed(Object[] arguments) { return variable().exchange(arguments); }
    @Added final Object compareAndExchangeAcquireBoxed(Object[] arguments) { return variable().exchange(arguments); }
    @Added final Object compareAndExchangeReleaseBoxed(Object[] arguments) { return variable().exchange(arguments); }
    @Added final Object getAndSetBoxed(Object[] arguments) { return variable().update(arguments, '='); }
    @Added final Object getAndSetAcquireBoxed(Object[] arguments) { return variable().update(arguments, '='); }
    @Added final Object getAndSetReleaseBoxed(Object[] arguments) { return variable().update(arguments, '='); }
    @Added final Object getAndAddBoxed(Object[] arguments) { return variable().update(arguments, '+'); }
    @Added final Object getAndAddAcquireBoxed(Object[] arguments) { return variable().update(arguments, '+'); }
    @Added final Object getAndAddReleaseBoxed(Object[] arguments) { return variable().update(arguments, '+'); }
    @Added final Object getAndBitwiseOrBoxed(Object[] arguments) { return variable().update(arguments, '|'); }
    @Added final Object getAndBitwiseOrAcquireBoxed(Object[] arguments) { return variable().update(arguments, '|'); }
    @Added final Object getAndBitwiseOrReleaseBoxed(Object[] arguments) { return variable().update(arguments, '|'); }
    @Added final Object getAndBitwiseAndBoxed(Object[] arguments) { return variable().update(arguments, '&'); }
    @Added final Object getAndBitwiseAndAcquireBoxed(Object[] arguments) { return variable().update(arguments, '&'); }
    @Added final Object getAndBitwiseAndReleaseBoxed(Object[] arguments) { return variable().update(arguments, '&'); }
    @Added final Object getAndBitwiseXorBoxed(Object[] arguments) { return variable().update(arguments, '^'); }
    @Added final Object getAndBitwiseXorAcquireBoxed(Object[] arguments) { return variable().update(arguments, '^'); }
    @Added final Object getAndBitwiseXorReleaseBoxed(Object[] arguments) { return variable().update(arguments, '^'); }
}
