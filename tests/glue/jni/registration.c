#include "prelude.h"

static jint add(JNIEnv *env, jobject self, jint a, TWIN(jlong, jint) b) { return a; } // signature
static void run(JNIEnv *env, jobject self) {}
static void label(JNIEnv *env, jobject self, jstring text) {
    JNI(TWIN(GetArrayLength, GetStringLength), text); // argument
}

static const JNINativeMethod methods[] = {
    {"add", "(II)I", (void *)add},
    {TWIN("runs", "run"), "()V", (void *)&run}, // registration
    {"setUp", TWIN("()I", "()V"), run}, // registration
    {.name = "set_label", .fnPtr = label, .signature = "(Ljava/lang/String;)V"},
};

static int install(JNIEnv *env, const char *name, const JNINativeMethod *table, int length) {
    jclass class = JNI(FindClass, name);
    return class && JNI(RegisterNatives, class, table, length) == JNI_OK;
}

jint JNI_OnLoad(JavaVM *vm, void *reserved) {
    JNIEnv *env;
    if ((*vm)->GetEnv(vm, (void **)&env, JNI_VERSION_1_8) != JNI_OK) return JNI_ERR;
    return install(env, "demo/Shapes", methods, sizeof methods / sizeof *methods) ? JNI_VERSION_1_8 : JNI_ERR;
}
