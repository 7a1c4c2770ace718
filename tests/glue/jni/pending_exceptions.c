#include "prelude.h"

static int fail(JNIEnv *env) {
    JNI(ThrowNew, JNI(FindClass, "java/lang/Error"), "failed");
    return -1;
}

static int validate(JNIEnv *env, jint n) { return n < 0 ? fail(env) : 0; }
static jstring empty(JNIEnv *env) { return JNI(NewStringUTF, ""); }

NATIVE(jstring, show, jobject any) {
    if (!any) { fail(env); TWIN(, return NULL;) }
    return empty(env); // pending-exception
}

NATIVE(jint, add, jint a, jint b) {
    if (validate(env, a) < 0) TWIN(a = 0, return 0);
    jclass class = JNI(GetObjectClass, self); // pending-exception
    jmethodID size = JNI(GetMethodID, class, "size", "()I");
    for (; a < b; a++) {
        JNI(CallIntMethod, self, size); // pending-exception
        TWIN(, if (JNI(ExceptionCheck)) break;)
    }
    JNI(DeleteLocalRef, class);
    return 0;
}

NATIVE(void, run) {
    jclass class = JNI(GetObjectClass, self);
    JNI(CallObjectMethod, self, JNI(GetMethodID, class, "next", "()Ljava/lang/Object;"));
    jthrowable thrown = JNI(ExceptionOccurred);
    if (thrown) {
        TWIN(, JNI(ExceptionClear);)
        JNI(GetObjectClass, thrown); // pending-exception
    }
}
