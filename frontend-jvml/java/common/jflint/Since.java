package jflint;

/** Marks a class or member that is only for this release of the JDK and later ones. */
public @interface Since {
    int value();
}
