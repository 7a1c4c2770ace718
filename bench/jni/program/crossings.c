#include <jni.h>

static jfieldID field;
static jmethodID callback;

JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *vm, void *reserved) {
    JNIEnv *env;
    (*vm)->GetEnv(vm, (void **) &env, JNI_VERSION_1_8);
    jclass own = (*env)->FindClass(env, "Crossings");
    field = (*env)->GetFieldID(env, own, "field", "I");
    callback = (*env)->GetMethodID(env, own, "callback", "(I)I");
    return JNI_VERSION_1_8;
}

JNIEXPORT jint JNICALL Java_Crossings_numbers(JNIEnv *env, jclass own, jint a, jint b) {
    return a ^ b;
}

JNIEXPORT jobject JNICALL Java_Crossings_references(JNIEnv *env, jobject self, jobject a) {
    return a;
}

JNIEXPORT jint JNICALL Java_Crossings_getField(JNIEnv *env, jobject self) {
    return (*env)->GetIntField(env, self, field);
}

JNIEXPORT jint JNICALL Java_Crossings_callBack(JNIEnv *env, jobject self, jint value) {
    return (*env)->CallIntMethod(env, self, callback, value);
}

JNIEXPORT jint JNICALL Java_Crossings_region(JNIEnv *env, jclass own, jintArray array) {
    jint copy[8];
    (*env)->GetIntArrayRegion(env, array, 0, 8, copy);
    return copy[7];
}

JNIEXPORT jint JNICALL Java_Crossings_critical(JNIEnv *env, jclass own, jintArray array) {
    jint *elements = (*env)->GetPrimitiveArrayCritical(env, array, NULL), last = elements[7];
    (*env)->ReleasePrimitiveArrayCritical(env, array, elements, JNI_ABORT);
    return last;
}

JNIEXPORT jstring JNICALL Java_Crossings_string(JNIEnv *env, jclass own, jstring text) {
    const char *bytes = (*env)->GetStringUTFChars(env, text, NULL);
    jstring copy = (*env)->NewStringUTF(env, bytes);
    (*env)->ReleaseStringUTFChars(env, text, bytes);
    return copy;
}
