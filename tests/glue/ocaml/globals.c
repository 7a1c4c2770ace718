#include "prelude.h"

static value handler = Val_unit, level = Val_int(0), table[8];

value set(value f, value n) {
    handler = f; // global-root
    level = n;
    return Val_unit;
}
value add(value index, value text) {
    table[Int_val(index)] = text;
    return Val_unit;
}
value start(value unit) {
    TWIN(, caml_register_global_root(&handler);)
    for (int i = 0; i < 8; i++) caml_register_global_root(table + i);
    return Val_unit;
}
