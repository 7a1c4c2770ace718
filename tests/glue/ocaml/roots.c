#include "prelude.h"

value pair(value text, value n) {
    TWIN(CAMLparam0(), CAMLparam1(text));
    value result = caml_alloc_tuple(2); // unregistered
    Store_field(result, 0, text);
    Store_field(result, 1, n);
    CAMLreturn(result);
}

static value some(value contents) {
    TWIN(CAMLparam0(), CAMLparam1(contents));
    value block = caml_alloc_small(1, 0); // unregistered
    Field(block, 0) = contents;
    CAMLreturn(block);
}
value wrap(value unit) { return some(caml_copy_string("x")); }

static value label(void) { return caml_copy_string("x"); }
value names(value n) {
    CAMLparam0();
    CAMLlocal2(cell, name);
    TWIN(value list, CAMLlocal1(list));
    list = Val_emptylist;
    for (int i = 0; i < Int_val(n); i++) {
        name = label(); // unregistered
        cell = caml_alloc(2, Tag_cons);
        Store_field(cell, 0, name);
        Store_field(cell, 1, list);
        list = cell;
    }
    CAMLreturn(list);
}

value box(value unit) {
    CAMLparam0();
    CAMLlocal1(cell);
    cell = caml_alloc_tuple(1);
    TWIN(Field(cell, 0) = caml_copy_double(1), Store_field(cell, 0, caml_copy_double(1))); // unregistered
    CAMLreturn(cell);
}

value write_text(value text) {
    CAMLparam1(text);
    const char *bytes = TWIN(String_val(text), strdup(String_val(text)));
    caml_release_runtime_system(); // unregistered
    int written = work(bytes);
    caml_acquire_runtime_system();
    CAMLreturn(Val_int(written));
}

static void touch(value text) {
    CAMLparam1(text);
    TWIN(, CAMLreturn0;)
} // roots-kept

value check(value text) {
    CAMLparam1(text);
    touch(text);
    if (work(NULL)) TWIN(return text, CAMLreturn(text)); // roots-kept
    if (work(NULL)) CAMLreturn(text);
    caml_failwith("check");
}

value old(value text) {
    value result;
    Begin_roots1(text);
    result = caml_alloc_tuple(2);
    TWIN(if (work(NULL)) return result;, ) // roots-kept
    End_roots();
    Field(result, 0) = Field(result, 1) = text;
    return result;
}

value both(value f) {
    CAMLparam1(f);
    CAMLlocal1(first);
    first = label();
    CAMLreturn(caml_callback2(f, TWIN(label(), first), label())); // unregistered
}
