#include "prelude.h"

value attempt(value f) {
    value result = caml_callback_exn(f, Val_int(1));
    TWIN(, if (Is_exception_result(result)) return Val_int(-1);)
    return Val_int(Int_val(result) + Int_val(result)); // exception-result
}
value rethrow(value f) {
    value result = caml_callback_exn(f, Val_unit);
    if (Is_exception_result(result)) caml_raise(TWIN(result, Extract_exception(result))); // exception-result
    return result;
}
value apply(value f) {
    CAMLparam1(f);
    caml_callback(*caml_named_value("log"), caml_copy_string("start"));
    CAMLreturn(caml_callback(f, TWIN(Val_int(0), caml_copy_string("")))); // representation
}
