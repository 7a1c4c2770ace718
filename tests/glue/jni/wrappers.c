#include "prelude.h"

static void throw_named(JNIEnv *env, const char *name) {
    jclass class = JNI(FindClass, name);
    if (class != NULL) JNI(ThrowNew, class, "failed");
}

static jint get_int(JNIEnv *env, jobject object, const char *name) {
    return JNI(GetIntField, object, JNI(GetFieldID, JNI(GetObjectClass, object), name, "I"));
}

static jdouble radius(JNIEnv *env, jobject circle) {
    return JNI(GetDoubleField, circle, JNI(GetFieldID, JNI(GetObjectClass, circle), "radius", "D"));
}

static jint identify(JNIEnv *env, jobject shape) {
    jfieldID id = JNI(GetFieldID, JNI(GetObjectClass, shape), TWIN("ID", "id"), "I"); // member
    return JNI(GetIntField, shape, id);
}

NATIVE(void, pair, jobject circle, jobject square) {
    get_int(env, self, "count");
    get_int(env, circle, TWIN("count", "id")); // member
    radius(env, TWIN(square, circle)); // member
    if (identify(env, circle) == identify(env, square))
        throw_named(env, TWIN("java/lang/IllegalStateExeption", "java/lang/IllegalStateException")); // class-name
    else
        throw_named(env, TWIN("java/lang/String", "java/lang/Error")); // argument
}
