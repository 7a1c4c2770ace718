package jflint;

/**
 * Marks a static method that the library's own code calls in a simpler form, the method of the same
 * name and descriptor in another class, wherever that class {@code accepts} a constant first argument,
 * or everywhere if it has no such method.
 */
public @interface Simplified {
    String value();
}
