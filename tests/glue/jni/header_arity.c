#include "prelude.h"

JNIEXPORT jint JNICALL Java_demo_Shapes_add(JNIEnv *env, TWIN(, jobject self COMMA) jint a, jint b) { // arity
    return a + b;
}
