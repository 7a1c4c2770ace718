#include "prelude.h"

void TWIN(Java_demo_Shapes_set_label, Java_demo_Shapes_set_1label)(JNIEnv *env, jobject self, jstring label) {} // native-name
void TWIN(Java_demo_Shapes_put, Java_demo_Shapes_put__I)(JNIEnv *env, jobject self, jint value) {} // native-name
void TWIN(Java_Shapes_setUp, Java_demo_Shapes_setUp)(JNIEnv *env, jclass class) {} // native-name
void TWIN(Java_demo_Shapes_Inner_Part_run, Java_demo_Shapes_00024Inner_1Part_run)(JNIEnv *env, jobject self) {} // native-name
jint TWIN(Java_demo_Shapes_ad, Java_demo_Shapes_add__II)(JNIEnv *env, jobject self, jint a, jint b) { return 0; } // native-name
TWIN(static, JNIEXPORT) void Java_demo_Shapes_run(JNIEnv *env, jobject self) {} // native-name
void TWIN(Java_demo_Shapes_removedLongAgo, helper)(JNIEnv *env, jobject self) {} // no-native-method
void TWIN(Java_other_Library_open, open_library)(JNIEnv *env, jobject self) {} // class-name
