#include "prelude.h"

static jclass string_class, own_class;
static jobject listener, current;

static void remember(JNIEnv *env, jclass *slot, const char *name) {
    *slot = JNI(FindClass, name);
    if (*slot == NULL) return;
    *slot = JNI(NewGlobalRef, *slot);
}

NATIVE(jstring, show, jobject any) {
    static jclass list;
    if (list == NULL) list = TWIN(JNI(FindClass, "java/util/List"), JNI(NewGlobalRef, JNI(FindClass, "java/util/List"))); // local-reference
    listener = TWIN(any, JNI(NewWeakGlobalRef, any)); // local-reference
    remember(env, &string_class, "java/lang/String");
    current = self;
    work(NULL);
    current = NULL;
    return NULL;
}
