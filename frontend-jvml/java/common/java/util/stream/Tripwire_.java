package java.util.stream;

import jflint.Replaces;

@Replaces(value = "java.util.stream.Tripwire", initializer = false)
final class Tripwire_ {}
