#include "prelude.h"

static const char *const LIST = TWIN("java/util/ArayList", "java/util/ArrayList");

NATIVE(void, run) {
    JNI(FindClass, TWIN("java.lang.String", "java/lang/String")); // class-name
    JNI(FindClass, TWIN("Ljava/lang/String;", "[Ljava/lang/String;")); // class-descriptor
    JNI(FindClass, TWIN("demo/Shapes/Circle", "demo/Shapes$Circle")); // class-name
    JNI(FindClass, TWIN("java/lang/IOException", "java/io/" "IOException")); // class-name
    JNI(FindClass, LIST); // class-name
    if (!JNI(FindClass, "android/os/Build")) JNI(ExceptionClear);
}
