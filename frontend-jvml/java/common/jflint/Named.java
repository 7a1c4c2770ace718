package jflint;

/** Gives a substitute the name of its target, where Java forbids declaring that name. */
public @interface Named {
    String value();
}
