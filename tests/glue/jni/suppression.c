#include "prelude.h"

NATIVE(void, run) {
    JNI(FindClass, "absent/A"); /* jflint: ignore */
    /* jflint: ignore[member, class-name] It is on the class path in production. */
    JNI(FindClass, "absent/B");
    JNI(FindClass, TWIN("absent/C", "demo/Shapes")); /* jflint: ignore[member] */ // class-name
}
