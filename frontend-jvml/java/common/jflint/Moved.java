package jflint;

/** Marks a static field that lives in another class, and so is initialised only if it is used. */
public @interface Moved {
    String value();
}
