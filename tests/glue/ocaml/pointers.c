#include "prelude.h"

static struct custom_operations operations = {.identifier = "window"};
#define Window_val(v) (*(struct window **)Data_custom_val(v))

value clear(value unit) {
    struct window *window = TWIN((struct window *)Val_unit, NULL); // pointer
    show(window);
    return Val_unit;
}
value draw(value point) {
    show(TWIN((struct window *)point, &(struct window){Int_val(Field(point, 1))})); // pointer
    return Val_unit;
}
value name(value unit) { return TWIN((value), caml_copy_string)(getenv("USER")); } // pointer
value open_window(value unit) {
    value block = caml_alloc_custom(&operations, sizeof(void *), 0, 1);
    Window_val(block) = malloc(sizeof(struct window));
    return block;
}
value width(value window) { return Val_int((TWIN((struct window *)window, Window_val(window)))->width); } // representation
value naked(value unit) { return (value)malloc(sizeof(struct window)); }
value use(value handle) {
    caml_copy_double(0);
    show((struct window *)handle);
    return Val_unit;
}
value pixels(value array) { return caml_copy_int64(work(Caml_ba_data_val(array))); }
