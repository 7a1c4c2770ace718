package jflint;

/** Marks a method whose calls from the library's own code give false. */
public @interface FalseInLibrary {}
