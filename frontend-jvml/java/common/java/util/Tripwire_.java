package java.util;

import jflint.Replaces;

@Replaces(value = "java.util.Tripwire", initializer = false)
final class Tripwire_ {}
