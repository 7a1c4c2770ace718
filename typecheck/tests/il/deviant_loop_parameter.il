# One round's method is carried, in a parameter, to the next round's object.
fn @deviant : fn(InstOf[Object], InstOf[Object]) = {
b0(v1: InstOf[Object], v2: InstOf[Object]):
  v3 = null<{fn(Self(t0, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)})) -> i32}> # error: t0 is used outside the scope of its binder
  jump b1(v1, v3)
b1(v0: InstOf[Object], v4: {fn(Self(t0, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)})) -> i32}?):
  v10 = unfold(v0)
  v11 = open<t0: row 1, t1: ref -> row 2>(v10)
  v12 = unfold(v11)
  v13 = load 0(v12)
  v14 = unfold(v13)
  v15 = load 1(v14)
  if_null(v4) b2, b3
b3(v5: {fn(Self(t0, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)})) -> i32}):
  v6 = load 0(v5)
  v7 = call_indirect(v6, v11)
  jump b2
b2:
  v8 = new<{fn(Self(t0, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)})) -> i32}>(v15)
  v9 = some(v8)
  jump b1(v2, v9)
}
