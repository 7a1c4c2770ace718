package jflint;

/**
 * Marks a static field to which the build gives an instance of its type if {@code --include} names that
 * type, or if the class path's code has one of some strings. Code behind an {@code instanceof} for the
 * type costs other programs nothing.
 */
public @interface KeptFor {
    /** The strings, apart by spaces. A final {@code *} stands for any rest, and {@code %} starts the name of a kind of pattern. */
    String value();

    /** The starts of the qualified names of members, apart by spaces, whose use by that code asks for it too. */
    String uses() default "";
}
