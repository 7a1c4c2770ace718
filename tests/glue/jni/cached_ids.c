#include "prelude.h"

static struct { jclass class; jmethodID size; } cache;
static jfieldID count, handle, label;
static const struct { jfieldID *id; const char *name, *descriptor; } fields[] = {
    {&count, "count", "I"},
    {&handle, "handle", "J"},
    {&label, "label", "Ljava/lang/String;"},
};

NATIVE(jint, add, jint a, jint b) {
    static jfieldID samples;
    if (!samples) samples = JNI(GetFieldID, cache.class, "samples", "[I");
    JNI(TWIN(GetStringLength, GetArrayLength), JNI(GetObjectField, self, samples)); // argument
    JNI(GetIntField, self, TWIN(handle, count)); // accessor
    return JNI(TWIN(CallLongMethod, CallIntMethod), self, cache.size); // accessor
}

JNIEXPORT void JNICALL Java_demo_Shapes_setUp(JNIEnv *env, jclass class) {
    cache.class = JNI(NewGlobalRef, class);
    cache.size = JNI(GetMethodID, cache.class, "size", "()I");
    for (size_t i = 0; i < sizeof fields / sizeof fields[0]; i++)
        *fields[i].id = JNI(GetFieldID, class, fields[i].name, fields[i].descriptor);
}
