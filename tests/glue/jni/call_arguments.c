#include "prelude.h"

static void notify(JNIEnv *env, jobject target, const char *name, const char *descriptor, ...) {
    va_list arguments;
    va_start(arguments, descriptor);
    jmethodID method = JNI(GetMethodID, JNI(GetObjectClass, target), name, descriptor);
    if (method) JNI(CallVoidMethodV, target, method, arguments);
    va_end(arguments);
}

#define CHANGED "(IJDLjava/lang/String;)V"

NATIVE(jint, sum, jintArray values, jstring name, jbyteArray bytes) {
    jmethodID changed = JNI(GetMethodID, JNI(GetObjectClass, self), "changed", CHANGED);
    jvalue packed[4];
    jlong now = work(NULL);
    switch (work(NULL)) {
    case 0: JNI(CallVoidMethod, self, changed, 1, now, 0.5 TWIN(, COMMA NULL)); break; // argument
    case 1: JNI(CallVoidMethod, self, changed, 1, TWIN(2, (jlong)2), 0.5f, name); break; // argument
    case 2: JNI(CallVoidMethod, self, changed, 1, now, TWIN(1, 1.0), name); break; // argument
    case 3: JNI(CallVoidMethod, self, changed, 1, now, 1.0, TWIN("why", name)); break; // argument
    case 4: JNI(CallVoidMethod, self, changed, 'c', now, 1.0, TWIN(bytes, name)); break; // argument
    case 5: notify(env, self, "changed", CHANGED, 1, now, 1.0, TWIN(values, name)); break; // argument
    default:
        packed[0].i = 1, packed[1].TWIN(i, j) = 2, packed[2].d = 3, packed[3].l = name;
        JNI(CallVoidMethodA, self, changed, packed); // argument
    }
    return 0;
}
