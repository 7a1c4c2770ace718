#include "prelude.h"

value age(value person) { return Val_int(Int_val(Field(person, TWIN(0, 1)))); } // representation
value len(value t) { return Field(t, TWIN(1, 0)); } // shape

value area(value shape) {
    if (Is_long(shape)) return Val_bool(Int_val(shape) == TWIN(2, 1)); // shape
    value first = Field(shape, 0);
    switch (Tag_val(shape)) {
    case 0: return Val_int(TWIN(Int_val, Double_val)(first)); // representation
    case 1: return Val_int(Int_val(first) * Int_val(Field(shape, TWIN(2, 1)))); // shape
    case TWIN(3, 2): return Val_int(caml_string_length(first)); // shape
    }
    return Val_int(0);
}

value norm(value vector, value weights) {
    double dx = TWIN(Double_val(Field(vector, 0)), Double_field(vector, 0)); // representation
    double dy = Double_field(vector, TWIN(2, 1)) * Double_field(weights, 7); // shape
    value result = caml_alloc(2 * Double_wosize, Double_array_tag);
    Store_double_field(result, 0, dx);
    Store_double_field(result, 1, dy);
    return result;
}

value make(value n) {
    if (Int_val(n) == 0) return Val_int(TWIN(2, 1)); // shape
    value box = caml_alloc_small(2, TWIN(3, 1)); // shape
    Field(box, 0) = Field(box, 1) = n;
    return box;
}

value person(value name) {
    CAMLparam1(name);
    CAMLlocal1(result);
    result = caml_alloc_tuple(3);
    Store_field(result, 0, name);
    Store_field(result, 1, TWIN(caml_copy_double(1), Val_int(caml_string_length(name)))); // representation
    Store_field(result, 2, Val_none);
    CAMLreturn(result);
}

value kind(value variant) {
    if (Is_block(variant) && Field(variant, 0) == caml_hash_variant("Move")) take(Int_val(Field(variant, 1)));
    return variant == caml_hash_variant("Left") ? variant : (value)-114949443;
}

value triple(value unit) {
    value result = caml_alloc_tuple(TWIN(2, 3));
    for (int i = 0; i < 2; i++) Store_field(result, i, Val_int(i));
    Store_field(result, 2, Val_int(2)); // shape
    return result;
}

value second(value pair) {
    value *fields = (value *)pair + 1;
    return Val_int(caml_string_length(fields[TWIN(1, 0)])); // shape
}

value labels(value n) {
    CAMLparam0();
    CAMLlocal1(array);
    array = caml_alloc(Int_val(n), 0);
    for (int i = 0; i < Int_val(n); i++)
        Store_field(array, i, TWIN(Val_int(i), caml_copy_string(""))); // representation
    CAMLreturn(array);
}
