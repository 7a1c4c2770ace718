#include "prelude.h"

static void check(int index) {
    if (index < 0) caml_invalid_argument("index");
}

value now(value unit) { return TWIN(caml_copy_double(1), *caml_named_value("now")); } // noalloc
value get(value text, value index) {
    TWIN(check(Int_val(index));, ) // noalloc
    return Val_int(Byte_u(text, Int_val(index)));
}
