#include "prelude.h"

static const char *chars(JNIEnv *env, jstring text) { return text ? JNI(GetStringUTFChars, text, NULL) : NULL; }
static void unchars(JNIEnv *env, jstring text, const char *bytes) { if (text) JNI(ReleaseStringUTFChars, text, bytes); }

NATIVE(jint, sum, jintArray values, jstring name, jbyteArray bytes) {
    jint status = -1, *numbers = NULL;
    const char *text = JNI(GetStringUTFChars, name, NULL);
    if (text == NULL) return -1;
    if (!(numbers = JNI(GetIntArrayElements, values, NULL))) TWIN(return -1, goto done); // unreleased
    for (jint *p = numbers; *p; p++)
        if (work(p)) goto done;
    status = 0;
done:
    if (numbers) JNI(ReleaseIntArrayElements, values, numbers, JNI_ABORT);
    JNI(ReleaseStringUTFChars, name, text);
    return status;
}

NATIVE(void, set_1label, jstring label) {
    const char *text = chars(env, label);
    if (JNI(ExceptionCheck)) return;
    work(text);
    TWIN(, unchars(env, label, text);)
} // unreleased

NATIVE(void, each, jobjectArray names, jobject more, jint flags) {
    for (int i = 0; i < JNI(GetArrayLength, names); i++) {
        jstring name = JNI(GetObjectArrayElement, names, i);
        const char *text = "";
        if (flags & 4) text = JNI(GetStringUTFChars, name, NULL);
        if (work(text)) TWIN(continue, work(NULL));
        if (flags & 4) JNI(ReleaseStringUTFChars, name, text);
    }
} // unreleased

NATIVE(void, put__Ljava_lang_String_2_3I, jstring value, jintArray more) {
    jint *numbers = JNI(GetIntArrayElements, more, NULL);
    if (numbers) JNI(ReleaseIntArrayElements, more, numbers, TWIN(JNI_COMMIT, 0));
} // unreleased
