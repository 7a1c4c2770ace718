package jdk.internal.reflect;

import jflint.Replaces;

@Replaces(value = "jdk.internal.reflect.ConstantPool", initializer = false)
final class ConstantPool_ {}
