package jflint;

/**
 * Marks a method whose calls enable a class for {@link FalseUntil}, unless the last argument is
 * false. One that the library's own code only passes on is taken to be false.
 */
public @interface Enables {
    String value();
}
