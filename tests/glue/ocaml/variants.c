#include "prelude.h"

#define Option_val(v, unwrap, none) ((v) == Val_none ? (none) : unwrap(Some_val(v)))
static int number_of(value v) { return Int_val(v); }

value greet(value name, value unit) {
    work(TWIN(String_val(name), Option_val(name, String_val, NULL))); // representation
    return Val_unit;
}
value fallback(value n) {
    int is_given = Is_block(n);
    take(number_of(Val_int(1)));
    return Val_int(is_given ? number_of(TWIN(n, Field(n, 0))) : 0); // representation
}
value title(value config) {
    if (TWIN(1, Is_some(Field(config, 0)))) work(String_val(Field(Field(config, 0), 0))); // untested
    return Val_unit;
}
value number(value token) {
    if (token == Val_int(0) TWIN(, || Tag_val(token) != 0)) return Val_int(0);
    return Val_int(Int_val(Field(token, 0))); // untested
}
value finish(value token) {
    if (TWIN(, Is_block(token) &&) Tag_val(token) == 2) return Field(token, 1); // untested
    return Val_int(0);
}
value total(value list) {
    long sum = 0;
    for (; list != Val_emptylist; list = Field(list, 1)) sum += Long_val(Field(list, TWIN(1, 0))); // untested
    return Val_long(sum);
}
value head(value list) {
    TWIN(, if (Is_long(list)) caml_invalid_argument("head");)
    return Field(list, 0); // untested
}
value copy(value list) {
    int length = 0;
    for (value rest = list; Is_block(rest); rest = Field(rest, 1)) length++;
    for (int i = 0; i < length; i++, list = Field(list, 1)) work(String_val(Field(list, 0)));
    return Val_unit;
}
value find(value key) {
    const char *found = getenv(String_val(key));
    if (!found) return Val_none;
    return TWIN(, caml_alloc_some)(caml_copy_string(found)); // representation
}
