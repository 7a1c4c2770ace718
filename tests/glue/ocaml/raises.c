#include "prelude.h"

static void fail(const char *why) { caml_failwith(why); }

value read_some(value n) {
    char small[64], *buffer = Int_val(n) < 64 ? small : malloc(Int_val(n));
    if (buffer == NULL) caml_raise_out_of_memory();
    if (!fgets(buffer, Int_val(n), stdin)) {
        TWIN(, if (buffer != small) free(buffer);)
        caml_raise_end_of_file(); // raise-leak
    }
    value result = caml_copy_string(buffer);
    if (buffer != small) free(buffer);
    return result;
}

value parse(value text) {
    char *copy = caml_stat_strdup(String_val(text));
    int status = work(copy);
    TWIN(, caml_stat_free(copy);)
    if (status < 0) fail("parse"); // raise-leak
    TWIN(caml_stat_free(copy);, )
    return Val_int(status);
}
