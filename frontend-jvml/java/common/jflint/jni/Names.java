package jflint.jni;

/** What reports call the functions of the JNI, and when each may be called. */
final class Names {
    private static final String TYPES = "Object Boolean Byte Char Short Int Long Float Double Void";

    /** The functions before each family that is named by rule, in the order of the table. */
    private static final String FROM_4 = "GetVersion DefineClass FindClass FromReflectedMethod FromReflectedField"
            + " ToReflectedMethod GetSuperclass IsAssignableFrom ToReflectedField Throw ThrowNew ExceptionOccurred"
            + " ExceptionDescribe ExceptionClear FatalError PushLocalFrame PopLocalFrame NewGlobalRef DeleteGlobalRef"
            + " DeleteLocalRef IsSameObject NewLocalRef EnsureLocalCapacity AllocObject NewObject NewObjectV NewObjectA"
            + " GetObjectClass IsInstanceOf GetMethodID";
    private static final String FROM_163 = "NewString GetStringLength GetStringChars ReleaseStringChars NewStringUTF"
            + " GetStringUTFLength GetStringUTFChars ReleaseStringUTFChars GetArrayLength NewObjectArray"
            + " GetObjectArrayElement SetObjectArrayElement";
    private static final String FROM_215 = "RegisterNatives UnregisterNatives MonitorEnter MonitorExit GetJavaVM"
            + " GetStringRegion GetStringUTFRegion GetPrimitiveArrayCritical ReleasePrimitiveArrayCritical"
            + " GetStringCritical ReleaseStringCritical NewWeakGlobalRef DeleteWeakGlobalRef ExceptionCheck"
            + " NewDirectByteBuffer GetDirectBufferAddress GetDirectBufferCapacity GetObjectRefType GetModule"
            + " IsVirtualThread GetStringUTFLengthAsLong";

    private Names() {}

    private static String word(String words, int index) {
        int start = 0;
        for (int i = 0; i < index; i++) {
            start = words.indexOf(' ', start) + 1;
        }
        return words.substring(start, (words + " ").indexOf(' ', start));
    }

    /** The word for a type in the names of functions, given its letter. */
    static String type(char letter) {
        return word(TYPES, Functions.TYPES.indexOf(letter));
    }

    private static String call(String prefix, int variant) {
        return prefix + word(TYPES, variant / 3) + word("Method MethodV MethodA", variant % 3);
    }

    private static String access(String infix, int variant) {
        return (variant < 9 ? "Get" : "Set") + infix + word(TYPES, variant % 9) + "Field";
    }

    static String of(int function) {
        if (function == Functions.RETURN) return "return";
        if (function < 4) return "a reserved entry";
        if (function < Functions.CALL) return word(FROM_4, function - 4);
        if (function < Functions.CALL_NONVIRTUAL) return call("Call", function - Functions.CALL);
        if (function < Functions.GET_FIELD - 1) return call("CallNonvirtual", function - Functions.CALL_NONVIRTUAL);
        if (function < Functions.GET_FIELD) return "GetFieldID";
        if (function < Functions.CALL_STATIC - 1) return access("", function - Functions.GET_FIELD);
        if (function < Functions.CALL_STATIC) return "GetStaticMethodID";
        if (function < Functions.GET_STATIC - 1) return call("CallStatic", function - Functions.CALL_STATIC);
        if (function < Functions.GET_STATIC) return "GetStaticFieldID";
        if (function < 163) return access("Static", function - Functions.GET_STATIC);
        if (function < Functions.NEW_ARRAY) return word(FROM_163, function - 163);
        if (function >= 215) return word(FROM_215, function - 215);
        int variant = function - Functions.NEW_ARRAY;
        return word("New Get Release Get Set", variant / 8) + word(TYPES, 1 + variant % 8)
                + word("Array ArrayElements ArrayElements ArrayRegion ArrayRegion", variant / 8);
    }

    /** Those that look at or clear the exception, and those that give something back. */
    static boolean allowsPending(int function) {
        return switch (function) {
            case 15, 16, 17, 18, 19, 20, 22, 23, 166, 170, 218, 223, 225, 227, 228 -> true;
            default -> function >= Functions.RELEASE_ELEMENTS && function < Functions.GET_REGION;
        };
    }

    static boolean allowsCritical(int function) {
        return function >= Functions.GET_CRITICAL && function < Functions.GET_CRITICAL + 4;
    }
}
