/* One fault a line, after a comment with the JNI call and the text that its report must have. */
#include <jni.h>
#include <pthread.h>
#include <string.h>

#define J(function, ...) (*env)->function(env __VA_OPT__(,) __VA_ARGS__)
#define FAULT(name) if (!strcmp(fault, #name))

static JavaVM *vm;
static jobject remembered;

void *use_unattached(void *env_of_other) {
    JNIEnv *env = env_of_other;
    J(FindClass, "Faults");
    return &vm;
}

void *use_attached(void *env_of_other) {
    JNIEnv *env = env_of_other, *own;
    (*vm)->AttachCurrentThread(vm, (void **) &own, NULL);
    J(FindClass, "Faults");
    (*vm)->DetachCurrentThread(vm);
    return NULL;
}

static void in_thread(JNIEnv *env, void *(*body)(void *)) {
    pthread_t thread;
    J(GetJavaVM, &vm);
    pthread_create(&thread, NULL, body, env);
    pthread_join(thread, NULL);
}

JNIEXPORT jstring JNICALL Java_Faults_commit(JNIEnv *env, jobject self, jstring name, jobject stranger, jintArray numbers) {
    char fault[40] = "";
    J(GetStringUTFRegion, name, 0, J(GetStringLength, name), fault);
    if (J(ExceptionCheck)) return NULL;
    jclass own = J(GetObjectClass, self), error = J(FindClass, "java/lang/Error");
    jfieldID number = J(GetFieldID, own, "number", "I"), text = J(GetFieldID, own, "text", "Ljava/lang/String;");
    jfieldID shared = J(GetStaticFieldID, own, "shared", "I");
    jmethodID count = J(GetMethodID, own, "count", "()I"), take = J(GetMethodID, own, "take", "(Ljava/lang/String;)V");
    jmethodID helper = J(GetStaticMethodID, own, "helper", "()V");
    jmethodID constructor = J(GetMethodID, own, "<init>", "(Ljava/lang/String;)V");
    jobject reference;
    jint *elements;
    FAULT(remember) remembered = stranger;

    /* GetIntField: to be an instance of Faults | an instance of Faults$Stranger */
    FAULT(field_receiver) J(GetIntField, stranger, number);
    /* SetIntField: the receiver of the field int Faults.number | NULL */
    FAULT(null_receiver) J(SetIntField, NULL, number, 1);
    /* SetObjectField: to be an instance of java.lang.String | an instance of int[] */
    FAULT(stored_value) J(SetObjectField, self, text, numbers);
    /* GetLongField: an instance field of type long | the field int Faults.number */
    FAULT(field_accessor) J(GetLongField, self, number);
    /* GetIntField: an instance field | the static field int Faults.shared */
    FAULT(static_field_as_instance) J(GetIntField, self, shared);
    /* GetStaticIntField: a static field | the field int Faults.number */
    FAULT(instance_field_as_static) J(GetStaticIntField, own, number);
    /* CallIntMethod: the receiver of the method int Faults.count() | Faults$Stranger */
    FAULT(method_receiver) J(CallIntMethod, stranger, count);
    /* CallVoidMethod: argument 1 of the method void Faults.take(java.lang.String) | Faults$Stranger */
    FAULT(argument) J(CallVoidMethod, self, take, stranger);
    /* NewObjectA: argument 1 of the constructor Faults(java.lang.String) | int[] */
    FAULT(constructor_argument) J(NewObjectA, own, constructor, &(jvalue) {.l = numbers});
    /* NewObject: a constructor | the method int Faults.count() */
    FAULT(method_as_constructor) J(NewObject, own, count);
    /* CallObjectMethod: method that returns Object | the method int Faults.count() */
    FAULT(method_accessor) J(CallObjectMethod, self, count);
    /* CallVoidMethod: an instance method | the static method void Faults.helper() */
    FAULT(static_method_as_instance) J(CallVoidMethod, self, helper);
    /* CallStaticIntMethod: a static method | the method int Faults.count() */
    FAULT(instance_method_as_static) J(CallStaticIntMethod, own, count);
    /* CallStaticVoidMethod: a class that has the static method | the class java.lang.Error */
    FAULT(unrelated_class) J(CallStaticVoidMethod, error, helper);
    /* CallIntMethod: the ID of a method | that of the field */
    FAULT(field_as_method) J(CallIntMethod, self, (jmethodID) number);
    /* GetMethodID: to be a class | an instance of Faults */
    FAULT(object_as_class) J(GetMethodID, self, "count", "()I");
    /* IsInstanceOf: a reference | the number 0x2a */
    FAULT(number_as_reference) J(IsInstanceOf, (jobject) 42, own);
    /* Throw: an instance of java.lang.Throwable | Faults$Stranger */
    FAULT(throw_object) J(Throw, stranger);
    /* ThrowNew: a subclass of java.lang.Throwable | the class Faults */
    FAULT(throw_class) J(ThrowNew, own, "message");
    /* return: the result to be an instance of java.lang.String | Faults$Stranger */
    FAULT(result) return stranger;
    /* GetStringLength: an instance of java.lang.String | int[] */
    FAULT(not_a_string) J(GetStringLength, numbers);
    /* GetLongArrayElements: an instance of long[] | an instance of int[] */
    FAULT(array_type) J(GetLongArrayElements, numbers, NULL);
    /* NewObjectArray: the initial element | Faults$Stranger */
    FAULT(initial_element) J(NewObjectArray, 1, own, stranger);
    /* FindClass: no exception to be pending | java.lang.Error: first */
    FAULT(pending) J(ThrowNew, error, "first"), J(FindClass, "Faults"), J(ExceptionClear);
    /* GetObjectClass: a live reference | a local reference that was deleted */
    FAULT(deleted_local) J(DeleteLocalRef, stranger), J(GetObjectClass, stranger);
    /* GetObjectClass: a live reference | a global reference that was deleted */
    FAULT(deleted_global) reference = J(NewGlobalRef, self), J(DeleteGlobalRef, reference), J(NewGlobalRef, own), J(GetObjectClass, reference);
    /* GetObjectClass: a live reference | stale */
    FAULT(stale_local) J(GetObjectClass, remembered);
    /* GetStringLength: a live reference | stale */
    FAULT(popped_local) J(PushLocalFrame, 1), reference = J(NewStringUTF, ""), J(PopLocalFrame, NULL), J(GetStringLength, reference);
    /* DeleteGlobalRef: a global reference | a local reference */
    FAULT(wrong_deletion) J(DeleteGlobalRef, stranger);
    /* FindClass: JNI error in use_attached | that of another thread */
    FAULT(foreign_env) in_thread(env, use_attached);
    /* FindClass: JNI error in use_unattached | not attached */
    FAULT(unattached_thread) in_thread(env, use_unattached);
    /* GetArrayLength: no other call in a critical region | this one */
    FAULT(call_in_critical) elements = J(GetPrimitiveArrayCritical, numbers, NULL), J(GetArrayLength, numbers), J(ReleasePrimitiveArrayCritical, numbers, elements, 0);
    /* return: every critical region to be closed | open */
    FAULT(open_critical) J(GetPrimitiveArrayCritical, numbers, NULL);
    /* ReleaseIntArrayElements: within the 16 bytes | past their end */
    FAULT(overrun) elements = J(GetIntArrayElements, numbers, NULL), elements[4] = 1, J(ReleaseIntArrayElements, numbers, elements, 0);
    /* ReleasePrimitiveArrayCritical: within the 16 bytes | before their start */
    FAULT(underrun) elements = J(GetPrimitiveArrayCritical, numbers, NULL), elements[-1] = 1, J(ReleasePrimitiveArrayCritical, numbers, elements, 0);
    /* ReleaseIntArrayElements: a pointer from GetIntArrayElements | released already */
    FAULT(released_twice) elements = J(GetIntArrayElements, numbers, NULL), J(ReleaseIntArrayElements, numbers, elements, 0), J(ReleaseIntArrayElements, numbers, elements, 0);
    /* ReleaseIntArrayElements: the object that the pointer was taken from | another */
    FAULT(released_elsewhere) elements = J(GetIntArrayElements, numbers, NULL), J(ReleaseIntArrayElements, J(NewIntArray, 4), elements, 0);
    /* GetIntArrayElements: to be released | unreleased at exit */
    FAULT(unreleased_elements) J(GetIntArrayElements, numbers, NULL);
    /* GetStringUTFChars: to be released | unreleased at exit */
    FAULT(unreleased_characters) J(GetStringUTFChars, name, NULL);

    /* The rest are not faults that a check finds. */
    FAULT(fatal) J(FatalError, "given up");
    FAULT(define) J(DefineClass, "Made", NULL, (const jbyte *) "", 0);
    FAULT(left_out_class) J(FindClass, "java/util/zip/Adler32");
    FAULT(left_out_method) J(GetMethodID, J(GetObjectClass, name), "chars", "()Ljava/util/stream/IntStream;");
    return NULL;
}
