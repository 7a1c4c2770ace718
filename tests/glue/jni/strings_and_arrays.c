#include "prelude.h"

static jsize length(JNIEnv *env, jarray array) { return JNI(GetArrayLength, array); }

NATIVE(jint, sum, jintArray values, jstring name, jbyteArray bytes) {
    jint first;
    JNI(GetIntArrayRegion, TWIN(bytes, values), 0, 1, &first); // argument
    JNI(GetStringUTFLength, TWIN(bytes, name)); // argument
    JNI(GetObjectArrayElement, TWIN(values, JNI(NewObjectArray, 1, JNI(GetObjectClass, name), name)), 0); // argument
    length(env, TWIN(self, values)); // argument
    return length(env, bytes);
}

NATIVE(void, each, jobjectArray names, jobject more, jint flags) {
    jobject name = JNI(GetObjectArrayElement, names, 0);
    JNI(TWIN(GetArrayLength, GetStringLength), name); // argument
    JNI(SetObjectArrayElement, names, 0, TWIN(self, name)); // argument
    jmethodID get = JNI(GetMethodID, JNI(GetObjectClass, more), "get", "(I)Ljava/lang/Object;");
    jobject erased = JNI(CallObjectMethod, more, get, 0);
    if (erased != NULL) JNI(GetStringLength, erased);
}

NATIVE(jstring, show, jobject any) {
    return TWIN(JNI(NewByteArray, 1), JNI(NewStringUTF, "")); // argument
}
