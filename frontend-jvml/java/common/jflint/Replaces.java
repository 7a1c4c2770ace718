package jflint;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Marks a substitution: a class that is merged into a class of the JDK, its target. Every mention
 * of it in these sources then means the target.
 *
 * <ul>
 *   <li>A method or constructor replaces the target's of the same name and descriptor. The access
 *       flags stay the target's, but for {@code native}, {@code abstract} and {@code synchronized}.
 *   <li>A method that the target lacks must be marked {@link Added} or {@link Varies}.
 *   <li>A member marked {@link Original} only names the target's own. Other fields are added.
 *   <li>A sole constructor that takes and does nothing is ignored, like the one that javac supplies.
 *       Initialisers of instance fields run only in the substitution's own constructors.
 *   <li>A static initialiser, even that of one field, replaces the whole of the target's.
 *   <li>What only some releases of the JDK have is marked {@link Since} or {@link Before}. What
 *       compiles against only one goes in the folder named after it.
 *   <li>The superclass and interfaces stay the target's.
 * </ul>
 */
@Target(ElementType.TYPE)
public @interface Replaces {
    /** The target's binary name, such as {@code java.lang.Thread$State}. */
    String value();

    /** Whether the target keeps its static initialiser. */
    boolean initializer() default true;
}
