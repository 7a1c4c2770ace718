package jflint;

/** Marks a static method as one IL operation on its arguments. The build runs its code, if it has any. */
public @interface Op {
    String value();
}
