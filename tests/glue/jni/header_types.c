#include "prelude.h"

NATIVE(jlong, scale, TWIN(jint, jlong) value, jfloat factor) { return value * factor; } // signature
NATIVE(TWIN(void, jint), add, jint a, int b) { abort(); } // signature
NATIVE(void, set_1label, TWIN(jint, jstring) label) {} // signature
NATIVE(void, put__I, TWIN(jobject, jint) value) {} // signature
NATIVE(void, put__Ljava_lang_String_2_3I, TWIN(char *, jstring) value, jintArray more) {} // signature
NATIVE(TWIN(jfloat, jdouble), measure, jobject shape) { return 0; } // signature
