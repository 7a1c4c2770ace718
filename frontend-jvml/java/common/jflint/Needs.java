package jflint;

/** Names the kinds of reflection, apart by spaces, that a program needs kept if it reaches the method. */
public @interface Needs {
    String value();
}
