#include "prelude.h"

value two(value a TWIN(, COMMA value b)) { return a; } // arity
value flush_it(value a TWIN(, COMMA value unit)) { return Val_unit; } // dropped-unit
TWIN(void, value) labelled(value scale, value name, value f) { abort(); } // signature

value many(value a, value b, value c, value d, value e, value f) { return a; }
value many_byte(TWIN(value v, value *v COMMA int n)) { return Val_int(0); } // bytecode
value more_byte(value *v, int n) { return many(v[0], v[1], v[2], v[3], v[4], v[TWIN(6, 5)]); } // bytecode
value most_byte(value *v, int n) { return many(v[0], v[1], v[2], v[3], v[4], v[TWIN(4, 5)]); } // representation

double root(TWIN(value, double) x) { return 0; } // signature
value root_byte(value x) { return caml_copy_double(root(Double_val(x))); }
value shift(TWIN(value, intnat) by, int32_t n) { return Val_long(n << by); } // signature
value shift_byte(value by, value n) { return shift(Long_val(by), Int32_val(n)); }

value seek(value position, value channel) { // polymorphic
    work(TWIN((void *)Field(channel, 0), NULL));
    return Val_unit;
}

value size(value any) { return Val_long(Is_block(any) ? Wosize_val(any) : Long_val(any)); }
