#include <jni.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#define JNI(function, ...) (*env)->function(env __VA_OPT__(, ) __VA_ARGS__)
#define NATIVE(type, name, ...) \
    JNIEXPORT type JNICALL Java_demo_Shapes_##name(JNIEnv *env, jobject self, ##__VA_ARGS__)

int work(const void *data);
