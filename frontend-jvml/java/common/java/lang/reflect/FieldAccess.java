package java.lang.reflect;

import jdk.internal.reflect.FieldAccessor;
import jflint.Boxes;
import jflint.Machine;
import jflint.Memory;
import jflint.Needs;

/** Reads and writes a field by its number. */
final class FieldAccess implements FieldAccessor {
    private final Field field;
    private final Class<?> type;
    /** Null for a static field. */
    private final Class<?> owner;
    private final int number;
    private final boolean readOnly;

    @Needs("Fields")
    FieldAccess(Field field, boolean override) {
        this.field = field;
        type = field.getType();
        owner = Modifier.isStatic(field.getModifiers()) ? null : field.getDeclaringClass();
        number = (int) (Members.offset(field) - Memory.FIELD_BASE);
        readOnly = Modifier.isFinal(field.getModifiers()) && (!override || field.isTrustedFinal());
    }

    private Object holder(Object object) {
        if (owner != null && owner != object.getClass() && !owner.isInstance(object)) {
            throw new IllegalArgumentException(refusal(object));
        }
        return object;
    }

    private String refusal(Object value) {
        int modifiers = field.getModifiers();
        return "Can not set " + (Modifier.isStatic(modifiers) ? "static " : "") + (Modifier.isFinal(modifiers) ? "final " : "")
                + type.getName() + " field " + field.getDeclaringClass().getName() + "." + field.getName() + " to "
                + (value == null ? "null value" : value.getClass().getName());
    }

    @Override
    public Object get(Object object) {
        Object holder = holder(object);
        return type.isPrimitive() ? Boxes.box(type, Machine.loadBits(holder, number)) : Machine.loadReference(holder, number);
    }

    @Override
    public void set(Object object, Object value) throws IllegalAccessException {
        Object holder = holder(object);
        if (readOnly) {
            throw new IllegalAccessException(refusal(value));
        } else if (!Boxes.fits(type, value)) {
            throw new IllegalArgumentException(refusal(value));
        } else if (type.isPrimitive()) {
            Machine.storeBits(holder, number, Boxes.bits(type, value));
        } else {
            Machine.storeReference(holder, number, value);
        }
    }

    private void requirePrimitive() {
        if (!type.isPrimitive()) {
            throw new IllegalArgumentException("the field " + field.getName() + " is not of a primitive type");
        }
    }

    private Object getPrimitive(Object object) {
        requirePrimitive();
        return get(object);
    }

    private void setPrimitive(Object object, Object value) throws IllegalAccessException {
        requirePrimitive();
        set(object, value);
    }

    @Override public boolean getBoolean(Object o) { return Boxes.booleanOf(getPrimitive(o)); }
    @Override public byte getByte(Object o) { return Boxes.byteOf(getPrimitive(o)); }
    @Override public char getChar(Object o) { return Boxes.charOf(getPrimitive(o)); }
    @Override public short getShort(Object o) { return Boxes.shortOf(getPrimitive(o)); }
    @Override public int getInt(Object o) { return type == int.class ? (int) Machine.loadBits(holder(o), number) : Boxes.intOf(getPrimitive(o)); }
    @Override public long getLong(Object o) { return type == long.class ? Machine.loadBits(holder(o), number) : Boxes.longOf(getPrimitive(o)); }
    @Override public float getFloat(Object o) { return Boxes.floatOf(getPrimitive(o)); }
    @Override public double getDouble(Object o) { return Boxes.doubleOf(getPrimitive(o)); }

    @Override public void setBoolean(Object o, boolean value) throws IllegalAccessException { setPrimitive(o, value); }
    @Override public void setByte(Object o, byte value) throws IllegalAccessException { setPrimitive(o, value); }
    @Override public void setChar(Object o, char value) throws IllegalAccessException { setPrimitive(o, value); }
    @Override public void setShort(Object o, short value) throws IllegalAccessException { setPrimitive(o, value); }
    @Override public void setInt(Object o, int value) throws IllegalAccessException { setPrimitive(o, value); }
    @Override public void setLong(Object o, long value) throws IllegalAccessException { setPrimitive(o, value); }
    @Override public void setFloat(Object o, float value) throws IllegalAccessException { setPrimitive(o, value); }
    @Override public void setDouble(Object o, double value) throws IllegalAccessException { setPrimitive(o, value); }
}
