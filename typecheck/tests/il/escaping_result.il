fn @escape : fn(InstOf[Object]) -> Self(t0, lambda<s: ref> row 1 {fn(s) -> i32 | t1(s)}) = { # error: expected a type, found `t0`
b0(v0: InstOf[Object]):
  v10 = unfold(v0)
  v11 = open<t0: row 1, t1: ref -> row 2>(v10)
  v12 = unfold(v11)
  v13 = load 0(v12)
  v14 = unfold(v13)
  v15 = load 1(v14)
  return(v11)
}
