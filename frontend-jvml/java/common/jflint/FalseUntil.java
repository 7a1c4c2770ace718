package jflint;

/**
 * Marks a method that gives false or zero unless a call has enabled the named class; see
 * {@link Enables}. Until then, code that a test of its result guards is not reachable.
 */
public @interface FalseUntil {
    String value();
}
