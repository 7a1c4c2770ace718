package jflint;

/** Names the classes and members, apart by spaces, that a method finds by reflection. */
public @interface Keeps {
    String value();
}
