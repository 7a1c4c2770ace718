fn @escape : fn(InstOf[Object], i8) = {
b0(v0: InstOf[Object], v1: i8):
  branch(v1) b1, b2
b1:
  v10 = unfold(v0)
  v11 = open<t0: row 1, t1: ref -> row 2>(v10)
  v12 = unfold(v11)
  v13 = load 0(v12)
  v14 = unfold(v13)
  v15 = load 1(v14)
  jump b3(v11)
b2:
  jump b4
b3(v2: Self(t0, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)})):
  jump b4
b4:
  v3 = null<Self(t0, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)})> # error: t0 is used outside the scope of its binder
  return
}
