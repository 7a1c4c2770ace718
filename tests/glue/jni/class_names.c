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

static const char OWN[] = TWIN("demo/Shape", "demo/Shapes");

NATIVE(void, set_1label, jstring label) {
    char computed[32] = "placeholder";
    strcpy(computed, getenv("CLASS"));
    JNI(FindClass, computed);
    jclass class = JNI(FindClass, OWN); // class-name
    if (JNI(GetMethodID, class, "size", "()J") != NULL) return;
    JNI(ExceptionClear);
    JNI(GetMethodID, class, "size", "()I");
}
