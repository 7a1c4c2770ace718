/* Read after OCaml's caml/mlvalues.h; see headers.rs. That header includes itself before it defines anything. */
#if defined Val_unit && !defined JFLINT_MLVALUES_H
#define JFLINT_MLVALUES_H

typedef value jflint_result_value;
typedef intnat jflint_result_integer, jflint_Val_long, jflint_Long_val;
int jflint_Is_long(int, ...);
int jflint_Is_exception_result(int, ...);
value jflint_Extract_exception(int, ...);
value *jflint_Field(int, ...);
unsigned char *jflint_Tag_val(int, ...);
mlsize_t jflint_Wosize_val(int, ...);
char *jflint_String_val(int, ...);
double *jflint_Double_val(int, ...);
double *jflint_Double_field(int, ...);
void *jflint_Data_custom_val(int, ...);
void *jflint_Data_abstract_val(int, ...);
int32_t *jflint_Int32_val(int, ...);
int64_t *jflint_Int64_val(int, ...);
intnat *jflint_Nativeint_val(int, ...);
value jflint_Atom(int, ...);

/* The first two stay constant expressions, for case labels and static tables. */
#undef Val_long
#define Val_long(x) ((jflint_result_value)(((uintnat)(jflint_Val_long)(x) << 1) + 1))
#undef Long_val
#define Long_val(x) ((jflint_result_integer)((jflint_Long_val)(x) >> 1))
#undef Unsigned_long_val
#define Unsigned_long_val(x) ((uintnat)Long_val(x))
#undef Is_long
#define Is_long(x) jflint_Is_long(0, x)
#undef Is_exception_result
#define Is_exception_result(x) jflint_Is_exception_result(0, x)
#undef Extract_exception
#define Extract_exception(x) jflint_Extract_exception(0, x)
#undef Field
#define Field(x, i) (*jflint_Field(0, x, i))
#undef Tag_val
#define Tag_val(x) (*jflint_Tag_val(0, x))
#undef Wosize_val
#define Wosize_val(x) jflint_Wosize_val(0, x)
#undef String_val
#define String_val(x) jflint_String_val(0, x)
#undef Double_val
#define Double_val(x) (*jflint_Double_val(0, x))
#undef Double_field
#define Double_field(x, i) (*jflint_Double_field(0, x, i))
#undef Data_custom_val
#define Data_custom_val(x) jflint_Data_custom_val(0, x)
#undef Data_abstract_val
#define Data_abstract_val(x) jflint_Data_abstract_val(0, x)
#undef Int32_val
#define Int32_val(x) (*jflint_Int32_val(0, x))
#undef Int64_val
#define Int64_val(x) (*jflint_Int64_val(0, x))
#undef Nativeint_val
#define Nativeint_val(x) (*jflint_Nativeint_val(0, x))
#undef Is_block
#define Is_block(x) (!Is_long(x))
#undef Bytes_val
#define Bytes_val(x) ((unsigned char *)String_val(x))
#undef Byte
#define Byte(x, i) (String_val(x)[i])
#undef Byte_u
#define Byte_u(x, i) (Bytes_val(x)[i])
#undef Store_double_val
#define Store_double_val(x, d) (Double_val(x) = (d))
#undef Double_flat_field
#define Double_flat_field(x, i) Double_field(x, i)
#undef Double_array_field
#define Double_array_field(x, i) Double_field(x, i)
#undef Store_double_field
#define Store_double_field(x, i, d) do { double caml__temp_d = (d); Double_field(x, i) = caml__temp_d; } while (0)
#undef Store_double_flat_field
#define Store_double_flat_field(x, i, d) Store_double_field(x, i, d)
#undef Store_double_array_field
#define Store_double_array_field(x, i, d) Store_double_field(x, i, d)
#undef Atom
#define Atom(tag) jflint_Atom(0, tag)

#endif
