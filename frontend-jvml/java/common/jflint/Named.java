package jflint;

/** Gives a substitute the name of its target, where Java forbids declaring that name or a JDK has changed it. */
public @interface Named {
    String value();

    /** The first release of the JDK that has this name. */
    int since() default 0;
}
