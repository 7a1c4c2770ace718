package jflint;

/** Calls the {@code values} method of an enum. The compiler writes the subclasses. */
public abstract class EnumValues {
    public abstract Object[] get();
}
