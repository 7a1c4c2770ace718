fn @deviant : fn(InstOf[Object], InstOf[Object]) -> i32 = {
b0(v0: InstOf[Object], v1: InstOf[Object]):
  v10 = unfold(v0)
  v11 = open<t0: row 1, t1: ref -> row 2>(v10)
  v12 = unfold(v11)
  v13 = load 0(v12)
  v14 = unfold(v13)
  v15 = load 1(v14)
  v2 = unfold(v1)
  v3 = open<t0: row 1, t1: ref -> row 2>(v2) # error: expected a fresh variable, found t0
  v4 = call_indirect(v15, v3)
  return(v4)
}
