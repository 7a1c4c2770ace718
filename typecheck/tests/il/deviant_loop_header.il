# The first round's method comes from another open, so only the loop header names the variables.
fn @deviant : fn(InstOf[Object], InstOf[Object]) = {
b0(v1: InstOf[Object], v2: InstOf[Object]):
  v3 = unfold(v1)
  v4 = open<t2: row 1, t3: ref -> row 2>(v3)
  v5 = unfold(v4)
  v6 = load 0(v5)
  v7 = unfold(v6)
  v8 = load 1(v7)
  jump b1(v2, v8) # error: expected fn(Self(t0,
b1(v0: InstOf[Object], v9: fn(Self(t0, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)})) -> i32):
  v10 = unfold(v0)
  v11 = open<t0: row 1, t1: ref -> row 2>(v10)
  v12 = unfold(v11)
  v13 = load 0(v12)
  v14 = unfold(v13)
  v15 = load 1(v14)
  call_indirect(v9, v11)
  jump b1(v1, v15)
}
