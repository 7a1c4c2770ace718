#include "prelude.h"

NATIVE(void, run) {
    jclass class = JNI(GetObjectClass, self);
    JNI(GetFieldID, class, TWIN("cuont", "count"), "I"); // member
    JNI(GetFieldID, class, "handle", TWIN("I", "J")); // member
    JNI(GetFieldID, class, "label", TWIN("Ljava/lang/String", "Ljava/lang/String;")); // member
    JNI(TWIN(GetFieldID, GetStaticFieldID), class, "instances", "I"); // member
    JNI(TWIN(GetStaticMethodID, GetMethodID), class, "size", "()I"); // member
    JNI(GetMethodID, class, "changed", TWIN("(IJD)V", "(IJDLjava/lang/String;)V")); // member
    JNI(GetMethodID, class, "<init>", TWIN("(I)V", "()V")); // member
    JNI(GetMethodID, TWIN(self, class), "hashCode", "()I"); // not-a-class
}

JNIEXPORT void JNICALL Java_demo_Shapes_setUp(JNIEnv *env, jclass class) {
    JNI(GetStaticFieldID, TWIN(JNI(GetObjectClass, class), class), "instances", "I"); // member
}
