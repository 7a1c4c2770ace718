/* The natives of Functions.java. Every line goes through Java, so the order of output is fixed. */
#include <jni.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdio.h>
#include <string.h>

#define J(function, ...) (*env)->function(env __VA_OPT__(,) __VA_ARGS__)
#define NATIVE(type, name, ...) JNIEXPORT type JNICALL Java_Functions_##name(JNIEnv *env, jclass owner, ##__VA_ARGS__)

static JavaVM *vm;
static jclass functions, base;
static sem_t unblocked;

/* After a call into Java, correct glue looks for an exception. */
static void check(JNIEnv *env) {
    if (J(ExceptionCheck)) J(FatalError, "an unexpected exception");
}

static void show(JNIEnv *env, jobject object) {
    check(env);
    J(CallStaticVoidMethod, functions, J(GetStaticMethodID, functions, "say", "(Ljava/lang/Object;)V"), object);
    check(env);
    J(DeleteLocalRef, object);
}

static void say(JNIEnv *env, const char *format, ...) {
    char line[400];
    va_list list;
    va_start(list, format);
    vsnprintf(line, sizeof line, format, list);
    va_end(list);
    check(env);
    show(env, J(NewStringUTF, line));
}

/* Shows the pending exception's class, and its message too if every release has the same. */
static void caught(JNIEnv *env, int with_message) {
    jthrowable thrown = J(ExceptionOccurred);
    J(ExceptionClear);
    show(env, with_message || !thrown ? thrown : J(GetObjectClass, thrown));
}

static void call_static(JNIEnv *env, const char *name) {
    J(CallStaticVoidMethod, functions, J(GetStaticMethodID, functions, name, "()V"));
}

static jint one(void) { return 1; }
static jint two(void) { return 2; }

JNIEXPORT jint JNICALL JNI_OnLoad(JavaVM *given, void *reserved) {
    JNIEnv *env, *other;
    vm = given;
    if ((*vm)->GetEnv(vm, (void **) &env, JNI_VERSION_1_8) != JNI_OK) return JNI_ERR;
    functions = J(NewGlobalRef, J(FindClass, "Functions"));
    base = J(NewGlobalRef, J(FindClass, "Functions$Base"));
    JNINativeMethod method = {"registered", "()I", one};
    J(RegisterNatives, functions, &method, 1);
    J(GetJavaVM, &given);
    say(env, "loaded %x %d %d", J(GetVersion), given == vm, (*vm)->GetEnv(vm, (void **) &other, 0x7f0000));
    sem_init(&unblocked, 0, 0);
    return JNI_VERSION_1_8;
}

static void call_with_list(JNIEnv *env, jmethodID method, ...) {
    va_list list;
    va_start(list, method);
    J(CallStaticVoidMethodV, functions, method, list);
    va_end(list);
    check(env);
}

NATIVE(void, passMany, jint a, jdouble b, jlong c, jfloat d, jstring e, jdouble f, jdouble g, jdouble h, jdouble i,
       jdouble j, jdouble k, jfloat l, jbyte m, jchar n, jshort o, jboolean p, jobject q) {
    jmethodID many = J(GetStaticMethodID, owner, "many", "(IDJFLjava/lang/String;DDDDDDFBCSZLjava/lang/Object;)V");
    J(CallStaticVoidMethod, owner, many, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q);
    check(env);
    call_with_list(env, many, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q);
}

/* The nine ways to call a method of one argument. `each` takes the call. */
#define CALLS(Type, name, descriptor, member, each)                                          \
    static void calls_##name(JNIEnv *env, jobject object, jvalue value, ...) {               \
        jmethodID method = J(GetMethodID, base, #name, descriptor);                          \
        jmethodID shared = J(GetStaticMethodID, base, "s" #name, descriptor);                \
        va_list lists[3];                                                                    \
        for (int n = 0; n < 3; n++) va_start(lists[n], value);                               \
        each(J(Call##Type##Method, object, method, value.member));                           \
        each(J(Call##Type##MethodV, object, method, lists[0]));                              \
        each(J(Call##Type##MethodA, object, method, &value));                                \
        each(J(CallNonvirtual##Type##Method, object, base, method, value.member));           \
        each(J(CallNonvirtual##Type##MethodV, object, base, method, lists[1]));              \
        each(J(CallNonvirtual##Type##MethodA, object, base, method, &value));                \
        each(J(CallStatic##Type##Method, base, shared, value.member));                       \
        each(J(CallStatic##Type##MethodV, base, shared, lists[2]));                          \
        each(J(CallStatic##Type##MethodA, base, shared, &value));                            \
        for (int n = 0; n < 3; n++) va_end(lists[n]);                                        \
    }
#define NUMBER(call) say(env, "%.17g", (double) (call))
#define OBJECT(call) show(env, call)
#define NOTHING(call) (call, check(env))

CALLS(Boolean, z, "(Z)Z", z, NUMBER)
CALLS(Byte, b, "(B)B", b, NUMBER)
CALLS(Char, c, "(C)C", c, NUMBER)
CALLS(Short, s, "(S)S", s, NUMBER)
CALLS(Int, i, "(I)I", i, NUMBER)
CALLS(Long, j, "(J)J", j, NUMBER)
CALLS(Float, f, "(F)F", f, NUMBER)
CALLS(Double, d, "(D)D", d, NUMBER)
CALLS(Object, l, "(Ljava/lang/Object;)Ljava/lang/Object;", l, OBJECT)
CALLS(Void, v, "(I)V", i, NOTHING)

static jobject construct(JNIEnv *env, jmethodID constructor, ...) {
    va_list list;
    va_start(list, constructor);
    jobject made = J(NewObjectV, base, constructor, list);
    va_end(list);
    return made;
}

NATIVE(void, calls, jobject object) {
    jstring text = J(NewStringUTF, "text");
#define WITH(name, member, value) calls_##name(env, object, (jvalue) {.member = value}, value)
    WITH(z, z, 1); WITH(b, b, -100); WITH(c, c, 0xfff0); WITH(s, s, -3000); WITH(i, i, -7); WITH(j, j, 5LL << 40);
    WITH(f, f, 1.5f); WITH(d, d, 1e100); WITH(l, l, text); WITH(v, i, 9);
    jmethodID constructor = J(GetMethodID, base, "<init>", "(IDLjava/lang/Object;)V");
    show(env, J(NewObject, base, constructor, 1, 2.0, text));
    show(env, construct(env, constructor, 3, 4.0, NULL));
    show(env, J(NewObjectA, base, constructor, (jvalue[]) {{.i = 5}, {.d = 6}, {.l = text}}));
    jobject bare = J(AllocObject, base);
    J(CallNonvirtualVoidMethod, bare, base, constructor, 7, 8.0, text);
    show(env, bare);
    show(env, J(CallObjectMethod, object, J(GetMethodID, J(GetObjectClass, object), "greet", "()Ljava/lang/String;")));
}

#define FIELD(Type, name, descriptor, value, each)                                           \
    J(Set##Type##Field, object, J(GetFieldID, type, #name, descriptor), value);              \
    each(J(Get##Type##Field, object, J(GetFieldID, type, #name, descriptor)));               \
    J(SetStatic##Type##Field, base, J(GetStaticFieldID, base, "s" #name, descriptor), value); \
    each(J(GetStatic##Type##Field, base, J(GetStaticFieldID, type, "s" #name, descriptor)));

NATIVE(void, fields, jobject object) {
    jclass type = J(GetObjectClass, object);
    FIELD(Boolean, z, "Z", 1, NUMBER) FIELD(Byte, b, "B", -2, NUMBER) FIELD(Char, c, "C", 0xfffd, NUMBER)
    FIELD(Short, s, "S", -4, NUMBER) FIELD(Int, i, "I", -5, NUMBER) FIELD(Long, j, "J", -(6LL << 40), NUMBER)
    FIELD(Float, f, "F", -7.5f, NUMBER) FIELD(Double, d, "D", 8.25, NUMBER)
    FIELD(Object, l, "Ljava/lang/Object;", J(NewStringUTF, "nine"), OBJECT)
    J(GetFieldID, type, "i", "J");
    caught(env, 0);
    J(GetStaticFieldID, type, "i", "I");
    caught(env, 0);
    J(GetMethodID, type, "si", "(I)I");
    caught(env, 1);
    J(GetStaticMethodID, type, "absent", "()V");
    caught(env, 1);
}

NATIVE(void, classes) {
    jclass derived = J(FindClass, "Functions$Derived"), greeter = J(FindClass, "Functions$Greeter");
    say(env, "%d %d %d", J(IsAssignableFrom, derived, greeter), J(IsAssignableFrom, base, derived), J(IsInstanceOf, NULL, base));
    show(env, J(GetSuperclass, derived));
    show(env, J(GetSuperclass, greeter));
    show(env, J(FindClass, "Functions$Lazy"));
    show(env, J(FindClass, "[[Ljava/lang/String;"));
    J(FindClass, "no/Such");
    caught(env, 1);
    J(AllocObject, greeter);
    caught(env, 0);
    say(env, "%d", J(GetModule, base) != NULL);
#ifdef JNI_VERSION_24
    say(env, "%d %ld", J(IsVirtualThread, base), (long) J(GetStringUTFLengthAsLong, J(NewStringUTF, "four")));
#endif

    /* Classes of the JDK that the program itself does not name. */
    jclass map = J(FindClass, "java/util/LinkedHashMap"), boxed = J(FindClass, "java/lang/Short");
    jobject table = J(NewObject, map, J(GetMethodID, map, "<init>", "()V"));
    jobject box = J(CallStaticObjectMethod, boxed, J(GetStaticMethodID, boxed, "valueOf", "(S)Ljava/lang/Short;"), 300);
    check(env);
    J(CallObjectMethod, table, J(GetMethodID, map, "put", "(Ljava/lang/Object;Ljava/lang/Object;)Ljava/lang/Object;"), box, NULL);
    show(env, table);
    jclass system = J(FindClass, "java/lang/System");
    jobject out = J(GetStaticObjectField, system, J(GetStaticFieldID, system, "out", "Ljava/io/PrintStream;"));
    J(CallVoidMethod, out, J(GetMethodID, J(GetObjectClass, out), "println", "(J)V"), (jlong) J(GetShortField, box, J(GetFieldID, boxed, "value", "S")));
}

NATIVE(void, references, jobject kept) {
    jobject dying = J(AllocObject, base), global = J(NewGlobalRef, J(NewStringUTF, "global"));
    jweak lost = J(NewWeakGlobalRef, dying), held = J(NewWeakGlobalRef, kept);
    say(env, "%d %d %d %d %d", J(GetObjectRefType, dying), J(GetObjectRefType, global), J(GetObjectRefType, lost),
        J(GetObjectRefType, owner), J(NewGlobalRef, NULL) == NULL);
    J(DeleteLocalRef, dying);
    say(env, "%d %d", J(EnsureLocalCapacity, 200), J(PushLocalFrame, 200));
    jobject many[200];
    for (int i = 0; i < 150; i++) many[i] = J(NewStringUTF, i == 77 ? "survivor" : "other");
    call_static(env, "collect");
    check(env);
    show(env, J(PopLocalFrame, many[77]));
    jobject previous = NULL;
    for (int i = 0; i < 1000; i++) {
        jobject next = J(NewLocalRef, global);
        J(DeleteLocalRef, previous);
        previous = next;
    }
    show(env, previous);
    say(env, "%d %d %d", J(IsSameObject, lost, NULL), J(IsSameObject, held, kept), J(NewLocalRef, lost) == NULL);
    J(DeleteWeakGlobalRef, lost);
    J(DeleteWeakGlobalRef, held);
    J(DeleteGlobalRef, global);
}

NATIVE(jstring, strings, jstring text) {
    jboolean is_copy = 0;
    const char *bytes = J(GetStringUTFChars, text, &is_copy);
    say(env, "%d %d %zu %d", J(GetStringLength, text), J(GetStringUTFLength, text), strlen(bytes), is_copy);
    jstring copy = J(NewStringUTF, bytes);
    J(ReleaseStringUTFChars, text, bytes);
    J(ReleaseStringUTFChars, text, NULL);
    const jchar *chars = J(GetStringChars, text, NULL);
    jstring tail = J(NewString, chars + 2, 2);
    J(ReleaseStringChars, text, chars);
    chars = J(GetStringCritical, tail, NULL);
    jchar first = chars[0], region[2];
    J(ReleaseStringCritical, tail, chars);
    char encoded[16] = "";
    J(GetStringRegion, text, 3, 2, region);
    J(GetStringUTFRegion, text, 1, 2, encoded);
    say(env, "%x %x %x %zu", first, region[0], region[1], strlen(encoded));
    J(GetStringRegion, text, 6, 2, region);
    caught(env, 0);
    return copy;
}

#define ARRAY(Type, type, array)                                                             \
    {                                                                                        \
        type *elements = J(Get##Type##ArrayElements, array, NULL), region[2];                \
        elements[0] = !elements[0];                                                          \
        J(Release##Type##ArrayElements, array, elements, JNI_COMMIT);                        \
        elements[2] = 0;                                                                     \
        J(Release##Type##ArrayElements, array, elements, JNI_ABORT);                         \
        type##Array made = J(New##Type##Array, 4);                                           \
        J(Get##Type##ArrayRegion, array, 1, 2, region);                                      \
        check(env);                                                                          \
        J(Set##Type##ArrayRegion, made, 2, 2, region);                                       \
        check(env);                                                                          \
        elements = J(Get##Type##ArrayElements, made, NULL);                                  \
        say(env, "%d %g %g %g", J(GetArrayLength, made), (double) elements[0], (double) elements[2], (double) elements[3]); \
        J(Release##Type##ArrayElements, made, elements, 0);                                  \
        J(Get##Type##ArrayRegion, array, 2, 2, region);                                      \
        caught(env, 1);                                                                      \
    }

NATIVE(void, arrays, jarray z, jarray b, jarray c, jarray s, jarray i, jarray j, jarray f, jarray d) {
    ARRAY(Boolean, jboolean, z) ARRAY(Byte, jbyte, b) ARRAY(Char, jchar, c) ARRAY(Short, jshort, s)
    ARRAY(Int, jint, i) ARRAY(Long, jlong, j) ARRAY(Float, jfloat, f) ARRAY(Double, jdouble, d)
    J(NewIntArray, -1);
    caught(env, 1);
}

NATIVE(jobjectArray, objectArrays) {
    jobjectArray array = J(NewObjectArray, 3, J(FindClass, "java/lang/String"), J(NewStringUTF, "initial"));
    J(SetObjectArrayElement, array, 1, NULL);
    show(env, J(GetObjectArrayElement, array, 2));
    J(SetObjectArrayElement, array, 2, owner);
    caught(env, 1);
    J(GetObjectArrayElement, array, 3);
    caught(env, 1);
    return array;
}

NATIVE(void, critical, jintArray from, jintArray to) {
    jsize length = J(GetArrayLength, from);
    jint *source = J(GetPrimitiveArrayCritical, from, NULL), *target = J(GetPrimitiveArrayCritical, to, NULL);
    for (int i = 1; i < length; i++) target[i] = (jint) ((unsigned) source[i - 1] + (unsigned) source[i] + 1);
    J(ReleasePrimitiveArrayCritical, to, target, 0);
    J(ReleasePrimitiveArrayCritical, from, source, JNI_ABORT);
}

NATIVE(void, exceptions) {
    call_static(env, "fail");
    jthrowable thrown = J(ExceptionOccurred);
    J(ExceptionDescribe);
    say(env, "%d", J(ExceptionCheck));
    jint status = J(Throw, thrown);
    caught(env, 1);
    J(ThrowNew, J(FindClass, "java/lang/ArithmeticException"), NULL);
    caught(env, 1);
    say(env, "%d", status);
    J(ThrowNew, J(FindClass, "java/io/IOException"), "from C");
}

NATIVE(jobjectArray, reflect, jobject method, jobject field, jobject object) {
    NUMBER(J(CallLongMethod, object, J(FromReflectedMethod, method), 21LL));
    NUMBER(J(GetShortField, object, J(FromReflectedField, field)));
    jobjectArray members = J(NewObjectArray, 3, J(FindClass, "java/lang/Object"), NULL);
    J(SetObjectArrayElement, members, 0, J(ToReflectedMethod, base, J(GetStaticMethodID, base, "sd", "(D)D"), JNI_TRUE));
    J(SetObjectArrayElement, members, 1, J(ToReflectedMethod, base, J(GetMethodID, base, "<init>", "()V"), JNI_FALSE));
    J(SetObjectArrayElement, members, 2, J(ToReflectedField, base, J(GetFieldID, base, "f", "F"), JNI_FALSE));
    return members;
}

NATIVE(jobject, buffers, jobject direct) {
    static char memory[3] = {1, 2, 3};
    say(env, "%d %d %d %d", *(char *) J(GetDirectBufferAddress, direct), (int) J(GetDirectBufferCapacity, direct),
        J(GetDirectBufferAddress, owner) == NULL, (int) J(GetDirectBufferCapacity, owner));
    return J(NewDirectByteBuffer, memory, sizeof memory);
}

static jboolean is_held(JNIEnv *env, jobject lock) {
    if (J(MonitorExit, lock) != JNI_OK) {
        J(ExceptionClear);
        return JNI_FALSE;
    }
    return J(MonitorEnter, lock) == JNI_OK;
}

NATIVE(void, monitors, jobject lock) {
    J(MonitorEnter, lock);
    say(env, "%d", is_held(env, lock));
    J(MonitorExit, lock);
    J(MonitorExit, lock);
    caught(env, 0);
}

static pthread_key_t detaching;

static void detach(void *unused) {
    (*vm)->DetachCurrentThread(vm);
}

static void *visit(void *name) {
    JNIEnv *env, *again;
    JavaVMAttachArgs arguments = {JNI_VERSION_1_8, name, NULL};
    jint before = (*vm)->GetEnv(vm, (void **) &env, JNI_VERSION_1_8);
    (name ? (*vm)->AttachCurrentThread : (*vm)->AttachCurrentThreadAsDaemon)(vm, (void **) &env, name ? &arguments : NULL);
    (*vm)->AttachCurrentThread(vm, (void **) &again, NULL);
    jstring text = J(NewStringUTF, name ? name : "");
    J(CallStaticVoidMethod, functions, J(GetStaticMethodID, functions, "fromThread", "(Ljava/lang/String;)V"), text);
    check(env);
    say(env, "%d %d %d", before, env == again, J(GetStringLength, text));
    J(MonitorEnter, base);
    if (name) {
        detach(NULL);
    } else {
        pthread_setspecific(detaching, env);
    }
    return NULL;
}

NATIVE(void, threads) {
    pthread_key_create(&detaching, detach);
    for (int i = 0; i < 4; i++) {
        pthread_t thread;
        pthread_create(&thread, NULL, visit, i % 2 ? NULL : "visitor");
        pthread_join(thread, NULL);
    }
    say(env, "%d", (*vm)->DetachCurrentThread(vm));
}

NATIVE(jint, recurse, jint depth) {
    static jmethodID back;
    back = back ? back : J(GetStaticMethodID, owner, "back", "(I)I");
    jobject local = depth > 0 ? J(NewIntArray, depth) : NULL;
    jint result = J(CallStaticIntMethod, owner, back, depth);
    return J(ExceptionCheck) || (local && J(GetArrayLength, local) != depth) ? -1 : result;
}

NATIVE(void, register, jboolean first) {
    JNINativeMethod methods[] = {{"registered", "()I", two}, {"back", "(I)I", two}, {"registered", "()J", two}};
    if (!first) {
        J(UnregisterNatives, owner);
        return;
    }
    for (int i = 0; i < 3; i++) {
        jint status = J(RegisterNatives, owner, &methods[i], 1);
        caught(env, 1);
        say(env, "%d", status);
    }
}

NATIVE(jint, overloaded__I, jint x) { return x + 10; }
NATIVE(jint, overloaded___3Ljava_lang_String_2, jarray x) { return J(GetArrayLength, x); }
NATIVE(jboolean, holds_1lock_00024_000e9) { return is_held(env, owner); }
NATIVE(jboolean, truth) { return 2; }
NATIVE(jchar, narrowChar) { return 0xfffe; }
NATIVE(jbyte, narrowByte) { return -2; }
NATIVE(void, block) { sem_wait(&unblocked); }
NATIVE(void, unblock) { sem_post(&unblocked); }
