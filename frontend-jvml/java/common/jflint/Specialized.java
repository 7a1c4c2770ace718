package jflint;

/** Marks a static method whose calls go to the overload that fits the static types of the arrays. */
public @interface Specialized {}
