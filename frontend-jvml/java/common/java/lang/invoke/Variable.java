package java.lang.invoke;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import jdk.internal.access.SharedSecrets;
import jflint.Accesses;
import jflint.Boxes;
import jflint.Memory;

/** The one kind of {@code VarHandle}: a field, an array's element, or bytes of a byte array or buffer. */
final class Variable extends VarHandle {
    final Class<?> type;
    /** The class that has the field, or the array's; null for a static field. */
    private final Class<?> holder;
    /** The field's offset; zero for an array. */
    private final long offset;
    /** The size of a number; zero for a reference. */
    private final int size;
    private final boolean swapped;

    Variable(Class<?> type, Class<?> holder, long offset, boolean swapped) {
        super(null, false);
        this.type = type;
        this.holder = holder;
        this.offset = offset;
        this.size = type.isPrimitive() ? Memory.size(type) : 0;
        this.swapped = swapped;
    }

    List<Class<?>> coordinates() {
        return holder == null ? List.of() : offset != 0 ? List.of(holder) : List.of(holder, int.class);
    }

    private Object base(Object[] arguments) {
        Object given = holder == null ? this : holder.cast(Objects.requireNonNull(arguments[0]));
        return offset == 0 && given instanceof ByteBuffer buffer ? SharedSecrets.getJavaNioAccess().getBufferBase(buffer) : given;
    }

    private long locate(Object[] arguments) {
        if (offset != 0) {
            return offset;
        }
        int index = Boxes.intOf(arguments[1]);
        if (arguments[0] instanceof ByteBuffer buffer) {
            if (arguments.length > 2 && buffer.isReadOnly()) {
                throw new java.nio.ReadOnlyBufferException();
            }
            return SharedSecrets.getJavaNioAccess().getBufferAddress(buffer) + Objects.checkIndex(index, buffer.limit() - (size - 1));
        }
        int scale = Memory.size(holder.getComponentType());
        return Accesses.element(index, java.lang.reflect.Array.getLength(base(arguments)), size, scale);
    }

    private long ordered(long bits) {
        return Accesses.ordered(bits, size, swapped);
    }

    private long bits(Object value) {
        return ordered(Boxes.bits(type, value));
    }

    private Object box(long stored) {
        return Boxes.box(type, ordered(stored));
    }

    Object load(Object[] arguments) {
        long at = locate(arguments);
        return size == 0 ? Memory.loadVolatileObject(base(arguments), at) : box(Memory.loadVolatile(base(arguments), at, size));
    }

    Object store(Object[] arguments) {
        Object value = arguments[arguments.length - 1];
        if (size == 0) {
            Memory.storeVolatileObject(base(arguments), locate(arguments), type.cast(value));
        } else if (offset == 0 && holder == byte[].class) {
            Memory.store(base(arguments), locate(arguments), size, bits(value));
        } else {
            Memory.storeVolatile(base(arguments), locate(arguments), size, bits(value));
        }
        return null;
    }

    Object exchange(Object[] arguments) {
        Object expected = arguments[arguments.length - 2];
        Object value = arguments[arguments.length - 1];
        return size == 0
                ? Memory.exchangeObject(base(arguments), locate(arguments), type.cast(expected), type.cast(value))
                : box(Memory.exchange(base(arguments), locate(arguments), size, bits(expected), bits(value)));
    }

    Object swap(Object[] arguments) {
        Object expected = arguments[arguments.length - 2];
        Object found = exchange(arguments);
        return size == 0 ? found == expected : bits(found) == bits(expected);
    }

    /** Applies an operator until no other thread gets in between, and gives the old value. */
    Object update(Object[] arguments, char operator) {
        Object base = base(arguments);
        Object value = arguments[arguments.length - 1];
        long at = locate(arguments);
        if (size == 0 && operator != '=') {
            throw new UnsupportedOperationException();
        }
        while (size == 0) {
            Object old = Memory.loadVolatileObject(base, at);
            if (Memory.exchangeObject(base, at, old, type.cast(value)) == old) {
                return old;
            }
        }
        while (true) {
            long old = Memory.loadVolatile(base, at, size);
            long operand = bits(value);
            long result = switch (operator) {
                case '|' -> old | operand;
                case '&' -> old & operand;
                case '^' -> old ^ operand;
                case '+' -> type == float.class ? bits((Float) box(old) + Boxes.floatOf(value))
                        : type == double.class ? bits((Double) box(old) + Boxes.doubleOf(value))
                        : ordered(ordered(old) + ordered(operand));
                default -> operand;
            };
            if (Memory.exchange(base, at, size, old, result) == old) {
                return box(old);
            }
        }
    }

    @Override
    public VarHandle withInvokeExactBehavior() {
        return this;
    }

    @Override
    public VarHandle withInvokeBehavior() {
        return this;
    }

    @Override
    MethodType accessModeTypeUncached(AccessType access) {
        return offset != 0 ? access.accessModeType(holder, type) : access.accessModeType(holder, type, int.class);
    }
}
