/* Read after OCaml's caml/memory.h; see headers.rs. */
#if defined CAMLreturn && !defined JFLINT_MEMORY_H
#define JFLINT_MEMORY_H

int jflint_CAMLparam(int, ...);
int jflint_CAMLxparam(int, ...);
int jflint_CAMLdrop(int, ...);
int jflint_Begin_roots(int, ...);
int jflint_End_roots(int, ...);

#undef CAMLparam0
#define CAMLparam0() int caml__frame = jflint_CAMLparam(0)
#undef CAMLdrop
#define CAMLdrop jflint_CAMLdrop(caml__frame)
#undef CAMLxparamN
#define CAMLxparamN(x, size) int caml__roots_##x = jflint_CAMLxparam(caml__frame, x)
#undef CAMLxparam1
#define CAMLxparam1(a) int caml__roots_##a = jflint_CAMLxparam(caml__frame, &a)
#undef CAMLxparam2
#define CAMLxparam2(a, b) int caml__roots_##a = jflint_CAMLxparam(caml__frame, &a, &b)
#undef CAMLxparam3
#define CAMLxparam3(a, b, c) int caml__roots_##a = jflint_CAMLxparam(caml__frame, &a, &b, &c)
#undef CAMLxparam4
#define CAMLxparam4(a, b, c, d) int caml__roots_##a = jflint_CAMLxparam(caml__frame, &a, &b, &c, &d)
#undef CAMLxparam5
#define CAMLxparam5(a, b, c, d, e) int caml__roots_##a = jflint_CAMLxparam(caml__frame, &a, &b, &c, &d, &e)
#undef Begin_roots1
#define Begin_roots1(a) { jflint_Begin_roots(0, &(a));
#undef Begin_roots2
#define Begin_roots2(a, b) { jflint_Begin_roots(0, &(a), &(b));
#undef Begin_roots3
#define Begin_roots3(a, b, c) { jflint_Begin_roots(0, &(a), &(b), &(c));
#undef Begin_roots4
#define Begin_roots4(a, b, c, d) { jflint_Begin_roots(0, &(a), &(b), &(c), &(d));
#undef Begin_roots5
#define Begin_roots5(a, b, c, d, e) { jflint_Begin_roots(0, &(a), &(b), &(c), &(d), &(e));
#undef Begin_roots_block
#define Begin_roots_block(table, size) { jflint_Begin_roots(0, table);
#undef End_roots
#define End_roots() jflint_End_roots(0); }

#endif
