#include "prelude.h"

NATIVE(void, set_1label, jstring label) {
    jclass class = JNI(GetObjectClass, self);
    jfieldID handle = JNI(GetFieldID, class, "handle", "J");
    jfieldID instances = JNI(GetStaticFieldID, class, "instances", "I");
    jfieldID text = JNI(GetFieldID, class, "label", "Ljava/lang/String;");
    jmethodID size = JNI(GetMethodID, class, "size", "()I");
    JNI(TWIN(GetIntField, GetLongField), self, handle); // accessor
    JNI(TWIN(SetIntField, SetStaticIntField), class, instances, 1); // accessor
    JNI(GetStaticIntField, TWIN(self, class), instances); // not-a-class
    JNI(GetLongField, TWIN(label, self), handle); // receiver
    JNI(SetObjectField, self, text, TWIN(self, label)); // argument
    JNI(TWIN(CallVoidMethod, CallIntMethod), self, size); // accessor
    if (JNI(ExceptionCheck)) return;
    JNI(CallIntMethod, TWIN(class, self), size); // receiver
    if (JNI(ExceptionCheck)) return;
    JNI(NewObject, class, TWIN(size, JNI(GetMethodID, class, "<init>", "()V"))); // accessor
}
