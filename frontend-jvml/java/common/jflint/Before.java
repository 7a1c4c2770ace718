package jflint;

/** Marks a class or member that is only for releases of the JDK before this one. */
public @interface Before {
    int value();
}
