#include "prelude.h"

NATIVE(jstring, show, TWIN(jstring, jobject) any) { return NULL; } // alias
NATIVE(void, set_1label, TWIN(jbyteArray, jstring) label) { work(label); } // alias
NATIVE(jint, sum, TWIN(jlongArray, jarray) values, jobject name, jbyteArray bytes) { return 0; } // alias
JNIEXPORT void JNICALL Java_demo_Shapes_setUp(JNIEnv *env, jobject class) {}
