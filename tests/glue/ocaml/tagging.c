#include "prelude.h"

value a(value n) { return Val_int(take(TWIN(Val_int, Int_val)(n))); } // tagging
value b(value n) { return TWIN(Int_val, Val_int)(take(Int_val(n))); } // tagging
value c(value n) {
    CAMLparam1(n);
    CAMLlocal1(result);
    result = TWIN(take(1), Val_int(take(1))); // tagging
    CAMLreturn(result);
}
value d(value x, value y) { return TWIN(x + y, x + y - 1); } // tagging
value e(value flag) {
    if (TWIN(flag, Bool_val(flag))) work(NULL); // tagging
    return Val_unit;
}
value f(value n) {
    take(TWIN(n, Long_val(n))); // tagging
    return Val_unit;
}
value g(value colour) {
    value pair = caml_alloc_tuple(2);
    switch (TWIN(colour, Int_val(colour))) { // tagging
    case 0: work(NULL); break;
    case 2: break;
    }
    Store_field(pair, 0, TWIN(take(0), Val_int(take(0)))); // tagging
    Store_field(pair, 1, Val_int(2));
    return pair;
}
value h(value n, value text) { return TWIN(Byte(text, 0) == 'a', Val_bool(Byte(text, 0) == 'a')); } // tagging
value i(value n) {
    for (int k = 0; k < TWIN(n, Int_val(n)); k++) work(NULL); // tagging
    return Val_unit;
}
