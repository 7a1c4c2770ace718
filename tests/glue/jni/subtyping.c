#include "prelude.h"

NATIVE(jdouble, measure, jobject shape) {
    jclass circle = JNI(FindClass, "demo/Shapes$Circle"), square = JNI(FindClass, "demo/Shapes$Square");
    jfieldID radius = JNI(GetFieldID, circle, "radius", "D"), side = JNI(GetFieldID, square, "side", "J");
    JNI(GetIntField, shape, JNI(GetFieldID, circle, "id", "I"));
    JNI(GetFieldID, JNI(GetObjectClass, shape), "radius", "D");
    jboolean is_round = JNI(IsInstanceOf, shape, circle);
    if (is_round == JNI_TRUE) return TWIN(JNI(GetLongField, shape, side), JNI(GetDoubleField, shape, radius)); // receiver
    return TWIN(JNI(GetDoubleField, shape, radius), JNI(GetLongField, shape, side)); // receiver
}

NATIVE(void, pair, jobject circle, jobject square) {
    jmethodID name = JNI(GetMethodID, JNI(FindClass, "demo/Shapes$Named"), "name", "()Ljava/lang/String;");
    JNI(CallObjectMethod, work(NULL) ? circle : TWIN(self, square), name); // receiver
}
